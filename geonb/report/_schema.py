"""What a case file may hold. The book's page on case files is written from this."""

from typing import Any, NamedTuple

from geonb import bearing, codes, slope
from geonb.codes._actions import COMPONENTS, UNITS

VERSION = 1


class Key(NamedTuple):
    """`kind` is a unit, a type, a tuple of options, or "points", "numbers", "psi", "map".

    A value outside `usual`, other than zero, is flagged as a likely slip of units.
    """

    kind: Any
    meaning: str
    required: bool = False
    least: float | None = None
    usual: tuple[float, float] | None = None

    def label(self, name: str) -> str:
        unit = "m" if self.kind in ("points", "numbers") else self.kind
        plain = not isinstance(unit, str) or unit in ("", "map", "psi")
        return name if plain else f"{name} ({unit})"


class Table(NamedTuple):
    keys: dict[str, Any]
    meaning: str
    many: bool = False
    required: bool = False


def _length(meaning: str, required: bool = False) -> Key:
    return Key("m", meaning, required, 0, (0.02, 80))


_WEIGHT, _MODULUS = (9, 30), (200, 1e8)
_SOIL = {
    "name": Key(str, "a label"),
    "gamma": Key("kN/m³", "unit weight", True, 0, _WEIGHT),
    "gamma_sat": Key("kN/m³", "unit weight under water, if it differs", False, 0, _WEIGHT),
    "phi": Key("°", "friction angle φ′", False, 0, (3, 50)),
    "c": Key("kPa", "cohesion c′", False, 0, (0.6, 2000)),
}
_GAMMA_W = Key("kN/m³", "unit weight of water; 9.81 by default", False, 0, (9, 11))
_KIND = Key(("G1", "G2", "Q"), "permanent, non-structural or variable")
_MEANINGS = (
    "vertical load, downwards", "horizontal load along B", "horizontal load along L",
    "moment that moves the load along B", "moment that moves the load along L",
)  # fmt: skip
_FORCES = {
    name: Key(UNITS[name], meaning) for name, meaning in zip(COMPONENTS, _MEANINGS, strict=True)
}
_SITE = {
    "ag": Key("g", "peak acceleration on rock", False, 0, (0.005, 0.6)),
    "ground": Key(tuple("ABCDE"), "ground category"),
    "F0": Key("", "spectral amplification (NTC only)", False, 0),
    "Tc_star": Key("s", "corner period (NTC only)", False, 0),
    "ST": Key("", "topographic factor; 1 by default", False, 1),
}
_HEAD = {
    "version": Key(int, f"of this format: {VERSION}", True),
    "kind": Key(("footing", "slope"), "what is checked", True),
    "title": Key(str, "heads the report"),
}

FOOTING = _HEAD | {
    "code": Key(codes.CODES, "partial factors", True),
    "method": Key(bearing.METHODS, "bearing capacity formula", True),
    "drainage": Key(("drained", "undrained", "both"), "by default, each that the layers allow"),
    "footing": Table(
        {
            "B": _length("width, or diameter", True),
            "L": Key("m", "length; leave it out for a strip or a circle", False, 0, (0.1, 300)),
            "D": _length("depth of the base", True),
            "shape": Key(("rectangle", "circle"), "rectangle by default"),
            "thickness": _length("of the footing: for passive resistance, and if submerged"),
            "column": _length("side of the column, if submerged"),
            "unit_weight": Key(
                "kN/m³", "of footing and backfill, added to the actions", False, 0, _WEIGHT
            ),
            "base_tilt": Key("°", "tilt of the base", False, 0),
            "ground_slope": Key("°", "fall of the ground", False, 0),
        },
        "The geometry.",
        required=True,
    ),
    "layers": Table(
        _SOIL
        | {
            "thickness": Key("m", "the last layer may leave it out", False, 0, (0.02, 150)),
            "cu": Key("kPa", "undrained strength", False, 0, (3, 2000)),
            "E_ed": Key("kPa", "oedometric modulus", False, 0, _MODULUS),
            "E_u": Key("kPa", "undrained modulus, with A", False, 0, _MODULUS),
            "E": Key("kPa", "modulus for Schmertmann's method", False, 0, _MODULUS),
            "A": Key("", "Skempton's parameter"),
            "Cc": Key("", "compression index, with e0", False, 0),
            "Cr": Key("", "recompression index", False, 0),
            "e0": Key("", "void ratio", False, 0),
            "OCR": Key("", "overconsolidation ratio", False, 1),
            "sigma_p": Key("kPa", "preconsolidation stress", False, 0),
        },
        "The soil from the ground down, in characteristic values.",
        many=True,
        required=True,
    ),
    "water": Table(
        {"depth": Key("m", "below the ground; negative for free water", True), "gamma_w": _GAMMA_W},
        "Leave it out for dry ground.",
    ),
    "actions": Table(
        {"name": Key(str, "a label", True), "kind": _KIND._replace(required=True)}
        | _FORCES
        | {
            "psi": Key("psi", "a category such as office or wind, or the list ψ0, ψ1, ψ2"),
            "geotechnical": Key(bool, "it comes through the ground (DA3)"),
        },
        "Characteristic actions, which geonb combines. At most 12.",
        many=True,
    ),
    "combinations": Table(
        {
            "name": Key(str, "a label", True),
            "type": Key(("uls", "A1", "A2", "seismic", "sls"), "uls by default"),
        }
        | _FORCES,
        "Loads that are already combined and factored, in place of actions.",
        many=True,
    ),
    "loads": Table(
        {
            "file": Key(str, "a CSV or xlsx file, relative to the case file", True),
            "decimal": Key((".", ","), "the decimal mark, if the file does not make it plain"),
            "encoding": Key(str, "if not Unicode or Windows-1252"),
            "sheet": Key(str, "if more than one has a table"),
            "compression": Key(("positive", "negative"), "the sign of a downward V"),
            "columns": Key("map", "our name for a column = its header"),
            "units": Key("map", "our name for a column = its unit"),
        },
        "A table of combinations.",
    ),
    "options": Table(
        {
            "depth_factors": Key(("full", "effective", "none"), "the width in D/B"),
            "undrained_form": Key(("additive", "multiplicative"), "for Hansen and Vesić"),
            "ngamma": Key(("kumbhojkar", "bowles", "coduto"), "for Terzaghi"),
            "profile_depth": _length("depth over which the layers are averaged; B by default"),
            "shear_modulus": Key("kPa", "adds the factors for punching", False, 0, _MODULUS),
            "large_footing": Key(bool, "adds Bowles's factor for size"),
            "delta": Key("°", "friction angle of the base; φ′ by default", False, 0, (3, 50)),
            "passive": Key(bool, "count the soil in front against sliding"),
        },
        "Variants of the calculation.",
    ),
    "seismic": Table(
        _SITE
        | {
            "inertia": Key(
                ("loads", "factors"), "by H in the loads (default), or by Paolucci-Pecker"
            )
        },
        "The site, which adds the seismic checks.",
    ),
    "settlement": Table(
        {
            "limit": Key("m", "the settlement allowed", True, 0, (0.001, 0.5)),
            "method": Key(("layers", "schmertmann"), "layers by default"),
            "depth": Key("m", "how far below the base to sum; by default all the layers", False, 0),
            "years": Key("", "of creep, for Schmertmann", False, 0.1),
        },
        "Adds the settlement check.",
    ),
    "submerged": Table(
        {
            "procedure": Key(("A", "B"), "effective (default) or total, for the drained check"),
            "method": Key((1, 2, 3), "which weights are factored; 3 by default"),
            "net": Key(bool, "the net method; true by default"),
            "Nq": Key("", "in place of Annex D's", False, 0),
            "Ngamma": Key("", "in place of Annex D's", False, 0),
            "sq": Key("", "in place of Annex D's", False, 0),
            "Nc_sc_dc": Key("", "in place of Annex D's", False, 0),
        },
        "Checks bearing as Bellezza and Pasqualini do: a square footing in one soil, with vertical "
        "actions that include the footing's weight but not the backfill's.",
    ),
}

_RANGE = "range of x for the {} of the surface"
SLOPE = _HEAD | {
    "code": Key((*codes.CODES, "none"), "partial factors; none uses characteristic values", True),
    "method": Key(slope.METHODS, "method of slices", True),
    "required": Key("", "the least factor that passes, if code is none", False, 1),
    "slices": Key(int, "50 by default"),
    "section": Table(
        {
            "ground": Key("points", "the surface, with y up", True),
            "base": Key("m", "level of a firm stratum"),
            "water": Key("points", "piezometric line"),
            "ru": Key("", "pore pressure ratio, in place of water", False, 0),
            "gamma_w": _GAMMA_W,
        },
        "The geometry.",
        required=True,
    ),
    "layers": Table(
        _SOIL
        | {
            "phi": _SOIL["phi"]._replace(required=True),
            "c": Key("kPa", "cohesion c′, or c_u with phi = 0", True, 0, (0.6, 2000)),
            "top": Key("points", "its upper boundary; the first layer has none"),
        },
        "The soil from the top down, in characteristic values.",
        many=True,
        required=True,
    ),
    "surcharges": Table(
        {
            "x0": Key("m", "start", True),
            "x1": Key("m", "end", True),
            "q": Key("kPa", "pressure", True, 0, (1, 2000)),
            "kind": _KIND,
        },
        "Strip loads, variable by default.",
        many=True,
    ),
    "line_loads": Table(
        {
            "x": Key("m", "position", True),
            "P": Key("kN/m", "downwards", True, 0),
            "H": Key("kN/m", "towards +x"),
            "kind": _KIND,
        },
        "Line loads, variable by default.",
        many=True,
    ),
    "crack": Table(
        {"depth": _length("of the crack", True), "filled": Key("", "its share of water", False, 0)},
        "A tension crack.",
    ),
    "surface": Table(
        {"circle": Key("numbers", "xc, yc and r"), "polyline": Key("points", "its vertices")},
        "One slip surface. Without it, geonb searches.",
    ),
    "search": Table(
        {
            "shape": Key(("circle", "polyline"), "circle by default"),
            "min_depth": _length("leave out shallower slides"),
            "toe": Key("numbers", _RANGE.format("lower end")),
            "head": Key("numbers", _RANGE.format("upper end")),
        },
        "Limits on the search.",
    ),
    "seismic": Table(
        _SITE
        | {
            "work": Key(("slope", "cut"), "natural, or a cut or embankment; needed with the site"),
            "kh": Key("", "in place of the site", False, 0, (0.001, 0.6)),
            "kv": Key("", "with kh; half of it by default", False, 0),
        },
        "The site, which adds the seismic check.",
    ),
}
KINDS: dict[str, dict[str, Any]] = {"footing": FOOTING, "slope": SLOPE}
