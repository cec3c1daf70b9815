"""How a circle's length and normal force are spread over depth, for strength that varies with depth alone."""

import math

from solvers.arrays import Array, Indices
from solvers.compiled import kernel
from solvers.slope.kernels.evaluation import judge, slice_trial
from solvers.slope.kernels.layout import Terrain, Work
from solvers.slope.kernels.measuring import deepest


@kernel
def profile(
    terrain: Terrain,
    work: Work,
    values: Array,
    trials: Array,
    floors: Indices,
    step: float,
    summary: Array,
    lengths: Array,
    normals: Array,
) -> None:
    """For the ordinary method. A row of `summary` takes a trial's factor and depth.

    `lengths` and `normals` start at zero, and have a column for each `step` of depth under the ground.
    """
    bins = lengths.shape[1]
    for k in range(len(trials)):
        summary[k, 0], summary[k, 1] = math.inf, 0.0
        if not slice_trial(terrain, work, trials[k], floors[k]):
            continue
        summary[k, 0], summary[k, 1] = judge(terrain, work, values), deepest(terrain, work, math.inf)
        for piece in range(work.pieces if bins else 0):
            ground_slope = terrain.ground_slope[work.piece_strip[piece]]
            for i in range(work.piece_start[piece], work.piece_start[piece + 1]):
                half = max(abs(ground_slope - work.tan[i]) * work.width[i] / (2 * step), 1e-9)
                top, foot = work.height[i] / step - half, work.height[i] / step + half
                length = work.width[i] * math.sqrt(1 + work.tan[i] ** 2)
                first, last = min(max(int(top), 0), bins - 1), min(max(int(foot), 0), bins - 1)
                for j in range(first, last + 1):
                    share = ((foot if j == last else j + 1) - (top if j == first else j)) / (foot - top)
                    lengths[k, j] += share * length
                    normals[k, j] += share * work.effective_normal[i]
