"""Private. Bevel reducers."""
