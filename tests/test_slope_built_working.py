"""The report of a slope with zones, reinforcement, a drawdown and risks follows from its print."""

import math
import warnings
from dataclasses import replace

import numpy as np
import printed
import pytest
import tomlkit
from lxml import html
from pytest import approx
from scipy import stats
from test_slope_working import CUT, GROUND, by_every_method, checked, columns, follow, mirrored

from geonb import ValidityWarning, report, seismic, slope
from geonb._drawing import BLUE, GREEN, INK
from geonb.report import _ground, _render, _working
from geonb.report._words import Words

SOIL = {"gamma": 19, "gamma_sat": 21, "c": 5, "phi": 30}
LOWER = {"gamma": 18, "top": [[0, 2], [55, 3]]}
WET = {"ground": GROUND, "water": [[0, -1], [15, -1], [55, 7]]}
FULL = {"ground": GROUND, "water": [[0, 7], [55, 7]]}
ROCK = {"sigma_ci": 3000, "mi": 8, "GSI": 20, "D": 0}
NAILS = {
    "head": [17, 1], "rows": 3, "row_spacing": 2.5, "length": 15, "inclination": 10,
    "spacing": 2, "diameter": 0.1, "bond_stress": 100, "bar": 200, "plate": 30,
}  # fmt: skip
ANCHOR = {
    "head": [21, 3], "free_length": 12, "bonded_length": 8, "inclination": 15, "spacing": 3,
    "tendon": 500, "prestress": 150, "diameter": 0.15, "bond_stress": 150,
}  # fmt: skip
SHEETS = {"head": [19, 2], "rows": 2, "row_spacing": 4, "length": 14, "strength": 30}
TIE = {"head": [6, -1.5], "tail": [40, -1.5], "force": 20}
GRID = [[x, y, 9 * (x / 10 - y)] for x in (0, 20, 35, 55) for y in (-8, 1, 9)]
SLOW = SOIL | {"undrained": {"c_R": 15, "phi_R": 17}}
FEATURES = {
    "zones": {
        "section": {**WET, "base_line": [[0, -4], [20, -2.5], [55, -1]]},
        "zones": [SOIL | {"c_per_m": 2, "polygon": [[22, -1], [40, -1], [40, 1.5], [22, 1.5]]}],
        "seismic": {"kh": 0.08},
    },
    "graded": {"layers": [SOIL, LOWER | {"c": 30, "phi": 0, "c_per_m": -2, "y_ref": 1}]},
    "curved": {
        "section": WET,
        "layers": [{"gamma": 20, "power": {"a": 2, "b": 0.8}}, LOWER | {"hoek_brown": ROCK}],
    },
    "own water": {
        "section": {"ground": GROUND, "water": [[0, 4], [55, 4]]},
        "layers": [SOIL | {"ru": 0.2}, SOIL | LOWER | {"water": [[0, 4], [55, 6]]}],
    },
    "phreatic": {"section": {**WET, "water_kind": "phreatic"}},
    "grid": {"layers": [{"gamma": 19, "c": 9, "phi": 30}], "pore_grid": {"points": GRID}},
    "nails and anchors": {"nails": [NAILS], "anchors": [ANCHOR], "code": "ec7-da2"},
    "sheets and ties": {
        "geosynthetics": [SHEETS | {"interaction": 0.7, "flexible": True}],
        "reinforcement": [TIE, TIE | {"bond_length": 9, "head_force": 5, "passive": False}],
    },
    "piles": {
        "piles": [{"head": [23, 4], "length": 12, "spacing": 3, "shear": 900, "diameter": 0.6}]
    },
    "drawdown": {"section": FULL, "layers": [SLOW, SOIL | LOWER], "drawdown": {"level": 1}},
    "drawdown of all kinds": {
        "section": FULL,
        "layers": [
            {"gamma": 20, "power": {"a": 2, "b": 0.8}, "undrained": {"d": 20, "psi": 15}},
            SLOW | LOWER | {"c_per_m": 1, "ru": 0.3},
        ],
        "drawdown": {"level": 1},
        "nails": [NAILS],
    },
}
# What each feature must print, whatever the method.
SYMBOLS = {
    "zones": {"k_c,d", "z"}, "graded": {"z", "c_0"}, "curved": {"σ′_n", "σ′_3", "b_p"},
    "own water": {"r_u", "h_w"}, "phreatic": {"θ"}, "grid": {"w_3"},
    "nails and anchors": {"κ", "q_b", "T_0", "R_t", "R_h", "V_r", "ΣX_a", "ΣX_p"},
    "sheets and ties": {"f_d", "τ_t", "ΣX_a"}, "piles": {"J_4", "p", "p_h"},
    "drawdown": {"K_1", "τ_ff", "τ_d", "F_3"}, "drawdown of all kinds": {"τ_ff", "T_r"},
}  # fmt: skip


def turned(data):
    if isinstance(data, list):
        return [turned(item) for item in data]
    if not isinstance(data, dict):
        return data
    found = {key: turned(value) for key, value in data.items()}
    for key in data.keys() & {"polygon", "base_line", "points"}:
        found[key] = [[-x, *rest] for x, *rest in data[key]]
    for key in data.keys() & {"head", "tail"}:
        found[key] = [-data[key][0], data[key][1]]
    return found


def page_of(outcome, lang="en"):
    return _render.page(list(_working.blocks(outcome, Words(lang))), lang)


def results(outcome):
    """Each printed symbol's values, in order. Every worked line must hold."""
    page, found = page_of(outcome), {}
    assert printed.worked_lines(page)
    for line in printed.lines(page):
        if line.sides[-1].endswith("}"):
            found.setdefault(line.symbol, []).append(line.result)
    return found


@pytest.mark.parametrize("feature", FEATURES)
def test_every_method_follows_from_what_is_printed(feature):
    for i, turn, data in by_every_method(FEATURES, feature):
        outcomes = checked(**(turned(mirrored(data)) if turn % 2 else data)).outcomes
        outcome = [each for each in outcomes if each.kind == "stability"][-1]
        if turn % 6 == 1:
            assert SYMBOLS[feature] <= follow(outcome, "it" if i % 2 else "en").keys()
        else:  # reading a page is slow, and a line that misses its result warns anyway
            t = columns(list(_working.blocks(outcome, Words("en"))))
            assert t["T"].sum() == approx(outcome.result.available, rel=1e-3)


def test_an_anchors_own_check_follows_from_what_is_printed():
    outcome = checked(**CUT | FEATURES["nails and anchors"]).outcomes[-1]
    assert results(outcome)["R_d"][0] == approx(math.pi * 0.15 * 8 * 150 / 2.16, rel=1e-4)


def test_a_nail_on_a_plane_gives_the_wedge_of_hand_calculation():
    nail = NAILS | {"head": [23, 4], "rows": 1, "inclination": 0, "length": 10}
    del nail["row_spacing"]
    plane = {"polyline": [[15, 0], [39, 8]]}
    found = checked(layers=[SOIL], nails=[nail], surface=plane, method="janbu", code="ntc2018")
    said = results(found.outcomes[0])
    bond = math.pi * 0.1 * 100 / 2.16 / 2
    assert said["L_t"] == approx([6])
    assert said["R_t"] == approx([6 * bond], rel=1e-4)
    T = 30 / 1.15 / 2 + 4 * bond
    assert said["T_r"] == approx([T], rel=1e-4)
    F, alpha, tan = said["F"][-1], math.atan(1 / 3), math.tan(math.radians(30)) / 1.25
    W, P, sin, cos = 19 * 32, T / F, math.sin(alpha), math.cos(alpha)
    assert (4 * 8 / sin + (W * cos + P * sin) * tan) / (W * sin - P * cos) == approx(F, rel=1e-3)


def test_a_pile_that_alone_holds_a_liquid_gives_the_ratio_of_two_moments():
    pile = {"head": [23, 4], "length": 12, "spacing": 1, "shear": 130}
    found = checked(layers=[{"gamma": 19, "c": 0, "phi": 0}], piles=[pile])
    said = results(found.outcomes[0])
    assert said["ΣM_p"] == approx([100 * math.sqrt(17**2 - 3**2)], rel=0.01)
    assert said["F"][-1] == approx(said["ΣM_p"][0] / said["ΣM_0"][0], rel=1e-4)


def test_each_factor_says_whose_it_is():
    def notes(**changes):
        page = page_of(checked(nails=[NAILS], anchors=[ANCHOR], **changes).outcomes[0])
        text = html.fromstring(page).text_content()
        return [text.count(w) for w in ("geonb's default", "the code's ξ", "designer's value")]

    assert notes(code="ntc2018") == [3, 1, 0]
    assert notes(code="ec7-da3") == [4, 0, 0]
    assert notes(code="ntc2018", factors=[{"set": "nails", "bond": 2.5}]) == [2, 1, 1]


def test_the_pore_pressure_of_still_water_is_found_from_its_flow():
    heads = [{"level": 3, "side": "right"}, {"level": 3, "x": [0, 21]}]
    section = {"ground": GROUND, "base": -6}
    found = checked(section=section, layers=[SOIL | {"k": 1e-6}], seepage={"heads": heads})
    assert follow(found.outcomes[0])["h_t"] == approx(3, abs=1e-3)
    assert found.as_dict()["checks"][0]["exit_gradient"] is None
    ground = _ground.of_slope(found._job, found._verdict, Words("en"))
    assert any("No water flows in or out" in b.content for b in ground if b.kind == "text")


def test_the_constants_of_a_rock_mass_are_worked():
    mass = ROCK | {"GSI": 25, "D": 0.7}
    page = page_of(checked(layers=[{"gamma": 25, "hoek_brown": mass}]).outcomes[0])
    worked = {line.symbol: line.result for line in printed.worked_lines(page)}
    expected = [8 * math.exp(-75 / 18.2), math.exp(-75 / 6.9), 0.53127]
    assert [worked[name] for name in ("m_b", "s", "a")] == approx(expected, rel=1e-4)


def test_a_slice_with_no_stress_ratio_follows_the_rule_in_the_note():
    soil = SOIL | {"c": 25, "undrained": {"d": 15, "psi": 18}}
    outcome = checked(**FEATURES["drawdown"] | {"layers": [soil]}).outcomes[-1]
    blocks = list(_working.blocks(outcome, Words("en")))
    assert any("min(τ_1, τ_f)/γ_cu" in b.content for b in blocks if b.kind == "text")
    t = columns(blocks)
    dashed = np.isnan(t["K_1"])
    assert dashed.any()
    tan = np.tan(np.radians([18, 30]))
    lesser = np.minimum(15 + t["σ′_fc"] * tan[0], 25 + t["σ′_fc"] * tan[1])
    assert t["τ_ff"][dashed] == approx(lesser[dashed] / 1.4, abs=0.01)


def test_the_table_of_a_drawdown_follows_from_its_own_columns():
    outcome = checked(**FEATURES["drawdown"], code="none", required=1.2).outcomes[-1]
    t, said = columns(list(_working.blocks(outcome, Words("en")))), results(outcome)
    sigma, slow = t["σ′_fc"], np.isfinite(t["K_1"])
    assert slow.any()
    isotropic = said["d"][0] + sigma * math.tan(math.radians(said["ψ"][0]))
    drained = 5 + sigma * math.tan(math.radians(30))
    share = (t["K_1"] - 1) / (t["K_f"] - 1)
    assert t["τ_ff"][slow] == approx((isotropic + share * (drained - isotropic))[slow], rel=2e-3)
    assert t["τ_fc"] == approx(drained / said["F_1"][0], abs=0.02)


def test_the_displacement_and_the_probability_are_worked(tmp_path):
    seismic.Record(acceleration=[0.6] * 200, dt=0.002).to_csv(tmp_path / "pulse.csv")
    risks = {
        "nails": [NAILS],
        "displacement": {"record": "pulse.csv", "limit": 0.1},
        "probability": {"limit": 0.05, "samples": 80},
        "random": [{"key": "layers[2].phi", "cov": 0.5, "mean": 15}],
    }
    (tmp_path / "case.toml").write_text(tomlkit.dumps(CUT | risks))
    with warnings.catch_warnings(action="ignore", category=ValidityWarning):
        found = report.check(report.load(tmp_path / "case.toml"))
    slip, chance = (results(o) for o in found.outcomes[-2:])
    assert slip["F"][-1] == approx(1, abs=1e-3)
    ky = slip["k_y"][0]  # a rectangular pulse has a closed form
    level = 9.81 * 0.6 * (0.6 - ky) * 0.4**2 / (2 * ky)
    assert slip["s"][-1] == approx(slip["C_s"][-1] * level, rel=0.02)
    failures, high = chance["n_f"][0], chance["p_sup"][0]
    assert stats.binom.cdf(failures, 80, high) == approx(0.025, rel=1e-2)
    text = html.fromstring(replace(found, lang="it").html()).text_content()
    assert "Accelerazione critica" in text
    assert "Simulazione Monte Carlo" in text


def test_the_ground_has_the_zones_and_no_friction_angle_for_a_curved_envelope():
    page = html.fromstring(checked(**FEATURES["zones"] | FEATURES["curved"]).html())
    text = page.text_content()
    assert "Zone Z1: c changes by" in text
    assert "a = 2, b = 0.8" in text
    layers = next(
        table for table in page.iter("table") if "Level of its top" in table.text_content()
    )
    assert "φ" not in layers.text_content()


def test_a_layer_s_top_does_not_stand_under_another_layer_s_heading():
    text = html.fromstring(checked(layers=[SLOW, SOIL | LOWER]).html()).text_content()
    assert text.index("2. Top of the layer") < text.index("Layers (1) – Undrained envelope")


def test_the_drawing_shows_the_bond_the_crossing_and_only_buried_zones():
    anchor = slope.Reinforcement(head=(21, 3), tail=(41, 3), force=50, free_length=15)
    tall = slope.Zone(polygon=[(20, -1), (26, -1), (26, 30), (20, 30)], **SOIL)
    section = slope.Section(
        ground=GROUND, layers=[slope.Layer(**SOIL)], zones=[tall], reinforcement=[anchor],
        water=[(0, 2), (55, 2)], water_after=[(-20, 1), (90, 1)],
    )  # fmt: skip
    shapes = slope.analyse(section, slope.Circle(20, 14, 17), method="bishop").plot().shapes
    every = np.vstack([points for points, *_ in shapes])
    assert (every[:, 1].max(), every[:, 0].max()) == approx((8, 55))
    free, bonded = (points for points, stroke, *_ in shapes if stroke == GREEN)
    assert (free[:, 0].tolist(), bonded[:, 0].tolist()) == ([21, 36], [36, 41])
    (dot,) = (points for points, _, fill, _ in shapes if fill == INK)
    assert dot.mean(axis=0) == approx([20 + math.sqrt(17**2 - 11**2), 3], abs=0.02)
    assert {round(points[0, 1], 6) for points, stroke, *_ in shapes if stroke == BLUE} == {1, 2}


def test_a_tie_nearly_normal_to_the_base_prints_its_fading():
    dip = math.radians(88) - math.atan(1 / 3)
    tie = {"head": [23, 4], "tail": [23 + 6 * math.cos(dip), 4 - 6 * math.sin(dip)], "force": 50}
    plane = {"polyline": [[15, 0], [39, 8]]}
    clay = SOIL | {"c": 30, "phi": 0}  # which does not dilate
    found = checked(layers=[clay], reinforcement=[tie], surface=plane, method="janbu")
    share = math.sin(math.radians(2)) / math.sin(math.radians(5))
    assert results(found.outcomes[0])["T_r"] == approx([50 / 1.25 * share], rel=1e-3)


@pytest.mark.parametrize(
    ("soil", "dip", "surface", "symbol"),
    [
        (SOIL, 83, [[15, 0], [39, 8]], "ψ"),
        (SOIL | {"c": 30, "phi": 0}, 68, [[15, 0], [23, 0], [39, 8]], "δ_r"),
    ],
    ids=["dilation", "chord"],
)
def test_the_angle_of_the_fade_is_worked(soil, dip, surface, symbol):
    tail = [26 + 9 * math.cos(math.radians(dip)), 5.5 - 9 * math.sin(math.radians(dip))]
    tie = {"head": [26, 5.5], "tail": tail, "force": 50}
    found = checked(
        layers=[soil], reinforcement=[tie], surface={"polyline": surface}, method="janbu"
    )
    shown = results(found.outcomes[0])
    assert symbol in shown
    assert 0 < shown["δ_r"][0] < 5
