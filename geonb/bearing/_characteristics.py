"""March a net of stress characteristics from the ground to the base of a strip.

The footing's edge is the origin. x points away from the footing, z down, and θ is the angle of
the major principal stress from the vertical. The soil has no cohesion.
"""

import numpy as np

from geonb._checks import Array


def march(phi: float, gamma: float, q: float, starts: Array, rays: int, rough: bool) -> Array:
    """Return x, z, the mean stress and θ, each indexed [α line, β line]; NaN above the base.

    The α lines leave Rankine's zone at the distances `starts` from the edge. β lines 0 to `rays`
    are the fan, and each later one begins where an α line meets the base.
    """
    t, eps, count = np.tan(phi), np.pi / 4 - phi / 2, len(starts)
    on_base = eps - np.pi / 2 if rough else 0.0
    net = np.full((4, count, rays + count), np.nan)
    x, z, sigma, theta = net

    x[:, 0], z[:, 0], theta[:, 0] = starts * np.cos(eps), starts * np.sin(eps), np.pi / 2
    sigma[:, 0] = (q + gamma * z[:, 0]) / (1 - np.sin(phi))
    fan = np.linspace(np.pi / 2, on_base, rays + 1)
    net[:2, 0, : rays + 1], theta[0, : rays + 1] = 0, fan
    sigma[0, : rays + 1] = sigma[0, 0] * np.exp((np.pi - 2 * fan) * t)

    # A node needs only its two neighbours on the diagonal before, so a diagonal is one array.
    for diagonal in range(2, 2 * count + rays - 1):
        last, odd = divmod(diagonal - rays, 2)
        i = np.arange(max(last + 1, 1), min(diagonal, count))
        j = diagonal - i
        if len(i):
            net[:, i, j] = _crossing(net[:, i, j - 1], net[:, i - 1, j], t, eps, gamma)
        if last > 0 and not odd:
            before = net[:, last, rays + last - 1]
            dx = -before[1] * np.tan((before[3] + on_base) / 2 + eps)
            stress = _carried(before, dx, -before[1], on_base, t, gamma)
            net[:, last, rays + last] = before[0] + dx, 0, stress, on_base
    return net


def _carried(start: Array, dx: Array, dz: Array, theta: Array | float, t: float, g: float) -> Array:
    """Integrate d(σ e^{2θt}) = γ e^{2θt} (dz − t dx) along an α line; with −t, along a β line."""
    half = np.exp((start[3] - theta) * t)
    return (start[2] * half + g * (dz - t * dx)) * half


def _crossing(a: Array, b: Array, t: float, eps: float, gamma: float) -> Array:
    """Return the node where the α line from `a` meets the β line from `b`."""
    gap_x, gap_z = b[0] - a[0], b[1] - a[1]

    def attempt(theta: Array) -> tuple[Array, ...]:
        alpha, beta = (a[3] + theta) / 2 + eps, (b[3] + theta) / 2 - eps
        length = (gap_x * np.cos(beta) - gap_z * np.sin(beta)) / np.sin(alpha - beta)
        dx, dz = length * np.sin(alpha), length * np.cos(alpha)
        by_alpha = _carried(a, dx, dz, theta, t, gamma)
        return dx, dz, by_alpha, by_alpha - _carried(b, dx - gap_x, dz - gap_z, theta, -t, gamma)

    old, theta = b[3], (a[3] + b[3]) / 2 + 1e-3
    old_miss = attempt(old)[3]
    for _ in range(40):
        dx, dz, sigma, miss = attempt(theta)
        moving = abs(miss) > 1e-10 * abs(sigma)
        if not moving.any():
            break
        step = np.divide(miss * (theta - old), miss - old_miss, np.zeros_like(miss), where=moving)
        old, old_miss, theta = theta, miss, theta - step.clip(-0.2, 0.2)
    return np.array([a[0] + dx, a[1] + dz, sigma, theta])


def thrust(path: Array, phi: float, gamma: float) -> Array:
    """Return the load that the soil carries above a path of nodes, up to each node."""
    x, z, sigma, theta = path
    vertical = sigma * (1 + np.sin(phi) * np.cos(2 * theta)) - gamma * z
    shear = sigma * np.sin(phi) * np.sin(2 * theta)
    steps = (shear[1:] + shear[:-1]) * np.diff(z) - (vertical[1:] + vertical[:-1]) * np.diff(x)
    return np.append(0, steps.cumsum() / 2)
