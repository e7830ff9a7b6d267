"""Slope stability by the methods of slices. A section has y up, and forces are per metre."""

from geonb.slope._analyse import METHODS, Trials, analyse, analyse_circles
from geonb.slope._check import Check, check
from geonb.slope._hand import Janbu, infinite, janbu
from geonb.slope._result import Analysis, SliceTable
from geonb.slope._search import search
from geonb.slope._section import Circle, Layer, LineLoad, Polyline, Section, Surcharge, TensionCrack

__all__ = [
    "METHODS",
    "Analysis",
    "Check",
    "Circle",
    "Janbu",
    "Layer",
    "LineLoad",
    "Polyline",
    "Section",
    "SliceTable",
    "Surcharge",
    "TensionCrack",
    "Trials",
    "analyse",
    "analyse_circles",
    "check",
    "infinite",
    "janbu",
    "search",
]
