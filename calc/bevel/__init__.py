"""Private. Straight bevel pairs."""
