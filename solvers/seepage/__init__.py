"""Saturated and unsaturated seepage in a section, by finite elements."""

from solvers.seepage.model import Boundary, Medium, Problem, Retention, Series, Start
from solvers.seepage.solving import Solution, solve_seepage

__all__ = ["Boundary", "Medium", "Problem", "Retention", "Series", "Solution", "Start", "solve_seepage"]
