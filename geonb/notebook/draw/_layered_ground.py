"""Sketches for the chapter on layered ground."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.ticker import NullLocator

from geonb._drawing import BLUE, CONCRETE, GREEN, GREY, INK, RED, SOILS
from geonb.notebook._figures import canvas
from geonb.notebook.draw import _pen as pen

UPPER, PLUG, LOWER, ROCK = SOILS[:4]


class Estimate(NamedTuple):
    """A method's limit pressure on one ground, and the bounds on the true one, in kPa."""

    kind: str
    value: float
    lower: float
    upper: float


def _two_layers(ax: Axes, x: pen.Point, boundary: float, bottom: float) -> None:
    pen.box(ax, x, (boundary, 0), UPPER)
    pen.box(ax, x, (bottom, boundary), LOWER)
    pen.line(ax, (x[0], 0), (x[1], 0))
    pen.line(ax, (x[0], boundary), (x[1], boundary), colour=GREY, lw=0.8)


def pad(*, B: float, L: float, D: float, z: float, V: float, sand: str, clay: str) -> Figure:
    """Draw a pad in sand over clay, with its data."""
    top = -D - z
    fig, ax = pen.sheet((-4.4, 4.4), (top - 1.1, 1.2))
    _two_layers(ax, (-4.4, 4.4), top, top - 1.1)
    pen.footing(ax, B, -D, 0.35, 0.35, 0.2)
    pen.arrow(ax, (0, 0.85), (0, 0.2), f"V = {V:g} kN")
    pen.dimension(ax, (B / 2, -D - 0.15), (-B / 2, -D - 0.15), f"B × L = {B:g} m × {L:g} m")
    pen.line(ax, (-2.5, -D), (-B / 2, -D), colour=GREY, ls=":", lw=0.8)
    pen.dimension(ax, (-2.3, -D), (-2.3, 0), f"D = {D:g} m")
    pen.dimension(ax, (-2.3, top), (-2.3, -D), f"z = {z:g} m")
    pen.water_level(ax, (-4.4, 4.4), top)
    pen.label(ax, (1.7, top / 2), sand, ha="left")
    pen.label(ax, (1.7, top - 0.55), clay, ha="left")
    return fig


def reach() -> Figure:
    """Draw half of Prandtl's mechanism, with the deepest point of its spiral."""
    phi = np.radians(25)
    alpha = np.pi / 4 + phi / 2

    def spiral(theta: float) -> complex:
        return 1 - np.exp(theta * np.tan(phi) + 1j * (alpha + theta)) / np.cos(alpha)

    arc = np.array([spiral(theta) for theta in np.linspace(0, np.pi / 2, 50)])
    toe = 2 * arc[-1].real - 1
    fig, ax = pen.sheet((-2.1, 7.7), (-3.1, 1.0))
    pen.box(ax, (-2.1, 7.7), (-3.1, 0), UPPER)
    pen.area(ax, [(1, 0), *pen.xy(arc)], PLUG)
    pen.line(ax, (-2.1, 0), (7.7, 0))
    pen.line(ax, (-1, 0), pen.xy(arc[0]))
    pen.line(ax, pen.xy(arc[-1]), (toe, 0))
    pen.box(ax, (-1, 1), (0, 0.3), CONCRETE, INK)
    pen.dimension(ax, (-1, 0.5), (1, 0.5), "B")
    deepest, anywhere = spiral(alpha), spiral(0.62)
    pen.line(ax, (1, 0), pen.xy(anywhere), colour=RED)
    pen.line(ax, (-1.7, deepest.imag), (3.5, deepest.imag), colour=BLUE, ls="--", lw=0.9)
    ax.plot(deepest.real, deepest.imag, "o", color=BLUE, ms=4)
    pen.dimension(ax, (-1.5, deepest.imag), (-1.5, 0), "d_P")
    start = 180 + np.degrees(alpha)
    pen.angle(ax, (1, 0), 0.4, 180, start, "α")
    pen.angle(ax, (1, 0), 0.75, start, start + np.degrees(0.62), "θ")
    pen.label(ax, (1.25, -1.5), "ρ", RED)
    pen.label(ax, (0.1, -0.95), "ρ_0")
    pen.label(ax, (-0.15, -0.35), "wedge")
    pen.label(ax, (2.3, -1.7), "fan")
    pen.label(ax, (4.0, -0.6), "passive wedge")
    return fig


def _plug(ax: Axes, upper: str, lower: str) -> None:
    _two_layers(ax, (-3.6, 3.6), -2.6, -3.8)
    pen.box(ax, (-1, 1), (-0.9, 0), "white")
    pen.box(ax, (-1, 1), (-2.6, -0.9), PLUG, INK)
    pen.pressure(ax, (-0.9, 0.9), -0.9, 0.45, "q_lim")
    pen.line(ax, (-1, 0), (1, 0), colour="white", lw=2)
    pen.pressure(ax, (-0.9, 0.9), -2.6, -0.5, "q_0", BLUE)
    pen.arrow(ax, (0, -1.3), (0, -1.9), "plug's weight", INK, at_head=True)
    for side in (-1, 1):
        pen.arrow(ax, (1.15 * side, -2.3), (1.15 * side, -1.2), colour=BLUE)
        pen.label(ax, (1.4 * side, -1.75), "S", BLUE)
    pen.dimension(ax, (-1, 0.25), (1, 0.25), "B")
    pen.line(ax, (-3.1, -0.9), (-1, -0.9), colour=GREY, ls=":", lw=0.8)
    pen.dimension(ax, (-2.9, -0.9), (-2.9, 0), "D")
    pen.dimension(ax, (-2.9, -2.6), (-2.9, -0.9), "z")
    pen.label(ax, (3.5, -0.35), upper, ha="right")
    pen.label(ax, (3.5, -3.45), lower, ha="right")


def clay_plug() -> Figure:
    """Draw the free body of a plug of crust."""
    fig, ax = canvas(height=3.3)
    _plug(pen.bare(ax, (-3.6, 3.6), (-3.8, 0.8)), "crust: c_1, γ", "soft clay: c_2")
    pen.pressure(ax, (2.0, 3.3), -2.6, 0.4, "q", GREY, count=4)
    return fig


def sand_plug() -> Figure:
    """Draw a plug of sand with the shear on its side, and a rectangular plug in plan."""
    fig, (section, plan) = canvas(2, height=3.2, width_ratios=(2, 1))
    _plug(pen.bare(section, (-3.6, 3.6), (-3.8, 0.8)), "sand: φ′, γ", "soft clay: c_u")
    pen.area(section, [(1.8, -0.9), (2.2, -0.9), (2.95, -2.6), (1.8, -2.6)], "white", BLUE)
    pen.label(section, (2.15, -2.0), "τ", BLUE)
    pen.arrow(section, (-1.9, -0.9), (-1.9, -1.5), "y", INK, at_head=True)
    pen.bare(plan, (-2.1, 2.1), (-2.7, 2.6))
    pen.box(plan, (-1.3, 1.3), (-1.7, 1.7), LOWER, GREY, ls="--")
    pen.box(plan, (-1, 1), (-1.4, 1.4), PLUG, BLUE)
    pen.label(plan, (0, 0), "plug\nB × L")
    pen.dimension(plan, (-1.3, 1.95), (1.3, 1.95), "B + b")
    pen.dimension(plan, (-1.55, -1.7), (-1.55, 1.7), "L + b")
    pen.label(plan, (0, -2.2), "in plan")
    return fig


def mixed() -> Figure:
    """Draw one slip surface that passes through two layers."""
    fig, ax = pen.sheet((-3.2, 7.2), (-2.7, 0.9))
    _two_layers(ax, (-3.2, 7.2), -1.0, -2.7)
    pen.box(ax, (-1, 1), (0, 0.25), CONCRETE, INK)
    pen.dimension(ax, (-1, 0.42), (1, 0.42), "B")
    theta = np.linspace(0, np.pi / 2, 40)
    arc = 1 - 1.75 * np.exp(0.3 * theta + 1j * (0.96 + theta))
    pen.line(ax, (-1, 0), *pen.xy(arc), (2 * arc[-1].real - 1, 0), colour=RED, lw=1.8)
    pen.line(ax, pen.xy(arc[0]), (1, 0), pen.xy(arc[-1]), colour=RED, ls=":")
    pen.dimension(ax, (-2.4, -1), (-2.4, 0), "z")
    pen.label(ax, (7.1, -0.7), "upper layer j", ha="right")
    pen.label(ax, (7.1, -2.2), "layer k", ha="right")
    return fig


def squeezed() -> Figure:
    """Draw a thin layer between a footing and rock, and the forces on a slice of it."""
    fig, ax = pen.sheet((-5.2, 5.2), (-1.9, 2.3))
    _two_layers(ax, (-5.2, 5.2), -1.2, -1.9)
    pen.box(ax, (-5.2, 5.2), (-1.9, -1.2), ROCK)
    pen.box(ax, (-3.5, 3.5), (0, 0.4), CONCRETE, INK)
    pen.area(ax, [(-3.5, 0.5), (-3.5, 1), (0, 1.7), (3.5, 1), (3.5, 0.5)], "white", RED)
    pen.label(ax, (0, 1), "pressure σ_y", RED)
    pen.dimension(ax, (-3.5, 1.9), (3.5, 1.9), "B")
    pen.dimension(ax, (4.9, -1.2), (4.9, 0), "h")
    pen.box(ax, (-2.1, -1.3), (-1.2, 0), PLUG, INK)
    pen.arrow(ax, (-2.6, -0.6), (-2.1, -0.6), r"$\bar\sigma_x$")
    pen.arrow(ax, (-0.5, -0.6), (-1.3, -0.6), r"$\bar\sigma_x + \mathrm{d}\bar\sigma_x$")
    for level in (-0.11, -1.09):
        pen.arrow(ax, (-2.0, level), (-1.4, level), colour=BLUE)
    for level in (-0.3, -0.88):
        pen.label(ax, (-1.75, level), "c_u", BLUE)
    pen.dimension(ax, (-1.3, -1.35), (-2.1, -1.35), "dx")
    pen.line(ax, (-3.5, 0), (-3.5, -1.7), colour=GREY, ls=":", lw=0.8)
    pen.dimension(ax, (-2.1, -1.35), (-3.5, -1.35), "x")
    pen.arrow(ax, (-3.5, 0), (-3.5, -0.6), colour=INK)
    pen.label(ax, (-3.3, -0.3), "y")
    pen.arrow(ax, (3.2, -0.6), (4.1, -0.6), "clay flows out", GREEN)
    pen.arrow(ax, (-3.8, -0.6), (-4.7, -0.6), colour=GREEN)
    pen.label(ax, (3, -1.55), "rock")
    return fig


def skimming() -> Figure:
    """Draw a slip surface that runs along a weaker layer, and the two that it blends."""
    fig, ax = pen.sheet((-3.2, 7.2), (-2.7, 0.9))
    _two_layers(ax, (-3.2, 7.2), -1.9, -2.7)
    pen.box(ax, (-1, 1), (0, 0.25), CONCRETE, INK)
    pen.dimension(ax, (-1, 0.42), (1, 0.42), "B")
    fan = 1 - np.sqrt(2) * np.exp(1j * np.radians(np.linspace(45, 135, 30)))
    pen.line(ax, (-1, 0), *pen.xy(fan), (3, 0), colour=INK, ls=":")
    for side in (-1, 1):
        pen.line(ax, (side, 0), (side, -1.9), colour=BLUE, ls="--")
    pen.line(ax, (-1, 0), (0.2, -1.96), (3, -1.96), (4.96, 0), colour=RED, lw=1.8)
    pen.dimension(ax, (-2.7, -1.9), (-2.7, 0), "z_i")
    pen.label(ax, (-1.1, -1.3), "punching", BLUE, ha="right")
    pen.label(ax, (3, 0.25), "general shear")
    pen.label(ax, (4.96, 0.25), "the blend", RED)
    pen.label(ax, (7.1, -1.4), "upper layer: q_0", ha="right")
    pen.label(ax, (7.1, -2.3), "weaker layer $i$: $q_{0,i}$", ha="right")
    return fig


def floors() -> Figure:
    """Draw a buried layer with its cover, and two floors within its reach."""
    fig, ax = pen.sheet((-4, 5.6), (-3.5, 0.9))
    layers = (
        (0, -0.55, UPPER, "cover $j$"),
        (-0.55, -1.6, LOWER, "layer $k$, which fails"),
        (-1.6, -2.2, PLUG, "layer $i$, stronger: floor I"),
        (-2.2, -3.5, ROCK, "layer $i$, stronger still: floor II"),
    )
    for top, bottom, colour, name in layers:
        pen.box(ax, (-4, 5.6), (bottom, top), colour)
        pen.line(ax, (-4, top), (5.6, top), colour=GREY if top else INK)
        pen.label(ax, (5.5, (top + bottom) / 2), name, ha="right")
    pen.box(ax, (-1.3, 1.3), (0, 0.25), CONCRETE, INK)
    pen.dimension(ax, (-1.3, 0.42), (1.3, 0.42), "B")
    pen.dimension(ax, (-3.5, -1.6), (-3.5, 0), "z_i")
    pen.dimension(ax, (-2.1, -1.6), (-2.1, -0.55), "$h_\\mathrm{I}$")
    pen.dimension(ax, (-0.9, -2.2), (-0.9, -0.55), "$h_\\mathrm{II}$")
    pen.dimension(ax, (0.5, -3.1), (0.5, -0.55), "d")
    return fig


def sliding_cover() -> Figure:
    """Draw a cover that a wedge pushes apart on a seam, with the forces on one of its faces."""
    fig, ax = pen.sheet((-4.6, 5.4), (-3.4, 1.2))
    pen.box(ax, (-4.6, 5.4), (-2.3, 0), UPPER)
    pen.box(ax, (-4.6, 5.4), (-2.65, -2.3), LOWER)
    pen.box(ax, (-4.6, 5.4), (-3.4, -2.65), ROCK)
    pen.line(ax, (-4.6, 0), (5.4, 0))
    pen.box(ax, (-1.5, 1.5), (0, 0.25), CONCRETE, INK)
    pen.arrow(ax, (0, 1.0), (0, 0.25))
    pen.line(ax, (-1.5, 0), (0, -1.5), (1.5, 0), colour=RED, lw=1.8)
    pen.label(ax, (0, -0.45), "wedge, at 45°")
    for side in (-1, 1):
        pen.line(ax, (1.5 * side, 0), (1.5 * side, -2.3), colour=BLUE, ls="--")
        pen.arrow(ax, (0.7 * side, -0.8), (1.35 * side, -1.45), colour=RED)
        pen.arrow(ax, (2.5 * side, -1.2), (1.55 * side, -1.2), colour=BLUE)
    pen.label(ax, (0, -1.9), "active + $\\Delta\\sigma_h$")
    pen.label(ax, (3.2, -1.2), "passive")
    pen.line(ax, (-3.6, -2.35), (3.6, -2.35), colour=RED, lw=1.8)
    pen.label(ax, (4.5, -2.48), "seam")
    pen.label(ax, (0, -3.02), "the cover slides on the seam, however strong this floor is")
    pen.dimension(ax, (-4.1, -2.3), (-4.1, 0), "z")
    pen.dimension(ax, (-4.1, -2.65), (-4.1, -2.3), "h")
    return fig


def pushed_plug() -> Figure:
    """Draw the horizontal forces on a footing and its plug."""
    fig, ax = pen.sheet((-4.6, 4.6), (-3.6, 0.9))
    _two_layers(ax, (-4.6, 4.6), -2.6, -3.6)
    pen.box(ax, (-1, 1), (-2.6, -0.9), PLUG, INK)
    pen.footing(ax, 2, -0.9, 0.35, 0.35, 0.1)
    pen.arrow(ax, (0, 0.65), (0, 0.1), "V")
    pen.arrow(ax, (-1.9, -0.84), (0, -0.84), "H")
    pen.arrow(ax, (-1.5, -1.9), (-1, -1.9), "active")
    pen.arrow(ax, (2.5, -1.9), (1, -1.9), "passive", BLUE)
    pen.arrow(ax, (0.6, -2.72), (-0.6, -2.72), colour=BLUE)
    pen.label(ax, (0, -3.05), "H_z, at most G", BLUE)
    pen.label(ax, (0, -1.95), "plug")
    pen.line(ax, (-4.1, -0.9), (-1, -0.9), colour=GREY, ls=":", lw=0.8)
    pen.line(ax, (1, -0.9), (4.6, -0.9), colour=GREY, ls=":", lw=0.8)
    pen.dimension(ax, (-3.9, -0.9), (-3.9, 0), "D")
    pen.dimension(ax, (-3.9, -2.6), (-3.9, -0.9), "z")
    pen.dimension(ax, (-1, -1.2), (1, -1.2), "")
    pen.label(ax, (0, -1.4), "B")
    pen.label(ax, (4.5, -0.45), "above the base: weight only", ha="right")
    pen.label(ax, (1.3, -2.3), "passive − active: at most P", BLUE, ha="left")
    pen.label(ax, (4.5, -1.25), "cover", ha="right")
    pen.label(ax, (4.5, -3.1), "layer k", ha="right")
    return fig


def against_bounds(methods: Mapping[str, Sequence[Estimate]]) -> Figure:
    """Plot each method's estimates over the true pressure, with a bar from bound to bound."""
    fig, axes = canvas(len(methods), height=4.0, sharex=True, sharey=True)
    kinds = sorted({each.kind for estimates in methods.values() for each in estimates})
    for ax, (name, estimates) in zip(axes, methods.items(), strict=True):
        for kind, colour, marker in zip(kinds, (BLUE, RED, GREEN), "os^", strict=True):
            chosen = [(e.value, e.lower, e.upper) for e in estimates if e.kind == kind]
            value, lower, upper = np.transpose(chosen)
            middle = (lower + upper) / 2
            ax.vlines(middle, value / upper, value / lower, color=colour, lw=0.8)
            ax.plot(middle, value / middle, marker, color=colour, ms=2.5, ls="", label=kind)
        ax.axhline(1, color=INK, lw=0.9)
        ax.set(xscale="log", yscale="log", title=name, xlabel="collapse pressure (kPa)")
        ax.set_xticks([50, 200, 1000, 4000], ["50", "200", "1000", "4000"])
        ax.set_yticks([0.25, 0.5, 1, 2, 4, 8, 16], ["0.25", "0.5", "1", "2", "4", "8", "16"])
        ax.xaxis.set_minor_locator(NullLocator())
        ax.yaxis.set_minor_locator(NullLocator())
    axes[0].set_ylabel("estimate / collapse pressure (above 1 is unsafe)")
    axes[0].legend(loc="upper left", markerscale=2, handletextpad=0.1)
    return fig
