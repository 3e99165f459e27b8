"""Tells the format of a model's file by what it holds, and unpacks it. One that is not read is refused by name."""

import codecs
import gzip
import io
import re
import zipfile
import zlib
from dataclasses import dataclass
from pathlib import Path, PurePosixPath
from typing import Literal

from .errors import InputError
from .files import refusal
from .spreadsheets import OLD_WORKBOOK_START, ZIP_START

Format = Literal["STEP", "3MF", "STL", "PLY", "OBJ", "table"]  # a table holds points or readings

LARGEST_MODEL = 500_000_000  # bytes, also once it is unpacked
WHAT_IS_READ = "STEP (also .stpZ), STL, 3MF, PLY, OBJ, points as CSV, XYZ or XLSX, or a filled-in inspection.csv"
_LARGEST_3MF = 2_000_000_000  # bytes of its XML
_LOOKED_AT = 20_000  # bytes
_STL_START = 84  # bytes before the first facet
_STL_FACET = 50
_GZIP_START = b"\x1f\x8b"
_WORKBOOK_MEMBERS = ("xl/workbook", "mimetype")
_BY_SUFFIX: dict[str, Format] = {
    ".step": "STEP",
    ".stp": "STEP",
    ".stpz": "STEP",
    ".3mf": "3MF",
    ".stl": "STL",
    ".ply": "PLY",
    ".obj": "OBJ",
}
_POINT_SUFFIXES = (".csv", ".xyz", ".asc", ".pts")

_AS_STEP = "Export the part as STEP"
_AS_MESH = "Export the part as STEP, or else as STL or 3MF"
_AS_POINTS = "Export the scan as PLY or XYZ"
_NO_MODEL = "Type its sizes in with --reading, or give a model"
_UNPACK = "Unpack it first"
# What it is, how its files start, their suffixes, and the mend.
_NOT_READ = (
    ("an IGES file", rb"[^\n]{72}S[ 0]{6}1", "igs iges", _AS_STEP),
    ("a SolidWorks file", None, "sldprt sldasm slddrw", _AS_STEP),
    ("an Inventor file", None, "ipt iam idw", _AS_STEP),
    ("a CATIA file", rb"V5_CFV2", "catpart catproduct cgr 3dxml", _AS_STEP),
    ("a Creo, NX or Solid Edge file", rb"#UGC:|SPLMSSTR", "prt asm par psm", _AS_STEP),
    ("a Fusion file", None, "f3d f3z", _AS_STEP),
    ("a FreeCAD file", None, "fcstd", _AS_STEP),
    ("a KOMPAS file", None, "m3d a3d cdw", _AS_STEP),
    ("a Rhino file", rb"3D Geometry File Format", "3dm", _AS_STEP),
    ("a Parasolid file", rb"\*\*ABCDEFGHIJ", "x_t x_b xmt_txt", _AS_STEP),
    ("an ACIS file", rb"ACIS BinaryFile", "sat sab", _AS_STEP),
    ("a JT file", rb"Version [\d.]+ JT", "jt", _AS_STEP),
    ("an Open CASCADE BREP file", rb"\s*(DBRep_DrawableShape|CASCADE Topology)", "brep brp", _AS_STEP),
    ("STEP in XML", None, "stpx stpxz", "Export the part as plain STEP"),
    ("a DWG or DXF drawing", rb"AC10\d\d|\s*0\s+SECTION\s|AutoCAD Binary DXF", "dwg dxf", _AS_STEP),
    ("a glTF file", rb"glTF", "glb gltf", _AS_MESH),
    ("an OFF mesh", rb"[CN]?OFF\s+\d+ \d+ \d+\s", "off", _AS_MESH),
    ("a VRML file", rb"#VRML", "wrl vrml x3d", _AS_MESH),
    ("an AMF file", None, "amf", _AS_MESH),
    ("an FBX or COLLADA file", rb"Kaydara FBX", "fbx dae", _AS_MESH),
    ("a Blender file", rb"BLENDER", "blend", _AS_MESH),
    ("a SketchUp file", None, "skp", _AS_MESH),
    ("an OpenSCAD script", None, "scad", _AS_MESH),
    ("G-code", None, "gcode bgcode", _AS_MESH),
    ("an E57 or LAS scan", rb"ASTM-E57|LASF", "e57 las laz", _AS_POINTS),
    ("a PDF document", rb"%PDF-", "pdf", _NO_MODEL),
    ("a Word document", None, "doc docx odt rtf", _NO_MODEL),
    ("a web page", rb"(?i)\s*<(!doctype html|html)", "html htm", "If it was a download, fetch the model again"),
    (
        "a picture",
        rb"\x89PNG|\xff\xd8\xff|GIF8[79]a|II\*\0|MM\0\*",
        "png jpg jpeg gif bmp tif tiff webp heic svg",
        _NO_MODEL,
    ),
    ("a parameter file", None, "toml", "Name the design first, and the model second"),
    (
        "an archive other than zip or gzip",
        rb"(?s)7z\xbc\xaf|Rar!|\xfd7zXZ|BZh\d1AY|.{257}ustar",
        "7z rar xz bz2 tar",
        _UNPACK,
    ),
)


@dataclass(frozen=True)
class ModelFile:
    data: bytes  # unpacked
    format: Format


def open_model(path: Path, data: bytes) -> ModelFile:
    name = path.name
    if _stl_fits(data):
        return ModelFile(data, "STL")
    if data.startswith(_GZIP_START):
        name = name.lower().removesuffix(".gz")
        data = _from_gzip(path, data)
    elif data.startswith(ZIP_START):
        with _archive(path, data) as archive:
            if packaged := _packaged_format(path, archive):
                return ModelFile(data, packaged)
            _refuse_if_known(path, b"", path.suffix)
            name, data = _from_zip(path, archive)
    else:
        return ModelFile(data, _format_of(path, data, path.suffix))
    if data.startswith((_GZIP_START, ZIP_START)) and not _stl_fits(data):
        raise refusal(path, f"it holds a file that is packed again. {_UNPACK}")
    return ModelFile(data, _format_of(path, data, PurePosixPath(name).suffix))


def not_read(path: Path, problem: str, mend: str) -> InputError:
    return refusal(path, f"{problem}. {mend}. These are read: {WHAT_IS_READ}")


def _stl_fits(data: bytes) -> bool:
    """A binary STL may start with any text, and is known only by its length."""
    count = int.from_bytes(data[_STL_START - 4 : _STL_START], "little")
    return count > 0 and len(data) == _STL_START + count * _STL_FACET


def _format_of(path: Path, data: bytes, suffix: str) -> Format:
    # Keywords are plain letters, which every encoding spells alike but for its zeros.
    start = data[:_LOOKED_AT].replace(b"\0", b"")
    named = _BY_SUFFIX.get(suffix.lower())
    if _stl_fits(data):
        return "STL"
    if re.match(rb"(?s)\W{0,20}(/\*.*?\*/\s*)*ISO-10303-21", start[:4000]):
        return "STEP"
    if re.match(rb"(?i)\W{0,20}ply[ \t]*[\r\n]", start):
        return "PLY"
    if re.match(rb"(?is)\W*solid\b.{0,400}facet", start):
        return "STL"
    _refuse_if_known(path, data[:_LOOKED_AT], suffix)
    if named in ("STL", "OBJ"):
        return named
    if named:
        raise refusal(path, f"it is not a {named} file, though it is named so. Export it again")
    if not data.startswith(OLD_WORKBOOK_START) and _is_binary(data[:_LOOKED_AT]):
        raise not_read(path, "its format is not known", _AS_MESH)
    has_vertices = len(re.findall(rb"(?m)^v[ \t]+[-+.\d]", start)) >= 3
    return "OBJ" if has_vertices else "table"


def _is_binary(start: bytes) -> bool:
    """Text has no control characters but for spacing, and the zeros of UTF-16."""
    if start.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE, codecs.BOM_UTF32_BE)):
        return False
    return len(re.findall(rb"[\x01-\x03\x05-\x08\x0e-\x0f]", start)) > len(start) / 200


def _refuse_if_known(path: Path, start: bytes, suffix: str) -> None:
    """What it holds counts before what it is called."""
    by_content = [(what, mend) for what, mark, _, mend in _NOT_READ if mark and re.match(mark, start)]
    by_name = [(what, mend) for what, _, suffixes, mend in _NOT_READ if suffix[1:].lower() in suffixes.split()]
    for what, mend in by_content + by_name:
        raise not_read(path, f"it is {what}, which is not read", mend)


def _damaged(path: Path) -> InputError:
    return refusal(path, "it is damaged or cut short. Save it again")


def _within_limit(path: Path, data: bytes) -> bytes:
    if len(data) > LARGEST_MODEL:
        raise refusal(path, f"it unpacks to more than {LARGEST_MODEL // 10**6} MB. Export the part alone")
    if not data.strip():
        raise refusal(path, "the file in it is empty. Export it again")
    return data


def _from_gzip(path: Path, data: bytes) -> bytes:
    try:
        with gzip.open(io.BytesIO(data)) as file:
            return _within_limit(path, file.read(LARGEST_MODEL + 1))
    except (OSError, EOFError, zlib.error):
        raise _damaged(path) from None


def _archive(path: Path, data: bytes) -> zipfile.ZipFile:
    try:
        return zipfile.ZipFile(io.BytesIO(data))
    except (zipfile.BadZipFile, NotImplementedError, UnicodeError):
        raise _damaged(path) from None


def _packaged_format(path: Path, archive: zipfile.ZipFile) -> Format | None:
    """3MF and workbooks are zip files themselves."""
    names = [name.lower() for name in archive.namelist()]
    if sum(entry.file_size for entry in archive.infolist()) > _LARGEST_3MF:
        raise refusal(path, "it unpacks to more than 2 GB. Export it more coarsely")
    if any(name.endswith(".model") for name in names):
        return "3MF"
    is_workbook = any(name.startswith(_WORKBOOK_MEMBERS) for name in names) and path.suffix.lower() != ".odt"
    return "table" if is_workbook else None


def _from_zip(path: Path, archive: zipfile.ZipFile) -> tuple[str, bytes]:
    """Its one model. Beside that it may hold other things, such as a drawing."""
    files = [name for name in archive.namelist() if not name.endswith("/") and not name.startswith("__MACOSX/")]
    models = [name for name in files if name.lower().endswith((*_BY_SUFFIX, *_POINT_SUFFIXES))] or files
    if len(models) != 1:
        listed = ", ".join(f'"{name[-60:]}"' for name in models[:5])
        raise refusal(path, f"it is a zip file that holds {len(models)} files ({listed}). Unpack it, and give one")
    try:
        with archive.open(models[0]) as file:
            return models[0], _within_limit(path, file.read(LARGEST_MODEL + 1))
    except RuntimeError:
        raise refusal(path, f"it has a password, or is packed in an unusual way. {_UNPACK}") from None
    except (zipfile.BadZipFile, OSError, EOFError, zlib.error):
        raise _damaged(path) from None
