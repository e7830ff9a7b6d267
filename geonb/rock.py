"""The strength of rock masses and joints, in kPa and degrees."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from geonb._checks import Real, caution, choice, common_shape, number, plain, require
from geonb._results import Result, quantity

__all__ = ["HoekBrown", "MohrCoulomb", "barton", "hoek_brown"]

_NOT_ROCK = "this is soil, not rock: is it in MPa, not kPa?"


@dataclass(frozen=True)
class MohrCoulomb(Result):
    """A straight line that stands for a curved envelope: a tangent, or a fit over a range."""

    c: Real = quantity("kPa", "cohesion")
    phi: Real = quantity("°", "friction angle", "φ")
    tau: Real = quantity("kPa", "strength at the point of tangency", "τ", default=None)
    sigma3_max: Real = quantity("kPa", "top of the fitted range", "σ_3,max", default=None)


@dataclass(frozen=True)
class HoekBrown(Result):
    """A rock mass, in effective stress with compression positive."""

    sigma_ci: Real = quantity("kPa", "strength of the intact rock", "σ_ci")
    mb: Real = quantity("", "friction constant of the mass", "m_b")
    s: Real = quantity("", "cohesion constant")
    a: Real = quantity("", "exponent")
    sigma_t: Real = quantity("kPa", "tensile strength, negative", "σ_t")
    sigma_c: Real = quantity("kPa", "unconfined strength", "σ_c")
    Em: Real = quantity("kPa", "modulus of the mass", "E_m")

    def sigma_1(self, sigma_3: ArrayLike) -> Real:
        r"""Return the major stress at failure in kPa, for σ_3 from σ_t up.

        .. math:: \sigma_1 = \sigma_3 + \sigma_{ci}(m_b\sigma_3/\sigma_{ci} + s)^a

        Examples
        --------
        >>> hoek_brown(sigma_ci=50e3, mi=10, GSI=100, D=0).sigma_1(0)
        50000.0
        """
        sigma_3 = self._stress("sigma_3", sigma_3)
        base = self.mb * (sigma_3 - self.sigma_t) / self.sigma_ci
        return plain(sigma_3 + self.sigma_ci * base**self.a)

    def tangent(self, sigma_n: ArrayLike) -> MohrCoulomb:
        r"""Return the instantaneous c and φ at a normal stress in kPa, above σ_t.

        .. math:: \sin\varphi = \frac{K - 1}{K + 1}, \quad K = \frac{d\sigma_1}{d\sigma_3}, \quad
                  \sigma_n = \sigma_3 + \frac{\sigma_1 - \sigma_3}{K + 1}

        Examples
        --------
        >>> round(hoek_brown(sigma_ci=50e3, mi=10, GSI=45, D=0).tangent(1000).phi, 1)
        49.2
        """
        from scipy.optimize.elementwise import find_root

        sigma_n = self._stress("sigma_n", sigma_n)
        require(
            sigma_n > self.sigma_t,
            "the tangent is vertical at the tensile strength",
            sigma_n=sigma_n,
        )
        above = (sigma_n - self.sigma_t) / self.sigma_ci

        def excess(x: Real, above: Real, mb: Real, a: Real) -> Real:
            return x + mb * x / (2 * (mb * x) ** (1 - a) + a * mb) - above

        base = self.mb * find_root(excess, (0, above), args=(above, self.mb, self.a)).x
        root_K = np.sqrt(1 + self.a * self.mb * base ** (self.a - 1))
        tau, tan = self.sigma_ci * base**self.a / (root_K + 1 / root_K), (root_K - 1 / root_K) / 2
        return MohrCoulomb(
            plain(tau - sigma_n * tan), plain(np.degrees(np.arctan(tan))), plain(tau)
        )

    def mohr_coulomb(
        self,
        *,
        use: str | None = None,
        H: ArrayLike | None = None,
        gamma: ArrayLike | None = None,
        sigma3_max: ArrayLike | None = None,
    ) -> MohrCoulomb:
        r"""Return the line that fits σ_1 best, from σ_t to σ_3,max.

        .. math:: \frac{\sigma_{3,max}}{\sigma_{cm}} = 0.47\left(\frac{\sigma_{cm}}{\gamma
                  H}\right)^{-0.94}
                  \text{ or } 0.72\left(\frac{\sigma_{cm}}{\gamma H}\right)^{-0.91}

        `use` is "tunnel" (the first, at depth H in m) or "slope" (of height H), with `gamma` in
        kN/m³. Or give `sigma3_max` in kPa alone. σ_cm is the unconfined strength of the line
        fitted up to σ_ci/4.

        Examples
        --------
        >>> mass = hoek_brown(sigma_ci=50e3, mi=10, GSI=45, D=0)
        >>> round(mass.mohr_coulomb(use="tunnel", H=100, gamma=27).phi, 2)
        47.16
        """
        if sigma3_max is None:
            uses = {"tunnel": (0.47, -0.94), "slope": (0.72, -0.91)}
            factor, power = uses[str(choice("use", use, uses))]
            H, gamma = number("H", H, above=0, unit="m"), number("gamma", gamma, above=0)
            common_shape(rock=self.mb, H=H, gamma=gamma)
            strength = self._line(self.sigma_ci / 4)[0]
            sigma3_max = factor * strength * (strength / (gamma * H)) ** power
        else:
            require(use is None and H is None and gamma is None, "give sigma3_max alone, or use")
        top = self._stress("sigma3_max", number("sigma3_max", sigma3_max, above=0))
        intercept, K = self._line(top)
        phi = np.degrees(np.arcsin((K - 1) / (K + 1)))
        return MohrCoulomb(plain(intercept / (2 * np.sqrt(K))), plain(phi), sigma3_max=plain(top))

    def _line(self, top: Real) -> tuple[Real, Real]:
        """Return the intercept and slope of the fitted σ_1."""
        a, pressure = self.a, self.mb * top / self.sigma_ci
        common = (self.s + pressure) ** (a - 1) / ((1 + a) * (2 + a))
        intercept = 2 * self.sigma_ci * ((1 + 2 * a) * self.s + (1 - a) * pressure) * common
        return intercept, 1 + 6 * a * self.mb * common

    def _stress(self, name: str, value: ArrayLike) -> Real:
        stress = number(name, value)
        common_shape(rock=self.mb, **{name: stress})
        rule = "the rock has parted in tension"
        require(stress >= self.sigma_t, rule, **{name: stress}, sigma_t=self.sigma_t)
        return stress


def hoek_brown(*, sigma_ci: ArrayLike, mi: ArrayLike, GSI: ArrayLike, D: ArrayLike) -> HoekBrown:
    r"""Return a rock mass by the empirical criterion of Hoek and Brown, edition of 2002.

    .. math:: m_b = m_i\,e^{(GSI - 100)/(28 - 14D)}, \quad s = e^{(GSI - 100)/(9 - 3D)}

    .. math:: a = \tfrac12 + \tfrac16\left(e^{-GSI/15} - e^{-20/3}\right)

    Parameters
    ----------
    sigma_ci, mi
        Unconfined strength in kPa, and constant (usually 4 to 40), of the intact rock.
    GSI, D
        Geological strength index, from 0 to 100, and disturbance, from 0 to 1.

    Notes
    -----
    Source: Hoek, Carranza-Torres and Corkum (2002), as given in Aztec Informatica (2009), section
    16.1, with the handbook's errata. The modulus does not grow with σ_ci beyond 100 MPa.

    Examples
    --------
    >>> round(hoek_brown(sigma_ci=50e3, mi=10, GSI=45, D=0).mb, 3)
    1.403
    """
    strength, mi = number("sigma_ci", sigma_ci, above=0, unit="kPa"), number("mi", mi, above=0)
    GSI, D = number("GSI", GSI, at_least=0, at_most=100), number("D", D, at_least=0, at_most=1)
    size = common_shape(sigma_ci=strength, mi=mi, GSI=GSI, D=D)
    caution(strength >= 250, _NOT_ROCK, sigma_ci=strength)
    mb, s = mi * np.exp((GSI - 100) / (28 - 14 * D)), np.exp((GSI - 100) / (9 - 3 * D))
    a = 0.5 + (np.exp(-GSI / 15) - np.exp(-20 / 3)) / 6
    Em = 1e6 * (1 - D / 2) * np.sqrt(np.minimum(strength / 1e5, 1)) * 10 ** ((GSI - 10) / 40)
    values = (strength, mb, s, a, -s * strength / mb, strength * s**a, Em)
    return HoekBrown(*(plain(x, size) for x in values))


def barton(*, sigma_n: ArrayLike, JRC: ArrayLike, JCS: ArrayLike, phi_b: ArrayLike) -> MohrCoulomb:
    r"""Return a joint's empirical strength at a normal stress, with the tangent c and φ there.

    .. math:: \tau = \sigma_n\tan\left[\varphi_b + JRC\,\log(JCS/\sigma_n)\right]

    The stress is above 0 and at most the wall strength JCS, both in kPa. The roughness JRC is
    from 0 to 20, and the basic friction angle from 0 to 45 degrees.

    Notes
    -----
    Source: Barton, as given in Aztec Informatica (2009), section 16.2. It warns where the bracket
    exceeds 70°, and is refused at 90°.

    Examples
    --------
    >>> round(barton(sigma_n=1000, JRC=10, JCS=100e3, phi_b=25).tau, 6)
    1000.0
    """
    stress, JCS = number("sigma_n", sigma_n, above=0, unit="kPa"), number("JCS", JCS, above=0)
    JRC, phi_b = (
        number("JRC", JRC, at_least=0, at_most=20),
        number("phi_b", phi_b, at_least=0, at_most=45),
    )
    common_shape(sigma_n=stress, JRC=JRC, JCS=JCS, phi_b=phi_b)
    require(stress <= JCS, "the stress crushes the joint's walls", sigma_n=stress, JCS=JCS)
    angle = phi_b + JRC * np.log10(JCS / stress)
    rule = "the stress is too low for Barton's criterion"
    require(angle < 90, rule, sigma_n=stress, angle=angle)
    caution(angle <= 70, rule, sigma_n=stress, angle=angle)
    secant = np.tan(np.radians(angle))
    loss = np.radians(JRC) / np.log(10) * (1 + secant**2)
    return MohrCoulomb(
        *map(plain, (stress * loss, np.degrees(np.arctan(secant - loss)), stress * secant))
    )
