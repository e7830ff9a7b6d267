"""Figures for the bearing capacity chapters."""

from collections.abc import Mapping
from typing import Any

import numpy as np

from geonb import bearing
from geonb._drawing import BLUE, CONCRETE, GREY, INK, RED, WATER
from geonb.notebook._figures import COLOURS, canvas
from geonb.notebook.draw import _pen as pen

NAMES = dict(
    zip(bearing.METHODS, ("Terzaghi", "Meyerhof", "Hansen", "Vesić", "Eurocode 7"), strict=True)
)


def _prandtl(phi: float, B: float = 2.0) -> Any:
    """Return the spiral and the exit point of the right half, as complex numbers from the edge."""
    phi = np.radians(phi)
    wedge = np.pi / 4 + phi / 2
    theta = np.linspace(0, np.pi / 2, 41)
    spiral = B / 2 / np.cos(wedge) * np.exp(theta * np.tan(phi) + 1j * (np.pi + wedge + theta))
    return spiral, 2 * spiral[-1].real


def _zones(ax: Any, phi: float, side: int) -> Any:
    spiral, reach = _prandtl(phi)

    def place(points: Any) -> Any:
        return pen.xy(np.asarray(points) + 1) * (side, 1)

    pen.area(ax, place([0, *spiral]), "#cfe6f5")
    pen.area(ax, place([0, spiral[-1], reach]), "#cdebdc")
    pen.area(ax, place([-2, spiral[0], 0]), "#f6cfae")
    for point in spiral[8:-1:8]:
        pen.line(ax, *place([0, point]), colour=GREY, lw=0.5)
    return place([spiral[0], spiral[20], spiral[-1], reach])


def mechanism(phi: float) -> Any:
    """Draw Prandtl's mechanism to scale, under a footing 2 m wide."""
    fig, ax = canvas(height=2.7)
    pen.box(ax, (-26, 26), (-8, 0), pen.SOIL)
    for side in (-1, 1):
        _zones(ax, phi, side)
    pen.box(ax, (-1, 1), (0, 0.5), CONCRETE, INK)
    ax.set(xlim=(-5, 25), ylim=(-8, 1.2), aspect="equal", xlabel="distance from the centre (m)")
    ax.set_ylabel("level (m)")
    ax.grid(False)
    return fig


def mechanism_sketch() -> Any:
    fig, ax = pen.sheet((-2.4, 10.2), (-3.7, 1.9))
    pen.box(ax, (-2.4, 10.2), (-3.7, 0), pen.SOIL)
    C, middle, D, E = _zones(ax, 30, 1)
    pen.box(ax, (-1, 1), (0, 0.3), CONCRETE, INK)
    pen.pressure(ax, (-1, 1), 0.3, 1.0, "q_lim")
    pen.pressure(ax, (1.4, 10), 0, 0.45, "surcharge q", BLUE, 16)
    pen.line(ax, D, (D[0], 0), ls="--")
    pen.line(ax, C, (0, 0), ls="--")
    for at, text in {
        (-0.35, -0.45): "I", (2.3, -1.75): "II  fan", (6.7, -0.65): "III  passive wedge",
        (1.15, 0.55): "A", (-0.25, -1.9): "C", (D[0] + 0.25, D[1] - 0.2): "D", (E[0], -0.3): "E",
        (D[0] - 0.25, -0.25): "F", (middle[0] + 1.8, middle[1] - 0.45): "logarithmic spiral",
        (0.35, -0.65): "r_0", (3.6, -1.15): "r_1", (-1.7, -0.9): "active\nwedge",
    }.items():  # fmt: skip
        pen.label(ax, at, text)
    pen.angle(ax, (1, 0), 1.3, -30, 0, "45° − φ/2")
    pen.dimension(ax, (1, -3.0), (-1, -3.0), "")
    pen.label(ax, (0, -3.3), "B")
    return fig


def mohr_circle(phi: float = 30) -> Any:
    sin, radians = np.sin(np.radians(phi)), np.radians(phi)
    fig, ax = pen.sheet((-0.6, 5.0), (-0.35, 1.9))
    centre = 2.2
    circle = centre + centre * sin * np.exp(1j * np.linspace(0, np.pi, 80))
    touch = centre + centre * sin * np.exp(1j * (np.pi / 2 + radians))
    pen.area(ax, pen.xy(circle), "#cfe6f5", BLUE)
    pen.arrow(ax, (0, 0), (4.2, 0), "σ′", INK, at_head=True)
    pen.arrow(ax, (0, 0), (0, 1.65), "τ", INK, at_head=True)
    pen.line(ax, (0, 0), (2.9, 2.9 * np.tan(radians)), colour=RED, lw=1.8)
    pen.line(ax, (centre, 0), pen.xy(touch), ls="--")
    pen.angle(ax, (0, 0), 0.55, 0, phi, "φ")
    pen.label(ax, (2.95, 1.68), "τ = σ′ tan φ", RED, "left")
    pen.label(ax, (2.3, 0.55), "radius")
    for x, text in ((circle[-1].real, "σ_3"), (centre, "centre"), (circle[0].real, "σ_1")):
        pen.label(ax, (x, -0.17), text)
    return fig


def two_wedges(phi: float = 30) -> Any:
    root = np.tan(np.radians(45 + phi / 2))
    fig, ax = pen.sheet((-2.2, 4.4), (-2.0, 1.0))
    pen.box(ax, (-2.2, 4.4), (-2, 0), pen.SOIL)
    pen.area(ax, [(-1, 0), (0, 0), (0, -root)], "#f6cfae")
    pen.area(ax, [(0, 0), (root**2, 0), (0, -root)], "#cdebdc")
    pen.pressure(ax, (-1, 0), 0, 0.6, "q_lim", count=4)
    pen.dimension(ax, (-1.3, -root), (-1.3, 0), "h")
    pen.label(ax, (-0.35, -0.4), "active\nB/2 wide")
    pen.label(ax, (1.0, -0.4), "passive")
    pen.label(ax, (0.1, -1.85), "smooth imaginary wall", ha="left")
    pen.line(ax, (0, 0), (0, -root), lw=2.5)
    return fig


def general_sketch() -> Any:
    fig, (side, plan) = canvas(2, height=3.0, width_ratios=(1.5, 1))
    pen.bare(side, (-3.0, 3.6), (-2.6, 1.7))
    pen.area(side, [(-3, 0), (1.8, 0), (3.6, -0.6), (3.6, -2.6), (-3, -2.6)], pen.SOIL, "none")
    pen.line(side, (-3, 0), (1.8, 0), (3.6, -0.6))
    pen.line(side, (1.8, 0), (3.2, 0), ls=":")
    pen.angle(side, (1.8, 0), 1.1, -18, 0, "β")
    pen.footing(side, 2.6, -1.3, 0.45, 0.5, 0.4)
    pen.water_level(side, (1.5, 3.6), -1.7)
    pen.arrow(side, (0.5, 1.2), (0.5, -1.3), "V")
    pen.arrow(side, (-0.6, -1.15), (0.45, -1.15), "H")
    pen.dimension(side, (1.3, -1.7), (-1.3, -1.7), "B")
    pen.dimension(side, (-1.9, -1.3), (-1.9, 0), "D")
    pen.label(side, (2.5, -2.1), "water table", BLUE)
    pen.bare(plan, (-1.9, 1.9), (-2.3, 2.1))
    pen.box(plan, (-1.3, 1.3), (-1.7, 1.7), CONCRETE, INK)
    pen.box(plan, (-0.3, 1.3), (-0.9, 1.7), "#cfe6f5", BLUE)
    pen.line(plan, (0, 0), (0.5, 0), (0.5, 0.4), colour=RED)
    plan.plot([0.5], [0.4], "o", color=RED)
    plan.plot([0], [0], "+", color=INK, ms=9)
    for at, text in {(0.27, -0.25): "e_B", (0.8, 0.15): "e_L", (0.5, 1.2): "A′"}.items():
        pen.label(plan, at, text)
    pen.dimension(plan, (1.3, -1.85), (-1.3, -1.85), "B")
    pen.dimension(plan, (-1.45, -1.7), (-1.45, 1.7), "L")
    return fig


def three_terms(results: Mapping[str, bearing.Capacity | None], top: float) -> Any:
    """Draw a bar for each method, split into its three terms. None is a method that declines."""
    fig, ax = canvas(height=3.0)
    parts = ("cohesion", "surcharge", "self-weight")
    terms = np.array([r.terms if r else (0, 0, 0) for r in results.values()], dtype=float)
    starts = np.cumsum(terms, axis=1) - terms
    names = [NAMES[method] for method in results]
    for i, (part, hatch) in enumerate(zip(parts, ("", "//", ".."), strict=True)):
        style = {"color": COLOURS[i], "hatch": hatch, "edgecolor": "white"}
        ax.barh(names, terms[:, i], left=starts[:, i], label=part, **style)
    for row, result in enumerate(results.values()):
        text = f" {result.q_lim:.0f}" if result else " has no factor for this"
        ax.text(result.q_lim if result else 0, row, text, va="center", clip_on=True)
    ax.set(xlim=(0, max(top, 1.12 * terms.sum(axis=1).max())), xlabel="limit pressure (kPa)")
    ax.invert_yaxis()
    fig.legend(ncols=3, loc="outside upper center")
    return fig


def design_chain() -> Any:
    fig, ax = pen.sheet((0, 14), (0, 4.6))
    rows = {
        3.5: ("actions\nG_k, Q_k", "× γ_F ψ", "design loads\nV_d, H_d, M_d", "", "E_d"),
        1.1: ("strength\nφ′_k, c′_k, c_u,k", "÷ γ_M", "limit load\nq_lim A′", "÷ γ_R", "R_d"),
    }
    for y, (first, factor, second, divisor, last) in rows.items():
        for x, text, half in ((1.6, first, 1.5), (7, second, 1.5), (12, last, 0.9)):
            pen.box(ax, (x - half, x + half), (y - 0.7, y + 0.7), WATER if y > 2 else pen.SOIL, INK)
            pen.label(ax, (x, y), text)
        for start, end, text in ((3.1, 5.5, factor), (8.5, 11.1, divisor)):
            pen.arrow(ax, (start, y), (end, y), colour=INK)
            pen.label(ax, ((start + end) / 2, y + 0.35), text, RED)
    pen.arrow(ax, (7, 2.8), (7, 1.8), colour=GREY)
    pen.label(ax, (7.2, 2.3), "inclination, eccentricity", GREY, "left")
    pen.label(ax, (12, 2.3), "E_d ≤ R_d ?")
    return fig
