"""What a building's case file may hold."""

import re
from dataclasses import dataclass
from typing import Annotated

from pydantic import Field, StrictBool, StrictStr
from pydantic.json_schema import JsonSchemaValue

from geonb import _checks
from geonb._checks import InputError
from geonb.design._factor_keys import Code, OwnFactors, Required
from geonb.design._footing_case import Drainage, Layer, Method, Options, Seismic
from geonb.design._keys import Key, Model, Number, length, option
from geonb.design._shared_keys import (
    COLUMNS,
    DECIMAL,
    ENCODING,
    GAMMA_W,
    GEOTECHNICAL,
    GROUP,
    LABEL,
    PSI,
    REVERSIBLE,
    WEIGHTS,
    Head,
)


@dataclass(frozen=True)
class Labels(Key):
    """A label, or a list of them. A whole number needs no quotes."""

    def read(self, value: object) -> object:
        if isinstance(value, list):
            return [self.read(item) for item in value]
        return str(value) if type(value) is int else value

    def json(self, by_type: JsonSchemaValue) -> JsonSchemaValue:
        label = {"type": ["string", "integer"]}
        return {"type": "array", "items": label} if by_type.get("type") == "array" else label


@dataclass(frozen=True)
class Slope(Number):
    """A small ratio, which may be written "1/500"."""

    def read(self, value: object) -> object:
        if isinstance(value, str) and (one_in := re.fullmatch(r"1 ?[/:] ?([1-9]\d*)", value)):
            value = 1 / int(one_in[1])
        ratio = super().read(value)
        if not isinstance(ratio, float) or not 0 < ratio <= 0.05:
            raise InputError(f' = {value!r} must be above 0 and at most 0.05, such as "1/500"')
        return ratio


def _place(axis: str, meaning: str) -> Number:
    return Number(meaning, "m", caption=f"Position {axis}")


_B = length("side along X before any rotation, or diameter", caption="Width B")
_L = length("the other side; B by default", caption="Length L")
_D = length("depth of the base", caption="Depth of the base D")
_THICKNESS = length("height of the footing", caption="Thickness")
_PEDESTAL = Number(
    "how far the joint is above the top of the footing; 0 by default", "m", 0, (0.02, 10),
    caption="Height of the joint",
)  # fmt: skip
_SHAPE = option("rectangle by default", "rectangle", "circle", caption="Shape")


class FootingType(Model):
    name: Annotated[StrictStr, LABEL]
    B: Annotated[float, _B]
    L: Annotated[float | None, _L] = None
    D: Annotated[float, _D]
    thickness: Annotated[float, _THICKNESS]
    pedestal: Annotated[float, _PEDESTAL] = 0.0
    shape: Annotated[str, _SHAPE] = "rectangle"


class Placed(Model):
    """A footing. What it gives of a size stands in place of its type's."""

    usual_columns = ("joint", "type", "x", "y", "rotation", "borehole")

    joint: Annotated[StrictStr, Labels("as in the table of reactions", caption="Joint")]
    type: Annotated[
        StrictStr | None,
        Key("the name of one of the types; or give B, D and thickness", caption="Footing type"),
    ] = None
    x: Annotated[float | None, _place("X", "by default the joint's, from the file")] = None
    y: Annotated[float | None, _place("Y", "by default the joint's, from the file")] = None
    rotation: Annotated[
        float, Number("from X to the side B, anticlockwise", "°", caption="Rotation in plan")
    ] = 0.0
    borehole: Annotated[
        StrictStr | None,
        Key("by default the worst of those that may serve it", caption="Borehole"),
    ] = None
    B: Annotated[float | None, _B] = None
    L: Annotated[float | None, _L] = None
    D: Annotated[float | None, _D] = None
    thickness: Annotated[float | None, _THICKNESS] = None
    pedestal: Annotated[float | None, _PEDESTAL] = None
    shape: Annotated[str | None, _SHAPE] = None


class Borehole(Model):
    name: Annotated[StrictStr, LABEL]
    x: Annotated[float | None, _place("X", "without a position it may serve any footing")] = None
    y: Annotated[float | None, _place("Y", "with x")] = None
    water_depth: Annotated[
        float | None,
        Number("leave it out for dry ground", "m", 0, caption="Depth of the water table"),
    ] = None
    gamma_w: Annotated[float, GAMMA_W] = _checks.GAMMA_W
    layers: Annotated[
        list[Layer],
        Field(min_length=1),
        Key("The soil from the ground down, in characteristic values.", caption="Layers"),
    ]


class ReactionFile(Model):
    file: Annotated[
        StrictStr, Key("a CSV or xlsx file, relative to the case file", caption="File of reactions")
    ]
    holds: Annotated[
        str,
        option(
            "reactions (default) act on the frame; loads act on the footings. Z is up in both",
            "reactions",
            "loads",
            caption="The table holds",
        ),
    ] = "reactions"
    leave_out_cases: Annotated[
        list[StrictStr],
        Labels("load cases and combinations not to use; * is any text", caption="Cases left out"),
    ] = []
    leave_out_joints: Annotated[
        list[StrictStr], Labels("joints that have no footing here", caption="Joints left out")
    ] = []
    coordinates: Annotated[
        StrictStr | None, Key("a second file, with the joints' positions", caption="File of joints")
    ] = None
    zero: Annotated[
        list[StrictStr],
        Key("forces that have no column, as in a plane frame", caption="Forces that are zero"),
    ] = []
    decimal: Annotated[str | None, DECIMAL] = None
    encoding: Annotated[StrictStr | None, ENCODING] = None
    sheet: Annotated[StrictStr | None, Key("to read that one alone", caption="Sheet")] = None
    columns: Annotated[dict[str, StrictStr] | None, COLUMNS] = None
    units: Annotated[
        dict[str, StrictStr] | None,
        Key("of force, moment and length, if the file has none", caption="Units of the columns"),
    ] = None


class LoadCase(Model):
    usual_columns = ("name", "kind", "psi", "direction")

    name: Annotated[StrictStr, Labels("of a load case in the table", caption="Load case")]
    kind: Annotated[
        str,
        option(
            "permanent, non-structural, variable or seismic", "G1", "G2", "Q", "E", caption="Kind"
        ),
    ]
    psi: Annotated[str | list[float] | None, PSI] = None
    geotechnical: Annotated[StrictBool, GEOTECHNICAL] = False
    reversible: Annotated[StrictBool, REVERSIBLE] = False
    group: Annotated[StrictStr | None, GROUP] = None
    direction: Annotated[
        str | None,
        option(
            "of a seismic action; those that share one are alternatives",
            *"XYZ",
            caption="Direction of the earthquake",
        ),
    ] = None
    spectrum: Annotated[
        StrictBool,
        Key("whether its results have no sign, if the table does not say", caption="Has no sign"),
    ] = False


class Picked(Model):
    name: Annotated[
        StrictStr, Labels("of a combination in the table; * is any text", caption="Combination")
    ]
    type: Annotated[
        str,
        option(
            "its limit state",
            *("uls", "A1", "A2", "EQU", "UPL", "seismic", "sls"),
            caption="Limit state",
            names={"uls": "ultimate", "sls": "service"},
        ),
    ]


class Weights(Model):
    concrete: Annotated[
        float,
        Number("25 by default; 0 if the reactions hold it", "kN/m³", 0, WEIGHTS, caption="Footing"),
    ] = 25.0
    backfill: Annotated[
        float | None,
        Number("by default the borehole's soil; 0 for none", "kN/m³", 0, WEIGHTS, caption="Fill"),
    ] = None


class Movement(Model):
    limit: Annotated[
        float, Number("the settlement allowed", "m", 0, (0.001, 0.5), caption="Settlement allowed")
    ]
    distortion: Annotated[
        float | None,
        Slope('the angular distortion allowed, such as "1/500"', caption="Distortion allowed"),
    ] = None
    depth: Annotated[
        float | None,
        Number(
            "how far below the base to sum; by default all the layers",
            "m",
            0,
            caption="Depth of the sum",
        ),
    ] = None


class BuildingCase(Head):
    code: Code
    required: Required = None
    factors: OwnFactors = []
    method: Method
    drainage: Drainage = None
    reactions: Annotated[ReactionFile, Key("The frame program's table.", caption="Reactions")]
    actions: Annotated[
        list[LoadCase],
        Field(min_length=1),
        Key(
            "Unfactored load cases, which geonb combines. At most 12, besides the seismic ones.",
            caption="Actions",
        ),
    ] = []
    combinations: Annotated[
        list[Picked],
        Field(min_length=1),
        Key("The table's own factored combinations, in place of actions.", caption="Combinations"),
    ] = []
    types: Annotated[
        list[FootingType], Key("Sizes that several footings share.", caption="Types")
    ] = []
    footings: Annotated[
        list[Placed], Field(min_length=1), Key("One centred under each joint.", caption="Footings")
    ]
    boreholes: Annotated[
        list[Borehole],
        Field(min_length=1),
        Key("The ground. Each has `[[boreholes.layers]]` as a footing has.", caption="Boreholes"),
    ]
    weights: Annotated[
        Weights, Key("Unit weights of the footings and their backfill.", caption="Own weight")
    ] = Field(default_factory=Weights)
    options: Annotated[Options, Key("Variants of the calculation.", caption="Options")] = Field(
        default_factory=Options
    )
    seismic: Annotated[
        Seismic | None,
        Key("The site, for the soil's own inertia. The frame's is in the table.", caption="Site"),
    ] = None
    settlement: Annotated[
        Movement | None, Key("Adds settlement and angular distortion.", caption="Settlement")
    ] = None
