"""Limit equilibrium by slices: safety factors, critical surfaces, and their reliability."""

from solvers.slope.engine import Engine
from solvers.slope.model import METHODS, Circle, Crack, Load, Search, Slope, Soil, Surface, Water
from solvers.slope.randomness import Randomness
from solvers.slope.stability import Stability, stability
from solvers.slope.surface_reliability import surface_reliability
from solvers.slope.system import SystemReliability, system_reliability
from solvers.slope.yielding import yield_coefficient

__all__ = [
    "METHODS",
    "Circle",
    "Crack",
    "Engine",
    "Load",
    "Randomness",
    "Search",
    "Slope",
    "Soil",
    "Stability",
    "Surface",
    "SystemReliability",
    "Water",
    "stability",
    "surface_reliability",
    "system_reliability",
    "yield_coefficient",
]
