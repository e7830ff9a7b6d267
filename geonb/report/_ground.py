"""The ground as the checks take it: its layers with their depths, and the water."""

import math
from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import TYPE_CHECKING

from geonb import ground, slope
from geonb.design import _slope_flow_figures
from geonb.design._job import Footing
from geonb.design._stability import Slope
from geonb.design._verdict import Verdict
from geonb.design._wall import Wall
from geonb.report import _soil_working
from geonb.report._blocks import Block, Verbatim
from geonb.report._words import Words
from geonb.slope._envelopes import curved
from geonb.slope._soils import Soil

if TYPE_CHECKING:
    from geonb.seepage import Seepage

_HEADERS = {
    "gamma": "γ (kN/m³)", "gamma_sat": "γ_sat (kN/m³)", "phi": "φ′ (°)", "c": "c′ (kPa)",
    "cu": "c_u (kPa)", "E_ed": "E_ed (kPa)", "E_u": "E_u (kPa)", "E": "E (kPa)", "A": "A",
    "Cc": "C_c", "Cr": "C_r", "e0": "e_0", "OCR": "OCR", "sigma_p": "σ′_p (kPa)",
}  # fmt: skip


def layers(profile: ground.Profile, say: Words) -> Iterator[Block]:
    """Tabulate the layers, and say what each symbol is."""
    depths = [say.fixed(depth, 2) for depth in profile.boundaries]
    places = [[say("from (m)"), say("to (m)")], *map(list, pairwise(depths))]
    yield from _table(profile.layers, places, say)


def water(profile: ground.Profile, say: Words) -> Block:
    depth, gamma_w = profile.water_depth, say.number(profile.gamma_w)
    if math.isinf(depth):
        return Block("text", say.note("ground is dry"))
    words = say.note("water over the ground" if depth < 0 else "water in the ground")
    return Block("text", words.format(say.number(abs(depth)), gamma_w))


def of_footing(job: Footing, verdict: Verdict, say: Words) -> Iterator[Block]:
    yield Block("lead", say.note("layers from the surface"))
    yield from layers(job.ground.profile, say)
    yield water(job.ground.profile, say)
    stands = say.note("base stands in").format(
        say.number(job.case.footing.D), job.layer_name(job.ground.below[0])
    )
    yield Block("text", Verbatim(stands))


def of_wall(job: Wall, verdict: Verdict, say: Words) -> Iterator[Block]:
    yield Block("lead", say.note("layers from the front"))
    yield from layers(job.layers, say)
    fill = job.case.backfill
    figures = map(say.number, (fill.gamma, fill.gamma_sat or fill.gamma, fill.phi))
    yield Block("text", say.note("fill behind the wall").format(*figures))
    if all(math.isinf(height) for height in job.levels[0]):
        yield Block("text", say.note("ground is dry"))
        return
    behind, front = (say.number(h) if math.isfinite(h) else "–" for h in job.levels[0])
    words = say.note("water at the wall")
    yield Block("text", words.format(behind, front, say.number(job.gamma_w)))


def of_slope(job: Slope, verdict: Verdict, say: Words) -> Iterator[Block]:
    section = job.section
    tops = [section.ground, *(layer.top for layer in section.layers[1:])]
    places = [[say("Level of its top, y (m)")], *([_levels(top, say)] for top in tops)]
    yield Block("lead", say.note("layers of a section"))
    yield from _table(section.layers, places, say)
    if section.zones:
        places = [["x (m)", "y (m)"]]
        for zone in section.zones:
            turned = [(y, x) for x, y in zone.polygon]
            places.append([_levels(turned, say), _levels(zone.polygon, say)])
        yield Block("lead", say.note("sg zones"))
        yield from _table(section.zones, places, say, "Zone of a section", "Z")
    for k, soil in enumerate(section.soils):
        if facts := list(_beyond_the_table(soil, say)):
            name = _soil_working.name(say, section, k)
            yield Block("item", f"{name[0].upper()}{name[1:]}: {'; '.join(facts)}.")
    if isinstance(section.base, tuple):
        yield Block("text", say.note("sg base line").format(_levels(section.base, say)))
    elif section.base is not None:
        yield Block("text", say.note("firm stratum at").format(say.number(section.base)))
    yield from (Block("text", words) for words in _water_of_slope(section, say))


def _beyond_the_table(soil: Soil, say: Words) -> Iterator[str]:
    def worded(key: str, *values: float) -> str:
        return say.note(key).format(*(say.number(value, 5) for value in values))

    if soil.c_per_m and soil.y_ref is None:
        yield worded("sg grows from its top", soil.c_per_m)
    elif soil.c_per_m and soil.y_ref is not None:
        yield worded("sg grows from a level", soil.c_per_m, soil.y_ref)
    if soil.power is not None:
        yield worded("sg power", *soil.power)
    if (mass := soil.hoek_brown) is not None:
        yield worded("sg rock", mass.sigma_ci, mass.mb, mass.s, mass.a)
    if soil.undrained is not None:
        yield worded("sg undrained", *soil.undrained)
    if soil.water is not None:
        yield say.note("sg own water").format(_levels(soil.water, say))
    if soil.ru is not None:
        yield worded("sg own r_u", soil.ru)


def _water_of_slope(section: slope.Section, say: Words) -> Iterator[str]:
    gamma_w = say.number(section.gamma_w)
    if section.seepage is not None:
        yield say.note("sg seepage").format(gamma_w)
        yield from _flow(section.seepage, say)
    elif section.pore_grid is not None:
        yield say.note("sg grid").format(len(section.pore_grid))
        if section.water is not None:
            yield say.note("sg water with a grid").format(_levels(section.water, say), gamma_w)
    elif section.water is not None:
        key = "sg phreatic" if section.water_kind == "phreatic" else "water in a section"
        yield say.note(key).format(_levels(section.water, say), gamma_w)
    elif section.ru:
        yield say.note("water as a ratio").format(say.number(section.ru))
    elif any(soil.water is not None or soil.ru for soil in section.soils):
        yield say.note("sg otherwise dry")
    else:
        yield say.note("ground is dry")
    if section.water_after is not None:
        yield say.note("sg after").format(say.fixed(max(y for _, y in section.water_after), 2))


def _flow(flow: "Seepage", say: Words) -> Iterator[str]:
    """A flow that does not converge or balance is refused, so it never reaches a report."""
    found = _slope_flow_figures.figures(flow)
    mesh = say.note("sg mesh").format(found.elements, found.nodes)
    surface = say.note("sg converged" if found.free_surface else "sg no free surface")
    balance = say.note("sg still")
    if found.enters:
        daily = (say.number(86_400 * q) for q in (found.enters, found.leaves))
        gap = 100 * abs(found.enters - found.leaves) / found.enters
        balance = say.note("sg balance").format(*daily, say.fixed(gap, 3))
    yield f"{mesh} {surface} {balance}"
    piping = say.note("sg no piping")
    if (worst := _slope_flow_figures.steepest_exit(flow)) is None:
        yield piping
        return
    place = say.fixed(worst.x, 1), say.fixed(worst.y, 1)
    stretch = say.number(_slope_flow_figures.STRETCH)
    gradient = say.note("sg exit").format(say.number(worst.gradient, 2), *place, stretch)
    yield f"{gradient} {piping}"


def _levels(line: Sequence[tuple[float, float]], say: Words) -> str:
    heights = [y for _, y in line]
    return " … ".join(dict.fromkeys(say.fixed(y, 2) for y in (min(heights), max(heights))))


def _table(
    soils: Sequence[ground.Layer | Soil],
    places: list[list[str]],
    say: Words,
    kind: str = "Layer",
    prefix: str = "",
) -> Iterator[Block]:
    """`places` has the headers of the columns that locate a layer, and then each layer's cells."""

    def value(soil: ground.Layer | Soil, name: str) -> float | None:
        if name in ("c", "phi") and isinstance(soil, Soil) and curved(soil):
            return None
        return None if name == "c" and soil.phi is None else getattr(soil, name, None)

    used = [name for name in _HEADERS if any(value(soil, name) is not None for soil in soils)]
    rows = [[say(kind), *places[0], *(_HEADERS[name] for name in used)]]
    for i, soil in enumerate(soils, 1):
        values = (value(soil, name) for name in used)
        cells = ("–" if each is None else say.number(each, 5) for each in values)
        rows.append(
            [
                Verbatim(f"{prefix}{i}. {soil.name}" if soil.name else f"{prefix}{i}"),
                *places[i],
                *cells,
            ]
        )
    yield Block("table", rows)
    meanings = (f"{_HEADERS[name].split()[0]}: {say(f'meaning of {name}')}" for name in used)
    yield Block("text", f"{'; '.join(meanings)}.")
