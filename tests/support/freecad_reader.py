"""Runs inside `freecadcmd`: imports the file STEP_FILE, and writes what FreeCAD made of it to FOUND_FILE as JSON."""

import json
import os
from pathlib import Path

import FreeCAD
import Import
import Part

# Left to itself, FreeCAD names a copy by counting up its part's last digits: bearing_32228, bearing_32229.
settings = FreeCAD.ParamGet("User parameter:BaseApp/Preferences/Mod/Import")
settings.SetBool("UseBaseName", False)
settings.SetBool("ReduceObjects", False)
document = FreeCAD.newDocument("drive")
# Without a window, FreeCAD 0.20 crashes as it merges any assembly, even one of two cubes.
Import.insert(os.environ["STEP_FILE"], document.Name, merge=False, useLinkGroup=True)
document.recompute()
(top,) = (one for one in document.Objects if one.TypeId == "App::LinkGroup")
shapes = [(one.Label, Part.getShape(one)) for one in top.ElementList]
found = {
    "name": top.Label,
    "invalid": [one.Label for one in document.Objects if one.TypeId == "Part::Feature" and not one.Shape.isValid()],
    "members": [{"name": name, "solids": len(shape.Solids), "volume": shape.Volume} for name, shape in shapes],
}
Path(os.environ["FOUND_FILE"]).write_text(json.dumps(found))
