"""Geotechnical formulas, each derived and checked in the handbook.

Units are kN, m, kPa, kN/m³ and degrees. Import a topic by name::

    from geonb import bearing
"""

from importlib import import_module
from types import ModuleType

from geonb._checks import InputError, ValidityWarning

__version__ = "0.1.0"
__all__ = ["InputError", "ValidityWarning"]


def __getattr__(name: str) -> ModuleType:
    # Topics load on first use, so that importing one never pays for the others.
    if not name.startswith("_"):
        try:
            return import_module(f"geonb.{name}")
        except ModuleNotFoundError as error:
            if error.name != f"geonb.{name}":
                raise
    raise AttributeError(f"module 'geonb' has no attribute {name!r}")
