"""The limit load of a pile, extrapolated from a test that stopped short of it."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from geonb._checks import Array, Real, caution, number, plain, require
from geonb._results import Result, quantity

_NO_LIMIT = "the curve does not bend towards a limit; the test stopped too early"


@dataclass(frozen=True, kw_only=True)
class LoadTest(Result):
    """A fitted curve, in the units of the readings. Call it with settlements for the loads."""

    method: str
    Q_lim: float = quantity("", "limit load")
    asymptote: float = quantity("", "load that the curve tends to")
    reached: float = quantity("", "greatest test load over the asymptote")
    m: float | None = quantity("", "initial flexibility", default=None)
    n: float | None = quantity("", "reciprocal of the asymptote", default=None)
    alpha: float | None = quantity("", "rate of approach", "α", default=None)

    def __call__(self, settlement: ArrayLike) -> Real:
        w = number("settlement", settlement, at_least=0)
        if self.alpha is not None:
            return plain(-self.asymptote * np.expm1(-self.alpha * w))
        return plain(w / (w / self.asymptote + (self.m or 0)))

    def _title(self) -> str:
        return f"Pile load test ({self.method}), in the units of its readings"


def _readings(load: ArrayLike, settlement: ArrayLike) -> tuple[Array, Array]:
    Q, w = number("load", load, at_least=0), number("settlement", settlement, at_least=0)
    require(Q.ndim == 1 and Q.shape == w.shape, "load and settlement must be lists of one length")
    Q, w = Q[(Q > 0) | (w > 0)], w[(Q > 0) | (w > 0)]
    require(Q > 0, "a settlement with no load is from unloading; leave it out", settlement=w)
    require(
        min(len(np.unique(Q)), len(np.unique(w))) >= 3, "the fit needs three different readings"
    )
    order = np.lexsort((Q, w))
    Q, w = Q[order], w[order]
    rule = "the load falls as the pile settles; give the first loading only"
    caution(np.diff(Q) >= 0, rule, load=Q[1:], settlement=w[1:])
    return Q, w


def _judged(test: LoadTest) -> LoadTest:
    rule = "the test reached under 2/3 of the asymptote, so the limit is a long extrapolation"
    caution(test.reached >= 2 / 3, rule, reached=test.reached)
    return test


def hyperbola(*, load: ArrayLike, settlement: ArrayLike) -> LoadTest:
    r"""Fit a hyperbola to three or more readings of first loading, in any units.

    .. math:: w / Q = m + n\,w, \qquad Q_{lim} = 0.9 / n

    Notes
    -----
    Source: Aztec Informatica (2009), section 17.1.

    Examples
    --------
    >>> round(hyperbola(load=[500, 750, 900], settlement=[10, 30, 90]).Q_lim)
    900
    """
    Q, w = _readings(load, settlement)
    n, m = map(float, np.polyfit(w, w / Q, 1))
    require(n * Q.max() > 1e-6 and m > 0, _NO_LIMIT)
    reached = float(n * Q.max())
    return _judged(
        LoadTest(method="hyperbola", Q_lim=0.9 / n, asymptote=1 / n, reached=reached, m=m, n=n)
    )


def exponential(*, load: ArrayLike, settlement: ArrayLike) -> LoadTest:
    r"""Fit Van der Veen's curve to three or more readings of first loading, in any units.

    .. math:: \ln(1 - Q / Q_{lim}) = -\alpha\,w

    Q_lim is the value for which the least-squares line passes through the origin.

    Notes
    -----
    Source: Van der Veen (1953), as given in Aztec Informatica (2009), section 17.2.

    Examples
    --------
    >>> round(exponential(load=[500, 750, 875], settlement=[10, 20, 30]).Q_lim)
    1000
    """
    from scipy.optimize import brentq

    Q, w = _readings(load, settlement)

    def line(limit: float) -> Array:
        return np.polyfit(w, np.log1p(-Q / limit), 1)

    trials = Q.max() * (1 + np.geomspace(1e3, 1e-12, 76))
    intercepts = np.array([line(limit)[1] for limit in trials])
    (crossings,) = np.nonzero((intercepts[:-1] < 0) & (intercepts[1:] >= 0))
    require(len(crossings) > 0, f"no line passes through the origin: {_NO_LIMIT}")
    limit = brentq(lambda x: line(x)[1], *trials[crossings[0] : crossings[0] + 2])
    fitted = {"Q_lim": limit, "asymptote": limit, "alpha": -float(line(limit)[0])}
    return _judged(LoadTest(method="exponential", reached=float(Q.max() / limit), **fitted))
