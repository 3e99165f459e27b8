"""The table of gear steels and their heat treatments."""

import difflib
import re
from dataclasses import dataclass
from functools import cache
from typing import NoReturn

from ...params.sections import Steel
from ..lookup import table
from ..sheet import Sheet
from ..sheet.offers import one_of, together

HARDEST_UNHARDENED = 350  # HB
SOFTEST_TEMPERED = 170  # HB
DEFAULT_STEEL = "18CrNiMo7-6"
_HARDEST_C45 = 190  # HB
_LIKENESS = 0.6  # of a misspelt name to the one that is suggested


@dataclass(frozen=True)
class GearSteel:
    name: str
    treatment: str
    group: str
    brinell: float
    rockwell: float | None  # only for a hardened surface
    source: str

    @property
    def is_cast(self) -> bool:
        return "cast" in self.group.split()

    def __str__(self) -> str:
        return f"{self.name}, {self.treatment}" if self.name else f"steel, {self.brinell:g} HB"


@cache
def gear_steels() -> tuple[GearSteel, ...]:
    return tuple(
        GearSteel(
            row["name"],
            row["treatment"],
            row["group"],
            float(row["hardness_HB"]),
            float(row["surface_HRC"]) if row["surface_HRC"] else None,
            f"steel table ({row['status']})",
        )
        for row in table("gear_steels")
    )


def _plain(name: str) -> str:
    """Without case or spacing, and with Latin letters for the Cyrillic ones that look the same."""
    return re.sub(r"[\s_-]", "", name.casefold()).translate(str.maketrans("сх", "cx"))


@cache
def _names() -> dict[str, str]:
    rows = table("gear_steels")
    return {_plain(name): row["name"] for row in rows for name in (row["name"], *row["other_names"].split(";")) if name}


def unhardened_steel(brinell: float) -> GearSteel:
    """A steel that has this hardness in HB without a hardened surface."""
    name = "42CrMo4" if brinell > _HARDEST_C45 else "C45"
    treatment = "quenched and tempered" if brinell >= SOFTEST_TEMPERED else "normalised"
    return next(steel for steel in gear_steels() if (steel.name, steel.treatment) == (name, treatment))


def steel_name(typed: str) -> str | None:
    """The table's name for any of a steel's names."""
    return _names().get(_plain(typed))


def choose_steel(sheet: Sheet) -> GearSteel:
    """The steel that the [material] section names; by treatment alone, the first that takes it."""
    name = sheet.given(Steel.name)
    treatment = sheet.given(Steel.treatment)
    steel = _usual_steel(treatment or "case hardened") if name is None else _named_steel(sheet, name, treatment)
    sheet = sheet.citing(steel.source)
    sheet.choose(Steel.name, steel.name, "a usual gear steel", "default")
    sheet.choose(Steel.treatment, steel.treatment, "its usual treatment", "default")
    return steel


def _usual_steel(treatment: str) -> GearSteel:
    treated = [steel for steel in gear_steels() if steel.treatment == treatment]
    return next((steel for steel in treated if steel.name == DEFAULT_STEEL), treated[0])


def _named_steel(sheet: Sheet, name: str, treatment: str | None) -> GearSteel:
    listed_name = steel_name(name) or _refuse_name(sheet, name)
    rows = [steel for steel in gear_steels() if steel.name == listed_name]
    treated = [steel for steel in rows if treatment in (None, steel.treatment)]
    if not treated:
        offer = one_of(sheet, Steel.treatment, [row.treatment for row in rows], wording="Use {}")
        sheet.refuse(Steel.treatment, f"the table does not have it for {listed_name}", offers=[offer])
    return treated[0]


def _refuse_name(sheet: Sheet, name: str) -> NoReturn:
    close = difflib.get_close_matches(_plain(name), _names(), 1, _LIKENESS)
    nearest = f" The nearest is {_names()[close[0]]}." if close else ""
    known = ", ".join(dict.fromkeys(_names().values()))
    sheet.refuse(
        Steel.name,
        f"it is not in the table of steels.{nearest} Use one of {known}. For another steel, leave the name out and "
        "give its treatment and hardness. Only steel is rated: for any other material, leave out the name and the duty",
    )


def warn_of_hardened_stand_in(sheet: Sheet, steel: GearSteel) -> None:
    """For a [material] section whose Brinell hardness was passed over for a steel with a hardened surface."""
    sheet.warn(
        "hardened-steel-assumed",
        f"{sheet.prefix}hardness, {sheet.given(Steel.hardness):g} HB, is not what is rated. The rating and the "
        f"drawings have {steel} to {steel.rockwell:g} HRC, which is far stronger than a steel that is tempered "
        "through.",
        [
            together(sheet, {Steel.name: steel.name, Steel.hardness: None}, "For that steel give {}"),
            together(sheet, {Steel.name: "34CrNiMo6"}, "For a tempered one give {}"),
        ],
    )
