"""The answer of `verify` in a few lines: the verdict, its cause, the worst failures, and what was not judged."""

import math
import textwrap
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass

from rich.console import Console
from rich.text import Text

from ..calc.sheet.results import Finding
from ..params.errors import warnings_among
from .names import capitalised
from .verification import Verified, finding_sentence

MOST_LINES = 30
_STYLES = {"passed": "bold green", "partial": "bold yellow", "failed": "bold red"}
_LEAST_WIDTH = 60  # characters
_LINES_OF_AN_ITEM = 3  # at most


@dataclass
class _Block:
    title: str
    items: list[str]
    style: str = ""
    shown: int = 0

    def lines(self, width: int) -> list[tuple[str, str]]:
        if not self.items:
            return []
        rest = len(self.items) - self.shown
        more = [f"and {rest} more" if self.shown else f"{rest} of them"] if rest else []
        items = [*self.items[: self.shown], *(f"{words}; the report has all" for words in more)]
        return [(self.title, self.style), *((line, "") for item in items for line in _wrapped(item, width, "  "))]


def print_verify_summary(console: Console, found: Verified, report: str, *, after_sheet: bool) -> None:
    """After the sheet, the last line is the whole verdict, on one line, for a program to read."""
    width = max(console.width, _LEAST_WIDTH)
    style = _STYLES[found.state]
    against = f" against {found.part}" if found.part else ""
    head = [(line, style) for line in _wrapped(f"{found.headline}: {found.file}{against}", width)]
    head += [(line, "bold") for lead in found.causes for line in _wrapped(lead, width)]
    foot = [(f"Report: {report}", ""), (found.verdict if after_sheet or found.stranger else found.count, style)]
    room = MOST_LINES - len(head) - sum(1 if after_sheet else math.ceil(len(line) / width) for line, _ in foot)
    for line, line_style in (*head, *_fitted(_blocks(found), width, room), *foot):
        console.print(Text(_printable(line), line_style), soft_wrap=True)


def _blocks(found: Verified) -> list[_Block]:
    warnings = [f"{notice.message} ({notice.id})" for notice in warnings_among(found.notices)]
    if found.stranger:
        return [_Block("Warnings", warnings, "yellow")]
    failed = sorted(found.failed_dimensions, key=badness, reverse=True)
    departures = [capitalised(departure.message) for departure in found.failed_departures]
    return [
        _Block("Departures of the surface", departures, "red"),
        _Block("Failed, the worst first", [finding_sentence(finding) for finding in failed], "red"),
        _Block("Warnings", warnings, "yellow"),
        _Block("Left out", [", ".join(finding.id for finding in found.left_out)] if found.left_out else [], "yellow"),
        _Block("Not judged", _by_cause(found.unjudged), "yellow"),
    ]


def badness(finding: Finding) -> float:
    """In tolerances past the limit. A missing surface and a wrong count are the worst."""
    width = finding.upper - finding.lower
    return math.inf if finding.past_limit is None or not width else finding.past_limit / width


def _by_cause(findings: Sequence[Finding]) -> list[str]:
    causes = Counter(finding.note for finding in findings)
    lines = []
    for cause, count in causes.most_common():
        ids = [finding.id for finding in findings if finding.note == cause]
        others = f" and {count - 3} more" if count > 3 else ""
        lines.append(f"{', '.join(ids[:3])}{others}: {cause}")
    return lines


def _fitted(blocks: list[_Block], width: int, room: int) -> list[tuple[str, str]]:
    """The blocks take turns to show one more item, for as long as there is room."""

    def lines() -> list[tuple[str, str]]:
        return [line for block in blocks for line in block.lines(width)]

    growing = [block for block in blocks if block.items]
    while growing:
        block = growing.pop(0)
        block.shown += 1
        if len(lines()) > room:
            block.shown -= 1
        elif block.shown < len(block.items):
            growing.append(block)
    return lines()


def _wrapped(text: str, width: int, indent: str = "") -> list[str]:
    return textwrap.wrap(
        _printable(text),
        width,
        initial_indent=indent,
        subsequent_indent=indent * 2,
        max_lines=_LINES_OF_AN_ITEM,
        placeholder=" …",
        break_on_hyphens=False,
    )


def _printable(text: str) -> str:
    """A file's name may hold control characters, which must not reach the terminal."""
    return "".join(letter if letter.isprintable() else repr(letter)[1:-1] for letter in text)
