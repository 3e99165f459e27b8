"""The whole train: stub, reducer, coupling, intermediate shaft, coupling, reducer, stub."""

import math
from dataclasses import dataclass, replace

from ...params import quantities as q
from ...params.bevel_reducer import SHAFTS
from ...params.camshaft_drive import COUPLINGS, REDUCERS
from ...params.errors import InputError
from ..bevel.proportions import GEARS
from ..coupling.coupling import Coupling, design_coupling
from ..coupling.members import HUBS
from ..dimensions import Limits
from ..duty import Duty
from ..elements.diameters import preferred_diameter
from ..elements.fits import limits, record_fit
from ..elements.keys import diameter_with_keys, key_load
from ..kit import FIXED, STEEL_DENSITY, Kit
from ..reducer.reducer import Reducer, Service, design_reducer, end_diameter
from ..results import Machine
from ..rounding import round_up
from ..shaft.beam import GRAVITY, PointLoad
from ..shaft.line_shaft import LineDuty, design_line_shaft, least_around, least_length
from ..shaft.rating import Rating
from ..shaft.steps import Step, SteppedShaft, choose_shaft_steel
from ..shapes import OWN_FRAME, at_height
from ..sheet import OWN_RULE, Sheet, for_each
from .ratios import Stage, choose_stages
from .stub import design_stub

STUBS = ("crankshaft_stub", "camshaft_stub")
_LEAST_END = 20.0  # half the bore that the smallest coupling takes
_END_SIZES_TRIED = 12


@dataclass(frozen=True)
class Side:
    """A reducer with its coupling. Hub a sits on the reducer's shaft."""

    reducer: Reducer
    coupling: Coupling
    inner: int  # which gear is on the intermediate shaft's line

    @property
    def reach(self) -> float:
        """From the pitch apex to the intermediate shaft's end."""
        return self.reducer.spindles[self.inner].reach + self.coupling.size.gap

    @property
    def shaft_end(self) -> Step:
        return _end_in(self.coupling, 1, None)


@dataclass(frozen=True)
class Drive:
    sides: tuple[Side, Side]
    shaft: SteppedShaft
    rating: Rating
    kit: Kit  # the intermediate shaft and its keys
    centre_distance: float
    same_direction: bool


class _TooShort(Exception):
    def __init__(self, least: float) -> None:
        self.least = least


def calculate_camshaft_drive(sheet: Sheet) -> Machine:
    stages, duties = choose_stages(sheet)
    distance = sheet.take("engine.centre_distance")
    try:
        drive = _smallest_that_passes(sheet, stages, duties, distance)
    except _TooShort as short:
        least = _least_distance(sheet, stages, duties, short.least)
        sheet.refuse(
            "engine.centre_distance",
            f"the reducers, couplings and shaft do not fit. The least that fits is {least:g} mm",
        )
    _record_timing(sheet.at("timing"), drive, float(stages[0].ratio), float(stages[0].ratio * stages[1].ratio))
    crank, cam = drive.sides
    kits = crank.reducer.kit, crank.coupling.kit, drive.kit, cam.coupling.kit, cam.reducer.kit
    gauges = tuple(gauge for side in drive.sides for gauge in (*side.reducer.gauges, *side.coupling.gauges))
    return Machine(tuple(part for kit in kits for part in kit.parts), gauges, drive)


def _least_distance(sheet: Sheet, stages: list[Stage], duties: tuple[Duty, Duty], distance: float) -> float:
    """A longer shaft weighs more, and may need larger parts in turn."""
    while True:
        try:
            _smallest_that_passes(sheet.trial(), stages, duties, distance)
        except _TooShort as short:
            distance = short.least
        else:
            return distance


def _smallest_that_passes(sheet: Sheet, stages: list[Stage], duties: tuple[Duty, Duty], distance: float) -> Drive:
    """A long, fast shaft may need thicker ends than its torque does."""
    own, inner = sheet.at("intermediate_shaft"), sheet.at(REDUCERS[0]).trial()
    usual = diameter_with_keys(key_load(inner, duties[0].output_torque), inner.take("allowed.shaft_shear"))
    size = own.given("end_diameter") or preferred_diameter(
        max(usual, _LEAST_END, least_around(own.given("bore") or 0), distance / 150)
    )
    tries = []
    for _ in range(1 if own.given("end_diameter") else _END_SIZES_TRIED):
        trial = sheet.trial()
        try:
            drive = _work_out(trial, stages, duties, distance, size)
        except (_TooShort, InputError):
            if not tries:
                raise
            break
        tries.append((sum(not check.ok for check in trial.checks if check.id.startswith(own.prefix)), trial, drive))
        if not tries[-1][0]:
            break
        size = preferred_diameter(1.1 * size)
    _, trial, drive = min(tries, key=lambda one: one[0])
    sheet.keep(trial)
    return drive


def _end_in(coupling: Coupling, hub: int, fit: Limits | None) -> Step:
    bore = coupling.bores[hub]
    return Step("end", bore, coupling.size.hub_length, "keyed", fit or limits(bore, "m6"), coupling.joints[hub])


def _work_out(sheet: Sheet, stages: list[Stage], duties: tuple[Duty, Duty], distance: float, end: float) -> Drive:
    own, torque, speed = sheet.at("intermediate_shaft"), duties[0].output_torque, duties[0].output_speed
    end = own.citing(OWN_RULE).choose(
        "end_diameter", end, "from the torque and the length, up to a preferred size that passes"
    )
    same = sheet.take("engine.camshaft_direction") == "same"
    # The shaft's true weight is known only once the reducers are: this is a bar of 1.5 end diameters from apex to apex.
    weight = GRAVITY * STEEL_DENSITY * math.pi / 4 * (1.5 * end) ** 2 * distance
    crank, cam = for_each(
        (0, 1), lambda index: _design_side(sheet, index, stages[index], duties[index], end, weight, same)
    )
    ends = replace(crank.shaft_end, name="end_a"), replace(cam.shaft_end, name="end_b")
    length = q.without_noise(distance - crank.reach - cam.reach)
    if length < least_length(ends):
        raise _TooShort(round_up(distance - length + least_length(ends)))
    own.citing(OWN_RULE).put("length", length, q.LENGTH, "what the centre distance leaves between the couplings")
    masses = (
        PointLoad(ends[0].length / 2, mass=crank.coupling.mass / 2),
        PointLoad(length - ends[1].length / 2, mass=cam.coupling.mass / 2),
    )
    duty = LineDuty(torque, speed, sheet.take("duty.peak_factor"), sheet.take("duty.torque_variation"), masses)
    shaft, rating = design_line_shaft(own, own, ends, length, choose_shaft_steel(own), duty)
    kit = Kit(sheet.prefix)
    kit.add(shaft.part("intermediate_shaft"), FIXED, OWN_FRAME)
    shaft.add_keys(kit, FIXED, OWN_FRAME)
    return Drive((crank, cam), shaft, rating, kit, distance, same)


def _design_side(sheet: Sheet, index: int, stage: Stage, duty: Duty, end: float, weight: float, same: bool) -> Side:
    """`index` is 0 at the crankshaft and 1 at the camshaft."""
    reducer, inner = sheet.at(REDUCERS[index]), stage.driver if index else 1 - stage.driver
    for gear, count in zip(GEARS, stage.teeth, strict=True):
        reducer = reducer.supplying(f"{gear}.teeth", count, "so that both reducers together keep the camshaft's time")
    torques = (duty.input_torque, duty.output_torque)[:: 1 if stage.driver == 0 else -1]
    diameters, fits = [], []
    for gear, name in enumerate(SHAFTS):
        own = reducer.at(name)
        diameters.append(end_diameter(reducer, own, torques[gear], _LEAST_END))
        fits.append(record_fit(own, "end_diameter", diameters[-1], "end_fit", own.take("end_fit"), hole=False))
    coupled, bores = sheet.at(COUPLINGS[index]), (diameters[inner], end)
    for hub, bore, formula in zip(
        HUBS, bores, ("the reducer's shaft end", "the intermediate shaft's end"), strict=True
    ):
        coupled.put(f"{hub}.bore", bore, q.LENGTH, formula)
    coupling = design_coupling(coupled, torques[inner], duty.input_speed if index else duty.output_speed, bores)
    stub, outer_end = design_stub(
        sheet.at(STUBS[index]), reducer, diameters[1 - inner], torques[1 - inner], fits[1 - inner]
    )
    ends = (_end_in(coupling, 0, fits[inner]), outer_end)[:: 1 if inner == 0 else -1]
    end_loads = (weight / 2 + GRAVITY * coupling.mass, 0.0)[:: 1 if inner == 0 else -1]
    service = Service(
        duty, sheet.take("duty.peak_factor"), sheet.take("duty.torque_variation"), (end_loads[0], end_loads[1])
    )
    # Both housings stand on their feet, so the side on which a stub lies sets the housing's hand.
    up = (1 if inner else -1) * (-1 if index and not same else 1)
    built = design_reducer(reducer, service, ends, up)
    built.kit.add(stub, GEARS[1 - inner], at_height(-built.spindles[1 - inner].reach), foreign=True)
    return Side(built, coupling, inner)


def _record_timing(sheet: Sheet, drive: Drive, crank_ratio: float, total: float) -> None:
    """In crank degrees: an angle on a slower shaft counts by the ratio to the crankshaft."""
    sheet, play, wind_up = sheet.citing("kinematics of the train"), 0.0, drive.rating.wind_up * crank_ratio
    for side, outer_ratio in zip(drive.sides, (1, total), strict=True):
        pair, spindles = side.reducer.pair, side.reducer.spindles
        play += (
            2 * pair.proportions.backlash / pair.cones[side.inner].pitch_diameter + side.coupling.play
        ) * crank_ratio
        wind_up += (
            spindles[side.inner].rating.wind_up * crank_ratio + spindles[1 - side.inner].rating.wind_up * outer_ratio
        )
    sheet.put(
        "backlash",
        play,
        q.ANGLE,
        "Σ j / r of two gear meshes and four coupling meshes, times each one's ratio to the crank",
    )
    sheet.put(
        "wind_up", wind_up, q.ANGLE, "Σ T l / (G I_p) of five shafts at the nominal torque, times each one's ratio"
    )
    error = sheet.put("error", play + wind_up, q.ANGLE, "backlash + wind-up: from the far flanks at rest to full load")
    if sheet.given("allowed_error") is not None:
        sheet.check("error", error, q.ANGLE, upper=sheet.take("allowed_error"))
