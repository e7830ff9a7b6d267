"""The net of characteristics, against closed forms and a separate program's values."""

import numpy as np
import pytest
from pytest import approx

from geonb import InputError, bearing
from geonb.notebook import published

KNOWN = published("bearing")["ngamma"]


@pytest.mark.parametrize("base", ["rough", "smooth"])
@pytest.mark.parametrize("phi", [5, 10, 30, 45, 50])
def test_ngamma(phi, base):
    expected = float(KNOWN[base][KNOWN["phi"].index(phi)])
    assert bearing.exact_ngamma(phi=phi, rough=base == "rough") == approx(expected, rel=2e-3)


@pytest.mark.parametrize("rough", [True, False])
@pytest.mark.parametrize("phi", [5, 30, 50])
def test_without_weight_it_is_prandtl(phi, rough):
    t, eps = np.tan(np.radians(phi)), np.radians(45 - phi / 2)
    Nq = np.exp(np.pi * t) / np.tan(eps) ** 2
    found = bearing.exact_capacity(B=3, phi=phi, gamma=0, c=4, q=7, rough=rough)
    assert found.q_lim == approx(7 * Nq + 4 * (Nq - 1) / t, rel=1e-4)
    # Hill's mechanism, under a smooth base, is half the size of Prandtl's.
    reach = 3 * np.exp(np.pi / 2 * t) / np.tan(eps) / (1 if rough else 2)
    assert found.reach == approx(reach, rel=0.02)


@pytest.mark.parametrize("phi", [5, 25, 50])
@pytest.mark.parametrize("q", [1e-4, 0.1, 1, 100])
def test_a_coarse_mesh_is_close_and_rough_is_stronger(phi, q):
    def load(**mesh):
        return bearing.exact_capacity(B=1, phi=phi, gamma=1, q=q, **mesh).q_lim

    assert load(divisions=50) == approx(load(), rel=0.015)
    assert load() >= load(rough=False) * (1 - 1e-4)


def test_the_slip_lines_cross_at_the_angle_of_mohrs_circle():
    found = bearing.exact_capacity(B=2, phi=30, gamma=18, q=5, rough=False)
    alpha = np.diff(found.alpha_lines[20][[40, 42]], axis=0)[0]
    beta = np.diff(found.beta_lines[40][[19, 21]], axis=0)[0]
    cosine = alpha @ beta / np.hypot(*alpha) / np.hypot(*beta)
    assert abs(cosine) == approx(np.cos(np.radians(60)), abs=0.02)
    assert found.alpha_lines[-1][-1] == approx([0, 0], abs=0.05)


def test_it_scales_with_gamma_B():
    small = bearing.exact_capacity(B=1, phi=33, gamma=10, q=3, c=1, divisions=60)
    large = bearing.exact_capacity(B=3, phi=33, gamma=20, q=18, c=6, divisions=60)
    assert (large.q_lim, large.depth) == approx((6 * small.q_lim, 3 * small.depth))


def test_no_strength_is_refused():
    with pytest.raises(InputError, match="no strength"):
        bearing.exact_capacity(B=1, phi=30, gamma=0)
