"""Terzaghi's N_γ, which he gave only as a chart: three readings of it."""

from functools import cache

import numpy as np

from geonb._checks import Array, require

VARIANTS = ("kumbhojkar", "bowles", "coduto")

# Bowles's K_pγ at φ = 0°, 5°, ... 50°.
_KP_GAMMA = (10.8, 12.2, 14.7, 18.6, 25.0, 35.0, 52.0, 82.0, 141.0, 298.0, 800.0)


def ngamma(variant: str, phi: Array, tan: Array, Nq: Array) -> Array:
    if variant == "coduto":
        return 2 * (Nq + 1) * tan / (1 + 0.4 * np.sin(4 * np.radians(phi)))
    if variant == "bowles":
        require(phi <= 50, "Bowles's table of K_pγ ends at 50 degrees", phi=phi)
        Kp_gamma = np.exp(np.interp(phi, np.arange(0, 51, 5), np.log(_KP_GAMMA)))
        return 0.5 * tan * (Kp_gamma * (1 + tan**2) - 1)
    return tan * np.exp(np.interp(phi, *_critical_spirals()))


@cache
def _critical_spirals() -> tuple[Array, Array]:
    """Return φ and ln(N_γ / tan φ) of the weakest spiral, on a grid fine enough to interpolate."""
    degrees = np.linspace(0.05, 60, 1200)
    phi = np.radians(degrees)
    # The thrust has one minimum. On the left it ends where its lever arm vanishes.
    low, high = -2 / 3 / np.cos(np.pi / 4 - phi / 2), np.full_like(phi, 2.0)
    for _ in range(50):
        left, right = (2 * low + high) / 3, (low + 2 * high) / 3
        falls = _thrust(phi, left) > _thrust(phi, right)
        low, high = np.where(falls, left, low), np.where(falls, high, right)
    return degrees, np.log(_thrust(phi, high) / np.tan(phi) - 0.5)


def _thrust(phi: Array, offset: Array) -> Array:
    """Return the vertical thrust on one face of the wedge, for B = 2 and γ = 1.

    Points are complex numbers, with the footing's edge at 0. The spiral's pole lies `offset`
    along the lower edge of the Rankine zone. Friction on the spiral has no moment about it.
    """
    tan, dip = np.tan(phi), np.pi / 4 - phi / 2
    pole = offset * np.exp(-1j * dip)
    edge, apex = -pole, -1 - 1j * tan - pole
    sweep = (-dip - np.angle(apex)) % (2 * np.pi)
    end = apex * np.exp((tan + 1j) * sweep)
    depth = -(end + pole).imag
    top = end + 1j * depth

    moment = ((abs(end) ** 2 * end - abs(apex) ** 2 * apex) / (3 * (3 * tan + 1j))).real
    for a, b in ((end, top), (top, edge), (edge, apex)):
        moment += (a.conj() * b).imag * (a + b).real / 6
    moment += 0.5 * depth**2 / np.tan(dip) ** 2 * (pole.imag + 2 * depth / 3)
    return moment / (pole.real + 2 / 3)
