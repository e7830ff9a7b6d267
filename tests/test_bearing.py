import math
import subprocess
import sys
import warnings

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx
from shapely import Point

from geonb import InputError, ValidityWarning, bearing
from geonb.notebook import published

DATA = published("bearing")
PAD = {"B": 2.0, "L": 3.0, "D": 1.0, "gamma": 18.0}
INCLINED = ("meyerhof", "hansen", "vesic", "ec7")


@pytest.mark.parametrize("case", DATA["cases"], ids=lambda case: case["name"])
def test_published_cases(case):
    inputs = dict(case["inputs"])
    assert bearing.capacity(**inputs).q_lim == approx(float(case["q_lim"]), rel=case["rel"])
    if "cu" in inputs:
        inputs["c"] = inputs.pop("cu")
        assert bearing.capacity(**inputs).q_lim == approx(float(case["q_lim"]), rel=case["rel"])


def test_published_intermediate_values():
    strip = bearing.capacity(**DATA["cases"][-1]["inputs"])
    found = (strip.B_eff, strip.corrections["depth"].c, strip.corrections["inclination"].c)
    assert found == approx((2.29, 1.07, 0.88), abs=0.005)
    N = bearing.factors(phi=34, method="meyerhof")
    assert (N.Nq, N.Ngamma) == approx((29.4, 31.1), abs=0.05)


def test_terzaghi_variants():
    known = DATA["ngamma"]
    ours = bearing.factors(phi=known["phi"], method="terzaghi").Ngamma
    assert ours == approx(np.array(known["kumbhojkar"], dtype=float), abs=0.005, rel=1e-5)
    bowles = bearing.factors(phi=np.arange(0, 51, 5), method="terzaghi", ngamma="bowles").Ngamma
    assert bowles == approx([0, 0.5, 1.2, 2.5, 5, 9.7, 19.7, 42.4, 100.4, 297.5, 1153.2], abs=0.05)
    coduto = bearing.factors(phi=30, method="terzaghi", ngamma="coduto").Ngamma
    assert coduto == approx(2 * 23.456 * 0.57735 / 1.34641, rel=1e-4)


@pytest.mark.parametrize("method", bearing.METHODS)
@pytest.mark.parametrize("phi", [0, 1e-300, 1e-9])
def test_frictionless_limit(method, phi):
    N = bearing.factors(phi=phi, method=method)
    Nc = 1.5 * math.pi + 1 if method == "terzaghi" else math.pi + 2
    assert (N.Nc, N.Nq, N.Ngamma) == approx((Nc, 1, 0), abs=1e-8)
    assert type(N.Nc) is float


def by_hand(method):
    """Factors (c, q, γ) at φ = 30°, B/L = 2/3, D/B = 1/2, H = 100, V = 1000, c = 10."""
    t, r, k, Nq, Nc = math.tan(math.pi / 6), 2 / 3, 0.5, 18.401122, 30.139628
    u, m, a, b = 100 / (1000 + 60 / t), 1.6, math.radians(10), math.radians(15)
    theta, dq, g = math.degrees(math.atan(0.1)), 1 + 2 * t * 0.25 * k, (1 - math.tan(b)) ** 2

    def paired(q, gamma):
        return q - (1 - q) / (Nq - 1), q, gamma

    vesic = {
        "shape": (1 + r * Nq / Nc, 1 + r * t, 1 - 0.4 * r),
        "depth": paired(dq, 1),
        "inclination": paired((1 - u) ** m, (1 - u) ** (m + 1)),
        "base": paired((1 - a * t) ** 2, (1 - a * t) ** 2),
        "ground": paired(g * math.cos(b), g),
    }
    return {
        "vesic": vesic,
        "ec7": {"shape": paired(1 + r / 2, 1 - 0.3 * r)}
        | {n: vesic[n] for n in ("inclination", "base")},
        "hansen": {
            "shape": (1 + r * Nq / Nc, 1 + r / 2, 1 - 0.4 * r),
            "depth": (1.2, dq, 1),
            "inclination": paired((1 - u / 2) ** 5, (1 - (0.7 - 10 / 450) * u) ** 5),
            "base": (1 - 10 / 147, math.exp(-2 * a * t), math.exp(-2.7 * a * t)),
            "ground": (1 - 15 / 147, *[(1 - math.tan(b) / 2) ** 5] * 2),
        },
        "meyerhof": {
            "shape": (1.4, 1.2, 1.2),
            "depth": (1 + 0.1 * 3**0.5, *[1 + 0.05 * 3**0.5] * 2),
            "inclination": (*[(1 - theta / 90) ** 2] * 2, (1 - theta / 30) ** 2),
        },
    }[method]


@pytest.mark.parametrize("method", INCLINED)
def test_every_factor_against_a_hand_calculation(method):
    expected = by_hand(method)
    angles = {"base_tilt": 10 * ("base" in expected), "ground_slope": 15 * ("ground" in expected)}
    result = bearing.capacity(method=method, **PAD, phi=30, c=10, V=1000, H_B=100, **angles)
    assert result.corrections.keys() == expected.keys()
    for name, factors in expected.items():
        assert result.corrections[name] == approx(factors, rel=1e-6), name
    bare = np.array([10 * result.Nc, 18 * result.Nq, 18 * result.Ngamma])
    assert result.q_lim == approx(bare @ np.prod(list(expected.values()), axis=0), rel=1e-6)
    assert result.R_lim == approx(6 * result.q_lim)


def test_undrained_forms_by_hand():
    job = {**PAD, "cu": 50, "H_B": 108, "base_tilt": 10}
    Nc, a, b = math.pi + 2, math.radians(10), math.radians(15)
    hansen = 1 + 0.4 / 3 + 0.2 - 0.1 - 25 / 147
    assert bearing.capacity(method="hansen", **job, ground_slope=15).q_lim == approx(
        50 * Nc * hansen + 18
    )
    ec7 = (1 + 0.4 / 3) * 0.9 * (1 - 2 * a / Nc)
    assert bearing.capacity(method="ec7", **job).q_lim == approx(50 * Nc * ec7 + 18)
    parts = np.array([2 / 3 / Nc, 0.2, -1.6 * 0.36 / Nc, -2 * a / Nc, -2 * b / Nc])
    rest = 18 - 36 * math.sin(b) * (1 - 0.8 / 3)
    for form, factor in ((None, np.prod(1 + parts)), ("additive", 1 + parts.sum())):
        found = bearing.capacity(method="vesic", **job, ground_slope=15, undrained_form=form)
        assert found.q_lim == approx(50 * Nc * factor + rest)


def test_terzaghi_shapes_and_deep_footings():
    soil = {"method": "terzaghi", "B": 2, "phi": 30, "gamma": 18}
    assert bearing.capacity(**soil, L=2).corrections["shape"] == approx((1.3, 1, 0.8))
    circle = bearing.capacity(**soil, shape="circle")
    assert circle.corrections["shape"] == approx((1.3, 1, 0.6))
    assert (circle.B_eff, circle.area) == approx((2, math.pi))
    with pytest.warns(ValidityWarning, match="D/B"):
        bearing.capacity(**soil, D=3)
    deep = bearing.capacity(method="hansen", B=1, D=3**0.5, cu=10, gamma=0)
    assert deep.corrections["depth"].c == approx(1 + 0.4 * math.pi / 3)


def test_meyerhof_options():
    job = {"method": "meyerhof", **PAD, "phi": 5, "c": 30, "V": 500, "H_B": 10}
    Kp = math.tan(math.radians(47.5)) ** 2
    assert bearing.capacity(**job).corrections["shape"].q == approx(1 + 0.05 * Kp * 2 / 3)
    assert "shape" not in bearing.capacity(**job, inclined_shape=False).corrections


@pytest.mark.parametrize("method", INCLINED)
def test_naming_the_sides_the_other_way_changes_nothing(method):
    soil = {"method": method, "D": 1, "phi": 30, "c": 5, "gamma": 18, "V": 900}
    one = bearing.capacity(**soil, B=2, L=3, e_B=0.1, e_L=0.8, H_B=40, H_L=90)
    other = bearing.capacity(**soil, B=3, L=2, e_B=-0.8, e_L=0.1, H_B=-90, H_L=40)
    assert (one.B_eff, one.L_eff) == approx((1.4, 1.8))
    assert other.q_lim == approx(one.q_lim)


def test_the_exponent_follows_the_direction_of_the_load():
    job = {"method": "ec7", "B": 2, "L": 4, "phi": 30, "gamma": 18, "V": 100}
    i_q = bearing.capacity(**job, H_B=[10, 0, 6], H_L=[0, 10, 8]).corrections["inclination"].q
    assert i_q == approx(0.9 ** np.array([5 / 3, 4 / 3, 0.36 * 5 / 3 + 0.64 * 4 / 3]))


def test_the_lens_is_the_overlap_of_two_circles():
    overlap = Point(0, 0).buffer(1.5, 512) & Point(1.0, 0).buffer(1.5, 512)
    lens = bearing.effective_area(B=3, e_B=0.3, e_L=0.4, shape="circle")
    left, low, right, high = overlap.bounds
    assert (lens.area, lens.B_eff, lens.L_eff) == approx(
        (overlap.area, right - left, high - low), rel=1e-4
    )
    soil = {"method": "vesic", "B": 3, "shape": "circle", "phi": 30, "gamma": 18, "V": 500}
    turned = bearing.capacity(**soil, e_B=0.3, e_L=0.4, H_B=30, H_L=40)
    assert turned.q_lim == approx(bearing.capacity(**soil, e_B=0.5, H_B=50).q_lim)


@given(st.sampled_from(INCLINED), st.floats(0, 45), st.floats(0, 40), st.floats(0, 90))
def test_capacity_never_rises_as_the_load_tilts(method, phi, c, direction):
    H = np.linspace(0, 3000 if phi > 1e-300 else 5.99 * c, 60)
    along = {"H_B": H * np.cos(np.radians(direction)), "H_L": H * np.sin(np.radians(direction))}
    with warnings.catch_warnings(action="ignore", category=ValidityWarning):
        q = bearing.capacity(method=method, **PAD, phi=phi, c=c, V=1000, **along).q_lim
    assert np.all(np.diff(q) <= 1e-9) and np.all(q >= 0)


def test_water_at_every_level():
    job = {"method": "ec7", "B": 2, "D": 1, "gamma": 18, "gamma_sat": 20, "gamma_w": 10}
    levels = [-5, 0, 0.5, 1, 2, 3, np.inf]
    drained = bearing.capacity(**job, phi=30, water_depth=levels)
    assert drained.q == approx([10, 10, 14, 18, 18, 18, 18])
    assert drained.gamma_below == approx([10, 10, 10, 10, 14, 18, 18])
    assert drained.u == approx([60, 10, 5, 0, 0, 0, 0])
    undrained = bearing.capacity(**job, cu=30, water_depth=levels)
    assert undrained.q == approx(drained.q + drained.u)
    assert (drained.stress, undrained.stress) == ("effective", "total")


@pytest.mark.parametrize("method", bearing.METHODS)
def test_arrays_equal_scalars_and_a_long_footing_is_a_strip(method):
    job = {"method": method, "D": 1, "c": 10, "gamma": 18}
    grid = bearing.capacity(**job, B=[[1.5], [3]], L=4, phi=[0, 20, 35]).q_lim
    each = [[bearing.capacity(**job, B=B, L=4, phi=p).q_lim for p in (0, 20, 35)] for B in (1.5, 3)]
    assert grid == approx(np.array(each))
    long, strip = (bearing.capacity(**job, B=2, L=L, phi=30).q_lim for L in (1e12, np.inf))
    assert long == approx(strip)


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"B": -1}, "B = -1: must be a finite number above 0 m"),
        ({"phi": [30, np.nan]}, r"phi = nan \(at index 1\)"),
        ({"phi": "30"}, "phi = '30' is not a number"),
        ({"method": "Vesic"}, "must be one of"),
        ({"e_B": 1}, "inside the base"),
        ({"L": np.inf, "e_L": 0.1}, "a strip has no"),
        ({"H_B": 10}, "V is missing"),
        ({"cu": 40}, "not both"),
        ({"method": "terzaghi", "V": 100, "H_B": 5}, "no factor for H_B"),
        ({"method": "ec7", "depth_factors": "full"}, "depth_factors"),
        ({"ngamma": "bowles"}, "'terzaghi' only"),
        ({"ground_slope": 35}, "no slope exceeds phi"),
        ({"gamma": 8, "water_depth": 0}, "lighter than water"),
        ({"B": [1, 2], "D": [1, 2, 3]}, r"B \(2,\), D \(3,\)"),
        ({"shape": "circle"}, "one size"),
    ],
)
def test_bad_input_is_named(change, message):
    with pytest.raises(InputError, match=message):
        bearing.capacity(**{"method": "vesic", **PAD, "phi": 30, **change})


def test_sliding_warns_at_the_callers_line():
    with pytest.warns(ValidityWarning, match="slides") as caught:
        bearing.capacity(method="vesic", **PAD, phi=30, V=100, H_B=58)
    assert caught[0].filename == __file__


def test_importing_bearing_is_light():
    code = "import sys, geonb.bearing; print({'scipy', 'sympy', 'pint'} & set(sys.modules))"
    assert subprocess.check_output([sys.executable, "-c", code], text=True).strip() == "set()"
