"""Tables 4.3 to 4.7 and 4.14 of Suzuki (1988), with the design conditions that reproduce them."""

from dataclasses import dataclass
from typing import Any

Job = dict[str, Any]


@dataclass(frozen=True)
class Row:
    label: float
    inputs: Job
    # Each stage's safety factor and probability in percent.
    published: list[tuple[float, float]]
    total: float


def _clay(
    strength: float, std: float, per_metre: float, gradient: float = 0, std_gradient: float = 0, **more: float
) -> Job:
    return {
        "strength": f"{strength} tf/m2",
        "strength_std": f"{std} tf/m2",
        "strength_gradient": f"{gradient} tf/m3",
        "strength_std_gradient": f"{std_gradient} tf/m3",
        "correlation_length": 1 / per_metre,
        **more,
    }


TYPE_I, TYPE_III, SOFTER = (
    _clay(2.5, 0.5, 1.2, thickness=8),
    _clay(1.75, 0.5, 1.5, 0.14, 0.07),
    _clay(1.8, 0.36, 1.2, thickness=8),
)


def embankment(clay: Job, angle: float = 32.5, **more: Any) -> Job:
    return {
        "embankment": {"height": 8, "crest_width": 25, "slope_angle": angle, "unit_weight": "1.8 tf/m3"},
        "clay": clay,
        "costs": {"land": 6, "earthwork": 2.5, "compensation": 4000},
        "reliability": {"seed": 1},
        **more,
    }


def _slopes(clay: Job, *rows: tuple[float, float, float]) -> list[Row]:
    return [
        Row(15 + 2.5 * k, embankment(clay, 15 + 2.5 * k), [(g, p)], total)
        for k, (g, p, total) in enumerate(rows)
    ]


def _berms(clay: Job, *rows: tuple[float, float, float]) -> list[Row]:
    """The widths are fifths of the slope's run."""
    return [
        Row(
            round(2.5115 * k, 1),
            embankment(clay, counterweight={"width": 2.5115 * k, "height": 4}),
            [(g, p)],
            total,
        )
        for k, (g, p, total) in enumerate(rows)
    ]


def _stages(*rows: tuple[float, float, float, float, float]) -> list[Row]:
    staging = {
        "strength_gain_ratio": 0.25,
        "consolidation_degree": 0.85,
        "drains": {"diameter": 0.4, "spacing": 4},
    }
    # The price of drains follows from the table's construction cost.
    costs = embankment(SOFTER)["costs"] | {"drains": 1.3}
    return [
        Row(
            4 + k / 4,
            embankment(SOFTER, staging=staging | {"first_height": 4 + k / 4}, costs=costs),
            [(g1, p1), (g2, p2)],
            total,
        )
        for k, (g1, p1, g2, p2, total) in enumerate(rows)
    ]


EMBANKMENTS = {
    "4.3": (
        "Angle",
        _slopes(
            TYPE_I,
            (1.372, 0.3, 1623.6),
            (1.267, 2.2, 1583),
            (1.194, 6.2, 1685.9),
            (1.137, 12.5, 1926.1),
            (1.109, 16.9, 2079.3),
            (1.076, 24.5, 2402.8),
            (1.059, 28.5, 2546.8),
        ),
    ),
    # The last total is printed as 28831.1.
    "4.4": (
        "Angle",
        _slopes(
            TYPE_III,
            (1.325, 0.5, 1634.8),
            (1.246, 2.6, 1604.8),
            (1.18, 8.3, 1798.4),
            (1.146, 13.5, 1978.7),
            (1.102, 20, 2240.5),
            (1.072, 28, 2582.8),
            (1.045, 35.1, 2883.1),
        ),
    ),
    "4.5": (
        "Berm (m)",
        _berms(
            TYPE_I,
            (1.042, 35, 2821.8),
            (1.094, 20.1, 2165.7),
            (1.167, 8.8, 1673.4),
            (1.252, 2.6, 1432.8),
            (1.342, 0.8, 1418.8),
            (1.458, 0.1, 1461.9),
            (1.563, 0.04, 1539.2),
        ),
    ),
    "4.6": (
        "Berm (m)",
        _berms(
            TYPE_III,
            (1.022, 43, 3226.1),
            (1.086, 24, 2365.9),
            (1.15, 11.3, 1803.7),
            (1.224, 4, 1506.9),
            (1.295, 1.2, 1440.3),
            (1.359, 0.5, 1483.6),
            (1.429, 0.2, 1548.1),
        ),
    ),
    "4.7": (
        "First lift (m)",
        _stages(
            (1.405, 0.1, 1.094, 20.1, 2110.5),
            (1.327, 1, 1.113, 17.5, 2002.9),
            (1.258, 2.5, 1.131, 12.2, 1778.1),
            (1.196, 5.7, 1.148, 10, 1767.1),
            (1.14, 11.5, 1.163, 8.2, 1863.6),
            (1.09, 21.5, 1.181, 7, 2160.4),
            (1.044, 33.5, 1.197, 6, 2562.8),
            (1.003, 47.5, 1.212, 4.5, 3050.7),
            (0.967, 63.2, 1.221, 3.2, 3657.5),
        ),
    ),
}
STABILITY_FACTORS = {
    15 + 2.5 * k: n for k, n in enumerate((7.75, 7.21, 6.83, 6.57, 6.37, 6.22, 6.11, 6.02, 5.94, 5.88, 5.83))
}


def clay_slope(angle: float) -> Job:
    return {
        "slope": {"height": 5, "angle": angle},
        "soil": {"unit_weight": 16, "cohesion": 15.6, "friction_angle": 0},
        "base_depth": 2.5,
    }
