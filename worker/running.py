"""Answer one queue message: run a job, or a batch of its parts."""

import base64
import json
import logging
import os
import socket
import time
from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Any

import sqlalchemy as sa

from analyses import InputError, SolverError
from analyses.catalogue import find
from analyses.documents import Document, to_json
from analyses.fields import fields_of
from analyses.process import Process
from analyses.running import restore, solve
from jobs import leases, parts, provenance, store
from jobs.database import UNAVAILABLE
from jobs.queue import Queue
from jobs.settings import Settings
from jobs.tables import Outcome
from solvers.spreading import spreading
from worker.heartbeat import Heartbeat, Stopping, Superseded
from worker.replay import DIFFERENT, BatchDone, Replay, Suspended

log = logging.getLogger(__name__)


@dataclass(frozen=True)
class Runner:
    settings: Settings
    engine: sa.Engine
    queue: Queue
    stopping: Callable[[], bool] = bool
    # The last job's inputs, since its batches tend to follow one another.
    _recent: dict[str, Document] = field(default_factory=dict)

    def run(self, job_id: str) -> None:
        if self.stopping():
            self.queue.announce(job_id)
            return
        worker, seconds = f"{socket.gethostname()}:{os.getpid()}", self.settings.lease_seconds
        try:
            if lease := leases.claim(self.engine, job_id, worker, seconds):
                self._run_job(lease)
            elif batch := parts.claim(self.engine, job_id, worker, provenance.release(), seconds):
                self._run_batch(batch)
        except Superseded:
            log.info("Job %s was dismissed or taken over.", job_id)
        except UNAVAILABLE:
            log.warning("The database is away, so job %s is left for a sweep to recover.", job_id)

    def _run_job(self, lease: leases.Lease) -> None:
        start, seconds, bodies = time.process_time(), self.settings.lease_seconds, {}
        with Heartbeat(
            lambda *news: leases.renew(self.engine, lease, seconds, *news), seconds, self.stopping
        ) as heartbeat:
            try:
                process = find(lease.process)
                bodies = {"provenance": to_json(provenance.of_run(process, {}, None))}
                inputs, result = self._solve(
                    process, Replay(self.engine, lease.job_id, heartbeat.progress), lease.inputs
                )
                bodies = {
                    "result": to_json(result),
                    "provenance": to_json(provenance.of_run(process, inputs, result)),
                }
                if fields := fields_of(result):
                    bodies["fields"] = base64.b64encode(fields).decode()
                count = len(result["warnings"])
                outcome, message = (
                    Outcome.SUCCESSFUL,
                    f"Finished with {count} warning{'s' * (count > 1)}" if count else "Finished",
                )
            except Suspended as need:
                units, cpu = need.units, time.process_time() - start
                step = leases.Step(need.step, units.name, units.count, need.span, units.abandoned is not None)
                if self._patiently(lambda: leases.suspend(self.engine, lease, step, cpu)):
                    self.queue.announce(lease.job_id)
                return
            except Stopping:
                outcome, message, bodies = Outcome.RELEASED, "Its worker was stopped; waiting for another", {}
            except UNAVAILABLE:
                raise
            except Exception as error:
                outcome, message = _failure(lease.job_id, error)
            cpu = time.process_time() - start
            recorded = self._patiently(lambda: leases.end(self.engine, lease, outcome, message, cpu, bodies))
        log.info(
            "Job %s, attempt %d: %s.", lease.job_id, lease.attempt, outcome if recorded else "not recorded"
        )
        if recorded and outcome is Outcome.RELEASED:
            self.queue.announce(lease.job_id)

    def _run_batch(self, batch: parts.Batch) -> None:
        # One message stands for all the waiting units. It wakes the next idle worker, or goes to the back of
        # the queue, so a huge study never stands between a small job and a worker for more than a batch.
        if batch.more:
            self.queue.announce(batch.job_id)
        start, cpu_start, seconds = time.monotonic(), time.process_time(), self.settings.lease_seconds
        with Heartbeat(
            lambda *_: parts.renew(self.engine, batch, seconds), seconds, self.stopping
        ) as heartbeat:
            replay = Replay(self.engine, batch.job_id, heartbeat.progress, batch)
            try:
                self._solve(find(batch.process), replay)
                raise SolverError(DIFFERENT)
            except (BatchDone, Stopping):
                began, cpu = replay.began or start, time.process_time() - cpu_start
                timing = began - start, time.monotonic() - began, cpu
                owed = self._patiently(lambda: parts.finish(self.engine, batch, replay.results, *timing))
            except UNAVAILABLE:
                raise
            except (Exception, Suspended) as error:
                _, message = _failure(batch.job_id, error)
                owed = self._patiently(lambda: parts.fail(self.engine, batch, message))
        if owed:
            self.queue.announce(batch.job_id)

    def _solve(
        self, process: Process, replay: Replay, stored: str | None = None
    ) -> tuple[Document, Document]:
        if replay.job_id not in self._recent:
            stored = stored or store.read(self.engine, replay.job_id, "resolved")["resolved"]
            self._recent.clear()
            self._recent[replay.job_id] = restore(process, json.loads(stored))
        inputs = self._recent[replay.job_id]
        with spreading(replay):
            return inputs, solve(process, inputs, replay.progress)

    def _patiently(self, write: Callable[[], Any]) -> Any:
        """Wait out a short outage rather than do the work again."""
        deadline = time.monotonic() + self.settings.lease_seconds
        while True:
            try:
                return write()
            except UNAVAILABLE:
                if time.monotonic() > deadline or self.stopping():
                    raise
                time.sleep(0.5)


def _failure(job_id: str, error: BaseException) -> tuple[Outcome, str]:
    if isinstance(error, SolverError | Suspended):
        return Outcome.FAILED, str(error) if isinstance(error, SolverError) else DIFFERENT
    if isinstance(error, InputError):
        return Outcome.FAILED, f"This worker's release refuses the job's inputs. {error}"
    if isinstance(error, MemoryError):
        return Outcome.FAILED, "The job needs more memory than the worker has. Make it smaller."
    log.error("Job %s met a defect.", job_id, exc_info=error)
    return (
        Outcome.ERROR,
        f"georel met a defect of its own ({type(error).__name__}). Report it with this job's id.",
    )
