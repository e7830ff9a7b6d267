"""A slope's case with reinforcement, richer ground and water, against sums by hand."""

import json
import math
import re
import tomllib
from pathlib import Path

import jsonschema
import numpy as np
import pytest
from italian import foreign
from scipy import special, stats

from geonb import InputError, report, rock, seepage, slope
from geonb.design._keys import entries
from geonb.design._slope_case import SlopeCase
from geonb.design._slope_flow_figures import steepest_exit
from geonb.notebook._form._draft import Draft, Place
from geonb.notebook._form._tabs import Tabs
from geonb.report import _ground
from geonb.report._words import Words

EXAMPLES = Path(__file__).parents[1] / "examples"
NO_CODE = 'code = "none"\nrequired = 1.0'
NTC = 'code = "ntc2018"'
SAND = "c = 0\nphi = 35"
# A plane at 45° through the toe of a cut 10 m high, with a face at 2 in 1.
WEIGHT, LENGTH, COS = 20 * 25, 10 * math.sqrt(2), math.sqrt(0.5)
GROUND = [[-10, 0], [0, 0], [5, 10], [30, 10]]
NAILS = """[[nails]]
head = [1, 2]
length = 8
inclination = 0
spacing = 2
diameter = "100 mm"
bond_stress = 100
bar = 400
plate = 400
"""
ANCHORS = """[[anchors]]
head = [1, 2]
free_length = 6
bonded_length = 8
inclination = 15
spacing = 2
tendon = 2000
"""
SHEETS = "[[geosynthetics]]\nhead = [1, 2]\nlength = 9\nstrength = 40\ninteraction = 0.8\n"
PILES = "[[piles]]\nhead = [4, 8]\nlength = 12\nspacing = 2\nshear = 130\n"
TIE = "[[reinforcement]]\nhead = [1, 2]\ntail = [9, 2]\nforce = 50\n"
RANDOM = '[probability]\nlimit = 0.1\nsamples = 200\n[[random]]\nkey = "layers[1].c"\ncov = 0.3\n'
GRID = [[x, y, 2.0 * (10 - y)] for x in (-10, 30) for y in (-5, 10)]


def wedge(more="", soil="c = 30\nphi = 0", code=NO_CODE, section="", ground=GROUND, end=10):
    return f"""version = 1
kind = "slope"
{code}
method = "janbu"
slices = 12
[section]
ground = {ground}
{section}
[[layers]]
gamma = 20
{soil}
[surface]
polyline = [[0, 0], [{end}, 10]]
{more}"""


EVERYTHING = wedge(
    NAILS + "rows = 2\nrow_spacing = 2\n" + ANCHORS + "pull_out = 200\nprestress = 150\n"
    + SHEETS + PILES + TIE + RANDOM.replace("200", "40") + 'distribution = "normal"\n'
    + "[[zones]]\npolygon = [[6, 5], [12, 5], [12, 9], [6, 9]]\ngamma = 19\n"
    + "power = { a = 2, b = 0.8 }\n[drawdown]\nlevel = 1\n[seismic]\nkh = 0.1\n"
    + '[displacement]\nrecord = "pulse.csv"\nlimit = "5 cm"\n'
    + '[[factors]]\nset = "nails"\nbond = 1.5\n',
    soil="c = 10\nphi = 30\nundrained = { d = 20, psi = 15 }", code=NTC,
    section='water = [[-10, 4], [30, 4]]\nwater_kind = "phreatic"\n'
    "base_line = [[-10, -5], [30, -3]]",
)  # fmt: skip


def ground_of(found, lang):
    return _ground.of_slope(found._job, found._verdict, Words(lang))


def checked(text, folder=EXAMPLES, **options):
    return report.check(report.loads(text, folder=folder), **options)


def checks(text, folder=EXAMPLES):
    return json.loads(json.dumps(checked(text, folder).as_dict(), allow_nan=False))["checks"]


def factor(text, folder=EXAMPLES):
    return checks(text, folder)[0]["factor"]


def force(more, **keys):
    return checks(wedge(more, **keys))[0]["reinforcement"][0]["force"]


def test_a_nail_gives_the_bond_behind_the_plane():
    pull = math.pi * 0.1 * 100 * 7 / 2
    found = checks(wedge(NAILS))[0]
    assert found["factor"] == pytest.approx((30 * LENGTH + pull * COS) / (WEIGHT * COS))
    (bar,) = found["reinforcement"]
    assert (bar["of"], bar["row"], bar["limit"]) == ("nails[1]", 1, "pull-out")
    assert (bar["x"], bar["force"]) == pytest.approx((2, pull))
    assert bar["mobilised"] == pytest.approx(pull / found["factor"])


def test_the_codes_factors_and_the_cases_own():
    pull = math.pi * 0.1 * 100 * 7 / 2
    assert force(NAILS, code=NTC) == pytest.approx(pull / (1.8 * 1.2))
    assert force(PILES, code=NTC) == pytest.approx(130 / 2 / 1.3)
    assert force(TIE, code=NTC) == pytest.approx(50 / 1.25)
    own = checked(wedge(NAILS + '[[factors]]\nset = "nails"\nbond = 1.5', code=NTC)).as_dict()
    assert own["checks"][0]["reinforcement"][0]["force"] == pytest.approx(pull / 1.5)
    (change,) = own["changed_factors"]
    assert (change["set"], change["used"], change["less_safe"]) == ("nails", 1.5, True)


@pytest.mark.parametrize("sign", [1, -1])
def test_rows_follow_the_face_either_way(sign):
    ground = [[sign * x, y] for x, y in GROUND]
    nails = NAILS.replace("[1, 2]", f"[{sign}, 2]") + "rows = 3\nrow_spacing = 3"
    bars = checks(wedge(nails, ground=ground, end=10 * sign))[0]["reinforcement"]
    # At height y the head is at y/2 and the plane at y.
    expected = [math.pi * 0.1 * 100 * (8 - y / 2) / 2 for y in (2, 5, 8)]
    assert [bar["force"] for bar in bars] == pytest.approx(expected)


@pytest.mark.parametrize(
    ("way", "limit"),
    [
        ('pull_out = "0.3 MN"', 300),
        ("diameter = 0.15\nbond_stress = 90", math.pi * 0.15 * 8 * 90),
        (
            'diameter = 0.15\nsoil = "sand"\ninjection = "repeated"\np_lim = 1000',
            math.pi * 1.5 * 0.15 * 8 * 100,
        ),
        (
            "diameter = 0.15\npressure = 500\nKR = 0.4\ndelta = 30",
            math.pi * 0.15 * 8 * 200 * math.tan(math.radians(30)),
        ),
    ],
)
def test_an_anchors_limit_pull(way, limit):
    temporary = f"{ANCHORS}{way}\npermanent = false\nprofiles = 2"
    assert force(temporary, code=NTC) == pytest.approx(limit / 2 / (1.1 * 1.75))


def test_a_prestress_is_active_and_warns_above_the_design_resistance():
    text = ANCHORS + "pull_out = 300\nprestress = 200"
    drive = WEIGHT * COS - 100 * math.cos(math.radians(60))
    assert factor(wedge(text)) == pytest.approx(30 * LENGTH / drive)
    assert not checked(wedge(text)).warnings
    assert any("138.9 kN" in line for line in checked(wedge(text, code=NTC)).warnings)


def test_a_sheet_with_a_free_end_holds_by_the_soil_in_front():
    # From the face to the plane the cover grows from 0 to 2 m, over 1 m.
    grip = 2 * 0.8 * math.tan(math.radians(35)) * 20 * 1
    assert force(SHEETS, soil=SAND) == pytest.approx(grip, rel=1e-3)
    assert force(SHEETS + "connection = 30", soil=SAND) == pytest.approx(40)


def test_strength_with_depth_zones_and_curves():
    graded = wedge(soil="c = 30\nphi = 0\nc_per_m = 2\ny_ref = 10")
    assert factor(graded) == pytest.approx(40 * LENGTH / (WEIGHT * COS))
    zone = (
        "[[zones]]\npolygon = [[-5, -1], [20, -1], [20, 5], [-5, 5]]\ngamma = 20\nc = 50\nphi = 0"
    )
    assert factor(wedge(zone)) == pytest.approx(40 * LENGTH / (WEIGHT * COS))
    assert factor(wedge(soil="power = { a = 0.7, b = 1 }")) == pytest.approx(0.7)
    mass = rock.hoek_brown(sigma_ci=5000, mi=8, GSI=20, D=0.5)
    section = slope.Section(ground=GROUND, layers=[slope.Layer(gamma=20, hoek_brown=mass)])
    direct = slope.analyse(section, slope.Polyline([(0, 0), (10, 10)]), method="janbu", slices=12)
    typed = 'hoek_brown = { sigma_ci = "5 MPa", mi = 8, GSI = 20, D = 0.5 }'
    assert factor(wedge(soil=typed)) == pytest.approx(direct.factor)


def test_a_grid_inline_or_from_a_table(tmp_path):
    soil = "c = 10\nphi = 35"
    friction = (WEIGHT * COS - 10 * LENGTH) * math.tan(math.radians(35))
    expected = (10 * LENGTH + friction) / (WEIGHT * COS)
    assert factor(wedge(f"[pore_grid]\npoints = {GRID}", soil)) == pytest.approx(expected)
    rows = "".join(f"{x},{y},{u / 1000}\n" for x, y, u in GRID)
    (tmp_path / "u.csv").write_text("x,y,u (MPa)\n" + rows)
    assert factor(wedge('[pore_grid]\nfile = "u.csv"', soil), tmp_path) == pytest.approx(expected)


def test_seepage_through_two_soils_in_series_passes_charnys_discharge():
    flow = """[seepage]
heads = [{ level = 8, side = "right" }, { level = 2, x = [-5, 0] }]
[[zones]]
polygon = [[10, -1], [21, -1], [21, 11], [10, 11]]
gamma = 20
c = 30
phi = 0
k = "4e-3 cm/s"
"""
    block = [[-5, 0], [0, 0], [0, 10], [20, 10]]
    found = checked(wedge(flow, "c = 30\nphi = 0\nk = 1e-5", section="base = 0", ground=block))
    expected = (8**2 - 2**2) / (2 * (10 / 1e-5 + 10 / 4e-5))
    assert found.as_dict()["checks"][0]["discharge"] == pytest.approx(expected, rel=0.005)
    assert {"piping", "internal_erosion"} <= {each.kind for each in found.not_checked}
    text = " ".join(b.content for b in ground_of(found, "en") if b.kind == "text")
    flows = re.search(r"(\S+) m³ a day flow in and (\S+) flow out", text).groups()
    assert [float(q) for q in flows] == pytest.approx([86_400 * expected] * 2, rel=0.005)
    cells, nodes = map(int, re.search(r"(\d+) triangles and (\d+) nodes", text).groups())
    assert nodes < cells < 2 * nodes  # by Euler's formula
    assert "free surface converged" in text
    assert "Piping and heave are not checked" in text
    assert not foreign(" ".join(b.content for b in ground_of(found, "it") if b.kind == "text"))
    # On a vertical seepage face the head falls as the height does, so i is at least 1.
    worst = found.as_dict()["checks"][0]["exit_gradient"]
    assert worst["gradient"] >= 1
    assert worst["x"] == pytest.approx(0, abs=1e-3)
    assert 2 <= worst["y"] <= 3  # the metre above the tailwater, where it is singular
    assert f"i = {worst['gradient']:.2g}, at x = 0.0 m" in text
    assert f"reaches about {worst['gradient']:.2g}, at x = 0 m" in " ".join(str(found).split())


def test_the_exit_gradient_beside_a_sheet_pile_is_that_of_conformal_mapping():
    flow = seepage.solve(
        domain=[(50, 20), (150, 20), (150, 30), (50, 30)], k=1e-5, walls=[[(100, 30), (100, 25)]],
        heads=[(34, [(50, 30), (100, 30)]), (30, [(100, 30), (150, 30)])],
    )  # fmt: skip
    m = math.sin(math.pi / 4)
    worst = steepest_exit(flow)
    assert worst.gradient == pytest.approx(math.pi * 4 / (40 * m * special.ellipk(m * m)), rel=0.01)
    assert (worst.x, worst.y) == pytest.approx((100, 30), abs=0.5)


def test_a_slip_of_units_in_a_rock_warns_once():
    found = checked(wedge(soil="hoek_brown = { sigma_ci = 20, mi = 8, GSI = 30, D = 0.7 }"))
    (warning,) = (line for line in found.warnings if "sigma_ci" in line)
    assert warning.startswith("layers[1].hoek_brown.sigma_ci = 20 kPa is unusual")


def test_a_drawdown_is_checked_before_and_after():
    soil = "c = 40\nphi = 30\nundrained = { d = 25, psi = 0 }"
    text = wedge("[drawdown]\nlevel = 0", soil, section="water = [[-10, 10], [30, 10]]")
    before, after = checks(text)
    buoyant = WEIGHT * (1 - 9.81 / 20) * COS
    assert before["conditions"] == ["before drawdown"]
    assert before["factor"] == pytest.approx(40 * LENGTH / buoyant + math.tan(math.radians(30)))
    stages = after["drawdown"]
    assert stages["F1"] == pytest.approx(before["factor"])
    assert after["factor"] == min(stages["F2"], stages["F3"]) < before["factor"]


def test_a_drawdown_to_a_level_raises_no_water():
    text = wedge("[drawdown]\nlevel = 3", SAND, section="water = [[-10, -2], [30, 6]]")
    found = checked(text)
    after = found.outcomes[1].result.analysis.section.water_after
    assert np.array(after) == pytest.approx(np.array([(-10, -2), (15, 3), (30, 3)]))
    assert any("layer 1 has no undrained envelope" in line for line in found.warnings)


def test_a_square_pulse_moves_the_wedge_as_newmark_found(tmp_path):
    (tmp_path / "a.csv").write_text("acceleration (g)\n" + "0.25\n" * 501)
    asked = '[displacement]\nrecord = "a.csv"\ndt = 0.001\nscale = 2\nlimit = "5 cm"'
    found = checks(wedge(asked, code=NTC), tmp_path)[1]
    ky = 30 * LENGTH / (WEIGHT * COS) - 1  # on characteristic values
    assert found["ky"] == pytest.approx(ky, rel=1e-4)
    slip = COS * (0.5 - ky) * 9.81 * 0.5**2 / 2 * 0.5 / ky
    assert found["displacement"] == pytest.approx(slip, rel=0.01)
    assert (found["Rd"], found["unit"], found["passes"]) == (50, "mm", False)
    fallen = checks(wedge(asked, SAND), tmp_path)[1]
    assert (fallen["displacement"], fallen["passes"]) == (None, False)


def test_the_probability_of_a_lognormal_strength():
    load = "[[surcharges]]\nx0 = 5\nx1 = 10\nq = 10\n"
    found = checks(wedge(load + RANDOM + "mean = 36", code=NTC))[1]
    zeta = math.sqrt(math.log(1.09))
    beta = math.log(36 * LENGTH / ((WEIGHT + 50) * COS)) / zeta - zeta / 2
    assert found["beta"] == pytest.approx(beta, rel=1e-3)
    assert found["low"] < stats.norm.cdf(-beta) < found["high"]
    assert found["utilisation"] == pytest.approx(found["high"] / 0.1)


def test_a_nails_own_bond_stress_may_be_random():
    random = RANDOM.replace("layers[1].c", "nails[1].bond_stress").replace("200", "40")
    found = checks(wedge(NAILS + random, "c = 22\nphi = 0"))[1]
    needed = (WEIGHT * COS - 22 * LENGTH) / COS / (math.pi * 0.1 * 7 / 2)
    zeta = math.sqrt(math.log(1.09))
    assert found["beta"] == pytest.approx(math.log(100 / needed) / zeta - zeta / 2, rel=1e-3)


@pytest.fixture(scope="module")
def everything():
    return checked(EVERYTHING, lang="it", bounds=True)


def test_every_limit_state_is_listed(everything):
    made = [outcome.kind for outcome in everything.outcomes]
    assert made == [*["stability"] * 3, "prestress", "displacement", *["probability"] * 2]
    left = {"facing", "bars", "proof_tests", "direct_sliding", "pile_structure", "pull_out"}
    assert left <= {each.kind for each in everything.not_checked}
    assert "i rinforzi" in everything.as_dict()["checks"][0]["bounds"]["reason"]


def test_no_key_has_two_different_phrases():
    seen = {}
    for path in (EXAMPLES.parent / "geonb" / "report" / "phrases").iterdir():
        for section, phrases in tomllib.loads(path.read_text("utf-8")).items():
            for key, phrase in phrases.items():
                assert seen.setdefault((section, key), phrase) == phrase, key


def test_the_verdict_is_all_italian(everything):
    assert not foreign(" ".join([str(everything), *everything.as_dict()["assumptions"]]))


def test_the_schema_and_the_form_take_every_key(tmp_path):
    jsonschema.validate(tomllib.loads(EVERYTHING), report.json_schema())
    (tmp_path / "case.toml").write_text(EVERYTHING)
    draft = Draft("slope")
    draft.load(tmp_path / "case.toml")
    tabs = Tabs(draft, lambda: None)
    for i, page in enumerate(tabs.widget.children):
        tabs.widget.selected_index = i
        assert page.children
    keys = entries(SlopeCase)
    draft.enter(Place("zones", 0), entries(keys["zones"].table)["power"], "{a = 3, b = 0.5}")
    assert draft.case().data["zones"][0]["power"] == {"a": 3, "b": 0.5}
    with pytest.raises(InputError, match="accelerogram"):
        draft.save(tmp_path / "elsewhere" / "case.toml", overwrite=False)


def test_the_starters_commented_tables_can_be_switched_on():
    names = "zones|nails|anchors|geosynthetics|piles|reinforcement|drawdown"
    text = re.sub(
        rf"^# \[+({names})\].*\n(#.*\n)+",
        lambda block: re.sub(r"^# ", "", block[0], flags=re.M),
        report.starter("slope"),
        flags=re.M,
    )
    after = checks(text + "[surface]\ncircle = [19, 17, 18]")[1]
    assert len({bar["of"] for bar in after["reinforcement"]}) == 5


def test_the_nailed_cutting_needs_its_nails():
    text = (EXAMPLES / "nailed-cutting.toml").read_text("utf-8")
    assert checked(text).passes
    assert not checked(text.partition("[[nails]]")[0]).passes


FLOW = '[seepage]\nheads = [{ level = 8, side = "right" }]'
PERVIOUS = SAND + "\nk = 1e-5"


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (wedge(soil="phi = 30"), "layers[1].c is missing"),
        (wedge(soil="power = { a = 2 }"), "layers[1].power.b is missing"),
        (wedge(soil=SAND + "\npower = { a = 2, b = 1 }"), "layers[1]: power and hoek_brown take"),
        (wedge(soil=SAND + "\nundrained = { d = 2 }"), "layers[1].undrained: give d and psi"),
        (wedge(section="base = [[-10, 0], [30, 0]]"), "section.base is a level"),
        (wedge(NAILS.replace("[1, 2]", "[1]")), "nails[1].head must be a pair"),
        (wedge(NAILS.replace("[1, 2]", "[-3, 2]")), "nails[1]: row 1 has its head in the air"),
        (wedge(NAILS + 'towards = "-x"'), "nails[1]: row 1 has its tail in the air"),
        (wedge(NAILS + "rows = 3"), "nails[1]: rows = 3 needs one row_spacing or step"),
        (wedge(NAILS + "row_spacing = 2"), "nails[1]: row_spacing or step needs rows"),
        (wedge(NAILS + "rows = 4\nrow_spacing = 3"), "nails[1]: row 4 is at y = 11"),
        (wedge(NAILS.replace('"100 mm"', "100")), "nails[1]: diameter"),
        (wedge(ANCHORS), "anchors[1]: for the limit pull, give one of"),
        (wedge(ANCHORS + 'soil = "sand"'), "anchors[1]: soil needs diameter and injection"),
        (wedge(ANCHORS + "pull_out = 300\nN = 20"), "anchors[1]: pull_out takes no N"),
        (wedge(NAILS + '[[factors]]\nset = "piles"\nbar = 2'), "factors[1].set = 'piles'"),
        (wedge(NAILS + '[[factors]]\nset = "nails"\nbond = 0.9'), "factors[1].bond = 0.9"),
        (wedge(FLOW, PERVIOUS), "section.base is missing"),
        (wedge(FLOW, section="base = -2"), "layers[1].k is missing"),
        (wedge(FLOW, PERVIOUS, section="base = -2\nru = 0.2"), "section.ru: [seepage] takes"),
        (
            wedge(
                FLOW + "\nexit_faces = [{ line = [[9, 3], [12, 3]] }]", PERVIOUS, NTC, "base = -2"
            ),
            "seepage: exit_faces[1]",
        ),
        (wedge("[pore_grid]\npoints = [[0, 0]]"), "pore_grid.points must be a list of [x, y, u]"),
        (wedge("[drawdown]\nlevel = 1"), "drawdown: give section.water or [seepage]"),
        (wedge('[displacement]\nrecord = "no.csv"\nlimit = 0.1'), "displacement.record: "),
        (wedge(RANDOM.replace("0.1", "0.001")), "probability.samples = 200 cannot show"),
        (wedge(RANDOM.replace("[1]", "[0]")), "random[1]: layers[0].c: the case has 1 layers"),
        (wedge(RANDOM.replace("].c", "].ph")), "Did you mean 'phi'?"),
        (wedge(RANDOM, SAND), "random[1]: cov needs a mean"),
        (wedge("[probability]\nlimit = 0.1"), "[probability] needs [[random]]"),
    ],
    ids=lambda value: "" if "\n" in value else value,
)
def test_an_error_names_its_place(text, message):
    with pytest.raises(InputError, match=re.escape(message)):
        checked(text)
