"""Finds the view that shows a mark."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np

from ...calc.detailing.marks import Mark, Placing
from ...calc.dimensions import Touch
from ...calc.shapes import Array, Frame, Vector
from .view import Pinned, Spot, View

_ROUND_A_CIRCLE = np.radians([35, 145, 215, 325, 60, 120, 240, 300, 10, 100, 190, 280])


def _turned(frame: Frame, angle: float, vector: Vector, about: Array) -> Vector:
    axis, arm = np.array(frame.axis), np.subtract(vector, about)
    along = axis * (axis @ arm)
    x, y, z = (about + along + (arm - along) * math.cos(angle) + np.cross(axis, arm) * math.sin(angle)).tolist()
    return x, y, z


def spun(placing: Placing, view: View) -> Iterator[Placing]:
    """Turned about its axis into the view's plane, or to several places round a circle."""
    if (frame := placing.spin) is None:
        yield placing
        return
    axis, origin, nought = np.array(frame.axis), np.array(frame.origin, float), np.zeros(3)
    arm = np.subtract(placing.seen[0].point if placing.seen else placing.points[0], origin)
    arm -= axis * (axis @ arm)
    slant = abs(axis @ view.toward)
    if slant < 1e-6:
        targets = [side * np.cross(view.toward, axis) for side in (1, -1)]
    elif slant > 1 - 1e-9 and placing.style == "leader":
        targets = [arm, *(view.right * math.cos(at) + view.up * math.sin(at) for at in _ROUND_A_CIRCLE)]
    else:
        return
    for target in targets:
        angle = math.atan2(np.cross(arm, target) @ axis, arm @ target)
        yield replace(
            placing,
            points=tuple(_turned(frame, angle, point, origin) for point in placing.points),
            direction=_turned(frame, angle, placing.direction, nought),
            seen=tuple(
                Touch(_turned(frame, angle, one.point, origin), _turned(frame, angle, one.normal, nought))
                for one in placing.seen
            ),
        )


def _faces_right(placing: Placing, view: View) -> bool:
    slant = abs(np.dot(placing.direction, view.toward))
    return bool(slant > 1 - 1e-9 if placing.style == "angle" else slant < 1e-6)


def pin(mark: Mark, view: View, forced: bool = False) -> Pinned | None:
    """`forced` takes the view's word for it that the surfaces are there."""
    styles = dict.fromkeys((one.style, bool(one.seen)) for one in mark.placings)
    for style in styles:
        spots = [
            Spot(tuple(map(view.flat, one.points)), view.flat(one.direction))
            for placing in mark.placings
            if (placing.style, bool(placing.seen)) == style and _in_reach(placing, view)
            for one in spun(placing, view)
            if _faces_right(one, view) and (forced or all(view.shows(touch) for touch in one.seen))
        ]
        if spots:
            return Pinned(mark, style[0], tuple(dict.fromkeys(spots))[:24])
    return None


def _in_reach(placing: Placing, view: View) -> bool:
    """Two keyways of a shaft may look alike, so a cross-section takes only its own."""
    if not view.thin:
        return True
    if not placing.seen:
        return False
    return abs(view.toward[2]) < 0.5 or abs(np.dot(placing.seen[0].point, view.toward) - (view.cut or 0)) < 1e-6


def best_view(mark: Mark, views: Sequence[View]) -> tuple[View, Pinned] | None:
    """Of those that show it, the first that takes its first style, or else that looks along its axis if it asks so."""
    styles, axis = [one.style for one in mark.placings], mark.placings[0].spin
    found = [(view, pinned) for view in views if (pinned := pin(mark, view))]

    def rank(choice: tuple[View, Pinned]) -> tuple[bool, int]:
        along = axis is not None and abs(np.dot(axis.axis, choice[0].toward)) > 0.5
        return mark.end_on and not along, styles.index(choice[1].style)

    return min(found, key=rank, default=None)
