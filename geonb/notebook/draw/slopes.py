"""Figures for the slope chapters."""

from collections.abc import Mapping
from typing import Any

import numpy as np
from matplotlib import colormaps

from geonb import slope
from geonb._drawing import BLUE, GREEN, INK, SOILS
from geonb.notebook._figures import COLOURS, canvas
from geonb.notebook.draw import _pen as pen


def one_slice() -> Any:
    """Draw a sliding mass, and the free body of one of its slices."""
    fig, (whole, free) = canvas(2, height=3.4, width_ratios=(1.15, 1))
    bank = slope.Section(
        ground=[(0, 0), (4, 0), (14, 7), (22, 7)], layers=[slope.Layer(gamma=20, c=9, phi=25)]
    )
    mass = slope.analyse(bank, slope.Circle(6, 13, 13.3), method="janbu", slices=8)
    mass.plot(whole)
    x, y = mass.slices.x[6:8], mass.slices.y[6:8]
    top = np.interp(x, *np.transpose(bank.ground))
    pen.area(
        whole, [*zip(x, y, strict=True), *zip(x[::-1], top[::-1], strict=True)], SOILS[3], zorder=3
    )
    pen.arrow(whole, (8, 5), (4, 2.5), "slides")
    pen.bare(whole, (0, 22), (-2.5, 9))
    pen.bare(free, (-1.9, 3.9), (-1.3, 5.0))
    pen.area(free, [(0, 0), (2, 1.1), (2, 4), (0, 3.2)], SOILS[3])
    pen.arrow(free, (1, 2.9), (1, 1.5), "V")
    pen.arrow(free, (1, 2.2), (0.35, 2.2), "H", at_head=True)
    pen.arrow(free, (1.6, -0.55), (1, 0.55), "N", BLUE)
    pen.arrow(free, (1.2, 0.5), (2.4, 1.16), "S", BLUE, at_head=True)
    pen.arrow(free, (-1, 1.3), (0, 1.3), "E", GREEN)
    pen.arrow(free, (-0.2, 1.7), (-0.2, 2.6), "X", GREEN, at_head=True)
    pen.arrow(free, (2.7, 2.0), (2, 2.0), "E + ΔE", GREEN)
    pen.arrow(free, (2.2, 3.3), (2.2, 2.4), colour=GREEN)
    pen.label(free, (2.35, 3.0), "X + ΔX", GREEN, "left")
    pen.line(free, (0, 0), (0.9, 0), ls=":")
    pen.angle(free, (0, 0), 0.5, 0, 29, "")
    pen.label(free, (0.55, -0.25), "α")
    pen.dimension(free, (0, 4.3), (2, 4.3), "b")
    return fig


def section(
    result: slope.Analysis, others: Mapping[str, slope.Analysis] | None = None, **limits: Any
) -> Any:
    """Draw an analysis, and the surfaces of others over it."""
    fig, ax = canvas(height=3.3)
    result.plot(ax)
    for i, (name, other) in enumerate((others or {}).items()):
        look = {"color": (INK, *COLOURS[2:])[i], "ls": ("--", "-.", ":")[i % 3]}
        ax.plot(other.slices.x, other.slices.y, **look, label=f"{name}: F = {other.factor:.3f}")
    if others:
        ax.legend(loc="lower center", bbox_to_anchor=(0.5, 1), ncols=2)
    ax.set(**limits)
    return fig


def factor_map(result: slope.Analysis, xc: Any, yc: Any, factor: Any) -> Any:
    """Draw the least factor at each centre, above the section."""
    fig, ax = canvas(height=4.4)
    result.plot(ax)
    levels = np.round(result.factor * np.array([0.99, 1.01, 1.03, 1.06, 1.1, 1.2, 1.4, 1.7]), 2)
    filled = ax.contourf(
        xc, yc, factor, levels, colors=colormaps["YlGnBu"](np.linspace(0.85, 0.1, 7))
    )
    fig.colorbar(filled, label="least F of circles with this centre", ticks=levels)
    if isinstance(circle := result.surface, slope.Circle):
        for end in (0, -1):
            pen.line(
                ax, (circle.xc, circle.yc), (result.slices.x[end], result.slices.y[end]), ls=":"
            )
    return fig
