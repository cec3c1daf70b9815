"""Linear systems with a fixed, symmetric pattern."""

import numpy as np
from scipy import sparse
from scipy.sparse import csgraph, linalg

from solvers.arrays import Array, Indices
from solvers.seepage.kernels import band

# Beyond these, in the band's half-width and its entries, a general sparse solver is faster or smaller.
WIDEST, LARGEST = 260, 30_000_000


def _reach(rows: Indices, columns: Indices, size: int) -> Indices:
    furthest = np.arange(size)
    np.maximum.at(furthest, rows, columns)
    return np.maximum.accumulate(furthest) - np.arange(size)


class System:
    def __init__(self, rows: Indices, columns: Indices, points: Array) -> None:
        size = len(points)
        self._pattern, self._shape = (rows, columns), (size, size)
        graph = sparse.csr_array((np.ones(len(rows)), self._pattern), self._shape)
        orders = np.lexsort(points.T), np.lexsort(points.T[::-1]), csgraph.reverse_cuthill_mckee(graph, True)
        ranks = [np.argsort(order) for order in orders]
        reaches = [_reach(rank[rows], rank[columns], size) for rank in ranks]
        best = int(np.argmin([reach @ reach for reach in reaches]))
        self._order, self._rank, self._reach = orders[best], ranks[best], reaches[best]
        width = int(self._reach.max())
        self._banded = width <= WIDEST and size * (2 * width + 1) <= LARGEST
        self._band = np.empty((size if self._banded else 0, 2 * width + 1))
        self._places = self._rank[rows] * 2 * width + width + self._rank[columns]

    def factor(self, values: Array) -> None:
        """Entries at the same place add up."""
        if self._banded:
            band.fill(self._band.ravel(), self._places, values)
            band.factor(self._band, self._reach)
            return
        try:
            matrix = sparse.csc_array((values, self._pattern), self._shape)
            self._sparse = linalg.splu(matrix, "MMD_AT_PLUS_A", 0.0, options={"SymmetricMode": True}).solve
        except RuntimeError:
            self._sparse = lambda right: np.full_like(right, np.nan)

    def solve(self, right: Array) -> Array:
        if not self._banded:
            return self._sparse(right)
        x = right[self._order]
        band.substitute(self._band, self._reach, x)
        return x[self._rank]
