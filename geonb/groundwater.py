"""Permeability and pumping tests. Use any one unit of time throughout; lengths are in m."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from geonb._checks import Array, Real, caution, choice, common_shape, number, plain, require
from geonb._results import Result, quantity
from geonb.ground import Profile

__all__ = [
    "Aquifer",
    "Permeability",
    "Well",
    "cooper_jacob",
    "dupuit",
    "fit",
    "layered",
    "theis",
    "thiem",
]

_TOO_EARLY = "Cooper-Jacob needs u = r²S/4Tt of at most 0.1; use Theis"


@dataclass(frozen=True)
class Permeability(Result):
    """The permeability of a stack of layers."""

    horizontal: float = quantity("m/s", "along the layers", "k_h")
    vertical: float = quantity("m/s", "across them", "k_v")


@dataclass(frozen=True)
class Well(Result):
    """Steady flow to a well."""

    Q: Real = quantity("m³/time", "discharge")
    k: Real = quantity("m/time", "permeability")


@dataclass(frozen=True)
class Aquifer(Result):
    """What a pumping test gives."""

    method: str
    T: float = quantity("m²/time", "transmissivity")
    S: float = quantity("", "storage coefficient")
    rms: float = quantity("m", "root mean square misfit")
    readings: int = quantity("", "readings used")


def layered(profile: Profile) -> Permeability:
    r"""Return the permeability in m/s of a profile of finite layers, each with `k`.

    .. math:: k_h = \sum h_i k_i / H, \qquad k_v = H \big/ \sum (h_i / k_i)

    For layers that are anisotropic themselves, call it once with each set of values.

    Notes
    -----
    Source: Aztec Informatica (2009), section 13.

    Examples
    --------
    >>> from geonb.ground import Layer
    >>> layered(Profile([Layer(thickness=1, k=1), Layer(thickness=1, k=3)])).vertical
    1.5
    """
    require(isinstance(profile, Profile), "profile must be a ground.Profile")
    bottom = profile.boundaries[-1]
    require(bottom < np.inf, "the last layer needs a finite thickness")
    return Permeability(*(profile.average("k", 0, bottom, harmonic=way) for way in (False, True)))


def _positive(**arguments: ArrayLike | None) -> list[Array]:
    arrays = {name: number(name, value, above=0) for name, value in arguments.items()}
    common_shape(**arrays)
    return list(arrays.values())


def _steady(
    potential: Array, r1: Array, r2: Array, Q: ArrayLike | None, k: ArrayLike | None
) -> Well:
    require((Q is None) != (k is None), "give Q or k, and the other is returned")
    require(r2 > r1, "the second piezometer is the farther", r1=r1, r2=r2)
    conductance, given = _positive(
        piezometers=2 * np.pi * potential / np.log(r2 / r1), **({"k": k} if Q is None else {"Q": Q})
    )
    pair = (given * conductance, given) if Q is None else (given, given / conductance)
    return Well(*map(plain, np.broadcast_arrays(*pair)))


def thiem(
    *,
    r1: ArrayLike,
    r2: ArrayLike,
    s1: ArrayLike,
    s2: ArrayLike,
    thickness: ArrayLike,
    Q: ArrayLike | None = None,
    k: ArrayLike | None = None,
) -> Well:
    r"""Return Q or k of a confined aquifer, from drawdowns s1 > s2 ≥ 0 at radii r1 < r2, in m.

    .. math:: s_1 - s_2 = \frac{Q}{2\pi k D}\ln\frac{r_2}{r_1}

    Notes
    -----
    Source: Thiem (1906), as given in Aztec Informatica (2009), section 12. D is the `thickness`.

    Examples
    --------
    >>> round(thiem(r1=30, r2=90, s1=1.088, s2=0.716, thickness=7, Q=788).k, 1)
    52.9
    """
    r1, r2, s1, thickness = _positive(r1=r1, r2=r2, s1=s1, thickness=thickness)
    s2 = number("s2", s2, at_least=0, unit="m")
    common_shape(r1=r1, r2=r2, s1=s1, s2=s2, thickness=thickness)
    require(s1 > s2, "the drawdown is greater near the well", s1=s1, s2=s2)
    return _steady(thickness * (s1 - s2), r1, r2, Q, k)


def dupuit(
    *,
    r1: ArrayLike,
    r2: ArrayLike,
    h1: ArrayLike,
    h2: ArrayLike,
    Q: ArrayLike | None = None,
    k: ArrayLike | None = None,
) -> Well:
    r"""Return Q or k of an unconfined aquifer, from water heights h1 < h2 at radii r1 < r2, in m.

    .. math:: h_2^2 - h_1^2 = \frac{Q}{\pi k}\ln\frac{r_2}{r_1}

    Notes
    -----
    Source: Aztec Informatica (2009), section 12. The heights are above the aquifer's base.

    Examples
    --------
    >>> round(dupuit(r1=10, r2=100, h1=8, h2=10, k=10).Q)
    491
    """
    r1, r2, h1, h2 = _positive(r1=r1, r2=r2, h1=h1, h2=h2)
    require(h2 > h1, "the water is lower near the well", h1=h1, h2=h2)
    return _steady((h2 * h2 - h1 * h1) / 2, r1, r2, Q, k)


def _transient(
    Q: ArrayLike, T: ArrayLike, S: ArrayLike, r: ArrayLike, t: ArrayLike
) -> tuple[Array, Array]:
    """Return Q/4πT and u."""
    T, S, r = _positive(T=T, S=number("S", S, at_most=1), r=r)
    Q, t = number("Q", Q), number("t", t, at_least=0)
    common_shape(Q=Q, T=T, S=S, r=r, t=t)
    with np.errstate(divide="ignore"):
        return Q / (4 * np.pi * T), r * r * S / (4 * T * t)


def theis(*, Q: ArrayLike, T: ArrayLike, S: ArrayLike, r: ArrayLike, t: ArrayLike) -> Real:
    r"""Return the drawdown in m at radius r (m), a time t ≥ 0 after a well starts to pump Q.

    .. math:: s = \frac{Q}{4\pi T}\,E_1(u), \qquad u = \frac{r^2 S}{4 T t}

    The transmissivity T is above 0, and the storage coefficient S from above 0 to 1.

    Notes
    -----
    Source: Theis (1935), as given in Aztec Informatica (2009), section 12; derived in the handbook.

    Examples
    --------
    >>> round(theis(Q=788, T=460, S=1.8e-4, r=30, t=0.5), 2)
    1.1
    """
    from scipy.special import exp1

    scale, u = _transient(Q, T, S, r, t)
    return plain(scale * exp1(u))


def cooper_jacob(*, Q: ArrayLike, T: ArrayLike, S: ArrayLike, r: ArrayLike, t: ArrayLike) -> Real:
    r"""Return the late-time drawdown in m, with the arguments of `theis`.

    .. math:: s = \frac{Q}{4\pi T}(-\gamma_E - \ln u) \approx \frac{2.3\,Q}{4\pi T}
              \log\frac{2.25\,T t}{r^2 S}

    Notes
    -----
    Source: Cooper and Jacob (1946), as given in Aztec Informatica (2009), section 12. It warns
    above u = 0.1, where it is 5% low, and is refused once it has the wrong sign.

    Examples
    --------
    >>> round(cooper_jacob(Q=788, T=460, S=1.8e-4, r=30, t=0.5), 2)
    1.1
    """
    scale, u = _transient(Q, T, S, r, t)
    require(u < np.exp(-np.euler_gamma), _TOO_EARLY, u=u)
    caution(u <= 0.1, _TOO_EARLY, u=u)
    return plain(scale * (-np.euler_gamma - np.log(u)))


def fit(*, t: ArrayLike, s: ArrayLike, r: ArrayLike, Q: float, method: str = "theis") -> Aquifer:
    r"""Return the T and S that fit drawdowns s (m) at times t > 0 and radii r (m) best.

    .. math:: \min_{T, S} \sum (s_i - s(r_i, t_i))^2

    It takes three or more readings, from any piezometers, at the constant discharge Q > 0.
    `method` "cooper_jacob" fits a straight line, and drops the readings that are too early for it.

    Notes
    -----
    Source: least squares on `theis` or `cooper_jacob`.

    Examples
    --------
    >>> times = [0.01, 0.03, 0.1, 0.3]
    >>> round(fit(t=times, s=theis(Q=500, T=200, S=1e-3, r=20, t=times), r=20, Q=500).T, 3)
    200.0
    """
    from scipy.optimize import minimize_scalar
    from scipy.special import exp1

    t, r, rate = _positive(t=t, r=r, Q=Q)
    require(rate.ndim == 0, "Q must be a single number")
    s = number("s", s)
    size = common_shape(t=t, r=r, s=s)
    x, s = np.broadcast_to(r * r / (4 * t), size).ravel(), np.broadcast_to(s, size).ravel()
    require(len(np.unique(x)) >= 3, "the fit needs three or more different readings")
    rising = "the drawdown must be positive and grow with time; are these heads?"
    require(s.mean() > 0 and np.ptp(s) > 0 and np.polyfit(np.log(x), s, 1)[0] < 0, rising)

    if choice("method", method, ("theis", "cooper_jacob")) == "theis":
        # For a given S/T the best Q/4πT is linear, which leaves a search in one variable.
        def misfit(log_ratio: float) -> Array:
            shape = exp1(np.exp(log_ratio) * x)
            return s - shape * (shape @ s) / (shape @ shape)

        span = (np.log(1e-16 / x.max()), np.log(20 / x.min()))
        best = minimize_scalar(
            lambda p: misfit(p) @ misfit(p), bounds=span, options={"xatol": 1e-10}
        )
        ratio, errors = np.exp(best.x), misfit(best.x)
        scale = (s - errors).max() / exp1(ratio * x.min())
    else:
        while True:
            require(len(np.unique(x)) >= 3, f"too few late readings: {_TOO_EARLY}")
            slope, intercept = np.polyfit(np.log(x), s, 1)
            require(slope < 0, rising)
            scale, ratio = -slope, np.exp(intercept / slope - np.euler_gamma)
            if ratio * x.max() <= 0.1:
                break
            x, s = x[x < x.max()], s[x < x.max()]
        errors = s - slope * np.log(x) - intercept
    T = float(rate / (4 * np.pi * scale))
    caution(1e-7 < ratio * T < 0.5, "no aquifer stores this; check the units", S=ratio * T)
    return Aquifer(method, T, float(ratio * T), float(np.sqrt(np.mean(errors**2))), len(s))
