"""Bearing capacity on layered ground: against limit analysis, by hand, and its invariants."""

import math
import re
from dataclasses import replace
from functools import cache

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx

from geonb import InputError, ValidityWarning, bearing
from geonb.ground import Layer, Profile
from geonb.notebook import published

# To save time, the fitted grounds of three kinds are left to their fresh fellows.
BOUNDS = [
    case
    for case in published("layered-strips")["cases"]
    if not re.match("fitted-(thin|rock|inclined)", case["name"])
]
NC = 2 + math.pi


def ground(*layers, **water):
    return Profile([Layer(**{"thickness": np.inf, "gamma": 18} | x) for x in layers], **water)


def collapse_pressure(case):
    site = ground(*case["layers"], water_depth=case.get("water_depth", np.inf))
    strip = {"method": "hansen", "B": case["B"], "D": case.get("D", 0), "profile": site}
    upright = bearing.capacity(**strip)
    if "inclination" not in case:
        return upright.q_lim
    lean = np.tan(np.radians(case["inclination"]))
    slides = 0.9999 * case["B"] * case["layers"][0].get("cu", np.inf) / lean
    V = np.geomspace(1, min(upright.R_lim, slides), 2000)
    return V[bearing.capacity(**strip, V=V, H_B=V * lean).R_lim >= V].max(initial=0) / case["B"]


@cache
def measured():
    return [(case, collapse_pressure(case)) for case in BOUNDS]


def hansen_alone(case):
    """The published formula on the soil under the base, if that is clay, with no layers at all."""
    top = case["layers"][0]
    if "cu" not in top or top["thickness"] <= case.get("D", 0):
        return None
    k = min(case.get("D", 0) / case["B"], 1)
    return NC * top["cu"] * (1 + 0.4 * k) + top["gamma"] * case.get("D", 0)


def test_on_two_layers_only_hansens_own_formula_exceeds_the_upper_bound_by_a_tenth():
    for case, found in measured():
        if len(case["layers"]) == 2 and found > 1.10 * case["upper"]:
            assert found == approx(hansen_alone(case)), case["name"]


def test_two_dry_layers_are_within_the_band():
    tried = 0
    for case, found in measured():
        if len(case["layers"]) == 2 and "water_depth" not in case and "rock" not in case["name"]:
            assert 0.70 * case["lower"] <= found <= 1.10 * case["upper"], case["name"]
            tried += 1
    assert tried > 500


def test_only_the_marked_grounds_are_outside_the_band():
    for case, found in measured():
        assert (found > 1.10 * case["upper"]) == ("high" in case), case["name"]
        assert (found < 0.70 * case["lower"]) == ("low" in case), case["name"]


@pytest.mark.parametrize(
    ("D", "layers", "lean", "upper"),
    [
        (0.6, [(1.1, 34, 0), (0.06, 13, 0), (20, 38, 0)], 0.20, 332),
        (0.6, [(1.1, 28, 10), (0.06, 18, 0), (20, 36, 10)], 0.27, 384),
        (0, [(0.5, 28, 15), (0.06, 13, 0), (20, 36, 10)], 0.20, 262),
    ],
)
def test_a_leaning_load_uses_up_the_grip_of_a_sheared_band(D, layers, lean, upper):
    """`upper` is the upper bound on V/B from limit analysis, so the footing must fail above it."""
    site = ground(*({"thickness": h, "gamma": 19, "phi": phi, "c": c} for h, phi, c in layers))
    V = 2 * upper * np.linspace(1.10, 4, 30)
    found = bearing.capacity(method="ec7", B=2, D=D, profile=site, V=V, H_B=lean * V)
    assert np.all(found.R_lim < V)


def test_a_leaning_load_shortens_the_reach_by_hand():
    site = ground({"thickness": 0.5, "cu": 20}, {"cu": 90})
    mode = bearing.capacity(method="ec7", B=2, profile=site, V=100, H_B=30).modes[0]
    # The fan is centred on an edge. Its radius is the side of a wedge that H turns by ψ.
    assert mode.reach == approx(2 * math.sin(math.pi / 4 - math.asin(0.75) / 2))


def test_the_reach_in_sand_with_no_surcharge_falls_faster_than_in_clay():
    strip = {"method": "ec7", "B": 2, "profile": ground({"thickness": 0.3, "phi": 30}, {"cu": 90})}
    upright, leaning = (bearing.capacity(**strip, V=100, H_B=H).modes[0].reach for H in (0, 40))
    assert leaning / upright == approx((1 - 0.4 * math.sqrt(3)) ** 0.75)


@pytest.mark.parametrize(
    ("B", "D", "sand", "floor", "water", "degrees", "bounds"),
    [
        (4, 0.5, {"thickness": 1.3, "phi": 28}, {"phi": 42, "c": 100}, np.inf, 20, (248, 271)),
        (4, 0.5, {"thickness": 1.3, "phi": 28}, {"cu": 364}, 0, 21.8, (81, 87)),
        (2, 0, {"thickness": 0.39, "phi": 29}, {"cu": 70}, np.inf, 21.8, (47, 51.4)),
    ],
)
def test_a_steep_load_fails_thin_sand_above_its_floor(B, D, sand, floor, water, degrees, bounds):
    """The bounds on V/B are from limit analysis."""
    case = {"B": B, "D": D, "layers": [{"gamma": 19} | sand, floor], "water_depth": water}
    assert 0.70 * bounds[0] < collapse_pressure(case | {"inclination": degrees}) < 1.10 * bounds[1]


@pytest.mark.parametrize(
    ("footing", "layers", "between", "governs"),
    [
        ({"B": 1.5, "D": 0.8}, [{"thickness": 2.3, "phi": 38}, {"gamma": 16, "cu": 12}],
         (90, 130), (1, "punching")),
        ({"B": 2, "D": 1}, [{"thickness": 2.5, "cu": 40}, {"cu": 115}],
         (195.3, 195.4), (0, "general shear")),
        ({"B": 2, "L": 2, "D": 1}, [{"thickness": 2.8, "cu": 25}, {"gamma": 22, "cu": 1000}],
         (301.2, 301.4), (0, "general shear")),
        ({"B": 2, "L": 2, "D": 1}, [{"thickness": 2, "phi": 35}, {"phi": 24, "cu": 15}],
         (400, 700), (1, "punching")),
    ],
    ids=["weak below one width", "weak at the base", "soft on rock", "sand on clay"],
)  # fmt: skip
def test_grounds_that_an_average_gets_wrong(footing, layers, between, governs):
    """Design values, with a factor of 2.3: the upper clay alone, or a range calculated apart."""
    site = ground(*({"gamma": 19} | layer for layer in layers))
    found = bearing.capacity(method="ec7", **footing, profile=site, undrained=True)
    assert between[0] <= found.R_lim / 2.3 <= between[1]
    assert (found.layer, found.mechanism) == governs


@pytest.mark.parametrize(
    ("base", "perimeter", "shape"),
    [({}, 1, 1), ({"L": 4}, 1.5, 1.1), ({"shape": "circle"}, 2, 1.2)],
)
def test_punching_through_a_crust_by_hand(base, perimeter, shape):
    site = ground({"thickness": 2, "cu": 100}, {"cu": 20})
    found = bearing.capacity(method="ec7", B=2, D=1, **base, profile=site)
    assert found.q_lim == approx(20 * NC * shape + 18 + perimeter * 100)
    assert (found.c, found.q, found.modes[1].plug_weight) == approx((20, 36, 18))


def test_sand_on_clay_under_water_by_hand():
    site = ground(
        {"thickness": 2, "gamma": 20, "phi": 30}, {"cu": 10}, water_depth=-3, gamma_w=10
    )  # fmt: skip
    found = bearing.capacity(method="ec7", B=2, D=1, profile=site)
    shear = 0.8 * 3 * 0.5 * 15
    widening = 0.35 * math.tan(math.pi / 6)
    drag = 0.5 * 1 / (0.5 + 1)
    assert found.q_lim == approx(10 * NC * (1 + widening / 2 - drag) + 10 + shear)
    assert (found.stress, found.u, found.modes[1].water) == ("effective", 40, -40)


def test_a_weak_seam_lowers_general_shear_by_hand():
    site = ground({"thickness": 1.6, "cu": 40}, {"thickness": 0.2, "cu": 20}, {"cu": 400})
    found = bearing.capacity(method="ec7", B=2, profile=site)
    assert found.q_lim == approx(NC * (40 - 0.48 * 0.6 * 20))


def test_a_crust_confines_the_sand_under_it_by_hand():
    site = ground({"thickness": 0.4, "cu": 100}, {"phi": 30})
    punching = bearing.capacity(method="ec7", B=2, profile=site).modes[1]
    net = 7.2 * (18.401 - 1) + 18 * 20.093
    assert punching.confinement == approx(1.8 * math.sqrt(40 * net / 3), rel=1e-4)


def test_two_floors_pass_their_gain_upwards_by_hand():
    site = ground({"thickness": 0.4, "cu": 20}, {"thickness": 0.6, "cu": 35}, {"cu": 90})
    # In units of N_c: m = 4.2. The upper clays' shares of the drag are 2/7 and 3/14.
    first, second = 15 - 15 / 7, 70 - 70 / 7 - 55 * 3 / 28
    upper, lower = 4.2 * (1 / 0.21072 - 1), 4.2 * (1 / 0.50823 - 1)
    edge = 20 * NC / (20 * 18)
    passed_up = (((second - first) * edge / (edge + 1)) ** -2 + lower**-2 - upper**-2) ** -0.5
    gain = ((first * edge / (edge + 0.4) + passed_up) ** -2 + upper**-2) ** -0.5
    found = bearing.capacity(method="ec7", B=4, profile=site)
    assert found.q_lim == approx(NC * (20 + gain), rel=1e-4)


@pytest.mark.parametrize("floor", [{"phi": 36, "c": 30}, {"phi": 45}, {"cu": 1e5}])
def test_a_film_of_clay_lets_its_cover_slide_whatever_lies_below(floor):
    site = ground({"thickness": 3.5, "phi": 30}, {"thickness": 1e-4, "cu": 20}, floor)
    found = bearing.capacity(method="ec7", B=2, D=1, profile=site)
    # K_p = 3 and the mean stress is 40.5 kPa, so the cover holds 270 kPa and has ζ = 5/3.
    spread, drag = 0.35 * 2.5 * math.tan(math.pi / 6) / 2, 0.5 * 2.5 / 3
    thin_cover = (270 + 0.02 * 20 * NC) * 0.6**3
    assert found.q_lim == approx(20 * NC * (1 + spread - drag) + 18 + 270 + thin_cover, rel=1e-3)


def test_sand_loses_more_than_clay_to_the_weaker_ground_under_it_by_hand():
    site = ground({"thickness": 3, "phi": 30}, {"cu": 60})
    mode = bearing.capacity(method="ec7", B=2, D=1, profile=site).modes[0]
    own = 18 * 18.401 + 18 * 20.093
    assert mode.weakening == approx(0.48 * 1.5 * (1 - 2 / 5) * (own - 60 * NC - 18), rel=1e-4)


@pytest.mark.parametrize("ratio", [3, 5, 10, 50])
def test_clay_on_rock_is_squeezed_as_between_rough_plates(ratio):
    site = ground({"thickness": 2 / ratio, "cu": 20}, {"cu": 1e6})
    found = bearing.capacity(method="ec7", B=2, profile=site)
    assert found.q_lim / 20 == approx(1 + math.pi + ratio / 2, rel=0.05)
    assert found.mechanism == "squeezing"


@pytest.mark.parametrize("upper", [{"cu": 60}, {"phi": 34}])
@pytest.mark.parametrize("lower", [{"cu": 20}, {"phi": 15}])
def test_deeper_free_water_changes_no_effective_stress(upper, lower):
    def effective(depth):
        site = ground({"thickness": 1.6} | upper, lower, water_depth=-depth, gamma_w=10)
        u = 10 * (depth + 1) if "cu" in upper else 0
        found = bearing.capacity(method="ec7", B=2, D=1, profile=site, V=150 + 2 * u, H_B=35)
        assert found.layer == 1
        return found.q_lim - u

    assert effective(20) == approx(effective(0))


def test_weak_overburden_gives_no_more_than_its_own_depth_factor():
    def q_lim(cover):
        site = ground({"thickness": 2} | cover, {"cu": 80})
        return bearing.capacity(method="hansen", B=2, D=2, profile=site).q_lim - 36

    assert q_lim({}) == approx(80 * NC)
    assert q_lim({"cu": 15}) == approx((80 + 0.4 * 15) * NC)
    assert q_lim({"cu": 200}) == approx(1.4 * 80 * NC)
    # Sand has a large depth factor of its own, but here a shear strength of only 0.8 K_p sin φ σ′.
    assert q_lim({"phi": 30}) == approx((80 + 0.4 * 0.8 * 3 * 0.5 * 18) * NC)


def test_each_layer_uses_the_strength_that_it_has():
    def found(layer, undrained):
        x = bearing.capacity(method="ec7", B=2, profile=ground(layer), undrained=undrained)
        return x.phi, x.c, x.stress

    for undrained in (False, True):
        assert found({"phi": 30}, undrained) == (30, 0, "effective")
        assert found({"cu": 40}, undrained) == (0, 40, "total")
        assert found({"phi": 0, "c": 40}, undrained) == (0, 40, "total")
    assert found({"phi": 30, "cu": 40}, False) == (30, 0, "effective")
    assert found({"phi": 30, "cu": 40}, True) == (0, 40, "total")


def test_unknown_ground_is_refused_near_the_base_and_named_below_it():
    site = ground({"thickness": 3, "cu": 100}, {"thickness": 0.2, "name": "peat"}, {"cu": 10})
    with pytest.warns(ValidityWarning, match=r"layer 2 \(peat\) has no phi or cu"):
        assert bearing.capacity(method="ec7", B=2, profile=site).q_lim == approx(10 * NC + 300)
    with pytest.raises(InputError, match=r"layer 2 \(peat\) has no phi or cu"):
        bearing.capacity(method="ec7", B=4, profile=site)
    unweighed = ground({"thickness": 3, "cu": 100}, {"gamma": None, "cu": 10})
    with pytest.warns(ValidityWarning, match="layer 2 has no gamma"):
        bearing.capacity(method="ec7", B=2, profile=unweighed)
    with pytest.raises(InputError, match="ends at 1 m"):
        bearing.capacity(method="ec7", B=2, profile=ground({"thickness": 1, "cu": 10}))


def test_the_last_layer_goes_on_downwards():
    site = ground({"thickness": 2, "cu": 100}, {"thickness": 0.1, "cu": 10})
    assert bearing.capacity(method="ec7", B=2, profile=site).q_lim == approx(10 * NC + 200)


def test_a_load_that_slides_a_deeper_layer_has_no_resistance():
    site = ground({"thickness": 0.3, "phi": 38}, {"cu": 10})
    found = bearing.capacity(method="ec7", B=2, profile=site, V=100, H_B=[0, 60])
    assert found.q_lim[1] == 0 < found.q_lim[0]
    assert found.mechanism.tolist() == ["punching", "sliding"]


def on_the_clay(**footing):
    """Punching through 0.5 m of sand with K_p = 3, whose net passive force is 30 kN/m."""
    site = ground({"thickness": 1.5, "phi": 30}, {"cu": 10})
    given = {"method": "hansen", "B": 2, "D": 1, "V": 2000, "profile": site} | footing
    return bearing.capacity(**given, depth_factors="none").modes[1]


def test_the_layer_and_the_ground_in_front_share_the_load_by_hand():
    # The grip is 20 kN/m, so two fifths of H reach the clay: 0.36 of that grip.
    assert on_the_clay(H_B=18).capacity.q_lim == approx(10 * NC * (0.5 + 0.5 * 0.8) + 27)


@pytest.mark.parametrize(
    ("footing", "along", "resistance"),
    [
        ({}, (1, 0), 20 + 30),
        ({"L": 5}, (1, 0), 100 + 5 * 30),
        ({"L": 5}, (0, 1), 100 + 2 * 30),
        ({"L": 5}, (0.8, 0.6), 100 + 10 / 3.4 * 30),
        ({"L": 5, "e_L": 2}, (1, 0), 20 + 1 * 30),
        ({}, (0, 1), 20 + 30 / 10),
        ({"shape": "circle"}, (0.6, 0.8), math.pi * (10 + 30 / 2)),
        ({"ground_slope": math.degrees(math.atan(0.2))}, (1, 0), 20 + 0.64 * 30),
        ({"kh_soil": 0.2}, (1, 0), 20 + 30 * math.sqrt(1 - 0.2 * math.sqrt(3)) - 0.2 * 18),
        ({"kh_soil": 0.5, "B": 4}, (1, 0), 40),
    ],
    ids=str,
)
def test_the_plug_slides_when_the_load_exceeds_both_resistances(footing, along, resistance):
    for H, mechanism in ((0.999 * resistance, "punching"), (1.001 * resistance, "sliding")):
        assert on_the_clay(**footing, H_B=along[0] * H, H_L=along[1] * H).mechanism == mechanism


@pytest.mark.parametrize("phi", [25, 30, 35, 40])
def test_the_passive_force_on_a_slope_or_in_an_earthquake_against_wedges(phi):
    def wedge(beta=0.0, kh=0.0):
        """Mononobe and Okabe's passive less active coefficient, with the ground falling away."""
        f, b, t = math.radians(phi), math.radians(beta), math.atan(kh)
        root = [
            math.sqrt(math.sin(f) * math.sin(f - x - t) / (math.cos(t) * math.cos(b)))
            for x in (b, -b)
        ]
        return (math.cos(f - t) / math.cos(t)) ** 2 * ((1 - root[0]) ** -2 - (1 + root[1]) ** -2)

    def share(**option):
        site = ground({"thickness": 1.5, "phi": phi}, {"cu": 10})
        H = np.arange(20, 90, 0.05)
        strip = {"method": "hansen", "B": 2, "D": 1, "V": 2000, "profile": site, "H_B": H}
        holds = bearing.capacity(**strip, **option).mechanism != "sliding"
        inertia = option.get("kh_soil", 0) * 18
        return (H[holds].max() - 20 + inertia) / (11.25 * wedge())

    for beta in (5, 10, 20):
        assert 0.8 < share(ground_slope=beta) / (wedge(beta=beta) / wedge()) < 1.1
    for kh in (0.1, 0.2, 0.3):
        assert share(kh_soil=kh) == approx(wedge(kh=kh) / wedge(), abs=0.003)


def test_without_V_deeper_sand_is_checked_at_the_limit_load():
    strip = {"method": "ec7", "B": 2, "profile": ground({"thickness": 0.3, "cu": 90}, {"phi": 26})}
    found = bearing.capacity(**strip, H_B=30)
    assert found.layer == 1
    assert found.R_lim == approx(bearing.capacity(**strip, H_B=30, V=found.R_lim).R_lim)


def test_the_base_slides_on_its_own_layer_against_the_ground_in_front():
    site = ground({"thickness": 1}, {"thickness": 1, "phi": 30}, {"cu": 10})
    found = bearing.capacity(method="ec7", B=2, D=1, V=90, profile=site, sliding={"thickness": 1})
    assert found.sliding.H_lim == approx(90 * math.tan(math.pi / 6) + 18 / 2)


@pytest.mark.parametrize(
    "option",
    [
        {"base_tilt": 10}, {"ground_slope": 15}, {"kh_soil": 0.2}, {"kh_structure": 0.2},
        {"kh_soil": 0.2, "soil_inertia": "paolucci-pecker"}, {"shear_modulus": 300},
        {"large_footing": True}, {"depth_factors": "none"},
    ],
    ids=str,
)  # fmt: skip
def test_each_reduction_reaches_the_deeper_layer(option):
    site = ground({"thickness": 1.5, "phi": 38}, {"phi": 14, "c": 3})
    pad = {"method": "vesic", "B": 3, "L": 4, "D": 1, "V": 900, "profile": site}
    found = bearing.capacity(**pad, **option)
    assert found.layer == 1
    assert 0 < found.q_lim < bearing.capacity(**pad).q_lim


def test_arrays_give_what_single_calls_give():
    site = ground({"thickness": 1.2, "cu": 40}, {"thickness": 1, "phi": 36}, {"cu": 14})
    B, H = np.array([[0.5], [1.5], [5.0]]), np.array([0.0, 5, 15])
    pad = {"method": "hansen", "D": 0.5, "V": 120, "e_B": 0.05, "profile": site}
    found = bearing.capacity(**pad, B=B, H_B=H)
    assert set(found.layer.flat) == {0, 2}
    for i, j in np.ndindex(3, 3):
        one = bearing.capacity(**pad, B=B[i, 0], H_B=H[j])
        assert (found.layer[i, j], found.mechanism[i, j]) == (one.layer, one.mechanism)
        assert (found.q_lim[i, j], found.terms.c[i, j]) == approx((one.q_lim, one.terms.c))
    assert bearing.capacity(**pad, B=2, H_B=[]).q_lim.shape == (0,)


THICKNESSES, DEPTHS = (0.05, 0.2, 0.5, 0.9, 1.6, 3.0), (0, 0.5, 1.3)
strengths = st.one_of(
    st.fixed_dictionaries({"cu": st.floats(8, 250)}),
    st.fixed_dictionaries({"phi": st.floats(18, 45)}),
    st.fixed_dictionaries({"phi": st.floats(5, 40), "c": st.floats(5, 50)}),
)
layers = st.builds(
    lambda strength, **rest: Layer(**strength, **rest),
    strengths,
    thickness=st.sampled_from(THICKNESSES),
    gamma=st.sampled_from([16, 18, 21]),
)
grounds = st.builds(
    lambda upper, last, water_depth: Profile(
        [*upper, replace(last, thickness=30)], water_depth=water_depth
    ),
    st.lists(layers, min_size=1, max_size=3),
    layers,
    st.sampled_from([np.inf, 0, 1.2]),
)
# One example covers 24 loads, of which every fourth is central and vertical.
SHARES = np.random.default_rng(1).random((5, 24)) * (np.arange(24) % 4 > 0)


def loaded(method, L, D):
    """A footing under 24 loads, none of which slides it on the weakest of the soils."""
    along = np.isfinite(L)
    H = 0 if method == "terzaghi" else 4 + 4 * along
    return {
        "method": method, "B": 2, "L": L, "D": D,
        "V": 60 + 300 * SHARES[0], "H_B": H * SHARES[1], "H_L": H * SHARES[2] * along,
        "e_B": 0.4 * SHARES[3], "e_L": 0.4 * SHARES[4] * along,
    }  # fmt: skip


def footings(lengths=(2, 3, np.inf)):
    return st.builds(loaded, *map(st.sampled_from, (bearing.METHODS, lengths, DEPTHS)))


def with_layers(site, index, *new):
    return replace(site, layers=[*site.layers[:index], *new, *site.layers[index + 1 :]])


def q_lim(footing, site):
    return bearing.capacity(**footing, profile=site).q_lim


@given(footings(), grounds, st.data())
def test_weakening_a_layer_never_raises_the_capacity(footing, site, data):
    index = data.draw(st.integers(0, len(site.layers) - 1))
    layer = site.layers[index]
    name = data.draw(st.sampled_from([n for n in ("phi", "c", "cu") if getattr(layer, n)]))
    share = data.draw(st.sampled_from([0.999, 0.95, 0.8]))
    weaker = with_layers(site, index, replace(layer, **{name: share * getattr(layer, name)}))
    assert np.all(q_lim(footing, weaker) <= q_lim(footing, site) * (1 + 1e-9))


def stack(*rows):
    """Layers as (thickness, φ, c), of which the last goes on downwards."""
    return ground(*({"thickness": h, "phi": phi, "c": c} for h, phi, c in rows), water_depth=0)


@pytest.mark.parametrize(
    "site",
    [
        stack((0.05, 0, 8), (0.05, 0, 8.1), (30, 0, 16)),
        stack((0.05, 0, 25), (0.9, 20, 0), (0.2, 36, 0), (30, 27, 22)),
        stack((0.9, 36, 0), (0.2, 29, 8), (30, 8, 45)),
        stack((0.9, 36, 0), (0.05, 10, 17), (30, 28, 0)),
        stack((1.6, 20, 0), (0.2, 14, 33), (0.05, 0, 45), (30, 0, 45.5)),
        stack((3, 45, 0), (3, 47.3, 0), (30, 45.4, 0)),
        stack((0.5, 36, 0), (0.9, 27, 44), (0.9, 36, 0), (30, 39.5, 0)),
    ],
    ids=[
        "films", "film on rising ground", "seam under sand", "seam on weaker sand",
        "film on its like", "strong between weak", "strong near, weak far",
    ],
)  # fmt: skip
@pytest.mark.parametrize("method", ["hansen", "ec7"])
def test_thin_layers_between_their_likes_gain_nothing_by_weakening_or_splitting(site, method):
    """Random grounds seldom have such neighbours, where a gain most nearly cancels a loss."""
    B = np.geomspace(0.7, 7, 30)
    footing = {"method": method, "B": B, "L": B * np.array([[1], [1.5], [np.inf]])}
    whole = q_lim(footing, site)
    for index, layer in enumerate(site.layers):
        for name in ("phi", "c"):
            weaker = replace(layer, **{name: 0.99 * getattr(layer, name)})
            assert np.all(q_lim(footing, with_layers(site, index, weaker)) <= whole * (1 + 1e-9))
        upper = replace(layer, thickness=0.8 * layer.thickness)
        lower = replace(layer, thickness=0.2 * layer.thickness, gamma=18 + 1e-7)
        assert q_lim(footing, with_layers(site, index, upper, lower)) == approx(whole, rel=1e-5)


@given(footings(), grounds, st.data())
def test_splitting_a_layer_changes_nothing(footing, site, data):
    index = data.draw(st.integers(0, len(site.layers) - 1))
    layer = site.layers[index]
    cut = min(0.4 * layer.thickness, 0.7)
    upper, lower = replace(layer, thickness=cut), replace(layer, thickness=layer.thickness - cut)
    whole = q_lim(footing, site)
    assert q_lim(footing, with_layers(site, index, upper, lower)) == approx(whole, rel=1e-9)
    # Identical neighbours are joined first. These are not, so they test the mechanisms.
    almost = replace(lower, gamma=layer.gamma + 1e-7)
    assert q_lim(footing, with_layers(site, index, upper, almost)) == approx(whole, rel=1e-5)


@given(footings(lengths=(1.5, 3)), grounds)
def test_swapping_the_sides_with_their_loads_changes_nothing(footing, site):
    pairs = {"B": "L", "H_B": "H_L", "e_B": "e_L"}
    swapped = footing | {a: footing[b] for a, b in pairs.items()}
    swapped |= {b: footing[a] for a, b in pairs.items()}
    assert q_lim(swapped, site) == approx(q_lim(footing, site))


@given(footings(), strengths, st.sampled_from([np.inf, -1, 0.4, 2]))
def test_one_layer_is_the_uniform_soil(footing, strength, water_depth):
    soil = strength | {"gamma": 18, "gamma_sat": 20}
    uniform = bearing.capacity(**footing, **soil, water_depth=water_depth)
    found = bearing.capacity(**footing, profile=ground(soil, water_depth=water_depth))
    assert found.q_lim == approx(uniform.q_lim, rel=1e-12)
    assert found.stress == uniform.stress


@given(footings(), grounds, layers, st.data())
def test_a_vanishing_layer_gives_no_gain(footing, site, film, data):
    index = data.draw(st.integers(0, len(site.layers) - 1))
    filmed = with_layers(site, index, replace(film, thickness=1e-7), site.layers[index])
    # A film under the base may change the kind of stress, and with it the meaning of V.
    found, plain = (bearing.capacity(**footing, profile=x) for x in (filmed, site))
    if found.stress == plain.stress or not found.u.any():
        assert np.all(found.q_lim <= plain.q_lim * (1 + 1e-4))


@given(footings(), grounds)
def test_each_mode_adds_up_and_the_least_governs(footing, site):
    one = {name: x[1] if np.ndim(x) else x for name, x in footing.items()}
    found = bearing.capacity(**one, profile=site)
    for m in found.modes:
        gains = m.squeezing + m.spread + m.side_shear + m.confinement + m.upper_layers
        total = m.capacity.q_lim + gains - m.drag - m.weakening - m.plug_weight + m.water
        assert m.q_lim == approx(0 if m.mechanism == "sliding" else max(total, 0))
    least = min(found.modes, key=lambda mode: mode.q_lim)
    assert (found.q_lim, found.layer, found.mechanism) == (
        least.q_lim,
        least.layer,
        least.mechanism,
    )
    assert found.terms == least.capacity.terms
