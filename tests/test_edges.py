"""Signs and constants that the published cases leave untouched, each by an independent route."""

import numpy as np
import pytest
from pytest import approx
from scipy.integrate import quad
from shapely import LineString

from geonb import (
    InputError,
    ValidityWarning,
    bearing,
    codes,
    earth_pressure,
    groundwater,
    phases,
    rock,
    sections,
    seismic,
    settlement,
    slope,
    stress,
)
from geonb.ground import Layer, Profile
from geonb.slope import _lines

GROUND = [(0, 0), (10, 0), (30, 10), (50, 10)]
CIRCLE = slope.Circle(16, 20, 22)
TAN30 = 3**-0.5


def bank(layers=None, **more):
    return slope.Section(
        ground=GROUND, layers=layers or [slope.Layer(gamma=20, c=10, phi=25)], **more
    )


def test_hansens_and_bowless_ngamma():
    assert bearing.factors(phi=30, method="hansen").Ngamma == approx(15.07, abs=0.005)
    found = bearing.factors(phi=[2.5, 5], method="terzaghi", ngamma="bowles").Ngamma
    phi = np.radians([2.5, 5])
    assert found == approx(np.tan(phi) / 2 * ([11.5, 12.2] / np.cos(phi) ** 2 - 1), rel=0.005)


def test_a_weak_frictional_layer_is_noticed():
    site = Profile([Layer(thickness=1, gamma=19, phi=40), Layer(thickness=9, gamma=19, phi=15)])
    with pytest.warns(ValidityWarning, match="layer 2"):
        bearing.capacity(method="ec7", B=2, profile=site, layering="average")


def test_passive_resistance_of_a_strip_is_per_metre():
    found = bearing.sliding(B=2, V=100, phi=30, D=1, thickness=1, gamma=18)
    assert found.passive == approx(0.5 * 3 * 18)


def test_the_nets_lines_reach_the_ground_and_the_centre():
    net = bearing.exact_capacity(B=2, phi=30, gamma=0, q=1)
    assert net.alpha_lines[-1][0] == approx([1 + net.reach, 0])
    assert net.head[-1] == approx([0, 3**0.5], abs=0.03)


def test_loads_are_numbered_and_factors_shown():
    assert list(codes.Loads(V=[5, 6]).names) == ["1", "2"]
    assert "2.3" in codes.factor_sets("ntc2018")[0]._repr_html_()


def test_an_elastic_strip_load_is_a_sum_of_line_loads():
    total = quad(lambda x: earth_pressure.elastic(P=10, x=x, z=2), 1, 4)[0]
    assert earth_pressure.elastic(P=30, x=1, width=3, z=2) == approx(total)


def test_curved_passive_pressure_with_wall_friction():
    phi, turn = np.radians([30, 20])
    shear, normal = np.sin(phi) * np.sin(2 * turn), 1 + np.sin(phi) * np.cos(2 * turn)
    K = np.hypot(shear, normal) * np.exp(2 * turn * TAN30) / (1 - np.sin(phi))
    delta = np.degrees(np.arctan2(shear, normal))
    assert earth_pressure.passive_curved(phi=30, delta=delta) == approx(K)


def test_a_straight_line_fit_drops_early_readings_and_has_no_misfit():
    u = np.array([0.105, 0.095, 0.01, 0.001])
    s = 800 / (4 * np.pi * 400) * (-np.euler_gamma - np.log(u))
    found = groundwater.fit(t=900 * 1e-4 / (1600 * u), s=s, r=30, Q=800, method="cooper_jacob")
    assert (found.T, found.rms, found.readings) == approx((400, 0, 3), abs=1e-8)


def test_blasting_weakens_rock():
    found = rock.hoek_brown(sigma_ci=50e3, mi=10, GSI=58, D=1)
    assert (found.mb, found.s) == approx((10 * np.exp(-3), np.exp(-7)))


def test_an_angle_section_by_rectangles():
    found = sections.properties([(0, 0), (3, 0), (3, 1), (1, 1), (1, 4), (0, 4)])
    assert (found.xG, found.yG, found.Ix, found.Iy, found.Ixy) == approx((1, 1.5, 8.5, 4, -3))


def test_a_record_that_starts_abruptly_and_a_very_long_period():
    record = seismic.Record(acceleration=[0.1] * 101, dt=0.01)
    assert record.displacement[-1] == approx(0.981 / 2)
    ramp = seismic.Record(acceleration=[0, 1], dt=0.01)
    omega = 2 * np.pi / 1000
    assert seismic.response_spectrum(ramp, T=1000) == approx(omega**2 * 1e-4 / 6, rel=1e-4, abs=0)


def test_velocity_is_averaged_over_thirty_metres_from_the_base():
    def site(*layers):
        return Profile([Layer(thickness=h, Vs=Vs) for h, Vs in layers])

    for code in ("ntc2018", "ec8"):
        found = seismic.ground_category(site((30, 200), (30, 700)), code=code)
        assert found.Vs == approx(200)
    assert seismic.ground_category(site((35, 200), (30, 900)), code="ntc2018", top=10).bedrock == 25
    assert seismic.ground_category(site((4, 500), (40, 950)), code="ec8").category == "A"


def test_the_bibbona_reports_tables():
    assert list(settlement.SKEMPTON_A.values()) == [(0.75, 1.5), (0.5, 1), (0.2, 0.5), (0, 0.25)]
    found = settlement.undrained_modulus(cu=1, OCR=1, Ip=[0.29, 0.31, 0.49, 0.51])
    assert list(found) == [800, 400, 400, 200]


def test_depth_is_measured_from_the_base():
    site = Profile([Layer(thickness=20, gamma=19, E_ed=1e4)])
    wide = [stress.Footing(q=100, B=1e4, L=1e4)]
    assert settlement.total(profile=site, footings=wide, D=1, depth=3).w == approx(0.03)


def test_distortion_finds_its_pair():
    found = settlement.distortion(x=[1, 50, 4], y=[2, 9, 6], w=[0.01, 0.012, 0.02])
    assert found.pair == (0, 2) and found.angular == approx(0.01 / 5)


def test_schmertmann_for_a_deep_light_footing():
    site = Profile([Layer(thickness=20, gamma=20, E=2e4)])
    found = settlement.schmertmann(q=20, B=2, L=2, D=3, profile=site)
    assert (found.C1, found.C2, found.depth) == approx((0.5, 1, 4))


def test_stresses_add_and_poissons_ratio_has_its_limit():
    one = stress.point_tensor(P=10, x=1, y=2, z=3, nu=0.3)
    assert (one + one).zz == approx(2 * one.zz)
    with pytest.raises(InputError, match="nu"):
        stress.point_tensor(P=10, x=1, y=2, z=3, nu=0.51)


def test_an_earthquake_tilts_an_infinite_slope():
    tilted = np.radians(20) + np.arctan(0.1)
    found = slope.infinite(beta=20, phi=30, c=0, gamma=20, z=3, kh=0.1)
    assert found == approx(TAN30 / np.tan(tilted))
    wet = slope.infinite(beta=45, phi=45, c=0, gamma=20, z=2, u=5)
    assert wet == approx(15 / 20)


def test_a_polyline_is_cut_where_it_changes_layer():
    """With φ = 0 on one plane, F is the cohesion along it over the weight's pull."""
    upper = slope.Layer(gamma=20, c=10, phi=0)
    for level in (0.3, 3.7, 9.8):
        for corner in (10.1, 25, 39.9):
            top = [(0, level), (corner, level), (50, level)]
            section = bank([upper, slope.Layer(gamma=20, c=40, phi=0, top=top)])
            found = slope.analyse(
                section, slope.Polyline([(10, 0), (40, 10)]), method="janbu", slices=5
            )
            mean = (40 * level + 10 * (10 - level)) / 10
            assert found.factor == approx(mean * 1000 / (20 * 50 * 10))


def test_saturated_weights_of_two_layers():
    def soil(gamma, top=None, **wet):
        return slope.Layer(gamma=gamma, c=10, phi=25, top=top, **wet)

    top, water = [(0, 4), (50, 4)], [(0, 12), (50, 12)]
    both = bank([soil(16, gamma_sat=19), soil(17, top, gamma_sat=22)], water=water)
    plain = bank([soil(19), soil(22, top)], water=water)
    first, second = (slope.analyse(s, CIRCLE, method="bishop").factor for s in (both, plain))
    assert first == approx(second)


def test_a_horizontal_line_load_acts_at_the_ground():
    clay = [slope.Layer(gamma=20, c=40, phi=0)]
    free, pushed = (
        slope.analyse(bank(clay, line_loads=loads), CIRCLE, method="bishop", slices=400).factor
        for loads in ([], [slope.LineLoad(x=32, P=0, H=-100)])
    )
    arc = np.arccos(20 / 22) + np.arccos(10 / 22)
    assert 1 / pushed - 1 / free == approx(100 * 10 / (40 * 22**2 * arc), rel=0.01)


def test_a_permanent_surcharge_is_not_factored_twice():
    section = bank(surcharges=[slope.Surcharge(x0=30, x1=35, q=50, kind="G1")])
    checked = slope.check(section, CIRCLE, code="ec7-da2", method="bishop")
    assert checked.factor == approx(slope.analyse(section, CIRCLE, method="bishop").factor)


@pytest.mark.parametrize(("c", "phi", "b1"), [(30, 0, 0.69), (0, 30, 0.31)])
def test_janbus_correction_for_one_kind_of_strength(c, phi, b1):
    surface = slope.Polyline([(10, 0), (25, 1), (40, 10)])
    found = slope.analyse(
        bank([slope.Layer(gamma=20, c=c, phi=phi)]), surface, method="janbu_corrected"
    )
    assert found.f0 == approx(1 + b1 * (0.12 - 1.4 * 0.12**2))


def test_spencers_m_alpha_is_measured_from_the_side_forces():
    found = slope.analyse(bank(), CIRCLE, method="spencer")
    angle = np.radians(found.slices.alpha) - np.arctan(found.lam)
    m = np.cos(angle) + np.sin(angle) * np.tan(np.radians(25)) / found.factor
    assert found.m_alpha == approx(m[angle < 0].min())


def test_a_layer_that_crops_out_ends_there():
    def factor(top):
        layers = [slope.Layer(gamma=18, c=5, phi=25), slope.Layer(gamma=21, c=30, phi=25, top=top)]
        return slope.analyse(bank(layers), slope.Circle(14, 25, 26), method="bishop").factor

    assert factor([(18, 4), (50, 4)]) == approx(factor([(0, 4), (50, 4)]))


def test_crossings_of_segments_against_shapely():
    random = np.random.default_rng(0)
    paths, others = random.uniform(1, 9, (2, 300, 2, 2))
    for path, other in zip(paths, others, strict=True):
        found = _lines.line_crossings(path[None, :, 0], path[None, :, 1], _lines.segments(other))
        point = LineString(path).intersection(LineString(other))
        assert found.item() == approx(np.inf if point.is_empty else point.x)


@pytest.mark.parametrize(
    ("segment", "expected"),
    [
        ([(-3.01, -4), (3.01, -4)], [-3, 3]),
        ([(-2.99, -4), (2.99, -4)], []),
        ([(-6, -8), (6, 8)], [-3]),
        ([(6, 8), (-6, -8)], [-3]),
    ],
)
def test_only_the_lower_arc_is_crossed_and_only_within_a_segment(segment, expected):
    found = _lines.circle_crossings(0, 0, 5, _lines.segments(np.array(segment, float)))
    assert list(found[np.isfinite(found)]) == approx(expected)


def test_the_warning_on_m_alpha_starts_at_a_fifth():
    def toe(alpha):  # without friction, m_α is cos α
        return slope.janbu(width=1, V=[1, 100], alpha=[-alpha, 40], c=30, phi=[1e-9, 0])

    toe(np.degrees(np.arccos(0.205)))
    with pytest.warns(ValidityWarning, match="below 0.2: a base makes too large an angle"):
        toe(np.degrees(np.arccos(0.195)))


def test_phases_accept_a_contradiction_of_one_per_cent_and_no_more():
    assert phases.solve(e=0.5, Gs=2.5, w=0.201).S == approx(1, abs=0.01)
    with pytest.raises(InputError):
        phases.solve(e=0.5, Gs=2.5, w=0.2021)


@pytest.mark.parametrize("shift", [0, 500, -500])
def test_of_two_masses_in_one_circle_the_one_with_more_moment_slides(shift):
    """A low mound lies over the bottom of the circle, and a bank far up its side."""
    ground = [(-30, 0), (-5, 0), (-2, 3), (1, 0), (8, 0), (14, 10), (40, 10)]
    section = slope.Section(
        ground=[(x + shift, y) for x, y in ground], layers=[slope.Layer(gamma=20, c=10, phi=25)]
    )
    found = slope.analyse(section, slope.Circle(shift, 26, 25), method="bishop")
    assert found.slices.x[-1] - shift == approx((25**2 - 16**2) ** 0.5)
    assert found.slices.x[0] - shift > 8


def test_skemptons_parameter_has_a_floor():
    with pytest.raises(InputError, match="A"):
        Layer(thickness=1, A=-0.51)
