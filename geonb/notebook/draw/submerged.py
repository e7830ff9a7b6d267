"""Figures for the submerged foundations chapter."""

from collections.abc import Mapping
from typing import Any

from numpy.typing import ArrayLike

from geonb._drawing import BLUE, GREEN, GREY, INK, WATER
from geonb.notebook._figures import canvas, plot
from geonb.notebook.draw import _pen as pen
from geonb.submerged import Forces


def _scene(ax: Any, hw: float, top: float) -> None:
    pen.box(ax, (-2.3, 2.3), (-2.4, 0), pen.SOIL)
    pen.box(ax, (-2.3, 2.3), (0, hw), WATER)
    pen.line(ax, (-2.3, 0), (2.3, 0))
    pen.water_level(ax, (-2.3, 2.3), hw)
    pen.footing(ax, 2, -1, 0.6, 0.4, top)


def two_footings() -> Any:
    fig, axes = canvas(2, height=3.7)
    for hw, ax in enumerate(axes, 1):
        pen.bare(ax, (-2.3, 2.3), (-1.8, 3.4))
        _scene(ax, hw, 2.4)
        pen.arrow(ax, (0, 3.0), (0, 2.4), "G_S + Q")
        pen.dimension(ax, (1, -1.2), (-1, -1.2), "B = 2 m")
        pen.dimension(ax, (-1.2, -1), (-1.2, 0), "D = 1 m")
        pen.dimension(ax, (1.15, -0.4), (1.15, -1), "H = 0.6 m")
        pen.dimension(ax, (0.9, hw), (0.9, 0), f"h_w = {hw} m")
        pen.label(ax, (-0.3, 0.4), "b = 0.4 m", ha="right")
        ax.set_title(f"Footing {hw}")
    return fig


def explorer(hw: float, f: Forces, depths: ArrayLike, ratios: Mapping[str, ArrayLike]) -> Any:
    """Draw the footing with its forces, beside R_d/E_d of each method against water depth."""
    fig, (scene, chart) = canvas(2, height=4.0, width_ratios=(1, 1.5))
    pen.bare(scene, (-2.3, 2.3), (-3.4, 5.6))
    _scene(scene, hw, 4.4)
    pen.box(scene, (-2.3, 2.3), (-3.4, -2.4), pen.SOIL)
    pen.arrow(scene, (0, 5.1), (0, 4.4), "G_S + Q")
    scale = 1 / 110
    pen.arrow(scene, (0.6, f.water * scale + 1e-3), (0.6, 0), colour=BLUE)
    pen.label(scene, (0.8, 0.55), f"G_w\n{f.water:.0f} kN", BLUE, "left")
    pen.arrow(scene, (-0.6, f.soil * scale - 0.4), (-0.6, -0.4), colour=GREEN)
    pen.label(scene, (-1.1, -0.5), f"G_T\n{f.soil:.0f} kN", GREEN, "right")
    pen.pressure(scene, (-1, 1), -1, -f.uplift * scale, f"U_w = {f.uplift:.0f} kN", BLUE)
    plot(
        depths, ratios, xlabel="water depth h_w (m)", ylabel="R_d / E_d", ax=chart, ylim=(0.7, 1.6)
    )
    chart.axhspan(0, 1, color=GREY, alpha=0.15, lw=0)
    chart.text(0.08, 0.73, "fails", color=INK)
    chart.axvline(hw, color=INK, lw=1, ls="-")
    chart.legend(ncols=2, loc="upper center", columnspacing=0.8)
    return fig
