"""The materials that no key chooses. Densities are in kg/mm³, and strengths in MPa."""

STEEL_DENSITY = 7.85e-6
PLAIN_STEEL = "C45"
TEMPERED_STEEL = "C45, quenched and tempered"
PLATE_STEEL = "S355"
PLATE_YIELD = 295.0  # up to 150 mm thick, from memory
BRONZE_ALLOY = "CuSn12"
BRONZE_DENSITY = 8.8e-6
CAST_IRON = "EN-GJL-250"
CAST_IRON_DENSITY = 7.2e-6
UNSPECIFIED = "not specified"  # of gears that were given no material
