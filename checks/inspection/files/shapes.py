"""Turns CadQuery objects into bodies."""

import cadquery as cq

CadObject = cq.Shape | cq.Workplane | cq.Assembly
