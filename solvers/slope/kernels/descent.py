"""Local search by the (1+1) evolution strategy with covariance adaptation (Igel, Suttorp & Hansen 2006).

It needs no derivatives, learns the direction of a valley, and takes kinks and invalid surfaces in its stride.
"""

import math

from solvers.arrays import Array
from solvers.compiled import kernel
from solvers.slope.kernels.evaluation import judge, slice_trial
from solvers.slope.kernels.layout import Terrain, Work

TARGET_SUCCESS = 2 / 11


@kernel
def descend(
    terrain: Terrain,
    work: Work,
    values: Array,
    trial: Array,
    floor: int,
    steps: Array,
    normals: Array,
    enough: float,
    scratch: Array,
) -> float:
    """Improve `trial` in place, with one evaluation for each row of `normals`, and return its factor.

    A coordinate whose step is zero stays fixed. The search ends early under the factor `enough`.
    """
    n = len(trial)
    shape, candidate, move, history = scratch[:n], scratch[n, :n], scratch[n + 1], scratch[n + 2]
    for i in range(n):
        history[i] = 0.0
        for j in range(n):
            shape[i, j] = steps[i] if i == j else 0.0
    best = judge(terrain, work, values) if slice_trial(terrain, work, trial, floor) else math.inf
    size, success, learning = 1.0, TARGET_SUCCESS, 2 / (n * n + 6) * (1 + n / 8)
    for normal in normals:
        if best < enough or size < 1e-5:
            break
        for i in range(n):
            total = 0.0
            for j in range(n):
                total += shape[i, j] * normal[j]
            move[i], candidate[i] = total, trial[i] + size * total
        _clamp(terrain, candidate)
        factor = judge(terrain, work, values) if slice_trial(terrain, work, candidate, floor) else math.inf
        improved = factor < best
        success += (improved - success) / 12
        size *= math.exp((success - TARGET_SUCCESS) / (1 - TARGET_SUCCESS) / (1 + n / 2))
        if improved:
            best = factor
            for i in range(n):
                trial[i] = candidate[i]
            _stretch(shape, history, normal, move, n, learning)
    return best


@kernel
def _clamp(terrain: Terrain, trial: Array) -> None:
    trial[0] = min(max(trial[0], terrain.toe_from), terrain.toe_to)
    trial[1] = min(max(trial[1], terrain.head_from), terrain.head_to)
    if len(trial) == 3:
        trial[2] = min(trial[2], 1.0)


@kernel
def _stretch(shape: Array, history: Array, normal: Array, move: Array, n: int, learning: float) -> None:
    """Lengthen the sampling ellipsoid along the recent successful moves."""
    memory, square = 2 / (n + 2), 0.0
    for j in range(n):
        history[j] = (1 - memory) * history[j] + math.sqrt(memory * (2 - memory)) * normal[j]
        square += history[j] ** 2
    keep = math.sqrt(1 - learning)
    gain = keep / square * (math.sqrt(1 + learning * square / (1 - learning)) - 1)
    for i in range(n):
        move[i] = 0.0
        for j in range(n):
            move[i] += shape[i, j] * history[j]
        for j in range(n):
            shape[i, j] = keep * shape[i, j] + gain * move[i] * history[j]
