import codecs
import tomllib

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from pitchcone import api
from pitchcone.assemblies.kinds import KINDS
from pitchcone.params.writer import template
from pitchcone.workbench.design_file import ChangedMeanwhile, DesignFile, create, file_name
from pitchcone.workbench.form import start_of

MINE = """\
# Winch drive, job 4471
kind = "shaft"   # not the axle

[shaft]  # as on the sketch
length = '900 mm'    # between the bearings
diameter = 60

# The motor's plate
[Duty]
Torque = "1 kN*m"
speed = "65 rpm"  # measured
"""
STEPS = """\
kind = "shaft"

[[steps]]
diameter = 40  # coupling
length = 80

[[steps]]
diameter = 45  # bearing
length = 30

[[steps]]
diameter = 50  # gear
length = 60

[duty]
torque = "1 kN*m"
"""


def opened(tmp_path, text):
    path = tmp_path / "drive.toml"
    path.write_bytes(text if isinstance(text, bytes) else text.encode())
    return DesignFile(path, tmp_path / "out")


def saved(file, changes):
    values = {key: value for key, value in (file.read().values | changes).items() if value is not None}
    file.save(file.last.revision, values)
    return file.path.read_bytes()


@pytest.mark.parametrize(
    ("changes", "old", "new"),
    [
        ({}, "", ""),
        ({"shaft.length": "1 m"}, "900 mm", "1 m"),
        ({"duty.torque": "2 kN*m"}, '"1 kN*m"', '"2 kN*m"'),
        ({"shaft.diameter": None}, "diameter = 60\n", ""),
        ({"duty.speed": None}, "speed =", "# speed ="),
        ({"shaft.bore": 20.5}, "diameter = 60\n", "diameter = 60\nbore = 20.5\n"),
        ({"title": 'A "b" \\ <c> ü'}, "axle\n", 'axle\ntitle = "A \\"b\\" \\\\ <c> ü"\n'),
        ({"ends.diameter": 50}, "measured\n", "measured\n\n[ends]\ndiameter = 50\n"),
    ],
)
def test_a_save_changes_its_own_line_and_no_other(tmp_path, changes, old, new):
    assert saved(opened(tmp_path, MINE), changes).decode() == MINE.replace(old, new)


def test_a_row_goes_with_its_comments_and_a_new_one_comes_last(tmp_path):
    file = opened(tmp_path, STEPS)
    moved_up = {"steps.2.diameter": 50, "steps.2.length": 60, "steps.3.diameter": None, "steps.3.length": None}
    assert saved(file, moved_up).decode() == STEPS.replace("[[steps]]\ndiameter = 45  # bearing\nlength = 30\n\n", "")
    steps = tomllib.loads(saved(file, {"steps.3.length": 5, "steps.3.diameter": 30}).decode())["steps"]
    assert [step["diameter"] for step in steps] == [40, 50, 30]


@pytest.mark.parametrize(
    ("mark", "encoding", "line_end"),
    [
        (b"", "utf-8", "\r\n"),
        (codecs.BOM_UTF8, "utf-8", "\n"),
        (codecs.BOM_UTF16_LE, "utf-16-le", "\r\n"),
        (codecs.BOM_UTF16_BE, "utf-16-be", "\n"),
        (b"", "cp1251", "\r\n"),
    ],
)
def test_the_encoding_and_the_line_ends_stay(tmp_path, mark, encoding, line_end):
    def written(text):
        return mark + f"{text}# Привод лебёдки\n".replace("\n", line_end).encode(encoding)

    assert saved(opened(tmp_path, written(MINE)), {"shaft.diameter": 65}) == written(MINE.replace("60", "65"))


def test_a_letter_that_the_code_page_lacks_makes_the_file_utf_8(tmp_path):
    file = opened(tmp_path, f"{MINE}# Привод лебёдки\n".encode("cp1251"))
    text = saved(file, {"title": "驱动"}).decode()
    assert "驱动" in text
    assert "Привод лебёдки" in text


def test_a_slip_is_saved_as_it_was_read(tmp_path):
    file = opened(tmp_path, MINE.replace('"65 rpm"', "65 rpm"))
    assert saved(file, {"shaft.diameter": 65}).decode() == MINE.replace("60", "65")


LAYOUTS = {
    "headings": MINE,
    "rows": STEPS,
    "template": template("shaft", KINDS["shaft"].schema),
    "dotted": 'kind = "shaft" # a\nduty.torque = "1 kN*m" # b\nshaft.length = 900\nduty.speed = "5 rpm"',
    "inline": 'kind = "shaft"\nduty = {torque = 1, speed = 5} # a\nsteps = [\n {length = 5},\n {length = 6},\n]',
    "quoted": 'kind = "shaft"\n"duty.torque" = "1 kN*m" # a\n[steps.1]\nlength = 5\n[print]\nbed = [200, 200]\n',
    "nested": 'kind = "camshaft_drive"\n[Cam-Reducer.teeth] # a\nmodule = 5\n[duty]\n[Cam-Reducer.oil]\nx = 1\n',
}
KEYS = (
    *("title", "duty.torque", "duty.speed", "duty.power", "shaft.length", "shaft.diameter", "print.bed"),
    *("cam_reducer.teeth.module", "cam_reducer.pinion.teeth", "cam_reducer.name"),
)
VALUES = st.integers(-5, 500) | st.floats(-1e6, 1e6) | st.text(max_size=8) | st.just('"\\\n# [x]')
ROWS = st.lists(st.dictionaries(st.sampled_from(["length", "diameter"]), st.integers(5, 7), min_size=1), max_size=4)


@pytest.mark.parametrize("layout", LAYOUTS)
@settings(max_examples=15, derandomize=True, deadline=None)
@given(changes=st.dictionaries(st.sampled_from(KEYS), st.none() | VALUES, max_size=5), rows=st.none() | ROWS)
def test_any_change_to_any_layout_reads_back_and_keeps_the_comments(tmp_path_factory, layout, changes, rows):
    file = opened(tmp_path_factory.mktemp("saving"), LAYOUTS[layout])
    values = {key: value for key, value in (file.last.values | changes).items() if value is not None}
    if rows is not None:
        values = {key: value for key, value in values.items() if not key.startswith("steps.")}
        values |= {f"steps.{number}.{name}": row[name] for number, row in enumerate(rows, 1) for name in row}
    file.save(file.last.revision, values)
    assert DesignFile(file.path, file.out).last.values == values
    # The rows' comments go with their rows, and an empty `# key =` becomes the key's line.
    comments = [line[line.index("#") :] for line in LAYOUTS[layout].splitlines() if "#" in line and line[-1] != "="]
    lines = iter(file.path.read_text(encoding="utf-8").split("\n"))
    if layout != "rows" or rows is None:
        assert all(any(line.endswith(comment) for line in lines) for comment in comments)


def test_a_save_never_replaces_what_an_editor_wrote_meanwhile(tmp_path):
    file = opened(tmp_path, MINE)
    seen = file.last
    file.path.write_text(theirs := f"{MINE}# A note\n")
    with pytest.raises(ChangedMeanwhile):
        file.save(seen.revision, seen.values | {"shaft.diameter": 65})
    file.path.write_text(half_typed := f"{theirs}[ends")
    with pytest.raises(api.InputError, match="is not TOML"):
        file.save(file.last.revision, seen.values | {"shaft.diameter": 65})
    assert file.path.read_text() == half_typed


def test_a_file_that_is_gone_comes_back_with_its_comments(tmp_path):
    file = opened(tmp_path, MINE)
    file.path.unlink()
    file.save(file.last.revision, file.last.values)
    assert file.path.read_text() == MINE


def test_a_link_stays_a_link_and_the_mode_stays(tmp_path):
    real = opened(tmp_path, MINE).path
    real.chmod(0o640)
    (link := tmp_path / "link.toml").symlink_to(real)
    saved(DesignFile(link, tmp_path / "out"), {"shaft.diameter": 65})
    assert link.is_symlink()
    assert (real.read_text(), real.stat().st_mode & 0o777) == (MINE.replace("60", "65"), 0o640)
    assert sorted(path.name for path in tmp_path.iterdir()) == ["drive.toml", "link.toml"]


def test_rows_with_a_gap_are_not_saved_under_other_numbers(tmp_path):
    file = opened(tmp_path, STEPS)
    with pytest.raises(api.InputError, match="fill the empty rows"):
        saved(file, {"steps.5.length": 5})
    assert file.path.read_text() == STEPS


@pytest.mark.parametrize("kind", KINDS)
def test_a_new_file_has_the_pages_values_and_replaces_no_other(tmp_path, kind):
    start = start_of(kind)
    path = tmp_path / "new.toml"
    create(path, start, start.values | {"title": "Mine"})
    assert DesignFile(path, tmp_path).last.values == start.values | {"title": "Mine"}
    with pytest.raises(api.InputError, match="a file of this name already"):
        create(path, start, start.values)
    assert "Mine" in path.read_text(encoding="utf-8")


@pytest.mark.parametrize(
    "typed", ["", ".toml", "../up", "a/b", "a\\b", "/x", ".hidden", "a\0", "nul", "a:b", "x" * 101]
)
def test_a_new_name_is_a_plain_one(typed):
    with pytest.raises(api.InputError, match="no plain file name"):
        file_name(typed)


def test_a_new_name_gets_its_extension_once():
    assert [file_name(typed) for typed in ("winch 2", " Привод.TOML ", "a.py")] == [
        "winch 2.toml",
        "Привод.toml",
        "a.py.toml",
    ]
