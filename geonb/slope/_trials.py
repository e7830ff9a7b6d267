"""The surfaces that a search tries, each described by a few numbers near 0 to 1.

The first two place the toe and the head along the ground, by distance, so that a vertical face
has its share. A circle adds how far it bulges; a polyline adds its inner vertices.
"""

from functools import cache, cached_property
from typing import NamedTuple

import numpy as np

from geonb._checks import Array, Real
from geonb.slope import _uneven as uneven
from geonb.slope._draft import Outline, outline
from geonb.slope._frame import Frame
from geonb.slope._layering import boundary, seams
from geonb.slope._lines import nearest
from geonb.slope._loads import FACE
from geonb.slope._solve import Job, Solved, solve
from geonb.slope._solvers import LEAST_M_ALPHA, Status, strengthless
from geonb.slope._surfaces import Arcs, Paths, Surfaces, rows

FLATTEST = 0.01
# Slices in one batch: few enough to stay in the processor's cache.
_BATCH = 16_000
GAP = 0.01  # the least between two vertices of a polyline, as a share of its span
DEEP = 0.25  # of the section's height
CLEARANCE = 1e-3  # m above a boundary, for a polyline that follows it
# What a polyline may do, in degrees. Beyond these the methods of slices find false minima.
_STEEPEST_TOE, _STEEPEST_HEAD, _SHARPEST_KINK = 45, 80, 65


class Limits(NamedTuple):
    """What the user leaves out of a search."""

    min_depth: float
    toe: Array | None
    head: Array | None
    composite: bool


NO_LIMITS = Limits(0, None, None, True)


class Space:
    def __init__(self, frame: Frame, job: Job, limits: Limits, deep: bool = False) -> None:
        self.frame, self.job, self.limits = frame, job, limits
        steps = np.diff(frame.ground, axis=0)
        distance = np.append(0, np.cumsum(np.hypot(*steps.T)))
        self.length, self.vertices = distance[-1], distance / distance[-1]
        self.relief = np.ptp(frame.ground[:, 1]) or frame.width / 10
        self.least_depth = max(limits.min_depth, DEEP * self.relief if deep else 0)
        # A high hill must not make a low bank, or the soil under a load, too small to be tried.
        y = frame.ground[:, 1]
        self.faces = [(i, j) for i, j in frame.faces if y[j] - y[i] >= 2 * FACE]
        self.shortest = min([0.05 * self.relief, *((y[j] - y[i]) / 2 for i, j in self.faces)])
        self.shallow = 0.4 * self.shortest  # a mass that is thinner is called a sliver
        if frame.driven_by_loads:
            self.shortest = min(self.shortest, 2 * FACE if job.scope == "local" else FACE)
        self.low, self.high = np.array([self._range(x) for x in (limits.toe, limits.head)]).T
        self.tried, self.unsolved, self.best_circle = 0, np.inf, np.inf
        # Janbu's least factor among the polylines that a rigorous method solves, and the others.
        self.janbu_solved, self.janbu_unsolved = np.inf, np.inf
        self.to_beat = np.inf  # the least factor that is known from the other direction
        self.strengthless = False
        self.lifted: Surfaces | None = None  # the heaviest mass that had no strength
        self._lifted_rank = (False, 0.0)
        self._lifted_points: list[Array] = []

    @cached_property
    def outline(self) -> Frame:
        return outline(self.frame, self.relief)

    @property
    def miss(self) -> float:
        """How far the lines of a draft are from the true ones, in m."""
        return self.outline.miss if isinstance(self.outline, Outline) else 0.0

    @cached_property
    def bar_heads(self) -> Array:
        """How far along the ground it is nearest to each head of reinforcement."""
        heads = (member.head for member in self.frame.section.reinforcement)
        return np.unique(
            [self._along(np.array([self.frame.x(x), self.frame.y(y)])) for x, y in heads]
        )

    def draft(self, slices: int) -> "Space":
        """Return the same search on the section's outline, with no more than so many slices."""
        job = self.job._replace(slices=min(slices, self.job.slices))
        draft = Space(self.outline, job, self.limits)
        draft.shortest, draft.to_beat = self.shortest, self.to_beat
        # The outline says nothing of a mass that is hardly deeper than its error.
        draft.least_depth = max(self.least_depth, 3 * self.miss)
        return draft

    def adopted(self, draft: "Space", points: Array) -> tuple[Array, Array]:
        """Return a draft's points in this space, with their true costs."""
        points = points.copy()
        if draft.frame is not self.frame:
            x, y = draft.on_ground(points[:, :2])
            for at in np.ndindex(x.shape):
                points[at] = self._along(np.array([x[at], y[at]]))
            if points.shape[1] > 3:
                points[:, points.shape[1] // 2 + 1 :] *= draft.length / self.length
        cost = self.circle_cost if points.shape[1] == 3 else self.path_cost
        return cost(points, False)

    def learn_from(self, draft: "Space") -> None:
        """Count a draft's trials, and try for itself the masses that had no strength there."""
        self.tried += draft.tried
        self.unsolved = min(self.unsolved, draft.unsolved)
        self.janbu_solved = min(self.janbu_solved, draft.janbu_solved)
        self.janbu_unsolved = min(self.janbu_unsolved, draft.janbu_unsolved)
        for point in draft._lifted_points[-3:]:
            self.adopted(draft, point[None])

    def _along(self, place: Array) -> float:
        """Return how far along the ground its nearest point to a place is."""
        ground = self.frame.ground
        foot, _ = nearest(ground, place)
        first, last = np.searchsorted(ground[:, 0], foot[0] + np.array([-1e-9, 1e-9]))
        if last - first < 2:
            return float(np.interp(foot[0], ground[:, 0], self.vertices))
        # On a vertical face, the level tells.
        order = first + ground[first:last, 1].argsort()
        return float(np.interp(foot[1], ground[order, 1], self.vertices[order]))

    def _range(self, limits: Real) -> tuple[float, float]:
        if limits is None:
            return 0.0, 1.0
        x = np.sort(self.frame.x(limits)) + np.array([-1e-9, 1e-9])
        low, high = np.interp(x, self.frame.ground[:, 0], self.vertices)
        return low, high

    def on_ground(self, along: Array) -> tuple[Array, Array]:
        x, y = self.frame.ground.T
        return np.interp(along, self.vertices, x), np.interp(along, self.vertices, y)

    @cached_property
    def _exits(self) -> Array:
        return np.append(self.vertices, self.bar_heads + CLEARANCE / self.length)

    def _ends(self, points: Array, snap: bool) -> Array:
        ends = points[:, :2].copy()
        if snap:
            # The best surface often leaves exactly at a toe or over a bar, which chance never hits.
            toe = ends[::4, 0]
            vertex = self._exits[abs(toe[:, None] - self._exits).argmin(axis=1)]
            ends[::4, 0] = np.where(abs(vertex - toe) < 0.02, vertex, toe)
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
        if self.frame.section.base is None:
            return points, self._cost(self.arcs(points), points, True)
        if not self.limits.composite:
            points[:, 2] = np.clip(self._touching(points), FLATTEST, points[:, 2])
        arcs = self.arcs(points)
        if self.frame.uneven:
            sound = uneven.clearance(self.frame, arcs) >= -1e-6
            if self.limits.composite:
                sound |= uneven.gentle(self.frame, arcs, _SHARPEST_KINK)
            return points, self._cost(arcs, points, sound)
        whole = arcs.y(np.clip(arcs.xc, arcs.x0, arcs.x1)) >= self.frame.base - 1e-6
        # With its centre near the base, a circle is all cut off, and moments about it mean nothing.
        gentle = arcs.yc - self.frame.base >= arcs.r * np.cos(np.radians(_SHARPEST_KINK))
        sound = whole | gentle if self.limits.composite else whole
        return points, self._cost(arcs, points, sound[:, 0])

    def _touching(self, points: Array) -> Array:
        """Return the bulge at which the circle through each pair of ends touches the base."""
        if self.frame.uneven:
            return uneven.touching(self.frame, self.arcs, points[:, :2])
        x, y = self.on_ground(points[:, :2])
        run = np.maximum(x[:, 1] - x[:, 0], 1e-12)
        a, b = np.maximum(y - self.frame.base, 1e-18).T
        reach = np.sqrt(a) * (run * run + b * (b - a))
        reach /= np.sqrt(b) * np.hypot(run, b - a) + np.sqrt(a) * run
        return (np.arctan2(a, reach) + np.arctan2(b, run - reach)) / np.arctan2(run, abs(b - a))

    def paths(self, points: Array) -> Paths:
        x, y = self.on_ground(points[:, :2])
        share, level = _halves(points)
        xs = np.hstack([x[:, :1], x[:, :1] + np.maximum(np.diff(x), 1e-6) * share, x[:, 1:]])
        return Paths(x[:, :1], x[:, 1:], xs, np.hstack([y[:, :1], level * self.length, y[:, 1:]]))

    def path_points(self, ends: Array, share: Array, y: Array) -> Array:
        return np.hstack([ends, share, y / self.length])

    def path_cost(self, points: Array, snap: bool = True) -> tuple[Array, Array]:
        share, level = _halves(points)
        gaps = np.maximum(np.diff(share, axis=1, prepend=0, append=1), GAP)
        share = (np.cumsum(gaps, axis=1) / gaps.sum(axis=1, keepdims=True))[:, :-1]
        ends = self._ends(points, snap)
        paths = self.paths(
            np.hstack([ends, share, np.maximum(level, self.frame.base / self.length)])
        )
        if self.frame.uneven:
            paths.ys[:, 1:-1] = np.maximum(paths.ys[:, 1:-1], self.frame.floor(paths.xs[:, 1:-1]))
        if snap and self._seams:
            # Chance would never keep a vertex inside a thin seam.
            paths.ys[::2, 1:-1] = self._onto_seams(paths.xs[::2, 1:-1], paths.ys[::2, 1:-1])
        paths = paths._replace(
            ys=_convex(np.hstack([0 * ends[:, :1], share, 0 * ends[:, :1] + 1]), paths.ys)
        )
        angle = np.degrees(np.arctan2(np.diff(paths.ys), np.diff(paths.xs)))
        sound = (angle[:, 0] >= -_STEEPEST_TOE) & (angle[:, -1] <= _STEEPEST_HEAD)
        # Vertices close together count as one kink.
        first, last = _neighbours(share.shape[1])
        close = share.T[last] - share.T[first] < 0.15
        sound &= ((angle.T[last + 1] - angle.T[first]) * close).max(axis=0) <= _SHARPEST_KINK
        points = self.path_points(ends, share, paths.ys[:, 1:-1])
        return points, self._cost(paths, points, sound)

    @cached_property
    def _seams(self) -> list[int]:
        return seams(self.frame.section)

    def _onto_seams(self, x: Array, y: Array) -> Array:
        interval = self.frame.interval(x)
        floors = np.array([boundary(self.frame, k, x, interval) for k in self._seams]) + CLEARANCE
        floor = np.take_along_axis(floors, abs(floors - y).argmin(axis=0)[None], axis=0)[0]
        return np.where(abs(floor - y) < 0.03 * self.relief, floor, y)

    def _cost(self, surfaces: Surfaces, points: Array, sound: Real) -> Array:
        run = (surfaces.x1 - surfaces.x0)[:, 0]
        long = (points[:, 1] - points[:, 0]) * self.length >= self.shortest
        (usable,) = np.nonzero(sound & long & (run > 0.01 * self.shortest))
        cost = np.full(len(points), np.inf)
        breaks = self.frame.interval(surfaces.x1[usable]) - self.frame.interval(surfaces.x0[usable])
        step = max(_BATCH // (self.job.slices + breaks.max(initial=0)), 2)
        for start in range(0, len(usable), step):
            batch = usable[start : start + step]
            solved = solve(self.frame, rows(surfaces, batch), self.job)
            found = solved.solution
            wanted = self.wanted(solved)
            good = wanted & self.trusted(solved, surfaces)
            self._note_unsolved(solved, wanted, good, isinstance(surfaces, Arcs))
            if (weak := wanted & (found.status == Status.NO_STRENGTH)).any():
                self._keep_lifted(solved, weak, rows(surfaces, batch), points[batch])
            cost[batch] = np.where(good, found.F, np.inf)
        self.tried += len(usable)
        return cost

    def _note_unsolved(self, solved: Solved, wanted: Real, good: Real, circles: bool) -> None:
        """Keep the least simplified factor of the surfaces that a rigorous method cannot solve."""
        found = solved.solution
        if not np.ndim(found.lam):
            return
        if circles:
            self.unsolved = found.estimate[wanted & ~good].min(initial=self.unsolved)
        else:
            self.janbu_solved = found.estimate[good].min(initial=self.janbu_solved)
            self.janbu_unsolved = found.estimate[wanted & ~good].min(initial=self.janbu_unsolved)

    def _keep_lifted(self, solved: Solved, weak: Real, surfaces: Surfaces, points: Array) -> None:
        # A method may find no strength where the soil has some, so the others come first.
        none = weak & strengthless(solved.slices)
        self.strengthless |= bool(none.any())
        weight = solved.slices.W.sum(axis=1) * (none if none.any() else weak)
        rank = bool(none.any()), float(weight.max())
        if rank > self._lifted_rank:
            self.lifted, self._lifted_rank = rows(surfaces, [weight.argmax()]), rank
            self._lifted_points.append(points[weight.argmax()])

    def wanted(self, solved: Solved) -> Real:
        """Tell which masses are of the kind that is searched for."""
        s = solved.slices
        wanted = s.h.max(axis=1) >= max(self.least_depth, 1e-6)
        wanted &= solved.solution.status != Status.OUT_OF_SCOPE
        if crack := self.frame.section.crack:
            # A block that is narrower than the crack behind it topples, not slides.
            wanted &= ~solved.cracked | (s.b.sum(axis=1) >= crack.depth)
        if self.frame.bare:
            # A mass ends where the base crops out.
            wanted &= (s.b * (s.h <= 1e-9)).sum(axis=1) < 1e-3 * s.b.sum(axis=1)
        return wanted

    def trusted(self, solved: Solved, surfaces: Surfaces, slack: float = 0) -> Real:
        """Tell which factors can be believed, with some slack on the limits of m_α and λ."""
        found = solved.solution
        sound = (found.status <= Status.STEEP_TOE) & (found.m_alpha >= LEAST_M_ALPHA - slack)
        if not np.ndim(found.lam):
            return sound
        # Shear that leans the wrong way between slices marks a false root.
        least = -0.5 if isinstance(surfaces, Arcs) else 0
        return sound & (found.lam > least - slack)


def _halves(points: Array) -> tuple[Array, Array]:
    """Return the inner vertices' shares of the span, and their levels."""
    middle = points.shape[1] // 2 + 1
    return points[:, 2:middle], points[:, middle:]


@cache
def _neighbours(count: int) -> tuple[Real, Real]:
    """Return the first and the last of each run of up to six vertices."""
    first, last = np.triu_indices(count)
    return first[last - first < 6], last[last - first < 6]


def _convex(x: Array, y: Array) -> Array:
    """Lower each vertex onto the lower convex hull of its row."""
    x, y = x.T.copy(), y.T.copy()
    for i in range(1, len(x) - 1):
        run = x[i:] - x[i - 1]
        y[i] = y[i - 1] + ((y[i:] - y[i - 1]) / run).min(axis=0) * run[0]
    return y.T
