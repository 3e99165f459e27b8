"""The trials of the whole-surface check, each known by its number, and what must hold for one."""

import math
from contextlib import suppress
from dataclasses import dataclass

import numpy as np
from OCP.BRepMesh import BRepMesh_IncrementalMesh
from OCP.Standard import Standard_Failure
from OCP.StdFail import StdFail_NotDone
from OCP.StlAPI import StlAPI_Writer

from pitchcone import api
from pitchcone.checks.part import measure_part
from support.harmless import HARMLESS, Shop
from support.specimens import moved_solid, noisy, points_file, step_file, surface_points
from support.spoils import SPOILS, Spoiler
from support.workpieces import NoRoomError, log_uniform, made_parts, workpiece

# Whether it is spoiled, and the way by which it is measured. Each part gets these in turn.
ROUNDS = (
    (True, "build"),
    (True, "STEP"),
    (False, "STEP"),
    (True, "build"),
    (True, "STL"),
    (False, "STL"),
    (True, "build"),
)
_SCANNED = 6  # every sixth part's spoiled STL is a scan instead
_SCAN_POINTS = 60_000
_SCAN_NOISE = 0.003  # mm
_SEEN_IN_A_SCAN = 5  # spacings of its points
_SEEN_IN_A_MESH = 3  # chords
_TRIES = 6  # places for one sort of change


@dataclass(frozen=True)
class Trial:
    source: str
    name: str
    spoiled: bool
    route: str
    seed: int
    sort: str = ""  # of change; without one, any that the part has room for

    def __str__(self):
        return (
            f"{self.seed}-{self.source}-{self.name}-{self.sort or ('spoiled' if self.spoiled else 'good')}-{self.route}"
        )

    def changed(self):
        """The sort of change, and the part with it."""
        piece = workpiece(self.source, self.name)
        rng = np.random.default_rng(self.seed)
        finest = _SEEN_IN_A_SCAN * math.sqrt(piece.solid.Area() / _SCAN_POINTS) if self.route == "scan" else 0.0
        shallowest = _SEEN_IN_A_MESH * self._chord(piece) if self.route == "STL" else 0.0
        maker = Spoiler(piece, rng, self.route == "build", finest, shallowest) if self.spoiled else Shop(piece, rng)
        sorts = [sort for sort in (SPOILS if self.spoiled else HARMLESS) if (sort, self.route) != ("void", "scan")]
        for sort in [self.sort] * 5 if self.sort else rng.permutation(sorts).tolist():
            for _ in range(_TRIES):
                with suppress(NoRoomError, Standard_Failure, StdFail_NotDone):
                    changed = getattr(maker, sort)()
                    if maker.departs(changed) if self.spoiled else changed.solid.isValid():
                        return sort, changed
        raise NoRoomError(self)

    def run(self, folder):
        piece = workpiece(self.source, self.name)
        sort, changed = self.changed()
        if self.route == "build":
            checks = measure_part(piece.part, changed.solid).checks
            failed = [check.id for check in checks if not check.ok]
            told = [departure.message for check in checks for departure in check.departures]
        else:
            found = api.verify(piece.design, self._file(piece, changed.solid, folder), self.name)
            failed = [check["id"].rpartition(".")[2] for check in found.checks if check["ok"] is False]
            told = [departure["message"] for departure in found.to_dict()["departures"]]
        if not self.spoiled:
            right = not failed
        elif changed.by_a_size and self.route != "build":
            right = bool(failed) and "identity" not in failed
        else:
            right = "surface" in failed
        return Outcome(right, sort, changed.note, failed, told)

    def _chord(self, piece):
        return piece.part.chord_tolerance * log_uniform(np.random.default_rng([self.seed, 1]), 0.5, 5)

    def _file(self, piece, solid, folder):
        if self.route == "STEP":
            return step_file(folder, solid, self.seed)
        if self.route == "scan":
            return points_file(folder, noisy(surface_points(solid, _SCAN_POINTS)[0], _SCAN_NOISE), self.seed)
        placed = moved_solid(solid.copy(), self.seed).wrapped
        BRepMesh_IncrementalMesh(placed, self._chord(piece), False, 0.2 + 0.1 * (self.seed % 4))
        writer = StlAPI_Writer()
        writer.ASCIIMode = False
        writer.Write(placed, str(path := folder / "model.stl"))
        return path


@dataclass(frozen=True)
class Outcome:
    right: bool
    sort: str
    note: str
    failed: list[str]  # the checks
    told: list[str]  # the departures


def every_trial(first_seed=0):
    """Those of one part stand together, so that it is modelled once."""
    trials = []
    for number, (source, name) in enumerate(made_parts()):
        for spoiled, route in ROUNDS:
            is_scan = spoiled and route == "STL" and number % _SCANNED == 0
            trials.append(Trial(source, name, spoiled, "scan" if is_scan else route, first_seed + len(trials)))
    return trials
