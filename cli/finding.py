"""The commands that tell of a kind: `new`, `keys` and `schema`."""

import sys
from collections.abc import Sequence

import click
from rich.text import Text

from ..assemblies.kinds import KINDS, Kind
from ..params.errors import Fault, InputError
from ..params.finding import explain_kind, find_keys
from ..params.json_schema import json_schema
from ..params.reader import plain_key, vocabulary_of
from ..params.schema import Key
from ..params.values import plain_name
from ..params.writer import default_form, short_template, template
from ..reports.brief import WIDTH, wrapped
from ..reports.results import as_json
from .common import exit_codes, json_option, results_console

_INDENT = "    "


@click.command()
@click.argument("kind", required=False)
@click.option("--short", is_flag=True, help="Only the few keys that most designs set.")
def new(kind: str | None, short: bool) -> None:
    """Print a commented parameter file.

    It builds as it stands. With no KIND, the kinds are listed.
    """
    if kind is None:
        for known in KINDS.values():
            print(f"{known.name:18}{known.sentence}")
        return
    with exit_codes():
        known = _kind(kind)
        print((short_template if short else template)(known.name, known.schema), end="")


@click.command()
@click.argument("kind")
@click.argument("words", nargs=-1, metavar="[WORD]...")
@json_option
def keys(kind: str, words: Sequence[str], json: bool) -> None:
    """List a kind's keys, or search them.

    Every WORD must be in a key's name or help, or be another word for it.
    """
    with exit_codes():
        known = _kind(kind)
        search = " ".join(words)
        found = find_keys(known.schema, search)
        if not found:
            why = vocabulary_of(known.name, {}, KINDS).explain_search(plain_key(search))
            raise InputError([Fault("", f'no key of a {known.name} matches "{search}". {why}')])
        if json:
            sys.stdout.write(as_json({"kind": known.name, "keys": {name: _entry(key) for name, key in found.items()}}))
            return
        text = Text()
        for name, key in found.items():
            text.append(f"{name}\n", "bold")
            for line in wrapped(_description(key), WIDTH - len(_INDENT)):
                text.append(f"{_INDENT}{line}\n")
        results_console().print(text, soft_wrap=True, end="")


@click.command()
@click.argument("kind")
def schema(kind: str) -> None:
    """Print a kind's JSON Schema, for an editor's completion."""
    with exit_codes():
        known = _kind(kind)
        sys.stdout.write(as_json(json_schema(known.name, known.schema)))


def _kind(typed: str) -> Kind:
    if plain_name(typed) not in KINDS:
        schemas = {name: known.schema for name, known in KINDS.items()}
        raise InputError([Fault("kind", explain_kind(typed, schemas), f'"{typed}"')])
    return KINDS[plain_name(typed)]


def _description(key: Key) -> str:
    limits = f" ({key.range_text()})" if key.range_text() else ""
    left_out = key.otherwise or default_form(key)
    return f"{key.help}{limits}." + ("" if left_out is None else f" Left out: {left_out}.")


def _entry(key: Key) -> dict[str, object]:
    return {
        "help": key.help,
        "unit": key.quantity.unit,
        "least": key.low,
        "most": key.high,
        "choices": list(key.choices),
        "default": key.default,
        "otherwise": key.otherwise,
    }
