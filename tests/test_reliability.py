"""Probabilities that are known in closed form."""

import numpy as np
import pytest
from pytest import approx
from scipy import stats

from geonb import InputError, reliability

NORMAL = {"R": stats.norm(100, 8), "E": stats.norm(70, 6)}


@pytest.mark.parametrize("margin", [lambda R, E: R - E, lambda R, E: R / E - 1])
def test_the_index_does_not_depend_on_how_the_margin_is_written(margin):
    found = reliability.first_order(margin, NORMAL)
    assert found.beta == approx(3, abs=1e-5)
    assert found.probability == approx(0.0013499, rel=1e-3)
    assert found.alpha == approx({"R": 0.8, "E": -0.6}, abs=1e-3)
    assert found.point == approx({"R": 80.8, "E": 80.8}, abs=0.01)


def test_a_design_that_fails_on_average_has_a_negative_index():
    assert reliability.first_order(lambda R, E: E - R, NORMAL).beta == approx(-3)


def test_one_variable_is_exact_far_into_its_tail():
    law = stats.gumbel_r(10, 2)
    found = reliability.first_order(lambda Q: 90 - Q, {"Q": law})
    assert found.probability == approx(np.exp(-40), rel=1e-3, abs=0)


@pytest.mark.parametrize("make", [reliability.lognormal, reliability.gumbel])
def test_moments(make):
    law = make(mean=42, cov=0.3)
    assert (law.mean(), law.std()) == approx((42, 12.6))


def test_monte_carlo_is_seeded_and_brackets_the_truth():
    def run(seed):
        return reliability.monte_carlo(lambda R, E: R - E, NORMAL, samples=250_001, seed=seed)

    found = run(0)
    assert found == run(0) and found != run(1)
    assert found.low < 0.0013499 < found.high
    assert found.high - found.low == approx(2 * 1.96 * (0.00135 / 250_001) ** 0.5, rel=0.1)
    assert reliability.monte_carlo(lambda R, E: -R, NORMAL, samples=100_007).probability == 1


def test_no_failure_still_has_an_upper_limit():
    found = reliability.monte_carlo(lambda R, E: R, NORMAL, samples=1000)
    assert (found.low, found.high) == approx((0, 1 - 0.025 ** (1 / 1000)))


@pytest.mark.parametrize("method", [reliability.first_order, reliability.monte_carlo])
@pytest.mark.parametrize(
    ("margin", "laws", "message"),
    [
        (lambda R, E: R * np.nan, NORMAL, "NaN"),
        (lambda R, E: 1.0, NORMAL, "one value for each"),
        (lambda R: R, {"R": 3}, "must be a distribution"),
    ],
)
def test_bad_input(method, margin, laws, message):
    with pytest.raises(InputError, match=message):
        method(margin, laws)


def test_a_margin_that_cannot_fail_has_no_design_point():
    with pytest.raises(InputError, match="monte_carlo"):
        reliability.first_order(lambda R, E: np.exp(R / 10), NORMAL)
