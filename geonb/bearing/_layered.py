"""One equivalent soil in place of a layered profile."""

from typing import Any

import numpy as np

from geonb._checks import GAMMA_W, InputError, caution, require, scalar
from geonb.ground import Profile

_UNSET = {"gamma": None, "gamma_sat": None, "cu": None, "surcharge": None, "phi": 0, "c": 0}
_UNSET |= {"water_depth": np.inf, "gamma_w": GAMMA_W}  # type: ignore[dict-item]


def without_profile(arguments: dict[str, Any]) -> dict[str, Any]:
    """Return the arguments of `capacity` with the profile replaced by its equivalent soil."""
    rest = dict(arguments)
    profile, depth = rest.pop("profile"), rest.pop("profile_depth", None)
    undrained = rest.pop("undrained", False)
    if not isinstance(profile, Profile):
        raise InputError("profile must be a ground.Profile; profile_depth and undrained need one")
    for name, unset in _UNSET.items():
        require(np.all(rest.pop(name, unset) == unset), f"give {name} or profile, not both")
    D = scalar("D", rest.get("D", 0), at_least=0, unit="m")
    if depth is None:
        B = scalar("B", rest.get("B"), above=0, unit="m")
        depth = min(B, scalar("L", rest.get("L", np.inf), above=0, unit="m", infinite=True))
    bottom = D + scalar("profile_depth", depth, above=0, unit="m")

    names = ("gamma", "gamma_sat", *(("cu",) if undrained else ("phi", "c")))
    soil = {name: profile.average(name, D, bottom) for name in names}
    middle = profile.stresses((D + bottom) / 2).effective

    def strength(values: dict[str, float]) -> float:
        if undrained:
            return values["cu"]
        return values["c"] + middle * np.tan(np.radians(values["phi"]))

    for i, _, _ in profile.spans(D, bottom):
        layer = strength({name: profile.need(i, name) for name in names})
        rule = f"layer {i + 1} has under 2/3 of the mean strength, and the average hides it"
        caution(layer >= strength(soil) * 2 / 3, rule)
    beside = profile.stresses(D)
    water = {"water_depth": profile.water_depth, "gamma_w": profile.gamma_w}
    return rest | soil | water | {"surcharge": beside.total if undrained else beside.effective}
