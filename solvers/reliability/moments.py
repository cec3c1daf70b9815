"""Methods that estimate the margin's mean and standard deviation, and take it for normal."""

import math

import numpy as np

from solvers.arrays import Array
from solvers.reliability.estimate import Estimate, NotApplicableError, probability_of, sensitivities
from solvers.reliability.limit_state import LimitState
from solvers.reliability.nataf import JointDistribution, correlation_root

# Rosenblueth's scheme has 2ⁿ points.
MAX_POINT_ESTIMATE_VARIABLES = 16
STEP = 1e-4


def joint_of(state: LimitState) -> JointDistribution:
    if not isinstance(state.variables, JointDistribution):
        raise NotApplicableError("the variables have no table of moments")
    return state.variables


def _at(state: LimitState, offsets: Array) -> Array:
    """The margin at the mean plus so many standard deviations."""
    joint = joint_of(state)
    g = state.at_physical(joint.means[:, None] + joint.stds[:, None] * offsets)
    if not np.all(np.abs(g) < 1e150):
        raise NotApplicableError("the margin is not a finite number at one of its points")
    return g


def _estimate(
    method: str, state: LimitState, mean: float, std: float, towards: Array, evaluations: int
) -> Estimate:
    if not std > 1e-9 * abs(mean):
        raise NotApplicableError("the margin does not change between its points, near the mean")
    length = np.linalg.norm(towards)
    direction = towards / length if length > 0 else towards
    return Estimate(
        method,
        probability_of(mean / std),
        mean / std,
        evaluations,
        sensitivities(state.variables.names, direction),
        margin_mean=mean,
        margin_std=std,
        direction=direction,
    )


def fosm(state: LimitState) -> Estimate:
    """First-order second-moment: β = g(μ) / √(∇gᵀ C ∇g) (Cornell 1969)."""
    n = state.dimension
    g = _at(state, STEP * np.hstack([np.zeros((n, 1)), np.eye(n), -np.eye(n)]))
    gradient = correlation_root(joint_of(state).pearson) @ (g[1 : n + 1] - g[n + 1 :]) / (2 * STEP)
    return _estimate("fosm", state, float(g[0]), float(np.linalg.norm(gradient)), -gradient, len(g))


def rosenblueth_points(correlation: Array) -> tuple[Array, Array]:
    """Every corner at ±1, with the weight (1 + Σ sᵢ sⱼ ρᵢⱼ) / 2ⁿ over pairs (Rosenblueth 1975)."""
    n = len(correlation)
    signs = 1.0 - 2 * (np.arange(2**n) >> np.arange(n)[:, None] & 1)
    return signs, (1 + (signs * (np.triu(correlation, 1) @ signs)).sum(axis=0)) / 2**n


def point_estimates(state: LimitState) -> Estimate:
    if state.dimension > MAX_POINT_ESTIMATE_VARIABLES:
        raise NotApplicableError(f"it takes at most {MAX_POINT_ESTIMATE_VARIABLES} variables")
    correlation = joint_of(state).pearson
    signs, weights = rosenblueth_points(correlation)
    g = _at(state, signs)
    mean = float(weights @ g)
    std = math.sqrt(max(float(weights @ (g - mean) ** 2), 0))
    return _estimate("pem", state, mean, std, -correlation_root(correlation) @ (signs @ g), len(g))
