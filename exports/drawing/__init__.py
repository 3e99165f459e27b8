"""Part and assembly drawings, as PDF and DXF."""
