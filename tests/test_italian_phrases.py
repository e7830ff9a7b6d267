"""Nothing that a report can say lacks its Italian."""

import ast
import re
import string

import pytest
from italian import PACKAGE, book, foreign, keys, pairs

from geonb import ValidityWarning, bearing, codes
from geonb.design._keys import Option
from geonb.report._messages import GAP
from geonb.report._words import Words
from geonb.slope import _deeper, _result, _solvers

IT, EN = Words("it"), Words("en")
# Options that are the same in every language.
UNTRANSLATED = re.compile(
    r"[-+]?[A-Z]?\d*|I[IV]|[A-Z]{3}|NTC \d+|Terzaghi|Meyerhof|Hansen|Vesić|Kumbhojkar|Bowles|Coduto"
    r"|Schmertmann|Bishop|Janbu|Spencer|ETABS|SAP2000|Robot|[-+]?[xyzXYZ]|γ_\w+"
)
# What no check calls. Any other module's warnings need their Italian, a new module's too.
NOT_IN_A_CHECK = (
    *("_book/", "notebook/", "classification/", "insitu/", "piles/", "seepage/", "files/_cpt"),
    *("critical_state.py", "embedded_walls.py", "groundwater.py", "rock.py", "strength.py"),
    *("seismic/_generate.py", "seismic/_records.py", "seismic/_record_", "files/_record"),
)
CONSTANTS = {
    "BOUNDARY": _deeper.BOUNDARY,
    "SLIVER": _deeper.SLIVER,
    "REASONS[Status.STEEP_TOE]": _solvers.REASONS[_solvers.Status.STEEP_TOE],
    "NO_STRENGTH": _result.NO_STRENGTH,
}


def test_every_key_and_option_has_an_italian_caption():
    wanted = set(codes.PSI)
    for place, entry in keys():
        assert entry.key.caption, place
        wanted.add(entry.key.caption)
        if isinstance(entry.key, Option):
            wanted |= {entry.key.names.get(str(o), str(o)) for o in entry.key.options}
    missing = {
        words for words in wanted - set(book()["captions"]) if not UNTRANSLATED.fullmatch(words)
    }
    assert not missing


def test_what_has_no_italian_is_shown_in_english():
    assert IT.caption("Not a caption") == "Not a caption"
    assert IT.warning("x = 0.5: the column is odd") == "x = 0.5: the column is odd"
    assert IT.place("no.such[1].key") == "no.such[1].key"


def test_no_italian_phrase_holds_english():
    found = {italian: foreign(italian) for _, italian in pairs()}
    assert not {italian[:50]: words for italian, words in found.items() if words}


def test_a_phrase_has_the_same_gaps_in_both_languages():
    def gaps(text):
        return {name for _, name, _, _ in string.Formatter().parse(text) if name is not None}

    assert not [english for english, italian in pairs() if gaps(english) != gaps(italian)]


def test_english_and_decimal_points_are_noticed():
    assert foreign("the layer è 1.5 m") == {"the", "layer", "1.5"}
    assert foreign("clay 1.5: strato di 1,5 m (NTC 2018, § 6.4.2.1)", ["clay 1.5"]) == set()


def _texts(node, scope):
    """Each text that an expression may give, with "{}" where a value goes."""
    if ast.unparse(node) in CONSTANTS:
        return [CONSTANTS[ast.unparse(node)]]
    if isinstance(node, ast.Constant):
        return [node.value]
    if isinstance(node, ast.IfExp):
        return _texts(node.body, scope) + _texts(node.orelse, scope)
    if isinstance(node, ast.JoinedStr):
        texts = [""]
        for part in node.values:
            inner = _texts(
                getattr(part, "value", part) if isinstance(part, ast.FormattedValue) else part,
                scope,
            )
            # A sentence is part of the template, and a word or two fill a gap.
            if isinstance(part, ast.FormattedValue) and len(inner[0].split()) < 4:
                inner = ["{}"]
            texts = [start + end for start in texts for end in inner]
        return texts
    if isinstance(node, ast.Name):
        earlier = [v for name, v in scope if name == node.id and v.lineno < node.lineno]
        if earlier:
            return _texts(max(earlier, key=lambda value: value.lineno), scope)
    return ["{}"]


def _assignments(function):
    for node in ast.walk(function):
        if isinstance(node, ast.Assign):
            target, value = node.targets[0], node.value
            if isinstance(target, ast.Tuple) and isinstance(value, ast.Tuple):
                yield from zip(map(ast.unparse, target.elts), value.elts, strict=True)
            else:
                yield ast.unparse(target), value


def _messages(function, of_a_slope):
    """The expressions that become warnings. A slope's analysis gathers its own as notes first."""
    for node in ast.walk(function):
        called = ast.unparse(node.func) if isinstance(node, ast.Call) else ""
        if called == "caution":
            yield node.args[1]
        elif (called == "warnings.warn" and "ValidityWarning" in ast.unparse(node)) or (
            of_a_slope and called == "notes.append"
        ):
            yield node.args[0]
        elif of_a_slope and isinstance(node, ast.AugAssign) and ast.unparse(node.target) == "notes":
            yield from node.value.elts
        elif of_a_slope and isinstance(node, ast.Assign) and ast.unparse(node.targets[0]) == "note":
            yield node.value


def _warnings_in_the_source():
    for path in sorted(PACKAGE.rglob("*.py")):
        module, source = path.relative_to(PACKAGE).as_posix(), path.read_text("utf-8")
        if module.startswith(NOT_IN_A_CHECK) or not re.search(r"caution\(|warn\(|notes?\b", source):
            continue
        for function in ast.walk(ast.parse(source)):
            if isinstance(function, ast.FunctionDef) and function.name != "caution":
                for message in _messages(function, module.startswith("slope/")):
                    scope = list(_assignments(function))
                    yield from ((module, text) for text in _texts(message, scope))


def test_every_warning_that_a_check_can_raise_has_a_template():
    known = {GAP.sub("{}", english) for english in book()["warnings"]}
    found = list(_warnings_in_the_source())
    assert len(found) > 50
    missing = [
        (module, text)
        for module, text in found
        if text == "{}" or (text not in known and IT.warning(text) == text)
    ]
    # These pass on a slope's notes, which are found where they are written, or serve hand sums.
    passed_on = ["design/_wall/_stability.py", "slope/_analyse.py", "slope/_hand.py"]
    passed_on += ["slope/_probability.py", "slope/_yield.py"]
    assert missing == [(module, "{}") for module in passed_on]


def test_every_template_translates_its_own_message_and_keeps_a_users_text():
    users = "the column 1.5, line is not used"

    def filled(template, number):
        return GAP.sub(lambda gap: number if gap[2] == "number" else users, template)

    for english, italian in book()["warnings"].items():
        assert IT.warning(filled(english, "2.5")) == filled(italian, "2,5")
        assert EN.warning(filled(english, "2.5")) == filled(english, "2.5")


def test_a_warning_is_english_in_python_and_italian_in_a_report():
    with pytest.warns(ValidityWarning, match="untested above 50 degrees") as caught:
        bearing.factors(phi=[30, 52.5], method="ec7")
    assert IT.warning(str(caught[0].message)) == (
        "φ = 52,5: i fattori di capacità portante non hanno riscontro sperimentale oltre 50°"
    )


def test_a_template_within_a_template():
    assert IT.warning("layer 2 (top layer 0.5) has no phi or cu, so it is not checked") == (
        "lo strato 2 (top layer 0.5) non ha né φ′ né c_u, per cui non è verificato"
    )


def test_a_combination_keeps_its_english_value_and_its_users_words():
    actions = [codes.Action("none 1.5", "G1", V=1), codes.Action("seismic, 2.0", "Q", V=1)]
    name = codes.combinations(actions, codes.factor_sets("ntc2018")[0]).names[-1]
    assert name == EN.name(name) == "1.3 none 1.5 + 1.5 seismic, 2.0"
    assert IT.name(name) == "1,3 none 1.5 + 1,5 seismic, 2.0"
    assert IT.name("1.3 surcharges[1]") == "1.3 surcharges[1]"


def test_a_slip_of_units_names_its_place_in_words():
    assert IT.flag(("layers[2].gamma", 1.85, "kN/m³")).startswith(
        "Strati (n. 2), Peso di volume γ = 1,85 kN/m³ è un valore insolito"
    )
