"""The process `rainfall-slope`."""

from collections.abc import Iterator

from analyses.documents import Document
from analyses.process import File, Method, Process, Table
from analyses.rain.examples import STORM
from analyses.rain.inputs import RAINFALL
from analyses.rainfall_slope.figures import FIGURES, sketch
from analyses.rainfall_slope.inputs import RainfallSlopeInputs
from analyses.rainfall_slope.solving import solve
from analyses.results.reliability import PROBABILITY, RELIABILITY, reliability_methods
from analyses.results.schema import count, group, many, number, result
from analyses.seepage.model import section_of
from analyses.seepage.result import FIELDS, METHODS, RUN, SNAPSHOT
from analyses.seepage.stored import paraview, stored_fields
from analyses.slope_stability.result import LITERATURE, SIDES, SLICE, STABILITY, SURFACE
from analyses.tables import listed, probability_tables
from analyses.tables.building import cells

TIME = group(
    "One time.",
    {
        "time": number("h", "From the start."),
        "rain": number("mm", "Fallen so far."),
        "runoff_volume": number("m2", "Run off so far."),
        "safety_factor": number("", "At mean values."),
        "fall_per_hour": number("1/h", "Since the time before."),
        "surface": SURFACE,
    },
    {"reliability": PROBABILITY | {"description": "Of that surface at that time."}},
)
TIME_ROW = {"properties": TIME["properties"] | PROBABILITY["properties"]}
LOWEST = group(
    "The time with the lowest safety factor.",
    {
        "time": number("h", "From the start."),
        "index": count("Its place in `times`."),
        **STABILITY,
        "slices": many(group("One slice.", SLICE, SIDES), "From the toe to the head."),
        "seepage": SNAPSHOT,
    },
    {"reliability": RELIABILITY},
)
EXAMPLE: Document = {
    "ground": [[0, 0], [5, 0], [15, 8], [21, 8]],
    "base_elevation": -3,
    "layers": [
        {"material": "weathered"},
        {"material": "firm", "top": [[0, -1.5], [5, -1.5], [15, 6.5], [21, 6.5]]},
    ],
    "materials": {
        "weathered": {
            "preset": "suzuki_e",
            "conductivity": "1e-3 cm/s",
            "dry_unit_weight": 13,
            "cohesion": {"distribution": "lognormal", "mean": 2, "cov": 0.3},
            "friction_angle": {"distribution": "normal", "mean": 31, "std": 2},
            "strength_table": [{"saturation": 0.5, "cohesion": 12}, {"saturation": 0.8, "cohesion": 5}],
        },
        "firm": {"preset": "clay_loam", "dry_unit_weight": 16, "cohesion": 25, "friction_angle": 35},
    },
    "initial": {"water_table": -2.5, "max_suction": 0.4},
    "mesh_size": 0.4,
    "rainfall": {"step": 1, "depths": [1.5 * depth for depth in STORM]},
    "duration": 36,
    "threshold": 1.3,
    "reliability": {"method": "form", "seed": 1},
}


def methods(inputs: Document, answer: Document) -> list[Method]:
    return [
        *METHODS,
        LITERATURE[inputs["method"]],
        *reliability_methods([answer["lowest"].get("reliability")]),
    ]


def _rows(_: Document, answer: Document) -> Iterator[Document]:
    for row in answer["times"]:
        chance = {name: value for name, value in cells(row.get("reliability", {})) if name != "method"}
        yield {name: value for name, value in row.items() if not isinstance(value, dict)} | chance


def _vtk(inputs: Document, answer: Document) -> bytes:
    return paraview(
        *stored_fields(section_of(inputs), inputs, answer), [row["time"] for row in answer["times"]]
    )


RESULT = result(
    {
        "lowest": LOWEST,
        "first_under_threshold": number("h", "Interpolated; null if it never is.", nullable=True),
        "times": many(TIME, "From the start."),
        "rainfall": RAINFALL,
        "seepage": group("The seepage analysis.", RUN),
        "fields": FIELDS,
    }
)
PROCESS = Process(
    id="rainfall-slope",
    title="Slope in a storm",
    description=(
        "Follows rain into a slope by finite elements, and gives at each time the critical surface, the "
        "safety factor, its fall per hour and the probability of failure."
    ),
    version="1.0.0",
    inputs=RainfallSlopeInputs,
    result=RESULT,
    solve=solve,
    methods=methods,
    headlines={
        "lowest.safety_factor": "Lowest safety factor",
        "lowest.time": "Its time (h)",
        "lowest.reliability": "Probability of failure then",
        "first_under_threshold": "First under the threshold (h)",
    },
    figures=FIGURES,
    files={"vtk.zip": File("The fields, for ParaView", "application/zip", _vtk)},
    tables={
        **probability_tables(RESULT),
        "times": Table("The slope at each time", _rows, TIME_ROW, ("times",)),
        "slices": listed(RESULT, "lowest.slices", "The slices, when the factor is lowest", "slice"),
        "surface": listed(
            RESULT, "lowest.surface.points", "The slip surface, from the toe to the head", "point"
        ),
        "materials": listed(RESULT, "seepage.materials", "The soils, as used for seepage", "material"),
    },
    section=sketch,
    examples={"invented-cutting": EXAMPLE},
)
