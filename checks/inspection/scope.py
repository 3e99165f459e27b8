"""What a verification is asked to judge, and how strictly."""

from dataclasses import dataclass, replace

from ...model.dimensions import Dimension
from ...model.groups import Group, groups_of_role

SURFACE = "surface"  # the name of the check on the whole surface


@dataclass(frozen=True)
class Scope:
    """The names are those of groups and of single dimensions, in lower case. `ignore` wins over `only`."""

    strict: bool = False  # finishing details fail as well
    only: frozenset[str] = frozenset()  # empty for all
    ignore: frozenset[str] = frozenset()

    @property
    def narrowed(self) -> bool:
        return bool(self.only or self.ignore)

    def covers(self, dimension: Dimension) -> bool:
        groups = dimension.groups | groups_of_role(dimension.role)
        return self._covers({dimension.name.casefold(), *(group.value for group in groups)})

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

    def _covers(self, names: set[str]) -> bool:
        return not names & self.ignore and (not self.only or bool(names & self.only))
