"""A kind's form, made from its schema, and the text with which a new file of it starts."""

from pathlib import Path
from typing import Any

from ..assemblies.kinds import KINDS
from ..params import quantities as q
from ..params.schema import MOST_ROWS, ROW, Key, keys_of
from ..params.units import SPELLINGS, unit_choices
from ..params.writer import default_form, short_template
from ..reports.names import capitalised, part_name, value_name
from .design_file import Contents, contents_of


def form_of(kind: str) -> dict[str, Any]:
    known = KINDS[kind]
    keys = keys_of(known.schema)
    sections: dict[str, list[str]] = {}
    for key in keys:
        sections.setdefault(key.rpartition(".")[0], []).append(key)
    return {
        "kind": kind,
        "title": known.title,
        "fields": {dotted: _field(dotted, key) for dotted, key in keys.items()},
        "main": known.essentials.inputs,
        "sections": [_section(path, members) for path, members in sections.items()],
        "most_rows": MOST_ROWS,
        "example": start_of(kind).values,
    }


def start_of(kind: str) -> Contents:
    return contents_of(Path(f"{kind}.toml"), short_template(kind, KINDS[kind].schema).encode())


def _section(path: str, keys: list[str]) -> dict[str, Any]:
    name = path.removesuffix(f".{ROW}")
    title = capitalised(", ".join(map(part_name, name.split(".")))) or "General"
    return {"path": name, "title": title, "is_list": name != path, "keys": keys}


def _field(dotted: str, key: Key) -> dict[str, Any]:
    default = default_form(key)
    return {
        "label": capitalised(part_name(dotted.rpartition(".")[2])),  # under its section's title
        "name": value_name(dotted.replace(f".{ROW}.", ".")),  # where it stands alone
        "help": key.help,
        "range": key.range_text(),
        "units": list(unit_choices(key.quantity)) if key.quantity in SPELLINGS else [],
        "left_out": key.otherwise or ("" if default is None else str(default)),
        "choices": key.choices,
        "is_text": key.quantity is q.TEXT,
    }
