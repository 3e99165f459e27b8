"""Private. Spur and helical pairs."""
