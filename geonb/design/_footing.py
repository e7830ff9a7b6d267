"""The limit states of a footing."""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import replace

from geonb import bearing, codes
from geonb._checks import at, require
from geonb.design import (
    _balance,
    _bearing,
    _code,
    _earthquake,
    _eccentricity,
    _factor_notes,
    _from_actions,
    _from_combinations,
    _hillside,
    _settlement,
    _sliding,
    _submerged,
)
from geonb.design._footing_case import FootingCase
from geonb.design._ground import ground_of, thrust_of
from geonb.design._job import Footing
from geonb.design._site import shaking
from geonb.design._verdict import (
    Assumption,
    Caution,
    Finding,
    NotApplicable,
    NotChecked,
    Outcome,
    Remark,
    Verdict,
    judge,
)


def prepare(
    case: FootingCase, table: Mapping[str, codes.Loads], unchecked: tuple[str, ...]
) -> Footing:
    """`table` has the rows of the case's load file by type, and `unchecked` its torsion."""
    _code.changes(case)  # refuses a wrong factor here, where no other place is put before it
    footing = case.footing
    with at("footing"):
        bearing.effective_area(B=footing.B, L=footing.L, shape=footing.shape)
        require(footing.base_rises is None or footing.base_tilt > 0, "base_rises needs base_tilt")
    site = ground_of(case)
    actions = _from_actions.actions_of(case)
    if case.submerged:
        actions.append(_submerged.backfill(case, site))
    else:
        rule = "footing.column is used only with [submerged]; give footing.displaced"
        require(footing.column is None, rule)
    with at("seismic"):
        quake = shaking(case.seismic, case.code, "foundation") if case.seismic else None

    factored = bool(case.combinations or case.loads)
    rule = "give either [[actions]], or [[combinations]] and [loads]"
    require(bool(case.actions) != factored, rule)
    if factored:
        situations = _from_combinations.situations(case, table)
    else:
        rule = "options.permanent_load is for factored combinations; the actions give it"
        require(case.options.permanent_load is None, rule)
        situations = _from_actions.situations(case, actions, quake)
    return Footing(case, site, thrust_of(case, site), quake, actions, situations, unchecked)


def _bearing_either_way(job: Footing) -> Iterator[Finding]:
    return _submerged.check(job) if job.case.submerged else _bearing.check(job)


def _heave(job: Footing) -> Iterator[Finding]:
    yield NotApplicable("heave", Remark("water at rest" if job.case.water else "dry ground"))


def _torsion(job: Footing) -> Iterator[Finding]:
    if job.unchecked:
        yield NotChecked("torsion", Remark("torsion", ", ".join(job.unchecked)))
    else:
        yield NotApplicable("torsion", Remark("no torsion"))


def _structure(job: Footing) -> Iterator[Finding]:
    yield NotChecked("structure", Remark("beyond geonb"))


LIMIT_STATES = {
    "bearing": _bearing_either_way,
    "sliding": _sliding.check,
    "settlement": _settlement.check,
    "uplift": _balance.uplift,
    "overturning": _balance.overturning,
    "eccentricity": _eccentricity.check,
    "stability": _hillside.check,
    "earthquake and liquefaction": _earthquake.check,
    "heave": _heave,
    "torsion": _torsion,
    "structure": _structure,
}


def check(job: Footing) -> Verdict:
    return _factor_notes.noted(job.case, verdict_on(job, LIMIT_STATES))


def verdict_on(
    job: Footing, limit_states: Mapping[str, Callable[[Footing], Iterator[Finding]]]
) -> Verdict:
    """Say nothing of the case's own factors, which a building does once for all its footings."""
    verdict = judge(job, limit_states, [*_premises(job), *job.situations.remarks])
    sets = [situation.factors.name for situation in job.situations.ultimate]

    def place(outcome: Outcome) -> tuple[int, bool, int]:
        """Each situation's sliding follows its bearing."""
        if outcome.kind not in ("submerged", "bearing", "sliding"):
            return 1, False, 0
        return 0, "undrained" in outcome.conditions, sets.index(outcome.factors)

    return replace(verdict, outcomes=tuple(sorted(verdict.outcomes, key=place)))


def _premises(job: Footing) -> Iterator[Assumption | Caution]:
    footing = job.case.footing
    if footing.is_strip:
        yield Assumption("strip")
    if job.case.submerged:
        return
    yield Assumption("loads at base")
    if job.thrust.buried:
        yield Assumption("uplift", job.thrust.buried, job.unit())
    if job.ground.profile.water_depth < 0:
        yield Assumption("free water")
    if len(job.thrust.above) > 1:
        yield Caution("no volume", max(job.thrust.above) / job.ground.profile.gamma_w)
    if footing.base_tilt:
        yield Assumption("tilted")
    pushed = any(situation.loads.H_B.any() for situation in job.situations.ultimate)
    if len(job.tilts) > 1 and pushed:
        yield Caution("no sense")
