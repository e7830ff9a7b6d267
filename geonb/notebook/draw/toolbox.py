"""Figures for the chapters on phases, water, rock, piles, anchors and sections."""

from collections.abc import Sequence
from typing import Any

import numpy as np

from geonb._drawing import BLUE, CONCRETE, GREEN, GREY, INK, RED, SOILS, WATER
from geonb.notebook._figures import canvas, plot
from geonb.notebook.draw import _pen as pen
from geonb.phases import Phases
from geonb.piles import Lateral
from geonb.sections import Properties


def _block(ax: Any, n: float, S: float) -> list[float]:
    levels = [0, 1 - n, 1 - n + n * S, 1]
    for low, high, name, fill in zip(
        levels, levels[1:], ("solids", "water", "air"), (SOILS[1], WATER, "white"), strict=False
    ):
        pen.box(ax, (0, 0.8), (low, high), fill, INK)
        pen.label(ax, (0.4, (low + high) / 2), name * int(high - low > 0.05))
    return levels


def phase_sketch() -> Any:
    fig, ax = pen.sheet((-1.1, 1.9), (-0.05, 1.15))
    levels = _block(ax, 0.45, 0.6)
    for low, high, volume, weight in zip(
        levels,
        levels[1:],
        ("V_s", "V_w", "V_a"),
        ("W_s = G_s γ_w V_s", "W_w = γ_w V_w", "no weight"),
        strict=False,
    ):
        pen.dimension(ax, (-0.1, low), (-0.1, high), volume)
        pen.label(ax, (0.9, (low + high) / 2), weight, ha="left")
    pen.dimension(ax, (-0.45, levels[1]), (-0.45, 1), "V_v")
    pen.dimension(ax, (-0.8, 0), (-0.8, 1), "V")
    return fig


def compaction(soil: Phases, w: Any, lines: dict[str, Any]) -> Any:
    fig, (block, chart) = canvas(2, height=3.2, width_ratios=(1, 2.6))
    _block(pen.bare(block, (-0.05, 0.85), (-0.05, 1.05)), soil.n, soil.S)
    point = {"this soil": (soil.w, soil.gamma_d)}
    plot(
        w,
        lines,
        points=point,
        xlabel="water content w",
        ylabel="γ_d (kN/m³)",
        ax=chart,
        ylim=(13, 22),
    )
    return fig


def well_sketch() -> Any:
    fig, ax = pen.sheet((-3, 12), (-5.6, 1.2))
    for low, high, fill in ((-3.2, 0, SOILS[2]), (-5, -3.2, SOILS[0]), (-5.6, -5, SOILS[2])):
        pen.box(ax, (-3, 12), (low, high), fill)
    r = np.geomspace(0.2, 12, 60)
    for side in (-1, 1):
        pen.line(ax, *np.column_stack([side * r, -0.5 + 0.55 * np.log(r / 14)]), colour=BLUE)
    pen.line(ax, (-3, -0.5), (12, -0.5), colour=BLUE, ls=":")
    pen.box(ax, (-0.2, 0.2), (-5, 0.1), WATER, INK)
    pen.arrow(ax, (0, 0.1), (0, 0.8), "Q", at_head=True)
    pen.box(ax, (2.95, 3.05), (-4, 0.1), WATER, INK)
    pen.dimension(ax, (3.4, -0.5), (3.4, -1.3), "s")
    pen.dimension(ax, (0.2, 0.35), (3, 0.35), "r")
    pen.dimension(ax, (11, -5), (11, -3.2), "D")
    pen.arrow(ax, (6, -4.3), (4, -4.3), "confined aquifer: T = kD, S", BLUE)
    pen.label(ax, (8, -2.3), "clay")
    return fig


def rock_sketch() -> Any:
    fig, axes = canvas(3, height=2.3)
    random = np.random.default_rng(4)
    titles = ("Intact: σ_ci, m_i", "One joint: Barton", "A mass: Hoek-Brown")
    for ax, title in zip(axes, titles, strict=True):
        pen.bare(ax, (0, 1), (-0.18, 1))
        pen.box(ax, (0, 1), (0, 1), SOILS[3], INK)
        pen.label(ax, (0.5, -0.1), title)
    x = np.linspace(0, 1, 15)
    pen.line(axes[1], *np.column_stack([x, 0.25 + 0.5 * x + random.normal(0, 0.02, 15)]), lw=2)
    for start in np.linspace(-1, 2, 19):
        for lean in (0.6, -1.0):
            y = start + lean * x + random.normal(0, 0.008, 15)
            pen.line(
                axes[2], *np.column_stack([x, np.where((y >= 0) & (y <= 1), y, np.nan)]), lw=0.7
            )
    return fig


def pile_sketch() -> Any:
    fig, axes = canvas(2, height=2.9)
    for ax in axes:
        pen.bare(ax, (-3, 3), (-4.2, 1.1))
        pen.box(ax, (-3, 3), (-4.2, 0), pen.SOIL)
        pen.box(ax, (-0.2, 0.2), (-3.9, 0.2), CONCRETE, INK)
    pen.arrow(axes[0], (0, 0.9), (0, 0.2), "Q")
    pen.label(axes[0], (0.4, 0.4), "settles by w", ha="left")
    pen.arrow(axes[1], (-1.4, 0.1), (-0.2, 0.1), "H")
    z = np.linspace(0, 3.9, 40)
    pen.line(axes[1], *np.column_stack([0.7 * np.exp(-z) * np.cos(z), -z]), colour=RED, ls="--")
    for depth in np.arange(0.5, 3.9, 0.6):
        pen.arrow(axes[0], (0.4, -depth - 0.25), (0.4, -depth + 0.2), colour=BLUE)
        pen.line(
            axes[1],
            *np.column_stack(
                [np.linspace(0.2, 1.4, 13), -depth + 0.1 * np.sin(np.arange(13) * np.pi / 2)]
            ),
            colour=BLUE,
        )
    pen.label(axes[1], (1.6, -2), "p = k_h y", BLUE, "left")
    return fig


def pile_curves(piles: dict[str, Lateral]) -> Any:
    fig, (left, right) = canvas(2, height=3.2, sharey=True)
    for name, pile in piles.items():
        left.plot(1000 * pile.deflection, pile.z, label=name)
        right.plot(pile.moment, pile.z)
    left.set(xlabel="deflection (mm)", ylabel="depth (m)", ylim=(12, 0))
    right.set_xlabel("bending moment (kNm)")
    left.legend()
    return fig


def anchor(inclination: float = 25, length: float = 15, bond: float = 6, phi: float = 32) -> Any:
    """Draw an anchor 2 m down a wall 8 m high, with the active wedge behind the wall."""
    fig, ax = pen.sheet((-3, 21), (-12, 0.8))
    pen.area(ax, [(0, 0), (21, 0), (21, -12), (-3, -12), (-3, -8), (0, -8)], pen.SOIL, "none")
    pen.area(ax, [(0, 0), (8 * np.tan(np.radians(45 - phi / 2)), 0), (0, -8)], SOILS[1], GREY)
    pen.box(ax, (-0.4, 0), (-10.5, 0), CONCRETE, INK)
    head, way = -2j, np.exp(-1j * np.radians(inclination))
    start, end = head + (length - bond) * way, head + length * way
    pen.line(ax, *pen.xy([head, end]), lw=1.5)
    pen.line(ax, *pen.xy([start, end]), lw=8, colour=GREEN, solid_capstyle="butt")
    pen.arrow(ax, pen.xy(head), pen.xy(head - 2 * way), "T", at_head=True)
    pen.dimension(ax, pen.xy(start + 0.6j * way), pen.xy(end + 0.6j * way), "L_f")
    pen.label(ax, (1.9, -0.7), "active wedge")
    return fig


def cross_section(outline: Any, holes: Sequence[Any], p: Properties, reach: float) -> Any:
    """Draw a section with its centroid and principal axes."""
    fig, ax = canvas(height=3.3)
    pen.area(ax, outline, CONCRETE)
    for hole in holes:
        pen.area(ax, hole, "white")
    for turn, name, colour in ((0, "1", RED), (90, "2", BLUE)):
        ends = complex(p.xG, p.yG) + reach * np.exp(1j * np.radians(p.angle + turn)) * np.array(
            [-1, 1, 1.1]
        )
        pen.line(ax, *pen.xy(ends[:2]), colour=colour, ls="-.")
        pen.label(ax, pen.xy(ends[2]), name, colour)
    ax.set(
        aspect="equal",
        xlim=p.xG + reach * np.array([-1.8, 1.8]),
        ylim=p.yG + reach * np.array([-1.2, 1.2]),
    )
    ax.set(xlabel="x (cm)", ylabel="y (cm)")
    return fig
