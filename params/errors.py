"""The two ways a run can be refused, and the notice that lets it go on."""

from collections.abc import Iterable
from dataclasses import dataclass, field

from .offers import Offer


@dataclass(frozen=True)
class Fault:
    """One thing that is wrong with the input. The message says what, and how to mend it."""

    key: str
    message: str
    typed: str | None = None
    offers: tuple[Offer, ...] = field(default=(), kw_only=True, repr=False, compare=False)
    # Other given keys that this one cannot stand with. Leaving out any of them mends it too.
    rivals: tuple[str, ...] = field(default=(), kw_only=True, repr=False, compare=False)

    @property
    def needs_a_mend(self) -> bool:
        """Whether the message still lacks its second sentence, which is made from the offers that work."""
        return bool(self.offers) or ". " not in self.message

    def __str__(self) -> str:
        subject = self.key if self.typed is None else f"{self.key} = {self.typed}"
        return f"{subject}: {self.message}" if subject else self.message


class ShapeFault(Fault):
    """Of proportions that cannot exist, which a larger size seldom mends."""


@dataclass(frozen=True)
class Notice:
    """A warning: a stable id for programs and a sentence for people."""

    id: str
    message: str
    offers: tuple[Offer, ...] = field(default=(), kw_only=True, repr=False, compare=False)
    section: str = field(default="", kw_only=True, repr=False, compare=False)  # tells two of one id apart


@dataclass(frozen=True)
class Unrated(Notice):
    """A warning of something that carries load and that no check covers. The verdict names its subject."""

    subject: str


def unrated_subjects(notices: Iterable[Notice]) -> list[str]:
    return list(dict.fromkeys(notice.subject for notice in notices if isinstance(notice, Unrated)))


def warnings_among(notices: Iterable[Notice]) -> list[Notice]:
    """Without the gaps that every design of a kind has, which have no id and stand only beside the verdict."""
    return [notice for notice in notices if notice.id]


class InputError(ValueError):
    """Bad input, with every fault that was found. Nothing has been written."""

    def __init__(self, faults: Iterable[Fault], source: str = "") -> None:
        self.faults = tuple(faults)
        self.source = source
        super().__init__(self.faults, source)

    def __str__(self) -> str:
        prefix = f"{self.source}: " if self.source else ""
        return "\n".join(f"{prefix}{fault}" for fault in self.faults)


class BuildError(RuntimeError):
    """The input was sound, but the kernel, a library or the disk failed."""
