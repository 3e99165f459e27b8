"""Builds the solid of a `Body`."""

# OCP ships no types.
# pyright: reportAttributeAccessIssue=false

import math
from collections.abc import Callable
from dataclasses import replace

import cadquery as cq
from OCP.BRep import BRep_Builder
from OCP.TopoDS import TopoDS_Shell, TopoDS_Solid

from ..calc.shapes import Body, Frame, Outline, Point2, Prism, Revolved, Shape, ToothForm, polar, segments
from ..params.errors import BuildError
from .toothed_rim import ToothedRim


def build_solid(body: Body) -> cq.Solid:
    if body.teeth is not None and isinstance(body.base, Revolved):
        return _toothed(body, body.base, body.teeth)
    shape: cq.Shape = _primitive(body.base)
    if body.added:
        shape = shape.fuse(*map(_primitive, body.added))
    if body.cut:
        shape = shape.cut(*map(_primitive, body.cut))
    solids = (shape.clean() if body.added else shape).Solids()
    if len(solids) != 1:
        raise BuildError(f"a part came out as {len(solids)} solids")
    return solids[0]


def _primitive(shape: Shape) -> cq.Solid:
    origin, axis, across = (cq.Vector(vector) for vector in (shape.frame.origin, shape.frame.axis, shape.frame.across))
    upward = axis.cross(across) if isinstance(shape, Prism) else axis
    face = _face(shape.outline, lambda point: origin + across * point[0] + upward * point[1])
    if isinstance(shape, Prism):
        return cq.Solid.extrudeLinear(face, axis * shape.length)
    return cq.Solid.revolve(face, 360, origin, origin + axis)


def _face(outline: Outline, place: Callable[[Point2], cq.Vector]) -> cq.Face:
    edges = [
        cq.Edge.makeLine(place(piece.start), place(piece.end))
        if piece.through is None
        else cq.Edge.makeThreePointArc(place(piece.start), place(piece.through), place(piece.end))
        for piece in segments(outline)
    ]
    return cq.Face.makeFromWires(cq.Wire.assembleEdges(edges))


def _toothed(body: Body, base: Revolved, teeth: ToothForm) -> cq.Solid:
    """Cuts the bore and keyways in a plain core, then swaps the core's outer face for the toothed rim."""
    first, last = base.outline[0], base.outline[-1]
    joints = (first.x, first.y), (last.x, last.y)
    rim = ToothedRim(teeth, joints)
    core = build_solid(replace(body, base=replace(base, frame=Frame(across=polar(1, rim.start_angle))), teeth=None))

    def on_joint(edge: cq.Edge, joint: Point2) -> bool:
        at = edge.Vertices()[0].Center()
        return edge.IsClosed() and math.dist((math.hypot(at.x, at.y), at.z), joint) < 1e-7

    kept, circles = [], []
    for face in core.Faces():
        found = [edge for joint in joints for edge in face.Edges() if on_joint(edge, joint)]
        if len(found) == 2:
            circles = found
        else:
            kept.append(face.wrapped)
    if not circles:
        raise BuildError("a bore or keyway reaches the rim under the teeth")
    return _solid_from(kept + rim.faces([(circle.wrapped, circle.Vertices()[0].wrapped) for circle in circles]))


def _solid_from(faces: list) -> cq.Solid:
    builder, shell, solid = BRep_Builder(), TopoDS_Shell(), TopoDS_Solid()
    builder.MakeShell(shell)
    for face in faces:
        builder.Add(shell, face)
    shell.Closed(True)
    builder.MakeSolid(solid)
    builder.Add(solid, shell)
    return cq.Solid(solid)
