"""A table gives the same numbers however it was saved, or says why it cannot be read."""

import openpyxl
import pytest
from pytest import approx

from geonb import InputError, ValidityWarning, report

CLEAN = "name,V (kN),M_B (kNm)\nneve è,1250.5,-35.25\nwind,980,0\n"
ITALIAN = 'Nome;V [kN];M_B [kNm]\r\n"neve è";1.250,5;-35,25\r\nwind;980;0\r\n'
SAVED = {
    "clean": CLEAN.encode(),
    "bom": CLEAN.encode("utf-8-sig"),
    "utf-16 tabs": CLEAN.replace(",", "\t").encode("utf-16"),
    "decimal commas": ITALIAN.encode(),
    "thousands": CLEAN.replace("1250.5", '"1,250.5"').encode(),
    "title and blanks": ("Reactions, node 4\n\n" + CLEAN.replace("\n", "\n,,\n")).encode(),
    "case": CLEAN.replace("name,V", "NAME,v").encode(),
    "other units": "name,V (N),M_B (kN*cm)\nneve è,1250500,-3525\nwind,980000,0\n".encode(),
    "row of units": "name,V,M_B\n,MN,kNm\nneve è,1.2505,-35.25\nwind,0.98,0\n".encode(),
}


@pytest.fixture
def saved(tmp_path):
    def write(content):
        path = tmp_path / "loads.csv"
        path.write_bytes(content if isinstance(content, bytes) else content.encode())
        return path

    return write


def assert_is_the_table(path, **options):
    loads = report.read_loads(path, **options)["uls"]
    assert list(loads.names) == ["neve è", "wind"]
    assert [*loads.V, *loads.M_B, *loads.H_B] == approx([1250.5, 980, -35.25, 0, 0, 0])


@pytest.mark.parametrize("way", SAVED)
def test_as_people_save_it(saved, way):
    assert_is_the_table(saved(SAVED[way]))


def test_a_guessed_code_page_is_named(saved):
    path = saved(ITALIAN.encode("cp1252"))
    with pytest.warns(ValidityWarning, match="Windows-1252"):
        assert_is_the_table(path)
    assert_is_the_table(path, encoding="cp1252")


def test_a_workbook(tmp_path):
    book, path = openpyxl.Workbook(), tmp_path / "loads.xlsx"
    rows = [["Job 12"], [], ["name", "V", "M_B"], ["neve è", 1250.5, -35.25], ["wind", "980", 0]]
    for row in rows:
        book.active.append(row)
    book.save(path)
    assert_is_the_table(path)
    book.copy_worksheet(book.active)["B4"] = 1
    book.save(path)
    with pytest.raises(InputError, match="option sheet"):
        report.read_loads(path)
    assert_is_the_table(path, sheet="Sheet")


def test_a_doubtful_decimal_names_the_option(saved):
    path = saved("name;V\na;249.982\n")
    with pytest.raises(InputError, match=r"(?s)249\.982.*decimal"):
        report.read_loads(path)
    assert report.read_loads(path, decimal=".")["uls"].V == approx([249.982])
    assert report.read_loads(path, decimal=",")["uls"].V == approx([249982])


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("name,V,H_B\na,,5\n", "line 2.*empty"),
        ("name,V\na,10\nb,NaN\n", "line 3.*not a number"),
        ("name,V\na,12,5\n", "more cells than the header"),
        ("name,V (m)\na,12\n", "cannot be converted"),
        ("name,V,N\na,1,2\n", "option columns"),
        ("name,V\na,-120\n", "compression"),
        ("name,type,V\na,wind,120\n", "type 'wind'"),
        ("name,V\n", "no rows"),
        ("", "no header"),
    ],
)
def test_refusals(saved, text, message):
    with pytest.raises(InputError, match=message):
        report.read_loads(saved(text))


def test_the_size_limit(saved):
    with pytest.raises(InputError, match="limit of 500000 rows"):
        report.read_loads(saved("V\n" + "1\n" * 600_000))


def test_a_structural_programs_axes_and_signs(saved):
    with pytest.warns(ValidityWarning, match="check the axes"):
        loads = report.read_loads(saved("Fz,Fx,My\n-100,5,20\n"), compression="negative")["uls"]
    assert [*loads.V, *loads.H_B, *loads.M_B] == [100, 5, 20]


def test_the_other_tables_share_the_reader(saved):
    test = report.read_pile_test(saved("Carico (t);Cedimento (mm)\n35,7;0,94\n"))
    assert [*test["load"], *test["settlement"]] == approx([35.7 * 9.80665, 0.00094])
    test = report.read_pumping_test(saved("t [min]\ts [cm]\n0\t0\n2\t15\n"))
    assert [*test["t"], *test["s"]] == approx([120, 0.15])
    record = report.read_record(saved("time,acc (cm/s2)\n0,0\n0.02,98.0665\n0.04,0\n"))
    assert [record.dt, *record.acceleration] == approx([0.02, 0, 0.1, 0])
    with pytest.raises(InputError, match="has no unit"):
        report.read_pile_test(saved("load,settlement\n1,2\n"))
    with pytest.raises(InputError, match="evenly"):
        report.read_record(saved("t,a (g)\n0,0\n0.02,1\n0.1,0\n"))
