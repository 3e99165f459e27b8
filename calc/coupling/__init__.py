"""Private. Gear couplings."""
