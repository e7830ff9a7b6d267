"""One line of a report's summary, with the calculation behind it."""

from dataclasses import dataclass, field
from typing import Any

from geonb import seismic
from geonb._checks import require


@dataclass(frozen=True, kw_only=True)
class Outcome:
    """One check. `result` is what the mechanics returned for its governing combination.

    `kind` is "bearing", "submerged", "sliding", "settlement" or "stability". `conditions` holds
    any of "drained", "undrained" and "seismic". `factors` names the set of partial factors.
    """

    kind: str
    conditions: tuple[str, ...]
    factors: str
    combination: str
    Ed: float
    Rd: float
    unit: str
    utilisation: float
    result: Any = field(repr=False)

    @property
    def passes(self) -> bool:
        """Whether E_d ≤ R_d."""
        return bool(self.utilisation <= 1)


@dataclass
class Findings:
    """What running a case yields. `notes` are the assumptions made, as keys of the phrase book."""

    outcomes: list[Outcome] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)
    loads: dict[str, Any] = field(default_factory=dict)
    site: list[Any] = field(default_factory=list)
    extra: dict[str, Any] = field(default_factory=dict)


def site_coefficients(site: dict[str, Any], code: str, work: str) -> list[Any]:
    """Return the spectrum and the coefficients of a [seismic] table."""
    ntc = not code.startswith("ec7")
    needed = ("ag", "ground", "F0", "Tc_star") if ntc else ("ag", "ground")
    for name in ("ag", "ground", "F0", "Tc_star"):
        problem = "is missing" if name in needed else "is for the NTC only"
        require((name in site) == (name in needed), f"{name} {problem}")
    arguments = {name: site[name] for name in (*needed, "ST") if name in site}
    spectrum = seismic.ntc_spectrum(**arguments) if ntc else seismic.ec8_spectrum(**arguments)
    edition = "ec8" if not ntc else "ntc2008" if code.startswith("ntc2008") else "ntc2018"
    return [spectrum, seismic.coefficients(spectrum, work=work, code=edition)]
