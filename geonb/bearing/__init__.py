"""Bearing capacity of shallow foundations."""

from geonb.bearing._capacity import capacity
from geonb.bearing._factors import METHODS, Factors, factors
from geonb.bearing._footing import EffectiveArea, effective_area
from geonb.bearing._result import Capacity, Terms

__all__ = [
    "METHODS",
    "Capacity",
    "EffectiveArea",
    "Factors",
    "Terms",
    "capacity",
    "effective_area",
    "factors",
]
