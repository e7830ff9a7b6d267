"""Figures for the chapter on drains, berms and nails. Every mass slides to the left."""

from collections.abc import Mapping, Sequence

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from geonb import slope
from geonb._checks import Array
from geonb._drawing import BLUE, GREEN, GREY, INK, ORANGE, RED, SOILS
from geonb.notebook._figures import canvas
from geonb.notebook.draw import _pen as pen

Line = Sequence[pen.Point]


def _ground(ax: Axes, ground: Line, x: pen.Point, y: pen.Point) -> None:
    pen.area(ax, [*ground, (ground[-1][0], y[0]), (ground[0][0], y[0])], pen.SOIL, "none")
    pen.line(ax, *ground)
    pen.bare(ax, x, y)


def _section(ax: Axes, section: slope.Section, x: pen.Point, y: pen.Point) -> None:
    _ground(ax, section.ground, x, y)
    if section.water is not None:
        pen.line(ax, *section.water, colour=BLUE)
    for bar in section.reinforcement:
        pen.line(ax, bar.head, bar.tail, colour=GREEN, lw=2)


def _surface(ax: Axes, result: slope.Analysis, colour: str = RED, ls: str = "-") -> None:
    ax.plot(result.slices.x, result.slices.y, color=colour, ls=ls, lw=1.6)


def _centre(ax: Axes, at: pen.Point) -> None:
    ax.plot(*at, "o", color=INK, ms=4)
    ax.annotate("O", at, (0, 5), textcoords="offset points", ha="center")


def cutting(nailed: slope.Section, drained: Line, berm: Line) -> Figure:
    """Draw the cutting of the opening question, with its three remedies."""
    fig, ax = canvas(height=3.2)
    _section(ax, nailed, (-9, 28), (-6.6, 10.6))
    pen.area(ax, [(-9, -5), (28, -5), (28, -6.6), (-9, -6.6)], "0.8", "none")
    pen.label(ax, (9.5, -5.8), "rock, 5 m below the toe")
    pen.line(ax, *drained[1:3], colour=BLUE, lw=3)
    pen.label(ax, (5.4, -0.9), "drain", BLUE)
    pen.area(ax, berm, SOILS[1], ORANGE, ls="--")
    pen.line(ax, *drained, colour=BLUE, ls="--")
    pen.line(ax, (-6.5, 8), (11.5, 8), colour=GREY, ls=":", lw=0.8)
    pen.dimension(ax, (-6, 0), (-6, 8), "8 m")
    pen.dimension(ax, (0, 8.7), (12, 8.7), "12 m")
    pen.label(ax, (0, 1.4), "berm")
    pen.label(ax, (14.4, -1.7), "nails", GREEN, ha="left")
    pen.label(ax, (24, 6.7), "water table now", BLUE)
    pen.label(ax, (24.5, 2.8), "with a drain", BLUE)
    pen.label(ax, (0, -0.9), "toe (0, 0)")
    soil = nailed.layers[0]
    words = f"γ = {soil.gamma:g} kN/m³, c′ = {soil.c:g} kPa, φ′ = {soil.phi:g}°"
    pen.label(ax, (-8.5, -3.1), words, ha="left")
    return fig


def wedge() -> Figure:
    """Draw a wedge with one bar, and its free body."""
    fig, (whole, free) = canvas(2, height=2.8)
    alpha, dip = 35, 15
    up, bar, normal = pen.direction(alpha), pen.direction(-dip), pen.direction(alpha + 90)
    top = up * 6 / up[1]
    corners = [(0, 0), (1.5, 6), tuple(top)]
    crossing = 5.6 * up
    head = crossing - 3.65 * bar
    _ground(whole, [(-1.5, 0), (0, 0), (1.5, 6), (11, 6)], (-1.5, 11), (-1.5, 7.5))
    pen.line(whole, (0, 0), top, colour=RED, lw=1.6)
    pen.line(whole, head, crossing + 5 * bar, colour=GREEN, lw=2)
    for start in (np.zeros(2), crossing):
        pen.line(whole, start, start + 4.6 * pen.direction(0), colour=GREY, ls=":", lw=0.8)
    pen.angle(whole, (0, 0), 2, 0, alpha, "α")
    pen.angle(whole, crossing, 3.8, -dip, 0, "i")
    pen.label(whole, (4.2, 5.2), "wedge")
    pen.label(whole, (6.8, 2), "bar", GREEN)
    pen.label(whole, np.add(head, (-0.25, 0)), "head", GREEN, ha="right")
    pen.label(whole, crossing + 5.2 * bar, "tail", GREEN, ha="left")

    pen.bare(free, (-1.5, 11), (-1.5, 7.5))
    pen.area(free, corners, pen.SOIL)
    pen.arrow(free, (3, 5.2), (3, 3.2), "W", INK)
    pen.arrow(free, 3.6 * up - 2 * normal, 3.6 * up, "N, which includes U")
    pen.arrow(free, 8.2 * up - 0.4 * normal, 10.4 * up - 0.4 * normal, "S", at_head=True)
    pen.arrow(free, crossing, crossing + 3 * bar, "P", GREEN, at_head=True)
    pen.angle(free, crossing, 1.2, -dip, alpha, "θ")
    pen.label(free, 1.9 * up + 0.5 * normal, "L")
    return fig


def stretch() -> Figure:
    """Draw a wedge's movement and its part along two bars: one lengthens, one shortens."""
    fig, axes = canvas(2, height=3.5)
    psi, origin = 20, np.zeros(2)
    cases = ((35, 15, "lengthens, e > 0"), (75, 55, "shortens, e < 0"))
    for ax, (alpha, dip, verdict) in zip(axes, cases, strict=True):
        up, bar = pen.direction(alpha), pen.direction(-dip)
        pen.bare(ax, (-7, 3.8), (-5.8, 3.2))
        for side, fill in ((90, pen.SOIL), (-90, SOILS[1])):
            pen.area(ax, [-20 * up, 20 * up, 20 * pen.direction(alpha + side)], fill, "none")
        pen.line(ax, -20 * up, 20 * up, colour=RED, lw=1.6)
        pen.line(ax, -20 * bar, 20 * bar, colour=GREEN, lw=2)
        moved = -5.2 * pen.direction(alpha - psi)
        along, slid = np.dot(moved, bar) * bar, np.dot(moved, up) * up
        pen.line(ax, moved, along, colour=GREY, ls=":")
        pen.arrow(ax, origin, moved, colour=INK)
        pen.label(ax, np.add(moved, (-0.4, 0.15)), "δ")
        pen.arrow(ax, origin, slid, colour=INK)
        pen.arrow(ax, slid, moved, colour=INK)
        pen.label(ax, 0.8 * slid + 0.45 * pen.direction(alpha - 90), "δ cos ψ", ha="left")
        pen.label(ax, (slid + moved) / 2 - 0.55 * up, "δ sin ψ", ha="right")
        pen.arrow(ax, origin, along, colour=BLUE)
        pen.label(ax, 0.75 * along + 0.45 * pen.direction(90 - dip), "e", BLUE)
        pen.angle(ax, origin, 2, 180 + alpha - psi, 180 + alpha, "")
        pen.label(ax, -2.5 * pen.direction(alpha - psi / 2), "ψ")
        pen.angle(ax, origin, 2.6, 180 - dip, 180 + alpha - psi, "θ − ψ")
        pen.angle(ax, origin, 1.1, 180 - dip, 180 + alpha, "")
        pen.label(ax, (-1.45, 0), "θ")
        pen.angle(ax, origin, 0.7, -dip, alpha, "θ")
        pen.label(ax, (1.7, -5.2), "fixed ground")
        pen.label(ax, (-5.7, 2.7), "wedge")
        ax.set_title(f"α = {alpha}°, i = {dip}°, θ = {alpha + dip}°:\nthe bar {verdict}")
    gentle, steep = axes
    pen.label(gentle, (-5.9, 0.75), "to head", GREEN)
    pen.label(gentle, (2.6, -1.4), "to tail", GREEN)
    pen.label(steep, (-3.2, 2.6), "to head", GREEN)
    pen.label(steep, (2.75, -2.2), "to tail", GREEN)
    return fig


def nail(s: Array, limits: Mapping[str, Array]) -> Figure:
    """Draw the two parts of a nail as free bodies, and the limits on its force along its length."""
    fig, (parts, graph) = canvas(rows=2, height=4.6, height_ratios=(1, 1.7))
    parts.set(xlim=(-1.2, 12.2), ylim=(-2, 1.7))
    parts.set_axis_off()
    for start, end, sense in ((0, 3.6, -1), (7.2, 12, 1)):
        pen.line(parts, (start, 0), (end, 0), colour=GREEN, lw=4)
        for x in np.arange(start + 0.7, end - 0.3, 1.1):
            pen.arrow(parts, (x - 0.35 * sense, 0.4), (x + 0.35 * sense, 0.4), colour=INK)
    pen.line(parts, (0, -0.6), (0, 0.6), lw=3)
    pen.arrow(parts, (0, 0), (-0.7, 0), "Q_h", INK, at_head=True)
    pen.arrow(parts, (3.6, 0), (4.6, 0), "Q", at_head=True)
    pen.arrow(parts, (7.2, 0), (6.2, 0), "Q", at_head=True)
    pen.line(parts, (5.4, -1.2), (5.4, 0.8), colour=RED, ls="--")
    pen.label(parts, (5.4, 1.2), "slip surface", RED)
    pen.label(parts, (1.8, 1.2), "bond q, in front")
    pen.label(parts, (9.6, 1.2), "bond q, behind")
    pen.dimension(parts, (3.6, -0.9), (0, -0.9), "s")
    pen.dimension(parts, (12, -0.9), (7.2, -0.9), "L_n − s")
    for name, values in limits.items():
        graph.plot(s, values, label=name, lw=1.3)
    least = np.min(list(limits.values()), axis=0)
    graph.fill_between(s, least, color=GREEN, alpha=0.2, lw=0, label="the least: capacity Q")
    graph.set(xlabel="distance s from the head (m)", ylabel="force in one nail (kN)")
    graph.set(xlim=(s[0], s[-1]), ylim=(0, 1.7 * least.max()))
    graph.legend(loc="lower center", bbox_to_anchor=(0.5, 1), ncols=2)
    return fig


def bar_on_circle() -> Figure:
    """Draw a bar's lever arm about the centre of a circle, and the slice that it loads."""
    fig, (whole, free) = canvas(2, height=3.3, width_ratios=(1.4, 1))
    centre, radius, alpha, dip = np.array([2.0, 12.0]), float(np.hypot(2, 12)), 35, 15
    bar = pen.direction(-dip)
    _ground(whole, [(-4, 0), (0, 0), (12, 8), (17, 8)], (-4, 17), (-1.5, 13.5))
    pen.line(whole, *(centre + radius * pen.direction(a) for a in np.linspace(-99.5, -19.2)))
    crossing = centre + radius * pen.direction(alpha - 90)
    foot = crossing + np.dot(centre - crossing, bar) * bar
    _centre(whole, (2, 12))
    pen.line(whole, crossing, centre, foot, crossing, ls="--", lw=0.8)
    pen.arrow(whole, crossing, crossing + 4.5 * bar, "P", GREEN, at_head=True)
    tangent = crossing + 4.5 * pen.direction(alpha)
    pen.line(whole, crossing, tangent, colour=GREY, ls=":")
    pen.angle(whole, crossing, 2, -dip, alpha, "θ")
    pen.angle(whole, centre, 2, -90 - dip, alpha - 90, "θ")
    pen.label(whole, (5.9, 7.9), "R")
    pen.label(whole, (0.5, 8.3), "R cos θ", ha="right")

    up, normal = pen.direction(alpha), pen.direction(alpha + 90)
    rise = up[1] / up[0]
    pen.bare(free, (-3.2, 4), (-2.8, 6.2))
    pen.area(free, [(-1, -rise), (1, rise), (1, 4.6), (-1, 3.4)], pen.SOIL)
    pen.arrow(free, (0, 2.8), (0, 1.1), "W", INK)
    pen.arrow(free, -2 * normal, (0, 0), "N")
    pen.arrow(free, -1.9 * up - 0.25 * normal, -0.3 * up - 0.25 * normal, "S")
    pen.arrow(free, (0, 0), 3.2 * bar, "P", GREEN, at_head=True)
    pen.line(free, (0, 0), (2.8, 0), colour=GREY, ls=":", lw=0.8)
    pen.angle(free, (0, 0), 2.2, -dip, 0, "i")
    pen.angle(free, (0, 0), 1.1, 0, alpha, "α")
    for side in (-1, 1):
        pen.arrow(free, (2.2 * side, 2), (side, 2), "thrust", GREY)
    pen.dimension(free, (-1, 5.1), (1, 5.1), "b")
    return fig


def wall(section: slope.Section, alpha: float) -> Figure:
    """Draw the Amherst wall, with a plane through its toe."""
    fig, ax = canvas(height=2.9)
    _section(ax, section, (-4, 10), (-0.8, 7.9))
    pen.line(ax, (0, 0), (6 / np.tan(np.radians(alpha)), 6), colour=RED, lw=1.6)
    pen.line(ax, (0, 0), (2.2, 0), colour=GREY, ls=":", lw=0.8)
    pen.angle(ax, (0, 0), 1.2, 0, alpha, f"α = {alpha:g}°")
    pen.arrow(ax, (0.3, 7.1), (0.3, 6), "facing, 14.6 kN/m", INK)
    pen.dimension(ax, (-2.8, 0), (-2.8, 6), "6 m")
    for bar in section.reinforcement:
        pen.label(ax, (-0.15, bar.head[1]), f"y = {bar.head[1]:g} m", ha="right")
    pen.label(ax, (4.9, 2.5), "nails 4.9 m long,\ni = 20°", GREEN, ha="left")
    return fig


def sliced(
    section: slope.Section,
    circle: slope.Circle,
    edges: Array,
    berm: Line,
    fill: tuple[Array, Array, Array],
) -> Figure:
    """Draw the circle of the hand calculation, with its five slices, the berm and the nails.

    `fill` is the part of the berm above the circle: x, its underside and its thickness.
    """
    fig, ax = canvas(height=3.3)
    _section(ax, section, (-6, 22), (-2.4, 13.3))
    pen.area(ax, berm, pen.SOIL, ORANGE, ls="--")
    along, floor, depth = fill
    ax.fill_between(along, floor, floor + depth, color=SOILS[1], lw=0)
    centroid = np.average([along, floor + depth / 2], axis=1, weights=depth)
    ax.plot(*centroid, "+", color=INK, ms=7)
    pen.line(ax, centroid, (-1.6, 3.6), colour=GREY, lw=0.8)
    pen.label(ax, (-2.4, 4.2), "centroid")
    pen.dimension(ax, (0, -0.7), (-2.8, -0.7), "Δb")

    def arc(x: Array) -> Array:
        return np.asarray(circle.yc - np.sqrt(circle.r**2 - (x - circle.xc) ** 2))

    for start, end, dashes in ((edges[0], edges[-1], "--"), (-2.8, edges[0], ":")):
        x = np.linspace(start, end)
        ax.plot(x, arc(x), color=GREY, ls=dashes, lw=1.6)
    xs, ys = np.transpose(section.ground)
    ax.vlines(edges, arc(edges), np.interp(edges, xs, ys), color=INK, lw=0.7)
    # Inside each slice, clear of the nails and the water table.
    for number, at in enumerate([(2.1, 0.4), (3.5, 0.5), (6.7, 1.9), (9.3, 3.3), (11.9, 6.6)], 1):
        pen.label(ax, at, str(number))
    _centre(ax, (circle.xc, circle.yc))
    pen.label(ax, (circle.xc + 0.5, circle.yc), f"({circle.xc:g}, {circle.yc:g})", ha="left")
    pen.label(ax, (1.9, 2.35), "berm")
    pen.label(ax, (13.7, 7.1), "old circle", GREY, ha="left")
    return fig


def remedies(before: slope.Analysis, after: Mapping[str, slope.Analysis]) -> Figure:
    """Draw each remedy's critical circle beside the one that the cutting had before."""
    fig, axes = canvas(2, rows=2, height=3.6)
    for ax, (name, result) in zip(axes.flat, after.items(), strict=True):
        _section(ax, result.section, (-9, 22), (-3.5, 9))
        _surface(ax, before, GREY, "--")
        _surface(ax, result)
        ax.set_title(f"{name}: F = {result.factor:.2f}")
    return fig


def nailed(before: slope.Analysis, after: slope.Analysis) -> Figure:
    """Draw the nailed cutting with its critical circle, and the circle that it had before."""
    fig, ax = canvas(height=2.6)
    _section(ax, after.section, (-9, 28), (-4, 9))
    _surface(ax, before, GREY, "--")
    _surface(ax, after)
    pen.label(ax, (-8.5, 7.5), "new critical circle", RED, ha="left")
    pen.label(ax, (-8.5, 6), "old circle (dashed)", GREY, ha="left")
    return fig
