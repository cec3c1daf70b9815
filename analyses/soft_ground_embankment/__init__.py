"""The process `soft-ground-embankment`."""

from dataclasses import replace

from analyses.earthworks.assessment import methods
from analyses.earthworks.costs import cost_units
from analyses.earthworks.figures import HEADLINES
from analyses.process import Process
from analyses.soft_ground_embankment.figures import FIGURES, sketch
from analyses.soft_ground_embankment.inputs import SoftGroundInputs
from analyses.soft_ground_embankment.result import RESULT
from analyses.soft_ground_embankment.solving import solve
from analyses.tables import cost_table, listed, probability_tables
from analyses.tables.costs import in_currency
from analyses.tables.schemas import at

# The conditions of Suzuki's chapter 4; prices are in thousands of yen.
EMBANKMENT = {"height": 8, "crest_width": 25, "slope_angle": 32.5, "unit_weight": "1.8 tf/m3"}
CLAY = {"thickness": 8, "strength": "1.8 tf/m2", "strength_std": "0.36 tf/m2", "correlation_length": 0.8333}
COSTS = {"land": 6, "earthwork": 2.5, "compensation": 4000, "currency": "thousand yen"}
DRAINS = {"diameter": 0.4, "spacing": 4}
PILES = {"replacement_ratio": 0.2, "stress_ratio": 3, "friction_angle": 30, "unit_weight": "1 tf/m3"}
_BASE = {"embankment": EMBANKMENT, "clay": CLAY, "costs": COSTS, "reliability": {"seed": 1}}

PROCESS = Process(
    id="soft-ground-embankment",
    title="Embankment on soft clay",
    description=(
        "Safety factor, probability of failure and expected cost of an embankment on soft clay: plain, "
        "with berms, in two stages, or on sand compaction piles."
    ),
    version="1.0.0",
    inputs=SoftGroundInputs,
    result=RESULT,
    solve=solve,
    methods=methods,
    headlines=HEADLINES,
    figures=FIGURES,
    tables={
        **probability_tables(RESULT),
        "stages": replace(
            listed(RESULT, "stages", "The stages", "stage"),
            columns=lambda _, result: in_currency(
                "failure_cost", at(RESULT, "stages.0.failure_cost"), result
            ),
        ),
        "costs": cost_table("The construction cost, for a metre of road"),
        "surface": listed(RESULT, "surface.points", "The slip surface, from the toe to the head", "point"),
    },
    units=cost_units,
    section=sketch,
    examples={
        "counterweight": _BASE | {"counterweight": {"width": 20, "height": 4}},
        "two-stages": _BASE
        | {
            "staging": {
                "first_height": 4.75,
                "strength_gain_ratio": 0.25,
                "consolidation_coefficient": "4e-3 cm2/s",
                "waiting_time": "240 day",
                "drains": DRAINS,
            },
            "costs": COSTS | {"drains": 1.3},
        },
        "sand-piles": _BASE
        | {
            "clay": CLAY
            | {
                "strength": "1 tf/m2",
                "strength_gradient": "0.14 tf/m3",
                "strength_std": "0.25 tf/m2",
                "strength_std_gradient": "0.04 tf/m3",
            },
            "sand_piles": PILES | {"replacement_ratio": 0.26},
            "costs": COSTS | {"piles": 3.45},
        },
    },
)
