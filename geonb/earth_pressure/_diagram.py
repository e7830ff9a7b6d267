"""The pressure down a vertical wall in level, layered ground."""

from dataclasses import dataclass

import numpy as np

from geonb._checks import Array, choice, require, scalar
from geonb._results import Result, quantity
from geonb.earth_pressure._states import at_rest, passive_curved
from geonb.earth_pressure._wedges import active
from geonb.ground import Profile


@dataclass(frozen=True)
class Diagram(Result):
    """Unfactored horizontal pressures in kPa, linear between the depths `z`.

    A depth appears twice where the pressure may jump. `earth` is effective, and `water` acts
    beside it. Free water above the ground loads whatever stands there, and is not included.
    """

    z: Array
    earth: Array
    water: Array
    earth_force: float = quantity("kN/m", "horizontal thrust of the soil", "P′_h")
    water_force: float = quantity("kN/m", "thrust of the water", "U")
    force: float = quantity("kN/m", "their sum", "P_h")
    height: float = quantity("m", "its height above the foot")
    shear: float = quantity("kN/m", "friction on the wall: down if active, up if passive", "P_v")
    crack: float = quantity("m", "depth of the tension crack", "z_c")


def diagram(
    profile: Profile,
    *,
    H: float,
    state: str = "active",
    roughness: float = 0,
    surcharge: float = 0,
    undrained: bool = False,
    flooded_crack: bool = False,
) -> Diagram:
    r"""Return the pressures on a wall of height H (m), and their resultants.

    .. math:: \sigma'_h = \max\left[K_h(\sigma'_v + q) \mp 2c\sqrt{K_h},\ 0\right]

    Parameters
    ----------
    state
        "active" (Coulomb), "passive" (`passive_curved`) or "rest" (which ignores cohesion).
    roughness
        δ/φ, from 0 to 1.
    surcharge
        A uniform pressure q on the ground, in kPa.
    undrained
        Use each layer's c_u with φ = 0. The total pressure is never less than the pore pressure,
        since water would enter any gap.
    flooded_crack
        Fill the tension crack with water up to the ground.

    Notes
    -----
    Source: the Brindisi report (2010), section 4.3, with the handbook's erratum.

    Examples
    --------
    >>> from geonb.ground import Layer
    >>> round(diagram(Profile([Layer(thickness=9, gamma=18, phi=30)]), H=6).force, 6)
    108.0
    """
    require(isinstance(profile, Profile), "profile must be a ground.Profile")
    H, q = scalar("H", H, above=1e-6, unit="m"), scalar("surcharge", surcharge, at_least=0)
    roughness = scalar("roughness", roughness, at_least=0, at_most=1)
    sign = {"active": -1, "passive": 1, "rest": 0}[
        choice("state", state, ("active", "passive", "rest"))
    ]
    require(sign or not (roughness or undrained), "at rest there is no roughness or undrained case")
    require(not (undrained and roughness), "an undrained wall is taken as smooth; drop roughness")

    rows, shear = [], 0.0
    for i, top, bottom in profile.spans(0, H):
        phi = 0.0 if undrained else profile.need(i, "phi")
        c, delta = profile.need(i, "cu" if undrained else "c"), roughness * phi
        if sign:
            K = (active if sign < 0 else passive_curved)(phi=phi, delta=delta)
            K *= np.cos(np.radians(delta))
        else:
            K = at_rest(phi=phi, OCR=profile.layers[i].OCR or 1)
        z = np.unique(np.clip([top, profile.water_depth, bottom], top, bottom))
        p = K * (profile.stresses(z).effective + q) + sign * 2 * c * np.sqrt(K)
        if p[0] < 0 < p[-1]:
            z, p = np.sort([*z, *[np.interp(0, p, z)] * 2]), np.sort([*p, 0, 0])
        p = np.maximum(p, 0)
        shear += np.trapezoid(p, z) * np.tan(np.radians(delta))
        rows.append([z, p])
    z, earth = np.hstack(rows)
    water = profile.stresses(z).pore
    # The crack ends at the first depth from which the soil presses.
    (pressing,) = np.nonzero(earth)
    tip = pressing[0] - 1 if len(pressing) else len(z) - 1
    crack = z[max(tip, 0)]
    if flooded_crack and crack > 0:
        inside = np.arange(len(z)) <= np.argmax(z >= crack)
        water = np.where(inside, np.maximum(water, profile.gamma_w * z), water)

    forces = [float(np.trapezoid(p, z)) for p in (earth, water)]
    p, arm = earth + water, H - z
    moment = np.diff(z) @ (p[:-1] * (2 * arm[:-1] + arm[1:]) + p[1:] * (arm[:-1] + 2 * arm[1:])) / 6
    height = moment / sum(forces) if sum(forces) else 0.0
    return Diagram(z, earth, water, *map(float, (*forces, sum(forces), height, shear, crack)))
