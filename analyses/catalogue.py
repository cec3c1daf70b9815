"""Every process, by id."""

from analyses import (
    embankment_link,
    limit_state,
    sabo_dam,
    simple_slope,
    slope_stability,
    soft_ground_embankment,
    steel_frame_dam,
)
from analyses.faults import Fault, InputError, quoted, suggestion
from analyses.process import Process

PROCESSES: dict[str, Process] = {
    process.id: process
    for process in (
        slope_stability.PROCESS,
        simple_slope.PROCESS,
        soft_ground_embankment.PROCESS,
        embankment_link.PROCESS,
        limit_state.PROCESS,
        sabo_dam.PROCESS,
        steel_frame_dam.PROCESS,
    )
}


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
