"""Rapid drawdown, in the three stages of Duncan, Wright and Wong (1990)."""

import copy
from dataclasses import replace
from functools import lru_cache
from typing import TYPE_CHECKING, NamedTuple

import numpy as np

from geonb._checks import Array, Real
from geonb.slope._dilation import dilated
from geonb.slope._envelopes import FIXED, Balance, settled, strength
from geonb.slope._factored import cohesion_factor, factors_of
from geonb.slope._frame import Frame
from geonb.slope._reinforcement_forces import with_active
from geonb.slope._section import Section
from geonb.slope._slices import Slices, _sides, cut
from geonb.slope._solvers import Status
from geonb.slope._stresses import base_stresses
from geonb.slope._surfaces import Surfaces

if TYPE_CHECKING:
    from geonb.slope._solve import Job, Solved


class Interpolated(NamedTuple):
    K1: Array  # NaN where a minor stress is not positive
    Kf: Array
    tau_ff: Array


class Stages(NamedTuple):
    """What led to each row's factor."""

    after: Frame  # has the water that the solved slices have
    F: tuple[Array, Array, Array]
    u_before: Real
    sigma_fc: Array
    tau_fc: Array
    interpolated: Interpolated
    tau_drained: Array
    stage: Array  # 2 or 3, or 0 where the soil drains freely
    sigma_second: Array  # the effective stress of stage 2, at which `tau_drained` is found


def drawn_down(section: Section) -> Section:
    """Return the section with the water that a drawdown leaves."""
    water = section.water_after
    return replace(section, water=water, water_after=None, seepage=None, pore_grid=None)


@lru_cache(maxsize=16)
def _states(frame: Frame) -> tuple[Frame, Frame, Frame]:
    """Return the frames in which the soil consolidates and is sheared, and one to cut both by."""
    section = frame.section
    # A variable load may come when the water has fallen, so no strength is gained from it.
    lasting = replace(
        section,
        surcharges=[load for load in section.surcharges if load.kind != "Q"],
        line_loads=[load for load in section.line_loads if load.kind != "Q"],
    )
    after, both = frame.like(drawn_down(section)), copy.copy(frame)
    after.variable, after.driven_by_loads = frame.variable, frame.driven_by_loads
    both.breaks = np.union1d(frame.breaks, after.breaks)
    both.inner = np.unique(np.vstack([frame.inner, after.inner]), axis=0)
    return frame.like(lasting), after, both


def staged(
    balance: Balance, frame: Frame, surfaces: Surfaces, job: "Job", cracked: Real
) -> "Solved":
    """Solve the three stages, on the same slices."""
    still, after, both = _states(frame)
    before = cut(still, surfaces, job.slices, 0, 0, cracked, _sides(both, surfaces, job.slices))
    drained = _lowered(still, after, before, surfaces, job, cracked)
    if frame.section.reinforcement:
        # The bond, like the soil, gains nothing from stresses that have had no time to act.
        before, drained = with_active(still, before, cracked), with_active(still, drained, cracked)
    static = job._replace(kh=0, kv=0, scope="any")
    first = dilated(lambda s: settled(balance, still, s, surfaces, static), still, before, cracked)
    undriven = np.isin(first.solution.status, (Status.NO_DRIVE, Status.HELD))
    sigma_fc, tau_fc = base_stresses(first, job.method)
    sigma_fc = np.where(undriven[:, None], before.V / before.b - before.u, sigma_fc)
    tau_fc = np.where(undriven[:, None], 0, tau_fc)
    slow = np.array([soil.undrained is not None for soil in frame.section.soils])
    slow = slow.take(before.layer) & (before.h > 1e-9)
    found = _undrained(frame.section, before, sigma_fc, tau_fc)

    def with_undrained(where: Array) -> "Solved":
        s = drained._replace(
            c=np.where(where, found.tau_ff, drained.c),
            friction=np.where(where, 0, drained.friction),
            layer=np.where(where, FIXED, drained.layer),
        )
        solved = dilated(lambda s: settled(balance, after, s, surfaces, job), still, s, cracked)
        return solved._replace(slices=solved.slices._replace(layer=drained.layer))

    second = last = with_undrained(slow)
    sigma = base_stresses(second, job.method).sigma
    tau_drained = strength(frame.section.soils, drained, sigma).tau
    weaker = slow & (tau_drained < found.tau_ff)
    weaker &= (second.solution.status <= Status.STEEP_TOE)[:, None]
    F3 = second.solution.F
    if weaker.any():
        last = with_undrained(slow & ~weaker)
        F3 = last.solution.F
        # The normal forces move with the strengths, so this stage can come out a little higher.
        higher = (last.solution.status <= Status.STEEP_TOE) & (F3 > second.solution.F)
        if (higher & weaker.any(axis=1)).any():
            weaker[higher] = False
            last = with_undrained(slow & ~weaker)

    # Without the first stage's stresses there is no undrained strength.
    lost = (first.solution.status > Status.STEEP_TOE) & ~undriven & slow.any(axis=1)
    lost &= last.solution.status <= Status.NO_STRENGTH
    status = np.where(lost, first.solution.status, last.solution.status)
    F1 = np.where(first.solution.status <= Status.STEEP_TOE, first.solution.F, np.nan)
    factors = np.where(undriven, np.inf, F1), second.solution.F, F3
    stage = np.where(weaker, 3, 2) * slow
    return last._replace(
        solution=last.solution._replace(status=status),
        stages=Stages(after, factors, before.u, sigma_fc, tau_fc, found, tau_drained, stage, sigma),
    )


def _lowered(
    still: Frame, after: Frame, before: Slices, surfaces: Surfaces, job: "Job", cracked: Real
) -> Slices:
    """Return the slices under the lowered water. The soil has had no time to lose weight."""
    if all(soil.gamma_sat in (None, soil.gamma) for soil in still.section.soils):
        return cut(after, surfaces, job.slices, job.kh, job.kv, cracked, before.x)
    s = cut(after, surfaces, job.slices, 0, 0, cracked, before.x)
    shaken = before
    if job.kh:
        shaken = cut(still, surfaces, job.slices, job.kh, 0, cracked, before.x)
    ru = np.array([soil.ru or 0 for soil in still.section.soils]).take(s.layer)
    return s._replace(
        W=before.W,
        V=s.V - s.W + before.W * (1 - job.kv),
        H=s.H + shaken.H - before.H,
        couple=s.couple + shaken.couple - before.couple,
        u=s.u + ru * (before.W - s.W) / s.b,
    )


def _undrained(section: Section, s: Slices, sigma: Array, tau: Array) -> Interpolated:
    """Return each base's undrained strength: from characteristic values, and then over γ_cu."""
    table = []
    for soil in section.soils:
        factors = factors_of(soil)
        d, psi = soil.undrained or (0.0, 0.0)
        slope = np.tan(np.radians(psi))
        table.append((d, slope, factors.cu, cohesion_factor(soil, factors), factors.tan_phi))
    d, slope, gamma_cu, gamma_c, gamma_phi = (np.take(a, s.layer) for a in np.transpose(table))
    line = strength(section.soils, s, sigma)
    c, friction = (line.tau - sigma * line.friction) * gamma_c, line.friction * gamma_phi
    found = interpolate(sigma, tau, c, friction, (d + sigma * slope) * gamma_cu)
    return found._replace(tau_ff=found.tau_ff / gamma_cu)


def interpolate(
    sigma: Array, tau: Array, c: Real, friction: Real, isotropic: Array
) -> Interpolated:
    """Return the strength between the envelopes for K_c = 1 (`isotropic`) and K_c = K_f."""
    drained, sec = c + sigma * friction, np.sqrt(1 + friction * friction)
    # No soil consolidates beyond failure.
    tau = np.minimum(abs(tau), drained)
    minor, minor_f = sigma + tau * (friction - sec), sigma + drained * (friction - sec)
    sound = (minor > 0) & (minor_f > 0) & (drained > 0)
    K1 = (sigma + tau * (friction + sec)) / np.where(sound, minor, np.nan)
    Kf = (sigma + drained * (friction + sec)) / np.where(sound, minor_f, np.nan)
    between = isotropic + (K1 - 1) / (Kf - 1) * (drained - isotropic)
    tau_ff = np.where(sound, between, np.minimum(isotropic, drained))
    return Interpolated(K1, Kf, np.maximum(tau_ff, 0))
