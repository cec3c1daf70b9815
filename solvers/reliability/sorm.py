"""The second-order reliability method, by Hohenbichler and Rackwitz's (1988) form of Breitung's formula."""

import math
from dataclasses import replace

import numpy as np
from scipy import linalg, special

from solvers.arrays import Array
from solvers.reliability.estimate import Estimate, NotApplicableError, index_of, probability_of
from solvers.reliability.form import DesignPoint, design_point, first_order
from solvers.reliability.limit_state import LimitState

MAX_DIMENSION = 300
STEP = 1e-2
# The formula has a pole where a factor 1 + ψκ is zero.
MIN_FACTOR = 0.05


def _curvatures(state: LimitState, found: DesignPoint) -> tuple[Array, int]:
    """Principal curvatures, positive where the surface bends into the failure domain."""
    tangents = linalg.null_space(found.gradient[None])
    count = tangents.shape[1]
    centre = found.point[:, None]
    at_centre = state.at_standard(centre)[0]
    # Second derivatives along tᵢ + tⱼ give the mixed ones by polarization.
    second = np.zeros((count, count))
    for i in range(count):
        steps = STEP * (tangents[:, i : i + 1] + tangents[:, i:])
        sides = state.at_standard(np.hstack([centre + steps, centre - steps])).reshape(2, -1)
        if not np.all(np.abs(sides) < 1e150):
            raise NotApplicableError("the margin is not a finite number beside the design point")
        second[i, i:] = second[i:, i] = (sides.sum(axis=0) - 2 * at_centre) / STEP**2
    diagonal = np.diag(second) / 4
    hessian = (second - diagonal[:, None] - diagonal) / 2
    return np.linalg.eigvalsh(hessian) / np.linalg.norm(found.gradient), count * (count + 1) + 1


def sorm(state: LimitState, start: Array | None = None) -> Estimate:
    """P = Φ(−β) ∏ (1 + ψ κᵢ)^(−1/2), with ψ = φ(β)/Φ(−β); for β < 0, the same for the safe domain."""
    if state.dimension > MAX_DIMENSION:
        raise NotApplicableError(f"it takes at most {MAX_DIMENSION} variables")
    found = design_point(state, start)
    curvatures, evaluations = _curvatures(state, found)
    distance = abs(found.index)
    psi = math.sqrt(2 / math.pi) / special.erfcx(distance / math.sqrt(2))
    factors = 1 + math.copysign(psi, found.index) * curvatures
    if np.any(factors < MIN_FACTOR):
        raise NotApplicableError(
            f"the surface curves towards the origin too strongly (1 + ψκ = {factors.min():.2f} at β = "
            f"{found.index:.2f})"
        )
    far_side = probability_of(distance) * math.exp(-np.log(factors).sum() / 2)
    index = index_of(far_side)
    if index is None:
        raise NotApplicableError("its curvature correction gives no probability between 0 and 1")
    index = index if found.index >= 0 else -index
    return replace(
        first_order(state, found),
        method="sorm",
        failure_probability=probability_of(index),
        reliability_index=index,
        evaluations=found.evaluations + evaluations,
        curvatures=tuple(curvatures.tolist()),
    )
