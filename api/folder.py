"""Moves a finished build into its folder, so that a failed one leaves the last one whole."""

import json
import os
import re
import shutil
import sys
import tempfile
import uuid
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager, suppress
from pathlib import Path

from ..params.errors import BuildError, Fault, InputError
from ..params.readings import holds_readings
from ..params.writer import DESIGN_HEADER

RESULTS_FILE = "results.json"
DESIGN_FILE = "design.toml"
ASSEMBLY_FILE = "assembly.step"
BOM_FILE = "bom.csv"
REPORT_FILE = "report.html"
INSPECTION_FILE = "inspection.csv"
_STAGE = ".pitchcone-"
# A stale file is removed only if it has a name that a build gives.
_OWN_FILE = re.compile(r"(parts|drawings|print)/\w[\w.-]*\.(step|stl|3mf|pdf|dxf)|bom\.csv|report\.html")


def part_file(name: str, extension: str) -> str:
    return f"parts/{name}.{extension}"


def drawing_file(name: str, extension: str) -> str:
    return f"drawings/{name}.{extension}"


def write_whole(path: Path, data: bytes, what: str) -> None:
    """One file, which is the old one or the new one whatever happens."""
    beside = path.with_name(f".{uuid.uuid4().hex}.part")
    try:
        path.parent.mkdir(parents=True, exist_ok=True)
        try:
            beside.write_bytes(data)
            beside.replace(path)
        finally:
            beside.unlink(missing_ok=True)
    except OSError as error:
        raise BuildError(f"the {what} could not be written: {error}") from error


@contextmanager
def staged(out: Path) -> Iterator[Path]:
    """An empty folder beside `out`. If the block ends well, its files replace the last build's."""
    with _locked(out):
        _refuse_foreign_files(out)
    target = out.resolve()
    # A rename cannot leave a file system, and the parent may not be ours to write in.
    beside = next(folder for folder in target.parents or [target] if folder.is_dir())
    if target.is_dir() and (target.stat().st_dev != beside.stat().st_dev or not os.access(beside, os.W_OK)):
        beside = target
    _clear_abandoned_stages(beside)
    stage = Path(tempfile.mkdtemp(prefix=_STAGE, dir=beside))
    with _locked(stage):
        try:
            (stage / "new").mkdir()
            yield stage / "new"
            target.mkdir(parents=True, exist_ok=True)
            with _locked(target):
                # Readings may have been saved there meanwhile.
                _refuse_foreign_files(out)
                _move_in(stage / "new", target, stage / "old")
        finally:
            shutil.rmtree(stage, ignore_errors=True)


def _clear_abandoned_stages(beside: Path) -> None:
    """A build that was killed leaves its stage behind. One that runs holds its lock from before `new` is made."""
    for new in beside.glob(f"{_STAGE}*/new"):
        with _locked(new.parent, wait=False) as ours:
            if ours and not (new.parent / "old").exists():
                shutil.rmtree(new.parent, ignore_errors=True)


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
    """Renames only. The results go out first and come in last, so they never describe another build's files.

    The design goes out last and comes in first: by it the next build knows that a part-filled folder is ours.
    """
    files = sorted(path.relative_to(new).as_posix() for path in new.rglob("*") if path.is_file())
    files.sort(key=lambda name: (name == RESULTS_FILE, name != DESIGN_FILE))
    stale = sorted(set(_last_files(out) or []) - set(files))
    leaving = [name for name in [*files[:0:-1], *stale, *files[:1]] if (out / name).is_file()]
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
def _locked(folder: Path, wait: bool = True) -> Iterator[bool]:
    """So that two builds take turns. Gives whether the lock is held: some file systems have none."""
    with ExitStack() as stack:
        held = False
        if sys.platform != "win32":
            import fcntl

            with suppress(OSError):
                stack.callback(os.close, handle := os.open(folder, os.O_RDONLY | os.O_DIRECTORY))
                fcntl.flock(handle, fcntl.LOCK_EX | (0 if wait else fcntl.LOCK_NB))
                held = True
        yield held
