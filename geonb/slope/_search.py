"""Find the surface with the least factor of safety."""

from dataclasses import replace

import numpy as np
from numpy.typing import ArrayLike

from geonb._checks import Array, InputError, Real, caution, choice, number, require, scalar
from geonb.slope._analyse import Job, analyse
from geonb.slope._frame import frames
from geonb.slope._optimise import refine
from geonb.slope._result import Analysis
from geonb.slope._section import Circle, Polyline, Section
from geonb.slope._trials import FLATTEST, Space


def search(
    section: Section,
    *,
    method: str,
    shape: str = "circle",
    kh: float = 0,
    kv: float = 0,
    slices: int = 50,
    min_depth: float = 0,
    toe: ArrayLike | None = None,
    head: ArrayLike | None = None,
) -> Analysis:
    r"""Return the analysis of the critical surface. It needs no starting guess.

    .. math:: F_{min} = \min_\text{surfaces} F

    Parameters
    ----------
    section, method, kh, kv, slices
        As in `analyse`.
    shape
        "circle", or "polyline": concave upwards, rising at most 45° at the toe and 80° at the
        head, with no kink over 65°.
    min_depth
        Leave out slides shallower than this, in m.
    toe, head
        Ranges (x0, x1) in m for the lower and the upper end of the surface.

    Notes
    -----
    Source: the handbook's own. A grid over the whole section, in both directions, gives several
    starts that a seeded evolution strategy refines, so the result is repeatable. No search can
    prove that it has found the least. A minimum on the boundary of the search warns, by name.

    Examples
    --------
    >>> from geonb.slope import Layer
    >>> bank = Section(ground=[(20, 25), (30, 25), (50, 35), (70, 35)],
    ...                layers=[Layer(gamma=20, c=3, phi=19.6)])
    >>> round(search(bank, method="bishop").factor, 3)
    0.985
    """
    job = Job.checked(section, method, kh, kv, slices)
    if choice("shape", shape, ("circle", "polyline")) == "polyline":
        job.require_circle()
    min_depth = scalar("min_depth", min_depth, at_least=0, unit="m")
    limits = [None if x is None else number(name, x) for name, x in (("toe", toe), ("head", head))]
    require(all(x is None or x.shape == (2,) for x in limits), "toe and head are pairs (x0, x1)")

    both = frames(section)
    downhill = [frame for frame in both if frame.loaded or (np.diff(frame.ground[:, 1]) > 0).any()]
    spaces = [Space(frame, job, min_depth, limits) for frame in downhill or both]
    with np.errstate(invalid="ignore"):
        optima = [(_circles if shape == "circle" else _polylines)(space) for space in spaces]
    space, (points, costs) = min(
        zip(spaces, optima, strict=True), key=lambda o: o[1][1].min(initial=np.inf)
    )
    if not np.isfinite(costs).any():
        raise InputError("the search found no admissible surface that anything drives")
    point = points[[costs.argmin()]]

    surface: Circle | Polyline
    if shape == "circle":
        x0, x1, xc, yc, r = (part.item() for part in space.arcs(point))
        ends = (space.frame.world(x0, 0)[0], space.frame.world(x1, 0)[0])
        surface = Circle(*space.frame.world(xc, yc), r, ends=ends)
    else:
        path = space.paths(point)
        surface = Polyline(np.column_stack(space.frame.world(path.xs[0], path.ys[0])))
    result = analyse(section, surface, method=method, kh=kh, kv=kv, slices=slices)
    notes = _warnings(space, point[0], result)
    for note in notes:
        caution(False, note)
    return replace(result, trials=sum(space.tried for space in spaces), warnings=notes)


def _stations(space: Space, end: int, count: int) -> Array:
    """Return places along the ground: closer together where it slopes, and at its features."""
    rises = abs(np.diff(space.frame.ground[:, 1]))
    effort = np.append(0, np.cumsum(np.diff(space.vertices) + rises / (rises.sum() or 1)))
    low, high = np.interp([space.low[end], space.high[end]], space.vertices, effort)
    even = np.interp(np.linspace(low, high, count), effort, space.vertices)
    turns = abs(np.diff(np.arctan2(*np.diff(space.frame.ground, axis=0).T)))
    corners = space.vertices[1:-1][np.argsort(-turns, kind="stable")[:8]]
    changes = np.diff(space.frame.pressure + abs(space.frame.traction)) != 0
    edges = space.frame.breaks[1:-1][changes][:12]
    edges = np.interp(edges, space.frame.ground[:, 0], space.vertices)
    return np.unique(
        np.clip(np.concatenate([even, corners, edges]), space.low[end], space.high[end])
    )


def _grid(space: Space) -> tuple[Array, Array, bool]:
    section = space.frame.section
    # One dry soil on a simple slope has one or two minima; anything else may have many.
    simple = len(section.layers) == 1 and len(space.frame.breaks) <= 4 and not space.min_depth
    toes, heads = (_stations(space, end, 13 if simple else 26) for end in (0, 1))
    bulges = np.append(FLATTEST, np.linspace(0.2, 0.95, 4) if simple else np.linspace(0.1, 1, 12))
    grid = np.stack(np.meshgrid(toes, heads, bulges, indexing="ij"), axis=-1).reshape(-1, 3)
    grid = grid[grid[:, 1] > grid[:, 0]]
    if not space.frame.loaded and not space.job.kh:
        levels = space.on_ground(grid[:, :2])[1]
        grid = grid[levels[:, 1] > levels[:, 0]]
    return *space.circle_cost(grid, snap=False), simple


def _distinct(points: Array, costs: Array, most: int, apart: Array) -> Real:
    """Return the indices of the best points that are not neighbours of a better one."""
    costs = costs.copy()
    chosen: list[np.intp] = []
    while len(chosen) < most and np.isfinite(costs).any():
        chosen.append(costs.argmin())
        costs[(abs(points - points[chosen[-1]]) < apart).all(axis=1)] = np.inf
    return np.array(chosen, dtype=int)


def _circles(space: Space, grid: tuple[Array, Array, bool] | None = None) -> tuple[Array, Array]:
    points, costs, simple = grid or _grid(space)
    chosen = _distinct(points, costs, 3 if simple else 10, np.array([0.1, 0.1, 0.3]))
    if not simple:
        # The deep slides get starts of their own, or shallow ones could take them all.
        arcs = space.arcs(points)
        lowest = arcs.y(np.clip(arcs.xc, arcs.x0, arcs.x1))[:, 0]
        deep = np.where(
            lowest < space.frame.ground[:, 1].min() - 0.05 * space.relief, costs, np.inf
        )
        chosen = np.union1d(chosen, _distinct(points, deep, 3, np.array([0.1, 0.1, 0.3])))
    points, costs = points[chosen], costs[chosen]
    if not len(points):
        return points, costs
    size = np.minimum(0.05, (points[:, 1] - points[:, 0]) / 4)
    spread = np.column_stack([size, size, np.full(len(size), 0.12)])
    return refine(space.circle_cost, points, costs, spread, samples=32 if simple else 48, rounds=60)


def _polylines(space: Space) -> tuple[Array, Array]:
    frame, grid = space.frame, _grid(space)
    refined, least = _circles(space, grid)
    space.best_circle = least.min(initial=np.inf)
    circles = np.vstack([refined, grid[0][np.isfinite(grid[1])]])
    if not len(circles):
        return circles, np.empty(0)
    share = np.tile([0.1, 0.25, 0.45, 0.65, 0.8, 0.92], (len(circles), 1))
    arcs = space.arcs(circles)
    x = arcs.x0 + share * (arcs.x1 - arcs.x0)

    # Starts are circles as they are, and circles flattened onto the bottom of each layer.
    starts, values = [], []
    for k in range(len(frame.section.layers)):
        floor = frame.height(k, x, frame.interval(x)) + 1e-3 * space.relief if k else -np.inf
        y = np.maximum(arcs.y(x), floor)
        (changed,) = np.nonzero((y > arcs.y(x)).sum(axis=1) >= (2 if k else 0))
        points, costs = space.path_cost(space.path_points(circles[:, :2], share, y)[changed], False)
        chosen = _distinct(points[:, :2], costs, 1 if k else 3, np.array([0.08, 0.08]))
        starts.append(points[chosen])
        values.append(costs[chosen])
    points, costs = np.vstack(starts), np.concatenate(values)
    if not len(points):
        return points, costs

    def improved(points: Array, costs: Array, step: float, rounds: int) -> tuple[Array, Array]:
        size, inner = points[:, 1:2] - points[:, :1], points.shape[1] // 2 - 1
        spread = step * np.hstack(
            [size, size, 0 * size + np.ones(inner), size / 4 * np.ones(inner)]
        )
        return refine(space.path_cost, points, costs, spread, samples=64, rounds=rounds)

    points, costs = improved(points, costs, 0.04, 90)
    # The best one gets a vertex in the middle of each side, to round off its corners.
    path = space.paths(points[[costs.argmin()]])
    halves = np.arange(1, 14) / 2
    x, y = (np.interp(halves, np.arange(8), a[0])[None] for a in (path.xs, path.ys))
    finer = space.path_points(points[[costs.argmin()], :2], (x - path.x0) / (path.x1 - path.x0), y)
    return improved(finer, costs.min(keepdims=True), 0.008, 120)


def _warnings(space: Space, point: Array, result: Analysis) -> tuple[str, ...]:
    edge, notes = "The minimum is on the boundary of the search: ", []
    for end, name in enumerate(("toe", "head")):
        if min(point[end], 1 - point[end]) < 1e-3:
            notes.append(f"{edge}its {name} is at the end of the section. Extend the ground.")
        elif (
            min(margins := (point[end] - space.low[end], space.high[end] - point[end]))
            < 1e-3
            < max(margins)
        ):
            notes.append(f"{edge}it is at the limit of {name}.")
    depth = result.slices.height.max()
    if space.min_depth and depth < 1.02 * space.min_depth:
        notes.append(f"{edge}it is as shallow as min_depth allows.")
    elif (point[1] - point[0]) * space.length < 1.2 * space.shortest or depth < 0.02 * space.relief:
        notes.append(f"{edge}it is a shallow sliver. Set min_depth to look for deeper slides.")
    if isinstance(result.surface, Circle) and space.unsolved < 0.98 * result.factor:
        notes.append(
            f"No convergence on some circles, where Bishop's factor is as low as "
            f"{space.unsolved:.3f}. A tension crack often cures this."
        )
    if space.best_circle < 0.995 * result.factor:
        notes.append(f"A circle has a lower factor, {space.best_circle:.3f}, than any polyline.")
    return tuple(notes)
