"""Drawings for the chapter on an earth dam."""

from collections.abc import Sequence

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from geonb._checks import Array
from geonb._drawing import BLUE, CONCRETE, GREEN, GREY, INK, RED, SOILS
from geonb.notebook._figures import canvas, math
from geonb.notebook.draw import _pen as pen
from geonb.seepage import Seepage
from geonb.slope import Analysis

Points = Sequence[tuple[float, float]]
WATER = "#dbeaf6"


def _dam(ax: Axes, dam: Points, level: float, drain: float | None, top: float = 24) -> None:
    """Draw the dam on its rock, with the reservoir and a drain that starts at x = `drain`."""
    toe = dam[-1][0]
    pen.bare(ax, (-12, toe + 6), (-5, top))
    pen.box(ax, (-12, toe + 6), (-5, 0), CONCRETE)
    shore = level * dam[1][0] / dam[1][1]
    if level:
        pen.area(ax, [(-12, 0), (0, 0), (shore, level), (-12, level)], WATER, "none")
        pen.water_level(ax, (-12, shore), level)
    pen.area(ax, dam, pen.SOIL)
    if drain is not None:
        pen.line(ax, (drain, -0.5), (toe, -0.5), colour=GREEN, lw=3.5, solid_capstyle="butt")


def _slip(ax: Axes, result: Analysis) -> None:
    ax.plot(result.slices.x, result.slices.y, color=RED, ls="-", lw=1.8)


def question(dam: Points, full: float, low: float, drain: float) -> Figure:
    """Draw the dam with its dimensions and the two levels of the reservoir."""
    fig, ax = canvas(height=2.0)
    _dam(ax, dam, full, drain, top=27)
    pen.line(ax, (-12, low), (3 * low, low), colour=BLUE, ls="--")
    pen.label(ax, (0, full + 2.5), f"full: {full:g} m", BLUE, "left")
    pen.label(ax, (-11, low + 2.5), f"drawn down: {low:g} m", BLUE, "left")
    pen.dimension(ax, (63, dam[1][1]), (63, 0), f"{dam[1][1]:g} m")
    pen.label(ax, (63, 23), f"crest, {dam[2][0] - dam[1][0]:g} m wide")
    pen.label(ax, (42, 5), "upstream face\n1 in 3")
    pen.label(ax, (105, 14), "downstream face\n1 in 2.5")
    pen.label(ax, (drain + 8, 2.3), f"drain, {dam[-1][0] - drain:g} m", GREEN)
    pen.label(ax, (40, -2.7), "strong, watertight rock")
    return fig


def _face(ax: Axes, title: str, top: float = 5.6) -> None:
    """Draw a long slope that falls to the right, and a plane 2.5 below its face."""
    pen.bare(ax, (-0.2, 8.2), (-1.6, top))
    ax.set_title(title)
    pen.area(ax, [(0, 4.5), (8, 1.3), (8, -1.2), (0, 2)], pen.SOIL, "none")
    pen.line(ax, (0, 4.5), (8, 1.3))
    pen.line(ax, (0, 2), (8, -1.2), colour=RED, lw=1.8)


def faces() -> Figure:
    """Draw the stresses under a long slope, and a uniform flow through it."""
    fig, (stress, flow) = canvas(2, height=3.0)
    _face(stress, "A long slope")
    pen.area(stress, [(3, 3.3), (5, 2.5), (5, 0), (3, 0.8)], SOILS[3])
    base, normal, uphill = np.array([4, 0.4]), pen.direction(68.2), pen.direction(158.2)
    pen.arrow(stress, (4, 2.2), (4, 1), "γz")
    pen.arrow(stress, base - 1.3 * normal, base, "σ", BLUE)
    start = base - 0.3 * normal + 0.2 * uphill
    pen.arrow(stress, start, start + 1.2 * uphill, "τ", BLUE, at_head=True)
    pen.dimension(stress, (1.2, 1.52), (1.2, 4.02), "z")
    pen.line(stress, (8, 1.3), (5.3, 1.3), ls=":")
    pen.angle(stress, (8, 1.3), 2.1, 158.2, 180, "β")

    _face(flow, "Water flowing out of it")
    origin = np.array([2, 3.7])
    pen.arrow(flow, origin, origin + np.array([1.5, 0]), "x", INK, at_head=True)
    pen.arrow(flow, origin, origin + np.array([0, 1.2]), "y", INK, at_head=True)
    pen.dimension(flow, (2, 1.2), origin, "z")
    pen.label(flow, (1.8, 0.8), "P")
    tail = np.array([2.8, 1.9])
    pen.line(flow, tail, (6, 1.9), ls=":")
    pen.arrow(flow, tail, tail + 3.2 * pen.direction(-16), colour=BLUE)
    pen.angle(flow, tail, 2.4, -16, 0, "θ")
    pen.label(flow, (4.9, 0.8), "flow", BLUE)
    return fig


def flows(dam: Points, full: float, drain: float, *states: tuple[Seepage, Analysis]) -> Figure:
    """Draw the steady flow and the critical circle, without the drain and with it."""
    fig, axes = canvas(rows=2, height=3.4)
    for ax, start, (flow, result) in zip(axes, (None, drain), states, strict=True):
        _dam(ax, dam, full, start)
        net, surface = flow.net, flow.free_surface[0]
        ax.tricontour(
            net.x,
            net.y,
            net.triangles,
            net.head,
            np.arange(2, full, 2),
            colors=GREY,
            linewidths=0.6,
        )
        ax.plot(*surface.T, color=BLUE, ls="-", lw=1.2)
        _slip(ax, result)
        name = "No drain" if start is None else "With the drain"
        pen.label(ax, (103, 18), f"{name}: F = {result.factor:.2f}")
    return fig


def lowering() -> Figure:
    """Draw a long slope under water, and with the water gone."""
    fig, (before, after) = canvas(2, height=2.9)
    pen.area(before, [(0, 5.1), (8, 5.1), (8, 1.3), (0, 4.5)], WATER, "none")
    pen.water_level(before, (0, 8), 5.1)
    for ax, title, weight, length in ((before, "Before", "γ′z", 0.8), (after, "After", "γz", 1.6)):
        _face(ax, title)
        pen.area(ax, [(3, 3.3), (5, 2.5), (5, 0), (3, 0.8)], SOILS[3])
        pen.arrow(ax, (4, 0.6 + length), (4, 0.6), weight)
        pen.dimension(ax, (1.2, 1.52), (1.2, 4.02), "z")
        start, shear = np.array([4.5, -0.15]), "τ_fc" if ax is before else "τ"
        pen.arrow(ax, start, start + length * pen.direction(158.2), colour=BLUE)
        pen.label(ax, (3.7, -0.45), shear, BLUE)
    return fig


def mohr(c: float, phi: float, sigma: float, tau: float) -> Figure:
    """Draw the circles of consolidation with K_1 and with K_f, for one normal stress."""
    sin, cos = np.sin(np.radians(phi)), np.cos(np.radians(phi))
    fig, ax = canvas(height=3.3)
    limit = c + sigma * sin / cos
    arc = np.exp(1j * np.linspace(0, np.pi, 80))
    for shear, colour, name in ((limit, GREY, "K_f"), (tau, BLUE, "K_1")):
        radius = shear / cos
        centre = sigma + radius * sin
        ax.plot(centre + radius * arc.real, radius * arc.imag, color=colour, ls="-")
        ax.plot(sigma, shear, "o", color=colour)
        pen.label(ax, (centre + 0.8 * radius + 4, 0.6 * radius + 4), name, colour)
    pen.line(ax, (centre, 0), (sigma, tau), colour=BLUE)
    pen.line(ax, (centre, 0), (centre, radius), ls=":", lw=0.8)
    pen.angle(ax, (centre, 0), 0.55 * radius, 90, 90 + phi, "φ′")
    pen.label(ax, (centre - 0.35 * radius, 0.3 * radius), "t", BLUE)
    pen.line(ax, (sigma, 0), (sigma, limit), ls=":", lw=0.8)
    for shear in (tau, limit):
        pen.line(ax, (0, shear), (sigma, shear), ls=":", lw=0.8)
    pen.line(ax, (0, c), (1.5 * sigma, c + 1.5 * sigma * sin / cos), colour=RED)
    pen.label(ax, (0.95 * sigma, 1.3 * limit), "envelope: c′, φ′", RED)
    names = ("σ′_3c", "σ′_fc", "s′", "σ′_1c")
    ax.set_xticks([centre - radius, sigma, centre, centre + radius], map(math, names))
    ax.set_yticks([tau, limit], map(math, ("τ_fc", "τ_ani")))
    ax.set(xlim=(0, 2.3 * sigma), ylim=(0, 1.6 * limit), aspect="equal")
    ax.set(xlabel="effective normal stress", ylabel="shear stress")
    ax.grid(False)
    return fig


def slice_forces() -> Figure:
    """Draw a slice under water, with the stresses on its base before the drawdown."""
    fig, ax = canvas(height=2.7)
    pen.bare(ax, (-3, 7), (-1.7, 5.6))
    pen.area(ax, [(0, 3), (3, 4), (3, 5.2), (0, 5.2)], WATER, "none")
    pen.water_level(ax, (0, 3), 5.2)
    pen.area(ax, [(0, 0), (3, 1.2), (3, 4), (0, 3)], SOILS[3])
    pen.dimension(ax, (-0.4, 0.6), (-0.4, 3.5), "z")
    pen.dimension(ax, (-0.4, 3.5), (-0.4, 5.2), "h_w")
    for level in (0.6, 3.5):
        pen.line(ax, (-0.6, level), (1.5, level), colour=GREY, lw=0.6)
    pen.line(ax, (-0.6, 5.2), (0, 5.2), colour=GREY, lw=0.6)
    pen.dimension(ax, (0, 4.5), (3, 4.5), "b")
    pen.arrow(ax, (1.5, 3.5), (3.6, 3.5), "water's thrust", BLUE, at_head=True)
    pen.arrow(ax, (1.5, 2.5), (1.5, 1.1), "pb")
    base, along, inward = np.array([1.5, 0.6]), pen.direction(21.8), pen.direction(111.8)
    pen.arrow(ax, base - 1.5 * inward, base, "σ′_fc + u_1", BLUE)
    start = base - 0.3 * inward + 0.4 * along
    pen.arrow(ax, start, start + 1.6 * along, "τ_fc", BLUE, at_head=True)
    pen.line(ax, (-2.2, 0), (0, 0), (-2.2, -0.88), ls=":")
    pen.angle(ax, (0, 0), 1.7, 180, 201.8, "α")
    return fig


def drawdown(
    dam: Points,
    drain: float,
    before: Array,
    after: Points,
    result: Analysis,
    mark: int | None = None,
) -> Figure:
    """Draw a drawdown's circle, dotted where the drained strength governs, and shade one slice."""
    fig, ax = canvas(height=1.9)
    _dam(ax, dam, after[0][1], drain)
    pen.line(ax, *before, colour=BLUE, ls="--", lw=0.9)
    pen.line(ax, *after, colour=BLUE, lw=0.9)
    _slip(ax, result)
    x, y = result.slices.x, result.slices.y
    if result.drawdown is not None:
        drained = result.drawdown.stage == 3
        middles = [(each[1:] + each[:-1])[drained] / 2 for each in (x, y)]
        ax.plot(*middles, "o", color=INK, ms=3)
    if mark is not None:
        sides = x[mark : mark + 2]
        tops = np.interp(sides, *np.transpose(dam))
        ax.fill_between(sides, y[mark : mark + 2], tops, color=SOILS[3], ec=INK, lw=0.8)
    pen.label(ax, (5, before[0, 1] + 2.5), "before", BLUE)
    pen.label(ax, (70, np.interp(70, *np.transpose(after)) + 2.5), "after", BLUE)
    pen.label(ax, (103, 18), f"F = {result.factor:.2f}")
    return fig
