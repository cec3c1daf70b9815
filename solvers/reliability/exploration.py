"""Find realizations in every part of the failure domain that matters."""

from dataclasses import dataclass

import numpy as np

from solvers.arrays import Array
from solvers.reliability.limit_state import LimitState
from solvers.reliability.subset import ACCEPTANCE, conditional_step, level_size, subset_run
from solvers.reporting import Progress, part

INFLATIONS = (1.5, 2.0, 3.0, 4.5)
SETTLING_STEPS = 60


@dataclass(frozen=True)
class Exploration:
    failures: Array
    # One subset run's rough value, as a second opinion.
    subset_probability: float
    evaluations: int


def explore(state: LimitState, size: int, rng: np.random.Generator, progress: Progress) -> Exploration:
    """Two searches whose blind spots differ.

    Subset simulation follows the margin downhill: it works in any dimension, but misses a region that
    the margin does not point to. Sampling with inflated scatter uses only the margin's sign.
    """
    run = subset_run(state, level_size(state, size), rng, part(progress, 0, 0.5))
    found = run.points[:, run.margins < 0]
    inflated, evaluations = _inflated_search(state, size, rng, part(progress, 0.5, 1))
    chosen = rng.permutation(found.shape[1])[: size // 4]
    return Exploration(
        np.hstack([found[:, chosen], inflated]), run.probability, run.evaluations + evaluations
    )


def _inflated_search(
    state: LimitState, size: int, rng: np.random.Generator, progress: Progress
) -> tuple[Array, int]:
    found = []
    for inflation in INFLATIONS:
        progress(0, "Looking for failure regions")
        u = inflation * rng.standard_normal((state.dimension, 2 * size))
        found.append(u[:, state.at_standard(u) < 0][:, : size // 16])
    u, evaluations = np.hstack(found), 2 * size * len(INFLATIONS)
    if u.size == 0:
        return u, evaluations
    # Each chain drifts to the likely part of its own region. None is dropped, so no region is lost.
    g, spread = np.full(u.shape[1], -1.0), np.full(u.shape[1], 0.4)
    for step in range(SETTLING_STEPS):
        progress(step / SETTLING_STEPS, "Looking for failure regions")
        u, g, accepted = conditional_step(state, u, g, 0.0, spread, rng)
        spread = np.clip(spread * np.exp(0.5 * (accepted - ACCEPTANCE)), 0.01, 0.9)
    return u, evaluations + SETTLING_STEPS * u.shape[1]
