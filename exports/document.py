"""The kernel's documents, through which STEP files are written and read."""

# OCP ships no types.
# pyright: reportAttributeAccessIssue=false

from typing import Any

from OCP.Message import Message
from OCP.TCollection import TCollection_ExtendedString
from OCP.TDocStd import TDocStd_Document
from OCP.XCAFDoc import XCAFDoc_DocumentTool


def new_document() -> tuple[Any, Any]:
    """A document in millimetres, and its tool for shapes."""
    # The kernel would print its statistics to stdout, which is for results.
    Message.DefaultMessenger_s().ChangePrinters().Clear()
    document = TDocStd_Document(TCollection_ExtendedString("BinXCAF"))
    XCAFDoc_DocumentTool.SetLengthUnit_s(document, 0.001)
    return document, XCAFDoc_DocumentTool.ShapeTool_s(document.Main())
