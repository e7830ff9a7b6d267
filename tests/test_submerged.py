import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx

from geonb import InputError, codes, submerged

PAD = {"B": 2, "H": 0.6, "D": 1, "column": 0.4, "gamma_sat": 19, "gamma_w": 10, "G": 250, "Q": 75}
BOTH = {**PAD, "hw": [1, 2]}


@pytest.mark.parametrize(
    ("equation", "way", "Ed"),
    [
        ("6", (1, "A", 1, False), (335.1, 333.5)),
        ("8", (1, "A", 1, True), (299.1, 297.5)),
        ("10", (1, "B", 1, False), (415.1, 453.5)),
        ("12", (1, "B", 1, True), (299.1, 297.5)),
        ("15", (2, "A", 1, False), (445.4, 455.3)),
        ("16", (2, "A", 2, False), (429.2, 427.6)),
        ("17", (2, "A", 3, False), (425.1, 423.5)),
        ("18", (2, "A", 3, True), (389.1, 387.5)),
        ("19", (2, "B", 1, False), (525.4, 575.3)),
        ("20", (2, "B", 2, False), (513.8, 552.2)),
        ("21", (2, "B", 3, False), (505.1, 543.5)),
        ("22", (2, "B", 3, True), (389.1, 387.5)),
    ],
)
def test_the_papers_design_actions(equation, way, Ed):
    way = dict(zip(("approach", "procedure", "method", "net"), way, strict=True))
    result = submerged.check(**BOTH, phi=28, **way)
    assert result.Ed == approx(Ed, abs=0.05) and result.equation == equation


def test_the_papers_resistances():
    drained = submerged.check(
        **BOTH, phi=28, approach=1, procedure="B", Nq=8.66, Ngamma=6.5, sq=1.39
    )
    assert drained.Rd == approx([376.2, 398.4], abs=0.05)
    undrained = submerged.check(**BOTH, cu=42, approach=2, method=2, Nc_sc_dc=7.1)
    assert undrained.Rd == approx([584.2, 606.8], abs=0.05)
    assert submerged.check(**PAD, hw=1, cu=42, approach=1, net=True).q_lim == approx(
        36 * (2 + np.pi)
    )


@given(
    st.floats(0, 200),
    st.sampled_from([{"phi": 31, "c": 4}, {"cu": 55}]),
    st.sampled_from([1, 2, 3]),
)
def test_the_net_total_check_ignores_the_depth_of_water(hw, soil, method):
    job = {**PAD, "column": 0, "approach": 2, "procedure": "B", "method": method, "net": True}
    shallow, deep = submerged.check(**job, **soil, hw=[0, hw]).ratio
    assert deep == approx(shallow)


def test_any_factor_set_serves_and_a_light_footing_has_no_net_load():
    da2 = submerged.check(**PAD, hw=1, phi=28, approach=codes.factor_sets("ec7-da2")[0])
    assert da2.Ed == approx(425.1 + 0.05 * 250, abs=0.05) and da2.Rd == approx(da2.q_lim * 4 / 1.4)
    assert (
        submerged.check(**PAD | {"G": 30, "Q": 0}, hw=1, phi=28, approach=1, net=True).ratio
        == np.inf
    )


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"cu": 40}, "not both"),
        ({"phi": None, "cu": 40, "procedure": "A"}, "total-stress"),
        ({"Nc_sc_dc": 7}, "no place"),
        ({"H": 1.5}, "buried"),
        ({"hw": -1}, "hw = -1"),
        ({"approach": 3}, "approach = 3"),
        ({"G": 10}, "floats"),
    ],
)
def test_bad_input(change, message):
    with pytest.raises(InputError, match=message):
        submerged.check(**{**PAD, "hw": 1, "phi": 28, "approach": 2, **change})
