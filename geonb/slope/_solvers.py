"""The factor of safety of each row of slices. The handbook derives these equations."""

from enum import IntEnum
from typing import NamedTuple

import numpy as np

from geonb._checks import Array, Real
from geonb.slope import _spencer as spencer
from geonb.slope._slices import SLIVER, Slices
from geonb.slope._surfaces import rows

_TOLERANCE = 1e-9
LEAST_M_ALPHA = 0.2
# The force that `closest` may leave out of balance, as a share of the weight.
_IMBALANCE = 0.005


class Status(IntEnum):
    OK = 0
    STEEP_TOE = 1
    NO_CONVERGENCE = 2
    NO_STRENGTH = 3
    NO_DRIVE = 4
    ABOVE_GROUND = 5
    ABOVE_CRACK = 6
    NO_MASS = 7
    OUT_OF_SCOPE = 8
    HELD = 9


REASONS = (
    "",
    f"m_α is below {LEAST_M_ALPHA}: a base makes too large an angle with the forces between "
    "slices to trust the factor",
    "no convergence: the method has no solution on this surface",
    "no convergence: the surface has no strength, or the pore pressure exceeds the weight",
    "inadmissible surface: nothing drives the mass along it",
    "inadmissible surface: it leaves the ground between its ends",
    "inadmissible surface: it ends below the ground, short of the tension crack's depth",
    "inadmissible surface: it must cut the ground twice, inside the section and below its centre",
    "a local failure in a search for global ones, or the reverse",
    "the active reinforcement exceeds what drives the mass, so the surface needs no shear",
)


class Solution(NamedTuple):
    F: Array
    status: Real
    driving: Array  # without the reinforcement, which has no say in the way that a mass slides
    m_alpha: Real  # the least, on the rising part
    lam: Real = 0.0
    estimate: Real = 0.0  # the simplified factor that a rigorous one started from


class _Terms(NamedTuple):
    """What the equations need of each slice, whatever F is."""

    strength: Array  # [c b + (V − u b) tan φ] / cos²α
    k: Array  # tan α tan φ
    push: Array  # V tan α + H
    t: Array
    friction: Real
    x: Array  # the middle of the base, from the first end, in spans
    y: Array
    turning: Array  # the moment of the horizontal loads about the bases, over the span
    shape: Real  # the interslice function at each side, or 1 for Spencer
    # What passive reinforcement adds to three of those, before it is divided by F.
    passive_strength: Real = 0.0
    passive_push: Real = 0.0
    passive_turning: Real = 0.0


def base_terms(s: Slices) -> tuple[Array, Array, Array]:
    effective = s.V - s.u * s.b if np.ndim(s.u) else s.V
    push = s.V * s.t + s.H if np.ndim(s.H) else s.V * s.t
    return (s.c * s.b + effective * s.friction) * (1 + s.t * s.t), s.t * s.friction, push


def strengthless(s: Slices) -> Real:
    """Tell which surfaces have no strength in all, as where the pore pressure lifts the soil."""
    return (s.c * s.b + (s.V - s.u * s.b) * s.friction).sum(axis=1) <= 0


def _total(a: Real) -> Real:
    return a.sum(axis=1) if np.ndim(a) else a


def mobilised(s: Slices, F: Array) -> Slices:
    """Return the slices with the passive forces, divided by F, among their loads."""
    if not np.ndim(s.passive):
        return s
    return s.with_bars(s.passive / np.reshape(F, (-1, 1, 1)))._replace(passive=0.0)


def _bar_terms(s: Slices, bars: Array) -> tuple[Array, Array, Array]:
    """Return what bars add to each slice's strength, push and couple."""
    V, H, couple = bars.swapaxes(0, 1)
    return V * s.friction * (1 + s.t * s.t), V * s.t + H, couple


def _relief(s: Slices, bars: Array, centre: Real) -> Array:
    """Return how much bars take off the drive of a simplified method."""
    _, push, couple = _bar_terms(s, bars)
    return -_total(push if centre is None else push * (centre - s.ym) - couple)


def _or_held(s: Slices, status: Real, held: Real) -> Real:
    """Mark the surfaces that active forces hold. They cannot mend soil that the water lifts."""
    lifted = (s.c * s.b + (s.V - s.u * s.b) * s.friction).sum(axis=1) < 0
    return np.where(held, np.where(lifted, Status.NO_STRENGTH, Status.HELD), status)


def simplified(s: Slices, centre: Real = None) -> Solution:
    """Solve Σ w·strength/(F + k) = Σ w·push: Janbu's with w = 1, Bishop's with w = y_c − y."""
    strength, k, push = base_terms(s)
    if centre is not None:
        lever = centre - s.ym
        strength, push = strength * lever, push * lever
    driving = _total(push) - (0 if centre is None else _total(s.couple))
    least = 1e-7 * _total(abs(push))
    driven = driving > least
    passive, pressing, relief = np.ndim(s.passive), 0.0, 0.0
    if passive:
        pressing = _bar_terms(s, s.passive)[0] * (1 if centre is None else lever)
        relief = _relief(s, s.passive, centre)
    pole = np.maximum(-k.min(axis=1), 0)
    target = np.where(driven, driving, 1)
    F = np.maximum((_total(strength) + relief) / target, pole * 1.2 + 1e-6)
    done = ~driven
    # Newton's method on the reciprocal of the sum, which is nearly straight in F.
    for _ in range(40):
        divisor = F[:, None] + k
        share = strength / divisor
        resisting = share.sum(axis=1)
        share /= divisor
        falling = share.sum(axis=1)
        if passive:
            share = pressing / divisor
            held = (share.sum(axis=1) + relief) / F
            resisting, falling = resisting + held, falling + (held + _total(share / divisor)) / F
        step = (resisting / target - 1) * resisting / falling
        F = np.where(done, F, np.maximum(F + step, (F + 7 * pole) / 8))
        # The error left after a step is about its square.
        done = done | (abs(step) < 1e-5 * (F - pole))
        if (done | ~(resisting > 0)).all():
            break
    status = np.where(done, Status.OK, Status.NO_CONVERGENCE)
    status[~(resisting > 0)] = Status.NO_STRENGTH
    status = np.where(driven, status, Status.NO_DRIVE)
    if np.ndim(s.bars):
        driving = driving + _relief(s, s.bars, centre)
        status = _or_held(s, status, ~driven & (driving > least))
    return _judged(s, Solution(F, status, driving, 1.0))


def _judged(s: Slices, solution: Solution) -> Solution:
    """Add the least m_α, measured from the direction of the forces between slices."""
    rising = (s.t < np.reshape(solution.lam, (-1, 1))) & (s.friction > 0)
    rising &= s.b > 100 * SLIVER * (s.x[:, -1:] - s.x[:, :1])
    row = np.nonzero(rising)[0]
    t, lam = s.t[rising], solution.lam[row] if np.ndim(solution.lam) else 0.0
    used = (s.friction[rising] if np.ndim(s.friction) else s.friction) / solution.F[row]
    m = (1 + lam * t + (t - lam) * used) / np.sqrt((1 + t * t) * (1 + lam * lam))
    least = np.ones(len(s.t))
    np.minimum.at(least, row, m)
    steep = (solution.status == Status.OK) & (least < LEAST_M_ALPHA)
    return solution._replace(
        status=np.where(steep, Status.STEEP_TOE, solution.status), m_alpha=least
    )


def ordinary_normal(s: Slices) -> Array:
    return (s.V - (s.H + s.side) * s.t) / np.sqrt(1 + s.t * s.t)


def ordinary(s: Slices, xc: Array, yc: Array) -> Solution:
    sec, N = np.sqrt(1 + s.t * s.t), ordinary_normal(s)
    dx, dy = (s.x[:, 1:] + s.x[:, :-1]) / 2 - xc, s.ym - yc
    strength = (s.c - s.u * s.friction) * s.b * sec + N * s.friction
    resisting = _total(strength * (dx * s.t - dy) / sec)
    driving = _total(s.V * dx - s.H * dy - s.couple - N * (dx + dy * s.t) / sec)

    def moments(bars: Array) -> tuple[Array, Array]:
        """Return what bars add to the resisting moment, and take off the driving one."""
        V, H, couple = bars.swapaxes(0, 1)
        N = (V - H * s.t) / sec
        friction = N * s.friction * (dx * s.t - dy) / sec
        return _total(friction), _total(H * dy + couple + N * (dx + dy * s.t) / sec - V * dx)

    F = resisting / driving
    if np.ndim(s.passive):
        # F (driving − relief/F) = resisting + friction/F, a quadratic.
        friction, relief = moments(s.passive)
        half = (resisting + relief) / 2
        resisting = half + np.sqrt(np.maximum(half * half + driving * friction, 0))
        F = resisting / driving
    least = 1e-7 * _total(abs(s.V * dx))
    status, driven = np.where(resisting > 0, Status.OK, Status.NO_STRENGTH), driving > least
    status[~driven] = Status.NO_DRIVE
    if np.ndim(s.bars):
        driving = driving + moments(s.bars)[1]
        status = _or_held(s, status, ~driven & (driving > least))
    return Solution(F, status, driving, np.ones(len(driving)))


def janbu_correction(s: Slices) -> Array:
    """Return the usual fit to Janbu's chart of f_0, held at its peak for deep surfaces."""
    dx, dy = s.x - s.x[:, :1], s.y - s.y[:, :1]
    run, rise = dx[:, -1:], dy[:, -1:]
    depth = np.clip(((dx * rise - dy * run) / (run * run + rise * rise)).max(axis=1), 0, 1 / 2.8)
    real = s.b > 100 * SLIVER * run
    cohesive, frictional = (((a > 0) & real).any(axis=1) for a in (s.c, s.friction))
    return 1 + np.select([~frictional, ~cohesive], [0.69, 0.31], 0.5) * (depth - 1.4 * depth**2)


def terms(s: Slices, half_sine: bool) -> _Terms:
    strength, k, push = base_terms(s)
    span = s.x[:, -1:] - s.x[:, :1]
    along, y = (s.x - s.x[:, :1]) / span, (s.ym - s.y[:, :1]) / span
    x, turning = (along[:, 1:] + along[:, :-1]) / 2, _total(s.couple / span - s.side * y)
    shape = np.sin(np.pi * along) if half_sine else 1.0
    a = _Terms(strength, k, push + s.side, s.t, s.friction, x, y, turning, shape)
    if not np.ndim(s.passive):
        return a
    strength, push, couple = _bar_terms(s, s.passive)
    turning = _total(couple / span)
    return a._replace(passive_strength=strength, passive_push=push, passive_turning=turning)


def interslice(a: _Terms, F: Array, lam: Array) -> tuple[Array, Array, Real]:
    """Return each slice's ΔE and ΔX, and whether every m_α of the row is positive."""
    F, lam = F[:, None], lam[:, None]
    divisor = F + a.k
    free = a.strength - a.push * divisor
    if np.ndim(a.passive_push):
        free += (a.passive_strength - a.passive_push * divisor) / F
    lean = lam * (a.friction - F * a.t)
    if not np.ndim(a.shape):
        divisor -= lean
        dE = free / divisor
        return dE, lam * dE, divisor.min(axis=1) > 0
    before, after = divisor - lean * a.shape[:, :-1], divisor - lean * a.shape[:, 1:]
    carry = np.cumprod(before / after, axis=1)
    E = np.hstack([0 * F, carry * np.cumsum(free / (after * carry), axis=1)])
    return np.diff(E), np.diff(lam * a.shape * E), np.minimum(before, after).min(axis=1) > 0


def _residuals(a: _Terms, F: Array, lam: Array) -> tuple[Array, Array, Real]:
    dE, dX, valid = interslice(a, F, lam)
    moment = np.einsum("ij,ij->i", a.x, dX) - np.einsum("ij,ij->i", a.y, dE) + a.turning
    if np.ndim(a.passive_turning):
        moment += a.passive_turning / F
    return dE.sum(axis=1), moment, valid


def rigorous(s: Slices, start: Solution, half_sine: bool, lean: float) -> Solution:
    """Find the F and λ that satisfy force and moment, from λ = `lean` times the chord's slope."""
    chord = (s.y[:, -1] - s.y[:, 0]) / (s.x[:, -1] - s.x[:, 0])
    F, lam = start.F.copy(), lean * np.clip(chord, -1, 1)
    status = np.where(start.status <= Status.STEEP_TOE, Status.NO_CONVERGENCE, start.status)
    live = np.nonzero(start.status <= Status.STEEP_TOE)[0]
    a, scale = rows(terms(s, half_sine), live), abs(_total(s.V))[live] * _TOLERANCE
    newton = _by_differences if half_sine else spencer.newton
    F[live], lam[live], converged = newton(a, F[live], lam[live], scale)
    status[live[converged]] = Status.OK
    solution = _judged(s, Solution(F, status, start.driving, 1.0, 0 * lam if half_sine else lam))
    return solution._replace(lam=lam, estimate=np.where(start.status, np.inf, start.F))


def _by_differences(a: _Terms, F: Array, lam: Array, scale: Array) -> tuple[Array, Array, Real]:
    """Improve F and λ in place by Newton's method. Return them, and whether they converged."""
    live, converged = np.arange(len(F)), np.zeros(len(F), dtype=bool)
    safe = np.array([F[live], 0 * lam[live]])
    for _ in range(18):
        here = np.array([F[live], lam[live]])
        force, moment, valid = _residuals(a, *here)
        solved = valid & (abs(force) < scale) & (abs(moment) < scale)
        converged[live[solved]] = True
        going = ~solved & np.isfinite(force)
        if not going.any():
            break
        if not going.all():
            a, here, safe = rows(a, going), here[:, going], safe[:, going]
            live, scale, force, moment, valid = (
                v[going] for v in (live, scale, force, moment, valid)
            )
        nudge = 1e-7
        f1, m1, _ = _residuals(a, here[0] * (1 + nudge), here[1])
        f2, m2, _ = _residuals(a, here[0], here[1] + nudge)
        f1, m1, f2, m2 = f1 - force, m1 - moment, f2 - force, m2 - moment
        step = nudge * np.array([moment * f2 - force * m2, force * m1 - moment * f1])
        step = np.nan_to_num(step / (f1 * m2 - f2 * m1))
        step /= np.maximum(abs(step).max(axis=0) / 0.35, 1)
        step[0] *= here[0]
        # Past a pole of m_α, go back half-way to the last sound point.
        safe = np.where(valid, here, safe)
        F[live], lam[live] = np.where(valid, here + step, (here + safe) / 2)
    return F, lam, converged


def closest(s: Slices, start: Solution, half_sine: bool, xc: float, yc: float) -> Solution | None:
    """Return the nearest thing to a solution on one circle that has none, if it is near enough.

    With a steep head in clay, no λ may balance the forces, though one nearly does. Moments about
    the centre, on which F hardly depends on λ, are then balanced, and the force left is the least.
    """
    lam = np.linspace(-0.5, 1, 151)
    a = rows(terms(s, half_sine), np.zeros(len(lam), dtype=int))
    span = s.x[0, -1] - s.x[0, 0]
    a = a._replace(x=a.x - (xc - s.x[0, 0]) / span, y=a.y - (yc - s.y[0, 0]) / span)
    F = np.full(len(lam), start.estimate[0])
    for _ in range(12):
        moment = _residuals(a, F, lam)[1]
        change = _residuals(a, F * (1 + 1e-7), lam)[1] - moment
        F = F * (1 - np.clip(1e-7 * moment / change, -0.2, 0.2))
    force, moment, valid = _residuals(a, F, lam)
    left = np.where(valid & (abs(moment) < 1e-7 * s.V.sum()), abs(force), np.inf)
    best = [left.argmin()]
    if not left[best] < _IMBALANCE * s.W.sum():
        return None
    found = start._replace(F=F[best], status=np.array([Status.OK]), lam=lam[best])
    return _judged(s, found._replace(lam=0 * lam[best]) if half_sine else found)._replace(
        lam=lam[best]
    )
