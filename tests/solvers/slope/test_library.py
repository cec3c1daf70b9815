import math
from dataclasses import replace

import numpy as np
import pytest

from solvers.reliability import Settings, distributions
from solvers.slope import (
    Circle,
    CorrelationLength,
    Crack,
    Layer,
    Load,
    Search,
    Slope,
    Soil,
    Variable,
    Water,
    analyse_slope,
    surface_probability,
    system_probability,
)
from tests.slopes import ACADS, analyse, lognormal, normal, soil

C, PHI = Variable("c", distributions.lognormal(6, 1.8)), Variable("phi", distributions.normal(22, 2))
LINE = np.array([[20, 24], [70, 30]])


def slope_of(material=None, **changes):
    material = material or Soil(20, C, PHI)
    return replace(Slope(np.array(ACADS["ground"]), 20, (Layer("soil"),), {"soil": material}), **changes)


def test_the_library_gives_the_numbers_of_a_job():
    job = analyse(
        ACADS,
        materials={"soil": soil(20, lognormal(6, 0.3), normal(22, 2))},
        correlations=[
            {"between": ["materials.soil.cohesion", "materials.soil.friction_angle"], "coefficient": -0.4}
        ],
        reliability={"method": "form", "seed": 1},
    )
    slope, settings, pairs = slope_of(), Settings("form", seed=1), {("c", "phi"): -0.4}
    assert analyse_slope(slope, Search()).safety_factor == pytest.approx(job["safety_factor"], rel=1e-9)
    for function, block in ((surface_probability, "reliability"), (system_probability, "system_reliability")):
        estimate = function(slope, Search(), settings, correlations=pairs)
        assert estimate.failure_probability == pytest.approx(job[block]["failure_probability"], rel=1e-6)


def test_a_negative_cohesion_is_taken_as_none_as_in_a_job():
    circle, slope = Circle((30, 53), 28), slope_of(Soil(20, Variable("c", distributions.normal(2, 4)), PHI))
    job = analyse(
        ACADS,
        materials={"soil": soil(20, normal(2, 4), normal(22, 2))},
        surface={"center": [30, 53], "radius": 28},
        reliability={"samples": 5000, "seed": 1},
    )
    estimate = surface_probability(slope, circle, Settings("monte_carlo", 5000, seed=1))
    assert estimate.failure_probability == job["reliability"]["failure_probability"]


def test_a_polyline_is_judged_by_spencer():
    points = [[30, 25], [40, 26], [48, 30], [54, 35]]
    found = analyse_slope(slope_of(Soil(20, 3, 19.6)), np.array(points))
    assert found.safety_factor == pytest.approx(analyse(ACADS, surface={"polyline": points})["safety_factor"])


@pytest.mark.parametrize(
    ("slope", "words"),
    [
        (slope_of(Soil(20, -1, 30)), "cohesion"),
        (slope_of(Soil(20, 5, 95)), "friction_angle"),
        (slope_of(Soil(math.nan, 5, 30)), "unit_weight"),
        (slope_of(Soil(20, 5, 30, 0.5)), "both"),
        (slope_of(Soil(20, 5, 30, saturated_unit_weight=21)), "no water line"),
        (slope_of(Soil(20, 5, 30, correlation_length=CorrelationLength(20, 2))), "no uncertain"),
        (slope_of(layers=(Layer("clay"),)), "no material"),
        (slope_of(layers=(Layer("soil"), Layer("soil"))), "top or a polygon"),
        (slope_of(water=Water(LINE, ru=0.2)), "not both"),
        (slope_of(tension_crack=Crack(1, 2)), "own depth"),
        (slope_of(loads=(Load(60, 55, 10, 10),)), "start"),
        (slope_of(loads=(Load(55, 55, 10, 20),)), "one force"),
        (slope_of(kh=-0.1), "kh"),
        (slope_of(ground=np.array([[20, 25], [70, math.nan]])), "finite points"),
    ],
)
def test_a_slope_that_would_be_misread_is_refused(slope, words):
    with pytest.raises(ValueError, match=words):
        analyse_slope(slope, Search())


@pytest.mark.parametrize(
    ("material", "correlations", "words"),
    [
        (Soil(20, 5, 30), {}, "Nothing"),
        (Soil(20, C, replace(PHI, name="c")), {}, "Two variables"),
        (Soil(20, C, PHI), {("c", "friction"): 0.5}, "in the section"),
        (Soil(20, C, PHI), {("c", "phi"): 1.5}, "can only have"),
        (Soil(PHI, C, 20, correlation_length=CorrelationLength(20, 2)), {("c", "phi"): 0.5}, "other field"),
    ],
)
def test_variables_that_would_be_misread_are_refused(material, correlations, words):
    with pytest.raises(ValueError, match=words):
        surface_probability(slope_of(material), Search(), Settings(), correlations=correlations)
