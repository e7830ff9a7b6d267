"""The limit states that a slope's reinforcement and water bring with them."""

from collections.abc import Iterator

import numpy as np

from geonb import slope
from geonb.design import _slope_bar_keys as keys
from geonb.design._slope_bars import Group
from geonb.design._slope_flow_figures import steepest_exit
from geonb.design._slope_job import Slope
from geonb.design._verdict import Assumption, Caution, Finding, NotChecked, Outcome, Remark
from geonb.slope._lines import nearest
from geonb.slope._own_water import shortfalls
from geonb.slope._reinforcement_forces import PLATE

# By table: the kind of each limit state that global stability leaves open, and its reason.
_LEFT_OPEN = {
    "nails": (("facing", "facing"), ("bars", "nail structure"), ("proof_tests", "nail tests")),
    "anchors": (
        ("facing", "facing"), ("bars", "anchor structure"), ("proof_tests", "anchor tests"),
    ),
    "geosynthetics": (
        ("facing", "facing"), ("bars", "sheet structure"), ("direct_sliding", "along a sheet"),
    ),
    "piles": (("pile_structure", "pile structure"),),
    "reinforcement": (("facing", "facing"), ("bars", "plain structure")),
}  # fmt: skip


def soil_name(job: Slope, index: int) -> Remark:
    """Name one of `section.soils`."""
    layers = len(job.case.layers)
    if index < layers:
        return Remark("soil: layer", index + 1)
    return Remark("soil: zone", index + 1 - layers)


def _name(group: Group) -> Remark:
    return Remark("entry of", Remark(f"own: {group.table}"), group.number)


def reinforcement(job: Slope) -> Iterator[Finding]:
    yield Assumption("bars pull")
    locked: list[Outcome] = []
    for group in job.groups:
        for kind, reason in _LEFT_OPEN[group.table]:
            yield NotChecked(kind, Remark(reason))
        yield Assumption("bar factors", _name(group), *group.factors)
        given, pull = group.given, group.limit_pull
        if isinstance(given, keys.Anchors) and pull is not None:
            held = _resistance(group, given, pull)
            yield Assumption("anchor holds", _name(group), round(pull, 1), round(held, 1))
            if given.prestress is not None:
                locked.append(_prestress(group, given.prestress, held))
                if given.prestress > held:
                    figures = given.prestress, round(held, 1)
                    yield Caution("prestress too high", _name(group), *figures)
        if isinstance(given, keys.Plain) and not given.bond_length:
            yield NotChecked("pull_out", Remark("no bond length", _name(group)))
        elif not isinstance(given, keys.Piles):
            yield from _buried_heads(job, group)
    if locked:
        yield max(locked, key=lambda outcome: outcome.utilisation)
    if job.case.code != "none":
        yield Assumption("bar factors' source")


def _resistance(group: Group, given: keys.Anchors, pull: float) -> float:
    return min(pull / group.factors.bond, given.tendon / group.factors.bar)


def _prestress(group: Group, load: float, held: float) -> Outcome:
    return Outcome(
        kind="prestress", conditions=(), factors="–", combination="P", Ed=load, Rd=held, unit="kN",
        utilisation=load / held, result=group, facts={"of": group.place},
        remarks=(Remark("most loaded anchor", _name(group)),),
    )  # fmt: skip


def at_a_plate(found: slope.Analysis) -> bool:
    """Tell whether an active bar acts on the mass from close to its head."""
    return any(
        not bar.passive and bar.force > 0 and bar.distance is not None and bar.distance < PLATE
        for bar in found.reinforcement
    )


def bond_in_the_mass(job: Slope, found: slope.Analysis) -> Iterator[Remark]:
    """Name the anchors whose grout starts in front of the slip surface."""
    rows = [group for group in job.groups for _ in group.rows]
    names = []
    for bar in found.reinforcement:
        group = rows[bar.index]
        if isinstance(group.given, keys.Anchors) and (bar.distance or 0) > group.given.free_length:
            names.append(_name(group))
    for name in dict.fromkeys(names):
        yield Remark("bond in the mass", name)


def _buried_heads(job: Slope, group: Group) -> Iterator[Caution]:
    """A head that is given a strength, far inside the soil, is more often a slip than a deadman."""
    ground = np.array(job.section.ground)
    for row in group.rows:
        depth = float(nearest(ground, np.array(row.head))[1])
        if isinstance(row, slope.Reinforcement) and row.head_force != 0 and depth > 0.5:
            yield Caution("buried head", _name(group), round(depth, 2))
            return


def other_shapes(job: Slope, check: slope.Check) -> Iterator[NotChecked]:
    """A wedge behind or between the rows may be worse than any circle."""
    if job.groups and job.surface is None and not check.polylines and check.weak_layer is None:
        yield NotChecked("stability", Remark("wedges"), ("polylines",))


def drier_soils(job: Slope) -> Iterator[NotChecked]:
    for index in shortfalls(job.section):
        yield NotChecked("stability", Remark("drier soil", soil_name(job, index)))


def seepage(job: Slope) -> Iterator[Finding]:
    flow = job.section.seepage
    assert flow is not None
    yield Assumption("steady flow", float(flow.q) * 86_400)
    for i, soil in enumerate(job.section.soils):
        if soil.water is not None or soil.ru is not None:
            yield Assumption("not from the flow", soil_name(job, i))
    reason = Remark("piping")
    if (worst := steepest_exit(flow)) is not None:
        gradient = float(f"{worst.gradient:.2g}")
        reason = Remark("exit gradient", gradient, round(worst.x, 1), round(worst.y, 1))
    yield NotChecked("piping", reason)
    yield NotChecked("internal_erosion", Remark("filters"))


def drawdown(job: Slope) -> Iterator[Finding]:
    section = job.section
    yield Assumption("three stages")
    for i, soil in enumerate(section.soils):
        own = soil.water is not None or soil.ru is not None
        if own:
            yield Assumption("not drawn down", soil_name(job, i))
        elif soil.undrained is None and (soil.phi or soil.power or soil.hoek_brown):
            yield Caution("drains with the water", soil_name(job, i))
    if job.quake or job.record:
        yield NotChecked("stability", Remark("not together"), ("seismic", "after drawdown"))


def remarks(job: Slope) -> Iterator[Assumption | Caution]:
    """Say how the ground's richer data are taken, and which of them nothing uses."""
    case, soils = job.case, [soil for _, soil in job.case.soils()]
    if any(soil.power or soil.hoek_brown for soil in soils) and case.code != "none":
        yield Assumption("curved factor")
    if case.section.water_kind == "phreatic":
        yield Assumption("phreatic line")
    if job.section.pore_grid is not None:
        yield Assumption("grid", len(job.section.pore_grid))
    if case.drawdown is None and any(soil.undrained for soil in soils):
        yield Caution("undrained unused")
    if case.seepage is None and any(soil.k for soil in soils):
        yield Caution("k unused")
