import math

import pytest
from pytest import approx

from geonb import InputError, codes

G, Q = codes.Action("G", "G1", V=400), codes.Action("Q", "Q", V=100, psi="office")
CLAY = {"method": "ec7", "cu": 56, "gamma": 20}


@pytest.mark.parametrize(
    ("code", "Ed", "divisor"),
    [
        ("ntc2008-1", 530, 1.4 * 1.8),
        ("ntc2008-2", 670, 2.3),
        ("ntc2018", 670, 2.3),
        ("ec7-da1", 530, 1.4),
        ("ec7-da2", 690, 1.4),
        ("ec7-da3", 690, 1.4),
    ],
)
def test_each_code_on_a_square_on_clay(code, Ed, divisor):
    check = codes.check_bearing(code=code, actions=[G, Q], B=2, L=2, **CLAY)
    q = 1.2 * (2 + math.pi) * 56 / divisor
    assert (check.Ed, check.Rd, check.ratio) == approx((Ed, 4 * q, 4 * q / Ed))
    sized = codes.smallest_width(code=code, actions=[G, Q], L_over_B=1, **CLAY)
    assert 0 <= sized.B - math.sqrt(Ed / q) < 0.001 and sized.passes


def test_each_variable_action_leads_in_turn():
    snow = codes.Action("snow", "Q", V=80, psi="snow")
    loads = codes.combinations([G, Q, snow], codes.factor_sets("ec7-da2")[0])
    variable = [0, 150, 120, 150 + 60, 120 + 105]
    assert sorted(loads.V) == approx(sorted(g + q for g in (400, 540) for q in variable))
    service = {
        k: list(codes.service_combinations([G, Q, snow], k).V)
        for k in ("characteristic", "frequent")
    }
    assert service == {"characteristic": [540, 550], "frequent": [450, 446]}


@pytest.mark.parametrize(
    ("code", "expected"), [("ntc2008-2", [0, 15]), ("ntc2018", [8, 15]), ("ec7-da3", [10])]
)
def test_non_structural_and_geotechnical_actions(code, expected):
    fill = codes.Action("fill", "G2", V=10, geotechnical=True)
    assert list(codes.combinations([fill], codes.factor_sets(code)[0]).V) == approx(expected)


def test_the_footing_weighs_its_volume():
    check = codes.check_bearing(
        code="ntc2018", actions=[G], gamma_footing=20, B=2, L=3, D=1.5, **CLAY
    )
    assert check.Ed == approx(1.3 * (400 + 180))


@pytest.mark.parametrize(
    ("load", "reason"), [({"V": -5}, "lifts"), ({"M_B": 100}, "leaves"), ({"H_L": 225}, "slides")]
)
def test_a_load_with_no_resistance_fails_by_name(load, reason):
    loads = codes.Loads(**{"V": 100} | {k: [100 * (k == "V"), v] for k, v in load.items()})
    check = codes.check_bearing_loads(loads, codes.factor_sets("ntc2018")[0], B=2, L=2, **CLAY)
    assert not check.passes and reason in check.reason and (check.index, check.Rd) == (1, 0)


def test_the_name_of_an_action_stays_text():
    check = codes.check_bearing(
        code="ntc2018", actions=[codes.Action("<b>", "G1", V=1)], B=1, **CLAY
    )
    assert "<b>" not in check._repr_html_() + check.loads._repr_html_()


def test_bad_input():
    with pytest.raises(InputError, match="code = 'ntc'"):
        codes.factor_sets("ntc")
    with pytest.raises(InputError, match="psi is for variable"):
        codes.Action("G", "G1", psi="wind")
    with pytest.raises(InputError, match="belongs with the loads"):
        codes.check_bearing(code="ntc2018", actions=[G], B=2, V=5, **CLAY)
