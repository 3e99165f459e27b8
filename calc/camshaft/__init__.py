"""Private. The camshaft drive."""
