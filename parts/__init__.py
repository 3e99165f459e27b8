"""Private. One solid from one calc result. Nothing here decides a dimension."""
