"""STEP files with names and colours. The same solids give the same bytes."""

import io
import itertools
import re
from collections.abc import Iterable, Mapping
from pathlib import Path
from typing import Any

import cadquery as cq
from OCP.IFSelect import IFSelect_RetDone
from OCP.Interface import Interface_Static
from OCP.Message import Message
from OCP.Quantity import Quantity_Color, Quantity_TOC_sRGB
from OCP.STEPCAFControl import STEPCAFControl_Writer
from OCP.TCollection import TCollection_ExtendedString
from OCP.TDataStd import TDataStd_Name
from OCP.TDocStd import TDocStd_Document
from OCP.XCAFDoc import XCAFDoc_ColorSurf, XCAFDoc_DocumentTool

from ..assemblies.model import location
from ..assemblies.placement import Colour, Instance
from ..params.errors import BuildError


def silence_kernel() -> None:
    """It prints its statistics to stdout, which is for results."""
    Message.DefaultMessenger_s().ChangePrinters().Clear()


def new_document() -> tuple[Any, Any]:
    """A document in millimetres, and its tool for shapes."""
    silence_kernel()
    document = TDocStd_Document(TCollection_ExtendedString("BinXCAF"))
    XCAFDoc_DocumentTool.SetLengthUnit_s(document, 0.001)
    return document, XCAFDoc_DocumentTool.ShapeTool_s(document.Main())


def write_part(path: Path, name: str, solid: cq.Shape, colour: Colour, description: str) -> None:
    document, shapes = new_document()
    _add_part(document, shapes, name, solid, colour)
    _write(document, path, description)


def write_assembly(
    path: Path, name: str, solids: Mapping[str, cq.Shape], instances: Iterable[Instance], description: str
) -> None:
    document, shapes = new_document()
    top, labels = _named(shapes.NewShape(), name), {}
    for one in instances:
        if one.part not in labels:
            labels[one.part] = _add_part(document, shapes, one.part, solids[one.part], one.colour)
        _named(shapes.AddComponent(top, labels[one.part], location(one.pose).wrapped), one.name)
    shapes.UpdateAssemblies()
    _write(document, path, description)


def _named(label: Any, name: str) -> Any:
    TDataStd_Name.Set_s(label, TCollection_ExtendedString(name))
    return label


def _add_part(document: Any, shapes: Any, name: str, solid: cq.Shape, colour: Colour) -> Any:
    label = _named(shapes.AddShape(solid.wrapped, False), name)
    colours = XCAFDoc_DocumentTool.ColorTool_s(document.Main())
    colours.SetColor(label, Quantity_Color(*colour, Quantity_TOC_sRGB), XCAFDoc_ColorSurf)
    return label


def _write(document: Any, path: Path, description: str) -> None:
    writer = STEPCAFControl_Writer()
    # These settings are the process's, and other code may have changed them.
    Interface_Static.SetCVal_s("write.step.unit", "MM")
    Interface_Static.SetIVal_s("write.surfacecurve.mode", 1)
    Interface_Static.SetIVal_s("write.precision.mode", 0)
    # Through memory, because the kernel's own file output fails without a word.
    stream = io.BytesIO()
    if not writer.Transfer(document) or writer.WriteStream(stream) != IFSelect_RetDone:
        raise BuildError(f"the kernel could not write {path.name}")
    data = stream.getvalue().decode("ascii")
    counter = itertools.count(1)
    # The kernel numbers these through the life of the process, and breaks lines by their length.
    body = re.sub(
        r"(NEXT_ASSEMBLY_USAGE_OCCURRENCE\()\s*'\d+'([^;]*)",
        lambda found: f"{found[1]}'{next(counter)}'{''.join(found[2].split())}",
        data[data.index("FILE_SCHEMA") :],
    )
    header = (
        f"ISO-10303-21;\nHEADER;\nFILE_DESCRIPTION(({step_string(description)}),'2;1');\n"
        f"FILE_NAME({step_string(path.name)},'2000-01-01T00:00:00',(''),(''),'Open CASCADE','pitchcone','');\n"
    )
    path.write_bytes((header + body).encode("ascii"))


def step_string(text: str) -> str:
    """ISO 10303-21 text: quotes and backslashes doubled, anything past ASCII as hexadecimal."""

    def encoded(character: str) -> str:
        if " " <= character <= "~":
            return character * (2 if character in "'\\" else 1)
        code = ord(character)
        return f"\\X2\\{code:04X}\\X0\\" if code <= 0xFFFF else f"\\X4\\{code:08X}\\X0\\"

    return f"'{''.join(map(encoded, text))}'"
