"""The limit state of sliding, on the base or on a weaker layer under it."""

from collections.abc import Iterator
from dataclasses import dataclass, replace

import numpy as np

from geonb import codes
from geonb._checks import at, require
from geonb.design._job import Footing, Reading, if_checked, outcome, worst
from geonb.design._situations import Situation, selected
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


@dataclass(frozen=True)
class Plane:
    """The top of layer `index`, or the base on it, at `depth` m. `face` m of soil resist in front.

    `delta` is the base's characteristic friction, where the case gives one.
    """

    index: int
    depth: float
    face: float
    delta: float | None


@dataclass(frozen=True)
class Working:
    source: Source
    plane: Plane
    state: str


def check(job: Footing) -> Iterator[Finding]:
    footing, options = job.case.footing, job.case.options
    pushed = [
        situation
        for situation in job.situations.ultimate
        if footing.base_tilt or situation.loads.H_B.any() or situation.loads.H_L.any()
    ]
    if not pushed:
        yield NotApplicable("sliding", Remark("no horizontal load"))
        return

    if options.passive:
        require(footing.thickness is not None, "options.passive needs footing.thickness")
        yield Caution("no passive") if footing.ground_slope else Assumption("passive")
    for state in _states(job):
        for situation in pushed:
            yield _sliding(job, state, situation)
            yield from _lightened(job, state, situation)
        if job.case.is_eurocode and not job.ground.base_is_undrained(state):
            yield Assumption("no cohesion")
        elif job.case.is_eurocode and not options.sealed_base:
            yield Assumption("open base")
    yield from _gaps(job, pushed)


def _lightened(job: Footing, state: str, situation: Situation) -> Iterator[Finding]:
    """Check on design loads the combinations whose upward actions Approach 2* leaves unfactored."""
    loads, factors = situation.loads, situation.factors
    if not factors.bearing.characteristic_loads or loads.characteristic is None:
        return
    lighter = loads.V < loads.characteristic.V - 1e-9 * abs(loads.V)
    if rows := np.flatnonzero(lighter).tolist():
        plain = replace(factors, bearing=replace(factors.bearing, characteristic_loads=False))
        found = _sliding(job, state, replace(situation, factors=plain), rows)
        yield replace(found, conditions=(*found.conditions, "on design loads"))
        yield Assumption("own: lightened")


def _gaps(job: Footing, pushed: list[Situation]) -> Iterator[Finding]:
    """List the drainage states and the direction in which the footing might slide unseen."""
    site = job.ground
    for state in site.possible:
        if state not in site.states:
            yield NotChecked("sliding", Remark("left out"), (state,))
            if (most := if_checked(_sliding(job, state, each) for each in pushed)) > 1:
                yield Caution("left out, and slides", most)
    if "undrained" not in site.possible and job.case.drainage != "drained":
        yield NotChecked("sliding", Remark("no cu"), ("undrained",))
    lengthwise = job.case.footing.is_strip and any(each.loads.H_L.any() for each in pushed)
    if lengthwise and any(_plane(job, index).face for index in _planes(job)):
        yield NotChecked("sliding", Remark("along a strip"), ("along the strip",))
    if site.under_base.phi is None:
        yield NotChecked("sliding", Remark("no phi", job.layer_name(site.below[0])), ("drained",))


def _states(job: Footing) -> tuple[str, ...]:
    """Leave out a state in which no layer has another strength."""
    site = job.ground
    changes = any(layer.phi is not None and layer.cu is not None for layer in site.profile.layers)
    if changes or len(site.states) == 1:
        return site.states
    return ("undrained",) if site.base_is_undrained("undrained") else ("drained",)


def _sliding(
    job: Footing, state: str, situation: Situation, rows: list[int] | None = None
) -> Outcome:
    conditions = (state, *situation.conditions)
    tried = replace(situation, loads=selected(situation.loads, rows)) if rows else situation
    with at(", ".join(("sliding", *conditions))):
        planes = {i: _on_layer(job, state, tried, i) for i in _planes(job)}
    index = max(planes, key=lambda i: planes[i][0].utilisation)
    found, reading = planes[index]
    utilisations = np.max([check.utilisations for check, _ in planes.values()], axis=0)
    plain = outcome("sliding", conditions, replace(found, utilisations=utilisations), job.unit())
    remarks = plain.remarks
    if index != job.ground.below[0]:
        remarks += (Remark("slides deeper", job.layer_name(index)),)
    row = rows[found.index] if rows else found.index
    working = Working(source_of(job, situation, row, reading), _plane(job, index), state)
    return replace(plain, working=working, remarks=remarks, facts={"layer": index + 1})


def _planes(job: Footing) -> Iterator[int]:
    """Yield the layers that the footing may slide on, with the ground between as part of it."""
    footing, profile = job.case.footing, job.ground.profile
    for index in job.ground.below:
        layer = profile.layers[index]
        # On a slope nothing in front is counted, and a deep plane belongs to global stability.
        deep = profile.boundaries[index] > footing.D + footing.width / 4
        if (layer.phi is None and layer.cu is None) or (deep and footing.ground_slope):
            return
        yield index


def _plane(job: Footing, index: int) -> Plane:
    footing, options = job.case.footing, job.case.options
    depth = max(footing.D, float(job.ground.profile.boundaries[index]))
    buried = index != job.ground.below[0]
    face = depth - footing.D + ((footing.thickness or 0) if options.passive else 0)
    if footing.ground_slope:
        face = 0
    elif buried:
        face = min(face, depth)  # the sum may round past the ground
    return Plane(index, depth, face, None if buried else options.delta)


def _on_layer(
    job: Footing, state: str, situation: Situation, index: int
) -> tuple[codes.Check, Reading]:
    footing, options, factors = job.case.footing, job.case.options, situation.factors
    undrained = job.ground.is_undrained(index, state)
    plane, rules = _plane(job, index), factors.sliding
    if index != job.ground.below[0]:
        rules = replace(rules, cohesion=True, clay_limit=None)
    elif options.sealed_base:
        rules = replace(rules, clay_limit=None)

    def under(reading: Reading) -> codes.Check:
        return codes.check_sliding_loads(
            reading.on_base(situation.loads), replace(factors, sliding=rules),
            B=footing.B, L=footing.L, D=plane.depth, shape=footing.shape, thickness=plane.face,
            profile=job.ground.buried, undrained=state == "undrained",
            delta=plane.delta, uplift=job.thrust.buried if undrained else 0,
        )  # fmt: skip

    # A deeper plane takes the forces as the base does, unless it needs effective ones.
    return worst(
        job.readings(effective=not (undrained and job.ground.base_is_undrained(state))), under
    )
