"""A schematic sketch of some parts, with the dimensions that keys name."""

from dataclasses import dataclass, field
from enum import Enum

from shapely import get_parts

from ...params.schema import Handle, Section
from .marks import Mark
from .shapes import Point, Shape, block, turned

WIDTH = 320
HEIGHT = 200
LETTER_HEIGHT = 10
_LETTER_WIDTH = 6.1  # of a monospaced font
_NOTE_SCALE = 0.9
_NOTE_LETTER_WIDTH = 4.7  # on the average
_MARGIN = 3
FRAME = block(0, 0, WIDTH, HEIGHT)


class Fill(Enum):
    PLAIN = "not cut"
    CUT = "hatched"
    CUT_BACK = "hatched the other way, for a neighbour"
    DARK = "small, such as a key or a bush"


class Pen(Enum):
    THIN = "thin"
    CENTRE = "an axis, or a pitch line"
    DASHED = "hidden, or where something would be"


@dataclass(frozen=True)
class Text:
    words: str
    centre: Point
    angle: float = 0.0
    is_key: bool = False

    @property
    def size(self) -> float:
        return LETTER_HEIGHT if self.is_key else _NOTE_SCALE * LETTER_HEIGHT

    @property
    def width(self) -> float:
        return len(self.words) * (_LETTER_WIDTH if self.is_key else _NOTE_LETTER_WIDTH)

    @property
    def outline(self) -> Shape:
        x, y = self.centre
        level = block(x - self.width / 2, y - self.size / 2, x + self.width / 2, y + self.size / 2)
        return turned(level, self.centre, self.angle)


@dataclass(frozen=True)
class Dimension:
    """`keys` all mean this dimension. `wording` has {} for the key's name."""

    mark: Mark
    keys: tuple[Handle, ...]
    at: Point | None
    wording: str

    @property
    def name(self) -> Text:
        words = self.wording.format(self.keys[0])
        if self.at is None:
            return Text(words, self.mark.name_at, self.mark.name_angle, is_key=True)
        reach = len(words) * _LETTER_WIDTH / 2 + _MARGIN
        return Text(words, (min(max(self.at[0], reach), WIDTH - reach), self.at[1]), is_key=True)


@dataclass
class Sketch:
    """With `within`, it is only for keys inside those sections: a bevel gear's bore, and not every gear's."""

    caption: str
    within: tuple[type[Section], ...] = ()
    solids: list[tuple[Shape, Fill]] = field(default_factory=list)
    lines: list[tuple[list[Point], Pen]] = field(default_factory=list)
    notes: list[Text] = field(default_factory=list)
    dimensions: list[Dimension] = field(default_factory=list)

    def __post_init__(self) -> None:
        self.note(self.caption, (WIDTH / 2, HEIGHT - 7))

    def solid(self, shape: Shape, fill: Fill = Fill.PLAIN) -> None:
        """It hides the solids that were drawn before it."""
        self.solids = [(behind - shape, its_fill) for behind, its_fill in self.solids]
        self.solids.append((shape, fill))

    def line(self, *points: Point, pen: Pen = Pen.THIN) -> None:
        self.lines.append((list(points), pen))

    def axis(self, *points: Point) -> None:
        self.line(*points, pen=Pen.CENTRE)

    def cross(self, centre: Point, reach: float) -> None:
        x, y = centre
        self.axis((x - reach, y), (x + reach, y))
        self.axis((x, y - reach), (x, y + reach))

    def ghost(self, shape: Shape, window: Shape = FRAME) -> None:
        """The dashed outline of a shape, as far as it lies in the window."""
        for edge in get_parts(shape.boundary & window):
            self.line(*((x, y) for x, y in edge.coords), pen=Pen.DASHED)

    def note(self, words: str, centre: Point, angle: float = 0.0) -> None:
        self.notes.append(Text(words, centre, angle))

    def show(self, mark: Mark, *keys: Handle, at: Point | None = None, wording: str = "{}") -> None:
        """`at` moves the name's middle there, level, and kept inside the frame."""
        self.dimensions.append(Dimension(mark, keys, at, wording))
