"""Constants of nature and of steel."""

GRAVITY = 9.80665  # N a kg
YOUNGS_MODULUS, SHEAR_MODULUS = 210_000.0, 81_000.0
