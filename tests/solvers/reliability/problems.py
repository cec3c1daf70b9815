"""Limit states whose probabilities are known in closed form or by one-dimensional quadrature."""

import math

import numpy as np
from scipy import integrate, special, stats

from solvers.reliability import JointDistribution, LimitState, distributions

STANDARD = distributions.normal(0, 1)


def standard(count, margin, **options):
    return LimitState(JointDistribution.of({f"x{k}": STANDARD for k in range(count)}), margin, **options)


def plane(index, count=3):
    return standard(count, lambda x: index - x.sum(axis=0) / math.sqrt(count)), special.ndtr(-index)


def over_first(conditional):
    return integrate.quad(
        lambda x: stats.norm.pdf(x) * conditional(x), -12, 12, points=np.arange(-7, 8), epsabs=0, limit=400
    )[0]


# Problem RP89 of the TNO reliability repository: the branch that governs at the mean is not the one that
# fails.
DECOY = (
    standard(2, lambda x: np.minimum(8 - x[0] ** 2 - x[1], 6 - x[0] / 5 - x[1])),
    over_first(lambda x: special.ndtr(-min(8 - x**2, 6 - x / 5))),
)
PARABOLA = (
    standard(2, lambda x: 2.5 - x[1] + 0.2 * x[0] ** 2),
    over_first(lambda x: special.ndtr(-2.5 - 0.2 * x**2)),
)
# The margin falls quickly towards a remote region, and hides a much likelier one behind a plateau.
HIDDEN = (
    standard(2, lambda x: np.minimum(np.where(x[0] < 4.5, 10.0, -1.0), 1 - x[1] / 6)),
    special.ndtr(-4.5) + special.ndtr(-6),
)
HARD = {
    "even odds": plane(0),
    "nearly certain": plane(-3),
    "one in ten million": plane(5.2),
    "a hundred variables": plane(5, 100),
    "decoy": DECOY,
    "hidden": HIDDEN,
    "four design points": (
        standard(2, lambda x: 5 - np.abs(x).max(axis=0)),
        1 - (1 - 2 * special.ndtr(-5)) ** 2,
    ),
    "a hundred design points": (standard(100, lambda x: 5.5 - x.max(axis=0)), 1 - special.ndtr(5.5) ** 100),
    "a corner": (standard(4, lambda x: 2 - x.min(axis=0)), special.ndtr(-2) ** 4),
    "outside a sphere": (standard(10, lambda x: 50 - (x**2).sum(axis=0)), stats.chi2.sf(50, 10)),
    "inside a sphere": (standard(10, lambda x: (x**2).sum(axis=0) - 0.5), stats.chi2.cdf(0.5, 10)),
    "a sum of exponentials": (
        LimitState(
            JointDistribution.of({f"x{k}": distributions.exponential(1) for k in range(10)}),
            lambda x: 35 - x.sum(axis=0),
        ),
        stats.gamma.sf(35, 10),
    ),
}
