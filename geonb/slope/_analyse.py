"""The factor of safety of given surfaces."""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from geonb._checks import (
    Array,
    InputError,
    Real,
    caution,
    choice,
    common_shape,
    count,
    number,
    require,
    scalar,
)
from geonb.slope import _solvers as solvers
from geonb.slope._frame import Frame, frames
from geonb.slope._lines import level, segments
from geonb.slope._result import Analysis, analysis
from geonb.slope._section import Circle, Polyline, Section
from geonb.slope._slices import Slices, cut
from geonb.slope._solvers import REASONS, Solution, Status
from geonb.slope._surfaces import Arcs, Paths, Surfaces, arcs, cracked, rows

METHODS = ("ordinary", "bishop", "janbu", "janbu_corrected", "spencer", "morgenstern_price")
RIGOROUS = METHODS[4:]
# Slices in one batch: few enough to stay in the processor's cache, which also bounds the memory.
_BATCH = 16_000


class Job(NamedTuple):
    method: str
    kh: float
    kv: float
    slices: int

    @classmethod
    def checked(cls, section: Section, method: str, kh: float, kv: float, slices: int) -> "Job":
        require(isinstance(section, Section), "section must be a slope.Section")
        kh, kv = scalar("kh", kh, at_least=0, at_most=2), scalar("kv", kv, above=-1, below=1)
        return cls(choice("method", method, METHODS), kh, kv, count("slices", slices, 1, 5000))

    def require_circle(self) -> None:
        rule = f"method {self.method!r} takes moments about the centre of a circle"
        require(self.method not in METHODS[:2], f"{rule}; for a polyline use one of {METHODS[2:]}")


def solve(frame: Frame, surfaces: Surfaces, job: Job, lean: float = 0.7) -> tuple[Slices, Solution]:
    reached: Real = True
    if frame.section.crack is not None:
        surfaces, reached = cracked(frame, surfaces)
    with np.errstate(all="ignore"):  # a row that goes wrong says so in its status
        s = cut(frame, surfaces, job.slices, job.kh, job.kv)
        moments = isinstance(surfaces, Arcs) and not job.method.startswith("janbu")
        if isinstance(surfaces, Arcs) and job.method == "ordinary":
            found = solvers.ordinary(s, surfaces.xc, surfaces.yc)
        else:
            found = solvers.simplified(s, surfaces[3] if moments else None)
        status = np.where(s.h.min(axis=1) < -1e-6 * frame.width, Status.ABOVE_GROUND, found.status)
        found = found._replace(status=np.where(reached, status, Status.ABOVE_CRACK))
        if job.method == "janbu_corrected":
            found = found._replace(F=found.F * solvers.janbu_correction(s))
        elif job.method in RIGOROUS:
            found = solvers.rigorous(s, found, job.method != "spencer", lean)
    return s, found


def batches(frame: Frame, size: int, job: Job) -> list[slice]:
    step = max(_BATCH // (job.slices + len(frame.breaks)), 2)
    return [slice(start, start + step) for start in range(0, size, step)]


def analyse(
    section: Section,
    surface: Circle | Polyline,
    *,
    method: str,
    kh: float = 0,
    kv: float = 0,
    slices: int = 50,
) -> Analysis:
    r"""Return the factor of safety on one slip surface, with its slices and residuals.

    .. math:: S = \frac{c\,l + (N - u\,l)\tan\varphi}{F} \quad\text{on the base of every slice}

    Parameters
    ----------
    section, surface
        In kN, m and degrees. The mass slides whichever way it is driven.
    method
        "ordinary" or "bishop" (circles only), "janbu", "janbu_corrected", "spencer", or
        "morgenstern_price" (with a half-sine).
    kh, kv
        Seismic coefficients on the soil's weight: kh (0 to 2) out of the slope, kv upwards.
    slices
        Equal slices, 1 to 5000. Each vertex and crossing then cuts one more.

    Notes
    -----
    Source: derived in the handbook, and verified on the benchmarks listed there. An inadmissible
    surface or no convergence raises InputError; m_α below 0.2 warns. Where water stands on the
    ground, its pressure between slices is taken as horizontal, so its depth changes nothing.

    Examples
    --------
    >>> from geonb.slope import Layer
    >>> bank = Section(ground=[(20, 25), (30, 25), (50, 35), (70, 35)],
    ...                layers=[Layer(gamma=20, c=3, phi=19.6)])
    >>> round(analyse(bank, Circle(29.5, 53.6, 28.6), method="bishop").factor, 2)
    0.99
    """
    job = Job.checked(section, method, kh, kv, slices)
    require(isinstance(surface, Circle | Polyline), "surface must be a slope.Circle or Polyline")
    tried = []
    for frame in frames(section):
        placed = _arc(frame, surface) if isinstance(surface, Circle) else _path(frame, surface, job)
        tried.append((frame, placed, *solve(frame, placed, job)))
    frame, placed, s, found = max(tried, key=lambda attempt: attempt[3].driving[0])
    for lean in (0.2, 1.2, -0.3) if method in RIGOROUS else ():
        if found.status[0] == Status.NO_CONVERGENCE:
            s, found = solve(frame, placed, job, lean)
    status = found.status[0]
    if status > Status.STEEP_TOE:
        raise InputError(f"{method}: {REASONS[status]}")
    caution(status == Status.OK, REASONS[status], m_alpha=found.m_alpha[0])
    return analysis(frame, surface, s, found, *job[:3])


def _arc(frame: Frame, circle: Circle) -> Arcs:
    xc, yc, r = np.reshape([frame.x(circle.xc), frame.y(circle.yc), circle.r], (3, 1, 1))
    found, exists = arcs(frame, xc, yc, r)
    if circle.ends is None:
        require(exists[0], REASONS[Status.NO_MASS])
        return found
    x0, x1 = np.sort(frame.x(np.array(circle.ends))).reshape(2, 1, 1)
    for x in (x0, x1):
        near = level(frame.ground, x + np.array([-1e-6, 1e-6]))
        on = near.min() - 0.01 <= found.y(x).item() <= near.max() + 0.01
        require(
            on and -1e-6 <= x <= frame.width + 1e-6, "ends must be where the circle cuts the ground"
        )
    require(x1 > x0, "ends must differ")
    return found._replace(x0=x0, x1=x1)


def _path(frame: Frame, polyline: Polyline, job: Job) -> Paths:
    job.require_circle()
    line = frame.line(np.array(polyline.points))
    xs, ys = line.T[:, None]
    whole = Paths(xs[:, :1], xs[:, -1:], xs, ys)
    low, high = max(line[0, 0], 0), min(line[-1, 0], frame.width)
    require(low < high, "inadmissible surface: it lies outside the section")
    cuts = np.concatenate(
        [whole.crossings(segments(frame.ground))[0], line[:, 0], frame.ground[:, 0]]
    )
    cuts = np.unique(np.clip(cuts, low, high).round(9))
    middle = (cuts[1:] + cuts[:-1]) / 2
    depth = level(frame.ground, middle) - level(line, middle)
    (buried,) = np.nonzero(depth > 1e-7)
    require(len(buried) > 0, "inadmissible surface: it does not enter the ground")
    require(len(buried) == buried[-1] - buried[0] + 1, REASONS[Status.ABOVE_GROUND])
    x0, x1 = cuts[buried[0]], cuts[buried[-1] + 1]
    for x in (x0, x1):
        gap = level(frame.ground, x + np.array([-1e-9, 1e-9])).min() - level(line, x)
        # The head may stop at the tip of a tension crack.
        allowed = 0.01 + (frame.section.crack.depth if frame.section.crack else 0)
        rule = "inadmissible surface: it ends below the ground"
        require(gap <= allowed, rule, x=frame.world(x, 0)[0], depth=gap)
    return whole._replace(x0=np.array([[x0]]), x1=np.array([[x1]]))


@dataclass(frozen=True)
class Trials:
    """Factors of many circles. `factor` is a masked array, and `reason` says why one is masked."""

    factor: np.ma.MaskedArray
    _status: Real

    @property
    def reason(self) -> Array:
        """An array of texts, empty where the factor stands."""
        return np.array(REASONS, dtype=object)[self._status]


def analyse_circles(
    section: Section,
    *,
    xc: ArrayLike,
    yc: ArrayLike,
    r: ArrayLike,
    method: str,
    kh: float = 0,
    kv: float = 0,
    slices: int = 50,
) -> Trials:
    r"""Return the factors of many circles at once, as for a map.

    .. math:: F(x_c, y_c, r)

    The centres and radii (m, above 0) broadcast. The other arguments are those of `analyse`.
    A circle that `analyse` would refuse or warn about is masked.

    Notes
    -----
    Source: as `analyse`.

    Examples
    --------
    >>> from geonb.slope import Layer
    >>> bank = Section(ground=[(20, 25), (30, 25), (50, 35), (70, 35)],
    ...                layers=[Layer(gamma=20, c=3, phi=19.6)])
    >>> analyse_circles(bank, xc=29.5, yc=53.6, r=[5, 28.6], method="bishop").factor.mask.tolist()
    [True, False]
    """
    job = Job.checked(section, method, kh, kv, slices)
    given = {"xc": number("xc", xc), "yc": number("yc", yc), "r": number("r", r, above=0)}
    size = common_shape(**given)
    xc, yc, r = (np.broadcast_to(a, size).reshape(-1, 1) for a in given.values())
    F, status = np.zeros(len(r)), np.full(len(r), Status.NO_MASS, dtype=np.int8)
    drive = np.full(len(r), -np.inf)
    ahead, behind = frames(section)
    # Under its own weight alone a mass has one way to go, and need not be tried both ways.
    plain = not (ahead.loaded or ahead.ponded or job.kh or section.crack)
    for frame in (ahead, behind)[:: 1 if ahead.ground[-1, 1] >= 0 else -1]:
        (open_,) = np.nonzero(drive <= 0 if plain else np.isfinite(F))
        for batch in batches(frame, len(open_), job):
            at = open_[batch]
            surfaces, exists = arcs(frame, frame.x(xc[at]), frame.y(yc[at]), r[at])
            if exists.any():
                at, found = at[exists], solve(frame, rows(surfaces, exists), job)[1]
                better = found.driving > drive[at]
                at = at[better]
                F[at], status[at], drive[at] = (a[better] for a in found[:3])
    masked = np.ma.masked_array(np.where(status, np.inf, F), status > 0, fill_value=np.inf)
    return Trials(masked.reshape(size), status.reshape(size))
