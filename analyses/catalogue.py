"""Every process, by id."""

from analyses import (
    caisson_foundation,
    design_study,
    embankment_link,
    limit_state,
    rainfall_hazard,
    rainfall_record,
    rainfall_slope,
    rainfall_warning,
    retention_fit,
    sabo_dam,
    seepage,
    simple_slope,
    site_statistics,
    slope_stability,
    soft_ground_embankment,
    steel_frame_dam,
    tower_loads,
)
from analyses.documents import Document
from analyses.faults import Fault, InputError, quoted, suggestion
from analyses.process import Process
from analyses.running import resolve, solve
from solvers import Progress
from solvers.reporting import silent

_ANALYSES = {
    process.id: process
    for process in (
        slope_stability.PROCESS,
        simple_slope.PROCESS,
        soft_ground_embankment.PROCESS,
        embankment_link.PROCESS,
        seepage.PROCESS,
        retention_fit.PROCESS,
        rainfall_record.PROCESS,
        rainfall_slope.PROCESS,
        rainfall_hazard.PROCESS,
        rainfall_warning.PROCESS,
        limit_state.PROCESS,
        sabo_dam.PROCESS,
        steel_frame_dam.PROCESS,
        tower_loads.PROCESS,
        caisson_foundation.PROCESS,
        site_statistics.PROCESS,
    )
}
PROCESSES: dict[str, Process] = _ANALYSES | {"design-study": design_study.over(_ANALYSES)}


def find(process_id: object) -> Process:
    if not isinstance(process_id, str) or process_id not in PROCESSES:
        raise InputError(
            [
                Fault(
                    "/process",
                    f"There is no process {quoted(process_id)}. {suggestion(process_id, PROCESSES)}",
                )
            ]
        )
    return PROCESSES[process_id]


def run(process: str, inputs: Document, progress: Progress = silent) -> Document:
    """Run a process here and now.

    Raises `InputError` with every fault in the inputs, or `SolverError` if no trustworthy answer exists.
    `progress` receives the fraction done and a few words, and stops the run by raising.
    """
    found = find(process)
    return solve(found, resolve(found, inputs), progress)
