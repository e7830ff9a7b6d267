"""A user's own case: reading its files, checking it, and writing a calculation report."""

from geonb.report._case import Case, load, loads, starter
from geonb.report._outcome import Outcome
from geonb.report._readers import read_loads, read_pile_test, read_pumping_test, read_record
from geonb.report._report import Report, check

__all__ = [
    "Case",
    "Outcome",
    "Report",
    "check",
    "load",
    "loads",
    "read_loads",
    "read_pile_test",
    "read_pumping_test",
    "read_record",
    "starter",
]
