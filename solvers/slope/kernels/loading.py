"""Forces and strengths of measured slices, for one realization of the values."""

from solvers.arrays import Array
from solvers.compiled import kernel
from solvers.slope.kernels import layout as at
from solvers.slope.kernels.cutting import padded
from solvers.slope.kernels.layout import Terrain, Work
from solvers.slope.kernels.measuring import zones


@kernel
def load(terrain: Terrain, work: Work, values: Array) -> None:
    count = padded(work.count)
    ru, kh, kv = values[at.RU], values[at.KH], values[at.KV]
    gamma = _unit_weight(terrain, values, 0)
    for i in range(count):
        work.weight[i] = gamma * work.areas[0, i]
    for zone in range(1, zones(terrain)):
        gamma = _unit_weight(terrain, values, zone)
        for i in range(count):
            work.weight[i] += gamma * work.areas[zone, i]
    if terrain.unsaturated:
        for i in range(work.count):
            work.weight[i] += work.water_weight[i]
    if terrain.wet:
        for i in range(count):
            work.vertical[i] = (1 + kv) * work.weight[i] + work.water_vertical[i]
            work.horizontal[i] = kh * work.weight[i] + work.water_horizontal[i]
            work.moment[i], work.pore_pressure[i] = work.water_moment[i], work.water_pressure[i]
    else:
        for i in range(count):
            work.vertical[i], work.horizontal[i] = (1 + kv) * work.weight[i], kh * work.weight[i]
            work.moment[i] = work.pore_pressure[i] = 0.0
    if terrain.shaken:
        for zone in range(zones(terrain)):
            gamma = _unit_weight(terrain, values, zone)
            for i in range(count):
                work.moment[i] += kh * gamma * work.area_moments[zone, i]
    if ru != 0:
        for i in range(count):
            work.pore_pressure[i] += ru * work.weight[i] / work.width[i]
    for j in range(terrain.loads):
        column = at.FIRST_MATERIAL + at.PER_MATERIAL * terrain.materials + 2 * j
        _surcharge(work, terrain.load_start[j], terrain.load_end[j], values[column], values[column + 1])
    for piece in range(work.pieces):
        _strength(terrain, work, values, piece)


@kernel
def _unit_weight(terrain: Terrain, values: Array, zone: int) -> float:
    """For a zone under water, what saturation adds."""
    if zone < terrain.materials:
        return values[at.FIRST_MATERIAL + at.PER_MATERIAL * zone + at.UNIT_WEIGHT]
    soil = at.FIRST_MATERIAL + at.PER_MATERIAL * (zone - terrain.materials)
    return values[soil + at.SATURATED_UNIT_WEIGHT] - values[soil + at.UNIT_WEIGHT]


@kernel
def _surcharge(work: Work, start: float, end: float, at_start: float, at_end: float) -> None:
    """A strip load that varies linearly, or a line load where its two ends coincide."""
    if start > end:
        start, end, at_start, at_end = end, start, at_end, at_start
    if end <= work.edge_x[0] or start > work.edge_x[work.count]:
        return
    if start == end:
        for i in range(work.count):
            if work.edge_x[i] < start <= work.edge_x[i + 1]:
                work.vertical[i] += at_start
                work.moment[i] -= at_start * (start - work.x[i])
        return
    gradient = (at_end - at_start) / (end - start)
    for i in range(padded(work.count)):
        low, high = max(work.edge_x[i], start), min(work.edge_x[i + 1], end)
        span = max(high - low, 0.0)
        force = span * (at_start + gradient * ((low + high) / 2 - start))
        work.vertical[i] += force
        work.moment[i] -= force * ((low + high) / 2 - work.x[i]) + gradient * span**3 / 12


@kernel
def _strength(terrain: Terrain, work: Work, values: Array, piece: int) -> None:
    start, end = work.piece_start[piece], work.piece_start[piece + 1]
    material = terrain.material[work.piece_cell[piece]]
    soil = at.FIRST_MATERIAL + at.PER_MATERIAL * material
    cohesion, friction = values[soil + at.COHESION], values[soil + at.FRICTION]
    for k in range(padded(end - start)):
        work.cohesion[start + k], work.friction[start + k] = cohesion, friction
    if terrain.has_fields:
        if terrain.cohesion_field[material]:
            _interpolate(
                work,
                start,
                end,
                values,
                terrain.cohesion_field[material],
                terrain.grid_rows[material],
                work.cohesion,
            )
        if terrain.friction_field[material]:
            _interpolate(
                work,
                start,
                end,
                values,
                terrain.friction_field[material],
                terrain.grid_rows[material],
                work.friction,
            )
    if terrain.graded:
        gradient = values[soil + at.COHESION_GRADIENT]
        for i in range(start, end):
            work.cohesion[i] += gradient * work.below_datum[i]
    if terrain.unsaturated:
        for i in range(start, end):
            work.cohesion[i] = work.cohesion[i] * work.cohesion_scale[i] + work.cohesion_gain[i]
            work.friction[i] *= work.friction_scale[i]


@kernel
def _interpolate(work: Work, start: int, end: int, values: Array, first: int, rows: int, out: Array) -> None:
    above = 1 if rows else 0
    for i in range(start, end):
        node, up = first + work.node[i], work.up[i]
        left = values[node] + up * (values[node + above] - values[node])
        right = values[node + rows] + up * (values[node + rows + above] - values[node + rows])
        out[i] = left + work.across[i] * (right - left)
