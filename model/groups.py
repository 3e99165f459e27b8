"""The groups into which a part's dimensions fall, by the names that `verify --only` and `--ignore` take."""

from enum import Enum

from .roles import Role


class Group(Enum):
    TEETH = "teeth"
    BORE = "bore"
    KEYWAY = "keyway"
    HUB = "hub"  # of a gear, or its stub shaft
    HOLES = "holes"
    SET_SCREW = "set_screw"
    GROOVE = "groove"
    BODY = "body"  # all that is in none of those above
    CHAMFERS = "chamfers"  # these two cut across the others: a bore's chamfer is also of the bore
    FILLETS = "fillets"


_OF_A_ROLE = {Role.CHAMFER: Group.CHAMFERS, Role.FILLET: Group.FILLETS}


def groups_of_role(role: Role) -> frozenset[Group]:
    return frozenset({_OF_A_ROLE[role]}) if role in _OF_A_ROLE else frozenset()
