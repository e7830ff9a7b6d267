import math

import pytest
from pytest import approx

from geonb import InputError, ValidityWarning, bearing, codes
from geonb.ground import Layer, Profile

SAND = {"method": "vesic", "B": 4, "L": 8, "D": 1, "phi": 30, "c": 5, "gamma": 20}
TAN = math.tan(math.pi / 6)


def test_punching_by_hand():
    soft = bearing.capacity(**SAND, shear_modulus=50 * (5 + 60 * TAN))
    psi = math.exp(-4.1 * TAN + 3.07 * 2 / 3)
    assert (soft.Ir, soft.Ir_critical) == approx((50, math.exp(3.075 * 3**0.5) / 2))
    assert soft.corrections["punching"] == approx((psi - (1 - psi) / 17.401122, psi, psi))
    assert bearing.capacity(**SAND, shear_modulus=1e6).q_lim == bearing.capacity(**SAND).q_lim
    clay = bearing.capacity(method="hansen", B=2, L=4, cu=30, gamma=18, shear_modulus=300)
    assert clay.q_lim == approx(30 * (2 + math.pi) * 1.1 * 0.98)


def test_size_and_earthquake_by_hand():
    plain = bearing.capacity(**SAND).terms
    found = bearing.capacity(**SAND, large_footing=True, kh_soil=0.05, kh_structure=0.2).terms
    z, r = (1 - 0.2 / TAN) ** 0.35, 1 - math.log10(2) / 4
    assert found == approx(
        (plain.c * 0.936, plain.q * z, plain.gamma * z * r * (1 - 0.05 / TAN) ** 0.45)
    )
    assert bearing.capacity(**SAND, kh_soil=0.6).terms.gamma == 0
    small = SAND | {"B": 1}
    assert bearing.capacity(**small, large_footing=True).q_lim == bearing.capacity(**small).q_lim
    with pytest.warns(ValidityWarning, match="counted twice"):
        bearing.capacity(**SAND, kh_structure=0.1, V=1000, H_B=100)


def test_a_profile_is_averaged_below_the_base_and_weighed_above_it():
    layers = [
        Layer(thickness=1, gamma=15),
        Layer(thickness=1, gamma=18, phi=36),
        Layer(thickness=9, gamma=22, phi=32),
    ]
    pad = {"method": "ec7", "B": 4, "L": 5, "D": 1}
    found = bearing.capacity(**pad, profile=Profile(layers))
    assert found.q_lim == approx(bearing.capacity(**pad, phi=33, gamma=21, surcharge=15).q_lim)
    assert found.q == 15
    with pytest.raises(InputError, match="phi or profile"):
        bearing.capacity(**pad, profile=Profile(layers), phi=30)


def test_a_weak_layer_warns():
    site = Profile([Layer(thickness=1, gamma=18, cu=100), Layer(thickness=9, gamma=18, cu=20)])
    with pytest.warns(ValidityWarning, match="layer 2"):
        found = bearing.capacity(method="ec7", B=2, profile=site, undrained=True)
    assert found.q_lim == approx(60 * (2 + math.pi))


def test_sliding_by_hand():
    soil = {
        "B": 2,
        "L": 3,
        "D": 2,
        "gamma": 20,
        "water_depth": 1.5,
        "gamma_w": 10,
        "V": 600,
        "e_B": 0.25,
    }
    drained = bearing.capacity(
        method="ec7", **soil, phi=30, c=4, sliding={"delta": 20, "thickness": 1}
    ).sliding
    passive = 3 * (3 * (12.5 + 16.25) + 8 * 3**0.5)
    expected = (600 * math.tan(math.radians(20)), 18, passive)
    assert (drained.friction, drained.adhesion, drained.passive, drained.H_lim) == approx(
        (*expected, sum(expected))
    )
    assert bearing.sliding(**soil, cu=40, thickness=1, direction="L").H_lim == approx(
        180 + 2 * (28.75 + 80)
    )


def test_the_lightest_load_governs_sliding():
    loads = codes.Loads(V=[900, 500], H_B=60, H_L=80)
    check = codes.check_sliding_loads(
        loads, codes.factor_sets("ntc2008-1")[1], B=2, L=2, phi=30, delta=30
    )
    assert (check.index, check.Ed, check.Rd) == approx((1, 100, 500 * TAN / 1.25 / 1.1))
