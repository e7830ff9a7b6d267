"""Every closed form against numerical integration of the point load."""

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx
from scipy.integrate import quad

from geonb import InputError, stress

NODES, WEIGHTS = np.polynomial.legendre.leggauss(160)
U, V = np.meshgrid((NODES + 1) / 2, (NODES + 1) / 2)
W = np.outer(WEIGHTS, WEIGHTS) / 4
POINTS = [(0, 0, 1), (0.4, -0.9, 0.5), (1, 1.5, 0.6), (-2.5, 0.3, 0.8), (3, -4, 2)]


def boussinesq(x, y, z, nu):
    """The Cartesian form, written apart from the package's polar one."""
    R, k = np.sqrt(x * x + y * y + z * z), 1 - 2 * nu

    def normal(a):
        return 3 * a * a * z / R**5 + k * (
            1 / (R * (R + z)) - z / R**3 - a * a * (2 * R + z) / (R**3 * (R + z) ** 2)
        )

    xy = 3 * x * y * z / R**5 - k * x * y * (2 * R + z) / (R**3 * (R + z) ** 2)
    parts = normal(x), normal(y), 3 * z**3 / R**5, xy, 3 * x * z * z / R**5, 3 * y * z * z / R**5
    return np.array(parts) / (2 * np.pi)


def components(tensor):
    return list(vars(tensor).values())


@pytest.mark.parametrize(("x", "y", "z"), POINTS)
def test_point_line_and_strip(x, y, z):
    assert components(stress.point_tensor(P=7, x=x, y=y, z=z, nu=0.3)) == approx(
        7 * boussinesq(x, y, z, 0.3)
    )
    assert stress.point(P=7, r=x, z=z) == approx(7 * boussinesq(x, 0, z, 0)[2])
    line = quad(lambda s: boussinesq(x, s, z, 0)[2], -np.inf, np.inf)[0]
    assert stress.line(p=7, x=x, z=z) == approx(7 * line)
    across = [
        quad(lambda s, i=i: boussinesq(x - NODES, s, z, 0.3)[i] @ WEIGHTS, -np.inf, np.inf)[0]
        for i in range(6)
    ]
    assert components(stress.strip_tensor(q=1, B=2, x=x, z=z, nu=0.3)) == approx(across, abs=1e-7)
    assert stress.rectangle(q=1, B=2, L=np.inf, x=x, y=y, z=z) == approx(across[2])


@pytest.mark.parametrize(("x", "y", "z"), POINTS)
@pytest.mark.parametrize("angle", [0, 35])
def test_rectangle_and_turned_footing(x, y, z, angle):
    at = (2 * U - 1 + 1j * (3 * V - 1.5)) * np.exp(1j * np.radians(angle))
    summed = (boussinesq(x - at.real, y - at.imag, z, 0.2) * 6 * W).sum(axis=(1, 2))
    where = {
        "footings": [stress.Footing(q=1, B=2, L=3, x=5, y=1, angle=angle)],
        "x": x + 5,
        "y": y + 1,
        "z": z,
    }
    assert components(stress.group_tensor(**where, nu=0.2)) == approx(summed, abs=1e-9)
    assert stress.group(**where) == approx(summed[2])


@pytest.mark.parametrize("r", [0, 0.7, 2 - 1e-9, 2, 2.4, 9])
def test_circle(r):
    at = 2 * U * np.exp(2j * np.pi * V)
    summed = (boussinesq(r - at.real, -at.imag, 0.8, 0)[2] * 8 * np.pi * U * W).sum()
    assert stress.circle(q=1, radius=2, r=r, z=0.8) == approx(summed, rel=1e-7)


@pytest.mark.parametrize(("x", "y", "z"), POINTS)
def test_polygon(x, y, z):
    a, b, c = 0.2 - 1j, 2 + 0.5j, -1 + 2j
    at, area = a + U * (b - a) + U * V * (c - b), abs(((b - a).conjugate() * (c - b)).imag)
    summed = (boussinesq(x - at.real, y - at.imag, z, 0)[2] * area * U * W).sum()
    for order in ((a, b, c), (c, b, a, c)):
        assert stress.polygon(
            q=1, vertices=[(p.real, p.imag) for p in order], x=x, y=y, z=z
        ) == approx(summed)
    L_shape = [(0, 0), (2, 0), (2, 1), (1, 1), (1, 2), (0, 2)]
    pieces = [stress.Footing(q=1, B=2, L=2, x=1, y=1), stress.Footing(q=-1, B=1, L=1, x=1.5, y=1.5)]
    whole = stress.polygon(q=1, vertices=L_shape, x=x, y=y, z=z)
    assert whole == approx(stress.group(footings=pieces, x=x, y=y, z=z))


def test_the_surface_edges_and_corners_are_exact():
    x, y, share = [0, 1, 1, 2, 1], [0, 0, 1.5, 0, 3], [8, 4, 2, 0, 0]
    assert stress.rectangle(q=8, B=2, L=3, x=x, y=y, z=0) == approx(share, abs=1e-14)
    outline = [(-1, -1.5), (1, -1.5), (1, 1.5), (-1, 1.5)]
    assert stress.polygon(q=8, vertices=outline, x=x, y=y, z=0) == approx(share, abs=1e-14)
    assert stress.polygon(q=8, vertices=[(0, 0), (3, 0), (0, 1)], x=2.1, y=0.3, z=0) == approx(4)
    assert stress.strip(q=8, B=2, x=[0, -1, 1, -2], z=0) == approx([8, 4, 4, 0], abs=1e-14)
    assert list(stress.circle(q=8, radius=1, r=[0, 0.5, 1, 2], z=0)) == [8, 8, 4, 0]


@given(*[st.floats(0, 9)] * 3)
def test_mirror_symmetry(x, y, z):
    values = stress.rectangle(q=1, B=2, L=3, x=[x, -x, x], y=[y, y, -y], z=z)
    assert len(set(values)) == 1 and 0 <= values[0] <= 1 + 1e-15
    assert stress.strip(q=1, B=2, x=x, z=z) == stress.strip(q=1, B=2, x=-x, z=z)


def test_published_strip():
    """FHWA NHI-06-088, Example 2-2, read from a chart."""
    ours = stress.strip(q=47.88026, B=1.524, z=[0.762, 1.524, 2.286, 4.572, 6.096])
    assert ours == approx([38.304208, 26.334143, 19.152104, 9.576052, 7.6608416], rel=0.05)


def test_bad_input():
    with pytest.raises(InputError, match="Self-intersection"):
        stress.polygon(q=1, vertices=[(0, 0), (1, 1), (1, 0), (0, 1)], x=0, y=0, z=1)
    with pytest.raises(InputError, match="z = -1"):
        stress.rectangle(q=1, B=1, L=1, z=-1)
    with pytest.raises(InputError, match="infinite"):
        stress.point(P=1, z=0)
