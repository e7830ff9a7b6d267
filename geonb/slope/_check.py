"""Global stability under a code's partial factors."""

import itertools
from dataclasses import dataclass, replace
from typing import Any

from geonb import codes
from geonb._checks import require, scalar
from geonb._results import Result, quantity
from geonb.slope._analyse import analyse
from geonb.slope._result import Analysis
from geonb.slope._search import search
from geonb.slope._section import Circle, Polyline, Section


@dataclass(frozen=True, kw_only=True)
class Check(Result):
    """The governing case of a stability check. `analysis` is on design strengths and loads.

    E_d and R_d are the shear needed and the strength available, with their factors. `loaded`
    tells whether the variable loads were present.
    """

    factors: codes.FactorSet
    analysis: Analysis
    loaded: bool
    factor: float = quantity("", "factor of safety on design values", "F")
    required: float = quantity("", "the least that passes, γ_G γ_R")
    needed: float = quantity("kN/m", "shear along the surface", "ΣS")
    available: float = quantity("kN/m", "strength along it", "F ΣS")
    Ed: float = quantity("kN/m", "design action", "E_d")
    Rd: float = quantity("kN/m", "design resistance", "R_d")
    utilisation: float = quantity("", "passes up to 1", "E_d/R_d")

    @property
    def passes(self) -> bool:
        """Whether E_d ≤ R_d."""
        return self.utilisation <= 1

    def _title(self) -> str:
        return f"Global stability {'passes' if self.passes else 'FAILS'}: {self.factors.name}"


def check(
    section: Section,
    surface: Circle | Polyline | None = None,
    *,
    code: str | codes.FactorSet,
    method: str,
    kh: float = 0,
    kv: float = 0,
    **options: Any,
) -> Check:
    r"""Check a section of characteristic values, on a given surface or by a search.

    .. math:: E_d / R_d = \gamma_G\,\gamma_R / F(X_k/\gamma_M,\ Q_k\gamma_Q/\gamma_G) \le 1

    Parameters
    ----------
    section, surface, method, **options
        As in `analyse`, or with no surface as in `search`; kN, m and degrees.
    code
        As in `codes.factor_sets`, or one `FactorSet`. Every set is tried, with the variable loads
        on and off.
    kh, kv
        With either, the check is the seismic one: both signs of kv are tried, and the loads are
        taken as given, so reduce them by ψ2 yourself.

    Notes
    -----
    Source: the Brindisi report (2010), section 6.2. The soil's weight both drives and resists, so
    γ_G is applied to its effect. A layer with φ = 0 takes the factor on c_u.

    Examples
    --------
    >>> from geonb.slope import Layer
    >>> cut = Section(ground=[(0, 0), (20, 0), (26, 10), (50, 10)],
    ...               layers=[Layer(gamma=20, c=70, phi=0)], base=-5)
    >>> check(cut, code="ntc2018", method="bishop").passes
    True
    """
    require(isinstance(section, Section), "section must be a slope.Section")
    kh, kv = scalar("kh", kh, at_least=0), abs(scalar("kv", kv))
    loads: list[Any] = [*section.surcharges, *section.line_loads]
    varies = any(load.kind != "G1" for load in loads)
    if isinstance(code, codes.FactorSet):
        sets: tuple[codes.FactorSet, ...] = (code,)
    else:
        sets = codes.factor_sets(code, work="slope", seismic=bool(kh or kv))
    cases = []
    for factors, loaded, up in itertools.product(
        sets, (True, False)[: 1 + varies], sorted({kv, -kv})
    ):
        design = _design(section, factors, loaded)
        job = {"method": method, "kh": kh, "kv": up, **options}
        if not loaded and len({y for _, y in section.ground}) == 1 and not kh:
            continue  # level ground with its loads off has nothing to drive it
        found = search(design, **job) if surface is None else analyse(design, surface, **job)
        gamma_G, gamma_R = factors.actions.G1[1], factors.resistance["stability"]
        needed = float(found.slices.S.sum()) / (found.f0 or 1)
        cases.append(
            Check(
                factors=factors,
                analysis=found,
                loaded=loaded,
                factor=found.factor,
                required=gamma_G * gamma_R,
                needed=needed,
                available=found.factor * needed,
                Ed=gamma_G * needed,
                Rd=found.factor * needed / gamma_R,
                utilisation=gamma_G * gamma_R / found.factor,
            )
        )
    return max(cases, key=lambda case: case.utilisation)


def _design(section: Section, factors: codes.FactorSet, loaded: bool) -> Section:
    def scale(load: Any) -> float:
        if load.kind == "G1":
            return 1.0
        if load.kind == "Q" and not loaded:
            return 0.0
        return getattr(factors.actions, load.kind)[loaded] / factors.actions.G1[1]

    layers = []
    for layer in section.layers:
        soil = factors.soil.design(phi=layer.phi, c=layer.c, cu=layer.c)
        layers.append(replace(layer, phi=soil["phi"], c=soil["c" if layer.phi else "cu"]))
    return replace(
        section,
        layers=layers,
        surcharges=[replace(s, q=s.q * scale(s)) for s in section.surcharges],
        line_loads=[replace(p, P=p.P * scale(p), H=p.H * scale(p)) for p in section.line_loads],
    )
