"""The 3D viewer as text: three-cad-viewer as the package ocp_viewer ships it, and this folder's scripts round it.

The head of files/viewer.js describes how a page uses it.
"""

import base64
import importlib.util
import re
import zlib
from functools import cache
from pathlib import Path

from ...params.errors import BuildError

FILES = Path(__file__).parent / "files"
_BUNDLE = "server/static/js/three-cad-viewer.esm.js"
_OWN_SCRIPTS = tuple(f"viewer-{name}.js" for name in ("meshes", "coloured", "camera", "measure", "stage", "controls"))
# Comments that fill their lines are half of the bundle.
_COMMENT = re.compile(r"^[ \t]*/\*\*(?s:.*?)\*/[ \t]*\n", re.MULTILINE)


def own_file(name: str) -> str:
    return (FILES / name).read_text(encoding="utf-8")


def design_tokens() -> str:
    """The colours and type of every page, light and dark, as a style sheet."""
    return own_file("tokens.css")


def viewer_styles() -> str:
    """They need the design tokens."""
    return own_file("viewer.css")


def licence_notice() -> str:
    """Plain text, which every page that holds the viewer must show."""
    return own_file("viewer-licences.txt")


@cache
def viewer_script() -> str:
    """A classic script that defines `PitchconeViewer`. It holds markup, so it cannot stand in a page as it is."""
    own_scripts = "\n".join(own_file(name) for name in (*_OWN_SCRIPTS, "viewer.js"))
    return (
        f'/*\n{licence_notice()}*/\n(() => {{\n"use strict";\n'
        f"const {{ Display, Viewer, THREE }} = (() => {{\n{_bundle()}\nreturn {{ Display, Viewer, THREE }};\n}})();\n"
        f"{own_scripts}\n}})();\n"
    )


@cache
def packed_script() -> str:
    """The script, deflated and in base 64, for a page that is one file. files/viewer-loader.js starts it."""
    return base64.b64encode(zlib.compress(viewer_script().encode(), 5)).decode()


def _bundle() -> str:
    """Without its line of exports. The package is not imported, since that would load its server."""
    spec = importlib.util.find_spec("ocp_viewer")
    path = Path(spec.origin).parent / _BUNDLE if spec and spec.origin else None
    text = path.read_text(encoding="utf-8") if path and path.is_file() else ""
    script, exports, _ = text.rpartition("\nexport {")
    if not exports:
        raise BuildError(
            "the 3D view needs three-cad-viewer from the package ocp-viewer, and it was not found. "
            'Install it: pip install "ocp-viewer==1.2.*". Or leave html out of the formats'
        )
    return _COMMENT.sub(lambda comment: comment[0] if "@license" in comment[0] else "", script)
