"""Slopes that several tests use, as job inputs."""

import pytest

import analyses


def normal(mean, std):
    return {"distribution": "normal", "mean": mean, "std": std}


def lognormal(mean, cov):
    return {"distribution": "lognormal", "mean": mean, "cov": cov}


def soil(unit_weight, cohesion, friction_angle, **more):
    return {"unit_weight": unit_weight, "cohesion": cohesion, "friction_angle": friction_angle, **more}


def uniform_slope(ground, base, material, **more):
    return {
        "ground": ground,
        "base_elevation": base,
        "layers": [{"material": "soil"}],
        "materials": {"soil": material},
        **more,
    }


# Donald & Giam (1989), problem 1(a).
ACADS = uniform_slope([[20, 25], [30, 25], [50, 35], [70, 35]], 20, soil(20, 3, 19.6))
CIRCLE = {"center": [30, 53], "radius": 28}


def sampled(samples):
    """A job whose length grows with `samples`, at a few million a second."""
    return ACADS | {
        "materials": {"soil": soil(20, normal(4, 1), 19.6)},
        "surface": CIRCLE,
        "reliability": {"samples": samples, "seed": 1},
    }


# With a target it stays in one piece, and this one is never reached.
ENDLESS = sampled(1) | {"reliability": {"method": "monte_carlo", "samples": 10**10, "target_cov": 0.001}}
ENDLESS["materials"] = {"soil": soil(20, normal(40, 1), 19.6)}


def analyse(inputs, **changes):
    return analyses.run("slope-stability", inputs | changes)


def factor(inputs, **changes):
    return analyse(inputs, **changes)["safety_factor"]


def codes(result):
    return {warning["code"] for warning in result["warnings"]}


def refusals(process, inputs):
    with pytest.raises(analyses.InputError) as caught:
        analyses.run(process, inputs)
    return {fault.pointer.removeprefix("/inputs"): fault.detail for fault in caught.value.faults}
