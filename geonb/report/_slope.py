"""Run the checks of a slope case."""

from typing import Any

from geonb import codes, slope
from geonb._checks import require
from geonb.codes._factors import M1, UNFACTORED
from geonb.report._case import Case, at
from geonb.report._outcome import Findings, Outcome, site_coefficients


def run(case: Case) -> Findings:
    data, found = case.data, Findings(notes=["per metre", "slope loads"])
    section, surface = _section(data), _surface(data)
    code: Any = data["code"]
    require(
        ("required" in data) == (code == "none"),
        'required goes with code = "none", and only with it',
    )
    if code == "none":
        code = codes.FactorSet("M1", UNFACTORED, UNFACTORED, M1, {"stability": data["required"]})
    job = {
        "code": code,
        "method": data["method"],
        "slices": data.get("slices", 50),
        **data.get("search", {}),
    }
    situations: dict[tuple[str, ...], dict[str, Any]] = {(): {}}
    if "seismic" in data:
        with at("seismic"):
            situations["seismic",] = _earthquake(data, found)
    found.notes.append("searched" if surface is None else "one surface")
    for conditions, quake in situations.items():
        with at("search" if surface is None else "surface"):
            check = slope.check(section, surface, **job, **quake)
        kv = f", k_v = {check.analysis.kv + 0:+.3g}" * bool(check.analysis.kv)
        combination = (
            "G"
            + " + Q" * (check.loaded and bool(section.surcharges or section.line_loads))
            + f" + E{kv}" * bool(quake)
        )
        found.outcomes.append(
            Outcome(
                kind="stability", conditions=conditions, factors=check.factors.name,
                combination=combination, Ed=check.Ed, Rd=check.Rd, unit="kN/m",
                utilisation=check.utilisation, result=check,
            )
        )  # fmt: skip
    return found


def _section(data: dict[str, Any]) -> slope.Section:
    parts: dict[str, Any] = {}
    for name, kind in (
        ("layers", slope.Layer),
        ("surcharges", slope.Surcharge),
        ("line_loads", slope.LineLoad),
    ):
        parts[name] = []
        for i, item in enumerate(data.get(name, []), 1):
            with at(f"{name}[{i}]"):
                parts[name].append(kind(**item))
    with at("crack"):
        crack = slope.TensionCrack(**data["crack"]) if "crack" in data else None
    with at("section"):
        return slope.Section(**data["section"], **parts, crack=crack)


def _surface(data: dict[str, Any]) -> Any:
    if "surface" not in data:
        return None
    with at("surface"):
        given = data["surface"]
        require("search" not in data, "give [surface] or [search], not both")
        require(len(given) == 1, "give circle or polyline")
        if "polyline" in given:
            return slope.Polyline(given["polyline"])
        require(len(given["circle"]) == 3, "circle is [xc, yc, r]")
        return slope.Circle(*given["circle"])


def _earthquake(data: dict[str, Any], found: Findings) -> dict[str, float]:
    site = data["seismic"]
    if "kh" in site:
        require(set(site) <= {"kh", "kv"}, "give kh and kv, or the site, not both")
        return {"kh": site["kh"], "kv": site.get("kv", site["kh"] / 2)}
    require("kv" not in site, "kv goes with kh")
    require("work" in site, 'work is missing: "slope" if natural, or "cut"')
    found.site = site_coefficients(site, data["code"], site["work"])
    return {"kh": found.site[1].kh, "kv": found.site[1].kv}
