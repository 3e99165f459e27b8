"""The one list of dimensions: each has its nominal, its tolerances, and what is gauged where."""

import math
from collections.abc import Iterable
from dataclasses import dataclass

from ..params.quantities import LENGTH, Quantity
from .elements.involute import RackTip
from .elements.relief import UNRELIEVED, Relief
from .shapes import ORIGIN, OWN_FRAME, Frame, Vector, polar

SIZE_TOLERANCE = 1e-3
FORM_TOLERANCE = 1e-4


@dataclass(frozen=True)
class Touch:
    """A probe's path: to the surface that should lie at `point`, against its outward `normal`."""

    point: Vector
    normal: Vector


@dataclass(frozen=True)
class Distance:
    """Between the two touches of each pair, along the first one's normal. A point is a datum, not touched."""

    pairs: tuple[tuple[Touch, Touch | Vector], ...]
    scale: float = 1.0  # from that distance to the dimension, such as 2 from a radius


@dataclass(frozen=True)
class Diameter:
    """Twice each touch's distance from the frame's axis, so that runout shows as well as size."""

    touches: tuple[Touch, ...]
    frame: Frame = OWN_FRAME


@dataclass(frozen=True)
class Spread:
    """Between the highest and the lowest touch of one surface: its runout, roundness or flatness."""

    touches: tuple[Touch, ...]


@dataclass(frozen=True)
class BevelSetting:
    """What an inspector sets up from a bevel gear's drawing. Sizes are at the heel, angles from the axis."""

    pitch_angle: float
    face_angle: float
    root_angle: float
    form_angle: float  # where the involute begins
    pressure_angle: float  # transverse
    cone_distance: float
    face_width: float
    addendum: float
    dedendum: float
    spiral_angle: float = 0.0
    cutter_radius: float = 0.0  # 0 for straight teeth
    hand: int = 0  # 1 for right
    relief: Relief = UNRELIEVED
    profile_reach: float = 1.0  # the roll from the pitch point at which the profile crowning is as given

    @property
    def root_apex(self) -> float:
        """How far it lies past the pitch apex, along Z."""
        slope = self.pitch_angle - self.root_angle
        return (self.cone_distance * math.sin(slope) - self.dedendum * math.cos(slope)) / math.sin(self.root_angle)


@dataclass(frozen=True)
class BevelReading:
    setting: BevelSetting
    reading: str  # the name of a method of the survey


@dataclass(frozen=True)
class SpurSetting:
    """Involute teeth about Z, with mid-face at the height `middle`. They are gauged on the pitch circle."""

    pitch_radius: float
    pressure_angle: float  # transverse
    form_radius: float  # where the involute begins; outside the pitch circle for internal teeth
    face_width: float
    middle: float
    crowning: float  # per flank at the ends, along the pitch circle; it grows with the square from mid-face
    pin_diameter: float
    twist: float = 0.0  # about Z, for each millimetre along it
    count: int = 0  # of the whole gear, where a part may have only some
    span: tuple[int, float] = (0, 0.0)  # teeth, and the size over them
    ball_circle: float = 0.0  # where to put a ball down, if not on the pitch circle
    rack: RackTip | None = None
    relief: Relief = UNRELIEVED
    relief_rolls: tuple[float, float, float] = (0, 1, 1)  # of the pitch point, and from there to its two reaches


@dataclass(frozen=True)
class SpurReading:
    setting: SpurSetting
    reading: str


Gauge = Distance | Diameter | Spread | BevelReading | SpurReading


@dataclass(frozen=True)
class Limits:
    """What the shop may deliver, as deviations from nominal."""

    lower: float
    upper: float
    fit: str = ""


@dataclass(frozen=True)
class Dimension:
    name: str
    nominal: float
    gauge: Gauge
    limits: Limits | None = None
    quantity: Quantity = LENGTH
    tolerance: float = SIZE_TOLERANCE  # of the model, either way
    pitch: float = 0.0  # of a thread, which is modelled as a cylinder of its nominal size
    remark: str = ""  # follows the size on a drawing
    legend: str = ""  # puts it in the drawing's table, under these words


@dataclass(frozen=True)
class BevelMesh:
    """Two bevel gears of an assembly, by their instance names. Its checks' ids start with `prefix`."""

    prefix: str
    names: tuple[str, str]
    teeth: tuple[int, int]
    settings: tuple[BevelSetting, BevelSetting]
    shaft_angle: float
    backlash: float
    conjugate: bool = False  # no relief, and always a pair of teeth in contact


@dataclass(frozen=True)
class SpurMesh:
    """Two gears on parallel axes, each made of these instances. Its checks' ids start with `prefix`."""

    prefix: str
    names: tuple[tuple[str, ...], tuple[str, ...]]
    settings: tuple[SpurSetting, SpurSetting]
    centre_distance: float
    backlash: float
    conjugate: bool = False
    pitches: int = 1  # that it rolls through


@dataclass(frozen=True)
class Closure:
    """These instances close to one ring of teeth, and each of those bolts passes through two of them."""

    segments: tuple[str, ...]
    setting: SpurSetting
    bolts: tuple[str, ...]
    bolt_diameter: float


@dataclass(frozen=True)
class Tilt:
    """A hub, tilted about its own origin, clears its sleeve at one angle and touches it at a greater one."""

    hub: str
    sleeve: str
    clear_angle: float
    touch_angle: float


@dataclass(frozen=True)
class SlideOn:
    """Every copy of a bored part on this shaft reaches its seat from one end: the +Z end for 1, the other for -1."""

    id: str
    part: str
    shaft: str
    end: int


@dataclass(frozen=True)
class Hinge:
    """Instances that share an axis, each with the diameter of its pin or hole there. The first has only one such."""

    members: tuple[tuple[str, float], ...]


@dataclass(frozen=True)
class Swing:
    """The angle from +Y to the line between two hinges, at each position of a sweep. Its check has this id."""

    id: str
    start: Hinge
    end: Hinge
    angles: tuple[float, ...]


@dataclass(frozen=True)
class Sweep:
    """A mechanism whose hinges lie along Z, placed at each of these input angles. At 0 it stands as in the file."""

    inputs: tuple[float, ...]
    groups: tuple[frozenset[str], ...]  # instances that move as one
    running: frozenset[frozenset[str]]  # pairs of parts that bear on each other
    hinges: tuple[Hinge, ...]
    swings: tuple[Swing, ...]
    clearance: float  # that all other pairs keep
    stops: tuple[str, str, float]  # the part that swings, the stop, and the gap between them at either end


AssemblyGauge = BevelMesh | SpurMesh | Closure | Tilt | SlideOn | Sweep

# Clear of keyways at 0 and 120 degrees, and of a set screw at 270.
CLEAR_ANGLES = tuple(math.radians(angle) for angle in (60, 180, 212, 322))


def diameter(
    name: str,
    size: float,
    heights: Iterable[float],
    *,
    inside: bool = False,
    limits: Limits | None = None,
    angles: Iterable[float] = CLEAR_ANGLES,
    pitch: float = 0.0,
) -> Dimension:
    """A diameter about Z."""
    heights = tuple(heights)
    touches = (Touch(polar(size / 2, at, z), polar(-1 if inside else 1, at)) for at in angles for z in heights)
    return Dimension(name, size, Diameter(tuple(touches)), limits, pitch=pitch)


def face_touches(radius: float, z: float, facing: int, angles: Iterable[float] = CLEAR_ANGLES) -> list[Touch]:
    """On a face square to Z, which looks up for +1 and down for -1."""
    return [Touch(polar(radius, angle, z), (0, 0, facing)) for angle in angles]


def height(name: str, touches: list[Touch], others: list[Touch] | None = None) -> Dimension:
    """Along Z, between two faces or from the origin."""
    ends = others or [ORIGIN] * len(touches)
    size = abs(touches[0].point[2] - (others[0].point[2] if others else 0))
    return Dimension(name, size, Distance(tuple(zip(touches, ends, strict=True))))


def span(name: str, one: Vector, other: Vector, *, inside: bool = False, limits: Limits | None = None) -> Dimension:
    """Between two parallel faces, along the line through these points on them."""
    size = math.dist(one, other)
    x, y, z = ((a - b) / size * (-1 if inside else 1) for a, b in zip(one, other, strict=True))
    return Dimension(name, size, Distance(((Touch(one, (x, y, z)), Touch(other, (-x, -y, -z))),)), limits)


def between(start: float, end: float, shares: Iterable[float] = (0.1, 0.5, 0.9)) -> list[float]:
    return [start + share * (end - start) for share in shares]
