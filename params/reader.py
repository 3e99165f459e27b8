"""From a file or a mapping, with overrides, to validated parameters. Reports all faults at once."""

import os
import re
from collections.abc import Collection, Iterator, Mapping
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any, Protocol

from . import quantities as q
from .errors import Fault, InputError, Notice
from .files import DEEPEST_NESTING, DESIGN_HEADER, DESIGN_NOTE, load_bytes, load_file
from .finding import explain_kind
from .schema import FORMAT, Key, Schema, keys_for, keys_of
from .thousands import as_thousands, plainly_decimal, thousands_notices
from .unknown_keys import Vocabulary
from .values import plain_name, read_value

Source = str | os.PathLike[str] | Mapping[str, Any]
_Loaded = tuple[Mapping[str, Any], list[Notice], str]  # its tables, what was odd about it, and the text of a file

MOST_KEYS = 2000
# How many faults of one sort are named.
_MOST_UNKNOWN = 30
_MOST_GIVEN_TWICE = 20
# What a message quotes, in characters.
_LONGEST_QUOTED_KEY = 80
_LONGEST_QUOTED_VALUE = 60
_SIZE_AND_FIT = re.compile(r"(.{0,40}[\d\s\"]|.{0,40}mm)\s*([A-Za-z]{1,2}\d{1,2})")


class HasSchema(Protocol):
    @property
    def schema(self) -> type[Schema]: ...

    def result_keys(self, typed: Mapping[str, Any]) -> Collection[str]: ...


@dataclass(frozen=True)
class Parameters:
    kind: str
    source: str
    keys: Mapping[str, Key]
    given: Mapping[str, Any]  # by dotted key, in the calculation's units
    typed: Mapping[str, Any]  # by dotted key, as the user wrote it
    notices: tuple[Notice, ...]

    def refusal(self, error: InputError) -> InputError:
        """A calculation's refusal, with the file's name and the values as they were typed."""
        return InputError([_fault(fault.key, fault.message, self.typed) for fault in error.faults], self.source)


@dataclass(frozen=True)
class _FlatSource:
    name: str
    kind: str
    typed: dict[str, Any]  # by dotted key
    faults: list[Fault]  # so far
    notices: list[Notice]


def plain_key(typed: Any) -> str:
    return ".".join(plain_name(part) for part in str(typed).split("."))


def _load(source: Source) -> _Loaded:
    return (source, [], "") if isinstance(source, Mapping) else load_file(Path(source))


def _read_flat(source: Source, kinds: Mapping[str, HasSchema], overrides: Mapping[str, Any] | None) -> _FlatSource:
    name = "" if isinstance(source, Mapping) else os.fspath(source)
    return _flat_source(name, _load(source), kinds, overrides)


def typed_in(path: Path, data: bytes, kinds: Mapping[str, HasSchema]) -> tuple[str, dict[str, Any], list[Notice]]:
    """The kind of a file's bytes, and their values by dotted key. Neither keys nor values are checked."""
    flat = _flat_source(str(path), load_bytes(path, data), kinds, None)
    if flat.faults:
        raise InputError(flat.faults, flat.name)
    return flat.kind, flat.typed, flat.notices


def _flat_source(
    name: str, loaded: _Loaded, kinds: Mapping[str, HasSchema], overrides: Mapping[str, Any] | None
) -> _FlatSource:
    tables, notices, text = loaded
    faults: list[Fault] = []
    typed = _flatten(tables, faults)
    faults = [_with_lines(fault, text) for fault in faults[:_MOST_GIVEN_TWICE]]
    if text.startswith(DESIGN_HEADER) and DESIGN_NOTE not in text and (stored := kinds.get(str(typed.get("kind")))):
        typed |= _first_release_decimals(typed, keys_for(stored.schema, typed))
    typed = {key: value for key, value in (typed | _flatten(overrides or {}, faults)).items() if value is not None}
    if len(typed) > MOST_KEYS:
        raise InputError([Fault("", f"it has more than {MOST_KEYS} keys. Give a parameter file")], name)
    kind = plain_name(str(typed.get("kind", "")))
    if header_faults := list(_header_faults(kind, typed, kinds)):
        raise InputError(header_faults + faults, name)
    return _FlatSource(name, kind, typed, faults, notices)


def _first_release_decimals(typed: Mapping[str, Any], keys: Mapping[str, Key]) -> dict[str, str]:
    """That release wrote "1.234 kW" into design.toml, but never a last zero. Such a value marks no thousands."""
    return {
        name: plainly_decimal(value)
        for name, value in typed.items()
        if name in keys and keys[name].quantity is not q.TEXT and isinstance(value, str)
        if re.fullmatch(rf"-?\d+\.\d\d[1-9] ({re.escape(keys[name].quantity.unit)}|years)", value)
    }


def _with_lines(twice: Fault, text: str) -> Fault:
    """TOML itself finds a key that is given twice in one spelling."""
    section = ""
    line_numbers = []
    for number, line in enumerate(text.split("\n"), 1):
        if heading := re.match(r"\s*\[+([^\]]*)", line):
            section = heading[1] + "."
        elif "=" in line:
            written = section + line.partition("=")[0]
            if plain_key(written.replace('"', "").replace("'", "")) == twice.key:
                line_numbers.append(str(number))
    if len(line_numbers) < 2:
        return twice
    return Fault(twice.key, f"it is given twice, in lines {' and '.join(line_numbers)}. Remove one")


def base_of(
    source: Source, kinds: Mapping[str, HasSchema], overrides: Mapping[str, Any] | None
) -> tuple[str, dict[str, Any], list[Notice]]:
    """A design that variants will complete, so only its keys are checked: its kind, and its values by dotted key."""
    flat = _read_flat(source, kinds, overrides)
    if faults := flat.faults + _unknown_keys(flat.kind, flat.typed, kinds):
        raise InputError(faults, flat.name)
    return flat.kind, flat.typed, flat.notices


def vocabulary_of(kind: str, typed: Mapping[str, Any], kinds: Mapping[str, HasSchema]) -> Vocabulary:
    schema = kinds[kind].schema
    keys = keys_for(schema, typed)
    known = {key: value for key, value in typed.items() if key in keys}
    return Vocabulary(
        kind,
        keys | keys_of(schema),
        lambda: kinds[kind].result_keys(known),
        lambda: {name: keys_of(other.schema) for name, other in kinds.items()},
    )


def _unknown_keys(kind: str, typed: Mapping[str, Any], kinds: Mapping[str, HasSchema]) -> list[Fault]:
    keys = keys_for(kinds[kind].schema, typed)
    unknown = [key for key in typed if key not in keys and key not in ("kind", "format")]
    if not unknown:
        return []
    vocabulary = vocabulary_of(kind, typed, kinds)
    # Finding the nearest key is slow, and a file with more than this is no parameter file.
    faults = [_fault(key, vocabulary.explain(key), typed) for key in unknown[:_MOST_UNKNOWN]]
    if len(unknown) > _MOST_UNKNOWN:
        faults.append(Fault("", f"{len(unknown) - _MOST_UNKNOWN} more keys are unknown. Check the kind"))
    return faults


def read_parameters(
    source: Source, kinds: Mapping[str, HasSchema], overrides: Mapping[str, Any] | None = None
) -> Parameters:
    flat = _read_flat(source, kinds, overrides)
    typed = flat.typed
    schema = kinds[flat.kind].schema
    keys = keys_for(schema, typed)
    faults = flat.faults + _unknown_keys(flat.kind, typed, kinds)
    known = {key: value for key, value in typed.items() if key in keys}
    faults += _split_fits(known, keys)
    inch = plain_name(str(typed.get("units"))) in ("inch", "inches")
    given: dict[str, Any] = {}
    for key in filter(known.__contains__, keys):
        try:
            given[key] = read_value(known[key], keys[key], inch)
        except ValueError as error:
            thousands = as_thousands(known[key], keys[key], inch)
            hint = f'. If its point marks thousands, write "{thousands}"' if thousands else ""
            faults.append(_fault(key, f"{error}{hint}", typed))
    for conflict in schema.conflicts(known.keys()):
        faults.append(replace(_fault(conflict.key, conflict.message, typed), rivals=conflict.rivals))
    if faults:
        raise InputError(faults, flat.name)
    return Parameters(flat.kind, flat.name, keys, given, typed, (*flat.notices, *thousands_notices(known, keys, inch)))


def nested(flat: Mapping[str, Any]) -> dict[str, Any]:
    tables: dict[str, Any] = {}
    for key, value in flat.items():
        *sections, name = key.split(".")
        table = tables
        for section in sections:
            table = table.setdefault(section, {})
        table[name] = value
    return tables


def _flatten(tables: Mapping[str, Any], faults: list[Fault], prefix: str = "") -> dict[str, Any]:
    flat: dict[str, Any] = {}
    for name, value in tables.items():
        key = prefix + plain_key(name)
        if isinstance(value, list | tuple) and value and all(isinstance(row, Mapping) for row in value):
            value = dict(enumerate(value, 1))
        if isinstance(value, Mapping) and key.count(".") < DEEPEST_NESTING:
            found = _flatten(value, faults, f"{key}.")
        else:
            found = {key: value}
        faults += [Fault(twice, "it is given twice. Remove one") for twice in found if twice in flat]
        flat |= found
    return flat


def _fault(key: str, message: str, typed: Mapping[str, Any]) -> Fault:
    if key not in typed:
        return Fault(key, message)
    value = typed[key]
    if isinstance(value, str):
        text = f'"{value[:_LONGEST_QUOTED_VALUE]}"'
    elif isinstance(value, Mapping | list) or (isinstance(value, int) and value.bit_length() > 200):
        text = "..."
    else:
        text = str(value)[:_LONGEST_QUOTED_VALUE]
    return Fault(key[:_LONGEST_QUOTED_KEY], message, text)


def _header_faults(kind: str, typed: Mapping[str, Any], kinds: Mapping[str, HasSchema]) -> Iterator[Fault]:
    if kind not in kinds:
        missing = f"it is missing from the top of the file. Use one of: {', '.join(kinds)}"
        schemas = {name: known.schema for name, known in kinds.items()}
        yield _fault("kind", explain_kind(kind, schemas) if "kind" in typed else missing, typed)
    if str(typed.get("format", FORMAT)) != str(FORMAT):
        yield _fault("format", f"this release reads format {FORMAT}. Upgrade pitchcone, or correct the number", typed)


def _split_fits(known: dict[str, Any], keys: Mapping[str, Key]) -> list[Fault]:
    """Moves the fit of "120 H7" to its own key."""
    faults = []
    for key, value in list(known.items()):
        fit_key = keys[key].fit_key
        size, fit = size_and_fit(value) if fit_key and isinstance(value, str) else (value, "")
        if fit:
            if known.setdefault(fit_key, fit) != fit:
                faults.append(_fault(key, f"its fit differs from {fit_key}. Give the fit once", known))
            known[key] = size
    return faults


def size_and_fit(typed: str) -> tuple[str, str]:
    """The fit is empty where none follows the size."""
    parts = _SIZE_AND_FIT.fullmatch(typed.strip())
    if not parts or (parts[2][0] in "eE" and parts[1][-1].isdigit()):  # 1.2e2 is a number
        return typed, ""
    return parts[1], parts[2]
