"""The limit state of bearing, in the short and the long term."""

import warnings
from collections.abc import Iterator
from dataclasses import dataclass, replace

import numpy as np

from geonb import codes, settlement
from geonb._checks import at
from geonb.design import _contact
from geonb.design._job import Footing, Reading, if_checked, outcome, worst
from geonb.design._situations import Situation
from geonb.design._source import Source, source_of
from geonb.design._verdict import (
    Assumption,
    Caution,
    Finding,
    NotApplicable,
    NotChecked,
    Outcome,
    Remark,
)

_STEEP = 0.75  # of the grip: beyond it the inclination factors overstate the capacity on sand
_REACH = 3  # widths below the base, within which unknown ground leaves the check incomplete


@dataclass(frozen=True)
class Working:
    """`shift` is how far the resultant was moved towards the edge, in m."""

    reading: Reading
    contact: settlement.Contact | None
    source: Source | None = None
    shift: float = 0.0


def check(job: Footing) -> Iterator[Finding]:
    situations = job.situations.ultimate
    if all(situation.seismic for situation in situations):
        yield NotChecked("bearing", Remark("no static"), ("static",))
    for state in job.ground.states:
        for situation in situations:
            if can_check(job, situation):
                found = bearing(job, state, situation)
                yield found
                if found.facts.get("mechanism") == "sliding":
                    yield Assumption("bearing slides deeper")
                if (steepest := _steepness(job, state, found)) > _STEEP:
                    yield Caution("steep load", round(steepest, 2))
                if _hangs_on_own_weight(job, situation, found):
                    yield Caution("no own weight")
            else:
                yield NotChecked("bearing", Remark("terzaghi"), ("seismic",))
    yield from gaps(job)

    options = job.case.options
    if len(job.ground.below) > 1:
        yield Assumption("averaged" if options.layering == "average" else "layered")
    if options.profile_depth is not None and options.layering != "average":
        yield Caution("no average")


def _steepness(job: Footing, state: str, found: Outcome) -> float:
    """Return the greatest H over the grip, of passing loads that half the capacity would fail."""
    check, soil = found.result, job.ground.under_base
    if not found.passes or not isinstance(check, codes.Check):
        return 0.0
    if not soil.phi or job.ground.base_is_undrained(state):
        return 0.0
    design, loads = check.factors.soil.design(phi=soil.phi, c=soil.c), check.loads
    grip = loads.V * np.tan(np.radians(design["phi"])) + job.case.footing.area * design["c"]
    near = check.utilisations > 0.5
    return float(np.max(np.hypot(loads.H_B, loads.H_L)[near] / grip[near], initial=0))


def _hangs_on_own_weight(job: Footing, situation: Situation, found: Outcome) -> bool:
    """Tell whether a pass would be lost if the actions had forgotten the footing and backfill."""
    footing = job.case.footing
    if not job.actions or footing.unit_weight is not None or not found.passes:
        return False
    weight = job.ground.buried.stresses(footing.D).total * footing.area
    return bool(found.Ed + situation.factors.actions.G1[1] * weight > found.Rd)


def can_check(job: Footing, situation: Situation) -> bool:
    """Terzaghi's formula has no factor for the inclined load of an earthquake."""
    return not (situation.seismic and job.case.method == "terzaghi" and bool(job.actions))


def resistance(job: Footing, state: str, situation: Situation, loads: codes.Loads) -> codes.Check:
    """Check loads that are already resolved onto the base."""
    case, footing, options = job.case, job.case.footing, job.case.options
    kh_soil = job.shaking.coefficients.kh if situation.seismic and job.shaking else 0
    by_factors = case.seismic is not None and case.seismic.inertia == "factors"
    with at(", ".join(("bearing", state, *situation.conditions))), warnings.catch_warnings():
        warnings.filterwarnings("ignore", ".*the base slides")  # sliding has a check of its own
        return codes.check_bearing_loads(
            loads, situation.factors, method=case.method,
            B=footing.B, L=footing.L, D=footing.D, shape=footing.shape,
            base_tilt=footing.base_tilt, ground_slope=footing.ground_slope,
            profile=job.ground.buried, undrained=state == "undrained", layering=options.layering,
            profile_depth=options.profile_depth if options.layering == "average" else None,
            depth_factors=options.depth_factors, undrained_form=options.undrained_form,
            ngamma=options.ngamma, shear_modulus=options.shear_modulus,
            large_footing=options.large_footing, kh_soil=kh_soil,
            soil_inertia="paolucci-pecker" if by_factors else "kinematic",
        )  # fmt: skip


def bearing(job: Footing, state: str, situation: Situation) -> Outcome:
    found, reading = worst(
        job.readings(effective=not job.ground.base_is_undrained(state)),
        lambda reading: resistance(job, state, situation, reading.on_base(situation.loads)),
    )
    source = source_of(job, situation, found.index, reading)
    return described("bearing", (state, *situation.conditions), found, source)


def described(
    kind: str, conditions: tuple[str, ...], found: codes.Check, source: Source, shift: float = 0
) -> Outcome:
    """Return the outcome with its contact pressure, and the layer and mechanism that govern."""
    job = source.job
    plain = outcome(kind, conditions, found, job.unit())
    contact = _contact.pressure(job.case.footing, found.loads, found.index)
    facts, remarks = _contact.facts(contact), plain.remarks
    if found._failure is not None:
        layer, mechanism = found._failure.layer + 1, found._failure.mechanism
        facts |= {"layer": layer, "mechanism": mechanism}
        if len(job.ground.below) > 1 and mechanism != "average":
            remarks += (Remark("governs", job.layer_name(layer - 1), Remark(mechanism)),)
    working = Working(source.reading, contact, source, shift)
    return replace(plain, facts=facts, remarks=remarks, working=working)


def gaps(job: Footing) -> Iterator[Finding]:
    """List the drainage states and the ground that the checks of bearing do not cover."""
    site, footing = job.ground, job.case.footing
    for state in site.possible:
        if state not in site.states:
            yield NotChecked("bearing", Remark("left out"), (state,))
            tried = (bearing(job, state, s) for s in job.situations.ultimate if can_check(job, s))
            if (most := if_checked(tried)) > 1:
                yield Caution("left out, and fails", most)
    if "undrained" not in site.possible:
        if job.case.drainage == "drained":
            yield NotApplicable("bearing", Remark("drains freely"), ("undrained",))
        else:
            yield NotChecked("bearing", Remark("no cu"), ("undrained",))
    for index in site.below:
        layer = site.profile.layers[index]
        if layer.phi is None and layer.cu is None:
            yield NotChecked("bearing", Remark("no strength", job.layer_name(index)))
        elif layer.phi is None:
            reason = "no phi, but cu" if "drained" in site.states else "no phi"
            yield NotChecked("bearing", Remark(reason, job.layer_name(index)), ("drained",))
    bottom = float(site.profile.boundaries[-1])
    if bottom < footing.D + _REACH * footing.width:
        yield NotChecked("bearing", Remark("unknown ground", bottom), ("deeper ground",))
