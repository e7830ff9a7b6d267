"""A section made ready for slicing: shifted, and mirrored so that the slide goes towards −x.

Working in one direction from one origin is what makes mirroring and shifting change nothing.
"""

import itertools
from functools import lru_cache

import numpy as np

from geonb._checks import Array, Real
from geonb.slope._lines import level, line_crossings, segments
from geonb.slope._section import Section, tops


class Frame:
    """Between two neighbours of `breaks`, every line is straight and every load uniform."""

    def __init__(self, section: Section, sign: int) -> None:
        self.section, self.sign = section, sign
        self.origin = section.ground[0 if sign > 0 else -1]
        self.ground, *boundaries = map(self.line, tops(section))
        self.width = self.ground[-1, 0]
        self.base = -np.inf if section.base is None else round(section.base - self.origin[1], 9)
        water = [] if section.water is None else [self.line(np.array(section.water))]
        strips = self._strips()

        lines = [self.ground, *boundaries, *water]
        places = [line[:, 0] for line in lines] + [strips[:, :2].ravel()]
        for a, b in itertools.combinations(lines, 2):
            places.append(line_crossings(a[None, :, 0], a[None, :, 1], segments(b))[0])
        self.breaks = np.unique(np.clip(np.concatenate(places), 0, self.width).round(9))

        # Each line is kept as an intercept and a slope for every interval.
        left, step = self.breaks[:-1], np.diff(self.breaks)
        probes = np.array([left + step / 4, left + 3 * step / 4])
        heights = np.array([level(line, probes) for line in lines])
        soils = slice(1, len(section.layers))
        highest = np.maximum.accumulate(heights[soils][::-1])[::-1]
        heights[soils] = np.minimum(highest, heights[0])
        self.slopes = (heights[:, 1] - heights[:, 0]) / (step / 2)
        self.intercepts = heights[:, 0] - self.slopes * probes[0]

        loaded = (strips[:, :1] < probes[0]) & (probes[0] < strips[:, 1:2])
        self.pressure, self.traction = strips[:, 2] @ loaded, strips[:, 3] @ loaded
        self.loaded = bool(self.pressure.any() or self.traction.any())
        self.ponded = bool(water) and bool((heights[-1] > heights[0] + 1e-6).any())
        self.pool = level(water[0], self.breaks).min() if self.ponded else -np.inf
        floor = [np.array([[0, self.base], [self.width, self.base]])] * (section.base is not None)
        inner = [segments(line) for line in (*boundaries, *water, *floor)]
        self.inner = np.vstack([np.empty((0, 4)), *inner])

    def x(self, x: Real) -> Real:
        return np.round(self.sign * (x - self.origin[0]), 9)

    def y(self, y: Real) -> Real:
        return np.round(y - self.origin[1], 9)

    def line(self, points: Array) -> Array:
        return np.column_stack([self.x(points[:, 0]), self.y(points[:, 1])])[:: self.sign]

    def world(self, x: Real, y: Real) -> tuple[Real, Real]:
        return self.origin[0] + self.sign * x, self.origin[1] + y

    def interval(self, x: Array) -> Real:
        return np.searchsorted(self.breaks[1:-1], x)

    def height(self, line: int, x: Array, interval: Real) -> Array:
        """Return the level of a layer's top, or for line −1 of the water, at x."""
        return self.intercepts[line].take(interval) + self.slopes[line].take(interval) * x

    def _strips(self) -> Array:
        """Return rows of start, end, pressure and traction towards −x."""
        rows = [(*sorted(self.x(np.array([s.x0, s.x1]))), s.q, 0) for s in self.section.surcharges]
        # A line load is a very narrow strip, so that it has a slice of its own.
        half = round(1e-5 * self.width, 9)
        for load in self.section.line_loads:
            x = self.x(load.x)
            rows.append((x - half, x + half, load.P / (2 * half), -self.sign * load.H / (2 * half)))
        return np.reshape(np.array(rows, dtype=float), (-1, 4))


@lru_cache(maxsize=16)
def frames(section: Section) -> tuple[Frame, Frame]:
    return Frame(section, 1), Frame(section, -1)
