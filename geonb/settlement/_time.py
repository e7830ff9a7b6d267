"""Terzaghi's one-dimensional consolidation."""

import numpy as np
from numpy.typing import ArrayLike

from geonb._checks import Real, common_shape, divide, number, plain

# Before this time the layer acts as a half-space; after it, 24 terms of the series are exact.
_EARLY = 0.007
_M = np.pi * (np.arange(24) + 0.5)


def consolidation_degree(*, Tv: ArrayLike) -> Real:
    r"""Return the mean degree of consolidation U, from 0 to 1.

    .. math:: U = 1 - \sum_{m=0}^\infty \frac{2}{M^2} e^{-M^2 T_v}, \qquad M = \pi(m + \tfrac12)

    The time factor T_v = c_v t / H² is a pure number, at least 0. H is the drainage path.

    Notes
    -----
    Source: derived in the handbook, for a uniform initial excess pressure.

    Examples
    --------
    >>> round(consolidation_degree(Tv=0.848), 3)
    0.9
    """
    Tv = number("Tv", Tv, at_least=0, infinite=True)
    series = 1 - sum(2 / M**2 * np.exp(-M * M * Tv) for M in _M)
    return plain(np.where(Tv < _EARLY, 2 * np.sqrt(Tv / np.pi), series))


def time_factor(*, U: ArrayLike) -> Real:
    r"""Return the time factor at which the degree of consolidation is U, from 0 to below 1.

    .. math:: U(T_v) = U, \qquad t = T_v H^2 / c_v

    Notes
    -----
    Source: the inverse of `consolidation_degree`. Both are pure numbers.

    Examples
    --------
    >>> round(time_factor(U=0.5), 3)
    0.197
    """
    from scipy.optimize.elementwise import find_root

    U = number("U", U, at_least=0, below=1)
    found = find_root(lambda root, U: consolidation_degree(Tv=root**2) - U, (0, 4), args=(U,))
    return plain(found.x**2)


def excess_pressure(*, Z: ArrayLike, Tv: ArrayLike) -> Real:
    r"""Return the excess pore pressure as a fraction of its initial value.

    .. math:: \frac{u}{u_0} = \sum_{m=0}^\infty \frac{2}{M}\sin(MZ)\, e^{-M^2 T_v}

    Z is the distance from a draining face over the drainage path: 0 to 1, or to 2 across a layer
    that drains both ways. T_v is at least 0. Both are pure numbers.

    Notes
    -----
    Source: derived in the handbook.

    Examples
    --------
    >>> round(excess_pressure(Z=1, Tv=0.2), 3)
    0.772
    """
    from scipy.special import erf

    Z, Tv = number("Z", Z, at_least=0, at_most=2), number("Tv", Tv, at_least=0, infinite=True)
    common_shape(Z=Z, Tv=Tv)
    Z = np.minimum(Z, 2 - Z)
    series = sum(2 / M * np.sin(M * Z) * np.exp(-M * M * Tv) for M in _M)
    early = erf(divide(Z, 2 * np.sqrt(Tv), np.where(Z > 0, np.inf, 0)))
    return plain(np.where(Tv < _EARLY, early, series))
