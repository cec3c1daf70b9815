"""A mesh with its soils: linear elements, written as volumes at nodes and conductances along edges."""

from collections.abc import Sequence
from functools import cached_property

import numpy as np

from solvers.arrays import Array, Indices
from solvers.seepage.kernels import soil
from solvers.seepage.linear import System
from solvers.seepage.mesh import Mesh, edges_of
from solvers.seepage.model import Medium


class Domain:
    """A node on a boundary between soils has one site in each."""

    def __init__(self, mesh: Mesh, media: Sequence[Medium]) -> None:
        self.mesh, self.size, self.y = mesh, len(mesh.points), mesh.points[:, 1].copy()
        self.soils = np.array([[*medium.row, 0, 0] for medium in media], dtype=float)
        soil.prepare(self.soils)
        self.tensors = np.array([medium.tensor for medium in media])[mesh.material]
        keys, sites = np.unique(mesh.triangles * len(media) + mesh.material[:, None], return_inverse=True)
        self.node, self.material = np.divmod(keys, len(media))
        # At each triangle's corners.
        self.sites = sites.reshape(-1, 3)
        self.site_volume = np.bincount(sites.ravel(), np.repeat(mesh.areas / 3, 3))

        driven = np.einsum("tij,tjk,tik->ti", mesh.gradients, self.tensors, mesh.gradients[:, [1, 2, 0]])
        parts = (-driven * mesh.areas[:, None]).ravel()
        pairs = np.sort(edges_of(self.sites), axis=1)
        keys, edges = np.unique(pairs[:, 0] * len(self.node) + pairs[:, 1], return_inverse=True)
        conductance, ends = np.bincount(edges, parts), np.column_stack(np.divmod(keys, len(self.node)))
        # A square's diagonal carries nothing.
        kept = (
            np.abs(conductance)
            > 1e-9 * np.array([np.linalg.eigvalsh(m.tensor)[0] for m in media])[self.material[ends[:, 0]]]
        )
        self.conductance, self.ends = conductance[kept], ends[kept]
        first, second = self.node[self.ends].T
        own = np.arange(self.size)
        self.rows = np.concatenate([np.repeat(first, 2), np.repeat(second, 2), own])
        self.columns = np.concatenate([*[self.node[self.ends].ravel()] * 2, own])

    @cached_property
    def system(self) -> System:
        return System(self.rows, self.columns, self.mesh.points)

    def state(self, psi: Array) -> Array:
        state = np.empty((len(self.node), soil.STATE_ROWS))
        soil.evaluate(self.soils, self.material, self.node, psi, state)
        return state

    def summed(self, by_site: Array | float) -> Array:
        """Over each node's volume."""
        return np.asarray(np.bincount(self.node, self.site_volume * by_site, self.size), dtype=float)

    def water_content(self, material: Indices, psi: Array) -> Array:
        state = np.empty((len(psi), soil.STATE_ROWS))
        soil.evaluate(self.soils, material, np.arange(len(psi)), np.minimum(psi, 0), state)
        return self.soils[material, soil.THETA_R] + state[:, soil.WATER]

    def head_gradients(self, psi: Array) -> Array:
        """In each triangle."""
        return np.einsum("tij,ti->tj", self.mesh.gradients, (psi + self.y)[self.mesh.triangles])

    def velocities(self, psi: Array) -> Array:
        """Darcy's, in each triangle."""
        relative = self.state(psi)[self.sites, soil.RELATIVE].mean(axis=1, keepdims=True)
        return -relative * np.einsum("tij,tj->ti", self.tensors, self.head_gradients(psi))
