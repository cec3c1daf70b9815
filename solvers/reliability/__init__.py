"""One reliability engine: describe the variables and a margin, then call `analyse`.

The names in `__all__` are supported; the other modules here are internal.
"""

from solvers.reliability import distributions
from solvers.reliability.distributions import Distribution
from solvers.reliability.engine import METHODS, analyse
from solvers.reliability.estimate import Estimate, Sensitivity, Settings
from solvers.reliability.limit_state import LimitState, RandomVector
from solvers.reliability.nataf import JointDistribution

__all__ = [
    "METHODS",
    "Distribution",
    "Estimate",
    "JointDistribution",
    "LimitState",
    "RandomVector",
    "Sensitivity",
    "Settings",
    "analyse",
    "distributions",
]
