"""Numerics: arrays and frozen dataclasses in, dataclasses out. Units are m, kN, kPa and degrees.

Only the names in an `__all__` are supported: here, in `solvers.reliability` with its `distributions`, and in
`solvers.slope`. All else is internal.
"""

from solvers.reporting import Notice, Progress, SolverError

__all__ = ["Notice", "Progress", "SolverError"]
