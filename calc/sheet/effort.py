"""Counts the work of a calculation, so that a search can be bounded alike on every machine."""

from dataclasses import dataclass


class OutOfEffortError(Exception):
    """A calculation that was only a trial took more work than it was given."""


@dataclass
class Effort:
    """Its unit is one view of the sheet, with the usual work that goes with it: about 0.07 ms."""

    most: int
    spent: int = 0

    def spend(self, units: int) -> None:
        self.spent += units
        if self.spent > self.most:
            raise OutOfEffortError
