"""Turns a parameter file's bytes into nested tables."""

import codecs
import re
import tomllib
from contextlib import suppress
from pathlib import Path
from typing import Any

from .errors import Fault, InputError, Notice

LARGEST_FILE = 1_000_000  # bytes
DEEPEST_NESTING = 8
_MOST_LINES = 10_000
DESIGN_HEADER = "# Written by pitchcone: every given, sized and default input of this design.\n"
# The first release wrote no second line.
DESIGN_NOTE = "# You may edit it and build from it.\n"

_BYTE_ORDER_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32-le"),
    (codecs.BOM_UTF32_BE, "utf-32-be"),
    (codecs.BOM_UTF16_LE, "utf-16-le"),
    (codecs.BOM_UTF16_BE, "utf-16-be"),
)


def load_file(path: Path) -> tuple[dict[str, Any], list[Notice], str]:
    """Its tables, what was odd about it, and its text."""
    return load_bytes(path, read_parameter_file(path))


def read_parameter_file(path: Path) -> bytes:
    return read_bytes(path, LARGEST_FILE, "a parameter file, as `pitchcone new` writes")


def load_bytes(path: Path, data: bytes) -> tuple[dict[str, Any], list[Notice], str]:
    """As `load_file`, of bytes that are at hand. The path is for the messages."""
    text, notices = text_of(path, data)
    if text.count("\n") > _MOST_LINES:
        raise refusal(path, f"it has more than {_MOST_LINES} lines. Give a parameter file")
    # Text pasted from a page or a word processor has no-break spaces between key and value.
    text = re.sub(r"(?m)^[^\n\"'#]*", lambda start: re.sub("[\u00a0\u2007\u202f]", " ", start[0]), text)
    if deep := re.search(rf"(?m)^[^=#\n.]*(?:\.[^=#\n.]*){{{4 * DEEPEST_NESTING}}}", text):
        line = text.count("\n", 0, deep.start()) + 1
        raise refusal(path, f"line {line} nests its key too deeply. Write one `key = value` a line")
    with suppress(ValueError, RecursionError):
        return tomllib.loads(text), notices, text
    from .slips import mend_slips  # its patterns take a while to compile, and most files have no slip

    text, slips = mend_slips(text)
    try:
        return tomllib.loads(text), notices + slips, text
    except (ValueError, RecursionError) as error:
        raise refusal(path, _syntax_message(error, text)) from None


def read_bytes(path: Path, most: int, wanted: str) -> bytes:
    try:
        with path.open("rb") as file:
            data = file.read(most + 1)
    except OSError as error:
        raise refusal(path, f"it cannot be read ({error.strerror}). Give {wanted}") from None
    if len(data) > most:
        raise refusal(path, f"it is larger than {most} bytes. Give {wanted}")
    return data


def text_of(path: Path, data: bytes) -> tuple[str, list[Notice]]:
    """With plain line ends."""
    try:
        text, notices = _decode(data)
    except UnicodeError:
        raise refusal(path, "it is not a text file in a known encoding. Save it as UTF-8") from None
    text = text.lstrip("\ufeff").rstrip("\x1a")
    return text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace("\r", "\n"), notices


def refusal(path: Path, message: str) -> InputError:
    return InputError([Fault("", message)], str(path))


def encoding_of(data: bytes) -> str:
    """It reads a byte order mark as a character."""
    for mark, encoding in _BYTE_ORDER_MARKS:
        if data.startswith(mark):
            return encoding
    if b"\0" in data:
        zeros_come_first = data[::2].count(0) > data[1::2].count(0)
        return "utf-16-be" if zeros_come_first else "utf-16-le"
    with suppress(UnicodeDecodeError):
        data.decode("utf-8")
        return "utf-8"
    # Cyrillic words are runs of high bytes; Western accents stand beside ASCII letters.
    cyrillic = re.search(rb"(?<![A-Za-z\xc0-\xff])[\xc0-\xff]{2,}(?![A-Za-z\xc0-\xff])|\xcd\xb7\xec", data)
    return "cp1251" if cyrillic else "cp1252"


def _decode(data: bytes) -> tuple[str, list[Notice]]:
    encoding = encoding_of(data)
    if encoding.startswith("utf"):
        return data.decode(encoding), []
    page = encoding.removeprefix("cp")
    message = f"The file is not UTF-8, and was read as Windows-{page}. If a word looks wrong, save it as UTF-8."
    return data.decode(encoding), [Notice("legacy-encoding", message)]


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
