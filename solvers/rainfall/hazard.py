"""The probability of failure in a year, from a fragility curve (Hoshiya, Aiba & Yokode)."""

import math
from dataclasses import dataclass

import numpy as np

from solvers.arrays import Array
from solvers.rainfall.extremes import Extreme

# The integrals run over Gumbel's reduced variate, in cells so narrow that kinks do not matter.
_EDGES = np.linspace(-4, 40, 44_001)
_MIDDLES = (_EDGES[:-1] + _EDGES[1:]) / 2


@dataclass(frozen=True)
class Fragility:
    """Linear between its points, and flat beyond them."""

    rainfall: Array
    probability: Array

    def at(self, rainfall: Array) -> Array:
        return np.interp(np.maximum(rainfall, 0), self.rainfall, self.probability)


def _masses(years: float) -> Array:
    """Of the greatest rain of so many years, in each cell."""
    return -np.diff(-np.expm1(-years * np.exp(-_EDGES)))


def total_probability(fragility: Fragility, maximum: Extreme, years: float = 1) -> float:
    """That the slope fails in the greatest rain of so many years."""
    return min(float(_masses(years) @ fragility.at(maximum.at(_MIDDLES))), 1.0)


def extreme_value(fragility: Fragility, maximum: Extreme) -> float:
    """The paper's eq. 1."""
    occurs = -np.expm1(np.expm1(-np.exp(-_MIDDLES)))
    mixed = fragility.at(maximum.at(_MIDDLES)) * occurs + fragility.at(np.zeros(1)) * (1 - occurs)
    return min(float(_masses(1) @ mixed), 1.0)


def exponential(fragility: Fragility, mean: float) -> float:
    """The paper's eq. 9, integrated by parts."""
    slopes = np.diff(fragility.probability) / np.diff(fragility.rainfall)
    return float(
        np.clip(fragility.probability[0] - mean * slopes @ np.diff(np.exp(-fragility.rainfall / mean)), 0, 1)
    )


def beyond(rainfall: float, maximum: Extreme) -> float:
    """The probability that a year's greatest rain is more."""
    return float(_masses(1) @ (maximum.at(_MIDDLES) > rainfall))


def within(annual: float, years: float) -> float:
    return -math.expm1(years * math.log1p(-annual)) if annual < 1 else 1.0


def years_to_half(annual: float) -> float | None:
    return None if annual < 1e-300 else math.log(0.5) / math.log1p(-annual) if annual < 1 else 0.0
