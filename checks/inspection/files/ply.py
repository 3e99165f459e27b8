"""Reads a PLY file, as text or binary in either byte order."""

import re
from dataclasses import dataclass, field
from pathlib import Path

import numpy as np

from ....model.shapes import Array
from ....params.errors import InputError
from ....params.files import refusal, text_of
from ....params.points import plain_signs
from .polygons import Polygons

_TYPES = {"char": "i1", "uchar": "u1", "short": "i2", "ushort": "u2", "int": "i4", "uint": "u4"}
_TYPES |= {"float": "f4", "double": "f8"}
_TYPES |= {np.dtype(code).name: code for code in (*_TYPES.values(), "i8", "u8")}
_BYTE_ORDERS = {"binary_little_endian": "<", "binary_big_endian": ">", "ascii": ""}
_LONGEST_HEADER = 100_000  # bytes
_MOST_PADDING = 16  # bytes
_HEADER_END = r"(?im)(?:^|\r)[ \t]*end_header[ \t]*(?:\r\n|\r|\n|\Z)"


@dataclass(frozen=True)
class _Property:
    name: str
    type: str
    count_type: str = ""  # of a list


@dataclass(frozen=True)
class _Element:
    name: str
    count: int
    properties: list[_Property] = field(default_factory=list)


Columns = dict[str, tuple[Array, Array]]  # each property's values in a row, and how many each item has


def read_ply(path: Path, data: bytes) -> Polygons:
    is_binary = re.search(rb"(?i)format\s+binary", data[:_LONGEST_HEADER])
    text = data[:_LONGEST_HEADER].decode("latin-1") if is_binary else plain_signs(text_of(path, data)[0])
    end = re.search(_HEADER_END, text)
    if end is None:
        raise refusal(path, "it is a PLY file whose header has no end. Export it again")
    lines = text[: end.start()].lower().splitlines()
    elements = _elements(path, lines)
    # The numbers of a text file are laid out as binary doubles, so that one reader serves both.
    body = memoryview(data)[end.end() :] if is_binary else _doubles(path, text, end.end()).data.cast("B")
    found: dict[str, Columns] = {}
    for element in elements:
        found[element.name], length = _read(path, element, body)
        body = body[length:]
    if len(body) > (_MOST_PADDING if is_binary else 0):
        raise refusal(path, "it is a PLY file with more numbers than its header counts. Export it again")
    return _polygons(path, found, "\n".join(line for line in lines if line.startswith(("comment", "obj_info"))))


def _elements(path: Path, lines: list[str]) -> list[_Element]:
    elements: list[_Element] = []
    order = None

    def stored(name: str) -> str:
        code = _TYPES[name]
        return f"{order}{code}" if order else "f8"

    for number, line in enumerate(lines, 1):
        try:
            match line.split():
                case ["format", name, *_]:
                    order = _BYTE_ORDERS[name]
                case ["element", name, count] if order is not None and count.isdecimal():
                    elements.append(_Element(name, int(count)))
                case ["property", "list", count_type, item_type, name]:
                    elements[-1].properties.append(_Property(name, stored(item_type), stored(count_type)))
                case ["property", item_type, name]:
                    elements[-1].properties.append(_Property(name, stored(item_type)))
                case ["element" | "property", *_]:
                    raise LookupError
        except LookupError:
            raise refusal(path, f"line {number}, `{line[:80]}`, does not suit a PLY header. Export it again") from None
    return elements


def _doubles(path: Path, text: str, start: int) -> Array:
    """Some programs write decimal commas."""
    body = text[start:].replace(",", ".")
    try:
        return np.fromstring(body, sep=" ") if body.strip() else np.empty(0)
    except ValueError:
        pass
    for number, line in enumerate(text[start:].split("\n"), text.count("\n", 0, start) + 1):
        try:
            np.fromstring(line.replace(",", "."), sep=" ")
        except ValueError:
            raise refusal(path, f"line {number}, `{line.strip()[:80]}`, is not all numbers. Export it again") from None
    raise _cut_short(path)


def _cut_short(path: Path) -> InputError:
    return refusal(path, "it is a PLY file that is cut short, or does not suit its header. Export it again")


def _read(path: Path, element: _Element, body: memoryview) -> tuple[Columns, int]:
    """Its columns, and how many bytes they take. Mostly every item is as long as the first."""
    if not element.count or not element.properties:
        return {item.name: (np.empty(0), np.empty(0, int)) for item in element.properties}, 0
    if element.count > len(body):
        raise _cut_short(path)
    first, _ = _item(path, element, body, 0)
    layout = []
    for number, (item, values) in enumerate(zip(element.properties, first, strict=True)):
        if item.count_type:
            layout.append((f"count {number}", item.count_type))
        layout.append((f"values {number}", item.type, (len(values),)))
    length = np.dtype(layout).itemsize * element.count
    if length <= len(body):
        rows = np.frombuffer(body, layout, element.count)
        if all((rows[name] == rows[name][0]).all() for name, *_ in layout if name.startswith("count")):
            columns = {}
            for number, item in enumerate(element.properties):
                counts = np.broadcast_to(len(first[number]), element.count)
                columns[item.name] = rows[f"values {number}"].ravel(), counts
            return columns, length
    if not any(item.count_type for item in element.properties):
        raise _cut_short(path)
    return _one_by_one(path, element, body)


def _one_by_one(path: Path, element: _Element, body: memoryview) -> tuple[Columns, int]:
    items = []
    offset = 0
    for _ in range(element.count):
        values, offset = _item(path, element, body, offset)
        items.append(values)
    columns = {}
    for item, column in zip(element.properties, zip(*items, strict=True), strict=True):
        columns[item.name] = np.concatenate(column), np.array(list(map(len, column)))
    return columns, offset


def _item(path: Path, element: _Element, body: memoryview, offset: int) -> tuple[list[Array], int]:
    """The values of each of its properties, and where the next item starts."""
    values = []
    try:
        for item in element.properties:
            count = 1
            if item.count_type:
                counted = np.frombuffer(body, item.count_type, 1, offset)
                offset += counted.nbytes
                count = int(counted[0])
                if count < 0 or count != counted[0]:
                    raise ValueError
            values.append(np.frombuffer(body, item.type, count, offset))
            offset += values[-1].nbytes
    except (ValueError, OverflowError):
        raise _cut_short(path) from None
    return values, offset


def _polygons(path: Path, found: dict[str, Columns], comments: str) -> Polygons:
    vertices = found.get("vertex", {})
    if not {"x", "y", "z"} <= vertices.keys() or len({len(vertices[axis][0]) for axis in "xyz"}) > 1:
        raise refusal(path, "it is a PLY file whose vertices lack x, y or z. Export it again")
    points = np.column_stack([vertices[axis][0] for axis in "xyz"])
    faces = found.get("face", {})
    lists = [column for name, column in faces.items() if name in ("vertex_indices", "vertex_index")]
    if not lists and any(len(counts) for _, counts in (*faces.values(), *found.get("tristrips", {}).values())):
        raise refusal(path, "its faces are not lists of vertex_indices. Export it with plain triangles")
    indices, counts = lists[0] if lists else (np.empty(0), np.empty(0, int))
    if not ((indices >= 0) & (indices < len(points)) & (indices == np.floor(indices))).all():
        raise refusal(path, "one of its faces has a vertex that the file does not have. Export it again")
    return Polygons(points, indices.astype(int), np.array(counts), comments)
