"""The exact bearing capacity of a strip, by the method of stress characteristics."""

from dataclasses import dataclass, field

import numpy as np

from geonb._checks import Array, count, require, scalar
from geonb._results import Result, quantity
from geonb.bearing._characteristics import march, thrust

# Without any surcharge the stress at the edge is zero, and has no direction.
_LEAST_SURCHARGE = 1e-9
_GRADING = 5


@dataclass(frozen=True, kw_only=True)
class ExactCapacity(Result):
    """The collapse pressure, and the slip lines of the right half of the footing.

    Each of `alpha_lines` and `beta_lines` is an array of (x, z) in m, with x from the centre line
    and z downwards. `head` bounds the soil that moves with a rough base.
    """

    q_lim: float = quantity("kPa", "collapse pressure")
    reach: float = quantity("m", "reach beyond the edge")
    depth: float = quantity("m", "depth of the mechanism")
    alpha_lines: tuple[Array, ...] = field(repr=False)
    beta_lines: tuple[Array, ...] = field(repr=False)
    head: Array = field(repr=False)


def exact_capacity(
    *,
    B: float,
    phi: float,
    gamma: float,
    c: float = 0.0,
    q: float = 0.0,
    rough: bool = True,
    divisions: int = 200,
) -> ExactCapacity:
    r"""Return the collapse pressure of a strip under a central vertical load, on one mesh.

    .. math:: d(\sigma e^{\pm 2\theta\tan\varphi})
              = \gamma e^{\pm 2\theta\tan\varphi} (dz \mp \tan\varphi\,dx)

    is integrated along the slip lines. Source: the handbook's chapter on exact bearing capacity.

    Parameters
    ----------
    B, phi, gamma, c, q
        Width (m), friction angle (5° to 50°), unit weight (kN/m³), cohesion and surcharge (kPa).
        Each is one number.
    rough
        Whether the base is as strong as the soil, or has no friction.
    divisions
        The number of α lines, from 50 to 1000. The error falls with its square.

    Examples
    --------
    >>> round(exact_capacity(B=2, phi=30, gamma=0, q=10).q_lim, 1)
    184.0
    """
    B, gamma = scalar("B", B, above=0, unit="m"), scalar("gamma", gamma, at_least=0, unit="kN/m³")
    angle = np.radians(scalar("phi", phi, at_least=5, at_most=50, unit="°"))
    c, q = scalar("c", c, at_least=0, unit="kPa"), scalar("q", q, at_least=0, unit="kPa")
    divisions = count("divisions", divisions, 50, 1000)
    require(rough in (True, False), "rough must be True or False")
    # By corresponding states, cohesion is a pressure that acts all round.
    attraction = c / np.tan(angle)
    scale = gamma * B + q + attraction
    require(scale > 0, "the soil has no strength: gamma, c and q are all zero")
    weight, surcharge = gamma * B / scale, max((q + attraction) / scale, _LEAST_SURCHARGE)

    eps = np.pi / 4 - angle / 2
    prandtl = np.exp(np.pi / 2 * np.tan(angle)) / (2 * np.sin(eps))
    spacing = np.linspace(0, 1, divisions + 1) ** (1 + (_GRADING - 1) * weight**4)
    starts, rays = 1.2 * prandtl / (1 if rough else 2) * spacing, divisions // 2
    net = march(angle, weight, surcharge, starts, rays, rough)
    load, lines, last = (_rough if rough else _smooth)(net, rays, angle, weight)

    grid = np.stack([net[0] + 0.5, net[1]], axis=-1)[: lines + 1, : last + 1] * B
    reach = 2 * np.cos(eps) * starts[: lines + 1] * B
    surface = np.column_stack([B / 2 + reach, 0 * reach])
    alphas = [_drawn(np.vstack([top, row])) for top, row in zip(surface, grid, strict=True)]
    betas = [_drawn(column) for column in grid.swapaxes(0, 1)]
    return ExactCapacity(
        q_lim=float(2 * load * scale - attraction),
        reach=float(reach[-1]),
        depth=float(np.nanmax(grid[..., 1])),
        alpha_lines=tuple(alphas),
        beta_lines=tuple(betas),
        head=betas[-1] if rough else np.empty((0, 2)),
    )


def _drawn(points: Array) -> Array:
    return points[np.isfinite(points[:, 0])]


def _base(net: Array, rays: int) -> Array:
    lines = np.arange(net.shape[1])
    return net[:, lines, rays + lines]


def _at_centre(x: Array, *values: Array) -> list[float]:
    """Interpolate by a parabola, since a straight line would spoil the order of convergence."""
    k = int(np.clip(np.searchsorted(-x, 0.5), 1, len(x) - 2))
    near = slice(k - 1, k + 2)
    return [float(np.polyfit(x[near] + 0.5, v[near], 2)[-1]) for v in values]


def _smooth(net: Array, rays: int, phi: float, gamma: float) -> tuple[float, int, int]:
    """Return half the load, and the last α and β lines."""
    base = _base(net, rays)
    line = int(abs(base[0] + 0.5).argmin())
    return _at_centre(base[0], thrust(base, phi, gamma))[0], line, rays + line


def _rough(net: Array, rays: int, phi: float, gamma: float) -> tuple[float, int, int]:
    """The rigid head ends at the β line that meets the centre line with θ = 0, by symmetry."""
    base, found = _base(net, rays), []
    for j in range(net.shape[2]):
        first = max(j - rays, 0)
        path = np.hstack([base[:, :first], net[:, first:, j]])
        if path[0].min() > -0.5:
            continue
        path = path[:, : path[0].argmin() + 1]
        theta, load = _at_centre(path[0], path[3], thrust(path, phi, gamma))
        found.append((theta, load, int(abs(path[0] + 0.5).argmin()), j))
        if len(found) > 2 and found[-2][0] < 0:
            break
    thetas, loads, lines, betas = np.array(found[-3:]).T
    best = abs(thetas).argmin()
    return float(np.polyfit(thetas, loads, 2)[-1]), int(lines[best]), int(betas[best])


def exact_ngamma(*, phi: float, rough: bool = True) -> float:
    r"""Return the exact N_γ of a strip, for one friction angle from 5° to 50°.

    .. math:: N_\gamma = 2 q_\text{lim} / (\gamma B) \quad \text{with } c = q = 0

    It is extrapolated from two meshes of `exact_capacity`.
    Source: the handbook's chapter on exact bearing capacity.

    Examples
    --------
    >>> round(exact_ngamma(phi=30), 2), round(exact_ngamma(phi=30, rough=False), 2)
    (14.75, 7.65)
    """
    coarse, fine = (
        exact_capacity(B=1, phi=phi, gamma=2, rough=rough, divisions=n).q_lim for n in (150, 300)
    )
    return (4 * fine - coarse) / 3
