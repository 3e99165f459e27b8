"""Reads the bodies in other programs' files. Each format has a file here."""
