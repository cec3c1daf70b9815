"""A field of pressure heads on columns under the ground, as a slice engine needs it."""

import numpy as np
import shapely
from scipy import sparse

from solvers.arrays import Array
from solvers.section.columns import Columns
from solvers.section.lines import simplified
from solvers.section.model import Section
from solvers.seepage.conditions import Conditions
from solvers.seepage.model import FIXED

LINE_VERTICES = 120


class Sampler:
    def __init__(self, conditions: Conditions, section: Section) -> None:
        domain = conditions.domain
        self.domain, self.section, self.columns = domain, section, Columns.under(section)
        mesh, y = domain.mesh, self.columns.y
        inside = np.maximum(y, section.base)
        # Off a vertical face, each of its two columns lies on its own side.
        x = self.columns.x + self.columns.side * 1e-7 * section.height
        found, weights = mesh.locate(np.column_stack([np.repeat(x, y.shape[1]), inside.ravel()]))
        entries = weights.ravel(), mesh.triangles[found].ravel(), np.arange(0, weights.size + 1, 3)
        self._matrix = sparse.csr_array(entries, (y.size, domain.size))
        self._under_base, self._material = inside - y, mesh.material[found]
        held = [
            mesh.points[p.nodes].reshape(-1, 2, 2) for p in conditions.patches if p.boundary.kind in FIXED
        ]
        edges = shapely.STRtree(shapely.linestrings(np.vstack([np.zeros((0, 2, 2)), *held])))
        wetted = edges.query(shapely.points(x, self.columns.ground), "dwithin", 1e-4 * section.height)[0]
        # Pressure under sealed ground is no pond, and has no weight to hold the slope with.
        self._ceiling = self.columns.ground.copy()
        self._ceiling[wetted] = np.inf

    def heads(self, psi: Array) -> Array:
        return (self._matrix @ psi).reshape(self._under_base.shape) + self._under_base

    def water_above(self, psi: Array) -> Array:
        """The height of the pore water above each point."""
        content = self.domain.water_content(self._material, self._matrix @ psi).reshape(
            self._under_base.shape
        )
        layers = (content[:, 1:] + content[:, :-1]) / 2 * np.diff(self.columns.depths)
        return np.column_stack([np.zeros(len(layers)), np.cumsum(layers, axis=1)])

    def line(self, heads: Array) -> Array:
        """The level of water that stands on the ground, and elsewhere the highest of zero pressure."""
        y, each = self.columns.y, np.arange(len(heads))
        row = np.where((heads >= 0).any(axis=1), (heads >= 0).argmax(axis=1), heads.shape[1] - 1)
        above, here = heads[each, np.maximum(row - 1, 0)], heads[each, row]
        between = (above < 0) & (here >= 0)
        rise = np.where(
            between, here / np.where(between, here - above, 1) * (y[each, row - 1] - y[each, row]), here
        )
        line = np.column_stack(
            [self.columns.x, np.clip(y[each, row] + rise, self.section.base, self._ceiling)]
        )
        return line[simplified(line, LINE_VERTICES, 1e-5 * self.section.height)]
