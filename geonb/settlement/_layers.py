"""Settlement summed over the layers of a profile."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from geonb import stress
from geonb._checks import Array, Real, caution, common_shape, count, number, plain, require, scalar
from geonb._results import Result, quantity
from geonb.ground import Profile
from geonb.settlement._elastic import immediate
from geonb.stress._groups import seen_from


@dataclass(frozen=True)
class Settlement(Result):
    """Settlements under unfactored loads.

    `layers` has (index, top, bottom, oedometric settlement, β, immediate settlement) for each.
    """

    layers: tuple[tuple[Any, ...], ...]
    oedometric: Real = quantity("m", "one-dimensional compression", "w_ed")
    immediate: Real = quantity("m", "undrained, at once", "w_0")
    consolidation: Real = quantity("m", "as the water drains", "w_c")
    w: Real = quantity("m", "final settlement")


@dataclass(frozen=True)
class Distortion(Result):
    """The pair of points with the steepest slope between them. `pair` has their indices."""

    pair: tuple[int, int]
    differential: float = quantity("m", "difference of settlement", "Δw")
    distance: float = quantity("m", "distance in plan", "ℓ")
    angular: float = quantity("", "angular distortion", "Δw/ℓ")


def net_pressure(*, q: ArrayLike, profile: Profile, D: ArrayLike) -> Real:
    r"""Return what is new to the soil, in kPa, of a gross total pressure q at depth D ≥ 0 (m).

    .. math:: q_{net} = q - \sigma_v(D)

    Notes
    -----
    Source: the Bibbona report (2022), section 7.1.

    Examples
    --------
    >>> from geonb.ground import Layer
    >>> net_pressure(q=150, profile=Profile([Layer(thickness=9, gamma=19)]), D=2)
    112.0
    """
    q, D = number("q", q), number("D", D, at_least=0, unit="m")
    common_shape(q=q, D=D)
    return plain(q - profile.stresses(D).total)


def compression(
    *,
    H: ArrayLike,
    sigma_0: ArrayLike,
    delta_sigma: ArrayLike,
    Cc: ArrayLike,
    e0: ArrayLike,
    Cr: ArrayLike | None = None,
    sigma_p: ArrayLike | None = None,
) -> Real:
    r"""Return the compression in m of a clay layer of thickness H (m).

    .. math:: w = \frac{H}{1+e_0}\left[C_r\log\frac{\min(\sigma'_f, \sigma'_p)}{\sigma'_0}
              + C_c\log\frac{\max(\sigma'_f, \sigma'_p)}{\sigma'_p}\right]

    The effective stress goes from `sigma_0` to σ′_f = `sigma_0` + `delta_sigma`, both above 0, in
    kPa. Without `sigma_p` the clay is normally consolidated. `Cr` is needed for any change below
    the preconsolidation stress, unloading included.

    Notes
    -----
    Source: FHWA NHI-06-088, Example 7-3, as given in GeotechStaffEngineer.

    Examples
    --------
    >>> round(compression(H=2, sigma_0=50, delta_sigma=50, Cc=0.3, e0=1), 4)
    0.0903
    """
    H, start = number("H", H, at_least=0), number("sigma_0", sigma_0, above=0, unit="kPa")
    change, Cc, e0 = (
        number("delta_sigma", delta_sigma),
        number("Cc", Cc, above=0),
        number("e0", e0, above=0),
    )
    past = start if sigma_p is None else number("sigma_p", sigma_p, above=0, unit="kPa")
    common_shape(H=H, sigma_0=start, delta_sigma=change, Cc=Cc, e0=e0, Cr=Cr, sigma_p=past)
    end = start + change
    require(end > 0, "the effective stress must stay above 0", sigma_0=start, delta_sigma=change)
    require(
        past >= start, "sigma_p cannot be below the present stress", sigma_p=past, sigma_0=start
    )
    reloading = np.log10(np.minimum(end, past) / start)
    Cr = number("Cr", 0 if Cr is None and not reloading.any() else Cr, at_least=0)
    require(Cr <= Cc, "recompression is stiffer than first loading, Cr ≤ Cc", Cr=Cr, Cc=Cc)
    voids = Cr * reloading + Cc * np.log10(np.maximum(end, past) / past)
    return plain(H * voids / (1 + e0))


def oedometric(
    *,
    profile: Profile,
    footings: Sequence[stress.Footing],
    D: float = 0,
    x: ArrayLike = 0,
    y: ArrayLike = 0,
    depth: float | None = None,
    sublayers: int = 30,
) -> Settlement:
    r"""Return the one-dimensional settlement in m of flexible footings, at points (x, y).

    .. math:: w_{ed} = \sum_i \frac{\Delta\sigma_{z,i}}{E_{ed,i}} h_i

    Parameters
    ----------
    profile
        Each layer needs `E_ed`, or else `Cc` and `e0` as in `compression`, but not both.
    footings, D
        Footings with their net pressures in kPa, all at the depth D in m.
    depth
        How far below the base to sum, in m. By default, to the bottom of the profile.
    sublayers
        About how many slices to use, from 1 to 10 000. They are thinner near the base, where
        the stress changes fastest, and break at each layer.

    Notes
    -----
    Source: the Bibbona report (2022), section 7.2.

    Examples
    --------
    >>> from geonb.ground import Layer
    >>> clay = Profile([Layer(thickness=4, E_ed=5000)])
    >>> round(oedometric(profile=clay, footings=[stress.Footing(q=50, B=1e4, L=1e4)]).w, 4)
    0.04
    """
    layers = []
    for i, edges in _slices(profile, D, depth, sublayers):
        layer, w = profile.layers[i], 0.0
        require(not (layer.E_ed and layer.Cc), f"layer {i + 1} has both E_ed and Cc; keep one")
        middles = (edges[1:] + edges[:-1]) / 2
        stresses = _added(footings, x, y, middles - D)
        for h, z, added in zip(np.diff(edges), middles, stresses, strict=True):
            if layer.Cc is None:
                w = w + added * h / profile.need(i, "E_ed")
            else:
                now = profile.stresses(z).effective
                past = layer.sigma_p or now * (layer.OCR or 1)
                clay: dict[str, Any] = {"Cc": layer.Cc, "Cr": layer.Cr, "e0": profile.need(i, "e0")}
                w = w + compression(H=h, sigma_0=now, delta_sigma=added, sigma_p=past, **clay)
        layers.append((i, float(edges[0]), float(edges[-1]), plain(w), 1.0, plain(0 * w)))
    return summed(layers)


def _added(
    footings: Sequence[stress.Footing], x: ArrayLike, y: ArrayLike, depths: Array
) -> Iterator[Real]:
    """Yield Δσ_z at each depth. One point takes all at once; a map would outgrow the cache."""
    if np.isscalar(x) and np.isscalar(y):
        yield from stress.group(footings=footings, x=x, y=y, z=depths)
    else:
        yield from (stress.group(footings=footings, x=x, y=y, z=z) for z in depths)


def total(
    *,
    profile: Profile,
    footings: Sequence[stress.Footing],
    D: float = 0,
    x: ArrayLike = 0,
    y: ArrayLike = 0,
    depth: float | None = None,
    sublayers: int = 30,
) -> Settlement:
    r"""Return immediate plus consolidation settlement in m, with the arguments of `oedometric`.

    .. math:: w = w_0 + \beta\, w_{ed}

    A layer with `E_u` (kPa) and `A` is a clay. Its β comes from the elastic stresses in that
    layer under the centre of the widest footing. Any other layer settles by `oedometric` alone.

    Notes
    -----
    Source: the Bibbona report (2022), section 7.2.

    Examples
    --------
    >>> from geonb.ground import Layer
    >>> clay = Profile([Layer(thickness=6, E_ed=15e3, E_u=60e3, A=0.75)])
    >>> round(1000 * total(profile=clay, footings=[stress.Footing(q=30, B=3, L=3)]).w, 1)
    5.3
    """
    drained = oedometric(
        profile=profile, footings=footings, D=D, x=x, y=y, depth=depth, sublayers=sublayers
    )
    widest = max(footings, key=lambda footing: min(footing.B, footing.L))
    layers = []
    for (i, top, bottom, w, beta, w_0), (_, edges) in zip(
        drained.layers, _slices(profile, D, depth, 400), strict=True
    ):
        if profile.layers[i].E_u is not None or profile.layers[i].A is not None:
            E_u, A = profile.need(i, "E_u"), profile.need(i, "A")
            minor, major = stress_integrals(widest, edges - D)
            beta = float(A + (1 - A) * minor / major)
            caution(beta > 0, f"layer {i + 1} would swell under load", A=A, beta=beta)
            for local in seen_from(footings, x, y):
                lower, upper = (immediate(**local, E=E_u, nu=0.5, H=H - D).w for H in (bottom, top))
                w_0 = w_0 + lower - upper
        layers.append((i, top, bottom, w, beta, w_0))
    return summed(layers)


def stress_integrals(footing: stress.Footing, edges: Array) -> tuple[float, float]:
    """Return ∫Δσ_3 dz and ∫Δσ_1 dz under the centre, for a unit pressure on undrained clay."""
    z, h = (edges[1:] + edges[:-1]) / 2, np.diff(edges)
    s = stress.rectangle_tensor(q=1, B=footing.B, L=footing.L, z=z, nu=0.5)
    return float(np.minimum(s.xx, s.yy) @ h), float(s.zz @ h)


def _slices(profile: Profile, D: float, depth: float | None, sublayers: int) -> list[Any]:
    last = profile.boundaries[-1]
    D = scalar("D", D, at_least=0, below=last, unit="m")
    require(depth is not None or np.isfinite(last), "the last layer is endless; give depth")
    bottom = last if depth is None else D + scalar("depth", depth, above=1e-6, unit="m")
    cuts = D + (bottom - D) * np.linspace(0, 1, count("sublayers", sublayers, 1, 10_000) + 1) ** 2
    return [
        (i, np.unique(np.clip([top, *cuts, low], top, low)))
        for i, top, low in profile.spans(D, bottom)
    ]


def summed(layers: list[Any]) -> Settlement:
    w_ed, w_0 = sum(layer[3] for layer in layers), sum(layer[5] for layer in layers)
    w_c = sum(layer[3] * layer[4] for layer in layers)
    return Settlement(tuple(layers), w_ed, w_0, w_c, w_0 + w_c)


def distortion(*, x: ArrayLike, y: ArrayLike, w: ArrayLike) -> Distortion:
    r"""Return the greatest angular distortion among two or more points that settle by w.

    .. math:: \max_{i,j} |w_i - w_j| / \ell_{ij}

    All lengths are in m. The tilt of the whole is included.

    Notes
    -----
    Source: the Bibbona report (2022), section 7.3.

    Examples
    --------
    >>> distortion(x=[0, 5, 10], y=0, w=[0.010, 0.012, 0.030]).pair
    (1, 2)
    """
    arrays = {"x": number("x", x), "y": number("y", y), "w": number("w", w)}
    size = common_shape(**arrays)
    x, y, w = (np.broadcast_to(a, size).ravel() for a in arrays.values())
    require(2 <= len(w) <= 10_000, f"there are {len(w)} points; give 2 to 10 000")
    worst = []
    for i in range(len(w) - 1):
        apart, drop = np.hypot(x[i + 1 :] - x[i], y[i + 1 :] - y[i]), abs(w[i + 1 :] - w[i])
        require(apart > 0, "two points coincide", x=x[i], y=y[i])
        j = int(np.argmax(drop / apart))
        worst.append(
            Distortion((i, i + 1 + j), *map(float, (drop[j], apart[j], drop[j] / apart[j])))
        )
    return max(worst, key=lambda pair: pair.angular)
