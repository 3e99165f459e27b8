"""Tells what sort of file a model or a scan is, and reads the part from it."""

import io
import re
import zipfile
from dataclasses import dataclass, field
from pathlib import Path

import cadquery as cq
import numpy as np

from ...model.part import Part
from ...params.errors import Fault, InputError, Notice
from ...params.files import refusal
from ...params.points import read_points
from .files.bodies import FileBody, likeliest
from .files.step import step_bodies
from .files.stl import is_stl, stl_bodies
from .files.three_mf import three_mf_bodies
from .specimen import Specimen, cloud, distinct

LEAST_POINTS = 30
_LARGEST_UNPACKED = 2_000_000_000


@dataclass(frozen=True)
class Source:
    sort: str  # STEP, STL, 3MF or points
    specimen: Specimen
    has_unit: bool
    probe_radius: float = 0.0
    notices: list[Notice] = field(default_factory=list)


def read_source(
    path: Path, data: bytes, part: Part, design: cq.Shape, unit: float | None, probe_radius: float | None
) -> Source:
    """`unit` and `probe_radius` are in mm, where they are given."""
    if re.match(rb"(?s)\W{0,20}(/\*.*?\*/\s*)*ISO-10303-21", data[:4000]):
        sort = "STEP"
        bodies = step_bodies(path)
    elif _is_3mf(path, data):
        sort = "3MF"
        bodies = three_mf_bodies(path, data)
    elif is_stl(path, data):
        sort = "STL"
        bodies = stl_bodies(path, data, unit or 1.0)
    elif path.suffix.lower() in (".step", ".stp", ".3mf"):
        raise refusal(path, f"it is not a {path.suffix[1:].upper()} file, though it is named so. Export it again")
    else:
        return _points(path, data, unit, probe_radius)
    if probe_radius:
        raise InputError([Fault("probe_radius", f"it is for points, and this is {sort}. Leave it out")], str(path))
    if not bodies:
        raise refusal(path, "it holds no surface. Export the part as a solid")
    has_unit = sort != "STL" or unit is not None
    body = likeliest(bodies, part.name, design, not has_unit)
    notices = []
    if sort != "STL" and unit is not None:
        notices.append(Notice("no-effect", f"unit has no effect: {sort} names its own."))
    return Source(sort, body.specimen(part.chord_tolerance), has_unit, 0.0, notices + _choice(body, bodies, part.name))


def _choice(body: FileBody, bodies: list[FileBody], name: str) -> list[Notice]:
    if len(bodies) == 1 or name in body.names:
        return []
    which = f'"{body.names[0]}"' if any(body.names) else "the one most like it"
    return [Notice("body-chosen", f'The file has several bodies, and none is named "{name}". Measured: {which}.')]


def _is_3mf(path: Path, data: bytes) -> bool:
    if not data.startswith(b"PK\x03\x04"):
        return False
    try:
        with zipfile.ZipFile(io.BytesIO(data)) as archive:
            entries = archive.infolist()
    except zipfile.BadZipFile:
        raise refusal(path, "it is damaged or cut short. Save it again") from None
    if sum(entry.file_size for entry in entries) > _LARGEST_UNPACKED:
        raise refusal(path, "it unpacks to more than 2 GB. Export it more coarsely")
    return any(entry.filename.lower().endswith(".model") for entry in entries)


def _points(path: Path, data: bytes, unit: float | None, probe_radius: float | None) -> Source:
    file = read_points(path, data)
    notices = list(file.notices)
    size = unit or file.unit or 1.0
    if unit and file.unit and abs(unit / file.unit - 1) > 1e-9:
        notices.append(Notice("unit-overridden", f"{path.name} names another unit. The given one was used."))
    if probe_radius is None:
        probe_radius = (file.probe_radius or 0.0) * size
        if probe_radius:
            message = f"The points were taken as centres of the ball of {probe_radius:g} mm radius that the file names."
            notices.append(Notice("probe-radius", f"{message} If they are on the surface, give a probe radius of 0."))
    points = distinct(file.points)[0] * size
    if len(points) < LEAST_POINTS:
        raise refusal(
            path, f"it has too few points: {len(points)}. Give {LEAST_POINTS} or more, from all over the part"
        )
    spreads = np.linalg.eigvalsh(np.cov(points.T))
    if spreads[1] < 1e-8 * spreads[2]:
        raise refusal(path, "its points lie on one line. Check which of its columns are x, y and z")
    return Source("points", cloud(points, file.rounding * size), bool(unit or file.unit), probe_radius, notices)
