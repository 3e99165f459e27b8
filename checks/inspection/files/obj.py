"""Reads a Wavefront OBJ file."""

import re
from pathlib import Path

import numpy as np

from ....model.shapes import Array
from ....params.errors import InputError
from ....params.files import refusal, text_of
from ....params.points import plain_signs
from .pieces import Label
from .polygons import Polygons

_TEXTURE_AND_NORMAL = re.compile(r"/\S*")
_MANGLED = re.compile(r"[\"']?[vf]?[-+.,;\d]|[\"'][vf]\b")  # a vertex or a face whose keyword is lost


def read_obj(path: Path, data: bytes) -> Polygons:
    """Each object or group is a part of its own. A negative index counts back from the last vertex so far."""
    text = plain_signs(text_of(path, data)[0])
    vertices: dict[int, str] = {}  # by their line
    faces: dict[int, str] = {}
    known = []  # how many vertices stand before each face
    comments = []
    names = {"o": "", "g": ""}
    labels = [(0, Label())]
    carried = ""
    for number, line in enumerate(text.split("\n"), 1):
        if line.endswith("\\") and not line.startswith(("#", "mtllib")):
            carried += f"{line[:-1]} "
            continue
        line, _, comment = (carried + line).partition("#")
        carried = ""
        keyword, rest, *_ = *line.split(None, 1), "", ""
        keyword = keyword.lower()
        if keyword == "v":
            vertices[number] = rest
        elif keyword == "f":
            faces[number] = rest
            known.append(len(vertices))
        elif keyword in names:
            names[keyword] = rest.strip()
            labels.append((len(faces), Label(tuple(filter(None, (names["g"], names["o"]))), len(labels))))
        elif keyword == "surf":
            raise refusal(path, "it has free-form surfaces. Export it with polygons, or as STEP")
        elif _MANGLED.match(keyword):
            raise _bad_line(path, number, line, "neither a vertex nor a face")
        elif not vertices:
            comments.append(comment)
    if not vertices:
        raise refusal(path, "it is not an OBJ file, though it is named so: it has no vertices. Export it again")
    indices, counts = _indices(path, faces, np.array(known, int), len(vertices))
    return Polygons(_points(path, vertices), indices, counts, "\n".join(comments), tuple(labels))


def _bad_line(path: Path, number: int, line: str, problem: str) -> InputError:
    return refusal(path, f"line {number}, `{line.strip()[:80]}`, is {problem}. Export it again")


def _points(path: Path, vertices: dict[int, str]) -> Array:
    """A weight or a colour may follow x, y and z. Some programs write decimal commas."""
    try:
        points = np.loadtxt([line.replace(",", ".") for line in vertices.values()], usecols=(0, 1, 2), ndmin=2)
        if len(points) == len(vertices):
            return points
    except ValueError:
        pass
    rows = []
    for number, line in vertices.items():
        try:
            x, y, z = map(float, line.replace(",", ".").split()[:3])
        except ValueError:
            raise _bad_line(path, number, f"v {line}", "not three numbers") from None
        rows.append((x, y, z))
    return np.array(rows)


def _indices(path: Path, faces: dict[int, str], known: Array, total: int) -> tuple[Array, Array]:
    """From 0, and how many each face has."""
    written: list[int] = []
    counts = []
    for number, line in faces.items():
        try:
            face = list(map(int, (_TEXTURE_AND_NORMAL.sub("", line) if "/" in line else line).split()))
        except ValueError:
            face = []
        if len(face) < 3:
            raise _bad_line(path, number, f"f {line}", "not a face of three or more vertices")
        if max(face) > total or 0 in face or -min(face) > known[len(counts)]:
            raise _bad_line(path, number, f"f {line}", "a face with a vertex that the file does not have")
        written += face
        counts.append(len(face))
    indices = np.array(written, int)
    return np.where(indices > 0, indices - 1, indices + np.repeat(known, counts)), np.array(counts, int)
