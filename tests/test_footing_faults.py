"""Footings that must not pass, each worked here from the formulas of Annex D and from statics."""

import json
import math
from math import cos, exp, pi, radians, sin, tan

import pytest
from footing_cases import G, Q, check, text, worst
from pytest import approx

from geonb import InputError, bearing, codes, report, settlement
from geonb.cli import main
from geonb.design import _footing
from geonb.ground import Layer, Profile

PAD = {"B": 2, "L": 2, "D": 1}
SAND = [{"gamma": 19, "phi": 32}]
SITE = {"ag": 0.25, "F0": 2.4, "Tc_star": 0.3, "ground": "C"}
A_MAX = 0.25 * (1.7 - 0.6 * 2.4 * 0.25)
NC = 2 + pi


def annex_d(*, B, L, phi, gamma, q, V, H=0, tilt=0, kh=0):
    """Return the drained limit load of an effective area, with H along its shorter side B."""
    t, r = tan(radians(phi)), B / L
    Nq = exp(pi * t) * tan(radians(45 + phi / 2)) ** 2
    m, b = (2 + r) / (1 + r), (1 - radians(tilt) * t) ** 2
    surcharge = q * Nq * (1 + r * sin(radians(phi))) * (1 - H / V) ** m
    weight = gamma * B * (Nq - 1) * t * (1 - 0.3 * r) * (1 - H / V) ** (m + 1)
    return (surcharge + weight * (1 - kh / t) ** 0.45) * b * B * L


def reasons(checked, kind):
    return " ".join(each.reason for each in checked.not_checked if each.kind == kind)


# Layers.


def test_soft_clay_deeper_than_one_width_governs():
    layers = [{"thickness": 2.3, "gamma": 19, "phi": 38}, {"gamma": 16, "cu": 12}]
    found = worst(check(footing={"B": 1.5, "D": 0.8}, layers=layers, actions=[G(700)]), "bearing")
    assert 90 <= found.Rd <= 135
    assert (found.facts["layer"], found.facts["mechanism"]) == (2, "punching")


def test_strong_ground_below_the_mechanism_earns_nothing():
    layers = [{"thickness": 2.5, "gamma": 19, "cu": 40}, {"gamma": 19, "cu": 115}]
    strip = check(footing={"B": 2, "D": 1}, layers=layers, actions=[G(210)])
    assert worst(strip, "bearing").utilisation == approx(273 * 2.3 / (2 * (40 * NC + 19)))
    layers = [{"thickness": 2.8, "gamma": 19, "cu": 25}, {"gamma": 22, "cu": 1000}]
    pad = check(footing=PAD, layers=layers, actions=[G(900)])
    assert worst(pad, "bearing").Rd == approx(4 * (1.2 * 25 * NC + 19) / 2.3)


SAND_ON_CLAY = [{"thickness": 2, "gamma": 19, "phi": 35}, {"gamma": 17, "phi": 24, "cu": 15}]


def test_in_the_short_term_sand_is_drained_and_clay_is_not():
    checked = check(footing=PAD, layers=SAND_ON_CLAY, actions=[G(700)])
    # More than the clay under the footing alone, and less than under a 2:1 spread with its cover.
    least, most = 4 * (1.2 * 15 * NC + 19), 9 * (1.2 * 15 * NC + 38) * 1.4
    assert least < 2.3 * worst(checked, "bearing", "undrained").Rd < most
    assert not checked.passes and "layer 2 governs" in str(checked)


def test_leaving_out_the_short_term_cannot_hide_that_it_fails():
    checked = check(footing=PAD, layers=SAND_ON_CLAY, actions=[G(700)], drainage="drained")
    assert not checked.passes
    checked = check(footing=PAD, layers=SAND_ON_CLAY[1:], actions=[G(400)], drainage="drained")
    assert checked.passes and any("would FAIL" in warning for warning in checked.warnings)
    assert "bearing (undrained)" in str(checked).splitlines()[-1]


def test_the_average_is_an_option_that_warns():
    layers = [{"thickness": 2, "gamma": 19, "cu": 100}, {"gamma": 19, "cu": 20}]
    case = {"footing": {"B": 2, "D": 1}, "layers": layers, "actions": [G(100)]}
    averaged = check(**case, options={"layering": "average"})
    assert worst(averaged, "bearing").Rd == approx(2 * (60 * NC + 19) / 2.3)
    assert any("averag" in warning for warning in averaged.warnings)
    stored = check(**case, options={"profile_depth": 0.5})
    assert worst(stored, "bearing").Rd == worst(check(**case), "bearing").Rd


def test_a_submerged_footing_feels_a_soft_layer_too():
    case = {"footing": PAD | {"thickness": 0.6, "column": 0.4}, "water": {"depth": -1}}
    case |= {"actions": [G(1200)], "submerged": {"net": True}}
    sand = {"thickness": 3, "gamma": 20, "phi": 38}
    assert check(**case, layers=[sand]).passes
    assert not check(**case, layers=[sand, {"gamma": 16, "cu": 8}]).passes


def test_ground_of_unknown_strength_is_listed():
    layers = [{"thickness": 4, "gamma": 19, "phi": 32}, {"thickness": 1, "gamma": 12}]
    said = reasons(check(footing=PAD, layers=layers, actions=[G(100)]), "bearing")
    assert "layer 2 has neither" in said and "end at 5 m" in said


# Water and balance.

TANK = {"footing": {"B": 10, "L": 10, "D": 4}, "water": {"depth": 0}}


@pytest.mark.parametrize(("code", "on_water"), [("ntc2018", 1.1), ("ec7-da2", 1.0)])
@pytest.mark.parametrize(("soil", "V"), [({"phi": 32}, 4000), ({"cu": 80}, 2000)])
def test_a_tank_floats(code, on_water, soil, V):
    checked = check(**TANK, code=code, layers=[{"gamma": 20} | soil], actions=[G(V), Q(V=900)])
    assert worst(checked, "uplift").utilisation == approx(on_water * 9.81 * 400 / (0.9 * V))
    assert not checked.passes


def test_a_factored_row_cannot_hide_flotation():
    case = TANK | {"layers": SAND, "combinations": [{"name": "u", "V": 1.3 * 4000}]}
    assert worst(check(**case), "uplift").utilisation == approx(1.1 * 3924 / 3600)
    assert any("options.permanent_load" in warning for warning in check(**case).warnings)
    case["combinations"] = [{"name": "u", "V": 1.3 * 4000 + 1.5 * 3000}]
    known = check(**case, options={"permanent_load": 4000})
    assert worst(known, "uplift").utilisation == approx(1.1 * 3924 / 3600)


@pytest.mark.parametrize("options", [None, {"permanent_load": 300}])
def test_a_factored_row_cannot_hide_suction(options):
    def canopy(suction, M):
        rows = [{"name": "down", "V": 390}, {"name": "up", "V": 300 - suction, "M_B": M}]
        return check(footing=PAD | {"B": 3}, layers=SAND, combinations=rows, options=options)

    assert worst(canopy(225, 72), "overturning").utilisation == approx(72 / (270 - 225) / 1.5)
    assert canopy(269, 0).passes and not canopy(271, 0).passes
    if options:
        assert worst(canopy(271, 0), "uplift").utilisation == approx(271 / 270)


def test_likely_slips_in_the_actions_are_flagged():
    def said(*actions):
        return " ".join(check(footing=PAD, layers=SAND, actions=list(actions)).warnings)

    assert "footing.unit_weight" in said(G(1380)) and not said(G(1000))
    assert "acts upwards" in said(G(500), G(-50))


def test_a_column_in_tension():
    clay = [{"gamma": 19, "cu": 80}]
    checked = check(footing=PAD, layers=clay, actions=[G(100), Q(V=-63)])
    assert worst(checked, "uplift").utilisation == approx(1.5 * 63 / 90)
    assert worst(checked, "bearing").passes and not checked.passes
    rows = [{"name": "a", "V": 100}, {"name": "b", "type": "UPL", "V": -1}]
    assert not check(footing=PAD, layers=clay, combinations=rows).passes


@pytest.mark.parametrize(("displaced", "volume"), [(None, 16 * 5), (20, 20)])
def test_a_caisson_is_buoyant_above_the_bed(displaced, volume):
    footing = {"B": 4, "L": 4, "D": 0.5} | ({"displaced": displaced} if displaced else {})
    checked = check(
        footing=footing, water={"depth": -5}, layers=[{"gamma": 20, "phi": 36}],
        actions=[G(2400), Q(H_B=250, M_B=1100)],
    )  # fmt: skip
    V = 2400 - 9.81 * (8 + volume)
    R = annex_d(B=4 - 2 * 1650 / V, L=4, phi=36, gamma=10.19, q=5.095, V=V, H=375)
    assert worst(checked, "bearing").utilisation == approx(2.3 * V / R)
    assert checked.passes == bool(displaced)
    assert any("footing.displaced" in w for w in checked.warnings) != bool(displaced)


def test_buoyancy_that_is_not_given_never_lightens_a_heavy_load():
    case = {"footing": PAD, "layers": SAND, "actions": [G(500)]}
    flooded = worst(check(**case, water={"depth": -3}), "bearing")
    assert flooded.Ed == approx(650 - 4 * 9.81)


MAST = {"code": "ec7-da1", "footing": PAD | {"D": 1.5}, "layers": [{"gamma": 20, "phi": 36}]}


@pytest.mark.parametrize("moment", ["M_B", "M_L"])
def test_a_mast_overturns(moment):
    checked = check(**MAST, actions=[G(200), Q(**{moment: -125})])
    assert worst(checked, "overturning").utilisation == approx(1.5 * 125 / (0.9 * 200))
    assert any("e/B reaches 0.4688" in warning for warning in checked.warnings)


def test_water_helps_to_overturn_and_a_circle_tips_any_way():
    checked = check(
        footing={"B": 4, "D": 1, "shape": "circle"}, layers=SAND, water={"depth": 0},
        actions=[G(500), Q(M_B=120, M_L=160)],
    )  # fmt: skip
    found = worst(checked, "overturning")
    assert (found.Ed, found.Rd) == approx((300 + 1.1 * 9.81 * 4 * pi * 2, 450 * 2))


def test_past_a_third_of_the_width_the_edge_is_taken_as_built_short():
    case = MAST | {"code": "ec7-da2", "actions": [G(400), Q(M_B=200)]}
    R = annex_d(B=2 - 2 * (0.75 + 0.1), L=2, phi=36, gamma=20, q=30, V=400)
    assert worst(check(**case), "eccentricity").utilisation == approx(1.4 * 400 / R)
    limited = check(**case | {"code": "ntc2018"}, options={"eccentricity_limit": 0.25})
    assert worst(limited, "eccentricity").utilisation == approx(0.75 / 2 / 0.25)


def test_contact_pressures():
    rows = [{"name": "a", "V": 300, "M_B": 150}]
    facts = check(footing=PAD, layers=SAND, combinations=rows).as_dict()["checks"][0]
    assert [facts[n] for n in ("q_max", "q_min", "contact")] == approx([200, 0, 0.75])
    disc = settlement.contact_pressure(V=100 * pi, B=2, e_B=0.06, e_L=0.08, shape="circle")
    assert (disc.q_max, disc.q_min, disc.contact) == approx((140, 60, 1), rel=1e-4)
    # Half of a disc presses when e = 3πR/16, with a peak of 3V/(2R²).
    half = settlement.contact_pressure(V=100, B=2, e_B=3 * pi / 16, shape="circle")
    assert (half.q_max, half.contact) == approx((150, 0.5), rel=1e-3)


# Sliding, tilt and φ = 0.

WIDE = {"code": "ec7-da2", "footing": {"B": 3, "L": 3, "D": 1}}


def test_eurocode_7_neglects_cohesion_in_sliding():
    layers = [{"gamma": 19, "phi": 24, "c": 15}]
    found = worst(check(**WIDE, layers=layers, actions=[G(300), Q(H_B=120)]), "sliding")
    assert found.utilisation == approx(180 * 1.1 / (300 * tan(radians(24))))


def test_an_open_base_on_clay_resists_two_fifths_of_its_load():
    case = WIDE | {"layers": [{"gamma": 19, "cu": 60}], "actions": [G(200), Q(H_B=200)]}
    assert worst(check(**case), "sliding").Rd == approx(80)
    assert worst(check(**case, water={"depth": 0}), "sliding").Rd == approx(0.4 * (200 - 88.29))
    assert worst(check(**case, options={"sealed_base": True}), "sliding").Rd == approx(540 / 1.1)


def test_a_footing_slides_on_the_clay_under_a_gravel_blanket():
    layers = [{"thickness": 1.1, "gamma": 20, "phi": 38}, {"gamma": 18, "cu": 20}]
    checked = check(**WIDE, layers=layers, actions=[G(400), Q(H_B=125)])
    found = worst(checked, "sliding")
    passive = 3 * 0.1 * 21 * tan(radians(64)) ** 2
    assert found.Rd == approx(9 * 20 / 1.1 + passive / 1.4)
    assert found.facts["layer"] == 2 and not found.passes and "on layer 2" in checked.html()


def test_the_soil_in_front_has_its_own_seismic_factor():
    rows = [{"name": "u", "V": 600}, {"name": "E", "type": "seismic", "V": 400, "H_B": 200}]
    checked = check(
        footing=PAD | {"D": 1.5, "thickness": 1.5}, layers=SAND, options={"passive": True},
        seismic=SITE, combinations=rows,
    )  # fmt: skip
    passive = 2 * 19 * 1.5**2 / 2 * tan(radians(61)) ** 2
    assert worst(checked, "sliding").Rd == approx(400 * tan(radians(32)) / 1.1 + passive / 1.3)


def test_each_layer_in_front_gives_its_own_passive_pressure():
    layers = [Layer(thickness=1, gamma=16, cu=10), Layer(thickness=9, gamma=20, phi=30)]
    found = bearing.sliding(B=2, L=3, D=2, thickness=2, V=100, profile=Profile(layers))
    assert found.passive == approx(3 * ((8 + 20) + 3 * 26))
    assert found.friction == approx(100 * tan(radians(30)))


def test_a_vertical_load_is_inclined_to_a_tilted_base():
    checked = check(footing=PAD | {"base_tilt": 15}, layers=SAND, actions=[G(900)])
    N, T = 1170 * cos(radians(15)), 1170 * sin(radians(15))
    R = annex_d(B=2, L=2, phi=32, gamma=19, q=19, V=N, H=T, tilt=15)
    assert worst(checked, "bearing").utilisation == approx(2.3 * N / R)
    assert worst(checked, "sliding").utilisation == approx(1.1 * T / N / tan(radians(32)))


@pytest.mark.parametrize(("rises", "lean"), [("+B", 5), ("-B", 25), (None, 25)])
def test_a_tilt_helps_only_if_its_sense_is_given(rises, lean):
    footing = PAD | {"base_tilt": 10} | ({"base_rises": rises} if rises else {})
    rows = [{"name": "a", "V": 100, "H_B": 100 * tan(radians(15))}]
    found = worst(check(footing=footing, layers=SAND, combinations=rows), "sliding")
    assert found.utilisation == approx(1.1 * tan(radians(lean)) / tan(radians(32)))


@pytest.mark.parametrize("drainage", [None, "drained"])
def test_phi_0_is_undrained(drainage):
    layers = [{"gamma": 19, "phi": 0, "c": 50}]
    checked = check(code="ec7-da3", footing=PAD, layers=layers, actions=[G(760)], drainage=drainage)
    Rd = 4 * (1.2 * NC * 50 / 1.4 + 19)
    assert worst(checked, "bearing", "undrained").utilisation == approx(1.35 * 760 / Rd)
    loads = [codes.Action("G", "G1", V=760)]
    alone = codes.check_bearing(code="ec7-da3", actions=loads, method="ec7", **PAD, gamma=19, c=50)
    assert alone.Rd == approx(Rd)


# Earthquakes.


def test_paolucci_and_pecker_never_replace_the_horizontal_load():
    site = SITE | {"ag": 0.28, "ST": 1.2, "inertia": "factors"}
    checked = check(footing=PAD, layers=[{"gamma": 19, "cu": 100}], seismic=site, actions=[G(800)])
    H = 800 * 0.28 * (1.7 - 0.6 * 2.4 * 0.28) * 1.2
    Rd = 4 * (1.2 * NC * 100 * (1 + math.sqrt(1 - H / 400)) / 2 + 19) / 2.3
    assert worst(checked, "bearing", "seismic").utilisation == approx(800 / Rd)


@pytest.mark.parametrize(
    ("footing", "actions"),
    [
        ({"shape": "circle"}, [G(400, H_L=100)]),
        ({"L": 4}, [G(400, H_B=-60, H_L=80)]),
        ({"L": 4}, [G(400, H_B=100), Q(V=500, psi="storage")]),
    ],
    ids=["along L", "askew", "without the favourable load"],
)
def test_an_earthquake_acts_in_the_worst_way(footing, actions):
    case = {"footing": {"B": 4, "D": 1} | footing, "layers": [{"gamma": 19, "phi": 30}]}
    found = worst(check(**case, seismic=SITE, actions=actions), "sliding", "seismic")
    assert found.utilisation == approx(1.1 * (100 + 400 * A_MAX) / (400 * tan(radians(30))))


def test_an_earthquake_acts_at_a_height():
    case = {"footing": PAD, "layers": SAND, "actions": [G(500)]}
    checked = check(**case, seismic=SITE | {"height": 2})
    soil = {"phi": 32, "gamma": 19, "q": 19, "kh": 0.28 * A_MAX}
    R = annex_d(B=2 - 4 * A_MAX, L=2, V=500, H=500 * A_MAX, **soil)
    found = worst(checked, "bearing", "seismic")
    assert found.result.utilisations[0] == approx(2.3 * 500 / R)  # shaken along B
    assert found.utilisation >= 2.3 * 500 / R > 2.8
    assert worst(checked, "overturning", "seismic").utilisation == approx(2 * A_MAX)


def test_without_the_height_the_verdict_says_which_would_do():
    case = {"footing": PAD, "layers": SAND, "actions": [G(500)]}
    checked = check(**case, seismic=SITE)
    assert "seismic.height" in str(checked) and "overturning" in str(checked).splitlines()[-1]
    height = float(reasons(checked, "overturning").split("at most ")[1].split()[0])
    assert check(**case, seismic=SITE | {"height": height}).passes
    assert not check(**case, seismic=SITE | {"height": height + 0.1}).passes


def test_the_30_per_cent_rule():
    case = {"footing": PAD, "layers": SAND, "actions": [G(500, H_L=-40)]}
    assert "seismic.transverse" in reasons(check(**case, seismic=SITE), "earthquake")
    found = worst(check(**case, seismic=SITE | {"transverse": 0.3}), "sliding", "seismic")
    assert found.Ed == approx(math.hypot(40 + 500 * A_MAX, 150 * A_MAX))


def test_a_structure_that_sways_takes_the_spectrum():
    site = SITE | {"height": 0, "period": 0.3}
    found = worst(check(footing=PAD, layers=SAND, actions=[G(500)], seismic=site), "sliding")
    assert found.Ed == approx(500 * 2.4 * A_MAX)


# The slope, settlement, and actions that exclude each other.


@pytest.mark.parametrize("code", ["ntc2018", "ntc2008-1"])
def test_the_slope_under_a_footing_fails(code):
    checked = check(
        code=code, method="hansen", footing={"B": 2, "D": 1, "ground_slope": 28},
        layers=[{"gamma": 19, "phi": 30}], actions=[G(90)],
    )  # fmt: skip
    expected = 1.1 * 1.25 * tan(radians(28)) / tan(radians(30))
    assert worst(checked, "stability").utilisation == approx(expected)
    assert 'kind = "slope"' in reasons(checked, "stability")


def test_sand_settles_under_the_characteristic_combination():
    checked = check(
        footing=PAD, layers=[{"thickness": 12, "gamma": 19, "phi": 36, "E": 15000}],
        settlement={"limit": "25 mm", "method": "schmertmann"},
        actions=[G(700), Q(V=500, psi="office")],
    )  # fmt: skip
    q = 300 - 19
    peak = 0.5 + 0.1 * math.sqrt(q / 38)
    w = (1 - 19 / q / 2) * q * ((0.1 + peak) / 2 + 3 * peak / 2) / 15000
    assert worst(checked, "settlement").Ed == approx(1000 * w) and not checked.passes


def test_only_clay_consolidates_under_the_quasi_permanent_load():
    sand = {"thickness": 1, "gamma": 20, "phi": 32, "E_ed": 10_000}
    clay = {"thickness": 1, "gamma": 20, "cu": 80, "E_ed": 5000}
    checked = check(
        footing={"B": 80, "L": 80, "D": 0}, layers=[sand, clay, sand | {"thickness": 90}],
        settlement={"limit": 0.1, "depth": 2},
        actions=[G(50 * 6400), Q(V=100 * 6400, psi="office"), Q("lift", V=-6400, psi="storage")],
    )  # fmt: skip
    assert worst(checked, "settlement").Ed == approx(150 / 10 + 80 / 5, rel=1e-3)


STIFF = [{"thickness": 12, "gamma": 19, "phi": 36, "E_ed": 20000}]


def test_settlement_says_what_its_sum_leaves_out():
    def said(thickness, V):
        layers = [STIFF[0] | {"thickness": thickness}]
        checked = check(footing=PAD, layers=layers, actions=[G(V)], settlement={"limit": 1})
        return reasons(checked, "settlement")

    assert "ends at a depth of 3 m" in said(3, 900) and not said(12, 900)
    assert "recompression" in said(12, 70)


def service(*rows):
    rows = [{"name": f"S{i}", "type": "sls"} | row for i, row in enumerate(rows)]
    return {"footing": PAD, "layers": STIFF, "combinations": [{"name": "U", "V": 500}, *rows]}


def test_a_service_load_outside_the_base_has_no_equilibrium():
    case = service({"V": 400}, {"V": 350, "M_B": 400})
    found = worst(check(**case, settlement={"limit": 0.025}), "settlement")
    assert (found.combination, found.utilisation) == ("S1", math.inf)
    assert not check(**case).passes


def test_the_row_that_settles_most_need_not_be_the_heaviest():
    rows = [{"V": 300 + 10 * i, "M_B": 190 - 15 * i, "M_L": 30 * (i % 4)} for i in range(12)]

    def settled(*chosen):
        return worst(check(**service(*chosen), settlement={"limit": 0.025}), "settlement").Ed

    each = [settled(row) for row in rows]
    assert settled(*rows) == max(each) > each[-1]
    assert any("kern" in w for w in check(**service(*rows), settlement={"limit": 1}).warnings)


def test_winds_exclude_each_other_and_reverse():
    case = {"footing": {"B": 2.4, "L": 2.4, "D": 1, "unit_weight": 22}, "layers": SAND}
    wind = {"psi": "wind", "group": "wind"}
    four = [
        Q(f"W{side}{sign}", **{f"H_{side}": 35 * sign, f"M_{side}": 120 * sign}, **wind)
        for side in "BL"
        for sign in (1, -1)
    ]
    two = [action | {"reversible": True} for action in four[::2]]
    expected = 0
    for V in (250 + 22 * 2.4**2, 1.3 * (250 + 22 * 2.4**2)):
        R = annex_d(B=2.4 - 360 / V, L=2.4, phi=32, gamma=19, q=19, V=V, H=52.5)
        expected = max(expected, 2.3 * V / R)
    for winds in (four, two):
        found = worst(check(**case, actions=[G(250), *winds]), "bearing")
        assert found.utilisation == approx(expected) == approx(0.376, abs=5e-4)


def test_a_reversed_action_can_govern():
    actions = [G(300, M_B=60), Q("W", M_B=-50, reversible=True)]
    found = worst(check(footing=PAD, layers=SAND, actions=actions), "overturning")
    assert (found.combination, found.Ed) == ("0.9 G − 1.5 W", approx(54 + 75))
    with pytest.raises(InputError, match=r"actions\[1\].*reversible is for variable"):
        check(footing=PAD, layers=SAND, actions=[G(300, reversible=True)])


# The verdict.


def test_no_type_of_row_is_left_out():
    for kind in ("A1", "A2", "seismic"):
        rows = [{"name": "light", "V": 500}, {"name": "heavy", "type": kind, "V": 5000}]
        assert not check(footing=PAD, layers=SAND, combinations=rows).passes
    for kind in ("EQU", "UPL", "sls"):
        rows = [{"name": "light", "V": 500}, {"name": "tips", "type": kind, "V": 50, "M_L": 51}]
        assert not check(footing=PAD, layers=SAND, combinations=rows).passes


@pytest.mark.parametrize("lang", ["en", "it"])
def test_terminal_report_and_json_show_one_list(tmp_path, capsys, lang):
    path, page = tmp_path / "case.toml", tmp_path / "report.html"
    path.write_text(text(footing=PAD, layers=SAND, seismic=SITE, actions=[G(500)]))
    assert main(["check", str(path), "--json", "--lang", lang, "--report", str(page)]) == 0
    said = json.loads(capsys.readouterr().out)
    main(["check", str(path), "--lang", lang])
    terminal, html = capsys.readouterr().out, page.read_text("utf-8")
    for entry in said["not_checked"] + said["not_applicable"]:
        assert set(entry) == {"kind", "reason"} and entry["reason"] in terminal
        typed = html.replace("<sub>", "_").replace("</sub>", "")
        assert entry["reason"].replace('"', "&quot;").replace("'", "&#x27;") in typed
    kinds = {e["kind"] for key in ("checks", "not_checked", "not_applicable") for e in said[key]}
    assert kinds >= {
        "bearing", "sliding", "uplift", "overturning", "eccentricity", "settlement", "stability",
        "liquefaction", "heave", "structure",
    }  # fmt: skip
    assert {"liquefaction", "settlement"} <= {entry["kind"] for entry in said["not_checked"]}
    assert terminal.splitlines()[-1] == said["verdict"] and "Every check" not in terminal


def test_a_limit_state_cannot_stay_silent(monkeypatch):
    monkeypatch.setitem(_footing.LIMIT_STATES, "sliding", lambda job: [])
    with pytest.raises(RuntimeError, match="'sliding' gave no answer"):
        check(footing=PAD, layers=SAND, actions=[G(500)])


def test_terzaghi_cannot_check_an_earthquake():
    site = SITE | {"inertia": "factors", "height": 1}
    checked = check(method="terzaghi", footing=PAD, layers=SAND, seismic=site, actions=[G(500)])
    assert "inclined load" in reasons(checked, "bearing")


def test_sliding_in_a_state_that_is_not_tried_is_listed():
    text = """version = 1
        kind = "footing"
        code = "ntc2018"
        method = "ec7"
        drainage = "undrained"
        footing = {B = 3, L = 3, D = 1}
        layers = [{gamma = 19, cu = 60%s}]
        combinations = [{name = "a", V = 200, H_B = 100}]"""
    unknown, left_out = (report.check(report.loads(text % phi)) for phi in ("", ", phi = 22"))
    for checked in (unknown, left_out):
        assert "Sliding, drained" in [each.name for each in checked.not_checked]
    utilisation = 100 / (200 * math.tan(math.radians(22)) / 1.1)
    assert f"sliding would FAIL, with E_d/R_d = {utilisation:.3f}" in " ".join(left_out.warnings)


def test_a_strips_report_gives_its_forces_per_metre():
    def page(footing):
        layers = [{"gamma": 19, "phi": 32}]
        case = check(footing=footing, layers=layers, water={"depth": 0}, actions=[G(100, M_B=5)])
        return case.html()

    strip, pad = page({"B": 2, "D": 1}), page(PAD)
    assert "(kN/m)" in strip and "(kNm/m)" in strip and "volume is 19.62 kN/m." in strip
    assert "(kN)" not in strip and "(kNm)" not in strip
    assert "(kN)" in pad and "(kNm)" in pad and "volume is 39.24 kN." in pad


def test_a_drained_check_says_that_it_gave_a_clay_its_cu():
    layers = [{"thickness": 2, "gamma": 19, "phi": 32}, {"gamma": 18, "cu": 20}]
    mixed = check(footing=PAD, layers=layers, actions=[G(100)])
    assert "The drained check gives it its cu" in reasons(mixed, "bearing")
    clay = check(footing=PAD, layers=layers[1:], actions=[G(100)])
    assert "has no phi" in reasons(clay, "bearing")
    assert "drained check" not in reasons(clay, "bearing")


def test_a_pass_that_leans_on_the_inclination_factors_near_sliding_warns():
    def warnings(V, lean):
        footing, layers = {"B": 2, "D": 0.2}, [{"gamma": 19, "phi": 30}]
        checked = check(footing=footing, layers=layers, actions=[G(V, H_B=lean * V)])
        assert worst(checked, "bearing").passes
        return " ".join(checked.warnings)

    assert "H reaches 0.83 times" in warnings(40, 0.48)
    assert "H reaches" not in warnings(40, 0.40) + warnings(10, 0.48)


def test_a_strip_is_not_said_to_hold_by_a_passive_thrust_along_its_length():
    layers = [{"thickness": 1.3, "gamma": 19, "phi": 32}, {"gamma": 18, "cu": 25}]

    def omitted(layers, **push):
        strip = check(footing={"B": 2, "D": 1}, layers=layers, actions=[G(100, **push)])
        return reasons(strip, "sliding")

    assert "along its length" in omitted(layers, H_L=30)
    assert "along its length" not in omitted(layers, H_B=30) + omitted(SAND, H_L=30)
