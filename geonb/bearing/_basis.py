"""What the capacity of one footing was worked from, kept so that a report can show each step."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING

from geonb.bearing._problem import Problem, Soil

if TYPE_CHECKING:
    from geonb.bearing._levels import Level
    from geonb.bearing._strata import Site, Stratum


@dataclass(frozen=True)
class Basis:
    """The footing and the soil of one use of the general formula, and any ground behind them.

    `alone` has the footing at its own depth on each of the `strata`. `on_plug` has it carried down
    to each: in that stratum's soil, and then in each lower soil if it feels any. `averaged` is the
    depth in m over which the soil is a mean, if it is one.
    """

    problem: Problem
    soil: Soil
    site: "Site | None" = None
    strata: Sequence["Stratum"] = ()
    alone: Sequence["Level"] = ()
    on_plug: Sequence[Sequence["Level"]] = ()
    averaged: float | None = None
