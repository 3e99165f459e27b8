"""Finishing details: the chamfers and fillets that pitchcone chose, and that no calculation relies on."""

import math
from collections.abc import Sequence
from dataclasses import replace

from .dimensions import Dimension
from .shapes import Corner, Leeway

# An edge stays a detail up to so many times its usual size, or so many mm over it.
_MOST_TIMES = 3
_MOST_MORE = 1.0


def largest_detail(corner: Corner) -> float:
    """The size in mm up to which its chamfer or fillet is still a finishing detail."""
    size = corner.chamfer or corner.fillet
    return size if corner.leeway is Leeway.SHARPER else max(_MOST_TIMES * size, size + _MOST_MORE)


def as_edge(dimension: Dimension, corners: Sequence[Corner]) -> Dimension:
    """The dimension of these corners' chamfers or fillets. It is a finishing detail only if they all are."""
    if not all(corner.is_finishing for corner in corners):
        return dimension
    return replace(dimension, finishing=True, harmless=(-math.inf, min(map(largest_detail, corners))))
