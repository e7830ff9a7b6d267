"""Reinforcement on a slip surface: the force at each crossing, in its slice and in the sums."""

import math
from collections.abc import Iterator, Sequence
from copy import deepcopy

import numpy as np

from geonb import slope
from geonb.design._slope_bar_keys import Anchors
from geonb.design._slope_bars import Group
from geonb.design._verdict import Outcome
from geonb.report import _columns
from geonb.report._bar_resistances import bond_rate
from geonb.report._blocks import Block
from geonb.report._columns import Column
from geonb.report._sheet import Sheet
from geonb.report._words import Words
from geonb.slope._anatomy import Balance
from geonb.slope._bar_anatomy import Crossing, Hold, Movement, soil_above
from geonb.slope._reinforcement_bond import ito_matsui
from geonb.slope._reinforcement_forces import FADE

_IDLE = ("compression", "not crossed")


def prestress(o: Outcome, group: Group, say: Words) -> Iterator[Block]:
    """Work one anchor's own check."""
    assert isinstance(group.given, Anchors)
    assert group.limit_pull is not None
    sheet, note = Sheet(say), say.note
    yield Block("step", note("sr own check"))
    yield sheet.given(note("sr lock-off"), P_0=(o.Ed, "kN"))
    yield sheet.given(note("sr limit pull"), R_a=(group.limit_pull, "kN"))
    yield sheet.given(note("sr tendon"), R_s=(group.given.tendon, "kN"))
    yield sheet.given(note("sr their factors"), γ_a=group.factors.bond, γ_s=group.factors.bar)
    yield sheet.line("E_d = P_0", "kN", o.Ed)
    yield sheet.line("R_d = min(R_a/γ_a, R_s/γ_s)", "kN", o.Rd)


def _own_limits(member: slope.Reinforcement | slope.Pile) -> dict[str, float]:
    if isinstance(member, slope.Pile):
        limits = {"T_s": member.shear}
    else:
        limits = {"T_s": member.force, "T_0": member.prestress}
    return {symbol: value for symbol, value in limits.items() if value is not None}


def _has_bond(member: slope.Reinforcement | slope.Pile) -> bool:
    if isinstance(member, slope.Pile):
        return member.diameter is not None
    return member.gripped or member.bond_length > 0


def _ground_limits(at: Crossing) -> dict[str, float]:
    """Return what the ground and the head hold on each side, unless that has no limit."""
    limits = {}
    if _has_bond(at.member) or not at.to_tail.length:
        limits["R_t"] = at.to_tail.force
    head: float | None = 0.0
    if at.first and isinstance(at.member, slope.Reinforcement):
        head = at.member.head_force
    if head is not None and (_has_bond(at.member) or not at.to_head.length):
        limits["R_h"] = head + at.to_head.force
    return limits


def forces(
    common: Sheet, found: slope.Analysis, every: Sequence[Crossing], *, moments: bool
) -> Iterator[Block]:
    """Work one crossing for each kind of member and each limit, and tabulate them all."""
    say, shown = common.say, set()
    for at in every:
        kind = at.bar.kind, at.bar.passive, at.bar.limit
        if at.bar.limit not in _IDLE and kind not in shown:
            shown.add(kind)
            yield Block("step", say.note("sr one crossing").format(at.label))
            yield from _crossing(deepcopy(common), found, at, moments)
    yield Block("step", say.note("sr all crossings"))
    if every:
        yield Block("text", say.note("sr table key"))
        yield from _tables(common, every, moments)
    if missed := [str(bar.index + 1) for bar in found.reinforcement if bar.x is None]:
        yield Block("text", say.note("sr missed").format(", ".join(missed)))


def _crossing(sheet: Sheet, found: slope.Analysis, at: Crossing, moments: bool) -> Iterator[Block]:
    note, member = sheet.say.note, at.member
    yield sheet.given(note("sr place"), x_P=(at.x, "m"), y_P=(at.y, "m"), s=(at.distance, "m"))
    own, ground = _own_limits(member), _ground_limits(at)
    yield sheet.listed({name: (value, "kN/m") for name, value in own.items()}, note("sr as above"))
    if isinstance(member, slope.Pile) and _has_bond(member):
        yield from _squeezing(sheet, member, *soil_above(found, at))
    for symbol, hold in (("R_t", at.to_tail), ("R_h", at.to_head)):
        if symbol in ground:
            yield from _hold(sheet, at, symbol[-1], hold, ground[symbol])
    symbols = [*own, *ground]
    least = f"min({', '.join(symbols)})" if len(symbols) > 1 else symbols[0]
    if at.bar.limit == "angle":
        yield from _lean(sheet, at.movement, found.factor)
        least += "*sin(δ_r)/sin(δ_0)"
    limit = note("sr limited by").format(note(f"sr limit {at.bar.limit}"))
    yield sheet.line(f"T_r = {least}", "kN/m", at.bar.force, limit)
    if not at.bar.passive:
        yield sheet.line("P = T_r", "kN/m", at.bar.mobilised, note("sr active"))
    elif found.factor:
        F = "F" if found.f0 is None else "F_0"
        yield sheet.line(f"P = T_r/{F}", "kN/m", at.bar.mobilised, note("sr passive"))
    yield sheet.given(note("sr ω"), ω=(math.degrees(at.omega), "°"))
    low = "p" if at.bar.passive else "a"
    yield sheet.line(f"X_{low} = T_r*cos(ω)", "kN/m", at.level_force, note("sr X"))
    if moments:
        arm = "(x_P - x_O)" if found.direction < 0 else "(x_O - x_P)"
        formula = f"M_{low} = T_r*({arm}*sin(ω) + (y_O - y_P)*cos(ω))"
        yield sheet.line(formula, "kNm/m", at.moment, note("sr M"))


def _lean(sheet: Sheet, moves: Movement, F: float) -> Iterator[Block]:
    """Work δ_r, the angle by which a passive bar is short of normal to the mass's movement."""
    note, base, dip = sheet.say.note, math.degrees(moves.base), math.degrees(moves.dip)
    yield sheet.given(note("sr angles"), α_P=(base, "°"), i=(dip, "°"))
    if moves.phi is not None:
        yield sheet.given(note("sr dilating"), φ_P=(math.degrees(moves.phi), "°"), F_ψ=F)
        yield sheet.line("ψ = arctan(tan(φ_P)/max(F_ψ, 1))", "°", note=note("sr ψ"))
        yield sheet.line("α_m = max(α_P - ψ, 0)", "°", math.degrees(moves.slope), note("sr α_m"))
    elif moves.slope == moves.base:
        yield sheet.line("α_m = α_P", "°", note=note("sr α_m"))
    else:
        yield sheet.given(note("sr chord"), α_m=(math.degrees(moves.slope), "°"))
    angle = "α_m + i" if moves.slope + moves.dip > 0 else "-α_m - i"
    yield sheet.line(f"δ_r = 90*deg - ({angle})", "°", note=note("sr lean"))
    yield sheet.given(note("sr fade"), δ_0=(FADE, "°"))
    yield Block("text", note("sr flatter"))


def _hold(sheet: Sheet, at: Crossing, side: str, hold: Hold, result: float) -> Iterator[Block]:
    note, member, L = sheet.say.note, at.member, f"L_{side}"
    yield sheet.listed({L: (hold.length, "m")}, note(f"sr {L}"))
    terms = []
    if side == "h" and at.first and isinstance(member, slope.Reinforcement):
        yield sheet.given(note("sr T_h"), T_h=(member.head_force or 0, "kN/m"))
        terms.append("T_h")
    rate = hold.force / (hold.length or 1)
    if not hold.length:
        terms = terms or ["0"]
    elif isinstance(member, slope.Pile):
        mean = rate * sheet["s_h"] / member.efficiency
        yield sheet.listed({f"p_{side}": (mean, "kN/m")}, note("sr mean p"))
        terms.append(f"e_d*p_{side}*{L}/s_h")
    elif member.gripped:
        grip = {"a_d": (member.adhesion, "kPa")}
        if member.interaction:
            yield sheet.given(f_d=member.interaction, **grip)
            mean = (rate / 2 - member.adhesion) / member.interaction
            yield sheet.listed({f"τ_{side}": (mean, "kPa")}, note("sr mean τ"))
            terms.append(f"2*(a_d + f_d*τ_{side})*{L}")
        else:
            yield sheet.listed(grip)
            terms.append(f"2*a_d*{L}")
    else:
        if "q_b" not in sheet:
            yield sheet.given(note("sr q_b"), q_b=(bond_rate(member), "kN/m²"))
        terms.append(f"q_b*{L}")
    yield sheet.line(f"R_{side} = {' + '.join(terms)}", "kN/m", result, note(f"sr R_{side}"))


def _squeezing(
    sheet: Sheet, pile: slope.Pile, stress: float, c: float, friction: float
) -> Iterator[Block]:
    """Work Ito and Matsui's force at one depth."""
    assert pile.diameter is not None
    assert pile.spacing is not None
    note = sheet.say.note
    yield sheet.given(D=(pile.diameter, "m"), s_h=(pile.spacing, "m"), e_d=pile.efficiency)
    phi = math.degrees(math.atan(friction))
    soil = {"σ′_v": (stress, "kPa"), "c": (c, "kPa"), "φ": (phi, "°")}
    yield sheet.listed(soil, note("sr soil at a pile"))
    yield sheet.line("g = s_h - D", "m", note=note("sr gap"))
    formula = "c*(s_h*(3*ln(s_h/g) + D/g*tan(22.5*deg)) - 2*D) + σ′_v*D"
    if friction > 1e-6:
        yield sheet.line("N_φ = tan(45*deg + φ/2)**2")
        yield sheet.line("G = sqrt(N_φ)*tan(φ) + N_φ - 1")
        yield sheet.line("J_1 = (s_h/g)**G")
        yield sheet.line("J_2 = exp(D/g*N_φ*tan(φ)*tan(22.5*deg + φ/4))")
        yield sheet.line("J_3 = (2*tan(φ) + 2*sqrt(N_φ) + 1/sqrt(N_φ))/G")
        yield sheet.line("J_4 = (J_2 - 2*sqrt(N_φ)*tan(φ) - 1)/(N_φ*tan(φ))")
        formula = "c*(s_h*(J_1*J_4 + J_3*(J_1 - 1)) + 2*g/sqrt(N_φ)) + σ′_v*(s_h*J_1*J_2 - g)/N_φ"
    p = float(ito_matsui(pile.diameter, pile.spacing, stress, c, friction))
    yield sheet.line(f"p = {formula}", "kN/m", p, note("sr p"))


def _shares(every: Sequence[Crossing], moments: bool) -> list[Column]:
    """Return what the active and the passive forces bring to the sums."""
    columns = []
    for low, passive in (("a", False), ("p", True)):
        counted = [1 if at.bar.passive == passive else math.nan for at in every]
        if 1 in counted:
            X = [at.level_force * k for at, k in zip(every, counted, strict=True)]
            columns.append(Column(f"X_{low}", "kN/m", X, summed=True))
            if moments:
                M = [at.moment * k for at, k in zip(every, counted, strict=True)]
                columns.append(Column(f"M_{low}", "kNm/m", M, summed=True))
    return columns


def _tables(sheet: Sheet, every: Sequence[Crossing], moments: bool) -> Iterator[Block]:
    say = sheet.say
    rows = [say("Row of reinforcement"), *(at.label for at in every)]
    limits = [say("Limited by"), *(say.note(f"sr limit {at.bar.limit}") for at in every)]
    known = [_own_limits(at.member) | _ground_limits(at) for at in every]
    columns = [
        Column("s", "m", [at.distance for at in every], places=3),
        Column("L_t", "m", [at.to_tail.length for at in every], places=3),
        Column("L_h", "m", [at.to_head.length for at in every], places=3),
        *(
            Column(symbol, "kN/m", [each.get(symbol, math.nan) for each in known])
            for symbol in ("T_s", "T_0", "R_t", "R_h")
            if any(symbol in each for each in known)
        ),
        Column("T_r", "kN/m", [at.bar.force for at in every], summed=True),
    ]
    yield _columns.table(say, [rows, limits], columns)
    slices = [say("Slice loaded"), *(str(at.slice + 1) for at in every)]
    columns = [
        Column("x_P", "m", [at.x for at in every], places=3),
        Column("y_P", "m", [at.y for at in every], places=3),
        Column("ω", "°", [math.degrees(at.omega) for at in every], places=2),
        Column("P", "kN/m", [at.bar.mobilised for at in every], summed=True),
    ]
    yield _columns.table(say, [rows, slices], columns + _shares(every, moments))


def on_a_slice(
    sheet: Sheet, found: slope.Analysis, t: Balance, i: int, here: Sequence[Crossing]
) -> Iterator[Block]:
    """Work V_r, H_r and M_r."""
    note = sheet.say.note
    middle = {"x_m": ((t.x[i] + t.x[i + 1]) / 2, "m"), "y_m": ((t.y[i] + t.y[i + 1]) / 2, "m")}
    yield sheet.listed(middle, note("sr middle"))
    down, across, turning = [], [], []
    for at in here:
        n = at.label
        given = {
            f"P_{n}": (at.bar.mobilised, "kN/m"), f"ω_{n}": (math.degrees(at.omega), "°"),
            f"x_{n}": (at.x, "m"), f"y_{n}": (at.y, "m"),
        }  # fmt: skip
        yield sheet.listed(given, note("sr from the table").format(n))
        arm = f"(x_{n} - x_m)" if found.direction < 0 else f"(x_m - x_{n})"
        down.append(f"-P_{n}*sin(ω_{n})")
        across.append(f"-P_{n}*cos(ω_{n})")
        turning.append(f"P_{n}*({arm}*sin(ω_{n}) - (y_{n} - y_m)*cos(ω_{n}))")
    V, H, couple = t.bars[:, i]
    yield sheet.line(f"V_r = {' '.join(down)}", "kN/m", V, note("sr V_r"))
    yield sheet.line(f"H_r = {' '.join(across)}", "kN/m", H, note("sr H_r"))
    yield sheet.line(f"M_r = {' + '.join(turning)}", "kNm/m", couple, note("sr M_r"))


def loaded_slices(say: Words, t: Balance) -> Iterator[Block]:
    (loaded,) = np.nonzero(t.bars.any(axis=0))
    V, H, couple = t.bars[:, loaded]
    columns = [
        Column("V_r", "kN/m", V, summed=True),
        Column("H_r", "kN/m", H, summed=True),
        Column("M_r", "kNm/m", couple),
    ]
    yield Block("text", say.note("sr in the table"))
    yield _columns.table(say, [[say("Slice loaded"), *map(str, loaded + 1)]], columns)


def apart(
    sheet: Sheet, t: Balance, every: Sequence[Crossing], F: str, *, moments: bool, level: bool
) -> Iterator[Block]:
    """Find F once more, with the reinforcement's terms drawn out of the sums."""
    note = sheet.say.note
    yield Block("text", note("sr apart"))
    yield _columns.totals(sheet, _shares(every, moments))
    for wanted, of, resisting, driving in (
        (moments, "M", "ΣM_R", "ΣM_0"),
        (level, "X", "ΣR_x", "ΣD_0"),
    ):
        if wanted:
            top = f"({resisting} + Σ{of}_p)" if f"Σ{of}_p" in sheet else resisting
            bottom = f"({driving} - Σ{of}_a)" if f"Σ{of}_a" in sheet else driving
            what = note("sw moments" if of == "M" else "sw forces")
            yield sheet.line(f"{F} = {top}/{bottom}", "", t.F, what)
