"""Each check's formulas with their numbers put in. Every number is read from a result."""

from collections.abc import Iterator
from typing import Any

from geonb import bearing, codes, settlement, slope
from geonb.bearing._result import _LETTERS
from geonb.report._outcome import Findings, Outcome
from geonb.report._render import Block, Verbatim
from geonb.report._words import Words

_AFTER_THE_SUM = ("punching", "size", "kinematic", "inertial")


def combination(o: Outcome) -> str:
    return o.combination if o.kind == "stability" else Verbatim(o.combination)


def blocks(o: Outcome, found: Findings, say: Words) -> Iterator[Block]:
    label = f"{say('Governing combination')}: {o.combination}"
    yield Block("text", label if o.kind == "stability" else Verbatim(label))
    if o.kind != "settlement":
        yield _factors(o, say)
    if isinstance(o.result, codes.Check) and o.result.reason:
        yield Block("text", f"{say('There is no resistance')}: {say(o.result.reason)}.")
    else:
        yield from _KINDS[o.kind](o, found, say)
    ratio = f"{say.fixed(o.Ed, 1)} / {say.fixed(o.Rd, 1)}"
    comparison = f"E_d / R_d = {ratio} = {say.utilisation(o.utilisation)}"
    yield Block(
        "passes" if o.passes else "fails", f"{comparison}: {say('passes' if o.passes else 'FAILS')}"
    )


def _formula(say: Words, text: str, *values: float) -> Block:
    return Block("formula", text.format(*(say.number(value, 5) for value in values)))


def _gamma_R(o: Outcome) -> float:
    return o.result.factors.resistance["bearing" if o.kind == "submerged" else o.kind]


def _factors(o: Outcome, say: Words) -> Block:
    f = o.result.factors
    pairs = [
        " / ".join(map(say.number, pair)) for pair in (f.actions.G1, f.actions.G2, f.actions.Q)
    ]
    header = [say("Factors"), "γ_G1", "γ_G2", "γ_Q", "γ_φ", "γ_c", "γ_cu", "γ_R"]
    values = map(say.number, (f.soil.tan_phi, f.soil.c, f.soil.cu, _gamma_R(o)))
    return Block("table", [header, [f.name.removeprefix("seismic "), *pairs, *values]])


def earthquake(spectrum: Any, k: Any, say: Words) -> Iterator[Block]:
    yield Block("heading", say("Seismic action"))
    yield _formula(
        say,
        "a_max = a_g · S_s · S_T = {} · {} · {} = {} g",
        spectrum.ag,
        spectrum.Ss,
        spectrum.ST,
        k.amax,
    )
    yield _formula(say, "k_h = β · a_max = {} · {} = {}", k.beta, k.amax, k.kh)


def _capacity(c: bearing.Capacity, say: Words) -> Iterator[Block]:
    strength = "φ_d = {}°; c_d = {} kPa" if c.stress == "effective" else "φ = {}°; c_u,d = {} kPa"
    yield _formula(say, strength + "; q = {} kPa; γ = {} kN/m³", c.phi, c.c, c.q, c.gamma_below)
    yield _formula(say, "B′ = {} m; L′ = {} m; A′ = {} m²", c.B_eff, c.L_eff, c.area)
    if c.Ir is not None:
        yield _formula(say, "I_r = {}; I_r,crit = {}", c.Ir, c.Ir_critical)
    rows = [
        [say("Factor"), "c", "q", "γ"],
        ["N", *(say.fixed(N, 3) for N in (c.Nc, c.Nq, c.Ngamma))],
    ]
    rows += [
        [f"{_LETTERS[name]}, {say(name)}", *(say.fixed(x, 4) for x in terms)]
        for name, terms in c.corrections.items()
    ]
    yield Block("table", rows)
    heads = (
        ("c · N_c", (c.c, c.Nc)),
        ("q · N_q", (c.q, c.Nq)),
        ("½ · γ · B′ · N_γ", (0.5, c.gamma_below, c.B_eff, c.Ngamma)),
    )
    for i, ((symbols, values), term) in enumerate(zip(heads, ("c", "q", "γ"), strict=True)):
        factors = {
            name: (f"{_LETTERS[name]}_{term}", say.number(x[i], 5))
            for name, x in c.corrections.items()
        }
        sides = [[symbols], [say.number(value, 5) for value in values]]
        for j, side in enumerate(sides):
            summed = [
                pair[j]
                for name, pair in factors.items()
                if c.additive and i == 0 and name not in _AFTER_THE_SUM
            ]
            if summed:
                side.append(f"[1 + {' + '.join(f'({x} − 1)' for x in summed)}]")
            side += [
                pair[j] for name, pair in factors.items() if not summed or name in _AFTER_THE_SUM
            ]
        yield Block(
            "formula", " = ".join(map(" · ".join, sides)) + f" = {say.number(c.terms[i], 5)} kPa"
        )
    yield _formula(say, "q_lim = {} + {} + {} = {} kPa", *c.terms, c.q_lim)


def _acting(o: Outcome, say: Words) -> Block:
    loads, i = o.result.loads, o.result.index
    values = (getattr(loads, name)[i] for name in ("V", "H_B", "H_L", "M_B", "M_L"))
    V = "V′" if "drained" in o.conditions else "V"
    return _formula(
        say, V + " = {} kN; H_B = {} kN; H_L = {} kN; M_B = {} kNm; M_L = {} kNm", *values
    )


def _bearing(o: Outcome, found: Findings, say: Words) -> Iterator[Block]:
    c = o.result.detail
    yield _acting(o, say)
    yield from _capacity(c, say)
    yield _formula(
        say,
        f"R_d = q_lim · A′ / γ_R = {{}} · {{}} / {{}} = {{}} {o.unit}",
        c.q_lim,
        c.area,
        _gamma_R(o),
        o.Rd,
    )


def _sliding(o: Outcome, found: Findings, say: Words) -> Iterator[Block]:
    s, loads, i = o.result.detail, o.result.loads, o.result.index
    yield _acting(o, say)
    yield _formula(
        say,
        f"E_d = √(H_B ² + H_L ²) = √({{}}² + {{}}²) = {{}} {o.unit}",
        abs(loads.H_B[i]),
        abs(loads.H_L[i]),
        o.Ed,
    )
    yield _formula(
        say, "H_lim = V · tan δ + A′ · c + P_p = {} · tan {}° + {} · {} + {} = {} " + o.unit,
        s.V, s.delta, s.area, s.c, s.passive, s.H_lim,
    )  # fmt: skip
    yield _formula(say, "R_d = H_lim / γ_R = {} / {} = {} " + o.unit, s.H_lim, _gamma_R(o), o.Rd)


def _submerged(o: Outcome, found: Findings, say: Words) -> Iterator[Block]:
    r = o.result
    words = say("Equation {0} of Bellezza and Pasqualini: {1}, in {2} stress.")
    equation = r.equation.replace("less the lateral stress", "− σ_v A")
    yield Block("text", words.format(equation, say("net" if r.net else "gross"), say(r.stress)))
    names, factors, forces = zip(*r.parts, strict=True)
    rows = [
        ["", *names],
        ["F (kN)", *(say.fixed(x, 2) for x in forces)],
        ["γ", *map(say.number, factors)],
    ]
    yield Block("table", rows)
    yield _formula(say, "E_d = Σ γ · F = {} kN", r.Ed)
    yield from _capacity(r.capacity, say)
    if r.q_gross != r.capacity.q_lim:
        yield _formula(
            say, say("With the factors given in the input") + ": q_lim = {} kPa", r.q_gross
        )
    yield _formula(
        say,
        "q_d = q_lim − q + σ = {} − {} + {} = {} kPa",
        r.q_gross,
        r.capacity.q,
        r.beside,
        r.q_lim,
    )
    yield _formula(
        say, "R_d = q_d · A / γ_R = {} · {} / {} = {} kN", r.q_lim, r.forces.area, _gamma_R(o), r.Rd
    )


def _settlement(o: Outcome, found: Findings, say: Words) -> Iterator[Block]:
    r, x = o.result, found.extra
    yield _formula(
        say, "q_net = V / A − σ_v = {} − {} = {} kPa", x["gross"], x["overburden"], x["net"]
    )
    if isinstance(r, settlement.Schmertmann):
        yield _formula(say, "I_zp = {}; z_max = {} m", r.Iz_peak, r.depth)
        text = "w = C_1 · C_2 · q_net · ∫ I_z / E dz = {} · {} · {} · {} = {} m"
        yield _formula(say, text, r.C1, r.C2, x["net"], r.flexibility, r.w)
    elif r is not None:
        header = [say("Layer"), say("from (m)"), say("to (m)"), "w_ed (mm)", "β", "w_0 (mm)"]
        rows = [
            [
                str(i + 1),
                *(say.fixed(v, 2) for v in (top, low, 1000 * w)),
                say.fixed(beta, 3),
                say.fixed(1000 * w_0, 2),
            ]
            for i, top, low, w, beta, w_0 in r.layers
        ]
        yield Block("table", [header, *rows])
        yield _formula(
            say,
            "w = w_0 + Σ β · w_ed = {} + {} = {} mm",
            1000 * r.immediate,
            1000 * r.consolidation,
            o.Ed,
        )


def _stability(o: Outcome, found: Findings, say: Words) -> Iterator[Block]:
    check, a = o.result, o.result.analysis
    yield Block("picture", a.plot().svg())
    if isinstance(a.surface, slope.Circle):
        yield _formula(
            say, "x_c = {} m; y_c = {} m; r = {} m", a.surface.xc, a.surface.yc, a.surface.r
        )
    t = a.slices
    yield _formula(
        say, "k_h = {}; k_v = {}; W = {} kN/m; min m_α = {}", a.kh, a.kv, a.weight, a.m_alpha
    )
    for symbol, value in (("f_0", a.f0), ("λ", a.lam)):
        if value is not None:
            yield _formula(say, symbol + " = {}", value)
    residuals = (
        round(x, 5) for x in (a.horizontal_residual, a.vertical_residual, a.moment_residual)
    )
    yield _formula(
        say,
        say("Left out of balance") + ": Σ F_x / Σ V = {}; Σ F_y / Σ V = {}; Σ M / (Σ V · L) = {}",
        *residuals,
    )
    header = [
        "",
        "x (m)",
        "y (m)",
        "b (m)",
        "α (°)",
        "c (kPa)",
        "φ (°)",
        "u (kPa)",
        "V",
        "H",
        "N",
        "S",
    ]
    columns = zip(t.x, t.y, t.width, t.alpha, t.c, t.phi, t.u, t.V, t.H, t.N, t.S, strict=False)
    yield Block(
        "text", say("Slices in design values, each from its left side. Forces are in kN/m.")
    )
    yield Block(
        "table",
        [header, *([str(i), *(say.fixed(v, 2) for v in row)] for i, row in enumerate(columns, 1))],
    )
    f0 = " · f_0" * (a.f0 is not None)
    yield _formula(
        say,
        f"F = Σ [c · l + (N − u · l) · tan φ]{f0} / Σ S = {{}} / {{}} = {{}}",
        check.available,
        check.needed,
        a.factor,
    )
    yield _formula(
        say, "E_d = γ_G · Σ S = {} · {} = {} kN/m", check.factors.actions.G1[1], check.needed, o.Ed
    )
    yield _formula(
        say, "R_d = F · Σ S / γ_R = {} / {} = {} kN/m", check.available, _gamma_R(o), o.Rd
    )


_KINDS = {
    "bearing": _bearing, "sliding": _sliding, "submerged": _submerged, "settlement": _settlement,
    "stability": _stability,
}  # fmt: skip
