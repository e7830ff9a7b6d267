"""A report says where a figure comes from, and says nothing twice."""

import re

import pytest
from lxml import html

from geonb.design import _wall
from geonb.report import check, loads
from geonb.report._blocks import Block, guarded, runs
from geonb.report._repeats import abridged
from geonb.report._sheet import Sheet
from geonb.report._words import Words

PAD = """
version = 1
kind = "footing"
code = "ec7-da3"
method = "ec7"
footing = {B = 2, L = 2, D = 1.2, unit_weight = 22}
water = {depth = 0.8}
layers = [
    {thickness = 2.5, gamma = 18, gamma_sat = 20, phi = 32},
    {thickness = 12, gamma = 19, gamma_sat = 19, phi = 25, c = 5, cu = 60},
]
actions = [
    {name = "G", kind = "G1", V = 450},
    {name = "floors", kind = "Q", V = 150, psi = "office"},
]
seismic = {ag = 0.15, ground = "C", height = 2, period = 0.6, spectrum_type = 2}
factors = [{set = "R3", model_drained = 2, model_undrained = 1.2}]
"""
WALL = """
version = 1
kind = "wall"
code = "ec7-da3"
method = "ec7"
wall = {H = 4.5, D = 1, top = 0.3, thickness = 0.5, toe = 0.8, heel = 2, unit_weight = 25}
backfill = {gamma = 19, phi = 34}
layers = [{gamma = 19, phi = 35}]
surcharges = [{kind = "Q", q = 10, psi = "light traffic"}]
seismic = {ag = 0.1, ground = "C", r = 1.5}
"""


def page_of(text):
    return html.fromstring(check(loads(text)).html())


@pytest.fixture(scope="module")
def pad():
    return page_of(PAD)


def annex_tables(page):
    for table in page.iter("table"):
        rows = [[cell.text_content() for cell in row] for row in table.iter("tr")]
        if rows[0][0] == "Combination":
            yield rows


def test_a_category_shows_its_factors(pad):
    assert "(ψ0 = 0.7; ψ1 = 0.5; ψ2 = 0.3)" in pad.text_content()  # EN 1990, Table A1.1


def test_the_two_answers_on_sliding_are_explained():
    thin_cover = page_of(PAD.replace("thickness = 2.5", "thickness = 1.5")).text_content()
    assert re.search("carries nothing.\\s*A check of sliding on this layer", thin_cover)


def test_an_undrained_check_says_why_it_takes_the_drained_model_factor(pad):
    section = pad.text_content().split(" Bearing, undrained\n")[-1].split(" Sliding, undr")[0]
    assert "2 for drained soil and 1.2 for undrained" in section
    assert "here that of a drained soil" in section


def test_an_annex_gives_forces_and_repeats_no_row(pad):
    tables = list(annex_tables(pad))
    for header, *rows in tables:
        assert header[1] == "V (kN)"
        assert len({tuple(row) for row in rows}) == len(rows)
    (shaken,) = (row for rows in tables for row in rows if row[0] == "1 G + 1 W + E(0°)")
    assert float(shaken[1]) == pytest.approx(450 + 22 * 2 * 2 * 1.2)
    assert float(shaken[2]) > 0


def test_a_wall_shows_its_psi_and_its_forces(monkeypatch):
    """Leave out a wall's global stability, which is slow."""
    monkeypatch.delitem(_wall.LIMIT_STATES, "stability")
    page = page_of(WALL)
    assert "already holds ψ2: q = 0.6 · 10 = 6 kPa" in page.text_content()
    assert next(annex_tables(page))[0][1:4] == ["V (kN/m)", "HB (kN/m)", "MB (kNm/m)"]


def section(B):
    sheet = Sheet(Words("en"))
    steps = [sheet.given(B=(B, "m")), sheet.line("A = B**2", "m²"), sheet.line("W = 20*A", "kN")]
    return [Block("heading", "Check"), Block("step", "Weight"), *steps]


def test_only_an_unchanged_step_becomes_a_reference():
    *kept, step, values = abridged([*section(2), *section(3), *section(3)], Words("en"))
    assert kept == [*section(2), *section(3), Block("heading", "Check")]
    assert step.content == "Weight: as worked in section 2"
    assert [each.sides[-1].text for each in values.content] == ["3", "9", "180"]


@pytest.mark.parametrize("lang", ["en", "it"])
def test_a_warning_sets_our_symbols_and_keeps_a_users_text(lang):
    def subscripts(message):
        return [text for text, low in runs(guarded(Words(lang).warning(message))) if low]

    assert subscripts("the base slides under H_B and H_L before it fails in bearing") == ["B", "L"]
    assert not subscripts("layer 2 (a_b) has no phi or cu, so it is not checked")
