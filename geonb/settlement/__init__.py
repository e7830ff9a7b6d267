"""Settlement of shallow foundations, in m, and the pressure under them."""

from geonb.settlement._contact import Contact, contact_pressure, winkler_bowles, winkler_elastic
from geonb.settlement._elastic import (
    SKEMPTON_A,
    Immediate,
    immediate,
    skempton_bjerrum,
    undrained_modulus,
)
from geonb.settlement._layers import (
    Distortion,
    Settlement,
    compression,
    distortion,
    net_pressure,
    oedometric,
    total,
)
from geonb.settlement._sand import Schmertmann, schmertmann
from geonb.settlement._time import consolidation_degree, excess_pressure, time_factor

__all__ = [
    "SKEMPTON_A",
    "Contact",
    "Distortion",
    "Immediate",
    "Schmertmann",
    "Settlement",
    "compression",
    "consolidation_degree",
    "contact_pressure",
    "distortion",
    "excess_pressure",
    "immediate",
    "net_pressure",
    "oedometric",
    "schmertmann",
    "skempton_bjerrum",
    "time_factor",
    "total",
    "undrained_modulus",
    "winkler_bowles",
    "winkler_elastic",
]
