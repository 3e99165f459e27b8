"""The lines, arcs and curves of an outline. Points are x + iy, in mm."""

import cmath
from abc import ABC, abstractmethod
from dataclasses import dataclass

import numpy as np

from ...detailing.solid import arc_of
from ...model.shapes import Array, Plane, Point2, Segment

_FINER = 8  # a curve gets this many chords between two of its given points


@dataclass(frozen=True)
class OnTrace:
    """For each of some points, the nearest place on a trace or on its continuation."""

    share: Array  # of its length; outside 0 to 1 past an end
    left: Array  # how far the point lies to the left of it
    tangent: Plane


class Trace(ABC):
    length: float
    doubt = 0.0  # how far the true curve may lie from it

    @abstractmethod
    def at(self, shares: Array) -> tuple[Plane, Plane]:
        """Points, and the unit tangents there."""

    @abstractmethod
    def nearest(self, points: Plane) -> OnTrace: ...

    def bounds(self) -> tuple[complex, complex]:
        points = self.at(np.linspace(0, 1, 17))[0]
        bulge = (1 + 1j) * self.length / 50
        return complex(points.real.min(), points.imag.min()) - bulge, complex(
            points.real.max(), points.imag.max()
        ) + bulge


class Line(Trace):
    def __init__(self, start: complex, end: complex) -> None:
        self._start = start
        self._end = end
        self.length = abs(end - start)
        self.way = (end - start) / self.length

    def at(self, shares: Array) -> tuple[Plane, Plane]:
        return self._start + shares * self.length * self.way, np.full(len(shares), self.way)

    def nearest(self, points: Plane) -> OnTrace:
        along = (points - self._start) / self.way
        return OnTrace(along.real / self.length, along.imag, np.full(len(points), self.way))

    def bounds(self) -> tuple[complex, complex]:
        xs = sorted((self._start.real, self._end.real))
        ys = sorted((self._start.imag, self._end.imag))
        return complex(xs[0], ys[0]), complex(xs[1], ys[1])


class Arc(Trace):
    def __init__(self, segment: Segment) -> None:
        self._centre, self._sweep = arc_of(segment)
        spoke = complex(*segment.start) - self._centre
        self.radius = abs(spoke)
        self._middle = spoke / self.radius * cmath.exp(0.5j * self._sweep)
        self._sense = 1 if self._sweep > 0 else -1
        self.length = self.radius * abs(self._sweep)

    def at(self, shares: Array) -> tuple[Plane, Plane]:
        spokes = self._middle * np.exp(1j * self._sweep * (shares - 0.5))
        return self._centre + self.radius * spokes, 1j * self._sense * spokes

    def nearest(self, points: Plane) -> OnTrace:
        spokes = points - self._centre
        shares = 0.5 + np.angle(spokes / self._middle) / self._sweep
        return OnTrace(shares, self._sense * (self.radius - np.abs(spokes)), self.at(shares)[1])


class Curve(Trace):
    """Smooth through its points. That leaves its course between them open, by about `doubt`."""

    def __init__(self, points: tuple[Point2, ...]) -> None:
        given = np.array([complex(*point) for point in points])
        self.points = _through(given, 4)
        self._chords = np.diff(self.points)
        self._run = np.concatenate([[0], np.abs(self._chords).cumsum()])
        self.length = float(self._run[-1])
        sag = np.abs((np.diff(self._chords) / self._chords[1:] * np.abs(self._chords[1:])).imag).max() / 8
        self.doubt = float(np.abs(self.nearest(_through(given, 3)).left).max() + 2 * sag)

    def at(self, shares: Array) -> tuple[Plane, Plane]:
        run = shares * self.length
        chord = np.clip(np.searchsorted(self._run, run) - 1, 0, len(self._chords) - 1)
        ways = self._chords[chord] / np.abs(self._chords[chord])
        return self.points[chord] + (run - self._run[chord]) * ways, ways

    def nearest(self, points: Plane) -> OnTrace:
        middles = self.points[:-1] + self._chords / 2
        coarse = np.abs(points[:, None] - middles[_FINER // 2 :: _FINER]).argmin(axis=1) * _FINER
        near = np.clip(coarse[:, None] + np.arange(-_FINER // 2, _FINER + _FINER // 2), 0, len(middles) - 1)
        chord = near[np.arange(len(points)), np.abs(points[:, None] - middles[near]).argmin(axis=1)]
        ways = self._chords[chord] / np.abs(self._chords[chord])
        along = (points - self.points[chord]) / ways
        return OnTrace((self._run[chord] + along.real) / self.length, along.imag, ways)


def _through(given: Plane, order: int) -> Plane:
    """More points between the given ones, each on the polynomial through its `order` neighbours."""
    order = min(order, len(given))
    places = np.arange((len(given) - 1) * _FINER + 1) / _FINER
    first = np.clip(places.astype(int) - 1, 0, len(given) - order)
    points = np.zeros(len(places), complex)
    for step in range(order):
        factors = [(places - first - other) / (step - other) for other in range(order) if other != step]
        points += given[first + step] * np.prod(factors, axis=0)
    return points


def trace_of(segment: Segment) -> Trace:
    return Arc(segment) if segment.through else Line(complex(*segment.start), complex(*segment.end))
