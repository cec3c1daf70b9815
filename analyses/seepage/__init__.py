"""The process `seepage`."""

from analyses.documents import Document
from analyses.process import File, Process
from analyses.seepage.examples import EXAMPLES
from analyses.seepage.figures import FIGURES
from analyses.seepage.inputs import SeepageInputs
from analyses.seepage.model import section_of
from analyses.seepage.result import METHODS, RESULT, TABLES
from analyses.seepage.solving import solve
from analyses.seepage.stored import paraview, stored_fields


def _vtk(inputs: Document, result: Document) -> bytes:
    return paraview(*stored_fields(section_of(inputs), inputs, result), inputs.get("times", [0.0]))


PROCESS = Process(
    id="seepage",
    title="Seepage",
    description=(
        "Saturated and unsaturated flow in a layered section, steady or through time, by finite elements: "
        "pressures, the water table, flows and exit gradients."
    ),
    version="1.0.0",
    inputs=SeepageInputs,
    result=RESULT,
    solve=solve,
    methods=lambda *_: METHODS,
    headlines={
        "snapshots.0.boundaries.0.inflow": "Inflow at the first boundary and time (m²/s)",
        "mesh.nodes": "Nodes",
        "mass_balance_error": "Mass balance error",
    },
    figures=FIGURES,
    tables=TABLES,
    files={"vtk.zip": File("The fields, for ParaView", "application/zip", _vtk)},
    examples=EXAMPLES,
)
