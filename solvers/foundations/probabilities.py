"""Collapse and damage of a caisson under one load: to first order (eq. 6.50 to 6.78), and by sampling."""

import math
from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace

import numpy as np
from scipy import special

from solvers.arrays import Array, Values
from solvers.foundations.caisson import Caisson, Run, at_mean
from solvers.reliability import LimitState, distributions
from solvers.reliability.estimate import Sensitivity, sensitivities
from solvers.reliability.variable import Draw, Value, Variable, drawn, joint, mean_of, std_of, variables_in


@dataclass(frozen=True)
class Moments:
    mean: float
    std: float

    def exceeds(self, limit: float) -> float:
        return float(special.ndtr((self.mean - limit) / self.std)) if self.std else float(self.mean > limit)


@dataclass(frozen=True)
class Case:
    """One load, in uplift or in compression, and how it is judged."""

    mode: str
    load: Moments
    horizontal_ratio: float
    # For sampling: what the load depends on, and the load in each realization.
    causes: tuple[Variable, ...]
    realized_load: Callable[[Draw], Values]
    model_cov: float
    # λ, of the vertical and the horizontal springs.
    spring_factors: tuple[Value, Value]
    # Of the vertical and the horizontal displacement.
    limits: tuple[float, float]


@dataclass(frozen=True)
class FirstOrder:
    capacity: Moments
    # Vertical and horizontal; None where the mean load is beyond the capacity.
    displacements: tuple[Moments, Moments] | None
    index: float
    collapse: float
    damage: float


def _scatter(caisson: Caisson, case: Case, mean: float) -> Iterator[tuple[str, float]]:
    """Each independent source of the capacity's scatter, with the standard deviation that it gives."""
    reduction = caisson.reduction(case.horizontal_ratio) if case.mode == "uplift" else 1.0
    for run in caisson.runs:
        area = reduction * math.pi * caisson.base_diameter * run.length * run.averaging
        cohesion, angle = run.stratum.cohesion, run.stratum.friction_angle
        if isinstance(cohesion, Variable):
            yield cohesion.name, area * std_of(cohesion)
        if isinstance(angle, Variable):
            tangent = math.radians(std_of(angle)) / math.cos(math.radians(mean_of(angle))) ** 2
            yield angle.name, area * run.stress * tangent
    tip = caisson.tip
    if case.mode == "compression" and isinstance(cohesion := tip.stratum.cohesion, Variable):
        yield f"{cohesion.name} (under the base)", caisson.bearing[0] * tip.averaging * std_of(cohesion)
    yield "model_error", case.model_cov * mean


def capacity_of(caisson: Caisson, case: Case) -> Moments:
    cohesion = mean_of(caisson.tip.stratum.cohesion)
    mean = float(caisson.capacity(case.mode, case.horizontal_ratio, at_mean, cohesion))
    return Moments(mean, math.hypot(*(std for _, std in _scatter(caisson, case, mean))))


def collapse_sensitivities(caisson: Caisson, case: Case, load_name: str) -> dict[str, Sensitivity]:
    """The shares of the first-order margin's variance. The load counts as one source."""
    scatter = _scatter(caisson, case, capacity_of(caisson, case).mean)
    pulls = [*((name, -std) for name, std in scatter), (load_name, case.load.std)]
    return sensitivities(
        tuple(name for name, pull in pulls if pull), np.array([pull for _, pull in pulls if pull])
    )


def _displacement(load: Moments, capacity: Moments, stiffness: Moments, ratio: float) -> Moments:
    """δ = −(θR/k) ln(1 − P/R), with θ = 1 vertically."""
    log, scale = math.log1p(-load.mean / capacity.mean), ratio / stiffness.mean
    mean, room = -scale * capacity.mean * log, capacity.mean - load.mean
    by_load, by_capacity = scale * capacity.mean / room, scale * (log + load.mean / room)
    return Moments(
        mean,
        math.hypot(by_load * load.std, by_capacity * capacity.std, mean * stiffness.std / stiffness.mean),
    )


def margin_index(load: Moments, capacity: Moments) -> float:
    margin, std = capacity.mean - load.mean, math.hypot(load.std, capacity.std)
    return margin / std if std else math.copysign(math.inf, margin)


def damage_probability(
    displacements: tuple[Moments, Moments], limits: tuple[float, float], collapse: float
) -> float:
    """Of either displacement, which collapse includes (eq. 6.40)."""
    vertical, horizontal = (own.exceeds(limit) for own, limit in zip(displacements, limits, strict=True))
    return max(vertical + horizontal - vertical * horizontal, collapse)


def expected_loss(collapse: float, damage: float, damage_ratio: float, collapse_ratio: float) -> float:
    """As a share of the construction cost (eq. 6.79)."""
    return damage_ratio * max(damage - collapse, 0) + collapse_ratio * collapse


def first_order(caisson: Caisson, case: Case) -> FirstOrder:
    capacity = capacity_of(caisson, case)
    index = margin_index(case.load, capacity)
    collapse = float(special.ndtr(-index))
    (vertical, horizontal), (shaft, _, lateral) = case.spring_factors, caisson.springs
    springs = (
        Moments(float(caisson.stiffness(case.mode, mean_of(vertical))), shaft * std_of(vertical)),
        Moments(lateral * mean_of(horizontal), lateral * std_of(horizontal)),
    )
    if case.load.mean >= capacity.mean or min(spring.mean for spring in springs) <= 0:
        return FirstOrder(capacity, None, index, collapse, 1.0)
    moves = (
        _displacement(case.load, capacity, springs[0], 1),
        _displacement(case.load, capacity, springs[1], case.horizontal_ratio),
    )
    return FirstOrder(capacity, moves, index, collapse, damage_probability(moves, case.limits, collapse))


def limit_states(caisson: Caisson, case: Case) -> tuple[LimitState, LimitState]:
    """Of collapse, and of damage. Each margin is the load that it takes, less the load."""
    cohesion = caisson.tip.stratum.cohesion
    tip = (
        replace(cohesion, name=f"{cohesion.name} (under the base)")
        if isinstance(cohesion, Variable)
        else cohesion
    )
    error = Variable("model_error", distributions.normal(1, case.model_cov), 0) if case.model_cov else 1.0
    strengths = [
        value for run in caisson.runs for value in (run.stratum.cohesion, run.stratum.friction_angle)
    ]
    shared = (*case.causes, *strengths, error, *[tip] * (case.mode == "compression"))

    def state(damage: bool) -> LimitState:
        variables = variables_in(*shared, *case.spring_factors * damage)
        rows = {variable.name: row for row, variable in enumerate(variables)}

        def margin(x: Array) -> Array:
            draw = drawn(variables, x)

            def average(value: Value, run: Run) -> Values:
                if not isinstance(value, Variable) or value.name not in rows:
                    return mean_of(value)
                # The limits apply to the mean over the run, and would bias it if applied at a point.
                return value.limited(mean_of(value) + run.averaging * (x[rows[value.name]] - mean_of(value)))

            held = np.maximum(
                draw(error)
                * caisson.capacity(case.mode, case.horizontal_ratio, average, average(tip, caisson.tip)),
                1e-9,
            )
            if damage:
                vertical = caisson.stiffness(case.mode, draw(case.spring_factors[0])) * case.limits[0]
                lateral = (
                    caisson.springs[2]
                    * draw(case.spring_factors[1])
                    * case.limits[1]
                    / max(case.horizontal_ratio, 1e-12)
                )
                held = -held * np.expm1(-np.minimum(vertical, lateral) / held)
            return np.broadcast_to(held - case.realized_load(draw), x.shape[1])

        return LimitState(joint(variables, {}), margin, budget=2_000_000)

    return state(False), state(True)
