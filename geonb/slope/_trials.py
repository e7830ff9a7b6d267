"""The surfaces that a search tries, each described by a few numbers near 0 to 1.

The first two place the toe and the head along the ground, by distance, so that a vertical face
has its share. A circle adds how far it bulges; a polyline adds its inner vertices.
"""

import numpy as np

from geonb._checks import Array, Real
from geonb.slope._analyse import Job, batches, solve
from geonb.slope._frame import Frame
from geonb.slope._solvers import Status
from geonb.slope._surfaces import Arcs, Paths, Surfaces, rows

FLATTEST = 0.01
# What a polyline may do, in degrees. Beyond these the methods of slices find false minima.
_STEEPEST_TOE, _STEEPEST_HEAD, _SHARPEST_KINK = 45, 80, 65


class Space:
    def __init__(self, frame: Frame, job: Job, min_depth: float, limits: list[Real]) -> None:
        self.frame, self.job, self.min_depth = frame, job, min_depth
        steps = np.diff(frame.ground, axis=0)
        distance = np.append(0, np.cumsum(np.hypot(*steps.T)))
        self.length, self.vertices = distance[-1], distance / distance[-1]
        self.relief = np.ptp(frame.ground[:, 1]) or frame.width / 10
        self.shortest = 0.05 * self.relief
        self.low, self.high = np.array([self._range(x) for x in limits]).T
        self.tried, self.unsolved, self.best_circle = 0, np.inf, np.inf

    def _range(self, limits: Real) -> tuple[float, float]:
        if limits is None:
            return 0.0, 1.0
        x = np.sort(self.frame.x(limits)) + np.array([-1e-9, 1e-9])
        low, high = np.interp(x, self.frame.ground[:, 0], self.vertices)
        return low, high

    def on_ground(self, along: Array) -> tuple[Array, Array]:
        x, y = self.frame.ground.T
        return np.interp(along, self.vertices, x), np.interp(along, self.vertices, y)

    def _ends(self, points: Array, snap: bool) -> Array:
        ends = points[:, :2].copy()
        if snap:
            # The best surface often leaves exactly at a toe, which chance would never hit.
            toe = ends[::4, 0]
            nearest = self.vertices[abs(toe[:, None] - self.vertices).argmin(axis=1)]
            ends[::4, 0] = np.where(abs(nearest - toe) < 0.02, nearest, toe)
        return np.clip(ends, self.low, self.high)

    def arcs(self, points: Array) -> Arcs:
        x, y = self.on_ground(points[:, :2])
        run, rise = np.maximum(np.diff(x), 1e-12), np.diff(y)
        half_angle = points[:, 2:] * np.arctan2(run, abs(rise))  # at 1, an end is vertical
        offset = 0.5 / np.tan(half_angle)
        xc, yc = x[:, :1] + run / 2 - rise * offset, y[:, :1] + rise / 2 + run * offset
        return Arcs(x[:, :1], x[:, 1:], xc, yc, np.hypot(run, rise) / 2 / np.sin(half_angle))

    def circle_cost(self, points: Array, snap: bool = True) -> tuple[Array, Array]:
        points = np.column_stack([self._ends(points, snap), np.clip(points[:, 2], FLATTEST, 1)])
        return points, self._cost(self.arcs(points), points, True)

    def paths(self, points: Array) -> Paths:
        x, y = self.on_ground(points[:, :2])
        share, level = np.hsplit(points[:, 2:], 2)
        xs = np.hstack([x[:, :1], x[:, :1] + np.maximum(np.diff(x), 1e-6) * share, x[:, 1:]])
        return Paths(x[:, :1], x[:, 1:], xs, np.hstack([y[:, :1], level * self.length, y[:, 1:]]))

    def path_points(self, ends: Array, share: Array, y: Array) -> Array:
        return np.hstack([ends, share, y / self.length])

    def path_cost(self, points: Array, snap: bool = True) -> tuple[Array, Array]:
        share, level = np.hsplit(points[:, 2:], 2)
        gaps = np.maximum(np.diff(share, axis=1, prepend=0, append=1), 0.01)
        share = (np.cumsum(gaps, axis=1) / gaps.sum(axis=1, keepdims=True))[:, :-1]
        ends = self._ends(points, snap)
        paths = self.paths(
            np.hstack([ends, share, np.maximum(level, self.frame.base / self.length)])
        )
        paths = paths._replace(
            ys=_convex(np.hstack([0 * ends[:, :1], share, 0 * ends[:, :1] + 1]), paths.ys)
        )
        angle = np.degrees(np.arctan2(np.diff(paths.ys), np.diff(paths.xs)))
        sound = (angle[:, 0] >= -_STEEPEST_TOE) & (angle[:, -1] <= _STEEPEST_HEAD)
        # Vertices close together count as one kink.
        for skip in range(min(share.shape[1], 6)):
            close = share[:, skip:] - share[:, : share.shape[1] - skip] < 0.15
            turn = angle[:, skip + 1 :] - angle[:, : -skip - 1]
            sound &= (turn * close).max(axis=1) <= _SHARPEST_KINK
        points = self.path_points(ends, share, paths.ys[:, 1:-1])
        return points, self._cost(paths, points, sound)

    def _cost(self, surfaces: Surfaces, points: Array, sound: Real) -> Array:
        run = (surfaces.x1 - surfaces.x0)[:, 0]
        long = (points[:, 1] - points[:, 0]) * self.length >= self.shortest
        (usable,) = np.nonzero(sound & long & (run > 0.01 * self.shortest))
        cost = np.full(len(points), np.inf)
        for batch in batches(self.frame, len(usable), self.job):
            s, found = solve(self.frame, rows(surfaces, usable[batch]), self.job)
            deep = s.h.max(axis=1) >= self.min_depth
            if crack := self.frame.section.crack:
                deep &= s.b.sum(axis=1) >= crack.depth  # a narrower block topples, not slides
            good = deep & (found.status == Status.OK)
            if np.ndim(found.lam):
                # Shear that leans the wrong way between slices marks a false root.
                good &= found.lam > (-0.5 if isinstance(surfaces, Arcs) else 0)
                if isinstance(surfaces, Arcs):
                    lost = found.estimate[deep & ~good]
                    self.unsolved = min(self.unsolved, lost.min(initial=np.inf))
            cost[usable[batch]] = np.where(good, found.F, np.inf)
        self.tried += len(usable)
        return cost


def _convex(x: Array, y: Array) -> Array:
    """Lower each vertex onto the lower convex hull of its row."""
    y = y.copy()
    for i in range(1, x.shape[1] - 1):
        slopes = (y[:, i + 1 :] - y[:, i - 1, None]) / (x[:, i + 1 :] - x[:, i - 1, None])
        y[:, i] = np.minimum(y[:, i], y[:, i - 1] + slopes.min(axis=1) * (x[:, i] - x[:, i - 1]))
    return y
