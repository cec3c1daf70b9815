"""A gravity sabo dam under debris flow, per metre of its length (Ishikawa, Yamaguchi, Iizuka & Shima).

Moments are about the downstream toe. Every value may be an array of realizations.
"""

from dataclasses import dataclass

import numpy as np

from solvers.arrays import Values

# As the paper has it.
GRAVITY = 9.81


@dataclass(frozen=True)
class Dam:
    """Batters are horizontal over vertical."""

    height: float
    crest_width: float
    downstream_batter: float
    upstream_batter: float
    unit_weight: Values

    @property
    def base_width(self) -> float:
        return self.crest_width + (self.downstream_batter + self.upstream_batter) * self.height


@dataclass(frozen=True)
class DebrisFlow:
    depth: Values
    velocity: Values
    unit_weight: Values
    force_coefficient: Values = 1.0

    @property
    def force(self) -> Values:
        """F = K (γ/g) D U², at half the depth."""
        return self.force_coefficient * self.unit_weight / GRAVITY * self.depth * self.velocity**2


@dataclass(frozen=True)
class Actions:
    horizontal: Values
    vertical: Values
    overturning_moment: Values
    resisting_moment: Values

    def eccentricity(self, base_width: float) -> Values:
        """Of the resultant, downstream of the base's middle."""
        return base_width / 2 - (self.resisting_moment - self.overturning_moment) / self.vertical

    def bearing_area(self, base_width: float) -> Values:
        """The vertical load over the greatest base pressure; negative once the resultant leaves the base.

        The pressure is linear and takes no tension: a trapezoid within the middle third, a triangle outside.
        """
        offset = np.abs(self.eccentricity(base_width))
        return np.where(
            offset <= base_width / 6,
            base_width / (1 + 6 * offset / base_width),
            1.5 * (base_width / 2 - offset),
        )


def weights(dam: Dam, flow: DebrisFlow) -> dict[str, tuple[Values, Values]]:
    """Each weight with its arm."""
    height, crest = dam.height, dam.crest_width
    front, back = dam.downstream_batter * height, dam.upstream_batter * height
    covered = np.minimum(flow.depth, height)
    return {
        "downstream_wedge": (dam.unit_weight * front * height / 2, 2 * front / 3),
        "core": (dam.unit_weight * crest * height, front + crest / 2),
        "upstream_wedge": (dam.unit_weight * back * height / 2, front + crest + back / 3),
        "debris": (
            flow.unit_weight * dam.upstream_batter * covered**2 / 2,
            dam.base_width - dam.upstream_batter * covered / 3,
        ),
    }


def actions(
    dam: Dam, flow: DebrisFlow, force: Values | None = None, resisting_moment: Values | None = None
) -> Actions:
    """`force` and `resisting_moment` replace the computed ones, for the paper's form of scatter."""
    parts = weights(dam, flow).values()
    force = flow.force if force is None else force
    moment = sum(weight * arm for weight, arm in parts) if resisting_moment is None else resisting_moment
    return Actions(force, sum(weight for weight, _ in parts), force * flow.depth / 2, moment)
