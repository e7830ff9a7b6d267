"""What a check of a reinforced slope must find, and what it must not take for a slide."""

import math
from dataclasses import replace

import pytest
from test_slope_case_works import ANCHORS, NTC, checked, wedge

from geonb import slope
from geonb.slope import Layer, Polyline, Reinforcement, Section

pytestmark = pytest.mark.filterwarnings("ignore::geonb.ValidityWarning")


@pytest.mark.parametrize(("load", "passes"), [(138, True), (140, False)])
def test_a_prestress_above_the_design_resistance_fails(load, passes):
    found = checked(wedge(f"{ANCHORS}pull_out = 300\nprestress = {load}", code=NTC))
    (own,) = (outcome for outcome in found.outcomes if outcome.kind == "prestress")
    assert own.utilisation == pytest.approx(load / (300 / (1.8 * 1.2)))
    assert own.passes == passes


@pytest.mark.parametrize("sign", [1, -1])
def test_a_nail_across_a_steep_scarp_is_stretched(sign):
    """Two blocks in clay, by horizontal equilibrium. The nail is at 93° to the scarp."""
    dip, c, T = math.radians(15), 30, 80
    tail = (sign * 12 * math.cos(dip), 6 - 12 * math.sin(dip))
    section = Section(
        ground=[(sign * x, y) for x, y in [(-10, 0), (0, 0), (0, 7), (20, 7)]][::sign],
        layers=[Layer(gamma=20, c=c, phi=0)],
        reinforcement=[Reinforcement(head=(0, 6), tail=tail, force=T)],
    )
    surface = Polyline([(sign * x, y) for x, y in [(0, 0), (4, 2), (5, 7)]][::sign])
    found = slope.analyse(section, surface, method="janbu")
    strength = c * (4 * (1 + 0.5**2) + 1 * (1 + 5**2)) + T * (math.cos(dip) - 5 * math.sin(dip))
    assert found.reinforcement[0].force == pytest.approx(T)
    assert found.factor == pytest.approx(strength / (20 * (24 * 0.5 + 2.5 * 5)))


def test_the_soil_at_an_anchors_head_is_a_local_matter():
    bare = Section(
        ground=[(0, 0), (15, 0), (31, 8), (55, 8)], layers=[Layer(gamma=19, c=6, phi=27)]
    )
    anchor = Reinforcement(head=(21, 3), tail=(37.9, -3.2), force=50, passive=False)
    how = {"method": "bishop", "slices": 20}
    found = slope.search(replace(bare, reinforcement=[anchor]), **how)
    assert found.factor > slope.search(bare, **how).factor > 1
    assert found.local.factor < 1
    assert found.local.slices.x[0] == pytest.approx(21, abs=1)


def test_a_check_finds_the_block_that_slides_behind_the_sheets():
    sheets = [
        Reinforcement(head=(15 + y / 4, y), tail=(19 + y / 4, y), force=500) for y in (0.2, 2, 4, 6)
    ]
    section = Section(
        ground=[(0, 0), (15, 0), (17, 8), (45, 8)], layers=[Layer(gamma=19, c=15, phi=30)],
        reinforcement=sheets, base=0,
    )  # fmt: skip
    how = {"code": "ntc2018", "method": "janbu", "slices": 10}
    block = slope.check(section, Polyline([(15, 0), (19.1, 0.2), (25, 8)]), **how)
    found = slope.check(section, **how)
    assert isinstance(found.analysis.surface, Polyline)
    assert found.factor <= block.factor


def steep_wedge(dip, T=60, **soil):
    """A plane at 80° behind a vertical face 8 m high, and a nail at 80° + `dip` to it."""
    tail = (6 * math.cos(math.radians(dip)), 6 - 6 * math.sin(math.radians(dip)))
    section = Section(
        ground=[(-10, 0), (0, 0), (0, 8), (20, 8)],
        layers=[Layer(gamma=20, **soil)],
        reinforcement=[Reinforcement(head=(0, 6), tail=tail, force=T)],
    )
    plane = Polyline([(0, 0), (8 / math.tan(math.radians(80)), 8)])
    return slope.analyse(section, plane, method="janbu")


def steep_wedge_by_hand(dip, T, c, phi):
    """F² W sin α = F (c L + W cos α tan φ + T cos θ) + T sin θ tan φ."""
    alpha, theta, friction = math.radians(80), math.radians(80 + dip), math.tan(math.radians(phi))
    W = 20 * 32 / math.tan(alpha)
    a = W * math.sin(alpha)
    b = c * 8 / math.sin(alpha) + W * math.cos(alpha) * friction + T * math.cos(theta)
    return (b + math.sqrt(b * b + 4 * a * T * math.sin(theta) * friction)) / (2 * a)


@pytest.mark.parametrize("c", [2, 20])
def test_a_nail_holds_a_steep_wedge_by_the_friction_that_it_adds(c):
    found = steep_wedge(15, c=c, phi=32)
    assert found.reinforcement[0].force == pytest.approx(60)
    assert found.factor == pytest.approx(steep_wedge_by_hand(15, 60, c, 32))


@pytest.mark.parametrize(("c", "phi"), [(2, 32), (15, 32), (40, 32), (20, 0)])
def test_a_passive_nail_at_any_dip_does_not_lower_a_wedges_factor(c, phi):
    bare = steep_wedge_by_hand(0, 0, c, phi)
    for dip in range(0, 50, 2):
        assert steep_wedge(dip, c=c, phi=phi).factor >= bare * (1 - 1e-7)


def test_the_fade_ends_at_the_friction_angle_past_the_normal():
    (bar,) = steep_wedge(40, c=2, phi=32).reinforcement
    share = math.sin(math.radians(2)) / math.sin(math.radians(5))
    assert (bar.force, bar.limit) == (pytest.approx(60 * share), "angle")


@pytest.mark.parametrize(("c", "dip"), [(16, 32), (20, 28), (30, 22)])
def test_the_fade_takes_its_dilation_from_the_factor_that_results(c, dip):
    found = steep_wedge(dip, c=c, phi=32)
    psi = math.degrees(math.atan(math.tan(math.radians(32)) / found.factor))
    share = math.sin(math.radians(90 - (80 - psi) - dip)) / math.sin(math.radians(5))
    assert found.factor > 1 > share > 0
    assert found.reinforcement[0].force == pytest.approx(60 * share, rel=1e-5)
    assert found.factor == pytest.approx(steep_wedge_by_hand(dip, 60 * share, c, 32))


def nailed_clay(run, dip, base, **soil):
    """A face 8 m high in undrained clay, with four rows of nails 7 m long."""
    heads = [(run * y / 8, y) for y in (1, 3, 5, 7)]
    along = 7 * math.cos(math.radians(dip)), -7 * math.sin(math.radians(dip))
    nails = [
        Reinforcement(head=(x, y), tail=(x + along[0], y + along[1]), force=150, bond_length=9)
        for x, y in heads
    ]
    ground = [(-10, 0), (0, 0), (run, 8), (25, 8)]
    layers = [Layer(gamma=19, phi=0, **soil)]
    return Section(ground=ground, layers=layers, base=base, reinforcement=nails)


def test_a_root_with_backward_shear_between_slices_warns():
    surface = Polyline([(-0.7, 0), (1.3, -2), (3.6, -2), (4.6, -1.3), (12.3, 8)])
    found = slope.analyse(
        nailed_clay(4.6, 25, -2, c=30, c_per_m=2, y_ref=8), surface, method="spencer"
    )
    assert found.lam < 0
    assert any("false root" in note for note in found.warnings)


def test_a_check_names_the_blocks_that_spencer_cannot_solve():
    section = nailed_clay(3, 10, 0, c=40)
    found = slope.check(section, code="ntc2018", method="bishop", slices=10)
    (note,) = (x for x in found.analysis.warnings if x.startswith("No solution on some"))
    assert float(note.split("as low as ")[1][:5]) < found.factor


def test_a_skin_slide_does_not_hide_the_deeper_factor():
    bank = Section(
        ground=[(-10, 0), (0, 0), (12, 8), (30, 8)], layers=[Layer(gamma=19, c=0, phi=35)]
    )
    (note,) = (x for x in slope.search(bank, method="bishop").warnings if "deeper than 2 m" in x)
    deeper = slope.search(bank, method="bishop", min_depth=2).factor
    assert note.endswith(f"F = {deeper:.3f}.")
    assert deeper > 1.1 * math.tan(math.radians(35)) * 12 / 8  # the skin's is tan φ / tan β


def test_dilation_stretches_no_bar_at_a_rising_toe():
    """The toe rises at 27°, and the bar is at 103° to it."""
    section = Section(
        ground=[(-15, 0), (0, 0), (6, 8), (35, 8)],
        layers=[Layer(gamma=19, c=0, phi=35)],
        reinforcement=[Reinforcement(head=(-2, 0), tail=(-4.5, -3), force=50)],
    )
    surface = Polyline([(-4, 0), (0, -2), (12, 8)])
    (bar,) = slope.analyse(section, surface, method="janbu").reinforcement
    assert (bar.force, bar.limit) == (0, "compression")


def test_the_undrained_stage_of_a_drawdown_has_no_dilation():
    def nail(**soil):
        section = Section(
            ground=[(-10, 0), (0, 0), (0, 8), (20, 8)],
            layers=[Layer(gamma=20, c=20, phi=32, **soil)],
            water=[(-10, 8), (20, 8)],
            water_after=[(-10, 0), (20, 0)],
            reinforcement=[Reinforcement(head=(0, 6), tail=(6, 4.4), force=60)],
        )
        return slope.analyse(section, Polyline([(0, 0), (1.4, 8)]), method="janbu").reinforcement[0]

    assert nail().force == pytest.approx(60)
    assert nail(undrained=(5, 10)).limit == "compression"
