"""How far the camshaft lags, as an angle of the crankshaft: an angle on a slower shaft counts by the ratio to it."""

from collections.abc import Sequence

from ...params import quantities as q
from ...params.camshaft_drive import COUPLINGS, REDUCERS, CamshaftDrive, Timing
from ..sheet import Sheet
from ..sheet.results import Operand
from .ratios import Stage
from .side import DriveSide

_SIDE_LETTERS = "ab"  # in the symbols of the crankshaft's side and the camshaft's
_MENDS = (
    *(reducer.teeth.backlash for reducer in REDUCERS),
    *(coupling.teeth.backlash for coupling in COUPLINGS),
    CamshaftDrive.intermediate_shaft.diameter,
)


def record_timing(drive: Sheet, stages: Sequence[Stage], sides: Sequence[DriveSide], shaft_wind_up: float) -> None:
    """`shaft_wind_up` is the intermediate shaft's, in rad."""
    sheet = drive.at(CamshaftDrive.timing).citing("kinematics of the train")
    crank, cam = (stage.gearing.ratio for stage in stages)
    play = _record_play(sheet, sides, float(crank))
    wind_up = _record_wind_up(sheet, sides, shaft_wind_up, float(crank), float(crank * cam))
    formula = "φ_j + φ_T: from the far flanks at rest to full load"
    error = sheet.put("error", play + wind_up, q.ANGLE, formula, φ_j=(play, q.ANGLE), φ_T=(wind_up, q.ANGLE))
    if sheet.given(Timing.allowed_error) is not None:
        allowed = sheet.take(Timing.allowed_error)
        fails = "The camshaft lags {gap} more than it may"
        sheet.check("error", error, q.ANGLE, upper=allowed, mended_by=map(drive.whole, _MENDS), fails=fails)


def _record_play(sheet: Sheet, sides: Sequence[DriveSide], to_intermediate: float) -> float:
    play = 0.0
    operands: dict[str, Operand] = {"u_mid": to_intermediate}
    for letter, side in zip(_SIDE_LETTERS, sides, strict=True):
        backlash = side.reducer.pair.proportions.backlash
        diameter = side.reducer.pair.cones[side.inner].pitch_diameter
        play += (2 * backlash / diameter + side.coupling.play) * to_intermediate
        operands[f"j_{letter}"] = backlash, q.LENGTH
        operands[f"d_{letter}"] = diameter, q.LENGTH
        operands[f"ψ_{letter}"] = side.coupling.play, q.SMALL_ANGLE
    formula = "φ_j = u_mid (2 j_a / d_a + ψ_a + 2 j_b / d_b + ψ_b) · 180° / π: the play of both pairs and couplings"
    return sheet.put("backlash", play, q.ANGLE, formula, **operands)


def _record_wind_up(
    sheet: Sheet, sides: Sequence[DriveSide], shaft_wind_up: float, to_intermediate: float, to_camshaft: float
) -> float:
    wind_up = shaft_wind_up * to_intermediate
    operands: dict[str, Operand] = {"u_mid": to_intermediate, "u_all": to_camshaft, "φ_mid": (shaft_wind_up, q.ANGLE)}
    for letter, side, to_outer in zip(_SIDE_LETTERS, sides, (1, to_camshaft), strict=True):
        inner = side.reducer.spindles[side.inner].rating.wind_up
        outer = side.reducer.spindles[1 - side.inner].rating.wind_up
        wind_up += inner * to_intermediate + outer * to_outer
        operands[f"φ_{letter}i"] = inner, q.ANGLE
        operands[f"φ_{letter}o"] = outer, q.ANGLE
    formula = "φ_T = φ_ao + u_mid (φ_ai + φ_mid + φ_bi) + u_all φ_bo: five shafts' twist at the nominal torque"
    return sheet.put("wind_up", wind_up, q.ANGLE, formula, **operands)
