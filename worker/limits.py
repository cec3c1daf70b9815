"""A job's limits of time and memory."""

import time
from dataclasses import dataclass
from functools import cache
from os import getpid

import psutil

from jobs.settings import Settings


@dataclass(frozen=True)
class Excess:
    reason: str
    # Seconds that the solver gets to stop by itself.
    grace: float


@cache
def _process(pid: int) -> psutil.Process:
    return psutil.Process(pid)


def _megabytes() -> float:
    """Resident memory. A cap on address space would also count the kernels' untouched capacity."""
    return _process(getpid()).memory_info().rss / 2**20


class Limits:
    def __init__(self, settings: Settings, worked_seconds: float) -> None:
        self.settings = settings
        self._deadline = time.monotonic() + settings.max_job_seconds - worked_seconds
        self._ceiling = _megabytes() + settings.max_job_megabytes

    def excess(self) -> Excess | None:
        cure = "Make it smaller, or ask the operator to raise"
        if _megabytes() > self._ceiling:
            limit = f"{self.settings.max_job_megabytes:,g} MB of memory"
            return Excess(f"The job passed its limit of {limit}. {cure} GEOREL_MAX_JOB_MEGABYTES.", 0)
        if time.monotonic() > self._deadline:
            limit = f"{self.settings.max_job_seconds:,g} s of work"
            return Excess(
                f"The job passed its limit of {limit}. {cure} GEOREL_MAX_JOB_SECONDS.",
                min(self.settings.lease_seconds, 5),
            )
        return None
