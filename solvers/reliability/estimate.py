"""What a reliability method is asked, and what it answers."""

import math
from dataclasses import KW_ONLY, dataclass, field

import numpy as np
from scipy import special

from solvers.arrays import Array
from solvers.reporting import Notice

DEFAULT_TARGET_COV = 0.02


@dataclass(frozen=True)
class Settings:
    """`samples` is a count for the samplers, a count per level for `subset`, and the budget for `auto`."""

    method: str = "auto"
    samples: int | None = None
    target_cov: float | None = None
    seed: int = 0
    # Whether a method that can be wrong without knowing it is compared with an independent sampler.
    check: bool = True

    @property
    def goal(self) -> float:
        """The cov at which sampling may stop: none, when only a count was asked for."""
        if self.target_cov is not None:
            return self.target_cov
        return DEFAULT_TARGET_COV if self.samples is None or self.method == "auto" else 0.0


@dataclass(frozen=True)
class Sensitivity:
    """`importance` is a variable's share of the whole; `alpha` is positive where more of it is safer."""

    importance: float
    alpha: float


@dataclass(frozen=True)
class Realizations:
    """Weighted columns in standard normal space, with their margins."""

    points: Array
    margins: Array
    weights: Array


@dataclass(frozen=True)
class Estimate:
    method: str
    failure_probability: float
    # None where the probability is 0 or 1.
    reliability_index: float | None
    evaluations: int
    sensitivities: dict[str, Sensitivity] = field(default_factory=dict)
    # Samplers: the 95% interval, and the standard error over the estimate.
    confidence_interval: tuple[float, float] | None = None
    cov: float | None = None
    # Moment methods.
    margin_mean: float | None = None
    margin_std: float | None = None
    # FORM and SORM.
    design_point: dict[str, float] | None = None
    partial_factors: dict[str, float] | None = None
    curvatures: tuple[float, ...] | None = None
    # An independent estimate by sampling.
    check: "Estimate | None" = None
    steps: tuple[str, ...] = ()
    notices: tuple[Notice, ...] = ()
    # Internal.
    _: KW_ONLY
    # The unit vector towards failure, in standard normal space.
    direction: Array | None = field(default=None, repr=False, compare=False)
    kept: Realizations | None = field(default=None, repr=False, compare=False)
    # The part of the probability that comes from margins that are not numbers, and one such point.
    undefined_share: float = 0.0
    undefined_point: Array | None = field(default=None, repr=False, compare=False)


class NotApplicableError(Exception):
    """An approximation does not hold for this limit state. The message is a clause that says why."""


def index_of(probability: float) -> float | None:
    """β = −Φ⁻¹(P)."""
    return float(-special.ndtri(probability)) + 0.0 if 0 < probability < 1 else None


def probability_of(index: float) -> float:
    """P = Φ(−β)."""
    return 0.5 * math.erfc(index / math.sqrt(2))


def sensitivities(
    names: tuple[str, ...], direction: Array, shares: Array | None = None
) -> dict[str, Sensitivity]:
    """Sum each name's rows; `shares` defaults to the squares of the direction towards failure."""
    totals, signs = dict.fromkeys(names, 0.0), dict.fromkeys(names, 0.0)
    shares = direction**2 if shares is None else shares
    for name, share, towards in zip(names, shares.tolist(), direction.tolist(), strict=True):
        totals[name] += share
        signs[name] -= towards
    whole = sum(max(total, 0.0) for total in totals.values())
    if not 0 < whole < math.inf:
        return {}
    parts = {name: max(total, 0.0) / whole for name, total in totals.items()}
    return {
        name: Sensitivity(part, math.copysign(math.sqrt(part), signs[name]) + 0.0)
        for name, part in parts.items()
    }


def generator(seed: int, *stream: int) -> np.random.Generator:
    """An independent stream of one seed. A chunk's numbers depend on nothing drawn before it."""
    return np.random.Generator(np.random.SFC64(np.random.SeedSequence(seed, spawn_key=stream)))
