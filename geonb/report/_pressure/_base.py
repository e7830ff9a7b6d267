"""The base and its load: eccentricities, the effective area, and the horizontal load."""

import math
from collections.abc import Iterator

from geonb import codes
from geonb._checks import plain
from geonb.bearing._problem import Problem
from geonb.report._pressure._pen import Pen
from geonb.report._render import Block


def is_strip(problem: Problem) -> bool:
    return math.isinf(problem.base.L_eff)


def force_unit(problem: Problem) -> str:
    return "kN/m" if is_strip(problem) else "kN"


def width(problem: Problem) -> str:
    """Return the symbol of the shorter side."""
    return "B" if problem.width == problem.B else "L"


def loaded(pen: Pen, problem: Problem, loads: codes.Loads, i: int) -> Iterator[Block]:
    yield pen.step("area")
    strip, force = is_strip(problem), force_unit(problem)
    sizes = {"B": problem.B, "L": problem.L, "D": problem.D}
    if strip or problem.circle:
        del sizes["L"]
    yield from pen.missing({name: (plain(x), "m") for name, x in sizes.items()}, "sizes")

    V = float(loads.V[i])
    moments = {"B": loads.M_B[i]} if strip else {"B": loads.M_B[i], "L": loads.M_L[i]}
    moments = {side: M for side, M in moments.items() if not pen.holds(f"e_{side}", M / V)}
    forces = {"V": (V, force)}
    forces |= {name: (H, force) for name, H in (("H_B", loads.H_B[i]), ("H_L", loads.H_L[i])) if H}
    forces |= {f"M_{side}": (M, force.replace("kN", "kNm")) for side, M in moments.items()}
    yield from pen.missing(forces, "loads")
    for side in moments:
        yield pen.line(f"e_{side} = M_{side}/V", "m", note="e")
    yield from _effective_area(pen, problem)

    if problem.H_B and problem.H_L:
        yield pen.line("H = sqrt(H_B**2 + H_L**2)", force, float(problem.H), "H")
    elif problem.H:
        yield pen.line(f"H = abs({'H_B' if problem.H_B else 'H_L'})", force, float(problem.H), "H")
    angles = {"α": float(problem.tilt), "β": float(problem.slope)}
    for name, angle in angles.items():
        if angle:
            yield pen.given({name: (angle, "°")}, name)


def _effective_area(pen: Pen, problem: Problem) -> Iterator[Block]:
    base = problem.base
    if problem.circle:
        yield pen.line("R = B/2", "m", note="R")
        yield pen.line("e = sqrt(e_B**2 + e_L**2)", "m")
        yield pen.line("B′ = 2*(R - e)", "m", base.B_eff, "B′")
        yield pen.line("L′ = 2*sqrt(R**2 - e**2)", "m", base.L_eff, "L′")
        yield pen.line("A′ = 2*R**2*arccos(e/R) - e*L′", "m²", base.area, "lens")
    elif is_strip(problem):
        yield pen.line("B′ = B - 2*abs(e_B)", "m", base.B_eff, "B′")
        yield pen.given({"L′": (math.inf, "")}, "strip")
        yield pen.line("A′ = B′", "m²/m", base.area, "A′")
    else:
        short, long = "LB" if base.turn else "BL"
        if base.turn:
            yield pen.text("swapped")
        yield pen.line(f"B′ = {short} - 2*abs(e_{short})", "m", base.B_eff, "B′")
        yield pen.line(f"L′ = {long} - 2*abs(e_{long})", "m", base.L_eff, "L′")
        yield pen.line("A′ = B′*L′", "m²", base.area, "A′")


def across(problem: Problem) -> float:
    """Return cos²θ, where θ is the angle from B′ to H: exactly 0 or 1 if H is along a side."""
    share = math.cos(math.atan2(problem.H_L, problem.H_B) - math.radians(problem.base.turn)) ** 2
    return round(share, 12)


def direction(pen: Pen, problem: Problem) -> Block:
    """Work that angle, for an H that is askew."""
    if problem.circle and pen["e"]:
        slant = "(H_L*e_B - H_B*e_L)/(H_B*e_B + H_L*e_L)"
    else:
        slant = "H_B/H_L" if problem.base.turn == 90 else "H_L/H_B"
    # A component that is zero is not on the sheet. H is then askew only on a circle.
    if not problem.H_L:
        slant = "e_L/e_B"
    elif not problem.H_B:
        slant = "e_B/e_L"
    return pen.line(f"θ = arctan(abs({slant}))", "°", note="θ of H")


def exponent(pen: Pen, problem: Problem) -> Iterator[Block]:
    """Work Vesić's m, which depends on the direction of H."""
    along_B, along_L = "(2 + B′//L′)/(1 + B′//L′)", "(1 + 2*B′//L′)/(1 + B′//L′)"
    if across(problem) == 1:
        yield pen.line(f"m = {along_B}", note="m along B")
    elif across(problem) == 0:
        yield pen.line(f"m = {along_L}", note="m along L")
    else:
        yield direction(pen, problem)
        yield pen.line(f"m_B = {along_B}")
        yield pen.line(f"m_L = {along_L}")
        yield pen.line("m = m_B*cos(θ)**2 + m_L*sin(θ)**2", note="m")
