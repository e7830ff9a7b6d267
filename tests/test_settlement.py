import tracemalloc

import numpy as np
import pytest
from pytest import approx
from scipy.integrate import quad

from geonb import InputError, settlement, stress
from geonb.ground import Layer, Profile

PAD = [stress.Footing(q=120, B=2, L=3)]


def test_stresses_with_the_water_anywhere():
    layers = [Layer(thickness=2, gamma=17, gamma_sat=19), Layer(thickness=np.inf, gamma=21)]
    for water, total, pore in (
        (np.inf, 97, 0),
        (3, 97, 20),
        (1, 99, 40),
        (0, 101, 50),
        (-4, 141, 90),
    ):
        s = Profile(layers, water_depth=water, gamma_w=10).stresses(5)
        assert (s.total, s.pore, s.effective) == approx((total, pore, total - pore))
    assert (
        settlement.net_pressure(q=150, profile=Profile(layers, water_depth=-4, gamma_w=10), D=2)
        == 72
    )


def test_a_profile_names_what_it_lacks():
    with pytest.raises(InputError, match=r"layer 1 \(peat\) has no E_ed"):
        settlement.oedometric(profile=Profile([Layer(name="peat", thickness=3)]), footings=PAD)
    with pytest.raises(InputError, match="z = 4"):
        Profile([Layer(thickness=3, gamma=18)]).stresses(4)
    with pytest.raises(InputError, match="lighter"):
        Profile([Layer(thickness=3, gamma=9)], water_depth=0).stresses(2)


def test_published_wide_fill():
    """FHWA NHI-06-088, Example 7-3."""
    w = settlement.compression(H=3.048, Cc=0.5, e0=1, sigma_0=28.728156, delta_sigma=114.912624)
    assert w == approx(0.5334, rel=0.003)
    assert settlement.time_factor(U=0.9) * 3.048**2 / 0.018580608 == approx(424, rel=0.003)


def test_published_footing():
    """FHWA NHI-06-089, Example 8-3."""
    added = stress.spread(q=578.26886 / 3.048**2, B=3.048, L=3.048, z=4.572)
    w = settlement.compression(H=3.048, Cc=0.4, e0=0.75, sigma_0=102.7031577, delta_sigma=added)
    assert (added, w) == approx((9.95909408, 0.02794), rel=0.005)


def test_published_schmertmann():
    """Course ENCN452 (2013)."""
    sand = Profile(
        [Layer(thickness=20, gamma=17, gamma_sat=19.8, E=18e3)], water_depth=0.8, gamma_w=9.8
    )
    q = settlement.net_pressure(q=1107.1875 / 2.5**2, profile=sand, D=0.8)
    assert settlement.schmertmann(q=q, B=2.5, L=2.5, D=0.8, profile=sand).w == approx(
        0.017, rel=0.02
    )


def test_schmertmann_strip_by_hand():
    sand = Profile([Layer(thickness=3, gamma=20, E=1e4), Layer(thickness=9, gamma=20, E=2e4)])
    # The peak, 0.7, lies on the boundary: areas 0.9 and 2.1; C1 = 23/24; C2 = 1.4.
    result = settlement.schmertmann(q=240, B=2, L=np.inf, D=1, profile=sand, years=10)
    assert result.w == approx(23 / 24 * 1.4 * 240 * (0.9 / 1e4 + 2.1 / 2e4))


def test_preconsolidation_and_unloading():
    clay = {"H": 2, "e0": 1, "Cc": 0.4, "Cr": 0.04, "sigma_0": 10, "sigma_p": 100}
    assert settlement.compression(**clay, delta_sigma=[-9, 90, 990]) == approx([-0.04, 0.04, 0.44])
    with pytest.raises(InputError, match="Cr is missing"):
        settlement.compression(**clay | {"Cr": None}, delta_sigma=5)


def test_layers_against_quadrature():
    clay = Layer(thickness=6, gamma=19, Cc=0.3, Cr=0.05, e0=0.9, OCR=1.3)
    site = Profile([Layer(thickness=3, gamma=18, E_ed=2e4), clay], water_depth=3, gamma_w=10)

    def strain(z):
        added, now = stress.rectangle(q=120, B=2, L=3, x=0.5, z=z - 1), 54 + 9 * (z - 3)
        if z < 3:
            return added / 2e4
        ratio = 1 + added / now
        return (0.05 * np.log10(min(ratio, 1.3)) + 0.3 * np.log10(max(ratio / 1.3, 1))) / 1.9

    exact = quad(strain, 1, 9, points=[3])[0]
    assert settlement.oedometric(profile=site, footings=PAD, D=1, x=0.5).w == approx(
        exact, rel=0.005
    )


@pytest.mark.parametrize(("L", "H", "x"), [(3, 4, 0), (3, np.inf, 1), (np.inf, 5, 2.5)])
def test_immediate_is_the_integral_of_strain(L, H, x):
    def strain(z):
        s = stress.rectangle_tensor(q=100, B=2, L=L, x=x, y=0.4, z=z, nu=0.3)
        return (s.zz - 0.3 * (s.xx + s.yy)) / 1e4

    found = settlement.immediate(q=100, B=2, L=L, E=1e4, nu=0.3, H=H, x=x, y=0.4)
    assert found.w == approx(quad(strain, 0, H)[0], rel=1e-6)


def test_skempton_bjerrum():
    ratios = [0, 0.5, 1, 2, 4, 10, np.inf]
    printed = [1, 0.50, 0.38, 0.30, 0.28, 0.26, 0.25]
    assert settlement.skempton_bjerrum(A=0, H_over_B=ratios) == approx(printed, abs=0.0101)
    strip = settlement.skempton_bjerrum(A=0.5, H_over_B=ratios, shape="strip")
    assert 2 * strip - 1 == approx([1, 0.53, 0.37, 0.26, 0.20, 0.14, 0], abs=0.01)


def test_total_settlement_of_a_strip_in_parts():
    clay = {"E_ed": 5e3, "E_u": 2e4, "A": 0.5}
    strip = [stress.Footing(q=100, B=2, L=np.inf)]
    one = settlement.total(profile=Profile([Layer(thickness=5, **clay)]), footings=strip, D=1)
    beta = settlement.skempton_bjerrum(A=0.5, H_over_B=2, shape="strip")
    w_0 = settlement.immediate(q=100, B=2, L=np.inf, E=2e4, nu=0.5, H=4).w
    assert one.w == approx(w_0 + beta * one.oedometric, rel=1e-4)
    two = Profile([Layer(thickness=2, **clay), Layer(thickness=3, **clay)])
    assert settlement.total(profile=two, footings=strip, D=1).w == approx(one.w, rel=1e-3)


def test_the_modulus_table():
    found = settlement.undrained_modulus(cu=1, OCR=[[2], [4], [6]], Ip=[0.2, 0.4, 0.6])
    assert found.tolist() == [[800, 400, 200], [500, 300, 150], [300, 200, 100]]


@pytest.mark.parametrize("Tv", [1e-4, 0.0069, 0.0071, 0.2, 2])
def test_consolidation_against_a_long_series(Tv):
    M = np.pi * (np.arange(2000) + 0.5)
    decay = np.exp(-M * M * Tv)
    U = 1 - (2 / M**2) @ decay
    assert settlement.consolidation_degree(Tv=Tv) == approx(U, rel=1e-10)
    assert settlement.time_factor(U=U) == approx(Tv, rel=1e-8)
    assert settlement.excess_pressure(Z=1.9, Tv=Tv) == approx((2 / M * np.sin(1.9 * M)) @ decay)


@pytest.mark.parametrize(("e_B", "e_L"), [(0.1, 0.2), (0.6, 0), (-0.45, 0.5), (0.7, -1.1)])
def test_contact_pressure_is_in_equilibrium(e_B, e_L):
    contact = settlement.contact_pressure(V=600, B=2, L=3, e_B=e_B, e_L=e_L)
    cells = (np.arange(600) + 0.5) / 600 - 0.5
    x, y = np.meshgrid(2 * cells, 3 * cells)
    force = contact(x, y) * 6 / 600**2
    assert (force.sum(), (force * x).sum(), (force * y).sum()) == approx(
        (600, 600 * e_B, 600 * e_L), abs=0.05
    )
    assert contact.contact == approx((force > 0).mean(), abs=0.002)


def test_a_load_near_a_corner_makes_a_pyramid():
    contact = settlement.contact_pressure(V=600, B=2, L=3, e_B=0.99, e_L=1.4)
    assert (contact.q_max, contact.q_min) == approx((6 * 600 / (0.04 * 0.4), 0))


def test_distortion():
    worst = settlement.distortion(x=[0, 3, 30], y=[0, 4, 0], w=[0.01, 0.02, 0.05])
    assert (worst.pair, worst.distance, worst.angular) == ((0, 1), 5, approx(0.002))


def test_a_map_never_holds_a_value_for_every_footing_and_sublayer():
    footings = [stress.Footing(q=100, B=2, L=2, x=4 * i) for i in range(20)]
    x, y = np.meshgrid(np.linspace(0, 80, 60), np.linspace(-5, 5, 60))
    tracemalloc.start()
    settlement.oedometric(
        profile=Profile([Layer(thickness=9, E_ed=1e4)]), footings=footings, x=x, y=y
    )
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert peak < 100 * x.nbytes
