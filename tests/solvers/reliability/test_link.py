import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy import special, stats

from solvers.reliability.link import Chain, any_unit, equally_correlated, link_probability


def test_the_ends_of_the_correlation():
    assert equally_correlated(1e-9, 0, 50) == pytest.approx(50e-9, rel=1e-6)
    assert equally_correlated(0.1, 0, 10) == pytest.approx(1 - 0.9**10)
    assert equally_correlated(0.1, 1 - 1e-12, 1000) == pytest.approx(0.1, rel=1e-4)


@pytest.mark.parametrize("correlation", [0.5 - 1e-12, 0.5])
def test_n_even_chances_at_a_correlation_of_one_half(correlation):
    assert equally_correlated(0.5, correlation, 7) == pytest.approx(1 - 1 / 8)


@given(st.floats(0.5, 5.5), st.floats(0, 0.999), st.integers(2, 40))
def test_quadrature_and_sampling_agree(index, correlation, count):
    p, matrix = special.ndtr(-index), np.full((count, count), correlation) + (1 - correlation) * np.eye(count)
    sampled, error = any_unit(np.full(count, p), matrix, 8000, 1)
    assert sampled == pytest.approx(equally_correlated(p, correlation, count), abs=5 * error, rel=1e-3)


def test_differing_units_with_a_decaying_correlation():
    chain = Chain(np.array([0.02, 0.1, 0.05]), np.array([[0.6, 0.8], [0.8, 0.6], [0, 1]]), np.array([1.0, 0]))
    matrix = [[1, 0.48 + 0.48 * 0.7, 0.8 * 0.49], [0, 1, 0.6 * 0.7], [0, 0, 1]]
    exact = 1 - stats.multivariate_normal(cov=matrix + np.triu(matrix, 1).T, seed=1).cdf(
        -special.ndtri(chain.probabilities)
    )
    assert link_probability(chain, 0.7, True, 200_000, 1)[0] == pytest.approx(exact, rel=0.004)


def test_sampling_reports_progress_for_each_block():
    calls = []
    any_unit(np.full(3, 0.1), np.eye(3), 8000, 1, lambda done, _: calls.append(done))
    assert calls == [0, 0.25, 0.5, 0.75]
