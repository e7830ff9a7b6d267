"""Find the surface with the least factor of safety."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from geonb._checks import Array, InputError, choice, number, require, scalar
from geonb.slope import _strategy as strategy
from geonb.slope._analyse import announced
from geonb.slope._deeper import BOUNDARY, SLIVER, with_deeper
from geonb.slope._drawdown_result import with_doubts
from geonb.slope._frame import Frame, frames
from geonb.slope._polylines import polylines
from geonb.slope._result import NO_STRENGTH, Analysis, analysis, without_strength
from geonb.slope._section import Circle, Polyline, Section
from geonb.slope._solve import Job, Solved, solve_one
from geonb.slope._surfaces import Arcs, Surfaces
from geonb.slope._trials import DEEP, Limits, Space

SHAPES = ("circle", "polyline")


class UndrivenError(InputError):
    """Nothing drives any of the surfaces that a search may try."""


class Found(NamedTuple):
    """A surface's result, with what lies behind it."""

    result: Analysis
    frame: Frame
    solved: Solved
    # Bishop's critical circle, if it is lower and the rigorous method has no solution on it.
    unsolved: "Found | None" = None
    # Whether a search of polylines came upon a circle that is lower than all of them.
    lower_circle: bool = False
    # Janbu's least factor, if it is on a polyline where the rigorous method has no solution.
    passed_over: float = np.inf


class _Candidate(NamedTuple):
    cost: float
    space: Space
    point: Array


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
    composite: bool = True,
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
    composite
        Whether to try circles that the firm base cuts off, at up to 65°. If false, only whole ones.

    Notes
    -----
    Source: the handbook's own. A grid over the whole section, in both directions, gives several
    starts that a seeded evolution strategy refines, so the result is repeatable. No search can
    prove that it has found the least. A minimum on the boundary of the search warns, by name.
    The bearing failure of a sliver under a load is left out. If it is lower, it is the result's
    `local`, and the result's heading says so.

    Examples
    --------
    >>> from geonb.slope import Layer
    >>> bank = Section(ground=[(20, 25), (30, 25), (50, 35), (70, 35)],
    ...                layers=[Layer(gamma=20, c=3, phi=19.6)])
    >>> round(search(bank, method="bishop").factor, 3)
    0.985
    """
    job = Job.checked(section, method, kh, kv, slices)
    limits = checked_limits(min_depth, toe, head, composite)
    within = partial(critical, frames(section), job, choice("shape", shape, SHAPES))
    result = with_deeper(within(limits).result, limits, lambda deep: within(deep).result.factor)
    local = local_failure(frames(section), job, limits)
    if local is not None and local.result.factor < 0.995 * result.factor:
        result = replace(result, local=local.result)
    return announced(with_doubts(result, section))


def checked_limits(
    min_depth: float, toe: ArrayLike | None, head: ArrayLike | None, composite: bool
) -> Limits:
    ends = [None if x is None else number(name, x) for name, x in (("toe", toe), ("head", head))]
    require(all(x is None or x.shape == (2,) for x in ends), "toe and head are pairs (x0, x1)")
    min_depth = scalar("min_depth", min_depth, at_least=0, unit="m")
    return Limits(min_depth, ends[0], ends[1], choice("composite", composite, (True, False)))


def critical(
    both: tuple[Frame, Frame], job: Job, shape: str, limits: Limits, lifted: bool = False
) -> Found:
    """Search for the global minimum, without warning. With `lifted`, it may have no strength."""
    if shape == "polyline":
        job.require_circle()
    downhill = [f for f in both if f.driven_by_loads or (np.diff(f.ground[:, 1]) > 0).any()]
    spaces = [Space(frame, job._replace(scope="global"), limits) for frame in downhill or both]
    plan = strategy.circles if shape == "circle" else polylines
    best = _confirmed(_candidates(spaces, plan))
    if best is None and both[0].loaded:
        # The user's limits leave nothing but slivers under a load, so those are what is meant.
        spaces = [Space(space.frame, job, limits) for space in spaces]
        best = _confirmed(_candidates(spaces, plan))
    if shape == "polyline" and (
        best is None or best[1].result.slices.height.max() < DEEP * spaces[0].relief
    ):
        # Shallow surfaces can take every start, so the deep ones get a search of their own.
        deep = [Space(space.frame, space.job, limits, deep=True) for space in spaces]
        best = _confirmed(_candidates(deep, plan) + ([best[0]] if best else []))
        spaces += deep
    if lifted:
        for space in spaces:
            if space.lifted is not None and (space.strengthless or best is None):
                solved = solve_one(space.frame, space.lifted, space.job)
                surface = _surface(space.frame, space.lifted)
                result = without_strength(space.frame, solved, surface, space.job)
                return Found(result, space.frame, solved)

    # A rigorous method may have no solution just where the slope is weakest.
    unsolved = None
    least = np.inf if best is None else best[1].result.factor
    if shape == "circle" and min(space.unsolved for space in spaces) < 0.995 * least:
        simpler = [Space(s.frame, s.job._replace(method="bishop"), limits) for s in spaces]
        if bishop := _confirmed(_candidates(simpler, strategy.circles)):
            start, found = bishop
            again = _confirmed([start._replace(space=spaces[simpler.index(start.space)])])
            if again is None and found.result.factor < 0.995 * least:
                unsolved = _explained(*bishop, simpler)
            elif again is not None and again[1].result.factor < least:
                best = again
    if best is None and unsolved is not None:
        raise InputError(f'{job.method} has no solution on any circle; try "bishop"')
    if best is None and any(space.strengthless for space in spaces):
        raise InputError(f"the slope cannot stand: {NO_STRENGTH}")
    if best is None:
        raise UndrivenError("the search found no admissible surface that anything drives")
    found = _explained(*best, spaces)
    if unsolved is not None and unsolved.result.factor < 0.98 * least:
        note = (
            "No convergence on some circles, where Bishop's factor is as low as "
            f"{unsolved.result.factor:.3f}. A tension crack often cures this."
        )
        found = _noted(found, note)
    return found._replace(unsolved=unsolved)


def _noted(found: Found, note: str) -> Found:
    return found._replace(result=replace(found.result, warnings=(*found.result.warnings, note)))


def local_failure(both: tuple[Frame, Frame], job: Job, limits: Limits) -> Found | None:
    """Search for the worst sliver under a load or an anchor. Bishop's factor is sign enough."""
    active = any(not member.passive for member in both[0].section.reinforcement)
    if not (both[0].driven_by_loads or active):
        return None
    job = job._replace(method="bishop", scope="local", slices=min(job.slices, 20))
    best = _confirmed(_candidates([Space(frame, job, limits) for frame in both], strategy.slivers))
    return None if best is None else best[1]


def _candidates(
    spaces: list[Space], plan: Callable[[Space], tuple[Array, Array]]
) -> list[_Candidate]:
    found: list[_Candidate] = []
    # The likelier direction goes first, so that the other need not refine what cannot win.
    for space in sorted(spaces, key=lambda space: -space.frame.ground[-1, 1]):
        space.to_beat = min((candidate.cost for candidate in found), default=np.inf)
        with np.errstate(invalid="ignore"):
            points, costs = plan(space)
        found += [_Candidate(c, space, p) for p, c in zip(points, costs, strict=True) if c < np.inf]
    return found


def _confirmed(candidates: list[_Candidate]) -> tuple[_Candidate, Found] | None:
    """Return the lowest candidate whose factor stands when its surface is solved alone."""
    best: tuple[_Candidate, Found] | None = None
    for candidate in sorted(candidates, key=lambda candidate: candidate.cost):
        if best is not None and candidate.cost > 0.9999 * best[1].result.factor:
            break
        space, point = candidate.space, candidate.point[None]
        placed = space.arcs(point) if point.size == 3 else space.paths(point)
        solved = solve_one(space.frame, placed, space.job)
        # A minimum often lies on a limit, and rounding may then put it just outside.
        if not space.trusted(solved, placed, slack=0.02)[0]:
            continue
        if best is None or solved.solution.F[0] < best[1].result.factor:
            result = analysis(space.frame, solved, _surface(space.frame, placed), space.job)
            best = candidate, Found(result, space.frame, solved)
    return best


def _surface(frame: Frame, placed: Surfaces) -> Circle | Polyline:
    if isinstance(placed, Arcs):
        x0, x1, xc, yc, r = (part.item() for part in placed)
        return Circle(*frame.world(xc, yc), r, ends=(frame.world(x0, 0)[0], frame.world(x1, 0)[0]))
    return Polyline(np.column_stack(frame.world(placed.xs[0], placed.ys[0])))


def _explained(winner: _Candidate, found: Found, spaces: list[Space]) -> Found:
    notes = found.result.warnings + _warnings(winner.space, winner.point, found.result)
    if any(space.strengthless for space in spaces):
        notes += (f"The factor may be lower still: {NO_STRENGTH}.",)
    circle = min(space.best_circle for space in spaces)
    lower = bool(circle < 0.995 * found.result.factor)
    if lower:
        notes += (f"A circle has a lower factor, {circle:.3f}, than any polyline.",)
    janbu = min(space.janbu_unsolved for space in spaces)
    # Janbu's factor is often the lower, so it is a sign only where it is at its own least.
    if janbu < 0.99 * min(space.janbu_solved for space in spaces):
        found = found._replace(passed_over=janbu)
    trials = sum(space.tried for space in spaces)
    result = replace(found.result, trials=trials, warnings=notes)
    return with_passed_over(found._replace(result=result, lower_circle=lower), found.passed_over)


def with_passed_over(found: Found, janbu: float) -> Found:
    """Warn if Janbu's factor on polylines that the method cannot solve is below the one found."""
    if janbu >= found.result.factor:
        return found
    note = (
        f"No solution on some polylines, where Janbu's factor is as low as {janbu:.3f}. "
        "They were passed over: search them by Janbu's method."
    )
    return _noted(found, note)


def _warnings(space: Space, point: Array, result: Analysis) -> tuple[str, ...]:
    notes = []
    for end, name in enumerate(("toe", "head")):
        if min(point[end], 1 - point[end]) < 1e-3:
            notes.append(f"{BOUNDARY}its {name} is at the end of the section. Extend the ground.")
        elif (
            min(margins := (point[end] - space.low[end], space.high[end] - point[end]))
            < 1e-3
            < max(margins)
        ):
            notes.append(f"{BOUNDARY}it is at the limit of {name}.")
    depth = result.slices.height.max()
    if space.limits.min_depth and depth < 1.02 * space.limits.min_depth:
        notes.append(f"{BOUNDARY}it is as shallow as min_depth allows.")
    elif (point[1] - point[0]) * space.length < 1.2 * space.shortest or depth < space.shallow:
        notes.append(SLIVER)
    return tuple(notes)
