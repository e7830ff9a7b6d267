"""Figures for the chapters on stresses in the ground and settlement."""

from collections.abc import Sequence
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from geonb._drawing import BLUE, CONCRETE, GREY, INK, RED, SOILS, WATER
from geonb.ground import Profile
from geonb.notebook._figures import canvas, math, plot
from geonb.notebook.draw import _pen as pen
from geonb.stress import Footing


def _strata(ax: Any, profile: Profile, x: pen.Point) -> None:
    for i, top, bottom in profile.spans(0, profile.boundaries[-1]):
        pen.box(ax, x, (top, bottom), SOILS[i % len(SOILS)])
        pen.label(
            ax, (x[1] - 0.04 * np.ptp(x), (top + bottom) / 2), profile.layers[i].name, ha="right"
        )
    pen.box(ax, x, (min(profile.water_depth, 0), 0), WATER)
    if np.isfinite(profile.water_depth):
        pen.water_level(ax, x, profile.water_depth)


def stress_profile(profile: Profile, top: float = -4, most: float = 260) -> Any:
    """Draw the layers beside their total, pore and effective stresses."""
    _, (log, chart) = canvas(2, height=3.8, width_ratios=(1, 3), sharey=True)
    bottom = profile.boundaries[-1]
    _strata(log, profile, (0, 1))
    log.set(xlim=(0, 1), ylim=(bottom, top), xticks=[], ylabel="depth (m)")
    log.grid(False)
    z = np.unique(np.clip([*profile.boundaries, profile.water_depth], 0, bottom))
    s = profile.stresses(z)
    curves = {"total σ_v": s.total, "pore u": s.pore, "effective σ′_v": s.effective}
    return plot(z, curves, xlabel="", ylabel="stress (kPa)", depth=True, ax=chart, xlim=(0, most))


def column_sketch() -> Any:
    fig, ax = pen.sheet((-4, 7), (-3.9, 1.2))
    pen.box(ax, (-4, 7), (-3.9, 0), pen.SOIL)
    pen.box(ax, (-4, 7), (0, 0.9), WATER)
    pen.water_level(ax, (-4, 7), 0.9)
    pen.box(ax, (0, 2), (-2.4, -1.6), SOILS[1], INK)
    pen.pressure(ax, (0, 2), -1.6, 0.6, "σ_v", count=5)
    pen.pressure(ax, (0, 2), -2.4, -0.8, "σ_v + dσ_v", count=5)
    pen.label(ax, (1, -2), "weight γ dz")
    pen.dimension(ax, (-0.8, -1.6), (-0.8, 0), "z")
    pen.dimension(ax, (-0.8, 0), (-0.8, 0.9), "h_w")
    pen.box(ax, (4.4, 4.6), (-2, 0.9), BLUE)
    pen.box(ax, (4.4, 4.6), (-2, 1.15), "none", INK)
    pen.label(ax, (4.8, -1.0), "standpipe:\nu = γ_w × height", ha="left")
    return fig


def point_load_sketch() -> Any:
    fig, ax = pen.sheet((-2.5, 7), (-3.7, 1.3))
    pen.box(ax, (-2.5, 7), (-3.7, 0), pen.SOIL)
    pen.line(ax, (-2.5, 0), (7, 0))
    pen.arrow(ax, (0, 0.95), (0, 0), "P")
    pen.line(ax, (0, 0), (0, -3.4), ls=":")
    pen.line(ax, (0, 0), (3.2, -2.3), ls="--")
    pen.box(ax, (2.85, 3.55), (-2.65, -1.95), "white", INK, zorder=3)
    pen.arrow(ax, (3.2, -1.2), (3.2, -1.95), "σ_z", BLUE)
    pen.arrow(ax, (4.3, -2.3), (3.55, -2.3), "σ_r", BLUE)
    pen.dimension(ax, (3.2, -3.0), (0, -3.0), "r")
    pen.dimension(ax, (-0.4, -2.3), (-0.4, 0), "z")
    pen.label(ax, (1.8, -1.0), "R")
    pen.label(ax, (5.5, -0.5), "elastic: G, ν")
    return fig


def bulb(x: ArrayLike, z: ArrayLike, share: ArrayLike, footings: Sequence[Footing]) -> Any:
    """Draw contours of Δσ_z/q in a vertical section."""
    fig, ax = canvas(height=3.5)
    levels = [0.05, 0.1, 0.2, 0.3, 0.5, 0.7, 0.9, 1.01]
    filled = ax.contourf(x, z, share, levels, cmap="YlGnBu")
    fig.colorbar(filled, label=math("Δσ_z / q"), ticks=levels[:-1], shrink=0.85)
    for f in footings:
        pen.box(ax, (f.x - f.B / 2, f.x + f.B / 2), (-0.5, 0), CONCRETE, INK)
    ax.set(ylim=(np.max(z), -0.7), aspect="equal", xlabel="x (m)", ylabel="depth (m)")
    return fig


def settlement_sketch(profile: Profile, B: float, D: float) -> Any:
    fig, ax = canvas(height=3.2)
    bottom = profile.boundaries[-1]
    pen.bare(ax, (-9, 10), (bottom, -2))
    _strata(ax, profile, (-9, 10))
    pen.footing(ax, B, D, -0.5, 0.5, -0.7)
    pen.arrow(ax, (0, -1.6), (0, -0.7), "V")
    for z in D + (bottom - D) * np.linspace(0, 1, 8)[1:] ** 2:
        pen.line(ax, (-1, z), (1, z), colour=GREY, lw=0.7)
    pen.label(ax, (-1.4, 0.6 * bottom), "each slice shortens\nunder its own Δσ_z", ha="right")
    pen.dimension(ax, (-B / 2 - 0.5, 0), (-B / 2 - 0.5, D), "")
    pen.label(ax, (-B / 2 - 1, D / 2), "D")
    return fig


def settlement_map(x: ArrayLike, y: ArrayLike, w: Any, footings: Sequence[Footing]) -> Any:
    fig, ax = canvas(height=3.9)
    fig.colorbar(ax.contourf(x, y, 1000 * w, 10, cmap="YlGnBu"), label="settlement (mm)")
    for f in footings:
        pen.box(ax, (f.x - f.B / 2, f.x + f.B / 2), (f.y - f.L / 2, f.y + f.L / 2), "none", RED)
    ax.set(aspect="equal", xlabel="x (m)", ylabel="y (m)")
    return fig


def failure_modes() -> Any:
    fig, axes = canvas(2, rows=2, height=3.6)
    titles = ("Soft soil: punching", "A weak layer", "Earthquake", "Sliding")
    for ax, title in zip(axes.flat, titles, strict=True):
        pen.bare(ax, (-3.2, 3.2), (-2, 0.9))
        pen.box(ax, (-3.2, 3.2), (-2, 0), pen.SOIL)
        pen.footing(ax, 2, -0.6, 0.6, 0.4, 0.7)
        ax.set_title(title)
    soft, weak, quake, slide = axes.flat
    pen.box(weak, (-3.2, 3.2), (-2, -1.3), SOILS[2])
    pen.label(weak, (2.2, -1.65), "soft clay")
    for side in (-1, 1):
        pen.line(weak, (side, -0.6), (side, -1.3), colour=RED, ls="--")
    pen.line(soft, (-1, 0), (-1, -0.9), (0, -1.8), (1, -0.9), (1, 0), colour=RED, ls="--")
    pen.arrow(quake, (-1.2, 0.5), (-0.2, 0.5), "structure")
    pen.arrow(quake, (-0.5, -1.3), (0.8, -1.3), "soil")
    pen.arrow(slide, (-1.2, 0.4), (-0.2, 0.4), "H")
    pen.arrow(slide, (0.6, -0.8), (-0.6, -0.8), "base", BLUE)
    pen.arrow(slide, (1.8, -0.3), (1, -0.3), "passive", BLUE)
    return fig


def raft_sketch() -> Any:
    fig, ax = pen.sheet((-4.2, 4.2), (-1.7, 1.5))
    pen.box(ax, (-4.2, 4.2), (-1.7, 0), pen.SOIL)
    pen.box(ax, (-1.5, 1.5), (-0.4, 0), CONCRETE, INK)
    pen.arrow(ax, (0.47, 1.1), (0.47, 0), "V, at e = M/V")
    pen.arrow(ax, (-0.8, 0.2), (0.3, 0.2), "H")
    pen.dimension(ax, (1.5, -0.65), (-1.5, -0.65), "3 m × 3 m")
    pen.dimension(ax, (-1.8, -0.4), (-1.8, 0), "0.4 m")
    pen.label(ax, (0, -1.35), "clay: γ = 19 kN/m³, c_u = 30 kPa, E_ed = 15 MPa, E_u = 60 MPa")
    return fig
