"""Private. Places parts, and moves them for a given input angle."""
