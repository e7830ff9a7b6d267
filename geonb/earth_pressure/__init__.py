"""Earth pressure on walls, static and seismic. Forces are per metre of wall."""

from geonb.earth_pressure._diagram import Diagram, diagram
from geonb.earth_pressure._loads import Krey, elastic, krey
from geonb.earth_pressure._states import Rankine, at_rest, passive_curved, rankine
from geonb.earth_pressure._water import submerged_kh, westergaard
from geonb.earth_pressure._wedges import active, passive, wedge_angle

__all__ = [
    "Diagram",
    "Krey",
    "Rankine",
    "active",
    "at_rest",
    "diagram",
    "elastic",
    "krey",
    "passive",
    "passive_curved",
    "rankine",
    "submerged_kh",
    "wedge_angle",
    "westergaard",
]
