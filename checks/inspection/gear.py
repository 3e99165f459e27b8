"""Reads the sizes of a specimen's teeth, with the build's own surveys, from fitted flanks."""

import math
from abc import ABC, abstractmethod
from collections.abc import Callable
from functools import cache, cached_property
from typing import Any, ClassVar, Generic, TypeVar

import numpy as np

from ...model.gauges import Touch
from ...model.shapes import Array
from ...model.tooth_gauges import ToothSetting
from ..probe import Probe
from ..teeth import ToothSurvey
from .estimates import DRAWS, Absent, Unmeasured, shakes
from .flank_fits import Flank, FlankFits
from .matching import Matched
from .probing import FittedProbe
from .reference import Reference

Setting = TypeVar("Setting", bound=ToothSetting)

_OF_ALL_TEETH = ("pitch_error", "tooth_runout")
_ON_THE_PITCH_CIRCLE = ("tooth_thickness", "chordal_thickness", "flank_form", "root_form", "profile_deviation")
_RELIEFS = ("crowning", "profile_crowning", "tip_relief")
_LEAST_ON_FILLETS = 20  # points


class _OneDraw:
    """The probe that a survey expects, for one draw of the estimates."""

    vertices = np.empty((0, 3))

    def __init__(self, height: Callable[[Touch], Array], draw: int) -> None:
        self._height = height
        self._draw = draw

    def touch(self, touch: Touch, _reach: float) -> Array:
        return np.add(touch.point, self._height(touch)[self._draw] * np.array(touch.normal))


class GearReader(ABC, Generic[Setting]):
    """Each reading is a row of estimates. `phase`, `hand` and `scale` are what the placing took out.

    A size is read by the method of its name, which a family's subclass may add, or else by the family's survey.
    """

    gauged_at: ClassVar[str]  # where on the face the thickness is taken, for the report
    ends: ClassVar[tuple[str, str]]  # the names of the face's ends, at v = -1 and v = 1

    def __init__(
        self, setting: Setting, reference: Reference, fits: FlankFits, probe: FittedProbe, matched: Matched, whole: bool
    ) -> None:
        self._reference = reference
        self.fits = fits
        self._matched = matched
        self._whole = whole
        self._toothing = fits.toothing
        self._setting = setting
        self._height = cache(probe.height)
        self.phase = 0.0
        self.hand = 1
        self.scale = 1.0

    @abstractmethod
    def normal_pressure_angle(self) -> Array:
        """Estimates in rad, of the involute that fits the flanks best."""

    @abstractmethod
    def _survey(self, probe: Probe) -> ToothSurvey: ...

    @property
    @abstractmethod
    def _declared_hand(self) -> float: ...

    @cached_property
    def teeth(self) -> list[tuple[Flank, Flank]]:
        """Those with both flanks measured."""
        flanks = {(flank.tooth, flank.side): flank for flank in self.fits.flanks}
        return [(low, flanks[tooth, 1]) for (tooth, side), low in flanks.items() if side < 0 and (tooth, 1) in flanks]

    @property
    def complete(self) -> bool:
        return len(self.teeth) == len(self._reference.teeth)

    def angle(self, flank: Flank, proud: Array | float) -> Array:
        """The angle about Z, in rad, of a flank that stands proud by so many mm."""
        toothing = self._toothing
        nominal = toothing.centre + flank.tooth * toothing.pitch + flank.side * toothing.half_angle
        return nominal + flank.side * np.asarray(proud) / self.fits.lever

    def _surveys(self, flanks: Array) -> list[ToothSurvey]:
        """`flanks` has a row for each tooth, of two estimates."""
        surveys = []
        for draw in range(DRAWS + 1):
            probe: Any = _OneDraw(self._height, draw)
            surveys.append(self._survey(probe).with_flanks(flanks[..., draw]))
        return surveys

    @cached_property
    def _of_flanks(self) -> list[ToothSurvey]:
        if not self.teeth:
            raise Absent("no tooth has points on both its flanks")
        return self._surveys(np.array([[self.angle(flank, flank.position) for flank in pair] for pair in self.teeth]))

    def read(self, name: str) -> Array:
        """A row of estimates for each reading of the size, in mm or rad."""
        method = getattr(self, f"_{name}", None)
        if method:
            return np.reshape(method(), (-1, DRAWS + 1))
        if name in _RELIEFS:
            return self.fits.reliefs("v" if name == "crowning" else "u")[None, _RELIEFS.index(name)]
        if name in _OF_ALL_TEETH and not self.complete:
            raise Unmeasured(f"it takes both flanks of every tooth, and {len(self.teeth)} teeth have them")
        return np.transpose([survey.read(name) for survey in self._of_flanks])

    def refuse_other_size(self, name: str) -> None:
        """Teeth that were scaled to fit the design would seem right in all that is taken at its own circles."""
        if name in _ON_THE_PITCH_CIRCLE and abs(self.scale - 1) > 1e-9:
            raise Unmeasured(
                f"at {self.scale:.4g} times their size, the teeth lie too far from the design's pitch circle"
            )

    def _single_pitch_error(self) -> Array:
        """Between any two neighbours whose flanks of one side were measured."""
        flanks = {(flank.tooth, flank.side): flank for flank in self.fits.flanks}
        followers = (
            (flank, flanks.get(((tooth + 1) % self._toothing.count, side))) for (tooth, side), flank in flanks.items()
        )
        steps = [follower.position - flank.position for flank, follower in followers if follower]
        if not steps:
            raise Absent("no two neighbouring teeth have points on the same flank")
        return np.abs(steps).max(axis=0) / math.cos(self._setting.pressure_angle)

    def _teeth(self) -> Array:
        seen = len({flank.tooth for flank in self.fits.flanks})
        if not self._whole and seen < len(self._reference.teeth):
            raise Unmeasured(f"the file has points on {seen} teeth, which stand at the right pitch")
        return np.full(DRAWS + 1, seen)

    def _tooth_position(self) -> Array:
        if not self.teeth or self.teeth[0][0].tooth:
            raise Absent("the first tooth has no points on one of its flanks")
        low, high = self.teeth[0]
        turn = (high.position - low.position) / 2 / self.fits.lever + self.phase
        return np.abs(turn) * self.fits.lever / math.cos(self._setting.pressure_angle)

    def _flank_form(self) -> Array:
        return np.array([self.fits.form_error(flank) for flank in self._traced()])

    def _traced(self) -> list[Flank]:
        """Those with a profile or a lead trace, if the file has both sorts."""
        return list({id(flank): flank for way in "uv" for flank in self.fits.covering(way)}.values())

    def _profile_deviation(self) -> Array:
        return np.array([self.fits.total_deviation(flank, "u") for flank in self.fits.covering("u")])

    def _lead_deviation(self) -> Array:
        return np.array([self.fits.total_deviation(flank, "v") for flank in self.fits.covering("v")])

    def _hand(self) -> Array:
        self.fits.covering("v")
        return np.full(DRAWS + 1, self._declared_hand * self.hand)

    def _turns(self, v: float) -> Array:
        """Of each flank against the declared one, on the pitch surface, at this place of the face."""
        u = self.fits.chart.u(0.0)
        flanks = self.fits.covering("v")
        lever = self.fits.lever * self.fits.chart.basis(u, np.array(v))[0]
        return np.array([flank.side * self.fits.shape(flank, u, v) / lever for flank in flanks])

    def _root_form(self) -> Array:
        offsets = np.abs(self._matched.offsets[self._reference.of_form("fillet")[self._matched.surfaces]])
        if len(offsets) < _LEAST_ON_FILLETS:
            raise Absent("the file has no points on the root fillets")
        worst = offsets.max() if self._whole else np.percentile(offsets, 99)
        return np.abs(worst + self.fits.noise * shakes(np.random.default_rng(7)))


AnyGearReader = GearReader[Any]
