"""The vertical stress under each shape of load."""

import numpy as np
from numpy.typing import ArrayLike

from geonb import _polygons
from geonb._checks import Array, Real, divide, plain, require
from geonb.stress._inputs import ENDLESS, SURFACE, checked
from geonb.stress._tensors import point_tensor, strip_tensor


def point(*, P: ArrayLike, z: ArrayLike, r: ArrayLike = 0) -> Real:
    r"""Return Δσ_z in kPa under a point load P (kN), at depth z ≥ 0 and distance r (m).

    .. math:: \Delta\sigma_z = \frac{3 P z^3}{2\pi (r^2 + z^2)^{5/2}}

    Notes
    -----
    Source: Boussinesq, as given in the Bibbona report (2022), section 7.1.

    Examples
    --------
    >>> round(point(P=100, z=1), 2)
    47.75
    """
    P, z, r = checked(P=P, z=z, r=r)
    return point_tensor(P=P, x=r, z=z, nu=0.5).zz


def line(*, p: ArrayLike, z: ArrayLike, x: ArrayLike = 0) -> Real:
    r"""Return Δσ_z in kPa under a line load p (kN/m), at depth z ≥ 0 and offset x (m).

    .. math:: \Delta\sigma_z = \frac{2 p z^3}{\pi (x^2 + z^2)^2}

    Notes
    -----
    Source: the point load, integrated in the handbook.

    Examples
    --------
    >>> round(line(p=100, z=2), 2)
    31.83
    """
    p, z, x = checked(p=p, z=z, x=x)
    R = np.hypot(x, z)
    require(R > 0, "the stress is infinite at the load itself", x=x, z=z)
    return plain(2 * p * (z / R) ** 3 / (np.pi * R))


def strip(*, q: ArrayLike, B: ArrayLike, z: ArrayLike, x: ArrayLike = 0) -> Real:
    r"""Return Δσ_z in kPa under a strip of width B (m) with pressure q (kPa).

    .. math:: \Delta\sigma_z = \frac{q}{\pi}\left[\theta + \tfrac12\sin 2\theta\right]_{\theta_1}
              ^{\theta_2}, \qquad \tan\theta_{1,2} = (x \mp B/2)/z

    x is measured from the centre line, and z ≥ 0.

    Notes
    -----
    Source: the line load, integrated in the handbook.

    Examples
    --------
    >>> round(strip(q=100, B=2, z=1), 1)
    81.8
    """
    return strip_tensor(q=q, B=B, z=z, x=x, nu=0.5).zz


def circle(*, q: ArrayLike, radius: ArrayLike, z: ArrayLike, r: ArrayLike = 0) -> Real:
    r"""Return Δσ_z in kPa under a circle with pressure q (kPa), at r (m) from its axis.

    .. math:: \Delta\sigma_z = q\left[1 - z^3 (a^2 + z^2)^{-3/2}\right] \quad\text{at } r = 0

    The radius a is above 0 and z ≥ 0, in m. Off the axis the result is exact too, in complete
    elliptic integrals.

    Notes
    -----
    Source: the point load, integrated in the handbook.

    Examples
    --------
    >>> round(circle(q=100, radius=1, z=1), 2)
    64.64
    """
    from scipy.special import ellipe, elliprf, elliprj

    q, radius, z, r = checked(q=q, radius=radius, z=z, r=r)
    t, n = abs(r) / radius, np.maximum(z / radius, SURFACE)
    far, near = n * n + (1 + t) ** 2, n * n + (1 - t) ** 2
    side = (1 - t) / (1 + t)
    # On the rim the third integral is infinite, but its term is zero.
    pole = np.where(side == 0, 1, side * side)
    third = elliprf(0, near / far, 1) + (1 - pole) / 3 * elliprj(0, near / far, 1, pole)
    second = (n * n + (t - 1) * (t + 1)) / near * ellipe(np.minimum(4 * t / far, 1))
    share = (1 + np.sign(side)) / 2 - n / (np.pi * np.sqrt(far)) * (second + side * third)
    return plain(q * np.maximum(share, 0) * ((z > 0) | (t <= 1)))


def rectangle(
    *, q: ArrayLike, B: ArrayLike, L: ArrayLike, z: ArrayLike, x: ArrayLike = 0, y: ArrayLike = 0
) -> Real:
    r"""Return Δσ_z in kPa under a rectangle B × L (m) with pressure q (kPa).

    .. math:: \Delta\sigma_z = \frac{q}{2\pi}\sum\pm\left[\arctan\frac{ab}{zR}
              + \frac{abz}{R}\left(\frac{1}{a^2+z^2} + \frac{1}{b^2+z^2}\right)\right]

    The sum is over the four corners, at offsets a and b and distance R from the point. The
    origin is at the centre, x runs along B, and z ≥ 0. The point may be anywhere.

    Notes
    -----
    Source: Aztec Informatica (2009), section 10.

    Examples
    --------
    >>> round(rectangle(q=100, B=1, L=1, z=1, x=0.5, y=0.5), 2)
    17.52
    """
    arrays = checked(q=q, B=B, L=L, z=z, x=x, y=y)
    # Blocks that fit the processor's cache are twice as fast, and need no large temporaries.
    with np.nditer(
        [*arrays, None], ["external_loop", "buffered", "zerosize_ok"], buffersize=8192
    ) as blocks:
        for *block, out in blocks:
            out[...] = _rectangle(*block)
        return plain(blocks.operands[-1])


def _rectangle(q: Array, B: Array, L: Array, z: Array, x: Array, y: Array) -> Array:
    depth = np.maximum(z, SURFACE)
    z2 = depth * depth
    # Folding the point into one quadrant makes the mirror symmetry exact.
    x, y, half_B, half_L = abs(x), abs(y), B / 2, np.minimum(L, ENDLESS) / 2
    along = [(b, b * b, z2 / (b * b + z2)) for b in (half_L - y, half_L + y)]
    total = np.zeros_like(depth)
    for a in (half_B - x, half_B + x):
        square = a * a + z2
        slope, share = a / depth, z2 / square
        for b, b2, other in along:
            t = slope * b / np.sqrt(square + b2)
            total += np.arctan(t) + t * (share + other)
    return q * np.maximum(total / (2 * np.pi), 0)


def polygon(*, q: ArrayLike, vertices: ArrayLike, x: ArrayLike, y: ArrayLike, z: ArrayLike) -> Real:
    r"""Return Δσ_z in kPa under a simple polygon with pressure q (kPa).

    .. math:: \Delta\sigma_z = \frac{q}{2\pi}\sum_\text{edges}\left[\arctan\frac{s}{h}
              - \arctan\frac{zs}{hR} + \frac{zhs}{(h^2+z^2)R}\right]_{s_1}^{s_2}

    h is an edge's distance in plan from the point, and s runs along it. The vertices (m) may go
    either way round, the point may be anywhere, and z ≥ 0.

    Notes
    -----
    Source: the point load, integrated in the handbook.

    Examples
    --------
    >>> round(polygon(q=100, vertices=[(0, 0), (1, 0), (1, 1), (0, 1)], x=0, y=0, z=1), 2)
    17.52
    """
    points = _polygons.ring("vertices", vertices)
    q, x, y, z = checked(q=q, x=x, y=y, z=z)
    rounding = 1e-14 * abs(points).max()
    total: Real = 0.0
    for start, end in zip(points, np.roll(points, -1, axis=0), strict=True):
        length = np.hypot(*(end - start))
        (cos, sin), dx, dy = (end - start) / length, start[0] - x, start[1] - y
        h, first = dx * sin - dy * cos, dx * cos + dy * sin
        h = np.where(abs(h) < rounding, 0.0, h)  # a point on a sloping edge is on it
        for sign, s in ((-1, first), (1, first + length)):
            R = np.sqrt(h * h + s * s + z * z)
            turn = np.arctan2(h * s * (R - z), h * h * R + s * s * z)
            total = total + sign * (turn + divide(z * h * s, (h * h + z * z) * R, 0.0))
    return plain(q * np.maximum(total / (2 * np.pi), 0))


def spread(*, q: ArrayLike, B: ArrayLike, L: ArrayLike, z: ArrayLike) -> Real:
    r"""Return the mean Δσ_z in kPa by the empirical 2:1 rule, for B, L > 0 and z ≥ 0 in m.

    .. math:: \Delta\sigma_z = \frac{q B L}{(B + z)(L + z)}

    Notes
    -----
    Source: FHWA NHI-06-089, Example 8-3, as given in GeotechStaffEngineer.

    Examples
    --------
    >>> spread(q=100, B=2, L=2, z=2)
    25.0
    """
    q, B, L, z = checked(q=q, B=B, L=L, z=z)
    return plain(q / ((1 + z / B) * (1 + z / L)))
