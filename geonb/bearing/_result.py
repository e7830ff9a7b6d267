"""What `capacity` returns."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import NamedTuple

from geonb._checks import Real
from geonb._results import Result, Row, quantity, rounded
from geonb.bearing._sliding import Sliding


class Terms(NamedTuple):
    """One value for each term of the formula: cohesion, surcharge and self-weight."""

    c: Real = 1.0
    q: Real = 1.0
    gamma: Real = 1.0


_LETTERS = {"shape": "s", "depth": "d", "inclination": "i", "base": "b", "ground": "g"}
_LETTERS |= {"punching": "ψ", "size": "r", "kinematic": "k", "inertial": "z"}


@dataclass(frozen=True)
class Capacity(Result):
    """A limit pressure with every value that led to it. No partial factor is applied.

    `stress` is "effective" or "total". `terms` holds the three parts of q_lim in kPa.
    `corrections` maps "shape", "depth", "inclination", "base", "ground", "punching",
    "size", "kinematic" and "inertial" to their factors, and leaves out those that do not apply.
    Where `additive` is true, the cohesion term uses 1 + Σ(factor − 1) in place of the product of
    the first five.
    """

    method: str
    stress: str
    terms: Terms
    corrections: Mapping[str, Terms]
    additive: Real
    q_lim: Real = quantity("kPa", "gross limit pressure on the effective area")
    R_lim: Real = quantity("kN", "limit load (per metre for a strip)")
    B_eff: Real = quantity("m", "effective width", "B′")
    L_eff: Real = quantity("m", "effective length", "L′")
    area: Real = quantity("m²", "effective area (per metre for a strip)", "A′")
    phi: Real = quantity("°", "friction angle used", "φ")
    c: Real = quantity("kPa", "cohesion or undrained strength used")
    q: Real = quantity("kPa", "vertical stress beside the base")
    u: Real = quantity("kPa", "pore pressure at the base")
    gamma_below: Real = quantity("kN/m³", "unit weight in the self-weight term", "γ")
    Nc: Real = quantity("", "cohesion factor", "N_c")
    Nq: Real = quantity("", "surcharge factor", "N_q")
    Ngamma: Real = quantity("", "self-weight factor", "N_γ")
    Ir: Real = quantity("", "rigidity index", "I_r", default=None)
    Ir_critical: Real = quantity("", "the soil punches below this", "I_r,crit", default=None)
    sliding: Sliding | None = None

    def _title(self) -> str:
        return f"Bearing capacity ({self.method}): {self.stress} stress, no partial factors"

    def _rows(self) -> list[Row]:
        def joined(terms: Terms) -> str:
            return " / ".join(map(rounded, terms))

        rows = super()._rows()
        for name, terms in self.corrections.items():
            rows.append((_LETTERS.get(name, name), joined(terms), "", f"{name} factors, c / q / γ"))
        return [*rows, ("terms", joined(self.terms), "kPa", "parts of q_lim, c / q / γ")]
