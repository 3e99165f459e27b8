"""The user's parameter file: reads it, and saves into it without losing what an editor wrote."""

import os
import re
import shutil
import tomllib
import uuid
from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from tomlkit.exceptions import TOMLKitError

from ..assemblies.kinds import KINDS
from ..params.errors import BuildError, Fault, InputError
from ..params.files import LARGEST_FILE, encoding_of, load_bytes, read_parameter_file, refusal
from ..params.reader import typed_in
from ..pipeline.hashes import hash_of
from .toml_edits import edited

HEADER_KEYS = ("kind", "format")  # the form has no field for them
_LONGEST_NAME = 100  # bytes
_PLAIN_NAME = re.compile(r"\w[\w .,+()-]*(?<![ .])")
_DEVICE_ON_WINDOWS = re.compile(r"(con|prn|aux|nul|com\d|lpt\d)(\..*)?", re.IGNORECASE)
_LARGEST_EXACT = 2**53  # of a number in the page


class ChangedMeanwhile(Exception):
    """The file is no longer the one that the page has seen."""


@dataclass(frozen=True)
class Contents:
    data: bytes
    kind: str
    values: dict[str, Any]  # by dotted key, as they were typed
    notices: list[str]  # of slips in the file's spelling

    @property
    def revision(self) -> str:
        return hash_of(self.data)


def contents_of(path: Path, data: bytes) -> Contents:
    """A bad value or an unknown key is no error here: the page shows it at its field."""
    kind, typed, notices = typed_in(path, data, KINDS)
    values = {key: _for_the_page(value) for key, value in typed.items() if key not in HEADER_KEYS}
    return Contents(data, kind, values, [notice.message for notice in notices])


def _for_the_page(value: Any) -> Any:
    """JSON has no dates, and no infinite numbers."""
    if isinstance(value, list):
        return [str(member) if isinstance(member, list) else _for_the_page(member) for member in value]
    is_plain = isinstance(value, str) or (isinstance(value, int | float) and abs(value) < _LARGEST_EXACT)
    return value if is_plain else str(value)


class DesignFile:
    def __init__(self, path: Path, out: Path) -> None:
        self.path = path
        self.name = os.fsencode(path.name).decode(errors="replace")
        self.out = out
        self.last = contents_of(path, self._bytes())  # the last contents that could be read

    def _bytes(self) -> bytes:
        if self.path.exists() and not self.path.is_file():
            raise refusal(self.path, "it is not a plain file. Give a parameter file, as `pitchcone new` writes")
        return read_parameter_file(self.path)

    def read(self) -> Contents:
        if (data := self._bytes()) != self.last.data:
            self.last = contents_of(self.path, data)
        return self.last

    def save(self, revision: str, values: Mapping[str, Any]) -> None:
        """`revision` is that of the contents which the page has seen. A file that is gone is written again."""
        if not os.path.lexists(self.path) and revision == self.last.revision:
            create(self.path, self.last, values)
            return
        contents = self.read()
        if contents.revision != revision:
            raise ChangedMeanwhile
        if contents.values != values:
            self._replace(contents.data, with_values(self.path, contents, values))

    def _replace(self, old: bytes, new: bytes) -> None:
        """The file is the old one or the new one, whatever happens. A link to it stays a link."""
        target = self.path.resolve()
        if not os.access(target, os.W_OK):
            raise refusal(self.path, "it is read-only. Allow writing to it, or save under another name")
        beside = target.with_name(f".{uuid.uuid4().hex}.part")
        try:
            try:
                _write_new(beside, new)
                shutil.copymode(target, beside)
                if self._bytes() != old:
                    raise ChangedMeanwhile
                beside.replace(target)
            finally:
                beside.unlink(missing_ok=True)
        except OSError as error:
            raise BuildError(f"{self.path.name} could not be written ({error.strerror}). It is as it was") from error


def create(path: Path, start: Contents, values: Mapping[str, Any]) -> None:
    """A new file with the comments of `start`. It never takes the place of another."""
    data = with_values(path, start, values)
    try:
        _write_new(path, data)
    except FileExistsError:
        raise refusal(Path(path.name), "there is a file of this name already. Choose another name") from None
    except OSError as error:
        raise BuildError(f"{path.name} could not be written ({error.strerror})") from error


def _write_new(path: Path, data: bytes) -> None:
    file = path.open("xb")
    try:
        with file:
            file.write(data)
            file.flush()
            os.fsync(file.fileno())
    except OSError:
        path.unlink()
        raise


def file_name(typed: str) -> str:
    """With its extension. It has no folder in it, and every system takes it."""
    stem = re.sub(r"(?i)\.toml$", "", typed.strip())
    if not _PLAIN_NAME.fullmatch(stem) or _DEVICE_ON_WINDOWS.fullmatch(stem) or len(stem.encode()) > _LONGEST_NAME:
        mend = f"Use up to {_LONGEST_NAME} letters, digits, spaces, hyphens and points, and no folder"
        raise InputError([Fault("", f"That is no plain file name. {mend}")])
    return f"{stem}.toml"


def with_values(path: Path, start: Contents, values: Mapping[str, Any]) -> bytes:
    """In the encoding and with the line ends of `start`. The result is read back, so a save cannot change a design."""
    text = load_bytes(path, start.data)[2]
    try:
        text = edited(text, start.values, values)
        tomllib.loads(text)
    except (TOMLKitError, ValueError, TypeError, StopIteration):
        text = ""
    data = _encoded_like(start.data, text)
    if len(data) > LARGEST_FILE:
        raise refusal(path, f"it would be larger than {LARGEST_FILE} bytes. Shorten its values")
    if not text or contents_of(path, data).values != values:
        problem = "these values cannot be written into it as they stand"
        raise refusal(path, f"{problem}. Mend the marked fields, fill the empty rows, and save again")
    return data


def _encoded_like(original: bytes, text: str) -> bytes:
    encoding = encoding_of(original)
    was = original.decode(encoding)
    if "\r" in was:
        text = text.replace("\n", "\r\n" if "\n" in was else "\r")
    if was.startswith("\ufeff"):
        text = f"\ufeff{text}"
    try:
        return text.encode(encoding)
    except UnicodeEncodeError:  # a code page has few letters
        return text.encode(errors="replace")
