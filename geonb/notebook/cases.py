"""The published slopes of the chapters, as sections."""

import itertools
from typing import Any

import numpy as np

from geonb import slope
from geonb.notebook._compare import published


def benchmark(name: str) -> tuple[slope.Section, Any]:
    """Return a published benchmark's section, and its slip surface if it prescribes one."""
    case = published("slopes")[name]
    layers = [slope.Layer(**layer) for layer in case["layers"]]
    section = slope.Section(
        layers=layers, **{k: case[k] for k in ("ground", "base", "water", "gamma_w")}
    )
    given = case["surface"] or {}
    if "circle" in given:
        return section, slope.Circle(*given["circle"])
    return section, slope.Polyline(given["polyline"]) if given else None


def brindisi(run: int, *, sea: float | None = None, **changes: Any) -> tuple[slope.Section, Any]:
    """Return annex 8.1, 8.2 or 8.3 (run 0, 1 or 2) of the Brindisi report, in m and kPa, y up.

    The strengths are the report's design values, and its loads are kept as printed. `sea` is a
    level of water, which the report does not have. `changes` replace arguments of the section.
    """
    report = published("brindisi")
    printed = report["runs"][run]
    x = np.array(printed["x"]) / 100

    def line(depths: Any) -> Any:
        return np.column_stack([x, -np.array(depths) / 100])

    layers = []
    for soil, top in zip(report["soils"], [None, *map(line, printed["Zs"][:3])], strict=True):
        phi = np.degrees(np.arctan(np.tan(np.radians(soil["phi"])) / printed["gamma_M"]))
        layers.append(
            slope.Layer(**soil | {"phi": phi, "c": soil["c"] / printed["gamma_M"]}, top=top)
        )
    loads, start = [], 0
    for q, group in itertools.groupby(printed["q"]):
        end = start + len(list(group))
        if q:
            loads.append(slope.Surcharge(x0=x[start], x1=x[end], q=100 * q))
        start = end
    water = None if sea is None else [(x[0], sea), (x[-1], sea)]
    parts = {"ground": line(printed["za"]), "layers": layers, "surcharges": loads, "water": water}
    return slope.Section(**parts | changes), slope.Polyline(line(printed["zb"]))
