"""LU of a banded matrix, within its envelope. Entry (i, j) is at band[i, width + j − i].

A conservative scheme's matrix is dominant by columns, or nearly, and needs no pivoting. That makes this
several times as fast as LAPACK's banded LU.
"""

from solvers.arrays import Array, Indices
from solvers.compiled import kernel


@kernel
def fill(band: Array, places: Indices, values: Array) -> None:
    for k in range(len(band)):
        band[k] = 0.0
    for k in range(len(values)):
        band[places[k]] += values[k]


@kernel
def _subtract(row: Array, other: Array, factor: float) -> None:
    for j in range(len(row)):
        row[j] -= factor * other[j]


@kernel
def _dot(first: Array, second: Array) -> float:
    total = 0.0
    for j in range(len(first)):
        total += first[j] * second[j]
    return total


@kernel
def factor(band: Array, reach: Indices) -> None:
    """`reach` is how far each row's entries extend past the diagonal. Pivots are left as reciprocals."""
    width = band.shape[1] // 2
    for k in range(len(band)):
        inverse, count = 1 / band[k, width], reach[k]
        band[k, width] = inverse
        pivot_row = band[k, width + 1 : width + 1 + count]
        for below in range(1, count + 1):
            at = width - below
            multiple = band[k + below, at] * inverse
            band[k + below, at] = multiple
            if abs(multiple) > 1e-30:
                _subtract(band[k + below, at + 1 : at + 1 + count], pivot_row, multiple)


@kernel
def substitute(band: Array, reach: Indices, x: Array) -> None:
    width = band.shape[1] // 2
    for k in range(len(x)):
        count = min(k, width)
        x[k] -= _dot(band[k, width - count : width], x[k - count : k])
    for k in range(len(x) - 1, -1, -1):
        count = reach[k]
        x[k] = (x[k] - _dot(band[k, width + 1 : width + 1 + count], x[k + 1 : k + 1 + count])) * band[
            k, width
        ]
