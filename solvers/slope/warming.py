"""Call each compiled entry point once."""

import numpy as np

from solvers.section.model import Layer
from solvers.slope.competition import Heat
from solvers.slope.depth_profiles import CriticalCircle
from solvers.slope.engine import Engine
from solvers.slope.model import Search, Slope, Soil
from solvers.slope.search import find_critical


def warm() -> None:
    ground = np.array([[0.0, 0], [10, 0], [20, 5], [30, 5]])
    engine = Engine(Slope(ground, -5, (Layer("soil"),), {"soil": Soil(20, 10, 20)}))
    found = find_critical(engine, Search())
    engine.sliced(found.surface).factor(engine.means)
    CriticalCircle(engine.slope, Search())
    Heat(found.minima, {1: found.sweeps[0].prospector}).factors(engine.means[None])
