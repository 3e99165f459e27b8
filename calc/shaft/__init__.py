"""Private. Stepped shafts."""
