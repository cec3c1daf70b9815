"""Crude Monte Carlo in seeded chunks."""

from solvers.reliability.estimate import Estimate, Settings, generator
from solvers.reliability.limit_state import LimitState
from solvers.reliability.tally import Stream, Tally, binomial_interval, chunk_size
from solvers.reporting import Progress


class MonteCarlo:
    """A run that can be taken further."""

    def __init__(self, state: LimitState, seed: int) -> None:
        self.tally = Tally(state)
        self._seed = seed
        self._chunks = 0

    def advance(self, samples: int, goal: float, progress: Progress) -> None:
        """Go on until there are `samples` in all, or the cov is down to `goal`."""
        tally, state = self.tally, self.tally.state
        while tally.count < samples and not (tally.count >= 1000 and 0 < goal >= tally.cov):
            done = max(tally.count / samples, (goal / tally.cov) ** 2 if tally.cov else 0)
            progress(done, f"Monte Carlo: {tally.count:,} samples")
            size = min(chunk_size(state.dimension), samples - tally.count)
            rng = generator(self._seed, Stream.MONTE_CARLO, self._chunks)
            u = rng.standard_normal((state.dimension, size))
            tally.add(u, state.at_standard(u))
            self._chunks += 1

    def estimate(self) -> Estimate:
        tally = self.tally
        interval = binomial_interval(tally.failures, tally.count)
        return tally.estimate("monte_carlo", tally.probability, interval, tally.cov, tally.count)


def monte_carlo(state: LimitState, settings: Settings, progress: Progress) -> Estimate:
    run = MonteCarlo(state, settings.seed)
    run.advance(settings.samples or state.budget, settings.goal, progress)
    return run.estimate()
