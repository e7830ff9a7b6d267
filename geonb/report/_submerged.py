"""Run a footing case in the manner of Bellezza and Pasqualini."""

from typing import Any

from geonb import codes, ground, submerged
from geonb._checks import require
from geonb.report import _loading
from geonb.report._case import at
from geonb.report._outcome import Findings, Outcome

_PRINTED = {"drained": ("procedure", "Nq", "Ngamma", "sq"), "undrained": ("Nc_sc_dc",)}


def run(
    data: dict[str, Any], profile: ground.Profile, drainage: list[str], found: Findings
) -> codes.Loads:
    """Add the checks to `found`, and return the load for settlement."""
    geometry, options = data["footing"], data["submerged"]
    with at("submerged"):
        _require_the_papers_footing(data, profile)
        actions = _loading.actions(data)
        plain = all(
            not (a.H_B or a.H_L or a.M_B or a.M_L) and a.kind != "G2" and a.V > 0 for a in actions
        )
        require(plain, "the actions must be vertical, downwards, and of kind G1 or Q")
        for state, names in _PRINTED.items():
            require(
                state in drainage or not set(names) & set(options),
                f"{' and '.join(names)}: there is no {state} check",
            )
        G = sum(a.V for a in actions if a.kind == "G1")
        characteristic = codes.service_combinations(actions, "characteristic")
        Q, layer = max(characteristic.V.max() - G, 0), profile.layers[0]
        footing = {
            "B": geometry["B"], "H": geometry["thickness"], "D": geometry["D"],
            "column": geometry["column"], "hw": -profile.water_depth,
            "gamma_sat": profile.need(0, "gamma_sat"), "gamma_w": profile.gamma_w,
        }  # fmt: skip
        way = {"method": options.get("method", 3), "net": options.get("net", True)}
        for state in drainage:
            soil: dict[str, Any] = (
                {"phi": layer.phi, "c": layer.c} if state == "drained" else {"cu": layer.cu}
            )
            soil |= {name: options[name] for name in _PRINTED[state] if name in options}
            for factors in codes.factor_sets(data["code"]):
                check = submerged.check(**footing, **soil, **way, G=G, Q=Q, approach=factors)
                found.outcomes.append(
                    Outcome(
                        kind="submerged", conditions=(state,), factors=factors.name,
                        combination=f"{factors.actions.G1[1]:g} G + {factors.actions.Q[1]:g} Q",
                        Ed=check.Ed, Rd=check.Rd, unit="kN", utilisation=1 / check.ratio,
                        result=check,
                    )
                )  # fmt: skip
    found.notes.append("submerged")
    # The total load on the base with the water at ground level, as settlement takes it.
    service, f = codes.service_combinations(actions), check.forces
    pore = profile.gamma_w * geometry["D"] * f.area
    return codes.Loads(V=service.V + f.soil_buoyant - f.buoyancy + pore, names=service.names)


def _require_the_papers_footing(data: dict[str, Any], profile: ground.Profile) -> None:
    geometry = data["footing"]
    for name in ("combinations", "loads", "options", "seismic"):
        require(
            name not in data,
            f"it cannot be used with [{name}]; remove [submerged] for the general check",
        )
    for name in ("unit_weight", "base_tilt", "ground_slope"):
        require(name not in geometry, f"it cannot be used with footing.{name}")
    for name in ("thickness", "column"):
        require(name in geometry, f"footing.{name} is missing")
    require("actions" in data, "[[actions]] are missing")
    require(data["method"] == "ec7", 'it uses Annex D, so method must be "ec7"')
    require(
        geometry.get("L") == geometry["B"] and geometry.get("shape") != "circle",
        "the footing must be square, L = B",
    )
    require(profile.water_depth <= 0, "water.depth must be zero or negative")
    require(
        profile.boundaries[1] >= geometry["D"] + geometry["B"],
        "the first layer must reach B below the base",
    )
