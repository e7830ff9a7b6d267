"""What a footing's case file may hold."""

import math
from typing import Annotated

from pydantic import Field, StrictBool, StrictStr

from geonb import _checks, bearing
from geonb.design._factor_keys import Code, OwnFactors, Required
from geonb.design._keys import Key, Model, Number, length, option
from geonb.design._shared_keys import (
    ACTION_KIND,
    COLUMNS,
    DECIMAL,
    ECCENTRICITY_LIMIT,
    ENCODING,
    FRICTION,
    GAMMA_W,
    GEOTECHNICAL,
    GROUP,
    LABEL,
    PSI,
    REVERSIBLE,
    SEALED_BASE,
    WEIGHTS,
    Head,
    Site,
    Soil,
)

_MODULI = (200, 1e8)
METHOD_NAMES = {
    "terzaghi": "Terzaghi",
    "meyerhof": "Meyerhof",
    "hansen": "Hansen",
    "vesic": "Vesić",
    "ec7": "Eurocode 7, Annex D",
}


def _printed(caption: str) -> Number:
    return Number("in place of Annex D's", least=0, caption=caption)


class Geometry(Model):
    B: Annotated[float, length("width, or diameter", caption="Width B")]
    L: Annotated[
        float,
        Number(
            "length; leave it out for a strip or a circle", "m", 0, (0.1, 300), caption="Length L"
        ),
    ] = math.inf
    D: Annotated[float, length("depth of the base", caption="Depth of the base D")]
    shape: Annotated[
        str, option("rectangle by default", "rectangle", "circle", caption="Shape")
    ] = "rectangle"
    thickness: Annotated[
        float | None,
        length("of the footing: for passive resistance, and if submerged", caption="Thickness"),
    ] = None
    column: Annotated[
        float | None, length("side of the column, if submerged", caption="Side of the column")
    ] = None
    unit_weight: Annotated[
        float | None,
        Number(
            "of footing and backfill, added to the actions",
            "kN/m³",
            0,
            WEIGHTS,
            caption="Unit weight with backfill",
        ),
    ] = None
    displaced: Annotated[
        float | None,
        Number(
            "free water that the structure displaces above the ground",
            "m³",
            0,
            caption="Free water displaced",
        ),
    ] = None
    base_tilt: Annotated[
        float, Number("tilt of the base, along B", "°", 0, caption="Tilt of the base")
    ] = 0.0
    base_rises: Annotated[
        str | None,
        option(
            "where a tilted base rises; +B resists a positive H_B",
            "+B",
            "-B",
            caption="Base rises towards",
        ),
    ] = None
    ground_slope: Annotated[
        float, Number("fall of the ground", "°", 0, caption="Slope of the ground")
    ] = 0.0

    @property
    def is_strip(self) -> bool:
        return math.isinf(self.L) and self.shape != "circle"

    @property
    def width(self) -> float:
        return min(self.B, self.L)

    @property
    def area(self) -> float:
        return float(bearing.effective_area(B=self.B, L=self.L, shape=self.shape).area)


class Layer(Soil):
    usual_columns = ("name", "thickness", "gamma", "gamma_sat", "phi", "c", "cu", "E_ed")

    phi: Annotated[float | None, FRICTION] = None
    c: Annotated[
        float,
        Number("cohesion c′; with phi = 0 it is c_u", "kPa", 0, (0.6, 2000), caption="Cohesion c′"),
    ] = 0.0
    thickness: Annotated[
        float, Number("the last layer may leave it out", "m", 0, (0.02, 150), caption="Thickness")
    ] = math.inf
    cu: Annotated[
        float | None,
        Number("undrained strength", "kPa", 0, (3, 2000), caption="Undrained strength c_u"),
    ] = None
    E_ed: Annotated[
        float | None,
        Number("oedometric modulus", "kPa", 0, _MODULI, caption="Oedometric modulus E_ed"),
    ] = None
    E_u: Annotated[
        float | None,
        Number("undrained modulus, with A", "kPa", 0, _MODULI, caption="Undrained modulus E_u"),
    ] = None
    E: Annotated[
        float | None,
        Number(
            "modulus for Schmertmann's method", "kPa", 0, _MODULI, caption="Schmertmann modulus E"
        ),
    ] = None
    A: Annotated[float | None, Number("Skempton's parameter", caption="Skempton's A")] = None
    Cc: Annotated[
        float | None, Number("compression index, with e0", least=0, caption="Compression index C_c")
    ] = None
    Cr: Annotated[
        float | None, Number("recompression index", least=0, caption="Recompression index C_r")
    ] = None
    e0: Annotated[float | None, Number("void ratio", least=0, caption="Void ratio e_0")] = None
    OCR: Annotated[
        float | None, Number("overconsolidation ratio", least=1, caption="Overconsolidation ratio")
    ] = None
    sigma_p: Annotated[
        float | None,
        Number("preconsolidation stress", "kPa", 0, caption="Preconsolidation stress σ′_p"),
    ] = None


class Water(Model):
    depth: Annotated[
        float,
        Number(
            "below the ground; negative for free water", "m", caption="Depth of the water table"
        ),
    ]
    gamma_w: Annotated[float, GAMMA_W] = _checks.GAMMA_W


_V = Number("vertical load, downwards", "kN", caption="Vertical load V")
_H_B = Number("horizontal load along B", "kN", caption="Horizontal load H_B")
_H_L = Number("horizontal load along L", "kN", caption="Horizontal load H_L")
_M_B = Number("moment that moves the load along B", "kNm", caption="Moment M_B")
_M_L = Number("moment that moves the load along L", "kNm", caption="Moment M_L")


class Action(Model):
    usual_columns = ("name", "kind", "V", "H_B", "M_B", "psi")

    name: Annotated[StrictStr, LABEL]
    kind: Annotated[str, ACTION_KIND]
    V: Annotated[float, _V] = 0.0
    H_B: Annotated[float, _H_B] = 0.0
    H_L: Annotated[float, _H_L] = 0.0
    M_B: Annotated[float, _M_B] = 0.0
    M_L: Annotated[float, _M_L] = 0.0
    psi: Annotated[str | list[float] | None, PSI] = None
    geotechnical: Annotated[StrictBool, GEOTECHNICAL] = False
    reversible: Annotated[StrictBool, REVERSIBLE] = False
    group: Annotated[StrictStr | None, GROUP] = None


class Combination(Model):
    name: Annotated[StrictStr, LABEL]
    type: Annotated[
        str,
        option(
            "uls by default",
            "uls",
            "A1",
            "A2",
            "EQU",
            "UPL",
            "seismic",
            "sls",
            caption="Limit state",
            names={"uls": "ultimate", "sls": "service"},
        ),
    ] = "uls"
    V: Annotated[float, _V]
    H_B: Annotated[float, _H_B] = 0.0
    H_L: Annotated[float, _H_L] = 0.0
    M_B: Annotated[float, _M_B] = 0.0
    M_L: Annotated[float, _M_L] = 0.0


class LoadFile(Model):
    file: Annotated[
        StrictStr, Key("a CSV or xlsx file, relative to the case file", caption="File of loads")
    ]
    decimal: Annotated[str | None, DECIMAL] = None
    encoding: Annotated[StrictStr | None, ENCODING] = None
    sheet: Annotated[StrictStr | None, Key("if more than one has a table", caption="Sheet")] = None
    compression: Annotated[
        str,
        option(
            "the sign of a downward V", "positive", "negative", caption="Sign of a downward load"
        ),
    ] = "positive"
    columns: Annotated[dict[str, StrictStr] | None, COLUMNS] = None
    units: Annotated[
        dict[str, StrictStr] | None,
        Key("our name for a column = its unit", caption="Units of the columns"),
    ] = None
    ignore: Annotated[
        list[StrictStr], Key("headers of columns that hold no force", caption="Columns to ignore")
    ] = []
    joint: Annotated[
        StrictStr | None, Key("the one to check, in a table of several", caption="Joint")
    ] = None


class Options(Model):
    depth_factors: Annotated[
        str | None,
        option(
            "the width in D/B", "full", "effective", "none", caption="Width in the depth factors"
        ),
    ] = None
    undrained_form: Annotated[
        str | None,
        option("for Hansen and Vesić", "additive", "multiplicative", caption="Undrained factors"),
    ] = None
    ngamma: Annotated[
        str | None,
        option(
            "for Terzaghi",
            "kumbhojkar",
            "bowles",
            "coduto",
            caption="Terzaghi's N_γ after",
            names={"kumbhojkar": "Kumbhojkar", "bowles": "Bowles", "coduto": "Coduto"},
        ),
    ] = None
    layering: Annotated[
        str,
        option(
            "mechanisms by default; an average can be unsafe",
            "mechanisms",
            "average",
            caption="Layered ground by",
        ),
    ] = "mechanisms"
    profile_depth: Annotated[
        float | None, length("depth of that average; B by default", caption="Depth of the average")
    ] = None
    shear_modulus: Annotated[
        float | None,
        Number(
            "adds the factors for a compressible soil", "kPa", 0, _MODULI, caption="Shear modulus G"
        ),
    ] = None
    large_footing: Annotated[
        StrictBool, Key("adds Bowles's factor for size", caption="Reduce for a large footing")
    ] = False
    delta: Annotated[
        float | None,
        Number(
            "friction angle of the base; φ′ by default",
            "°",
            0,
            (3, 50),
            caption="Friction on the base δ",
        ),
    ] = None
    passive: Annotated[
        StrictBool,
        Key("count the soil in front against sliding", caption="Count passive resistance"),
    ] = False
    sealed_base: Annotated[StrictBool, SEALED_BASE] = False
    edge_tolerance: Annotated[
        float,
        Number(
            "how far short an edge may be built; 0.1 by default (Eurocode 7)",
            "m",
            0,
            caption="Tolerance on an edge",
        ),
    ] = 0.1
    eccentricity_limit: Annotated[float | None, ECCENTRICITY_LIMIT] = None
    permanent_load: Annotated[
        float | None,
        Number(
            "the characteristic V of G1 within factored combinations",
            "kN",
            0,
            caption="Permanent vertical load",
        ),
    ] = None


class Seismic(Site):
    height: Annotated[
        float | None,
        Number(
            "of the centre of mass above the base, with actions",
            "m",
            0,
            caption="Height of the centre of mass",
        ),
    ] = None
    period: Annotated[
        float | None,
        Number(
            "of the structure, with actions; 0 if it is rigid",
            "s",
            0,
            caption="Period of the structure",
        ),
    ] = None
    transverse: Annotated[
        float | None,
        Number(
            "share of the earthquake that acts across it too; the codes ask 0.3",
            least=0,
            caption="Transverse share",
        ),
    ] = None
    inertia: Annotated[
        str,
        option(
            "the soil's own inertia: on the self-weight term (loads, the default) or by Paolucci "
            "and Pecker (factors). The structure's is always a load",
            "loads",
            "factors",
            caption="Inertia of the soil",
            names={"loads": "on the self-weight term", "factors": "Paolucci and Pecker"},
        ),
    ] = "loads"


class Settlement(Model):
    limit: Annotated[
        float, Number("the settlement allowed", "m", 0, (0.001, 0.5), caption="Settlement allowed")
    ]
    method: Annotated[
        str,
        option(
            "layers by default",
            "layers",
            "schmertmann",
            caption="Method",
            names={"layers": "sum over layers", "schmertmann": "Schmertmann"},
        ),
    ] = "layers"
    depth: Annotated[
        float | None,
        Number(
            "how far below the base to sum; by default all the layers",
            "m",
            0,
            caption="Depth of the sum",
        ),
    ] = None
    years: Annotated[
        float | None, Number("of creep, for Schmertmann", least=0.1, caption="Years of creep")
    ] = None


class Submerged(Model):
    procedure: Annotated[
        str | None,
        option(
            "effective (default) or total, for the drained check",
            "A",
            "B",
            caption="Procedure",
            names={"A": "A, effective stress", "B": "B, total stress"},
        ),
    ] = None
    method: Annotated[
        int,
        option(
            "which weights are factored; 3 by default",
            1,
            2,
            3,
            caption="Weights factored by method",
        ),
    ] = 3
    net: Annotated[
        StrictBool, Key("the net method; true by default", caption="Use the net method")
    ] = True
    Nq: Annotated[float | None, _printed("Own factor N_q")] = None
    Ngamma: Annotated[float | None, _printed("Own factor N_γ")] = None
    sq: Annotated[float | None, _printed("Own factor s_q")] = None
    Nc_sc_dc: Annotated[float | None, _printed("Own product N_c s_c d_c")] = None


Method = Annotated[
    str,
    option(
        "bearing capacity formula",
        *bearing.METHODS,
        caption="Bearing capacity formula",
        names=METHOD_NAMES,
    ),
]
Drainage = Annotated[
    str | None,
    option(
        "by default, each that the layers allow",
        "drained",
        "undrained",
        "both",
        caption="Drainage",
    ),
]


class FootingCase(Head):
    code: Code
    method: Method
    required: Required = None
    drainage: Drainage = None
    footing: Annotated[Geometry, Key("The geometry.", caption="Footing")]
    layers: Annotated[
        list[Layer],
        Field(min_length=1),
        Key("The soil from the ground down, in characteristic values.", caption="Layers"),
    ]
    water: Annotated[Water | None, Key("Leave it out for dry ground.", caption="Water")] = None
    actions: Annotated[
        list[Action],
        Field(min_length=1),
        Key("Characteristic actions, which geonb combines. At most 12.", caption="Actions"),
    ] = []
    combinations: Annotated[
        list[Combination],
        Field(min_length=1),
        Key(
            "Loads that are already combined and factored, in place of actions.",
            caption="Combinations",
        ),
    ] = []
    loads: Annotated[LoadFile | None, Key("A table of combinations.", caption="Load file")] = None
    options: Annotated[Options, Key("Variants of the calculation.", caption="Options")] = Field(
        default_factory=Options
    )
    seismic: Annotated[
        Seismic | None, Key("The site, which adds the seismic checks.", caption="Earthquake")
    ] = None
    settlement: Annotated[
        Settlement | None, Key("Adds the settlement check.", caption="Settlement")
    ] = None
    submerged: Annotated[
        Submerged | None,
        Key(
            "Checks bearing as Bellezza and Pasqualini do: a square footing in one soil, with "
            "vertical actions that include the footing's weight but not the backfill's.",
            caption="Submerged",
        ),
    ] = None
    factors: OwnFactors = []

    @property
    def is_eurocode(self) -> bool:
        return self.code.startswith("ec7")
