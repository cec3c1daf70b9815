"""The process `tower-loads`."""

from analyses.process import SUZUKI, Drawing, Method, Process, Table
from analyses.tables import described
from analyses.tower_loads.examples import TOWER
from analyses.tower_loads.figures import draw_loads
from analyses.tower_loads.inputs import TowerLoadsInputs
from analyses.tower_loads.result import COLUMNS, RESULT, table_rows
from analyses.tower_loads.solving import solve

WIND = Method("Wind loads on a tower, by Monte Carlo", (SUZUKI,))


PROCESS = Process(
    id="tower-loads",
    title="Loads on a tower's legs",
    description=(
        "The distribution of uplift, compression and horizontal load on each leg of a transmission tower, "
        "for each wind direction."
    ),
    version="1.0.0",
    inputs=TowerLoadsInputs,
    result=RESULT,
    solve=solve,
    methods=lambda *_: [WIND],
    headlines={
        "uplift.load.mean": "Greatest mean uplift (kN)",
        "uplift.load.std": "Its standard deviation",
        "compression.load.mean": "Greatest mean compression (kN)",
    },
    figures={"loads": Drawing("Each leg's load against the wind's direction", draw_loads)},
    tables={
        "legs": described(Table("Each leg in each wind", table_rows), RESULT, "legs", **COLUMNS),
    },
    examples={"invented-tower": TOWER | {"seed": 1}},
)
