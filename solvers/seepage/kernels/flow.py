"""Flow along the mesh's edges."""

import math

from solvers.arrays import Array, Indices
from solvers.compiled import kernel
from solvers.seepage.kernels.soil import RELATIVE, STEEPNESS


@kernel
def exchange(
    ends: Indices,
    conductance: Array,
    node: Indices,
    y: Array,
    psi: Array,
    state: Array,
    outflow: Array,
    slopes: Array,
) -> None:
    """Each node's outflow, and each edge's derivatives of its flow by the heads at its two ends.

    The relative conductivity is the mean of both ends, which is of second order. It leans upstream as
    the edge's Péclet number grows, where the mean would make the heads oscillate.
    """
    for k in range(len(outflow)):
        outflow[k] = 0.0
    for edge in range(len(conductance)):
        first, second = ends[edge, 0], ends[edge, 1]
        rise = y[node[first]] - y[node[second]]
        saturated = conductance[edge] * (psi[node[first]] - psi[node[second]] + rise)
        up, down = (state[first], state[second]) if saturated >= 0 else (state[second], state[first])
        peclet = rise * down[STEEPNESS] / 2
        share = 0.5 / math.sqrt(1 + peclet * peclet)
        gap, gap_by_up, gap_by_down = down[RELATIVE] - up[RELATIVE], -1.0, 1.0
        if gap > 0:
            # Wet soil cannot draw from dry soil faster than that conducts.
            ratio = up[RELATIVE] / down[RELATIVE]
            gap, gap_by_up, gap_by_down = gap * ratio, 1 - 2 * ratio, ratio * ratio
        relative = up[RELATIVE] + share * gap
        leaning = -share * peclet / (1 + peclet * peclet) * rise * down[STEEPNESS + 1] / 2
        by_up = (1 + share * gap_by_up) * up[RELATIVE + 1]
        by_down = share * gap_by_down * down[RELATIVE + 1] + leaning * gap
        if conductance[edge] < 0:
            # Obtuse angles and anisotropy give these. The harmonic mean keeps them from outweighing the rest.
            part = down[RELATIVE] / (up[RELATIVE] + down[RELATIVE])
            relative = 2 * up[RELATIVE] * part
            by_up, by_down = 2 * part**2 * up[RELATIVE + 1], 2 * (1 - part) ** 2 * down[RELATIVE + 1]
        outflow[node[first]] += relative * saturated
        outflow[node[second]] -= relative * saturated
        slopes[edge, 0] = relative * conductance[edge] + saturated * (by_up if saturated >= 0 else by_down)
        slopes[edge, 1] = -relative * conductance[edge] + saturated * (by_down if saturated >= 0 else by_up)
