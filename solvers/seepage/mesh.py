"""A mesh of triangles."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
import shapely

from solvers.arrays import Array, Indices


@dataclass(frozen=True)
class Mesh:
    points: Array
    # Anticlockwise.
    triangles: Indices
    # Of each triangle, as an index into the section's materials.
    material: Indices

    @cached_property
    def areas(self) -> Array:
        return signed_areas(self.points, self.triangles)

    @cached_property
    def gradients(self) -> Array:
        """Of each triangle's three shape functions."""
        corners = self.points[self.triangles]
        opposite = corners[:, [2, 0, 1]] - corners[:, [1, 2, 0]]
        return opposite[..., ::-1] * (-1, 1) / (2 * self.areas[:, None, None])

    @cached_property
    def rim(self) -> tuple[Indices, Indices]:
        """The outer edges, anticlockwise, and the triangle of each."""
        edges = edges_of(self.triangles)
        _, first, counts = np.unique(edge_keys(edges), return_index=True, return_counts=True)
        return edges[first[counts == 1]], first[counts == 1] // 3

    @cached_property
    def _tree(self) -> shapely.STRtree:
        return shapely.STRtree(shapely.polygons(self.points[self.triangles]))

    def locate(self, points: Array) -> tuple[Indices, Array]:
        """The nearest triangle to each point, and its corners' weights at the nearest place in it."""
        found = np.zeros(len(points), dtype=np.int64)
        asked, found_for = self._tree.query_nearest(shapely.points(points), all_matches=False)
        found[asked] = found_for
        offsets = points - self.points[self.triangles[found]].mean(axis=1)
        weights = np.maximum(1 / 3 + np.einsum("nij,nj->ni", self.gradients[found], offsets), 0)
        return found, weights / weights.sum(axis=1, keepdims=True)


def signed_areas(points: Array, triangles: Indices) -> Array:
    first, second = (points[triangles[:, k]] - points[triangles[:, 0]] for k in (1, 2))
    return (first[:, 0] * second[:, 1] - first[:, 1] * second[:, 0]) / 2


def edges_of(triangles: Indices) -> Indices:
    """Three for each triangle, in its own sense of turning."""
    return triangles[:, [0, 1, 1, 2, 2, 0]].reshape(-1, 2)


def edge_keys(edges: Indices) -> Indices:
    return edges.min(axis=1).astype(np.int64) * 2**31 + edges.max(axis=1)
