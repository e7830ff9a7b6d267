import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx
from scipy.integrate import quad

from geonb import InputError, ValidityWarning
from geonb import earth_pressure as ep
from geonb.ground import Layer, Profile


def wedges(sense, phi, delta, backfill, batter, kh, kv):
    """Try 40 000 planes, and return their angles and thrusts. `sense` is −1 for passive."""
    f, d, b, w = np.radians([sense * phi, sense * delta, backfill, batter])
    alpha = np.linspace(b, np.pi / 2 + w, 40_002)[1:-1]
    reach = (1 + np.tan(w) * np.tan(b)) / (np.sin(alpha) - np.cos(alpha) * np.tan(b))
    W = reach * (np.cos(alpha) + np.sin(alpha) * np.tan(w))
    directions = np.zeros((len(alpha), 2, 2))
    directions[:, :, 0] = np.cos(w + d), np.sin(w + d)
    directions[:, :, 1] = np.column_stack([-np.sin(alpha - f), np.cos(alpha - f)])
    P, R = np.linalg.solve(directions, np.outer(W, [sense * kh, 1 - kv])[..., None])[..., 0].T
    return np.degrees(alpha[R > 0]), P[R > 0] / (1 - kv)


@given(
    st.floats(25, 40),
    st.floats(-0.3, 0.6),
    st.floats(-8, 8),
    st.floats(-12, 20),
    st.floats(0, 0.22),
    st.floats(-0.1, 0.1),
)
def test_against_a_brute_force_wedge_search(phi, roughness, backfill, batter, kh, kv):
    wall = {
        "phi": phi,
        "delta": roughness * phi,
        "backfill": backfill,
        "batter": batter,
        "kh": kh,
        "kv": kv,
    }
    alpha, K = wedges(1, **wall)
    assert ep.active(**wall) == approx(K.max(), rel=1e-6)
    assert ep.wedge_angle(**wall) == approx(alpha[K.argmax()], abs=0.01)
    assert ep.passive(**wall) == approx(wedges(-1, **wall)[1].min(), rel=1e-5)


@pytest.mark.parametrize(("state", "sense"), [("active", 1), ("passive", -1)])
def test_rankine_is_the_wedge_with_his_own_wall_friction(state, sense):
    wall = {"phi": 33, "backfill": 14, "batter": 7}
    found = ep.rankine(**wall, state=state)
    K = wedges(sense, **wall, delta=sense * (found.inclination - 7), kh=0, kv=0)[1]
    assert found.K == approx(K.max() if sense > 0 else K.min(), rel=1e-6)


def test_the_curved_surface_is_below_every_plane_and_is_prandtl_when_rough():
    for delta in (0, 10, 25):
        assert ep.passive_curved(phi=30, delta=delta) <= wedges(-1, 30, delta, 0, 0, 0, 0)[1].min()
    assert ep.passive_curved(phi=30) == approx(3)
    assert ep.passive_curved(phi=30, delta=30) == approx(3**0.5 * np.exp(2 * np.pi / 3 / 3**0.5))


def test_published_cases():
    K = ep.active(phi=30, backfill=10)  # FHWA NHI-06-089, Example 10-1
    fill = Profile(
        [Layer(thickness=6, gamma=18.0650579, gamma_sat=18.8504952)],
        water_depth=1.8288,
        gamma_w=9.802257504,
    )
    assert (K, K * fill.stresses(5.4864).effective) == approx((0.374, 24.7349423), rel=0.002)
    design = np.degrees(np.arctan(np.tan(np.radians(32.5)) / 1.25))  # JRC 85029, A.4
    assert ep.rankine(phi=[32.5, design], backfill=20).K == approx([0.365, 0.486], rel=0.002)
    kh = ep.submerged_kh(kh=0.0816, gamma_sat=20.5, gamma_d=16, gamma_w=10)  # Brindisi, sand
    assert ep.active(phi=30, delta=15, kh=kh, kv=[-0.0408, 0.0408]) == approx(
        [0.3827, 0.3907], abs=5e-5
    )


def test_limits():
    assert (ep.active(phi=0), ep.passive(phi=0), ep.passive_curved(phi=0), ep.rankine(phi=0).K) == (
        1,
        1,
        1,
        1,
    )
    assert ep.active(phi=30, backfill=30) == approx(0.75)
    assert ep.at_rest(phi=30, OCR=[1, 9, 100]) == approx([0.5, 1.5, 3])
    with pytest.warns(ValidityWarning, match="steep-fill"):
        assert ep.active(phi=30, backfill=25, kh=np.tan(np.pi / 12)) == approx(1)
    with pytest.warns(ValidityWarning, match="unsafe"):
        ep.passive(phi=30, delta=25)


@pytest.mark.parametrize(
    ("function", "wall"),
    [
        (ep.active, {"backfill": 31}),
        (ep.active, {"kh": 0.6}),
        (ep.active, {"delta": 30, "batter": 60}),
        (ep.active, {"batter": -65}),
        (ep.passive, {"delta": 30, "backfill": 30}),
        (ep.passive, {"backfill": -25, "kh": 0.2}),
        (ep.rankine, {"backfill": -31}),
        (ep.wedge_angle, {"backfill": 25, "kh": 0.2}),
    ],
)
def test_a_geometry_with_no_solution(function, wall):
    with pytest.raises(InputError, match="no solution"):
        function(phi=30, **wall)


def test_diagrams_by_hand():
    sand = Profile(
        [Layer(thickness=9, gamma=18, gamma_sat=22, phi=30, OCR=4)], water_depth=3, gamma_w=10
    )
    wet = ep.diagram(sand, H=6, surcharge=12)
    assert (wet.earth_force, wet.water_force) == approx((24 + 27 + 54 + 18, 45))
    assert wet.height == approx((24 * 3 + 27 * 4 + 54 * 1.5 + 18 + 45) / 168)
    assert ep.diagram(sand, H=3, state="rest").force == approx(81)
    rough = ep.diagram(sand, H=3, roughness=0.5)
    assert np.hypot(rough.force, rough.shear) == approx(81 * 0.3014, rel=2e-4)
    cohesive = Profile([Layer(thickness=9, gamma=20, phi=30, c=10, cu=30)], gamma_w=10)
    assert ep.diagram(cohesive, H=2, state="passive").force == approx(120 + 40 * 3**0.5)
    dry, flooded = (
        ep.diagram(cohesive, H=5, undrained=True, flooded_crack=f) for f in (False, True)
    )
    assert (dry.crack, dry.force, dry.height, flooded.force) == approx((3, 40, 2 / 3, 85))
    assert ep.diagram(cohesive, H=2, undrained=True, flooded_crack=True).force == approx(20)


def test_a_crack_that_ends_at_a_layer():
    site = Profile(
        [Layer(thickness=2, gamma=20, cu=50), Layer(thickness=3, gamma=20, cu=10)], gamma_w=10
    )
    found = ep.diagram(site, H=3, undrained=True, flooded_crack=True)
    assert (found.crack, found.water_force, found.earth_force) == approx((2, 20, 30))


@pytest.mark.parametrize(("x", "width"), [(2, 0), (1, 3), (0, 2)])
def test_loads_behind_a_wall(x, width):
    k = ep.krey(P=60, x=x, width=width, phi=30)
    assert (k.top, k.bottom) == approx((x / 3**0.5, (x + width) * 3**0.5))
    assert quad(k, 0, 12, points=[k.top, k.bottom], limit=200)[0] == approx(60 / 3**0.5, rel=1e-6)
    assert quad(lambda z: ep.elastic(P=60, x=x, width=width, z=z), 0, np.inf)[0] == approx(
        120 / np.pi
    )
