"""Numerics: arrays and frozen dataclasses in, dataclasses out. Units are m, kN, kPa and degrees."""

from solvers.reporting import Notice, Progress, SolverError

__all__ = ["Notice", "Progress", "SolverError"]
