"""The gain of a thin layer on stronger ground."""

from collections.abc import Generator, Iterator

from geonb.bearing import Mode
from geonb.report._pressure import _plug
from geonb.report._pressure._neighbours import Below
from geonb.report._pressure._pen import Pen, total
from geonb.report._render import Block


def gain(below: Below, mode: Mode) -> Iterator[Block]:
    """Work the reach and Δq."""
    pen = _pen(below)
    yield pen.step("squeezing")
    yield from _reach(below, mode)
    if not mode.squeezing:
        yield pen.text("no squeezing")
        return
    yield from _scale(below)
    floors: list[int] = []
    for j in (yield from below.surpluses()):
        i = below.tag(j)
        yield pen.line(f"ξ_{i} = (z_{i} - z)/d", note="ξ")
        if pen[f"ξ_{i}"] >= 1:
            break
        yield pen.line(f"t_{i} = {_share(below, f'ξ_{i}')}", note="t")
        yield pen.line(f"Δq_r_{i} = m*(1/t_{i} - 1)", "kPa", note="Δq_r")
        floors.append(j)
    limit = "Δq_r"
    if below.deep:
        limit = "Δq_l"
        yield pen.step("sliding cover")
        yield from _plug.spreading(below.ground, below.basis, below.k)
        for j in floors:
            yield from _held_by_cover(below, j)
    yield from _passed_up(below, [below.tag(j) for j in floors], limit, mode)


def _pen(below: Below) -> Pen:
    return _plug.pen_in(below.ground, below.basis, below.k)


def _is_frictional(below: Below) -> bool:
    return bool(below.basis.strata[below.k].material.phi)


def _share(below: Below, ratio: str) -> str:
    power = "**(1 + 3.3*tan(φ))" if _is_frictional(below) else ""
    return f"((3*{ratio} - {ratio}**3)/2){power}"


def _reach(below: Below, mode: Mode) -> Iterator[Block]:
    basis, k, pen, tag = below.basis, below.k, _pen(below), below.tag(below.k)
    share = f"<[T_γ_{tag}/q_0_{tag}]>" if basis.alone[k].capacity.q_lim else "0"
    yield pen.line(f"r = {share}", note="r")
    prandtl = "B′/sqrt(2)"
    if _is_frictional(below):
        yield pen.line("α_P = 45*deg + φ/2", "°")
        prandtl = "B′*cos(φ)/(2*cos(α_P))*exp(α_P*π/(180*deg)*tan(φ))"
    yield pen.line(f"d_P = {prandtl}", "m", note="d_P")
    formula = "d = d_P*(1 - 0.6*r)/(1 + B′//L′)"
    if basis.problem.H and below.deep:
        formula += "*ρ_z**((2 + r)/4)"
    elif basis.problem.H:
        yield from _plug.load_in(below.ground, basis, k)
        yield from _plug.reserve(pen, basis.strata[k], basis.alone[k])
        formula += "*ρ**((2 + r)/4)"
    yield pen.line(formula, "m", mode.reach, "d")


def _reduced(below: Below, formula: str) -> str:
    """Return a formula times the share of the grip that a horizontal load leaves."""
    if below.deep:
        return f"({formula})*ρ_z" if below.basis.on_plug[below.k][0].reserve < 1 else formula
    return f"({formula})*ρ" if below.basis.problem.H else formula


def _scale(below: Below) -> Iterator[Block]:
    """Work m, for the footing carried down to the stratum or at its own depth."""
    k, pen = below.k, _pen(below)
    formula = "0.21*(1 + 1.5*r)*" + ("n" if below.deep else f"n_{below.tag(k)}")
    if k:
        yield from _plug.roof_length(below.ground)
        held = "(0.55 + 13*tan(φ))" if _is_frictional(below) else "0.55"
        formula += f"*l_r/(l_r + z) + {held}*q_s"
    yield pen.line(f"m = {_reduced(below, formula)}", "kPa", note="scale")


def _held_by_cover(below: Below, j: int) -> Iterator[Block]:
    """Limit the gain on floor j to what the cover holds before it slides apart."""
    pen, i = _pen(below), below.tag(j)
    if pen[f"Δq_r_{i}"] <= pen["q_p"] - pen["q_s"]:
        yield pen.line(f"Δq_l_{i} = min(Δq_r_{i}, [q_p - q_s])", "kPa", note="Δq_l")
        return
    heights = yield from _softness(below, j)
    yield pen.line(f"ζ_{i} = 4*(1/B′ + 1/L′)*({heights})", note="ζ")
    holds = "(1 + 3.3*tan(φ))*q_p" if _is_frictional(below) else "q_p"
    scale = _reduced(below, f"{holds} + 0.02*n")
    yield pen.line(f"Δq_p_{i} = ({scale})/ζ_{i}**3", "kPa", note="Δq_p")
    thin = f"Δq_p_{i}"
    if pen[f"z_{i}"] < pen["d"]:
        yield pen.line(f"t_b_{i} = {_share(below, f'(z_{i}/d)')}", note="t_b")
        scale = _reduced(below, "0.21*(1 + 1.5*r)*n")
        yield pen.line(f"Δq_s_{i} = {scale}*(1/t_b_{i} - 1)", "kPa", note="Δq_s")
        thin = f"max({thin}, Δq_s_{i})"
    yield pen.line(f"Δq_l_{i} = min(Δq_r_{i}, [q_p - q_s] + {thin})", "kPa", note="Δq_l")


def _softness(below: Below, floor: int) -> Generator[Block, None, str]:
    """Return, in symbols, the sum of h/K_p over the strata above a floor."""
    terms = []
    for j, stratum in enumerate(below.basis.strata[:floor]):
        pen = _plug.pen_in(below.ground, below.basis, j)
        if stratum.material.phi:
            yield from pen.once("K_p = tan(45*deg + φ/2)**2", note="K_p")
        terms.append(pen.renamed("h/K_p" if stratum.material.phi else "h"))
    return total(terms)


def _passed_up(below: Below, floors: list[str], limit: str, mode: Mode) -> Iterator[Block]:
    """Work Δq from the lowest floor upwards. `limit` names each floor's gain if it were rock."""
    pen, from_below = _pen(below), ""
    if below.deep:
        yield pen.step("gain")
    yield pen.line(f"l_e = n_{below.tag(below.k)}/(20*γ_dry) + 3*(D + z)", "m", note="l_e")
    for above, i in reversed(list(zip(["", *floors], floors, strict=False))):
        s = f"(s_{i} - s_{above})" if above else f"s_{i}"
        yield pen.line(f"s′_{i} = {s}*l_e/(l_e + z_{i} - z){from_below}", "kPa", note="s′")
        s = f"s′_{i}"
        if above:
            inverse = f"1/{s}**2 + 1/{limit}_{i}**2 - 1/{limit}_{above}**2"
            yield pen.line(f"Δq_{i} = 1/sqrt({inverse})", "kPa", note="Δq,i")
        else:
            formula = f"Δq = {s}*{limit}_{i}/sqrt({s}**2 + {limit}_{i}**2)"
            yield pen.line(formula, "kPa", mode.squeezing, "Δq")
        from_below = f" + Δq_{i}"
