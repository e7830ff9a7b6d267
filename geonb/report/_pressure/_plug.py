"""The plug of ground that a footing pushes down, and the load that reaches each layer."""

from collections.abc import Generator, Iterator, Sequence

from geonb.bearing import Mode
from geonb.bearing._basis import Basis
from geonb.bearing._levels import Level
from geonb.bearing._problem import Problem
from geonb.bearing._strata import Stratum
from geonb.report._pressure import _base
from geonb.report._pressure._general import basis_of
from geonb.report._pressure._ground import Ground
from geonb.report._pressure._pen import Pen, total
from geonb.report._render import Block

_PERIMETER = "(2/B′ + 2/L′)"


def pen_in(ground: Ground, basis: Basis, k: int) -> Pen:
    """Return a pen for stratum k, whose V is in that stratum's kind of stress."""
    stratum, load = basis.strata[k], "V"
    if basis.alone[k].water:
        load = "V_t" if stratum.material.undrained else "V_e"
    j = ground.tag(stratum.layer)
    names = {name: f"{name}_{j}" for name in ("z", "h", "ρ", "μ", "K_s")}
    return ground.layer(stratum.layer).using(V=load, σ=f"σ′_m_{j}", **names)


def load_in(ground: Ground, basis: Basis, k: int) -> Iterator[Block]:
    """Work that V, where it is not the V of the base."""
    if not basis.alone[k].water or not basis.problem.H:
        return
    seen = basis_of(basis.alone[k].capacity).problem.V
    assert seen is not None
    yield from ground.pore_pressure(ground.site.D)
    unit = _base.force_unit(basis.problem)
    if basis.strata[k].material.undrained:
        yield from ground.pen.once("V_t = V + u_D*A′", unit, float(seen), "V_t")
    else:
        # The mechanics keep a trace of load, so that its inclination has a meaning.
        formula = "V - u_D*A′" if seen > 1e-9 else "max(V - u_D*A′, 1e-9)"
        yield from ground.pen.once(f"V_e = {formula}", unit, float(seen), "V_e")


def _grip(stratum: Stratum) -> str:
    return "V*tan(φ) + A′*c" if stratum.material.phi else "A′*c"


def reserve(pen: Pen, stratum: Stratum, level: Level) -> Iterator[Block]:
    """Work ρ, the share of a stratum's grip that the horizontal load leaves."""
    material, found = stratum.material, max(float(level.reserve), 0)
    if material.phi or material.c:
        yield from pen.once(f"ρ = [1 - H/({_grip(stratum)})]", result=found, note="ρ")
    else:
        yield from pen.once("ρ = 0", result=found, note="ρ")


def side_stress(stratum: Stratum, coefficient: str) -> str:
    """Return the mean shear stress on a vertical plane, in symbols."""
    if not stratum.material.phi:
        return "c"
    if not stratum.material.c:
        return f"{coefficient}*σ"
    return f"({coefficient}*σ + c*sqrt(K_p))"


def _is_reduced(basis: Basis) -> bool:
    return bool(basis.problem.H or basis.problem.slope)


def _summed(ground: Ground, basis: Basis, terms: Sequence[tuple[int, str]]) -> str:
    """Return a sum over strata, each in its own symbols and with its share μ."""
    share = "μ*" if _is_reduced(basis) else ""
    return total([pen_in(ground, basis, j).renamed(share + term) for j, term in terms])


def side_shear(ground: Ground, basis: Basis, k: int) -> Iterator[Block]:
    """Work S and q_s of the plug that rests on stratum k."""
    yield ground.pen.step("plug")
    for j, stratum in enumerate(basis.strata[:k]):
        pen, tag = pen_in(ground, basis, j), ground.tag(stratum.layer)
        if stratum.material.phi:
            yield from pen.once("K_p = tan(45*deg + φ/2)**2", note="K_p")
            yield pen.line("K_s = 0.8*K_p*sin(φ)*(1 + 0.3*(B′/L′))", note="K_s")
            yield from ground.mean_stress(pen.names["σ"], stratum.top, stratum.bottom)
        yield pen.line(f"S_{tag} = {side_stress(stratum, 'K_s')}*h", "kN/m", note="S_j")
        shares = ["(1 - tan(β))"] if basis.problem.slope else []
        if basis.problem.H:
            yield from load_in(ground, basis, j)
            yield from reserve(pen, stratum, basis.alone[j])
            shares.append("sqrt(ρ)")
        if shares:
            yield pen.line(f"μ = {'*'.join(shares)}", note="μ")
    sides = [(j, f"S_{ground.tag(x.layer)}") for j, x in enumerate(basis.strata[:k])]
    yield ground.pen.line(f"S = {_summed(ground, basis, sides)}", "kN/m", note="S")
    yield ground.pen.line(
        f"q_s = {_PERIMETER}*S", "kPa", basis.on_plug[k][0].plug.side_shear, "q_s"
    )


def spreading(ground: Ground, basis: Basis, k: int) -> Iterator[Block]:
    """Work q_p, which pushes the plug apart. The sheet must have its side shear."""
    parts = []
    for j, stratum in enumerate(basis.strata[:k]):
        terms = ["(K_p - 1/K_p)*σ"] if stratum.material.phi else []
        if stratum.material.c:
            terms.append("2*c*(sqrt(K_p) + 1/sqrt(K_p))" if stratum.material.phi else "4*c")
        name = f"Δσ_h_{ground.tag(stratum.layer)}"
        yield pen_in(ground, basis, j).line(f"{name} = {total(terms)}", "kPa", note="p_p")
        parts.append((j, f"{name}*h"))
    formula = f"q_p = {_PERIMETER}*({_summed(ground, basis, parts)})"
    yield ground.pen.line(formula, "kPa", basis.on_plug[k][0].plug.spreading, "q_p")


def drag_share(ground: Ground, basis: Basis, k: int) -> Generator[Block, None, str]:
    """Return the symbol of the share of stratum k's cohesion term that drag takes, if any."""
    own, terms = basis.strata[k], []
    tag, c = ground.tag(own.layer), ground.layer(own.layer).renamed("c")
    for j, stratum in enumerate(basis.strata[:k]):
        if stratum.material.c >= own.material.c:
            continue
        pen, name = pen_in(ground, basis, j), f"a_{ground.tag(stratum.layer)}"
        yield from roof_length(ground)
        yield from pen.once(f"{name} = l_r/(l_r + z) - l_r/(l_r + z + h)", note="a")
        terms.append(f"{name}*(1 - {pen.renamed('c')}/{c})" if stratum.material.c else name)
    if not terms:
        return ""
    yield from ground.pen.once(f"κ_{tag} = 0.5*({total(terms)})", note="κ")
    return f"κ_{tag}"


def roof_length(ground: Ground) -> Iterator[Block]:
    yield from ground.pen.once("l_r = 0.25*B′", "m", note="l_r")


def drag(ground: Ground, basis: Basis, k: int, mode: Mode) -> Iterator[Block]:
    """Work ΔT. The sheet must have the mechanism's general formula."""
    share = yield from drag_share(ground, basis, k)
    yield ground.pen.line(f"ΔT = {share}*T_c", "kPa", mode.drag, "ΔT")


def thrust(ground: Ground, basis: Basis, k: int) -> Iterator[Block]:
    """Work H_z, the part of the horizontal load that reaches stratum k, and the grip it leaves."""
    level, unit = basis.on_plug[k][0], _base.force_unit(basis.problem)
    pen = pen_in(ground, basis, k)
    yield pen.step("thrust")
    yield from _passive(ground, basis, k)
    yield from load_in(ground, basis, k)
    yield pen.line(f"F = {_grip(basis.strata[k])}", unit, note="F")
    left, spare = float(basis_of(level.capacity).problem.H), max(float(level.reserve), 0)
    resists = pen["F"] + pen["P"] > 0
    yield pen.line("H_z = H*F/(F + P)" if resists else "H_z = H", unit, left, "H_z")
    yield pen.line("ρ_z = [1 - H/(F + P)]" if resists else "ρ_z = 0", result=spare, note="ρ_z")


def _passive(ground: Ground, basis: Basis, k: int) -> Iterator[Block]:
    """Work P, what the ground in front of the plug can take."""
    pen, problem, top = ground.pen, basis.problem, basis.strata[k].top
    names = [f"P_{ground.tag(stratum.layer)}" for stratum in basis.strata[:k]]
    friction, cohesion = "(K_p - 1/K_p)*σ", "2*c"
    if problem.kh_soil:
        kh = {"k_hk": (float(problem.kh_soil), "")}
        yield from pen.missing(kh, f"k_hk {problem.soil_inertia}")
        friction, cohesion = f"sqrt([1 - k_hk/tan(φ)])*{friction}", f"(1 - k_hk)*{cohesion}"
    for j, name in enumerate(names):
        frictional = basis.strata[j].material.phi
        passive = f"({friction} + {cohesion}*sqrt(K_p))" if frictional else cohesion
        yield pen_in(ground, basis, j).line(f"{name} = {passive}*h", "kN/m", note="P_j")
    formula = f"({total(names)})"
    if not _base.is_strip(problem) or problem.H_L:
        yield from _face(pen, problem)
        formula = f"l_f*{formula}"
    if problem.slope:
        formula = f"(1 - tan(β))**2*{formula}"
    unit = _base.force_unit(problem)
    if problem.kh_soil:
        yield from ground.stresses(top)
        for depth in (ground.site.D, top):
            yield from ground.pore_pressure(depth)
        low, high = (ground.vertical(depth, undrained=True) for depth in (top, ground.site.D))
        yield pen.line(f"W_p = A′*({low} - ({high}))", unit, note="W_p")
        formula = f"[{formula} - k_hk*W_p]"
    yield pen.line(f"P = {formula}", unit, max(float(basis.on_plug[k][0].plug.passive), 0), "P")


def _face(pen: Pen, problem: Problem) -> Iterator[Block]:
    length = "L′" if pen["L′"] <= 10 * pen["B′"] else "10*B′"
    formula = "A′/B′" if _base.across(problem) else f"A′/({length})"
    if 0 < _base.across(problem) < 1:
        yield _base.direction(pen, problem)
        formula = f"A′/sqrt((B′*cos(θ))**2 + ({length}*sin(θ))**2)"
    yield pen.line(f"l_f = {formula}", "m/m" if _base.is_strip(problem) else "m", note="l_f")


def gains(ground: Ground, basis: Basis, k: int, mode: Mode) -> Iterator[Block]:
    """Work b, q_b, q_c and w. The sheet must have the general formula under the plug."""
    pen, level, upper = ground.pen, basis.on_plug[k][0], list(enumerate(basis.strata[:k]))
    yield pen.step("punching parts")
    yield pen.line("n = [q_0 - q]", "kPa", note="n")
    wider = [(j, "h*tan(φ)") for j, x in upper if x.material.phi]
    if wider:
        yield pen.line(f"b = 0.35*({_summed(ground, basis, wider)})", "m", level.plug.widening, "b")
        yield pen.line("q_b = ((1 + b/B′)*(1 + b/L′) - 1)*n", "kPa", mode.spread, "q_b")
    if mode.confinement:
        cohesive = [
            (j, "c*sqrt(K_p)*h" if x.material.phi else "c*h") for j, x in upper if x.material.c
        ]
        yield pen.line(f"S_c = {_summed(ground, basis, cohesive)}", "kN/m", note="S_c")
        formula = f"q_c = 1.8*tan(φ)*sqrt({_PERIMETER}*S_c*n)"
        if level.reserve < 1:
            formula += "*ρ_z"
        yield pen_in(ground, basis, k).line(formula, "kPa", mode.confinement, "q_c")
    undrained = basis.strata[k].material.undrained
    if undrained:
        yield from ground.pore_pressure(ground.site.D)
    formula, note = f"(q - ({ground.vertical(ground.site.D, undrained)}))", "w"
    if level.capacity.terms.q < level.capacity.q:
        formula, note = f"{formula}*(T_q/q)", "w reduced"
    yield pen.line(f"w = {formula}", "kPa", mode.plug_weight, note)
