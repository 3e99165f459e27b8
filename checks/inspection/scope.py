"""What a verification is asked to judge, and how strictly."""

import difflib
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, replace

from ...calc.sheet.results import Finding
from ...model.dimensions import Dimension
from ...model.groups import Group, groups_of_role
from ...params.errors import Fault, InputError

SURFACE = "surface"  # the name of the check on the whole surface
Names = str | Iterable[str] | None
_MOST_LISTED = 40


@dataclass(frozen=True)
class Scope:
    """The names are those of groups, of features and of single dimensions, in lower case. `ignore` wins over `only`."""

    strict: bool = False  # finishing details fail as well
    only: frozenset[str] = frozenset()  # empty for all
    ignore: frozenset[str] = frozenset()

    @property
    def narrowed(self) -> bool:
        return bool(self.only or self.ignore)

    def covers(self, dimension: Dimension) -> bool:
        return self._covers(_names_of(dimension))

    def covers_groups(self, *groups: Group) -> bool:
        """Whether it covers something that is in all of these groups, such as a feature."""
        return self._covers({group.value for group in groups})

    @property
    def covers_teeth(self) -> bool:
        return self.covers_groups(Group.TEETH)

    @property
    def of_surface(self) -> "Scope | None":
        """What the check on the whole surface takes in, or None if that check is left out."""
        if SURFACE in self.ignore:
            return None
        return replace(self, only=frozenset()) if SURFACE in self.only else self

    def covers_finding(self, finding: Finding) -> bool:
        """A name may begin with its part's, as an id does. A check of the whole file is never left out here."""
        if finding.dimension is None:
            return True
        return self._covers(_with_part(_part_of(finding, finding.dimension), _names_of(finding.dimension)))

    def of_part(self, part: str) -> "Scope":
        """For a file of one part, where the part's name before a name says nothing more."""
        prefix = f"{part.casefold()}."
        only = frozenset(name.removeprefix(prefix) for name in self.only)
        return replace(self, only=only, ignore=frozenset(name.removeprefix(prefix) for name in self.ignore))

    def _covers(self, names: set[str]) -> bool:
        return not names & self.ignore and (not self.only or bool(names & self.only))


def scope_of(strict: bool, only: Names, ignore: Names) -> Scope:
    """Each name may be several, with commas between them."""
    return Scope(strict, _split("only", only), _split("ignore", ignore))


def _split(option: str, typed: Names) -> frozenset[str]:
    texts = [typed] if isinstance(typed, str) else list(typed or ())
    if not all(isinstance(text, str) for text in texts):
        raise InputError([Fault(option, 'it takes names. Give text, such as "teeth,bore"')])
    names = frozenset(name for text in texts for piece in text.split(",") if (name := piece.strip().casefold()))
    if texts and not names:
        raise InputError([Fault(option, "it names nothing. Give a name such as teeth, or leave it out")])
    return names


def refuse_unknown_names(scope: Scope, parts: Mapping[str, Sequence[Dimension]], has_surface: bool) -> None:
    """`parts` are the dimensions that could be judged, by their part's name."""
    known = {SURFACE} if has_surface else set()
    # A model may have holes of the user's own, where the design has none.
    ignored = scope.ignore - {Group.HOLES.value} if has_surface else scope.ignore
    for part, dimensions in parts.items():
        for dimension in dimensions:
            names = _names_of(dimension)
            known |= names if has_surface else _with_part(part, names)
    faults = []
    for option, names in (("only", scope.only), ("ignore", ignored)):
        for name in sorted(names - known):
            near = difflib.get_close_matches(name, sorted(known), 1)
            guess = f'Did you mean "{near[0]}"? ' if near else ""
            problem = f"nothing on {' or '.join(parts)} has this name. {guess}{_choices(parts, has_surface)}"
            faults.append(Fault(option, problem, f'"{name}"'))
    if faults:
        raise InputError(faults)


def dimensions_by_part(findings: Iterable[Finding]) -> dict[str, list[Dimension]]:
    parts: dict[str, list[Dimension]] = {}
    for finding in findings:
        if finding.dimension:
            parts.setdefault(_part_of(finding, finding.dimension), []).append(finding.dimension)
    return parts


def _choices(parts: Mapping[str, Sequence[Dimension]], has_surface: bool) -> str:
    dimensions = [dimension for of_part in parts.values() for dimension in of_part]
    present = {group for dimension in dimensions for group in _groups_of(dimension)}
    names = [group.value for group in Group if group in present]
    if has_surface:
        names.append(SURFACE)
    names = list(dict.fromkeys([*names, *(dimension.owner for dimension in dimensions if dimension.owner)]))
    return f"Use one of {', '.join(names[:_MOST_LISTED])}, or a dimension's id, such as {dimensions[-1].name}"


def _groups_of(dimension: Dimension) -> frozenset[Group]:
    return dimension.groups | groups_of_role(dimension.role)


def _names_of(dimension: Dimension) -> set[str]:
    names = {dimension.name, dimension.owner, *(group.value for group in _groups_of(dimension))}
    return {name.casefold() for name in names if name}


def _with_part(part: str, names: set[str]) -> set[str]:
    part = part.casefold()
    return {part, *names, *(f"{part}.{name}" for name in names)}


def _part_of(finding: Finding, dimension: Dimension) -> str:
    return finding.id.removesuffix(f".{dimension.name}")
