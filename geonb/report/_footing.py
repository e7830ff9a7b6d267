"""Run the checks of a footing case."""

from dataclasses import replace
from typing import Any

import numpy as np

from geonb import bearing, codes, ground, settlement, stress
from geonb._checks import GAMMA_W, InputError, require, scalar
from geonb.report import _loading, _submerged
from geonb.report._case import Case, at
from geonb.report._outcome import Findings, Outcome, site_coefficients

_BEARING = (
    "depth_factors",
    "undrained_form",
    "ngamma",
    "profile_depth",
    "shear_modulus",
    "large_footing",
)


def run(case: Case) -> Findings:
    data, found = case.data, Findings()
    geometry = data["footing"]
    profile = _profile(data)
    base = {name: geometry[name] for name in ("B", "L", "shape") if name in geometry}
    with at("footing"):
        area = bearing.effective_area(**base).area
        scalar("D", geometry["D"], below=profile.boundaries[-1], unit="m, the bottom of the layers")
    strip = "L" not in base and base.get("shape") != "circle"
    found.extra = {"profile": profile, "unit": "kN/m" if strip else "kN"}
    if strip:
        found.notes.append("strip")
    drainage = _drainage(data, profile, found)

    # Free water presses on both sides of every check below, so it is left out of both.
    buried = replace(profile, water_depth=max(profile.water_depth, 0))
    service: codes.Loads | None
    if "submerged" in data:
        service = _submerged.run(data, profile, drainage, found)
    else:
        require("column" not in geometry, "footing.column is used only with [submerged]")
        if "seismic" in data:
            with at("seismic"):
                found.site = site_coefficients(data["seismic"], data["code"], "foundation")
        cases, service = _loading.combine(case, area, found)
        uplift = buried.stresses(geometry["D"]).pore * area
        found.notes += ["loads at base", "averaged"] + ["uplift"] * (
            uplift > 0 and "drained" in drainage
        )
        found.notes += ["free water"] * (profile.water_depth < 0)
        for state in drainage:
            for factors, loads, shaken in cases:
                acting = replace(loads, V=loads.V - uplift) if state == "drained" else loads
                _ultimate(data, base, buried, state, factors, acting, shaken, found)
    if "settlement" in data:
        with at("settlement"):
            if service is None:
                raise InputError("it needs a combination of type sls")
            found.outcomes.append(_settlement(data, buried, area, service, found))
    else:
        found.notes.append("no settlement")
    return found


def _profile(data: dict[str, Any]) -> ground.Profile:
    layers = []
    for i, layer in enumerate(data["layers"], 1):
        with at(f"layers[{i}]"):
            require("thickness" in layer or i == len(data["layers"]), "thickness is missing")
            layers.append(ground.Layer(**{"thickness": np.inf} | layer))
    water = data.get("water", {})
    with at("water"):
        return ground.Profile(
            layers, water_depth=water.get("depth", np.inf), gamma_w=water.get("gamma_w", GAMMA_W)
        )


def _drainage(data: dict[str, Any], profile: ground.Profile, found: Findings) -> list[str]:
    geometry = data["footing"]
    width = min(geometry["B"], geometry.get("L", np.inf))
    with at("layers"):
        reach = profile.spans(
            geometry["D"], geometry["D"] + data.get("options", {}).get("profile_depth", width)
        )
    states = {"drained": "phi", "undrained": "cu"}
    asked = data.get("drainage")
    chosen = [
        state
        for state, strength in states.items()
        if asked in (state, "both")
        or (
            asked is None
            and any(getattr(profile.layers[i], strength) is not None for i, _, _ in reach)
        )
    ]
    require(bool(chosen), "layers: the soil under the base has neither phi nor cu")
    for state in chosen:
        with at(f"the {state} check (see the key drainage)"):
            for i, _, _ in reach:
                profile.need(i, states[state])
    found.notes += [f"no {state}" for state in states if state not in chosen]
    return chosen


def _ultimate(
    data: dict[str, Any],
    base: dict[str, Any],
    profile: ground.Profile,
    state: str,
    factors: codes.FactorSet,
    loads: codes.Loads,
    shaken: bool,
    found: Findings,
) -> None:
    geometry, options = data["footing"], data.get("options", {})
    conditions = (state, "seismic") if shaken else (state,)
    job = base | {
        name: geometry[name] for name in ("D", "base_tilt", "ground_slope") if name in geometry
    }
    job |= {name: options[name] for name in _BEARING if name in options}
    bearing_loads = loads
    if shaken:
        job["kh_soil"] = found.site[1].kh
        if data["seismic"].get("inertia") == "factors":
            job["kh_structure"] = found.site[1].amax
            bearing_loads = found.extra.get("unshaken", lambda loads: loads)(loads)
    with at(f"bearing, {', '.join(conditions)}"):
        soil = {"profile": profile, "undrained": state == "undrained"}
        checks = [
            codes.check_bearing_loads(bearing_loads, factors, method=data["method"], **job, **soil)
        ]
    if loads.H_B.any() or loads.H_L.any():
        with at(f"sliding, {', '.join(conditions)}"):
            checks.append(
                codes.check_sliding_loads(loads, factors, **base, **_contact(data, profile, state))
            )
    for check in checks:
        found.outcomes.append(
            Outcome(
                kind=check.limit_state, conditions=conditions, factors=factors.name,
                combination=check.combination, Ed=check.Ed, Rd=check.Rd, unit=found.extra["unit"],
                utilisation=check.utilisation, result=check,
            )
        )  # fmt: skip


def _contact(data: dict[str, Any], profile: ground.Profile, state: str) -> dict[str, Any]:
    """Return the soil that the base slides on, and that in front of it if it counts."""
    geometry, options = data["footing"], data.get("options", {})
    D = geometry["D"]
    index = profile.spans(D, profile.boundaries[-1])[0][0]
    soil: dict[str, Any] = {
        name: profile.need(index, name)
        for name in (("phi", "c") if state == "drained" else ("cu",))
    }
    if state == "drained" and "delta" in options:
        soil["delta"] = options["delta"]
    if options.get("passive"):
        require("thickness" in geometry, "options.passive needs footing.thickness")
        require(index == 0, "options.passive needs one layer from the ground to below the base")
        soil |= {name: profile.need(0, name) for name in ("gamma", "gamma_sat")}
        soil |= {
            "D": D,
            "thickness": geometry["thickness"],
            "water_depth": profile.water_depth,
            "gamma_w": profile.gamma_w,
        }
    return soil


def _settlement(
    data: dict[str, Any], profile: ground.Profile, area: float, loads: codes.Loads, found: Findings
) -> Outcome:
    geometry, asked = data["footing"], data["settlement"]
    worst, limit = int(loads.V.argmax()), scalar("limit", asked["limit"], above=0)
    gross = float(loads.V[worst] / area)
    net = settlement.net_pressure(q=gross, profile=profile, D=geometry["D"])
    circle = geometry.get("shape") == "circle"
    B, L = (area**0.5,) * 2 if circle else (geometry["B"], geometry.get("L", np.inf))
    site = {"profile": profile, "D": geometry["D"]}
    sand = asked.get("method") == "schmertmann"
    require(
        ("depth" if sand else "years") not in asked,
        "depth is for the method layers, and years for schmertmann",
    )
    result: Any
    if sand and net > 0:
        result = settlement.schmertmann(q=net, B=B, L=L, years=asked.get("years", 0.1), **site)
    elif net > 0:
        result = settlement.total(
            footings=[stress.Footing(q=net, B=B, L=L)], depth=asked.get("depth"), **site
        )
    else:
        result = None
    found.notes.append("settlement")
    found.extra |= {"gross": gross, "net": net, "overburden": profile.stresses(geometry["D"]).total}
    w = result.w if result else 0.0
    return Outcome(
        kind="settlement", conditions=(), factors="", combination=loads.names[worst], Ed=1000 * w,
        Rd=1000 * limit, unit="mm", utilisation=w / limit, result=result,
    )  # fmt: skip
