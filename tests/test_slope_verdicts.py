"""A pass must mean a safe slope: nothing that fails is dismissed, hidden or left undrawn."""

from dataclasses import replace

import numpy as np
import pytest
from pytest import approx
from test_slope_faults import SAND, bishop, checked, factor, omitted, on_bank

from geonb import InputError, slope
from geonb.slope import Layer, Polyline, Section, Surcharge, _beyond


def design_tan(phi):
    return np.tan(np.radians(phi)) / 1.25


def ntc(ground, layers, more="", section="", method="bishop"):
    soils = ", ".join(
        f"{{gamma = {gamma}, c = {c}, phi = {phi}"
        + "".join(f", top = [[{ground[0][0]}, {y}], [{ground[-1][0]}, {y}]]" for y in top)
        + "}"
        for gamma, c, phi, *top in layers
    )
    head = f'code = "ntc2018"\nmethod = "{method}"\nlayers = [{soils}]\n'
    return checked(f"{head}{more}\n[section]\nground = {ground}\n{section}")


def utilisation(found):
    return found.outcomes[0].utilisation


def italian(found):
    return replace(found, lang="it")


def line(x, P, kind="G1"):
    return f'line_loads = [{{x = {x}, P = {P}, kind = "{kind}"}}]'


def strip(x0, x1, q):
    return f"surcharges = [{{x0 = {x0}, x1 = {x1}, q = {q}}}]"


# A low bank

LOW = [[0, 0], [10, 0], [12, 2], [22, 2]]
SOIL = [(19, 10, 32)]


@pytest.mark.parametrize(("load", "at_least"), [(line(12.8, 85), 1.32), (line(13.5, 110), 1.21)])
def test_a_hill_behind_a_loaded_bank_changes_nothing(load, at_least):
    """The bounds are a separate program's, by Bishop's method on circles through the toe."""
    alone = utilisation(ntc(LOW, SOIL, load))
    assert alone > at_least
    for hill in ([[50, 10], [65, 10]], [[400, 100], [500, 100]]):
        assert utilisation(ntc(LOW + hill, SOIL, load)) == approx(alone, rel=0.01)


def test_nor_does_it_hide_a_bank_without_a_load():
    """Taylor's vertical cut has F = 3.83 c / γH."""
    rock = Layer(gamma=20, c=50, phi=40, top=[(0, -0.1), (22, -0.1), (22, 2)])
    layers = [Layer(gamma=20, c=8, phi=0), rock]
    hill = Section(
        ground=[(0, 0), (10, 0), (10, 2), (22, 2), (400, 100), (500, 100)], layers=layers
    )
    assert slope.search(hill, method="bishop").factor == approx(3.83 * 8 / 40, rel=0.005)


@pytest.mark.parametrize(
    ("ground", "soil", "load", "at_least"),
    [
        ([*LOW, [46, 10], [65, 10]], (19, 8, 32), line(13, 70, "Q"), 1.47),
        ([[0, 0], [20, 0], [27.5, 3], [52.5, 3]], (19, 0, 34), strip(27.5, 30.5, 60), 1.675),
        ([[0, 0], [10, 0], [11, 1], [22, 1], [50, 9], [65, 9]], *SOIL, strip(11, 11.6, 100), 1),
        ([*LOW[:2], [11.5, 1.5], [22, 1.5], [50, 9], [65, 9]], *SOIL, strip(11.5, 12, 105), 1),
        ([[0, 0], [8, 0], [11, 2], [23, 2]], (19, 8, 30), line(11.5, 70), 1),
    ],
)  # fmt: skip
def test_a_mass_that_comes_out_in_a_face_is_no_sliver(ground, soil, load, at_least):
    found = ntc(ground, [soil], load)
    y = found.outcomes[0].result.analysis.slices.y
    assert utilisation(found) > at_least and 0.24 < y[-1] - y[0] <= ground[2][1] + 1e-6


def test_a_whole_bank_under_a_strip_is_the_governing_surface():
    ground = [[0, 0], [10, 0], [11.5, 1.5], [22, 1.5], [46, 10], [65, 10]]
    found = ntc(ground, SOIL, strip(11.6, 12.2, 120))
    circle = found.outcomes[0].result.analysis.surface
    phi = np.degrees(np.arctan(design_tan(32)))
    by_hand = bishop(
        (circle.xc, circle.yc, circle.r), ground, 19, 8, phi, toe=circle.ends[0],
        load=lambda x: 1.3 * 120 * ((x > 11.6) & (x < 12.2)),
    )  # fmt: skip
    assert factor(found) == approx(by_hand, rel=0.005) and not found.passes
    assert "local_bearing" not in omitted(found)


def test_a_light_line_load_on_a_face_is_still_local():
    found = on_bank(SAND + "line_loads = [{x = 23, P = 5}]")
    assert found.passes and found.outcomes[0].result.analysis.slices.height.max() > 2
    assert "local_bearing" in omitted(found)


def test_a_sliver_that_fails_has_a_caution_and_a_knife_edge_is_named():
    found = on_bank(SAND + "line_loads = [{x = 45, P = 20}]")
    assert found.passes and factor(found) == approx(1.700, abs=0.001)
    assert "FAILS locally" in found.warnings[0] and "1.3 is required" in found.warnings[0]
    assert "localmente" in italian(found).warnings[0]
    assert "It has no width" in str(ntc(LOW, SOIL, line(12.8, 85)))


# Limits on the search

DAM = [[0, 0], [20, 0], [50, 10], [55, 10], [72, 0], [100, 0]]
CUT = [[0, 0], [20, 0], [36, 8], [61, 8]]


@pytest.mark.parametrize(
    ("ground", "soil", "limit", "hidden"),
    [
        (DAM, (20, 4, 28), "toe = [5, 35]", 1.085),
        (CUT, (19, 2, 26), "min_depth = 5", 1.099),
        (CUT, (19, 2, 26), "head = [48, 61]", 1.099),
    ],
)
def test_a_limit_is_not_checked_and_the_failure_that_it_hides_is_told(ground, soil, limit, hidden):
    found = ntc(ground, [soil], f"search = {{{limit}}}")
    assert found.passes and limit.split()[0] in omitted(found)["stability"]
    assert "outside the search's limits" in found.as_dict()["verdict"]
    assert found.outcomes[0].result.unrestricted.utilisation == approx(hidden, abs=0.002)
    assert f"FAILS: E_d/R_d = {hidden}" in found.warnings[0]
    assert "Senza i limiti" in italian(found).html()


def test_a_limit_that_hides_no_failure_is_still_listed():
    whole = "search = {composite = false}"
    found = ntc(CUT, SOIL, whole, "base = -1")
    assert "along the base" in omitted(found)["stability"] and not found.warnings
    assert "stability" not in omitted(ntc(CUT, SOIL, whole))


# The ends of the section


def test_a_section_drawn_too_short_fails_as_the_whole_one_does():
    layers, coarse = [(20, 10, 34), (16, 25, 0, 0)], "slices = 15"
    short = ntc([[0, 0], [2, 0], [12, 5], [14, 5]], layers, coarse, "base = -10")
    whole = ntc([[-25, 0], [2, 0], [12, 5], [45, 5]], layers, coarse, "base = -10")
    assert 1.108 < utilisation(short) == approx(utilisation(whole), rel=0.01)
    assert "beyond the section's ends" in short.as_dict()["verdict"]
    assert "beyond the section" not in str(whole) and "prolungati" in italian(short).html()


def test_a_slide_past_the_ends_counts_though_the_drawn_minimum_is_well_inside():
    layers, circles = [(20, 4, 36), (16, 12, 0, -5)], 'search = {shape = "circle"}'
    short = ntc([[0, 0], [2, 0], [12, 5], [15, 5]], layers, circles, "base = -12")
    whole = ntc([[-30, 0], [2, 0], [12, 5], [45, 5]], layers, circles, "base = -12")
    drawn = replace(
        whole.outcomes[0].result.analysis.section, ground=[(0, 0), (2, 0), (12, 5), (15, 5)]
    )
    inside = slope.search(drawn, method="bishop")
    assert factor(short) < 0.9 * inside.factor and not inside.warnings
    assert utilisation(short) == approx(utilisation(whole), rel=0.005)


def test_a_minimum_at_the_end_is_listed_even_if_level_ground_is_no_worse():
    found = ntc([[0, 0], [16, 8], [40, 8]], SOIL)
    assert found.passes and "Draw the section longer" in omitted(found)["stability"]


def test_lines_and_strips_go_on_level():
    lens = Layer(gamma=18, c=5, phi=20, top=[(-9, -4), (9, 2)])
    longer = _beyond.carried_on(
        Section(
            ground=[(0, 0), (6, 3), (9, 3)],
            layers=[Layer(gamma=20, c=5, phi=30), lens],
            water=[(0, -2), (18, 4)],
            surcharges=[Surcharge(x0=7, x1=9, q=10)],
        )
    )
    (start, low), (end, high) = longer.ground[0], longer.ground[-1]
    assert start <= -9 and end >= 18 and (low, high) == (0, 3)
    assert np.array(longer.water)[[0, -1], 1] == approx([-2, 1])
    assert np.array(longer.layers[1].top)[[0, -1], 1] == approx([-1, 2])
    assert (longer.surcharges[0].x0, longer.surcharges[0].x1) == (7, end)


# Sand without cohesion

FILL = [[0, 0], [20, 0], [28, 4], [53, 4]]
CRUST = [(20, 0, 36), (18, 45, 0, 0), (15, 14, 0, -1.5), (20, 0, 35, -3)]


def test_polylines_are_found_where_the_critical_circle_is_a_skin():
    found = ntc(FILL, CRUST, "slices = 12")
    check = found.outcomes[0].result
    assert check.polylines and "stability" not in omitted(found)
    assert factor(found) == approx(design_tan(36) / 0.5, rel=0.005)
    polylines = {"method": "spencer", "shape": "polyline", "slices": 12}
    deep = slope.search(check.analysis.section, **polylines, min_depth=2)
    block = Polyline([(17.25, 0), (20.92, -2.98), (27.39, -2.98), (34.21, 4)])
    given = slope.analyse(deep.section, block, method="spencer").factor
    assert deep.factor < given == approx(1.1 / 0.903, rel=0.003)


def test_a_check_of_polylines_does_not_pass_a_face_that_a_circle_fails():
    found = ntc(FILL, [(20, 0, 32)], 'slices = 10\nsearch = {shape = "polyline"}', method="spencer")
    assert factor(found) == approx(design_tan(32) / 0.5, rel=0.005) and not found.passes


def test_a_vanishing_skin_is_called_the_infinite_slope():
    found = ntc(FILL, CRUST[:1])
    (outcome,) = found.outcomes
    assert factor(found) == approx(design_tan(36) / 0.5, rel=0.001)
    assert (outcome.Ed, outcome.unit) == (approx(100 / 5**0.5, rel=0.001), "%")  # sin β
    assert outcome.Ed / outcome.Rd == approx(outcome.utilisation)
    assert "infinite-slope limit" in str(found) and "Slides deeper than 1 m have F" in str(found)
    assert "pendio indefinito" in italian(found).html() and "più profonde" in str(italian(found))


def test_the_terminal_gives_the_factor_and_the_place():
    text = str(on_bank(SAND))
    assert "F = 1.7 on design values, and 1.3 is required" in text and "x = 15 to 32.2 m" in text


@pytest.mark.parametrize(
    ("method", "more"),
    [
        ("bishop", ""),
        ("ordinary", ""),
        ("spencer", ""),
        ("bishop", "surface = {circle = [25, 20, 22]}"),
    ],
)
def test_a_slope_that_the_water_lifts_everywhere_fails(method, more):
    water = 'water = [[0, 60], [61, 60]]\nwater_above = "artesian"'
    found = ntc(CUT, [(19, 0, 34)], more, water + "\nbase = -2", method)
    (summary,) = found.as_dict()["checks"]
    assert not found.passes and (summary["factor"], summary["Rd"]) == (0, 0) and summary["Ed"] > 0
    assert "cannot stand" in str(found) and "Il pendio non è in equilibrio" in italian(found).html()
    with pytest.raises(InputError, match="cannot stand"):
        slope.search(found.outcomes[0].result.analysis.section, method="bishop")
