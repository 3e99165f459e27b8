"""Holds all of a file's surface against all of the part's description, and names what differs."""
