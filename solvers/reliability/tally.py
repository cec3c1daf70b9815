"""Running sums over a sampler's chunks, so that memory does not grow with the sample count."""

import math
from enum import IntEnum

import numpy as np
from scipy import special

from solvers.arrays import Array
from solvers.reliability.estimate import Estimate, Realizations, index_of, sensitivities
from solvers.reliability.limit_state import UNDEFINED, LimitState

KEPT_POINTS = 4000
KEPT_NUMBERS = 4_000_000
# Failures beyond this many add nothing visible to the sensitivities.
SENSITIVITY_POINTS = 200_000


class Stream(IntEnum):
    """Keeps the methods' random numbers apart, so that one can check another."""

    MONTE_CARLO = 0
    LATIN_HYPERCUBE = 1
    SUBSET = 2
    EXPLORATION = 3
    IMPORTANCE = 4
    PILOT = 5
    HISTOGRAM = 6
    LINK = 7


def chunk_size(dimension: int) -> int:
    """Columns per chunk: about a cache's worth of numbers."""
    return max(128, min(16384, 2**18 // dimension))


def binomial_interval(failures: int, count: int) -> tuple[float, float]:
    """Clopper and Pearson's 95% interval."""
    low = special.betaincinv(failures, count - failures + 1, 0.025) if failures else 0.0
    high = special.betaincinv(failures + 1, count - failures, 0.975) if failures < count else 1.0
    return float(low), float(high)


def skewed_interval(mean: float, error: float, quantile: float) -> tuple[float, float]:
    """A 95% interval that is symmetric in the logarithm, as the estimate of a small probability is."""
    factor = math.exp(min(quantile * error / mean, 50))
    return min(mean / factor, 1.0), min(mean * factor, 1.0)


class Tally:
    """Sums of the failed realizations' weights and moments."""

    def __init__(self, state: LimitState) -> None:
        self.state = state
        self.count = 0
        self.failures = 0
        self.weight = 0.0
        self.weight_squared = 0.0
        self._undefined = 0.0
        self._undefined_point: Array | None = None
        self._moments = np.zeros((2, state.dimension))
        self._moment_weights = np.zeros(2)
        self._kept: list[Realizations] = []
        self._room = min(KEPT_POINTS, max(200, KEPT_NUMBERS // state.dimension))

    def add(self, u: Array, g: Array, weights: Array | None = None) -> int:
        """Count one chunk, and return its number of failures. Weights default to 1."""
        failed = np.flatnonzero(g < 0)
        w = np.ones(len(failed)) if weights is None else weights[failed]
        total, squares = float(w.sum()), float(w @ w)
        if len(failed) and self.failures < SENSITIVITY_POINTS:
            points = u[:, failed]
            self._moments += points @ w, points**2 @ w
            self._moment_weights += total, squares
        undefined = g[failed] == UNDEFINED
        if undefined.any():
            self._undefined += float(w[undefined].sum())
            self._undefined_point = u[:, failed[undefined][np.argmax(w[undefined])]].copy()
        if self._room > 0:
            self._keep(u, g, weights)
        self.count += len(g)
        self.failures += len(failed)
        self.weight += total
        self.weight_squared += squares
        return len(failed)

    def _keep(self, u: Array, g: Array, weights: Array | None) -> None:
        near = np.flatnonzero(g < self.state.keep_below)[: self._room]
        if len(near):
            self._room -= len(near)
            self._kept.append(
                Realizations(u[:, near], g[near], np.ones(len(near)) if weights is None else weights[near])
            )

    @property
    def probability(self) -> float:
        return self.weight / self.count

    @property
    def cov(self) -> float:
        """Of the probability, for independent samples."""
        if self.weight_squared == 0:
            return math.inf
        return math.sqrt(max(self.weight_squared / self.weight**2 - 1 / self.count, 0.0))

    def estimate(
        self, method: str, probability: float, interval: tuple[float, float], cov: float, evaluations: int
    ) -> Estimate:
        direction, shares = self._influence()
        return Estimate(
            method,
            probability,
            index_of(probability),
            evaluations,
            sensitivities(self.state.variables.names, direction, shares) if 0 < probability < 1 else {},
            confidence_interval=interval,
            cov=cov if math.isfinite(cov) else None,
            kept=self._realizations(),
            undefined_share=self._undefined / self.weight if self._undefined else 0.0,
            undefined_point=self._undefined_point,
        )

    def _influence(self) -> tuple[Array, Array]:
        """How failure shifts each variable, and how it widens one that is dangerous both ways.

        For a linear margin the shift is proportional to FORM's α and nothing widens.
        """
        total, squares = self._moment_weights
        if squares == 0:
            return self._moments[0], self._moments[0]
        mean, second = self._moments / total
        noise = squares / total**2
        widening = np.maximum(second - mean**2 - 1 - 4 * math.sqrt(2 * noise), 0)
        # Over the thousands of points of a field, noise would add up to a share of its own.
        bias = noise * (1 - min(self.probability, 1.0)) if noise < 0.1 else 0.0
        return mean, mean**2 - bias + widening

    def _realizations(self) -> Realizations | None:
        if not self._kept:
            return None
        return Realizations(
            np.hstack([k.points for k in self._kept]),
            np.concatenate([k.margins for k in self._kept]),
            np.concatenate([k.weights for k in self._kept]),
        )
