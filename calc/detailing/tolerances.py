"""What the shop may deliver."""

from ...params import quantities as q
from ..dimensions import Dimension, Limits
from ..lookup import band


def shop_limits(dimension: Dimension) -> Limits:
    """Its own limits, or else the general tolerance."""
    if dimension.limits:
        return dimension.limits
    row = band("general_tolerances", max(abs(dimension.nominal), 1e-9)) or {}
    either_way = float(row["length_mm"]) if dimension.quantity is q.LENGTH else 0.0
    return Limits(-either_way, either_way)
