"""A slope's working: every printed line, row and sum must follow from what is printed."""

import json
import math
import warnings
from dataclasses import replace
from pathlib import Path

import numpy as np
import printed
import pytest
import tomlkit
from lxml import html
from pytest import approx

from geonb import ValidityWarning, report
from geonb.report import _render, _working
from geonb.report._words import Words
from geonb.slope._solve import METHODS

GROUND = [[0, 0], [15, 0], [31, 8], [55, 8]]
CUT = {
    "version": 1, "kind": "slope", "code": "ec7-da3", "method": "bishop", "slices": 8,
    "section": {"ground": GROUND},
    "layers": [
        {"gamma": 19, "gamma_sat": 21, "c": 5, "phi": 30},
        {"gamma": 18, "gamma_sat": 20, "c": 12, "phi": 25, "top": [[0, 2], [55, 3]]},
    ],
    "surface": {"circle": [20, 14, 17]},
}  # fmt: skip
QUAY = [[0, 0], [15, 0], [15, 2], [20, 3], [20, 5], [31, 8], [55, 8]]
FEATURES = {
    "dry": {},
    "water": {"section": {"ground": GROUND, "water": [[0, -1], [15, -1], [55, 7]]}},
    "ru": {"section": {"ground": GROUND, "ru": 0.2}, "code": "ec7-da2"},
    "composite": {"section": {"ground": GROUND, "base": -1.5}},
    "pond": {"section": {"ground": QUAY, "water": [[0, 4], [55, 4]]}},
    "drowned crack": {
        "section": {"ground": GROUND, "water": [[0, 10], [55, 10]]},
        "crack": {"depth": 1.5, "filled": 0.5},
    },
    "crack": {"crack": {"depth": 3, "filled": 1}},
    "loads": {
        "surcharges": [{"x0": 5, "x1": 42, "q": 20}, {"x0": 5, "x1": 33, "q": 8, "kind": "G2"}],
        "line_loads": [{"x": 33, "P": 40, "H": -15}, {"x": 31, "P": 25, "kind": "G1"}],
    },
    "quake": {"seismic": {"kh": 0.1}, "section": {"ground": GROUND, "water": [[0, 0], [55, 0]]}},
    "site": {"seismic": {"ag": 0.2, "ground": "C", "work": "cut"}},
    "clay": {"layers": [{"gamma": 19, "c": 45, "phi": 0}]},
    "sand": {"layers": [{"gamma": 19, "c": 0, "phi": 35}]},
}
POLYLINE = {"polyline": [[13, 0], [19, -2], [29, 1], [37, 8]]}


def checked(**changes):
    data = {key: value for key, value in (CUT | changes).items() if value is not None}
    with warnings.catch_warnings(action="ignore", category=ValidityWarning):
        return report.check(report.loads(tomlkit.dumps(data)))


def mirrored(data):
    """The same case with x turned round, so that it slides the other way."""
    if isinstance(data, list):
        return [mirrored(item) for item in data]
    if not isinstance(data, dict):
        return data
    turned = {key: mirrored(value) for key, value in data.items()}
    for key in data.keys() & {"ground", "water", "top", "polyline"}:
        if isinstance(data[key], list):
            turned[key] = [[-x, y] for x, y in data[key]]
    for key in data.keys() & {"x", "x0", "x1", "H"}:
        turned[key] = -data[key]
    if "circle" in data:
        turned["circle"] = [-data["circle"][0], *data["circle"][1:]]
    return turned


def columns(blocks):
    """The slices' printed columns by symbol. Each must add up to its printed total."""
    found = {}
    for rows in (b.content for b in blocks if b.kind == "table" and b.content[0][0] == "n"):
        summed = rows[-1][0] == "Σ"
        for header, *cells in list(zip(*rows, strict=True))[1:]:
            total = cells.pop() if summed else ""
            values = np.array([float(c.replace(",", ".").replace("–", "nan")) for c in cells])
            if total:
                step = 10.0 ** -len(total.replace(",", ".").partition(".")[2])
                assert (
                    abs(values.sum() - float(total.replace(",", ".")))
                    <= step * (len(cells) + 1) / 2
                )
            found[header.split()[0]] = values
    return found


def follow(outcome, lang="en"):
    """Work a check again from its printed lines and tables, and return the lines' results."""
    blocks = list(_working.blocks(outcome, Words(lang)))
    page = _render.page(blocks, lang)
    assert len(printed.worked_lines(page)) > 8
    said = {
        line.symbol: line.result for line in printed.lines(page) if line.sides[-1].endswith("}")
    }
    t, method = columns(blocks), outcome.result.analysis.method
    if not outcome.result.factor:
        return said
    alpha, friction, H = np.radians(t["α"]), np.tan(np.radians(t["φ"])), t.get("H", 0)
    sin, cos, F = np.sin(alpha), np.cos(alpha), said.get("F_0", said["F"])
    close = {"abs": 1e-3 * abs(t["N"]).max(), "rel": 1e-3}
    assert t["T"] == approx(
        t["c"] * t["b"] / cos + (t["N"] - t["u"] * t["b"] / cos) * friction, **close
    )
    if method == "ordinary":
        assert t["N"] == approx(t["V"] * cos - (H + t.get("ΔU", 0)) * sin, **close)
    else:  # each slice is in vertical equilibrium
        assert t["N"] * cos + t["T"] / F * sin == approx(t["V"] + t.get("ΔX", 0), **close)
    if "E_j" in t:  # and in horizontal equilibrium
        step = np.diff(t["E_j"], prepend=0) + t.get("ΔU", 0)
        assert step == approx(t["T"] / F * cos - t["N"] * sin - H, **close)
        assert t["ΔX"].cumsum() == approx(said["λ"] * t.get("f_j", 1) * t["E_j"], **close)
    if "M_R" in t:
        close["abs"] *= abs(t["v"]).max()
        turning = (
            t["V"] * t["d"] + H * t["v"] - t.get("M_H", 0) - t["N"] * (t["d"] * cos - t["v"] * sin)
        )
        assert t["M_D"] == approx(turning, **close)
        assert t["M_R"] == approx(t["T"] * (t["d"] * sin + t["v"] * cos), **close)
        assert t["M_R"].sum() / t["M_D"].sum() == approx(F, rel=1e-3)
    if "R_x" in t and "F_x" not in said:
        assert t["R_x"].sum() / t["D_x"].sum() == approx(F, rel=1e-3)
    assert said["F"] == approx(outcome.result.factor, rel=1e-4)
    return said


def by_every_method(features, feature):
    """Yield each method's index, a turn that varies with the feature too, and the case."""
    for i, method in enumerate(METHODS):
        data = CUT | features[feature] | {"method": method}
        turn = i + list(features).index(feature)
        if i > 1 and turn % 3 == 0:
            data["surface"] = POLYLINE
        yield i, turn, data


@pytest.mark.parametrize("feature", FEATURES)
def test_every_method_follows_from_what_is_printed(feature):
    for _, turn, data in by_every_method(FEATURES, feature):
        outcome = checked(**(mirrored(data) if turn % 2 else data)).outcomes[-1]
        if turn % 5 < 2:
            follow(outcome, "it" if turn % 5 else "en")
        else:  # reading a page is slow, and a line that misses its result warns anyway
            t = columns(list(_working.blocks(outcome, Words("en"))))
            assert t["T"].sum() == approx(outcome.result.available, rel=1e-3)


def test_a_plane_in_dry_sand_gives_the_ratio_of_two_tangents():
    plane = {"polyline": [[15, 0], [39, 8]]}
    for method in ("janbu", "spencer"):
        found = checked(**FEATURES["sand"], surface=plane, method=method, code="ntc2018")
        said = follow(found.outcomes[0])
        assert said["ΣW"] == approx(19 * 8 * 8 / 2)
        assert said["F"] == approx(math.tan(math.radians(35)) / 1.25 * 3, rel=1e-4)


def test_the_water_in_a_crack_is_worked():
    said = follow(checked(**FEATURES["crack"]).outcomes[0])
    assert said["U_1"] == approx(9.81 * 3**2 / 2, rel=1e-4)


def test_a_mass_without_strength_has_no_resistance():
    said = follow(checked(layers=[{"gamma": 19, "c": 0, "phi": 0}]).outcomes[0])
    assert said["F"] == said["R_d"] == 0 < said["E_d"]


def test_a_search_for_a_vanishing_skin_is_worked_in_per_cent():
    found = checked(**FEATURES["sand"], surface=None, code="ntc2018")
    assert found.outcomes[0].unit == "%"
    assert follow(found.outcomes[0])["F"] == approx(math.tan(math.radians(35)) / 1.25 * 2, rel=5e-3)


def test_a_circle_that_no_lambda_balances_says_so():
    """Problem 68 of Slide2: clay under a pond, with a steep head."""
    known = json.loads((Path(__file__).parent / "data/slide2.json").read_text("utf-8"))
    problem = known["cases"]["vp68_ponded"]
    parts = {key: problem[key] for key in ("section", "layers", "surface")}
    found = checked(**parts, method="spencer", slices=50)
    said = follow(found.outcomes[0])
    assert said["F_x"] == approx(said["F"], rel=0.02)


def test_a_factor_on_the_unit_weight_is_worked():
    """Lighter soil is the worse where water buoys it up, and has no cohesion."""
    soil = [{"gamma": 19, "gamma_sat": 20, "c": 0, "phi": 35}]
    own = [{"set": "M2", "gamma": 1.2}]
    said = follow(checked(**FEATURES["water"], layers=soil, factors=own).outcomes[0])
    assert said["γ_sat,d"] == approx(20 / 1.2, rel=1e-4)


def test_the_whole_report_holds_in_both_languages():
    found = checked(**FEATURES["loads"], **FEATURES["site"], method="morgenstern_price")
    pages = [replace(found, lang=lang).html() for lang in ("en", "it")]
    assert len({len(printed.worked_lines(page)) for page in pages}) == 1
    assert "Tabella dei conci" in html.fromstring(pages[1]).text_content()
