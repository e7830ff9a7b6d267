"""The factor of the deep slides, for a search whose minimum is only a skin on the face."""

from collections.abc import Callable
from dataclasses import replace

import numpy as np

from geonb._checks import InputError
from geonb.slope._result import Analysis
from geonb.slope._trials import DEEP, Limits

BOUNDARY = "The minimum is on the boundary of the search: "
SLIVER = f"{BOUNDARY}it is a shallow sliver."


def with_deeper(result: Analysis, limits: Limits, least: Callable[[Limits], float]) -> Analysis:
    """Add that factor to a sliver's warning. `least` repeats the search within other limits."""
    height = float(np.ptp(np.asarray(result.section.ground)[:, 1]))
    depth = float(f"{DEEP * height:.2g}")
    if SLIVER not in result.warnings or depth <= limits.min_depth:
        return result
    try:
        factor = least(limits._replace(min_depth=depth))
    except InputError:  # as where a firm base leaves no room for them
        return result
    note = f"{SLIVER} Slides deeper than {depth:g} m have F = {factor:.3f}."
    return replace(result, warnings=tuple(note if x == SLIVER else x for x in result.warnings))
