"""Writes the figures to docs/figures/, and shows on each page those of the keys in its table."""

import re
from pathlib import Path

from pitchcone.assemblies.kinds import KINDS
from pitchcone.params.schema import Schema
from pitchcone.reports.figures.catalogue import find, sketches
from pitchcone.reports.figures.svg import svg_of

DOCS = Path(__file__).parent
FOLDER = DOCS / "figures"
SCALE = 1.25
HEADING = "## What the keys measure"
SECTION = re.compile(rf"(?m)^{HEADING}\n\n(?:!\[.*\n)+\n")
KEYS_HEADING = re.compile(r"(?m)^(?=## Keys$)")
FIRST_CELL = re.compile(r"(?m)^\| (`[^|]*`) \|")


def with_figures(page: str, schema: type[Schema]) -> str:
    before, keys_section = KEYS_HEADING.split(SECTION.sub("", page))
    keys = (key.strip("`") for cell in FIRST_CELL.findall(keys_section) for key in cell.split(", "))
    wanted = {found.name for key in keys if (found := find(schema, key))}
    images = [f"![{sketch.caption}](figures/{name}.svg)\n" for name, sketch in sketches().items() if name in wanted]
    section = f"{HEADING}\n\n{''.join(images)}\n" if images else ""
    return before + section + keys_section


def pages() -> dict[Path, str]:
    schemas = {DOCS / f"{name}.md": kind.schema for name, kind in KINDS.items()}
    schemas |= {DOCS / "printing.md": Schema, DOCS / "finishing.md": Schema}
    return {path: with_figures(path.read_text(encoding="utf-8"), schema) for path, schema in schemas.items()}


def figures() -> dict[Path, str]:
    return {
        FOLDER / f"{name}.svg": svg_of(sketch, sketch.dimensions, SCALE, on_white=True)
        for name, sketch in sketches().items()
    }


if __name__ == "__main__":
    FOLDER.mkdir(exist_ok=True)
    written = pages() | figures()
    for outdated in set(FOLDER.glob("*.svg")) - set(written):
        outdated.unlink()
    for path, text in written.items():
        path.write_text(text, encoding="utf-8")
