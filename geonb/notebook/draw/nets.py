"""Slip lines, and the picture of a probability of failure."""

from typing import Any

import numpy as np

from geonb._drawing import BLUE, CONCRETE, GREY, INK, RED
from geonb.bearing import ExactCapacity
from geonb.notebook._figures import canvas
from geonb.notebook.draw._pen import SOIL, area, box, label, line, sheet


def net(found: ExactCapacity, B: float, reach: float, every: int = 1) -> Any:
    """Draw half of a strip's slip lines, on a sheet that runs `reach` beyond its edge."""
    right = B / 2 + reach
    fig, ax = sheet((-0.08 * right, right), (-0.36 * right, 0.07 * right))
    box(ax, (0, right), (-right, 0), SOIL, alpha=0.45)
    for lines, colour in ((found.alpha_lines, BLUE), (found.beta_lines, RED)):
        for points in (*lines[::every], lines[-1]):
            if len(points):
                line(ax, *points * (1, -1), colour=colour, lw=0.6)
    if len(found.head):
        area(ax, np.vstack([found.head, (0, 0)]) * (1, -1), "#bbbbbb", zorder=3)
    box(ax, (0, B / 2), (0, 0.04 * right), CONCRETE, INK)
    line(ax, (0, 0), (right, 0))
    line(ax, (0, 0.07 * right), (0, -right), colour=GREY, ls="-.")
    label(ax, (0.97 * right, 0.04 * right), "α lines", BLUE, "right")
    label(ax, (0.84 * right, 0.04 * right), "β lines", RED, "right")
    return fig


def overlap(resistance: Any, action: Any) -> Any:
    """Draw the densities of a resistance and an action in kN, and shade where they overlap."""
    fig, ax = canvas(height=2.9)
    x = np.linspace(0, resistance.ppf(0.995), 600)
    for law, name, colour in ((action, "action E", RED), (resistance, "resistance R", BLUE)):
        ax.plot(x, law.pdf(x), color=colour, label=name)
    ax.fill_between(x, np.minimum(action.pdf(x), resistance.pdf(x)), color=INK, alpha=0.4, lw=0)
    ax.set(xlabel="force (kN)", ylabel="probability density", yticks=[], ylim=0, xlim=(0, x[-1]))
    ax.legend()
    return fig
