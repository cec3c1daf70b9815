"""Every process, by id."""

from analyses import slope_stability
from analyses.faults import Fault, InputError, quoted, suggestion
from analyses.process import Process

PROCESSES: dict[str, Process] = {process.id: process for process in (slope_stability.PROCESS,)}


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
