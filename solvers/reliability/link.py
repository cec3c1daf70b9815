"""A chain of units that fails when any one does. Each unit's margin is taken for a normal variable."""

import math
from dataclasses import dataclass

import numpy as np
from scipy import special

from solvers.arrays import Array
from solvers.reliability.estimate import generator
from solvers.reliability.nataf import correlation_root
from solvers.reliability.tally import Stream
from solvers.reporting import Progress, silent

BLOCK = 2000


@dataclass(frozen=True)
class Chain:
    """One row for each unit.

    `alphas` has a column for each cause; `shared` causes are the same everywhere.
    """

    probabilities: Array
    alphas: Array
    shared: Array

    def first(self, count: int) -> "Chain":
        return Chain(self.probabilities[:count], self.alphas[:count], self.shared)

    def correlation(self, local: Array | float) -> Array:
        """Of the units' margins, where `local` is that of the causes which are not shared."""
        common, own = self.alphas * self.shared, self.alphas * (1 - self.shared)
        matrix = common @ common.T + local * (own @ own.T)
        np.fill_diagonal(matrix, 1.0)
        return matrix


def equally_correlated(probability: float, correlation: float, count: int) -> float:
    """P = 1 − ∫ φ(w) Φ((β − √r w) / √(1 − r))ⁿ dw, by the trapezoidal rule.

    For r near 1 that integrand is a step, so the integral is taken over the units' maximum instead.
    """
    if not 0 < probability < 1 or correlation >= 1 or count == 1:
        return probability
    index, common, own = (
        -special.ndtri(probability),
        math.sqrt(max(correlation, 0)),
        math.sqrt(1 - correlation),
    )
    w, step = np.linspace(-12, 38, 2501, retstep=True)
    density = step * np.exp(-(w**2) / 2) / math.sqrt(2 * math.pi)
    if correlation < 0.5:
        return min(1.0, float(density @ -np.expm1(count * special.log_ndtr((index - common * w) / own))))
    of_maximum = count * density * np.exp((count - 1) * special.log_ndtr(w))
    return min(1.0, float(of_maximum @ special.ndtr((own * w - index) / common)))


def any_unit(
    probabilities: Array, correlation: Array, samples: int, seed: int, progress: Progress = silent
) -> tuple[float, float]:
    """The probability that any unit fails, and its standard error.

    Each sample forces one unit to fail and is weighted by one over the number that do (Owen, Maximov &
    Chertkov 2019), so the relative error does not grow as failure gets rarer.
    """
    total = float(probabilities.sum())
    if total == 0 or probabilities.max() >= 1:
        return min(total, 1.0), 0.0
    indices, root = -special.ndtri(probabilities), correlation_root(correlation)
    weights, columns = [], np.arange(BLOCK)
    for block in range(math.ceil(samples / BLOCK)):
        progress(block * BLOCK / samples, "The link")
        rng = generator(seed, Stream.LINK, block)
        chosen = np.minimum(
            np.searchsorted(np.cumsum(probabilities), rng.random(BLOCK) * total), len(indices) - 1
        )
        forced = -special.ndtri((1 - rng.random(BLOCK)) * probabilities[chosen])
        z = root @ rng.standard_normal((len(indices), BLOCK))
        z += correlation[:, chosen] * (forced - z[chosen, columns])
        weights.append(total / np.maximum((z >= indices[:, None]).sum(axis=0), 1))
    drawn = np.concatenate(weights)
    return min(max(float(drawn.mean()), float(probabilities.max())), 1.0), float(
        drawn.std() / math.sqrt(len(drawn))
    )


def link_probability(
    chain: Chain, correlation: float, decaying: bool, samples: int, seed: int, progress: Progress = silent
) -> tuple[float, float]:
    """With its standard error.

    `correlation` holds between all units or, if `decaying`, between neighbours.
    """
    count = len(chain.probabilities)
    alike = np.all(chain.probabilities == chain.probabilities[0]) and np.all(chain.alphas == chain.alphas[0])
    if alike and (not decaying or correlation in (0, 1) or count <= 2):
        between = float(chain.first(2).correlation(correlation)[0, -1])
        return equally_correlated(float(chain.probabilities[0]), between, count), 0.0
    apart = np.abs(np.arange(count) - np.arange(count)[:, None])
    return any_unit(
        chain.probabilities,
        chain.correlation(correlation**apart if decaying else correlation),
        samples,
        seed,
        progress,
    )
