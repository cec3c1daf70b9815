"""Boundaries, as conditions at nodes."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from solvers.arrays import Array, Indices, Mask
from solvers.seepage.domain import Domain
from solvers.seepage.model import FIXED, SWITCHING, Boundary, Series
from solvers.seepage.outline import Outline, Stretch


@dataclass(frozen=True)
class Patch:
    """One boundary, with an entry for each end of each of its edges."""

    boundary: Boundary
    nodes: Indices
    sites: Indices
    triangles: Indices
    # Outward, as long as half the edge.
    normals: Array
    # The place among the points of `along`.
    places: Array

    @property
    def lengths(self) -> Array:
        return np.hypot(*self.normals.T)

    def value(self, time: float) -> Array:
        value = self.boundary.value
        if isinstance(value, np.ndarray):
            return np.interp(self.places, np.arange(len(value)), value)
        return np.full(len(self.nodes), value.before(time) if isinstance(value, Series) else value)


@dataclass(frozen=True)
class Loading:
    """The conditions at one time."""

    # The pressure head at which a node is held, always or, if it may switch, while water leaves it.
    level: Array
    fixed: Mask
    switching: Mask
    supply: Array
    # For each boundary: its own supply, and by how much it shares in what its held nodes take.
    supplies: Array
    holds: list[Array]


def _patch(
    domain: Domain, outline: Outline, boundary: Boundary, stretches: list[Stretch], middles: Array
) -> Patch:
    edges, triangles = domain.mesh.rim
    along = np.diff(domain.mesh.points[edges], axis=1)[:, 0]
    chosen, places = [], []
    for k, stretch in enumerate(stretches):
        if stretch.length:
            share = outline.share(stretch, middles)
            chosen.append(own := np.flatnonzero(share <= 1))
            half = np.hypot(*along[own].T) / (2 * stretch.length)
            places.append(k + np.column_stack([share[own] + half, share[own] - half]).ravel())
    own = np.concatenate(chosen)
    nodes, triangles = edges[own].ravel(), np.repeat(triangles[own], 2)
    sites = domain.sites[triangles][domain.mesh.triangles[triangles] == nodes[:, None]]
    normals = np.repeat(along[own, ::-1] * (0.5, -0.5), 2, axis=0)
    return Patch(boundary, nodes, sites, triangles, normals, np.concatenate(places))


class Conditions:
    def __init__(self, domain: Domain, outline: Outline, boundaries: Sequence[Boundary]) -> None:
        self.domain = domain
        middles = outline.locate(domain.mesh.points[domain.mesh.rim[0]].mean(axis=1))
        placed = zip(boundaries, outline.place(boundaries), strict=True)
        self.patches = [_patch(domain, outline, boundary, own, middles) for boundary, own in placed]
        # What leaves each entry under a unit gradient downward, when saturated.
        self._drains = [
            np.maximum(-np.einsum("ni,ni->n", domain.tensors[p.triangles, 1], p.normals), 0)
            * (p.boundary.kind == "free_drainage")
            for p in self.patches
        ]
        self.drainage = np.zeros(len(domain.node))
        for patch, drains in zip(self.patches, self._drains, strict=True):
            np.add.at(self.drainage, patch.sites, drains)

    @property
    def changes(self) -> Array:
        series = [p.boundary.value.changes for p in self.patches if isinstance(p.boundary.value, Series)]
        return np.unique(np.concatenate([[], *series]))

    def at(self, time: float) -> Loading:
        size, y = self.domain.size, self.domain.y
        level, supply, weight = np.zeros((3, size))
        switching, supplies, fixing = np.zeros(size, dtype=bool), np.zeros(len(self.patches)), []
        for k, patch in enumerate(self.patches):
            kind, nodes, value = patch.boundary.kind, patch.nodes, patch.value(time)
            if kind in ("flux", "rain"):
                own = value * (patch.lengths if kind == "flux" else np.maximum(patch.normals[:, 1], 0))
                np.add.at(supply, nodes, own)
                supplies[k] = own.sum()
            psi = value - y[nodes] * (kind == "head")
            fixing.append(patch.lengths * (kind in FIXED) * ((psi >= 0) | (not patch.boundary.seeps_above)))
            np.add.at(level, nodes, fixing[-1] * psi)
            np.add.at(weight, nodes, fixing[-1])
            switching[nodes] |= kind in SWITCHING or patch.boundary.seeps_above
        fixed = weight > 0
        holds = [
            np.where(
                fixed[p.nodes], own, p.lengths * (p.boundary.kind in SWITCHING or p.boundary.seeps_above)
            )
            for p, own in zip(self.patches, fixing, strict=True)
        ]
        return Loading(level / np.where(fixed, weight, 1), fixed, switching & ~fixed, supply, supplies, holds)

    def inflows(self, loading: Loading, reaction: Array, relative: Array) -> Array:
        """Through each boundary, and then the runoff. `reaction` is the inflow that holds each held node."""
        total = np.zeros(self.domain.size)
        for patch, holds in zip(self.patches, loading.holds, strict=True):
            np.add.at(total, patch.nodes, holds)
        flows = np.append(loading.supplies, 0.0)
        for k, (patch, holds, drains) in enumerate(
            zip(self.patches, loading.holds, self._drains, strict=True)
        ):
            held = reaction[patch.nodes] @ (holds / np.maximum(total[patch.nodes], 1e-300))
            flows[k] += held - drains @ relative[patch.sites]
            flows[-1] -= held * (patch.boundary.kind == "rain")
        return flows
