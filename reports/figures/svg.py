"""A sketch as SVG. It has no ids, styles or scripts, so any number of them can stand in one page.

It is drawn in the page's text colour, and its dimensions in the CSS variable --figure-accent.
"""

import math
from collections.abc import Iterable, Iterator, Sequence
from html import escape

import shapely
from shapely.ops import nearest_points

from .marks import Arrow
from .shapes import Point, Shape, polar
from .sketch import HEIGHT, WIDTH, Dimension, Fill, Pen, Sketch, Text

_ACCENT = "var(--figure-accent, #1a6fdf)"
_KEY_FONT = "ui-monospace, Menlo, Consolas, 'DejaVu Sans Mono', monospace"
_NOTE_FONT = "Helvetica, Arial, 'Liberation Sans', sans-serif"
_DASHES = {Pen.THIN: "none", Pen.CENTRE: "9 2 1.5 2", Pen.DASHED: "3.5 2"}
_TINTS = {Fill.PLAIN: 0.07, Fill.CUT: 0.04, Fill.CUT_BACK: 0.04, Fill.DARK: 0.4}
_HATCH_SLOPES = {Fill.CUT: -1, Fill.CUT_BACK: 1}
_HATCH_PITCH = 6
_ARROW_LENGTH = 6.5
_ARROW_HALF_ANGLE = 17
_NEAR_ENOUGH = 7  # a name farther from its dimension gets a leader
_FINEST = 0.06  # detail that is kept
_BASELINE_DROP = 0.32  # of the letters' size, under their middle


def _path(lines: Iterable[Iterable[Sequence[float]]], end: str = "") -> str:
    return "".join("M" + " ".join(f"{round(x, 1) + 0:g},{round(y, 1) + 0:g}" for x, y in line) + end for line in lines)


def _rings(shape: Shape) -> Iterator[list[Point]]:
    for ring in shapely.get_rings(shapely.get_parts(shape.simplify(_FINEST))):
        yield ring.coords[:-1]


def _hatching(shape: Shape, slope: int) -> Iterator[list[Point]]:
    starts = range(-HEIGHT, WIDTH + HEIGHT, _HATCH_PITCH)
    strokes = shapely.linestrings([((x, 0), (x + slope * HEIGHT, HEIGHT)) for x in starts])
    for stroke in shapely.get_parts(shapely.intersection(strokes, shape)):
        if stroke.length > 1:
            yield stroke.coords


def _solid(shape: Shape, fill: Fill) -> Iterator[str]:
    yield f'<path d="{_path(_rings(shape), "Z")}" fill="currentColor" fill-opacity="{_TINTS[fill]}"/>'
    if fill in _HATCH_SLOPES:
        yield f'<path d="{_path(_hatching(shape, _HATCH_SLOPES[fill]))}" stroke-width="0.5" opacity="0.55"/>'


def _text(text: Text) -> str:
    x, y = polar(text.centre, _BASELINE_DROP * text.size, text.angle - 90)
    turn = f' transform="rotate({-text.angle:.1f} {x:.1f} {y:.1f})"' if text.angle else ""
    return f'<text x="{x:.1f}" y="{y:.1f}" font-size="{text.size:g}"{turn}>{escape(text.words)}</text>'


def _arrowhead(arrow: Arrow) -> list[Point]:
    barbs = (polar(arrow.tip, -_ARROW_LENGTH, arrow.heading + side * _ARROW_HALF_ANGLE) for side in (-1, 1))
    return [arrow.tip, *barbs]


def leader_of(dimension: Dimension) -> list[Point]:
    """From a name to its dimension, or nothing where the name stands beside it."""
    mark = dimension.mark
    outline = dimension.name.outline
    if outline.distance(shapely.LineString(mark.lines[0])) <= _NEAR_ENOUGH:
        return []
    ends = [mark.spot, *(end for end in (mark.lines[0][0], mark.lines[0][-1]) if len(mark.arrows) > 1)]
    # A short dimension's leader goes on from a tail, so that it does not crowd the arrows.
    is_short = len(mark.arrows) > 1 and math.dist(mark.arrows[0].tip, mark.lines[0][0]) > 1
    spot = min(ends[1:] if is_short else ends[:1], key=lambda end: outline.distance(shapely.Point(end)))
    start = nearest_points(outline.buffer(1.5), shapely.Point(spot))[0]
    return [(start.x, start.y), spot]


def _dimension(dimension: Dimension) -> Iterator[str]:
    mark = dimension.mark
    yield f'<path d="{_path(mark.lines)}" stroke-width="{1.1 if mark.arrows else 2.2}"/>'
    if thin := [line for line in (*mark.extensions, leader_of(dimension)) if line]:
        yield f'<path d="{_path(thin)}" stroke-width="0.7"/>'
    yield f'<g fill="currentColor" stroke="none" font-family="{_KEY_FONT}" font-weight="bold">'
    if mark.arrows:
        yield f'<path d="{_path(map(_arrowhead, mark.arrows), "Z")}"/>'
    yield _text(dimension.name) + "</g>"


def _elements(sketch: Sketch, shown: Sequence[Dimension]) -> Iterator[str]:
    yield '<g stroke="currentColor" opacity="0.8">'
    for shape, fill in sketch.solids:
        yield from _solid(shape, fill)
    for pen, dashes in _DASHES.items():
        if lines := [points for points, its_pen in sketch.lines if its_pen is pen]:
            yield f'<path d="{_path(lines)}" stroke-width="0.6" stroke-dasharray="{dashes}"/>'
    yield f'<g fill="currentColor" stroke="none" font-family="{_NOTE_FONT}">'
    yield from map(_text, sketch.notes)
    yield "</g></g>"
    yield f'<g color="{_ACCENT}" stroke="currentColor">'
    for dimension in shown:
        yield from _dimension(dimension)
    yield "</g>"


def svg_of(sketch: Sketch, shown: Sequence[Dimension], scale: float = 1.0, on_white: bool = False) -> str:
    """With the dimensions `shown`. `on_white` is for a file that a dark page may show as an image."""
    description = f"{sketch.caption}: {', '.join(dimension.name.words for dimension in shown)}"
    opening = (
        f'<svg xmlns="http://www.w3.org/2000/svg" width="{scale * WIDTH:g}" height="{scale * HEIGHT:g}" '
        f'viewBox="0 0 {WIDTH} {HEIGHT}" role="img" aria-label="{escape(description)}" fill="none" '
        'fill-rule="evenodd" stroke-linejoin="round" text-anchor="middle">'
    )
    paper = [f'<rect width="{WIDTH}" height="{HEIGHT}" fill="white"/>'] if on_white else []
    return "\n".join((opening, *paper, *_elements(sketch, shown), "</svg>\n"))
