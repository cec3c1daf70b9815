"""Triangles that follow a section's layers: seeds on nested square grids, joined by Delaunay's rule."""

import math

import numpy as np
import shapely
from scipy import spatial

from solvers.arrays import Array, Indices
from solvers.reporting import Progress, SolverError, silent
from solvers.section.model import Section
from solvers.seepage.mesh import Mesh, edge_keys, edges_of, signed_areas

MAX_NODES = 150_000
DEFAULT_NODES = 1200
# Each size of element reaches this many of its own lengths into the ground.
ROWS = 3


def _area(section: Section) -> float:
    return float((section.top - section.bottom).mean(axis=1) @ np.diff(section.x)[section.strip])


def sizes(section: Section, size: float | None, surface: float | None) -> list[float]:
    """From the size at depth, by halves, to one no larger than the surface's."""
    largest = size or max(min(math.sqrt(_area(section) / DEFAULT_NODES), section.height / 8), surface or 0)
    largest = largest if size else max(largest, section.width / 1000)
    halvings = math.ceil(math.log2(largest / surface) - 1e-9) if surface else 1 if size else 2
    return [largest / 2**k for k in range(max(halvings, 0) + 1)]


def expected_nodes(section: Section, steps: list[float]) -> float:
    ground = float(np.hypot(*np.diff(section.ground, axis=0).T).sum())
    around = (ground + section.width + 2 * section.height) / steps[0]
    return (
        _area(section) / steps[0] / steps[0] + around + sum(0.75 * ROWS * ground / step for step in steps[1:])
    )


def _borders(section: Section) -> Array:
    """Each side of a cell that has another material, or none, beyond it."""
    strip, material = section.strip, _numbers(section)[section.layer]
    x = np.column_stack([section.x[strip], section.x[strip + 1]])
    solid = (section.top - section.bottom).sum(axis=1) > 1e-9 * section.height
    lowest = np.append(np.diff(strip) != 0, True)
    over, under = solid & np.roll(lowest, 1), solid & (lowest | (material != np.roll(material, -1)))
    borders = [
        np.stack([x[over], section.top[over]], axis=2),
        np.stack([x[under], section.bottom[under]], axis=2),
    ]
    corners = np.unique(
        np.column_stack([np.tile(x.ravel(), 2), np.append(section.top, section.bottom)]), axis=0
    )
    upright = np.stack([corners[:-1], corners[1:]], axis=1)[np.diff(corners[:, 0]) == 0]
    middle = upright.mean(axis=1)
    sides = [
        _materials(section, np.column_stack([np.nextafter(middle[:, 0], towards), middle[:, 1]]))
        for towards in (-np.inf, np.inf)
    ]
    return np.vstack([*borders, upright[sides[0] != sides[1]]])


def _numbers(section: Section) -> Indices:
    """Each layer's material."""
    names = section.materials
    return np.array([names.index(own.material) if own.material in names else -1 for own in section.layers])


def _lines(section: Section, marks: Array, origin: Array) -> Array:
    """The straight pieces of the outline and the materials' boundaries, which meet only at their ends."""
    grain = 1e-6 * section.height
    network = shapely.union_all(shapely.linestrings(_borders(section) - origin), grid_size=grain)
    # Strips leave vertices on straight lines, which would only make slivers.
    lines = shapely.get_parts(shapely.simplify(shapely.line_merge(network), 20 * grain))
    paths = [shapely.get_coordinates(line) for line in lines]
    pieces = np.vstack([np.stack([path[:-1], path[1:]], axis=1) for path in paths])
    for mark in marks - origin:
        if np.linalg.norm(pieces - mark, axis=2).min() > 50 * grain:
            k = shapely.distance(shapely.linestrings(pieces), shapely.Point(mark)).argmin()
            pieces = np.vstack([np.delete(pieces, k, axis=0), [[pieces[k, 0], mark], [mark, pieces[k, 1]]]])
    return pieces


def _halved(pieces: Array, shares: Array) -> Array:
    middle = pieces[:, 0] + shares[:, None] * (pieces[:, 1] - pieces[:, 0])
    return np.vstack([np.stack([pieces[:, 0], middle], axis=1), np.stack([middle, pieces[:, 1]], axis=1)])


def _divided(pieces: Array, ground: shapely.LineString, steps: list[float]) -> Array:
    """Into the elements' lengths."""
    for level, step in enumerate(steps):
        counts = np.ceil(np.linalg.norm(pieces[:, 1] - pieces[:, 0], axis=1) / step - 1e-3).astype(int)
        if level:
            counts[~shapely.dwithin(ground, shapely.points(pieces.mean(axis=1)), ROWS * step)] = 1
        counts = np.maximum(counts, 1)
        own = np.repeat(np.arange(len(pieces)), counts)
        shares = ((np.arange(len(own)) - (np.cumsum(counts) - counts)[own])[:, None] + [0, 1]) / counts[
            own, None
        ]
        start, end, shares = pieces[own, :1], pieces[own, 1:], shares[..., None]
        # This form keeps ends shared, and upright lines upright, to the last digit.
        pieces = np.where(shares == 1, end, start + shares * (end - start))
    return pieces


def _seeds(section: Section, ground: shapely.LineString, pieces: Array, steps: list[float]) -> Array:
    """The grids start at the section's upper left corner."""
    body = shapely.make_valid(
        shapely.Polygon([*ground.coords, (section.width, -section.height), (0, -section.height)])
    )
    lines, found = shapely.STRtree(shapely.linestrings(pieces)), []
    for level, step in enumerate(steps):
        if level:
            near = np.unique(
                np.round(shapely.get_coordinates(shapely.segmentize(ground, step)) / step), axis=0
            )
            around = np.mgrid[-ROWS - 1 : ROWS + 2, -ROWS - 1 : ROWS + 2].reshape(2, -1).T
            grid = np.unique((near[:, None] + around).reshape(-1, 2) @ [1, 1j])
            grid = np.column_stack([grid.real, grid.imag])
        else:
            grid = np.mgrid[: section.width / step, -math.floor(section.height / step) : 0].reshape(2, -1).T
        points = grid[shapely.contains_xy(body, *(grid * step).T)] * step
        if level:
            points = points[shapely.dwithin(ground, shapely.points(points), 1.001 * (ROWS - 1) * step)]
        crowding, _ = lines.query(shapely.points(points), "dwithin", 0.55 * step)
        found.append(np.delete(points, crowding, axis=0))
    return np.unique(np.vstack(found), axis=0)


def _conforming(pieces: Array, seeds: Array, frame: Array, progress: Progress) -> tuple[Array, Indices]:
    """Split the pieces that Delaunay's triangles cross, until none is."""
    for _ in range(30):
        progress(0, "Meshing")
        corners, ends = np.unique(pieces.reshape(-1, 2), axis=0, return_inverse=True)
        points = np.vstack([corners, seeds, frame])
        if len(points) > 2 * MAX_NODES:
            break
        triangles = spatial.Delaunay(points).simplices.astype(np.int64)
        missing = ~np.isin(edge_keys(ends.reshape(-1, 2)), edge_keys(edges_of(triangles)))
        if not missing.any():
            return points, triangles
        # Cuts at powers of two line up on the two sides of a thin wedge, which then stop crossing each other.
        crossed = pieces[missing]
        lengths = np.linalg.norm(crossed[:, 1] - crossed[:, 0], axis=1)
        pieces = np.vstack(
            [pieces[~missing], _halved(crossed, 2 ** np.round(np.log2(lengths / 2)) / lengths)]
        )
    raise SolverError(
        "The section cannot be meshed. Remove layers far thinner than `mesh_size`, or make that smaller."
    )


def _materials(section: Section, centres: Array) -> Indices:
    """At each point, or −1 outside the section."""
    x, y = centres.T
    strip = np.clip(np.searchsorted(section.x, x) - 1, 0, len(section.x) - 2)
    across = (x - section.x[strip]) / np.diff(section.x)[strip]
    cell, last = section.first[strip], section.first[strip + 1] - 1

    def level(line: Array) -> Array:
        return line[cell, 0] + across * (line[cell, 1] - line[cell, 0])

    inside = (x > section.x[0]) & (x < section.x[-1]) & (y > section.base) & (y < level(section.top))
    while (deeper := (y < level(section.bottom)) & (cell < last)).any():
        cell = cell + deeper
    return np.where(inside, _numbers(section)[section.layer[cell]], -1)


def build_mesh(section: Section, marks: Array, steps: list[float], progress: Progress = silent) -> Mesh:
    """`marks` are points of the outline that must be nodes."""
    origin = np.array([section.x[0], section.ground[:, 1].max()])
    ground = shapely.LineString(section.ground - origin)
    shapely.prepare(ground)
    pieces = _divided(_lines(section, marks, origin), ground, steps)
    # A frame keeps the outline off the hull, where rounding would leave flat triangles.
    frame = np.array([[-1, -2], [2, -2], [2, 1], [-1, 1]]) * max(section.width, section.height)
    points, triangles = _conforming(pieces, _seeds(section, ground, pieces, steps), frame, progress)
    material = _materials(section, points[triangles].mean(axis=1) + origin)
    areas = signed_areas(points, triangles)
    kept = (
        (material >= 0) & (triangles.max(axis=1) < len(points) - 4) & (np.abs(areas) > 1e-13 * steps[-1] ** 2)
    )
    if abs(np.abs(areas[kept]).sum() / _area(section) - 1) > 1e-3:
        raise SolverError("The mesh does not fill the section. Simplify the layers, or change `mesh_size`.")
    used, numbers = np.unique(
        np.where(areas[:, None] < 0, triangles[:, ::-1], triangles)[kept], return_inverse=True
    )
    return Mesh(points[used] + origin, numbers.reshape(-1, 3), material[kept])
