"""Piles: load tests, and a long pile on horizontal springs."""

from geonb.piles._lateral import (
    NH_CLAY,
    SAND_A,
    Lateral,
    kh_davisson,
    kh_reese_matlock,
    long_pile,
    nh_sand,
)
from geonb.piles._tests import LoadTest, exponential, hyperbola

__all__ = [
    "NH_CLAY",
    "SAND_A",
    "Lateral",
    "LoadTest",
    "exponential",
    "hyperbola",
    "kh_davisson",
    "kh_reese_matlock",
    "long_pile",
    "nh_sand",
]
