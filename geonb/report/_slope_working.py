"""The working of global stability, of a slope or beneath a wall."""

from collections.abc import Iterator, Sequence

from geonb import codes, slope
from geonb.design._stability import Slope
from geonb.design._verdict import Outcome
from geonb.design._wall._stability import Beneath
from geonb.report import (
    _bar_resistances,
    _slope_method,
    _slope_picture,
    _soil_working,
    _wall_thrust,
)
from geonb.report._lines import factors
from geonb.report._render import Block
from geonb.report._sheet import Sheet
from geonb.report._words import Words
from geonb.slope._frame import Load


def blocks(o: Outcome, check: slope.Check, say: Words) -> Iterator[Block]:
    sheet, found, work = Sheet(say), check.analysis, o.working
    assert isinstance(work, Slope | Beneath)
    yield factors(say, check.factors, check.factors.resistance["stability"], "stability")
    wall = work.job.body.outline if isinstance(work, Beneath) else None
    yield from _slope_picture.of_analysis(found, say, wall)
    yield from _strengths(sheet, work, check)
    if isinstance(work, Slope):
        rows = found.section.reinforcement
        yield from _bar_resistances.blocks(sheet, work, rows, check.factors.actions)
    yield from _loads(sheet, work.section, check)
    if found.kh or found.kv:
        yield from _earthquake(sheet, work, found)
    yield from surface(sheet, found)
    yield from _slope_method.blocks(sheet, found)
    yield from _design_values(sheet, o, check)


def _strengths(sheet: Sheet, work: Slope | Beneath, check: slope.Check) -> Iterator[Block]:
    note, used, section = sheet.say.note, check.factors.soil, check.analysis.section
    yield Block("step", note("sw strengths"))
    yield sheet.given(note("sw soil factors"), γ_φ=used.tan_phi, γ_c=used.c, γ_cu=used.cu)
    if used.gamma != 1:
        yield sheet.given(γ_γ=used.gamma)
    for k, (given, design) in enumerate(zip(work.section.soils, section.soils, strict=True)):
        name = _soil_working.name(sheet.say, section, k)
        if isinstance(work, Beneath):
            name += f": {sheet.say.remark(work.role(k))}"
        yield from _soil_working.design(sheet, name, given, design)
        if isinstance(work, Slope):
            typed = [*work.case.layers, *work.case.zones][k]
            if typed.hoek_brown is not None:
                yield from _soil_working.rock_mass(sheet, given.hoek_brown, typed.hoek_brown)
            if given.undrained and section.water_after is not None:
                yield from _soil_working.undrained(sheet, given, typed.undrained)
    yield from water(sheet, section)


def water(sheet: Sheet, section: slope.Section) -> Iterator[Block]:
    lines = [section.water, section.seepage, *(soil.water for soil in section.soils)]
    if any(line is not None for line in lines) or (section.crack and section.crack.filled):
        yield sheet.given(sheet.say.note("sw γ_w"), γ_w=(section.gamma_w, "kN/m³"))


def _components(load: Load) -> dict[str, tuple[float, str]]:
    if isinstance(load, slope.Surcharge):
        return {"q": (load.q, "kPa")}
    return {"P_v": (load.P, "kN/m"), "P_h": (load.H, "kN/m")}


def _loads(sheet: Sheet, given: slope.Section, check: slope.Check) -> Iterator[Block]:
    """Work the loads that the surface was solved for, so that V and H can be traced."""
    note, solved, actions = sheet.say.note, check.analysis.section, check.factors.actions
    pairs: Sequence[tuple[Load, Load]] = [
        *zip(given.surcharges, solved.surcharges, strict=False),
        *zip(given.line_loads, solved.line_loads, strict=True),
    ]
    if not pairs:
        return
    yield Block("step", note("sw loads"))
    yield sheet.given(note("sw on the effect"), γ_G1=actions.G1[1])
    for before, after in pairs:
        design = _components(after)
        sizes = {symbol: size for symbol, size in _components(before).items() if size[0]}
        if not sizes:
            continue
        first = next(iter(sizes))
        gamma_F = actions.G1[1] * design[first][0] / sizes[first][0]
        values = {f"{symbol}_k": size for symbol, size in sizes.items()}
        yield sheet.listed({**values, "γ_F": gamma_F}, _place(sheet.say, after))
        for symbol in sizes:
            yield sheet.line(
                f"{symbol} = γ_F/γ_G1*{symbol}_k", design[symbol][1], design[symbol][0]
            )
    for part in solved.surcharges[len(given.surcharges) :]:
        yield from _part(sheet, part, actions)


def _part(sheet: Sheet, part: slope.Surcharge, actions: codes.ActionFactors) -> Iterator[Block]:
    """A surcharge that harms over only some of the mass takes the rest of its factor there."""
    low, high = actions.G2 if part.kind == "G2" else (0.0, actions.Q[1])
    q_k = part.q * actions.G1[1] / (high - low)
    where = f"{_place(sheet.say, part)}, {sheet.say.note('sw added where it harms')}"
    yield sheet.given(where, q_k=(q_k, "kPa"), γ_F_sup=high, γ_F_inf=low)
    yield sheet.line("Δq = (γ_F_sup - γ_F_inf)/γ_G1*q_k", "kPa", part.q)


def _place(say: Words, load: Load) -> str:
    if isinstance(load, slope.Surcharge):
        return say.note("sw strip").format(load.kind, say.fixed(load.x0, 2), say.fixed(load.x1, 2))
    return say.note("sw line").format(load.kind, say.fixed(load.x, 2))


def _earthquake(sheet: Sheet, work: Slope | Beneath, found: slope.Analysis) -> Iterator[Block]:
    yield Block("step", sheet.say.note("ww coefficients"))
    if isinstance(work, Slope):
        shaking = work.shaking
    else:
        assert work.job.quake is not None
        shaking = work.job.quake.ground_shaking
    yield from _wall_thrust.coefficients(sheet, shaking, found.kh, found.kv)


def surface(sheet: Sheet, found: slope.Analysis) -> Iterator[Block]:
    say, shape, t = sheet.say, found.surface, found.slices
    yield Block("step", say.note("sw surface"))
    if found.trials:
        yield Block("text", say.note("sw trials").format(found.trials))
    if isinstance(shape, slope.Circle):
        centre = {"x_O": (shape.xc, "m"), "y_O": (shape.yc, "m"), "r": (shape.r, "m")}
        yield sheet.listed(centre, say.note("sw circle"))
    else:
        points = "; ".join(f"({say.fixed(x, 3)}; {say.fixed(y, 3)})" for x, y in shape.points)
        yield Block("text", f"{say('Vertices of the surface')} (x; y, m): {points}")
    if found.composite and isinstance(found.section.base, tuple):
        yield Block("text", say.note("ss base line"))
    elif found.composite and found.section.base is not None:
        yield sheet.given(say.note("sw firm base"), y_min=(found.section.base, "m"))
    toe, head = (0, -1) if found.direction < 0 else (-1, 0)
    yield sheet.given(say.note("sw toe"), x_A=(t.x[toe], "m"), y_A=(t.y[toe], "m"))
    end = say.note("sw crack's tip" if found.cracked else "sw head end")
    yield sheet.given(end, x_B=(t.x[head], "m"), y_B=(t.y[head], "m"))
    if found.cracked and (crack := found.section.crack):
        yield sheet.given(say.note("sw crack"), z_c=(crack.depth, "m"), w=crack.filled)
        if crack.filled:
            yield sheet.line("z_1 = w*z_c", "m", note=say.note("sw water in the crack"))


def _design_values(sheet: Sheet, o: Outcome, check: slope.Check) -> Iterator[Block]:
    note, used = sheet.say.note, check.factors
    yield Block("step", note("sw design values"))
    yield sheet.given(γ_G1=used.actions.G1[1], γ_R=used.resistance["stability"])
    needed, over = "ΣD", "/ΣV" if o.unit == "%" else ""
    if check.factor:
        yield sheet.line("ΣS = ΣT/F", "kN/m", check.needed, note("sw needed"))
        needed = "ΣS"
    yield sheet.line(f"E_d = γ_G1*{needed}{over}", o.unit, o.Ed)
    if check.factor:
        yield sheet.line("R_d = ΣT/(γ_R*ΣV)" if over else "R_d = ΣT/γ_R", o.unit, o.Rd)
    else:
        yield sheet.given(note("sw no strength"), R_d=(0, o.unit))
