"""Constants of nature and of steel."""

GRAVITY = 9.80665  # N a kg
POISSON = 0.3
EXPANSION = 12e-6  # for each kelvin
YOUNGS_MODULUS, SHEAR_MODULUS = 210_000.0, 81_000.0
