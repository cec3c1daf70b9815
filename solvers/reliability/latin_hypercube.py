"""Latin hypercube sampling (McKay, Beckman & Conover 1979), replicated so that its error can be measured."""

import math

import numpy as np
from scipy import special

from solvers.reliability.estimate import Estimate, Settings, generator
from solvers.reliability.limit_state import LimitState
from solvers.reliability.tally import Stream, Tally, binomial_interval, chunk_size
from solvers.reporting import Progress

REPLICATES = 20


def latin_hypercube(state: LimitState, settings: Settings, progress: Progress) -> Estimate:
    samples = settings.samples or state.budget
    designs = min(samples, max(REPLICATES, math.ceil(samples / chunk_size(state.dimension))))
    tally, squares = Tally(state), 0.0
    for design in range(designs):
        progress(design / designs, f"Latin hypercube: {tally.count:,} samples")
        size = samples // designs + (design < samples % designs)
        rng = generator(settings.seed, Stream.LATIN_HYPERCUBE, design)
        strata = rng.permuted(np.broadcast_to(np.arange(size), (state.dimension, size)), axis=1)
        u = special.ndtri(np.clip((strata + rng.random(strata.shape)) / size, 1e-300, 1 - 2**-53))
        squares += tally.add(u, state.at_standard(u)) ** 2 / size
        interval, cov = _precision(tally, squares, design + 1)
        if design + 1 >= REPLICATES and 0 < settings.goal >= cov:
            break
    return tally.estimate("latin_hypercube", tally.probability, interval, cov, tally.count)


def _precision(tally: Tally, squares: float, designs: int) -> tuple[tuple[float, float], float]:
    """Student's interval from the scatter between designs.

    Where that says little, the binomial interval stands: a Latin hypercube is never noticeably worse
    than random sampling.
    """
    p = tally.probability
    scatter = squares - tally.count * p**2
    if designs < REPLICATES or min(tally.failures, tally.count - tally.failures) < 50:
        return binomial_interval(tally.failures, tally.count), tally.cov
    # Each design's count has a stratum cut by the limit state, even when all of them agree.
    error = max(
        math.sqrt(max(scatter, 0) / (designs - 1) / tally.count), math.sqrt(designs / 6) / tally.count
    )
    half = float(special.stdtrit(designs - 1, 0.975)) * error
    return (max(p - half, 0.0), min(p + half, 1.0)), error / p
