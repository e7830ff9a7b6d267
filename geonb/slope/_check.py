"""Global stability under a code's partial factors."""

import contextlib
import itertools
import math
from dataclasses import dataclass, field, replace
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from geonb import codes
from geonb._checks import InputError, choice, require, scalar
from geonb._results import Result, quantity
from geonb.slope import _beyond as beyond
from geonb.slope._analyse import announced, on_surface
from geonb.slope._deeper import with_deeper
from geonb.slope._design import Acting, Design
from geonb.slope._drawdown import drawn_down
from geonb.slope._drawdown_result import with_doubts
from geonb.slope._frame import Frame, frames
from geonb.slope._layering import weak_layers
from geonb.slope._result import Analysis, analysis, without_strength
from geonb.slope._search import (
    SHAPES,
    Found,
    checked_limits,
    critical,
    local_failure,
    with_passed_over,
)
from geonb.slope._section import Circle, Polyline, Section
from geonb.slope._solve import METHODS, Job
from geonb.slope._solvers import REASONS, Status
from geonb.slope._steep_head import confirmed
from geonb.slope._trials import NO_LIMITS, Limits

_SHAKEN_DRAWDOWN = (
    "The earthquake and the rapid drawdown were taken to act together. "
    "For the earthquake alone, leave out water_after."
)


@dataclass(frozen=True, kw_only=True)
class Check(Result):
    """The governing case of a stability check. `analysis` is on design strengths and loads.

    E_d and R_d are the shear needed and the strength available, with their factors. `acting` lists
    the variable loads that harm, and `loaded` is false if there are some and none does. `local` is
    the bearing failure of a sliver under a load, if it is worse; it has no part in `passes`.

    `water_assumed` is the `water_above` that was taken, if none was given and it mattered.
    `weak_layer` is the index of a buried layer that a slide could follow, and `polylines` tells
    whether they were searched.

    `unrestricted` is the same check without the limits that were put on the search, if any; it has
    no part in `passes`. `at_end` is true if the search's surface reaches an end of the section,
    and `extended` if it passes one, into ground that was taken to go on level.

    With a rapid drawdown, `state` is the one that governs, "before" or "after", and `other_state`
    is the check of the other.
    """

    factors: codes.FactorSet
    analysis: Analysis
    loaded: bool
    factor: float = quantity("", "factor of safety on design values", "F")
    required: float = quantity("", "the least that passes, γ_G γ_R")
    needed: float = quantity("kN/m", "shear along the surface", "ΣS")
    available: float = quantity("kN/m", "strength along it", "F ΣS")
    Ed: float = quantity("kN/m", "design action", "E_d")
    Rd: float = quantity("kN/m", "design resistance", "R_d")
    utilisation: float = quantity("", "passes up to 1", "E_d/R_d")
    acting: tuple[Acting, ...] = ()
    local: "Check | None" = field(default=None, repr=False)
    water_assumed: str | None = None
    weak_layer: int | None = None
    polylines: bool = False
    unrestricted: "Check | None" = field(default=None, repr=False)
    at_end: bool = False
    extended: bool = False
    state: str | None = None
    other_state: "Check | None" = field(default=None, repr=False)

    @property
    def passes(self) -> bool:
        """Whether E_d ≤ R_d."""
        return self.utilisation <= 1

    def _title(self) -> str:
        title = f"Global stability {'passes' if self.passes else 'FAILS'}: {self.factors.name}"
        if self.state is not None:
            title += f", {self.state} the drawdown"
        if self.analysis.composite:
            title += ", on a composite circle"
        if self.extended:
            title += ". The surface passes an end of the section, which was carried on level"
        if self.unrestricted is not None and not self.unrestricted.passes:
            title += (
                f". Without the search's limits it fails, at F = {self.unrestricted.factor:.3f}"
            )
        if self.local is not None:
            title += f". A sliver under a load fails locally at F = {self.local.factor:.3f}"
        return title


class _Plan(NamedTuple):
    """The surfaces to try: the one given, or else those of each shape."""

    surface: Circle | Polyline | None
    shapes: tuple[str, ...]
    limits: Limits


def check(
    section: Section,
    surface: Circle | Polyline | None = None,
    *,
    code: str | codes.FactorSet | tuple[codes.FactorSet, ...],
    method: str,
    kh: float = 0,
    kv: float = 0,
    slices: int = 50,
    shape: str | None = None,
    min_depth: float = 0,
    toe: ArrayLike | None = None,
    head: ArrayLike | None = None,
    composite: bool = True,
) -> Check:
    r"""Check a section of characteristic values, on a given surface or by a search.

    .. math:: E_d / R_d = \gamma_G\,\gamma_R / F(X_k/\gamma_M,\ Q_k\gamma_Q/\gamma_G) \le 1

    Parameters
    ----------
    section, surface, method, slices, min_depth, toe, head, composite
        As in `analyse`, or with no surface as in `search`; kN, m and degrees.
    code
        As in `codes.factor_sets`, or a `FactorSet` or a tuple of them. Every set is tried. On each
        surface, each variable or G2 load takes its unfavourable factor only where it harms. A
        factor on the unit weight is tried both with and without.
    shape
        As in `search`. If it is not given, circles are searched; and polylines too where a weak
        layer is buried or there is reinforcement, by Spencer's method if `method` needs a circle.
    kh, kv
        With either, the check is the seismic one: both signs of kv are tried, and the loads are
        taken as given, so reduce them by ψ2 yourself.

    Notes
    -----
    Source: the Brindisi report (2010), section 6.2. The soil's weight both drives and resists, so
    γ_G is applied to its effect. A layer with φ = 0 takes the factor on c_u. A crack may not
    open, so the section is tried without it too. If a rigorous method has no solution on Bishop's
    critical circle, and that is lower, it governs. A search goes on past the ends of the section,
    where every line is taken as level. A mass with no strength fails, with F = 0.

    Reinforcement takes its `gamma_bar` and `gamma_bond`, and γ_G never enlarges an active force.
    `c_per_m` takes the factor of its `c`. A curved envelope's τ is divided by γ_φ. With
    `water_after`, the states before and after the drawdown are both checked, and any earthquake
    acts in both. The undrained strength is found from characteristic values, then divided by γ_cu.

    Examples
    --------
    >>> from geonb.slope import Layer
    >>> cut = Section(ground=[(0, 0), (20, 0), (26, 10), (50, 10)],
    ...               layers=[Layer(gamma=20, c=70, phi=0)], base=-5)
    >>> check(cut, code="ntc2018", method="bishop").passes
    True
    """
    require(isinstance(section, Section), "section must be a slope.Section")
    kh, kv = scalar("kh", kh, at_least=0), abs(scalar("kv", kv))
    job = Job.checked(section, method, kh, kv, slices)
    limits = checked_limits(min_depth, toe, head, composite)
    if isinstance(code, codes.FactorSet):
        sets: tuple[codes.FactorSet, ...] = (code,)
    elif isinstance(code, tuple) and code and all(isinstance(s, codes.FactorSet) for s in code):
        sets = code
    else:
        sets = codes.factor_sets(str(code), work="slope", seismic=bool(kh or kv))
    weak = next(iter(weak_layers(section)), None) if surface is None else None
    angular = weak is not None or bool(section.reinforcement)
    if surface is not None:
        searching = shape or min_depth or toe is not None or head is not None or not composite
        require(not searching, "shape, min_depth, toe, head and composite are for a search")
        shapes: tuple[str, ...] = ()
    elif shape is not None:
        shapes = (choice("shape", shape, SHAPES),)
    else:
        shapes = SHAPES if angular and composite else ("circle",)

    def within(limits: Limits) -> Check:
        return _either_state(section, sets, job, _Plan(surface, shapes, limits))

    governing = within(limits)
    result = with_deeper(governing.analysis, limits, lambda deep: within(deep).factor)
    governing = replace(governing, analysis=announced(with_doubts(result, section)))
    cut_off = not composite and section.base is not None
    if min_depth or toe is not None or head is not None or cut_off:
        free = _Plan(None, SHAPES if shape is None and angular else shapes, NO_LIMITS)
        with contextlib.suppress(InputError):  # the limits may be what lets the method converge
            governing = replace(governing, unrestricted=_either_state(section, sets, job, free))
    return replace(governing, weak_layer=weak)


def _either_state(
    section: Section, sets: tuple[codes.FactorSet, ...], job: Job, plan: _Plan
) -> Check:
    """Return the worse of the states before and after a rapid drawdown, if there is one."""
    after = _either_water(section, sets, job, plan)
    if section.water_after is None:
        return after
    after = replace(after, state="after")
    if job.kh or job.kv:
        notes = (*after.analysis.warnings, _SHAKEN_DRAWDOWN)
        after = replace(after, analysis=replace(after.analysis, warnings=notes))
    try:
        before = _either_water(replace(section, water_after=None), sets, job, plan)
    except InputError as error:
        if not str(error).endswith((REASONS[Status.NO_DRIVE], REASONS[Status.HELD])):
            raise InputError(f"{error} (before the drawdown)") from None
        return after  # the surface needs no shear until the water falls
    before = replace(before, state="before")
    if before.utilisation > after.utilisation:
        return replace(before, other_state=after, local=_worse_sliver(before, after))
    return replace(after, other_state=before, local=_worse_sliver(after, before))


def _worse_sliver(governing: Check, other: Check) -> Check | None:
    slivers = [case.local for case in (governing, other) if case.local is not None]
    return max(
        (sliver for sliver in slivers if sliver.utilisation > governing.utilisation),
        key=_utilisation,
        default=None,
    )


def _either_water(
    section: Section, sets: tuple[codes.FactorSet, ...], job: Job, plan: _Plan
) -> Check:
    """Return the worse reading of a water line that slopes above the ground."""
    states = [section] if section.water_after is None else [section, drawn_down(section)]
    if not any(frames(state)[0].doubtful for state in states):
        return _governing(section, sets, job, plan)
    pond = _governing(replace(section, water_above="pond"), sets, job, plan)
    try:
        mixed = _governing(replace(section, water_above="mixed"), sets, job, plan)
    except InputError as error:
        hint = "the sloping water above the ground was taken as artesian; set water_above"
        raise InputError(f"{error} ({hint})") from None
    governing = max(pond, mixed, key=_utilisation)
    if math.isclose(mixed.utilisation, pond.utilisation, rel_tol=1e-3):
        return governing
    return replace(governing, water_assumed=governing.analysis.section.water_above)


def _utilisation(case: Check) -> float:
    return case.utilisation


def _governing(section: Section, sets: tuple[codes.FactorSet, ...], job: Job, plan: _Plan) -> Check:
    """Return the worst of the sets of factors, the signs of kv, and the crack open or closed."""
    cases, slivers = [], []
    for factors, kv in itertools.product(sets, sorted({job.kv, -job.kv})):
        shaken = job._replace(kv=kv)
        try:
            cases += _cases(section, factors, shaken, plan)
        except InputError as error:
            # Active forces may hold a given surface under one set, and not under another.
            if not str(error).endswith(REASONS[Status.HELD]):
                raise
        if section.crack is not None:
            # A polyline may stop at the crack's tip, and a method may need the crack to converge.
            with contextlib.suppress(InputError):
                cases += _cases(replace(section, crack=None), factors, shaken, plan)
        if plan.surface is None:
            design = Design(replace(section, crack=None), factors)
            both = frames(design.section, design.variable)
            if sliver := local_failure(both, shaken, plan.limits):
                slivers.append(_case(design, factors, sliver))
    require(len(cases) > 0, f"{job.method}: {REASONS[Status.HELD]}")
    governing = max(cases, key=_utilisation)
    worse = [
        sliver
        for sliver in slivers
        if 0.995 * sliver.utilisation > governing.utilisation
        or (governing.passes and not sliver.passes)
    ]
    return replace(
        governing,
        local=max(worse, key=_utilisation, default=None),
        polylines=plan.surface is None
        and any(isinstance(case.analysis.surface, Polyline) for case in cases),
    )


def _cases(section: Section, factors: codes.FactorSet, job: Job, plan: _Plan) -> list[Check]:
    """Weight both drives and resists, so a factor on it is no gain where it would help."""
    cases = _with_weight(section, factors, job, plan)
    if factors.soil.gamma != 1:
        soil, changed = replace(factors.soil, gamma=1.0), factors.changed - {"gamma"}
        cases += _with_weight(section, replace(factors, soil=soil, changed=changed), job, plan)
    return cases


def _with_weight(section: Section, factors: codes.FactorSet, job: Job, plan: _Plan) -> list[Check]:
    """Return the slides within the section, and any worse ones that pass its ends."""
    design = Design(section, factors)
    found = _slides(frames(design.section, design.variable), job, plan)
    cases = [_case(design, factors, each) for each in found]
    least = min(case.factor for case in cases)
    if plan.surface is not None or least == 0:
        return cases
    cases = [replace(case, at_end=beyond.at_an_end(case.analysis, section)) for case in cases]
    design = Design(beyond.carried_on(section), factors)
    longer = frames(design.section, design.variable)
    if (
        any(case.at_end for case in cases)
        or ("polyline" in plan.shapes and beyond.cramped(section))
        or beyond.tempting(longer, section, job, plan.limits, max(case.factor for case in cases))
    ):
        with contextlib.suppress(InputError):
            for each in _slides(longer, job, plan):
                if each.result.factor < 0.998 * least:
                    at_end = beyond.at_an_end(each.result, section)
                    extended = beyond.overshoot(each.result, section) > 0
                    case = _case(design, factors, each)
                    cases.append(replace(case, at_end=at_end, extended=extended))
    return cases


def _slides(both: tuple[Frame, Frame], job: Job, plan: _Plan) -> list[Found]:
    scoped = job._replace(scope="global") if plan.surface is None else job
    return [confirmed(both, found, scoped) for found in _candidates(both, job, plan)]


def _candidates(both: tuple[Frame, Frame], job: Job, plan: _Plan) -> list[Found]:
    if plan.surface is not None:
        frame, solved = on_surface(both, plan.surface, job, lifted=True)
        held = solved.solution.status[0] != Status.NO_STRENGTH
        result = (analysis if held else without_strength)(frame, solved, plan.surface, job)
        return [Found(result, frame, solved)]
    first = critical(both, job, plan.shapes[0], plan.limits, lifted=True)
    found = [first]
    if first.unsolved is not None:
        note = "Bishop's factor is given, since the chosen method has no solution on this circle."
        result = first.unsolved.result
        found.append(
            first.unsolved._replace(result=replace(result, warnings=(*result.warnings, note)))
        )
    if first.lower_circle:
        # A polyline can follow any circle, so this one is within what was asked for.
        found += _candidates(both, job, plan._replace(shapes=("circle",)))
    if len(plan.shapes) > 1:
        general = job._replace(method="spencer") if job.method in METHODS[:2] else job
        with contextlib.suppress(InputError):  # `Check.polylines` then says that none was tried
            angular = critical(both, general, "polyline", plan.limits, lifted=True)
            found = [*(with_passed_over(each, angular.passed_over) for each in found), angular]
    return found


def _case(design: Design, factors: codes.FactorSet, found: Found) -> Check:
    section, acting = design.as_solved(found.frame, found.solved)
    result = replace(found.result, section=section)
    gamma_G, gamma_R = factors.actions.G1[1], factors.resistance["stability"]
    t = result.slices
    if result.factor:
        needed = float(t.S.sum()) / (result.f0 or 1)
    else:
        needed = float(t.V @ np.sin(np.radians(t.alpha)) + t.H @ np.cos(np.radians(t.alpha)))
    return Check(
        factors=factors,
        analysis=result,
        loaded=bool(acting) or not design.variable,
        factor=result.factor,
        required=gamma_G * gamma_R,
        needed=needed,
        available=result.factor * needed,
        Ed=gamma_G * needed,
        Rd=result.factor * needed / gamma_R,
        utilisation=gamma_G * gamma_R / result.factor if result.factor else math.inf,
        acting=acting,
    )
