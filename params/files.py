"""Turns a parameter file's bytes into nested tables."""

import codecs
import re
import tomllib
from pathlib import Path
from typing import Any

from .errors import Fault, InputError, Notice

LARGEST_FILE = 1_000_000

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)


def load_file(path: Path) -> tuple[dict[str, Any], list[Notice]]:
    try:
        with path.open("rb") as file:
            data = file.read(LARGEST_FILE + 1)
    except OSError as error:
        raise _refusal(path, f"it cannot be read ({error.strerror}). `pitchcone new` writes a parameter file") from None
    if len(data) > LARGEST_FILE:
        raise _refusal(path, f"it is larger than {LARGEST_FILE} bytes. Give a parameter file")
    try:
        text, notices = _decode(data)
    except UnicodeError:
        raise _refusal(path, "it is not a text file in a known encoding. Save it as UTF-8") from None
    text = re.sub(r"\r+\n?", "\n", text.lstrip("\ufeff").rstrip("\x1a"))
    # Text pasted from a page or a word processor has no-break spaces between key and value.
    text = re.sub(r"(?m)^[^\n\"'#]*", lambda start: re.sub("[\u00a0\u2007\u202f]", " ", start[0]), text)
    try:
        return tomllib.loads(text), notices
    except (ValueError, RecursionError) as error:
        raise _refusal(path, _syntax_message(error, text)) from None


def _refusal(path: Path, message: str) -> InputError:
    return InputError([Fault("", message)], str(path))


def _decode(data: bytes) -> tuple[str, list[Notice]]:
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return data.decode(encoding), []
    if b"\0" in data:
        return data.decode("utf-16-be" if data[::2].count(0) > data[1::2].count(0) else "utf-16-le"), []
    try:
        return data.decode("utf-8"), []
    except UnicodeDecodeError:
        # Cyrillic words are runs of high bytes; Western accents stand beside ASCII letters.
        cyrillic = re.search(rb"(?<![A-Za-z\xc0-\xff])[\xc0-\xff]{2,}(?![A-Za-z\xc0-\xff])|\xcd\xb7\xec", data)
        page = "1251" if cyrillic else "1252"
        message = f"The file is not UTF-8, and was read as Windows-{page}. If a word looks wrong, save it as UTF-8."
        return data.decode(f"cp{page}"), [Notice("legacy-encoding", message)]


def _syntax_message(error: Exception, text: str) -> str:
    if isinstance(error, RecursionError):
        return "its brackets are nested too deeply. Write one `key = value` a line"
    lines = text.split("\n")
    place = re.search(r"at line (\d+)", str(error))
    number = int(place[1]) if place else len(lines)
    cause = str(error).split(" (at ")[0]
    if "overwrite" in cause or "twice" in cause:
        mend = "This is given twice: remove one"
    else:
        mend = 'Write key = value, with text and quantities in straight quotes ("18 mm") and a decimal point'
    return f"line {number}, `{lines[number - 1].strip()[:80]}`, is not TOML ({cause[:80]}). {mend}"
