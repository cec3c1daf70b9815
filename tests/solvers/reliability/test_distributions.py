import math

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy import stats

from solvers.reliability import JointDistribution
from solvers.reliability import distributions as d
from solvers.reliability.nataf import gaussian_coefficient, pearson_coefficient

PAIRS = {
    "normal": (d.normal, stats.norm(3, 2)),
    "lognormal": (d.lognormal, stats.lognorm(0.6, scale=5)),
    "gumbel": (d.gumbel, stats.gumbel_r(100, 35)),
    "gev, heavy": (lambda m, s: d.gev(m, s, 0.2), stats.genextreme(-0.2, 100, 35)),
    "gev, bounded": (lambda m, s: d.gev(m, s, -0.3), stats.genextreme(0.3, 100, 35)),
    "gev, as gumbel": (lambda m, s: d.gev(m, s, 0), stats.gumbel_r(100, 35)),
    "weibull": (d.weibull, stats.weibull_min(2.7, scale=4)),
    "gamma": (d.gamma, stats.gamma(2.5, scale=3)),
    "beta": (lambda m, s: d.beta(m, s, 20, 45), stats.beta(2, 5, 20, 25)),
    "exponential": (lambda m, s: d.exponential(m), stats.expon(scale=3)),
    "uniform": (lambda m, s: d.uniform(2, 7), stats.uniform(2, 5)),
    "triangular": (lambda m, s: d.triangular(1, 2, 5), stats.triang(0.25, 1, 4)),
    "truncated": (lambda m, s: d.truncated(d.normal(3, 2), 0, 4), stats.truncnorm(-1.5, 0.5, 3, 2)),
    "a far tail": (lambda m, s: d.truncated(d.normal(0, 1), 6), stats.truncnorm(6, np.inf)),
    "truncated exponential": (
        lambda m, s: d.truncated(d.exponential(3), upper=6),
        stats.truncexpon(2, scale=3),
    ),
}


@pytest.mark.parametrize("name", PAIRS)
def test_moments_and_both_tails_agree_with_scipy(name):
    build, reference = PAIRS[name]
    ours, z = build(reference.mean(), reference.std()), np.linspace(0, 6, 13)
    assert (ours.mean, ours.std) == pytest.approx((reference.mean(), reference.std()), rel=1e-7)
    np.testing.assert_allclose(ours.from_standard(-z), reference.ppf(stats.norm.sf(z)), rtol=1e-6, atol=1e-12)
    np.testing.assert_allclose(ours.from_standard(z), reference.isf(stats.norm.sf(z)), rtol=1e-6)
    assert ours.probability_outside(*reference.ppf([0.01, 0.97])) == pytest.approx(0.04)
    assert np.all(np.diff(ours.from_standard(np.linspace(-45, 45, 181))) >= 0)


@given(st.floats(0.05, 1), st.floats(0.05, 1), st.floats(-0.4, 0.85))
def test_nataf_has_a_closed_form_for_lognormals(first, second, pearson):
    exact = math.log1p(pearson * first * second) / math.sqrt(math.log1p(first**2) * math.log1p(second**2))
    assert gaussian_coefficient(d.lognormal(1, first), d.lognormal(1, second), pearson) == pytest.approx(
        exact, abs=1e-8
    )


def test_nataf_has_a_closed_form_for_uniforms():
    assert pearson_coefficient(d.uniform(0, 1), d.uniform(3, 9), 0.6) == pytest.approx(
        6 / math.pi * math.asin(0.3)
    )


def test_samples_have_the_correlations_asked_for():
    joint = JointDistribution.of(
        {"a": d.gumbel(10, 3), "b": d.weibull(5, 3), "c": d.triangular(0, 0, 1)},
        {("a", "b"): -0.6, ("b", "c"): 0.4},
    )
    expected = [[1, -0.6, 0], [-0.6, 1, 0.4], [0, 0.4, 1]]
    x = joint.to_physical(np.random.default_rng(1).standard_normal((3, 400_000)))
    np.testing.assert_allclose(np.corrcoef(x), expected, atol=0.005)
    np.testing.assert_allclose(joint.pearson, expected, atol=1e-9)


def test_perfect_correlation():
    x = JointDistribution.of({"a": d.normal(0, 1), "b": d.normal(5, 2)}, {("a", "b"): -1}).to_physical(
        np.array([[1.0], [0.3]])
    )
    assert x[1] == pytest.approx(5 - 2 * x[0])
