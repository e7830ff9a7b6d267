"""Published slopes. `independent` and `xslope` are two other programs' results at 50 slices."""

import warnings

import numpy as np
import pytest
from pytest import approx

from geonb import ValidityWarning, slope
from geonb.notebook import published
from geonb.notebook.cases import benchmark

CASES = published("slopes")
RUNS = [(name, m) for name, case in CASES.items() for m in case["independent"] | case["published"]]


@pytest.mark.parametrize(("name", "method"), RUNS)
def test_benchmark(name, method):
    case, (section, surface) = CASES[name], benchmark(name)
    other = (case["xslope"] | case["independent"])[method]
    if surface:
        ours = slope.analyse(section, surface, method=method).factor
        assert ours == approx(other, abs=0.003)
    else:
        with warnings.catch_warnings(action="ignore", category=ValidityWarning):
            found = slope.search(section, method=method)
        ours = found.factor
        assert ours <= 1.002 * other
        if ours < 0.998 * other:
            # On sand over clay these two methods have a lower, deep minimum: confirm it.
            assert (name, method) in (("infinite_slope", "ordinary"), ("infinite_slope", "janbu"))
            assert ours == approx(sand_on_clay(section, found.surface, method), rel=0.002)
    # Greco's published figure is for a polyline, and has the next test.
    if method in case["published"] and name != "greco_4":
        assert ours == approx(case["published"][method], rel=0.015)


def sand_on_clay(section, circle, method):
    """The textbook sums over 20 000 slices."""
    sand, clay = section.layers
    x = np.linspace(*circle.ends, 40_001)[1::2]
    alpha = np.arcsin((x - circle.xc) / circle.r)
    y, top = circle.yc - circle.r * np.cos(alpha), np.interp(x, *np.transpose(section.ground))
    W = sand.gamma * (top - np.maximum(y, 4.572)) + clay.gamma * np.maximum(4.572 - y, 0)
    c, tan = clay.c * (y < 4.572), np.tan(np.radians(sand.phi)) * (y >= 4.572)
    F = (c / np.cos(alpha) + W * np.cos(alpha) * tan).sum() / (W * np.sin(alpha)).sum()
    for _ in range(40 * (method == "janbu")):
        F = ((c + W * tan) / np.cos(alpha) ** 2 / (1 + np.tan(alpha) * tan / F)).sum() / (
            W @ np.tan(alpha)
        )
    return F


def test_the_non_circular_minimum():
    found = slope.search(benchmark("greco_4")[0], method="spencer", shape="polyline")
    assert 1.39 <= found.factor <= 1.41
    assert np.all(np.diff(found.slices.alpha) > -1e-3) and found.m_alpha > 0.2


def test_the_shallow_minimum_is_found_and_named():
    with pytest.warns(ValidityWarning, match="boundary of the search: it is a shallow"):
        found = slope.search(benchmark("infinite_slope")[0], method="bishop")
    assert found.factor == approx(np.tan(np.pi / 6) / 0.5, rel=0.001) and found.warnings


@pytest.mark.filterwarnings("ignore:m_alpha")  # the third surface is too steep at its toe
@pytest.mark.parametrize("run", published("brindisi")["runs"], ids=lambda run: run["name"])
def test_brindisi_from_its_printed_slices(run):
    W, beta = np.array(run["W"]), np.array(run["beta"])
    c = run["cL"] * np.cos(np.radians(beta)) / run["dx"]
    found = slope.janbu(width=run["dx"], alpha=beta, V=W, H=0.0168 * W, c=c, phi=run["phi"])
    assert found.factor == approx(float(run["F"]), abs=0.002)
    assert found.resisting == approx(run["Rd"], abs=0.05)
    assert found.driving == approx(run["Ed"], abs=0.05)
