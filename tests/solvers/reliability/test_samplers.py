import tracemalloc

import numpy as np
import pytest
from scipy import stats

from solvers import SolverError
from solvers.reliability import Settings, analyse
from tests.solvers.reliability.problems import DECOY, HARD, HIDDEN, PARABOLA, plane, standard


def codes(estimate):
    return [notice.code for notice in estimate.notices]


@pytest.mark.parametrize("name", HARD)
def test_auto_reaches_its_target(name):
    state, exact = HARD[name]
    estimate = analyse(state, Settings("auto", target_cov=0.03, seed=1))
    assert estimate.cov <= 0.03
    assert estimate.failure_probability == pytest.approx(exact, rel=0.1)
    assert estimate.evaluations <= state.budget
    assert estimate.steps
    assert codes(estimate) == []


@pytest.mark.parametrize(
    ("method", "samples", "problem", "runs"),
    [
        ("monte_carlo", 5000, PARABOLA, 400),
        ("latin_hypercube", 4000, plane(1), 300),
        ("latin_hypercube", 30_000, PARABOLA, 150),
        ("importance_sampling", 3000, DECOY, 120),
        ("subset", 500, plane(3.5), 150),
        ("auto", None, plane(4), 100),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_the_interval_covers_the_truth_95_times_in_100(method, samples, problem, runs):
    state, exact = problem
    intervals = [
        analyse(state, Settings(method, samples, seed=seed, check=False)).confidence_interval
        for seed in range(runs)
    ]
    covered = sum(low <= exact <= high for low, high in intervals)
    # Exact binomial intervals cover a little more than they claim.
    assert stats.binom.ppf(0.002, runs, 0.95) <= covered <= stats.binom.ppf(0.998, runs, 0.965)


def test_a_latin_hypercube_beats_random_sampling_on_a_smooth_margin():
    state, _ = plane(0.5)
    assert (
        analyse(state, Settings("latin_hypercube", 200_000)).cov
        < 0.85 * analyse(state, Settings("monte_carlo", 200_000)).cov
    )


@pytest.mark.parametrize(
    "method", ["monte_carlo", "latin_hypercube", "importance_sampling", "subset", "auto"]
)
def test_certain_and_impossible_failure(method):
    settings = Settings(method, None if method == "auto" else 1000)
    certain, impossible = (
        analyse(standard(1, lambda x, s=s: s * (1 + x[0] ** 2)), settings) for s in (-1, 1)
    )
    assert (certain.failure_probability, impossible.failure_probability) == (1, 0)
    assert certain.reliability_index is impossible.reliability_index is None
    assert 0 < impossible.confidence_interval[1] < 0.004
    assert "all_failures" in codes(certain)
    assert "no_failures" in codes(impossible)


def test_a_margin_with_only_two_values():
    estimate = analyse(
        standard(1, lambda x: np.where(x[0] > 2.5, -1.0, 1.0)), Settings("subset", target_cov=0.03)
    )
    assert estimate.failure_probability == pytest.approx(stats.norm.sf(2.5), rel=0.1)


def test_subset_simulation_is_told_when_it_was_misled():
    assert "methods_disagree" in codes(analyse(HIDDEN[0], Settings("subset", 1000, seed=1)))


def test_a_margin_that_is_not_a_number():
    with pytest.raises(SolverError, match=r"x0 = -.*lower"):
        analyse(standard(2, lambda x: np.sqrt(x[0] + 3) + 2 - x[1]), Settings())
    rare = analyse(
        standard(2, lambda x: 0 * np.sqrt(x[0] + 3.9) + 2 - x[1]), Settings("monte_carlo", 500_000)
    )
    assert codes(rare) == ["undefined_margin"]
    remote = analyse(standard(2, lambda x: 0 * np.sqrt(x[0] + 9) + 4.5 - x[1]), Settings())
    assert remote.failure_probability == pytest.approx(stats.norm.sf(4.5), rel=0.07)
    assert codes(remote) == []


def test_a_budget_that_is_too_small_is_said():
    estimate = analyse(plane(5)[0], Settings("auto", 60_000, 0.002))
    assert estimate.evaluations <= 60_000
    assert codes(estimate) == ["target_cov_missed"]


def test_sampled_sensitivities_match_the_gradient_and_see_symmetric_danger():
    found = analyse(
        standard(3, lambda x: 2 + 0.8 * x[0] - 0.6 * x[1]), Settings("monte_carlo", 400_000)
    ).sensitivities
    assert [s.alpha for s in found.values()] == pytest.approx([0.8, -0.6, 0], abs=0.03)
    found = analyse(standard(2, lambda x: 2.5 - np.abs(x[0])), Settings("monte_carlo", 400_000)).sensitivities
    assert found["x0"].importance > 0.99


def test_memory_does_not_grow_with_the_samples():
    peaks = []
    for samples in (300_000, 3_000_000):
        tracemalloc.start()
        analyse(plane(1)[0], Settings("monte_carlo", samples))
        peaks.append(tracemalloc.get_traced_memory()[1])
        tracemalloc.stop()
    assert peaks[1] < 1.05 * peaks[0]
