"""The factor of safety of given surfaces."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from geonb._checks import Array, InputError, Real, caution, common_shape, number, require
from geonb.slope._frame import Frame, frames
from geonb.slope._lines import SNAP, level, segments
from geonb.slope._result import Analysis, analysis
from geonb.slope._section import Circle, Polyline, Section
from geonb.slope._solve import RIGOROUS, Job, Solved, batches, solve, solve_one
from geonb.slope._solvers import LEAST_M_ALPHA, REASONS, Status
from geonb.slope._surfaces import Arcs, Paths, arcs, rows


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
    A surface that is shallower than the tension crack slides whole. A circle on which a rigorous
    method has no solution gets the closest, with a warning, if under 0.5% of the weight is left.

    Examples
    --------
    >>> from geonb.slope import Layer
    >>> bank = Section(ground=[(20, 25), (30, 25), (50, 35), (70, 35)],
    ...                layers=[Layer(gamma=20, c=3, phi=19.6)])
    >>> round(analyse(bank, Circle(29.5, 53.6, 28.6), method="bishop").factor, 2)
    0.99
    """
    job = Job.checked(section, method, kh, kv, slices)
    return announced(analysis(*on_surface(frames(section), surface, job), surface, job))


def on_surface(
    both: tuple[Frame, Frame], surface: Circle | Polyline, job: Job, lifted: bool = False
) -> tuple[Frame, Solved]:
    """Solve a given surface the way it slides. With `lifted`, it may have no strength."""
    require(isinstance(surface, Circle | Polyline), "surface must be a slope.Circle or Polyline")
    tried = []
    for frame in both:
        placed = _arc(frame, surface) if isinstance(surface, Circle) else _path(frame, surface, job)
        tried.append((frame, solve_one(frame, placed, job)))
    tried.sort(key=lambda attempt: -attempt[1].solution.driving[0])
    (frame, solved), (other, reverse) = tried
    status = solved.solution.status[0]
    if isinstance(surface, Polyline) and frame.section.crack and not solved.cracked[0]:
        s = solved.slices
        if level(frame.ground, s.x[0, -1] + np.array([-1e-9, 1e-9])).min() - s.y[0, -1] > SNAP:
            status = Status.ABOVE_CRACK
    if lifted and status == Status.NO_STRENGTH:
        return frame, solved
    if status == Status.NO_CONVERGENCE and job.method in RIGOROUS:
        simpler = "bishop" if isinstance(surface, Circle) else "janbu"
        raise InputError(f'{job.method}: {REASONS[status]}; try "{simpler}"')
    if status > Status.STEEP_TOE:
        raise InputError(f"{job.method}: {REASONS[status]}")
    # Variable loads can be placed to drive the mass either way.
    either = frame.variable and reverse.solution.status[0] == Status.OK
    if either and reverse.solution.F[0] < solved.solution.F[0]:
        return other, reverse
    return frame, solved


def announced(result: Analysis) -> Analysis:
    """Warn of all that is doubtful in a result, and return it."""
    caution(result.m_alpha >= LEAST_M_ALPHA, REASONS[Status.STEEP_TOE], m_alpha=result.m_alpha)
    for note in result.warnings:
        caution(False, note)
    return result


def _arc(frame: Frame, circle: Circle) -> Arcs:
    xc, yc, r = np.reshape([frame.x(circle.xc), frame.y(circle.yc), circle.r], (3, 1, 1))
    found, exists = arcs(frame, xc, yc, r)
    if circle.ends is None:
        require(exists[0], REASONS[Status.NO_MASS])
        return found
    x0, x1 = np.sort(frame.x(np.array(circle.ends))).reshape(2, 1, 1)
    for x in (x0, x1):
        near = level(frame.ground, x + np.array([-1e-6, 1e-6]))
        on = near.min() - SNAP <= found.y(x).item() <= near.max() + SNAP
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
        allowed = SNAP + (frame.section.crack.depth if frame.section.crack else 0)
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
    A circle that is inadmissible, has no exact solution or has too low an m_α is masked.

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
                at, found = at[exists], solve(frame, rows(surfaces, exists), job).solution
                better = found.driving > drive[at]
                at = at[better]
                F[at], status[at], drive[at] = (a[better] for a in found[:3])
    masked = np.ma.masked_array(np.where(status, np.inf, F), status > 0, fill_value=np.inf)
    return Trials(masked.reshape(size), status.reshape(size))
