"""Run one job, from its claim to its end."""

import json
import logging
import os
import socket
import time
from collections.abc import Callable
from dataclasses import dataclass

import sqlalchemy as sa

from analyses import InputError, SolverError
from analyses.catalogue import find
from analyses.documents import to_json
from analyses.running import restore, solve
from jobs import leases, provenance
from jobs.database import UNAVAILABLE
from jobs.queue import Queue
from jobs.settings import Settings
from jobs.tables import Outcome
from solvers import Progress
from worker.heartbeat import Heartbeat, Stopping, Superseded

log = logging.getLogger(__name__)


@dataclass(frozen=True)
class Ending:
    outcome: Outcome
    message: str
    bodies: dict[str, str]


@dataclass(frozen=True)
class Runner:
    settings: Settings
    engine: sa.Engine
    queue: Queue
    stopping: Callable[[], bool] = bool

    def run(self, job_id: str) -> None:
        if self.stopping():
            self.queue.announce(job_id)
            return
        try:
            lease = leases.claim(
                self.engine, job_id, f"{socket.gethostname()}:{os.getpid()}", self.settings.lease_seconds
            )
        except UNAVAILABLE:
            log.warning(
                "The database is away, so job %s was not claimed; a sweep will announce it again.", job_id
            )
            return
        if lease is None:
            return
        start = time.process_time()
        with Heartbeat(self.engine, lease, self.settings.lease_seconds, self.stopping) as heartbeat:
            try:
                ending = _compute(lease, heartbeat.progress)
            except Superseded:
                log.info("Job %s was dismissed or taken over.", job_id)
                return
            except Stopping:
                ending = Ending(Outcome.RELEASED, "Its worker was stopped; waiting for another", {})
            recorded = self._record(lease, ending, time.process_time() - start)
        log.info(
            "Job %s, attempt %d: %s.", job_id, lease.attempt, ending.outcome if recorded else "not recorded"
        )
        if recorded and ending.outcome is Outcome.RELEASED:
            self.queue.announce(job_id)

    def _record(self, lease: leases.Lease, ending: Ending, cpu_seconds: float) -> bool:
        """Wait out a short outage rather than compute the job again."""
        deadline = time.monotonic() + self.settings.lease_seconds
        while True:
            try:
                return leases.end(
                    self.engine, lease, ending.outcome, ending.message, cpu_seconds, ending.bodies
                )
            except UNAVAILABLE:
                if time.monotonic() > deadline or self.stopping():
                    return False
                time.sleep(0.5)


def _compute(lease: leases.Lease, progress: Progress) -> Ending:
    bodies = {}
    try:
        process = find(lease.process)
        inputs = restore(process, json.loads(lease.inputs))
        bodies["provenance"] = to_json(provenance.of_run(process, inputs, None))
        result = solve(process, inputs, progress)
        bodies = {
            "result": to_json(result),
            "provenance": to_json(provenance.of_run(process, inputs, result)),
        }
    except SolverError as error:
        return Ending(Outcome.FAILED, str(error), bodies)
    except InputError as error:
        return Ending(Outcome.FAILED, f"This worker's release refuses the job's inputs. {error}", bodies)
    except MemoryError:
        return Ending(
            Outcome.FAILED, "The job needs more memory than the worker has. Make it smaller.", bodies
        )
    except Exception as error:
        log.exception("Job %s met a defect.", lease.job_id)
        return Ending(
            Outcome.ERROR,
            f"georel met a defect of its own ({type(error).__name__}). Report it with this job's id.",
            bodies,
        )
    count = len(result["warnings"])
    return Ending(
        Outcome.SUCCESSFUL,
        f"Finished with {count} warning{'s' * (count > 1)}" if count else "Finished",
        bodies,
    )
