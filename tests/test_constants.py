"""The codes' tables, typed again from the transcriptions that book/references.md lists."""

import pytest
from pytest import approx

from geonb import codes, seismic


def rows(text):
    """Split a table into rows of words, with each number as a float."""
    return [
        [float(word) if word[0].isdigit() else word for word in line.split()]
        for line in text.strip().splitlines()
    ]


ACTIONS = {  # G1, G2 and Q, each favourable and unfavourable
    "A1-08": [1, 1.3, 0, 1.5, 0, 1.5],
    "A2-08": [1, 1, 0, 1.3, 0, 1.3],
    "A1-18": [1, 1.3, 0.8, 1.5, 0, 1.5],
    "A2-18": [1, 1, 0.8, 1.3, 0, 1.3],
    "A1-ec": [1, 1.35, 1, 1.35, 0, 1.5],
    "A2-ec": [1, 1, 1, 1, 0, 1.3],
    "quake": [1] * 6,
}
SOILS = {"M1": [1, 1, 1], "M2": [1.25, 1.25, 1.4]}
SETS = """
ntc2008-1 footing 0 A1-08 M1 1 1
ntc2008-1 footing 1 A2-08 M2 1.8 1.1
ntc2008-2 footing 0 A1-08 M1 2.3 1.1
ntc2018   footing 0 A1-18 M1 2.3 1.1
ec7-da1   footing 0 A1-ec M1 1 1
ec7-da1   footing 1 A2-ec M2 1 1
ec7-da2   footing 0 A1-ec M1 1.4 1.1
ec7-da3   footing 0 A1-ec M2 1 1
ntc2008-1 footing 0 quake M2 1.8 1.1
ntc2018   footing 0 quake M1 2.3 1.1
ec7-da2   footing 0 quake M2 1 1
ntc2008-1 slope   0 A2-08 M2 1.1
ntc2008-2 slope   0 A2-08 M2 1.1
ntc2018   slope   0 A2-18 M2 1.1
ec7-da1   slope   0 A1-ec M1 1
ec7-da1   slope   1 A2-ec M2 1
ec7-da2   slope   0 A1-ec M1 1.1
ec7-da3   slope   0 A2-ec M2 1
ntc2008-1 slope   0 quake M2 1.1
ntc2018   slope   0 quake M1 1.2
ntc2018   wall    0 A1-18 M1 1.4 1.1 1.15
ntc2018   wall    0 quake M1 1.2 1 1
"""


@pytest.mark.parametrize("row", rows(SETS), ids=str)
def test_partial_factors(row):
    code, work, index, actions, soil, *resistance = row
    found = codes.factor_sets(code, work=work, seismic=actions == "quake")[int(index)]
    assert [*found.actions.G1, *found.actions.G2, *found.actions.Q] == ACTIONS[actions]
    assert [found.soil.tan_phi, found.soil.c, found.soil.cu] == SOILS[soil]
    assert list(found.resistance.values()) == resistance


@pytest.mark.parametrize(
    ("names", "psi"),
    [
        (["residential", "office", "heavy traffic"], (0.7, 0.5, 0.3)),
        (["crowd", "shopping", "light traffic"], (0.7, 0.7, 0.6)),
        (["storage"], (1, 0.9, 0.8)),
        (["roof"], (0, 0, 0)),
        (["wind"], (0.6, 0.2, 0)),
        (["snow"], (0.5, 0.2, 0)),
        (["snow above 1000 m"], (0.7, 0.5, 0.2)),
        (["temperature"], (0.6, 0.5, 0)),
    ],
)
def test_psi(names, psi):
    assert {codes.PSI[name] for name in names} == {psi}


EC8 = """
A 1.0  0.15 0.4 2.0   1.0  0.05 0.25 1.2
B 1.2  0.15 0.5 2.0   1.35 0.05 0.25 1.2
C 1.15 0.20 0.6 2.0   1.5  0.10 0.25 1.2
D 1.35 0.20 0.8 2.0   1.8  0.10 0.30 1.2
E 1.4  0.15 0.5 2.0   1.6  0.05 0.25 1.2
"""


def corners(spectrum):
    return [spectrum.Ss, spectrum.TB, spectrum.TC, spectrum.TD]


@pytest.mark.parametrize("row", rows(EC8), ids=str)
def test_eurocode_8_spectra(row):
    for kind, expected, share in ((1, row[1:5], 0.9), (2, row[5:], 0.45)):
        site = {"ag": 0.2, "ground": row[0], "kind": kind}
        assert corners(seismic.ec8_spectrum(**site)) == expected
        assert seismic.ec8_spectrum(**site).plateau == approx(0.5 * expected[0])
        vertical = seismic.ec8_spectrum(**site, vertical=True)
        assert corners(vertical) == [1, 0.05, 0.15, 1]
        assert [vertical.start, vertical.plateau] == approx([0.2 * share, 0.6 * share])
        design = seismic.ec8_spectrum(**site, q=5)
        assert [design.plateau, design.floor] == approx([0.1 * expected[0], 0.04])


def test_opcm_spectra():
    found = [seismic.opcm_spectrum(zone=zone, ground="B") for zone in (1, 2, 3, 4)]
    assert [s.plateau for s in found] == approx([2.5 * 1.25 * a for a in (0.35, 0.25, 0.15, 0.05)])
    assert corners(found[0]) == [1.25, 0.15, 0.5, 2]
    vertical = seismic.opcm_spectrum(zone=2, ground="B", vertical=True)
    assert [vertical.start, vertical.plateau] == approx([0.9 * 0.25, 3 * 0.9 * 0.25])


NTC = """
A 1.0 0.0 1.0 1.0 1.0  0.0
B 1.4 0.4 1.0 1.2 1.10 0.20
C 1.7 0.6 1.0 1.5 1.05 0.33
D 2.4 1.5 0.9 1.8 1.25 0.50
E 2.0 1.1 1.0 1.6 1.15 0.40
"""


@pytest.mark.parametrize("row", rows(NTC), ids=str)
def test_ntc_spectra(row):
    ground, a, b, least, most, c, power = row
    weak, middle, strong = (
        seismic.ntc_spectrum(ag=ag, F0=2.5, Tc_star=0.3, ground=ground) for ag in (0.05, 0.3, 0.5)
    )
    assert [weak.Ss, middle.Ss, strong.Ss] == approx([most, a - 0.75 * b, least])
    assert middle.Cc == approx(c / 0.3**power)


@pytest.mark.parametrize(
    ("ag", "slope", "wall"),
    [
        (0.1, [0.2, 0.2], [0.2, 0.18]),
        (0.101, [0.27, 0.24], [0.29, 0.24]),
        (0.2, [0.27, 0.24], [0.29, 0.24]),
        (0.201, [0.3, 0.28], [0.31, 0.31]),
    ],
)
def test_beta_on_both_sides_of_each_step(ag, slope, wall):
    sites = [seismic.ntc_spectrum(ag=ag, F0=2.5, Tc_star=0.3, ground=g) for g in "AC"]
    for work, expected in (("slope", slope), ("wall", wall)):
        assert [seismic.coefficients(s, work=work, code="ntc2008").beta for s in sites] == expected


def test_return_periods_for_fifty_years():
    found = [
        seismic.return_period(VN=50, CU=1, limit_state=s) for s in ("SLO", "SLD", "SLV", "SLC")
    ]
    assert list(map(round, found)) == [30, 50, 475, 975]
