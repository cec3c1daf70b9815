"""The loads on a steel-frame sabo dam, and the displacements they cause (Miura, Ishikawa, Katsuki & Sano)."""

from collections.abc import Sequence
from dataclasses import dataclass, fields
from functools import cached_property

import numpy as np

from solvers.arrays import Array, Values
from solvers.reliability.variable import Draw, Value, Variable, drawn, mean_of, variables_in
from solvers.structures.truss import Truss


@dataclass(frozen=True)
class Earth:
    """Fill or sediment. It weighs `submerged_unit_weight` under the level `submerged_to`."""

    level: float
    submerged_to: float
    friction_angle: Value
    unit_weight: Value = 0.0
    submerged_unit_weight: Value = 0.0
    surcharge: Value = 0.0


@dataclass(frozen=True)
class Faces:
    """Horizontal pressures on the two faces, each a list of nodes."""

    upstream: Sequence[int]
    downstream: Sequence[int]
    loading_width: float
    water_level: float
    water_unit_weight: float
    fill: Earth
    sediment: Earth | None = None
    # Mechanically the fill pushes the upstream face outward; the paper's eq. 11 has it push downstream.
    fill_pushes_outward: bool = True


def lever_rule(y: Array, level: float, *, uniform: bool = False) -> Array:
    """Nodal forces on a face, for a pressure of 1 under `level` or else equal to the depth under it."""
    order = np.argsort(y)
    low, high = y[order[:-1]], y[order[1:]]
    wet = np.clip(level - low, 0, high - low)
    at_foot, at_top = (np.ones_like(wet),) * 2 if uniform else (level - low, level - low - wet)
    upper = wet**2 * (at_foot + 2 * at_top) / (6 * (high - low))
    forces = np.zeros(len(y))
    forces[order[1:]] += upper
    forces[order[:-1]] += wet * (at_foot + at_top) / 2 - upper
    return forces


@dataclass(frozen=True)
class FrameDam:
    truss: Truss
    youngs_modulus: Value
    faces: Faces | None = None
    # A node with its force in x and in y.
    loads: Sequence[tuple[int, Value, Value]] = ()

    @cached_property
    def variables(self) -> list[Variable]:
        earths = [e for e in (self.faces.fill, self.faces.sediment) if e] if self.faces else []
        values = [getattr(earth, field.name) for earth in earths for field in fields(earth)]
        return variables_in(
            *values, *(value for load in self.loads for value in load[1:]), self.youngs_modulus
        )

    @cached_property
    def patterns(self) -> Array:
        """The loads are a sum of these columns, each times one of `intensities`."""
        columns = []
        if faces := self.faces:
            x = self.truss.nodes[:, 0]
            downstream = 1.0 if x[list(faces.downstream)].mean() > x[list(faces.upstream)].mean() else -1.0
            width, outward = downstream * faces.loading_width, -1 if faces.fill_pushes_outward else 1
            columns.append(width * self._on(faces.upstream, faces.water_level))
            columns += list(
                width
                * (
                    self._earth(faces.downstream, faces.fill)
                    + outward * self._earth(faces.upstream, faces.fill)
                )
            )
            if faces.sediment:
                columns += list(width * self._earth(faces.upstream, faces.sediment))
        freedoms = np.eye(2 * len(self.truss.nodes))
        return np.array(
            [*columns, *(freedoms[2 * node + axis] for node, *_ in self.loads for axis in (0, 1))]
        ).T

    def _on(self, face: Sequence[int], level: float, uniform: bool = False) -> Array:
        forces = np.zeros_like(self.truss.nodes)
        forces[list(face), 0] = lever_rule(self.truss.nodes[list(face), 1], level, uniform=uniform)
        return forces.ravel()

    def _earth(self, face: Sequence[int], earth: Earth) -> Array:
        submerged = self._on(face, min(earth.submerged_to, earth.level))
        return np.array(
            [self._on(face, earth.level) - submerged, submerged, self._on(face, earth.level, uniform=True)]
        )

    def _intensities(self, draw: Draw) -> list[Values]:
        """Fill presses at rest, 1 − sin φ (eq. 7); sediment actively, tan²(45° − φ/2) (eq. 8)."""
        terms: list[Values] = []
        if faces := self.faces:
            terms.append(faces.water_unit_weight)
            for earth in filter(None, (faces.fill, faces.sediment)):
                sin = np.sin(np.radians(draw(earth.friction_angle)))
                ratio = 1 - sin if earth is faces.fill else (1 - sin) / (1 + sin)
                terms += [
                    ratio * draw(value)
                    for value in (earth.unit_weight, earth.submerged_unit_weight, earth.surcharge)
                ]
        return terms + [draw(value) for load in self.loads for value in load[1:]]

    def intensities(self, x: Array) -> Array:
        """`x` has a row for each of `variables`."""
        return np.array(
            [np.broadcast_to(term, x.shape[1]) for term in self._intensities(drawn(self.variables, x))]
        )

    @cached_property
    def mean_forces(self) -> Array:
        return self.patterns @ np.array(self._intensities(mean_of))

    @cached_property
    def mean_displacements(self) -> Array:
        return (self.truss.flexibility @ self.mean_forces).reshape(-1, 2) / mean_of(self.youngs_modulus)

    @cached_property
    def _influence(self) -> Array:
        return self.truss.flexibility[::2] @ self.patterns

    def sway(self, x: Array, nodes: Sequence[int] | slice = slice(None)) -> Array:
        """Horizontal displacements: a row for each node, a column for each realization."""
        return self._influence[nodes] @ self.intensities(x) / drawn(self.variables, x)(self.youngs_modulus)
