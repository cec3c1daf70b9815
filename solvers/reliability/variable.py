"""A named uncertain input, which a model's dataclasses hold in place of a number."""

import math
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from typing import TypeAlias

import numpy as np

from solvers.arrays import Array, Values
from solvers.reliability.distributions import Distribution
from solvers.reliability.nataf import JointDistribution

# The copula's coefficient for pairs of names.
Correlations: TypeAlias = Mapping[tuple[str, str], float]


@dataclass(frozen=True)
class Variable:
    """`lower` and `upper` are physical limits: a realization beyond one is taken at the limit."""

    name: str
    distribution: Distribution
    lower: float = -math.inf
    upper: float = math.inf

    def limited(self, x: Array) -> Array:
        return np.clip(x, self.lower, self.upper)


Value: TypeAlias = float | Variable
# Gives a value in each realization.
Draw: TypeAlias = Callable[[Value], Values]


def mean_of(value: Value) -> float:
    return value.distribution.mean if isinstance(value, Variable) else value


def correlation_matrix(variables: Sequence[Variable], correlations: Correlations) -> Array:
    rows = {variable.name: row for row, variable in enumerate(variables)}
    matrix = np.eye(len(variables))
    for (first, second), coefficient in correlations.items():
        if first in rows and second in rows:
            matrix[rows[first], rows[second]] = matrix[rows[second], rows[first]] = coefficient
    return matrix


def joint(variables: Sequence[Variable], correlations: Correlations) -> JointDistribution:
    names, marginals = [v.name for v in variables], [v.distribution for v in variables]
    return JointDistribution(names, marginals, correlation_matrix(variables, correlations))


def drawn(variables: Sequence[Variable], x: Array) -> Draw:
    """`x` has a row for each of the variables. Any other keeps its mean."""
    rows = {variable.name: row for row, variable in enumerate(variables)}

    def draw(value: Value) -> Values:
        if isinstance(value, Variable) and value.name in rows:
            return value.limited(x[rows[value.name]])
        return mean_of(value)

    return draw


def variables_in(*values: object) -> list[Variable]:
    """The variables among the values, each once."""
    return list({value.name: value for value in values if isinstance(value, Variable)}.values())


def std_of(value: Value) -> float:
    return value.distribution.std if isinstance(value, Variable) else 0.0
