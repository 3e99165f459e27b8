import re
import runpy
import tomllib

import pytest

from pitchcone import api
from support.designs import ROOT

FOLDERS = ("params", "calc", "parts", "assemblies", "exports", "checks", "fe", "reports", "api", "cli")


def test_the_package_list_is_complete():
    listed = tomllib.loads((ROOT / "pyproject.toml").read_text())["tool"]["setuptools"]["packages"]
    modules = [path for folder in FOLDERS for path in (ROOT / folder).rglob("*.py")]
    assert set(listed) == {".".join(("pitchcone", *path.parent.relative_to(ROOT).parts)) for path in modules}


def test_the_manuals_key_tables_match_the_schemas():
    for path, text in runpy.run_path(str(ROOT / "docs" / "key_tables.py"))["pages"]().items():
        assert path.read_text(encoding="utf-8") == text, "run `make docs`"


@pytest.mark.parametrize("page", sorted(path.name for path in (ROOT / "docs").glob("*.md")))
def test_the_manuals_examples_work(page, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    text = (ROOT / "docs" / page).read_text(encoding="utf-8")
    for block in re.findall(r"(?s)```toml\n(.*?)```", text):
        assert api.calculate(tomllib.loads(block)).ok
    for block in re.findall(r"(?s)```python\n(.*?)```", text):
        exec(block, names := {})
        assert names["result"].ok
    assert all((ROOT / "docs" / link).exists() for link in re.findall(r"\]\(([^):#]+)", text))
