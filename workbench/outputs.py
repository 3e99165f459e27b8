"""A design's output folder as the page sees it. Nothing outside that folder is read or written."""

import json
import os
import re
import shutil
import tempfile
import zipfile
from collections.abc import AsyncIterator, Iterator
from contextlib import asynccontextmanager, suppress
from pathlib import Path
from typing import Any

from ..calc.sheet.results import Check
from ..params import quantities as q
from ..params.errors import BuildError
from ..pipeline.folder import DESIGN_FILE
from ..pipeline.hashes import RESULTS_FILE
from ..reports.names import check_name
from ..reports.results import HASHES
from ..reports.summary import verdict_of

VERIFY_FOLDER = "verify"
_LONGEST_NAME = 200  # bytes
_CHUNK = 1 << 20  # bytes


def file_in(out: Path, name: str) -> Path | None:
    """None for anything but a plain file inside the folder, wherever links and `..` lead."""
    with suppress(OSError, ValueError, RuntimeError):
        path = (out / name).resolve()
        if path.is_relative_to(out.resolve()) and path.is_file():
            return path
    return None


def _results(out: Path) -> dict[str, Any]:
    path = file_in(out, RESULTS_FILE)
    return json.loads(path.read_bytes()) if path else {}


def last_build(out: Path) -> dict[str, Any] | None:
    """From its `results.json`, so a build by the command line counts too."""
    with suppress(OSError, ValueError, RecursionError, KeyError, TypeError, AttributeError):
        results = _results(out)
        failed = [check for check in results["checks"] if not check["ok"]]
        state, verdict = verdict_of([_as_check(entry) for entry in results["checks"]])
        return {
            "fingerprint": results[HASHES][DESIGN_FILE],
            "state": state,
            "verdict": verdict,
            "failures": [
                {"id": check["id"], "message": check.get("message") or check_name(check["id"])} for check in failed
            ],
            "warnings": [warning["message"] for warning in results.get("warnings", ())],
            "not_rated": results.get("not_rated", []),
            "files": [name for name in results[HASHES] if file_in(out, name)],
        }
    return None


def _as_check(entry: dict[str, Any]) -> Check:
    """With all that a verdict needs: its id, its type, and whether it passed."""
    return Check(entry["id"], entry["type"], q.NUMBER, 0.0 if entry["ok"] else None)


def zipped(out: Path, names: list[str]) -> Iterator[bytes]:
    """The archive has no name on the disk, and is gone once it has been sent."""
    with tempfile.TemporaryFile(dir=out if os.access(out, os.W_OK) else None) as file:
        with zipfile.ZipFile(file, "w", zipfile.ZIP_DEFLATED, compresslevel=3, strict_timestamps=False) as archive:
            for name in names:
                archive.write(out / name, f"{out.name}/{name}")
        file.seek(0)
        while chunk := file.read(_CHUNK):
            yield chunk


@asynccontextmanager
async def received(out: Path, name: str, chunks: AsyncIterator[bytes]) -> AsyncIterator[Path]:
    """A dropped file, in a folder of its own that is removed afterwards."""
    folder = None
    try:
        (out / VERIFY_FOLDER).mkdir(parents=True, exist_ok=True)
        folder = Path(tempfile.mkdtemp(prefix=".dropped-", dir=out / VERIFY_FOLDER))
        path = folder / _harmless(name)
        with path.open("xb") as file:
            async for chunk in chunks:
                file.write(chunk)
        yield path
    except OSError as error:
        raise BuildError(f"the dropped file could not be kept in {out} ({error.strerror})") from error
    finally:
        if folder:
            shutil.rmtree(folder, ignore_errors=True)


def _harmless(name: str) -> str:
    """It keeps its extension, which may tell its format."""
    plain = re.sub(r"[^\w .,+()-]", "_", re.split(r"[/\\]", name)[-1])
    return plain.encode()[-_LONGEST_NAME:].decode(errors="ignore").strip(" .") or "dropped"
