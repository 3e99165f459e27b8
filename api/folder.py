"""Moves a finished build into its folder, so that a failed one leaves the last one whole."""

import json
import os
import re
import shutil
import sys
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from ..params.errors import Fault, InputError
from ..params.readings import holds_readings
from ..params.writer import DESIGN_HEADER

RESULTS_FILE = "results.json"
DESIGN_FILE = "design.toml"
ASSEMBLY_FILE = "assembly.step"
BOM_FILE = "bom.csv"
REPORT_FILE = "report.html"
INSPECTION_FILE = "inspection.csv"
# A stale file is removed only if it has a name that a build gives.
_OWN_FILE = re.compile(r"(parts|drawings|print)/\w[\w.-]*\.(step|stl|3mf|pdf|dxf)|bom\.csv|report\.html")


def part_file(name: str, extension: str) -> str:
    return f"parts/{name}.{extension}"


def drawing_file(name: str, extension: str) -> str:
    return f"drawings/{name}.{extension}"


@contextmanager
def staged(out: Path) -> Iterator[Path]:
    """An empty folder beside `out`. If the block ends well, its files replace the last build's."""
    _refuse_foreign_files(out)
    out = out.resolve()
    # A rename cannot leave a file system, and the parent may not be ours to write in.
    beside = next(folder for folder in out.parents or [out] if folder.is_dir())
    if out.is_dir() and (out.stat().st_dev != beside.stat().st_dev or not os.access(beside, os.W_OK)):
        beside = out
    stage = Path(tempfile.mkdtemp(prefix=".pitchcone-", dir=beside))
    try:
        (stage / "new").mkdir()
        yield stage / "new"
        out.mkdir(parents=True, exist_ok=True)
        with _locked(out):
            _move_in(stage / "new", out, stage / "old")
    finally:
        shutil.rmtree(stage, ignore_errors=True)


def _refuse_foreign_files(out: Path) -> None:
    """A user's own file may have one of our common names."""
    design = out / DESIGN_FILE
    if out.exists() and not out.is_dir():
        problem = "it is a file, not a folder"
    elif design.is_file() and not design.read_bytes().startswith(DESIGN_HEADER.strip().encode()):
        problem = f"its {DESIGN_FILE} was not written by pitchcone, and would be lost"
    elif (out / RESULTS_FILE).is_file() and _last_files(out) is None:
        problem = f"its {RESULTS_FILE} was not written by pitchcone, and would be lost"
    elif not design.is_file() and (own := [name for name in (BOM_FILE, REPORT_FILE) if (out / name).is_file()]):
        problem = f"its {own[0]} was not written by pitchcone, and would be lost"
    elif (out / INSPECTION_FILE).is_file() and holds_readings(out / INSPECTION_FILE):
        problem = f"its {INSPECTION_FILE} has been filled in, and the readings would be lost"
    else:
        return
    raise InputError([Fault("out", f"{problem}. Move that file, or choose another folder", f'"{out}"')])


def _last_files(out: Path) -> list[str] | None:
    """The files that the last build here says it wrote."""
    try:
        results = json.loads((out / RESULTS_FILE).read_bytes())
        named = [*results.get("files", []), *(item for part in results["parts"] for item in dict(part).values())]
        return [name for name in named if isinstance(name, str) and _OWN_FILE.fullmatch(name)]
    except (OSError, ValueError, KeyError, TypeError, AttributeError):
        return None


def _move_in(new: Path, out: Path, old: Path) -> None:
    """Renames only. The results go out first and come in last, so they never describe another build's files."""
    files = sorted(path.relative_to(new).as_posix() for path in new.rglob("*") if path.is_file())
    files.sort(key=lambda name: name == RESULTS_FILE)
    stale = sorted(set(_last_files(out) or []) - set(files))
    leaving = [name for name in files[::-1] + stale if (out / name).is_file()]
    done: list[tuple[Path, Path]] = []
    try:
        for source, target in [(out / name, old / name) for name in leaving] + [
            (new / name, out / name) for name in files
        ]:
            target.parent.mkdir(parents=True, exist_ok=True)
            done.append((source, target))
            source.replace(target)
    except BaseException:
        for source, target in reversed(done):
            with suppress(OSError):
                if not source.exists():
                    target.replace(source)
        raise


@contextmanager
def _locked(folder: Path) -> Iterator[None]:
    """Two builds into one folder take turns."""
    if sys.platform == "win32":
        yield
        return
    import fcntl

    handle = os.open(folder, os.O_RDONLY)
    try:
        with suppress(OSError):  # some network file systems have no locks
            fcntl.flock(handle, fcntl.LOCK_EX)
        yield
    finally:
        os.close(handle)
