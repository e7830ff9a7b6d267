"""The soils of a slope: their design strengths, and what a base takes from them."""

import math
from collections.abc import Iterator

import numpy as np

from geonb import rock, slope
from geonb.design._slope_soil_keys import HoekBrown, Undrained
from geonb.report._blocks import Block
from geonb.report._sheet import Sheet
from geonb.report._words import Words
from geonb.slope._anatomy import Makeup
from geonb.slope._envelopes import curved, tangent
from geonb.slope._factored import factors_of
from geonb.slope._grid import grid
from geonb.slope._soils import Soil


def mark(section: slope.Section, index: int) -> str:
    """Return the number of one of `section.soils`, as in the ground's table and the drawing."""
    layers = len(section.layers)
    return str(index + 1) if index < layers else f"Z{index + 1 - layers}"


def name(say: Words, section: slope.Section, index: int) -> str:
    kind = "sw layer" if index < len(section.layers) else "ss zone"
    return say.note(kind).format(mark(section, index))


def design(sheet: Sheet, title: str, given: Soil, used: Soil) -> Iterator[Block]:
    note = sheet.say.note
    weights = {"γ": (given.gamma, used.gamma)}
    if given.gamma_sat and used.gamma_sat:
        weights["γ_sat"] = given.gamma_sat, used.gamma_sat
    values = {symbol: (pair[0], "kN/m³") for symbol, pair in weights.items()}
    if given.power is not None:
        yield sheet.listed({**values, "a_k": given.power.a}, f"{title}, {note('ss power')}")
        yield sheet.line("a_d = a_k/γ_φ", "", used.power.a)
    elif given.hoek_brown is not None:
        yield sheet.listed(values, f"{title}, {note('ss rock')}")
    elif given.phi:
        yield sheet.listed(values | {"c′_k": (given.c, "kPa"), "φ′_k": (given.phi, "°")}, title)
        yield sheet.line("φ′_d = arctan(tan(φ′_k)/γ_φ)", "°", used.phi)
        if given.c:
            yield sheet.line("c′_d = c′_k/γ_c", "kPa", used.c)
    else:
        yield sheet.listed(values | {"c_u_k": (given.c, "kPa")}, title)
        yield sheet.line("c_u_d = c_u_k/γ_cu", "kPa", used.c)
    if given.c_per_m:
        yield sheet.given(note("ss growth"), k_c_k=(given.c_per_m, "kPa/m"))
        yield sheet.line(f"k_c_d = k_c_k/{'γ_c' if given.phi else 'γ_cu'}", "kPa/m", used.c_per_m)
    if "γ_γ" in sheet:
        for symbol, (_, factored) in weights.items():
            yield sheet.line(f"{symbol}_d = {symbol}/γ_γ", "kN/m³", factored)


def rock_mass(sheet: Sheet, mass: rock.HoekBrown, given: HoekBrown) -> Iterator[Block]:
    """Work the constants of Hoek and Brown's envelope, edition of 2002."""
    note = sheet.say.note
    yield sheet.given(note("ss rock indices"), m_i=given.mi, GSI=given.GSI, D=given.D)
    yield sheet.line("m_b = m_i*exp((GSI - 100)/(28 - 14*D))", "", float(mass.mb), note("ss m_b"))
    yield sheet.line("s = exp((GSI - 100)/(9 - 3*D))", "", float(mass.s), note("ss s"))
    yield sheet.line("a = 1/2 + (exp(-GSI//15) - exp(-20//3))/6", "", float(mass.a), note("ss a"))


def undrained(sheet: Sheet, soil: Soil, tests: Undrained | None) -> Iterator[Block]:
    """Work the envelope for K_c = 1, with φ′_k on the sheet."""
    note, (d, psi) = sheet.say.note, soil.undrained
    if tests is None or tests.c_R is None or tests.phi_R is None:
        yield sheet.given(note("ss isotropic"), d=(d, "kPa"), ψ=(psi, "°"))
        return
    yield sheet.given(note("ss R envelope"), c_R=(tests.c_R, "kPa"), φ_R=(tests.phi_R, "°"))
    yield sheet.line("d = c_R*cos(φ_R)*cos(φ′_k)/(1 - sin(φ_R))", "kPa", d, note("ss isotropic"))
    yield sheet.line("ψ = arctan(sin(φ_R)*cos(φ′_k)/(1 - sin(φ_R)))", "°", psi)


def cohesion(
    sheet: Sheet, soil: Soil, depth: float, c: float | None, symbol: str
) -> Iterator[Block]:
    """Work c where it changes with depth."""
    note = sheet.say.note
    given = {"c_0": (soil.c, "kPa"), "k_c_d": (soil.c_per_m, "kPa/m"), "z": (depth, "m")}
    yield sheet.listed(given, note("ss depth"))
    formula = "c_0 + k_c_d*z" if soil.c_per_m > 0 else "max(c_0 + k_c_d*z, 0)"
    yield sheet.line(f"{symbol} = {formula}", "kPa", c, note("ss c at depth"))


def envelope(sheet: Sheet, soil: Soil, stress: str, symbol: str) -> Iterator[Block]:
    """Work a curved envelope's design strength, at a stress that is on the sheet."""
    assert curved(soil)
    note, sigma = sheet.say.note, sheet[stress]
    tau, friction, above = (float(a[0]) for a in tangent(soil, np.array([sigma])))
    if above <= 0:
        yield sheet.listed({symbol: (0, "kPa")}, note("ss parted"))
    elif soil.power is not None:
        a, b, offset = soil.power
        yield sheet.given(note("ss power"), a_d=a, b_p=b, σ_0=(offset, "kPa"))
        yield sheet.line(f"{symbol} = a_d*({stress} + σ_0)**b_p", "kPa", tau, note("ss τ"))
    else:
        mass, gamma = soil.hoek_brown, factors_of(soil).tan_phi
        root_K = gamma * friction + math.hypot(1, gamma * friction)
        constants = {"σ_ci": (mass.sigma_ci, "kPa"), "m_b": mass.mb, "s": mass.s, "a": mass.a}
        yield sheet.listed({**constants, "γ_φ": gamma}, note("ss rock"))
        yield sheet.listed({"σ′_3": (sigma - gamma * tau / root_K, "kPa")}, note("ss σ_3"))
        yield sheet.line("ξ = m_b*σ′_3/σ_ci + s")
        yield sheet.line("Δσ = σ_ci*ξ**a", "kPa", note=note("ss deviator"))
        yield sheet.line("K = 1 + a*m_b*ξ**(a - 1)", note=note("ss K"))
        yield sheet.line(f"{stress} = σ′_3 + Δσ/(K + 1)", "kPa", sigma, note("ss σ again"))
        yield sheet.line(f"{symbol} = Δσ*sqrt(K)/((K + 1)*γ_φ)", "kPa", tau, note("ss τ"))


def pore_pressure(
    sheet: Sheet, section: slope.Section, u: float, part: Makeup, at: tuple[float, float]
) -> Iterator[Block]:
    """Work u at the middle of a base. An r_u needs σ_v on the sheet."""
    note, pore = sheet.say.note, part.pore
    if pore.source == "ru":
        yield sheet.given(note("sw r_u"), r_u=pore.ru)
        stress = "σ_v"
        if part.pond:
            yield sheet.given(note("sw pond depth"), h_p=(part.pond, "m"))
            stress = "(σ_v + γ_w*h_p)"
        yield sheet.line(f"u = r_u*{stress}", "kPa", u, note("sw u"))
    elif pore.head:
        line = note("sw head" if pore.source == "line" else "ss own head")
        yield sheet.given(line, h_w=(pore.head, "m"))
        formula = "u = γ_w*h_w"
        if pore.incline:
            yield sheet.given(note("ss phreatic"), θ=(math.degrees(math.atan(pore.incline)), "°"))
            formula += "*cos(θ)**2"
        yield sheet.line(formula, "kPa", u, note("sw u"))
    elif u and pore.source == "seepage":
        head = at[1] + u / section.gamma_w
        yield sheet.given(note("ss total head"), y_m=(at[1], "m"), h_t=(head, "m"))
        yield sheet.line("u = γ_w*(h_t - y_m)", "kPa", u, note("sw u"))
    elif u and pore.source == "grid":
        yield from _in_a_grid(sheet, section, u, at)
    else:
        yield sheet.given(note("sw u"), u=(0, "kPa"))


def _in_a_grid(
    sheet: Sheet, section: slope.Section, u: float, at: tuple[float, float]
) -> Iterator[Block]:
    note = sheet.say.note
    corners = grid(section.pore_grid).corners(float(np.clip(at[0], *section._drawn)), at[1])
    for n, (point, weight) in enumerate(corners, 1):
        place = note("ss corner").format(*(sheet.say.number(value, 7) for value in point[:2]))
        yield sheet.listed({f"u_{n}": (point[2], "kPa"), f"w_{n}": weight}, place)
    if corners:
        yield sheet.line("u = w_1*u_1 + w_2*u_2 + w_3*u_3", "kPa", u, note("sw u"))
    else:
        yield sheet.given(note("sw u"), u=(u, "kPa"))
