"""Solve a batch of surfaces by one method, with the crack and the loads that each one has."""

from typing import Literal, NamedTuple

import numpy as np

from geonb._checks import Real, choice, count, require, scalar
from geonb.slope import _loads as loads
from geonb.slope import _solvers as solvers
from geonb.slope._dilation import dilated
from geonb.slope._drawdown import Stages, staged
from geonb.slope._envelopes import Balance, settled
from geonb.slope._frame import Frame
from geonb.slope._reinforcement_forces import with_active
from geonb.slope._section import Section
from geonb.slope._slices import Slices, cut
from geonb.slope._solvers import Solution, Status
from geonb.slope._surfaces import Arcs, Surfaces, cracked

METHODS = ("ordinary", "bishop", "janbu", "janbu_corrected", "spencer", "morgenstern_price")
RIGOROUS = METHODS[4:]
# Slices in one batch: few enough to stay in the processor's cache, which also bounds the memory.
_BATCH = 16_000


class Job(NamedTuple):
    method: str
    kh: float
    kv: float
    slices: int
    # "global" leaves out the local failures under loads, and "local" all else.
    scope: Literal["any", "global", "local"] = "any"

    @classmethod
    def checked(cls, section: Section, method: str, kh: float, kv: float, slices: int) -> "Job":
        require(isinstance(section, Section), "section must be a slope.Section")
        kh, kv = scalar("kh", kh, at_least=0, at_most=2), scalar("kv", kv, above=-1, below=1)
        return cls(choice("method", method, METHODS), kh, kv, count("slices", slices, 1, 5000))

    def require_circle(self) -> None:
        rule = f"method {self.method!r} takes moments about the centre of a circle"
        require(self.method not in METHODS[:2], f"{rule}; for a polyline use one of {METHODS[2:]}")


class Solved(NamedTuple):
    slices: Slices
    solution: Solution
    cracked: Real  # whether each surface ends at the tension crack
    acting: Real  # by variable load, surface and slice; None without such loads
    balanced: bool = True  # false if the method has no exact solution, and this is the closest
    stages: Stages | None = None  # of a rapid drawdown


def solve(frame: Frame, surfaces: Surfaces, job: Job) -> Solved:
    return _solved(_balanced, frame, surfaces, job)


def solve_one(frame: Frame, surface: Surfaces, job: Job) -> Solved:
    """Solve one surface, and try harder than a batch can afford to."""
    return _solved(_insisting, frame, surface, job)


def _solved(balance: Balance, frame: Frame, surfaces: Surfaces, job: Job) -> Solved:
    reached: Real = np.False_
    if frame.section.crack is not None:
        surfaces, reached = cracked(frame, surfaces)
    with np.errstate(all="ignore"):  # a row that goes wrong says so in its status
        if frame.section.water_after is not None:
            return staged(balance, frame, surfaces, job, reached)._replace(cracked=reached)
        s = cut(frame, surfaces, job.slices, job.kh, job.kv, reached)
        if frame.section.reinforcement:
            s = with_active(frame, s, reached)
        solved = dilated(lambda s: settled(balance, frame, s, surfaces, job), frame, s, reached)
        return solved._replace(cracked=reached)


def _balanced(frame: Frame, s: Slices, surfaces: Surfaces, job: Job, lean: float = 0.7) -> Solved:
    """Solve slices whose strengths are straight lines."""

    def simple(s: Slices, surfaces: Surfaces) -> Solution:
        if not isinstance(surfaces, Arcs) or job.method.startswith("janbu"):
            found = solvers.simplified(s)
        elif job.method == "ordinary":
            found = solvers.ordinary(s, surfaces.xc, surfaces.yc)
        else:
            found = solvers.simplified(s, surfaces.yc)
        status = np.where(s.h.min(axis=1) < -1e-6 * frame.width, Status.ABOVE_GROUND, found.status)
        return found._replace(status=status)

    def rigorous(s: Slices, surfaces: Surfaces) -> Solution:
        return solvers.rigorous(s, simple(s, surfaces), job.method != "spencer", lean)

    excluded, spared = _scope(frame, s, job)
    acting = None
    if frame.variable:
        present = loads.covered(frame.variable, s) & ~spared[..., None]
        acting = loads.pushing(frame.variable, s, present)
        found, acting = loads.worst(simple, frame.variable, s, surfaces, present, acting)
        if job.method in RIGOROUS:
            found, acting = loads.worst(rigorous, frame.variable, s, surfaces, present, acting)
        s = loads.applied(frame.variable, s, acting)
    else:
        found = rigorous(s, surfaces) if job.method in RIGOROUS else simple(s, surfaces)
    if job.method == "janbu_corrected":
        found = found._replace(F=found.F * solvers.janbu_correction(s))
    if excluded.any():
        found = found._replace(status=np.where(excluded, Status.OUT_OF_SCOPE, found.status))
    return Solved(s, found, np.False_, acting)


def _scope(frame: Frame, s: Slices, job: Job) -> tuple[Real, Real]:
    """Tell which surfaces are out of the job's scope, and which variable loads each is spared."""
    if job.scope == "any":
        return np.False_, np.False_
    if not frame.driven_by_loads:
        return ~s.at_plate if job.scope == "local" else s.at_plate, np.False_
    local = loads.punching(frame, frame.fixed + frame.variable, s)
    if job.scope == "local":
        return ~(local.any(axis=0) | s.at_plate), np.False_
    # A variable load may be absent, so the sliver under it must still stand without it.
    return local[: len(frame.fixed)].any(axis=0) | s.at_plate, local[len(frame.fixed) :]


def _insisting(frame: Frame, s: Slices, surface: Surfaces, job: Job) -> Solved:
    """As `_balanced`, for one surface: try other starts, and at last take the closest."""
    solved = _balanced(frame, s, surface, job)
    if job.method not in RIGOROUS:
        return solved
    for lean in (0.2, 1.2, -0.3):
        if solved.solution.status[0] == Status.NO_CONVERGENCE:
            solved = _balanced(frame, s, surface, job, lean)
    if solved.solution.status[0] == Status.NO_CONVERGENCE and isinstance(surface, Arcs):
        centre = surface.xc.item(), surface.yc.item()
        near = solvers.closest(solved.slices, solved.solution, job.method != "spencer", *centre)
        if near is not None:
            return solved._replace(solution=near, balanced=False)
    return solved


def batches(frame: Frame, size: int, job: Job) -> list[slice]:
    step = max(_BATCH // (job.slices + len(frame.breaks)), 2)
    return [slice(start, start + step) for start in range(0, size, step)]
