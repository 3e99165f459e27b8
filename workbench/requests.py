"""Reads what the page sends, within the limits of a parameter file, and writes the answers."""

import json
import re
from collections.abc import AsyncIterator, Mapping
from dataclasses import dataclass
from typing import Any

from starlette.requests import Request
from starlette.responses import Response

from ..assemblies.kinds import KINDS
from ..params.errors import Fault, InputError
from ..params.files import LARGEST_FILE
from ..params.reader import MOST_KEYS
from .design_file import HEADER_KEYS


class TooLarge(InputError):
    pass


@dataclass(frozen=True)
class Draft:
    """A design as it stands in the page."""

    kind: str
    values: dict[str, Any]  # by dotted key, as they were typed

    @property
    def source(self) -> dict[str, Any]:
        return {**self.values, "kind": self.kind}


def bad_request(problem: str) -> InputError:
    return InputError([Fault("request", f"{problem}. Load the page again")])


async def chunks_of(request: Request, most: int, subject: str) -> AsyncIterator[bytes]:
    """A body that says it is too long is refused before any of it is read."""
    too_large = TooLarge([Fault("", f"{subject} is larger than {most} bytes. Give a smaller one")])
    if int(request.headers.get("content-length", 0)) > most:
        raise too_large
    size = 0
    async for chunk in request.stream():
        size += len(chunk)
        if size > most:
            raise too_large
        yield chunk


async def body_of(request: Request) -> dict[str, Any]:
    data = b"".join([chunk async for chunk in chunks_of(request, LARGEST_FILE, "The design")])
    return _parsed(data)


async def split_first_line(chunks: AsyncIterator[bytes]) -> tuple[dict[str, Any], AsyncIterator[bytes]]:
    """A line of JSON, and the bytes that follow it."""
    start = b""
    async for chunk in chunks:
        start += chunk
        if b"\n" in chunk or len(start) > LARGEST_FILE:
            break
    line, _, first = start.partition(b"\n")
    if len(line) > LARGEST_FILE:
        raise TooLarge([Fault("", f"The design is larger than {LARGEST_FILE} bytes. Give a smaller one")])

    async def rest() -> AsyncIterator[bytes]:
        yield first
        async for chunk in chunks:
            yield chunk

    return _parsed(line), rest()


def _parsed(data: bytes) -> dict[str, Any]:
    try:
        body = json.loads(data)
    except (ValueError, RecursionError):
        raise bad_request("it is not JSON") from None
    if not isinstance(body, dict):
        raise bad_request("it is not a table")
    return body


def kind_named(name: object) -> str:
    if not isinstance(name, str) or name not in KINDS:
        raise InputError([Fault("kind", f"it is not a known kind. Use one of: {', '.join(KINDS)}")])
    return name


def draft_in(body: Any) -> Draft:
    values = body.get("values") if isinstance(body, dict) else None
    if not isinstance(values, dict) or not all(map(_is_value, values.values())):
        raise bad_request("its values are not a flat table")
    if len(values) > MOST_KEYS:
        raise TooLarge([Fault("", f"The design has more than {MOST_KEYS} keys. Give fewer")])
    return Draft(kind_named(body.get("kind")), {key: value for key, value in values.items() if key not in HEADER_KEYS})


def _is_value(value: Any) -> bool:
    members = value if isinstance(value, list) else [value]
    return all(isinstance(member, str | int | float) for member in members)


def asker_of(request: Request) -> str:
    """Each tab has a name of its own, so that its requests drop only its own earlier ones."""
    return f"{request.headers.get('x-page', '')[:40]} {request.url.path}"


def answer(content: Mapping[str, Any], status: int = 200) -> Response:
    # Escaped to ASCII, since typed text may hold what UTF-8 cannot.
    return Response(json.dumps(content, allow_nan=False, separators=(",", ":")), status, media_type="application/json")


def refusal_entry(error: InputError) -> dict[str, Any]:
    faults = [
        {"key": fault.key, "message": as_sentence(fault.message), "rivals": fault.rivals} for fault in error.faults
    ]
    return {"error": as_sentence(str(error)), "faults": faults}


def as_sentence(message: str) -> str:
    """The command line's messages follow a key and a colon. A key or a file's name at the start keeps its case."""
    if re.match(r"[a-z]+[ ,]", message):
        message = message[0].upper() + message[1:]
    return message if message.endswith((".", "?")) else f"{message}."
