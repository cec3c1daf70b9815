"""What a worker does with a job. Each write holds only while the worker's attempt is the current one."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

import sqlalchemy as sa

from jobs import files
from jobs.database import now
from jobs.parts import waiting_part
from jobs.tables import Outcome, Status, attempts, documents, jobs, wants_worker


@dataclass(frozen=True)
class Lease:
    job_id: str
    attempt: int
    process: str
    # The resolved inputs, as JSON.
    inputs: str


@dataclass(frozen=True)
class Step:
    """Units of work that a job needs before it can go on."""

    number: int
    name: str
    units: int
    # Its share of the job's progress, from 0 to 1.
    span: tuple[float, float]
    spares_units: bool


def _held(lease: Lease) -> sa.Update:
    return jobs.update().where(
        jobs.c.id == lease.job_id,
        jobs.c.attempt == lease.attempt,
        jobs.c.status == Status.RUNNING,
        jobs.c.lease_expires.is_not(None),
    )


def claim(engine: sa.Engine, job_id: str, worker: str, seconds: float) -> Lease | None:
    """None if the job is not waiting: the message was a duplicate, or came too late."""
    take = (
        jobs.update()
        .where(jobs.c.id == job_id, wants_worker, jobs.c.step.is_(None))
        .values(
            status=Status.RUNNING,
            attempt=jobs.c.attempt + 1,
            lease_expires=now() + seconds,
            started=sa.func.coalesce(jobs.c.started, now()),
            updated=now(),
            message=sa.case((jobs.c.status == Status.ACCEPTED, "Starting"), else_=jobs.c.message),
        )
    )
    with engine.begin() as connection:
        job = connection.execute(take.returning(jobs.c.attempt, jobs.c.process)).first()
        if job is None:
            return None
        connection.execute(
            attempts.insert().values(job=job_id, number=job.attempt, worker=worker, started=now())
        )
        inputs = connection.execute(
            sa.select(documents.c.body).where(documents.c.job == job_id, documents.c.name == "resolved")
        )
        return Lease(job_id, job.attempt, job.process, files.restored(connection, inputs.scalar_one()))


def renew(engine: sa.Engine, lease: Lease, seconds: float, progress: int, message: str) -> bool:
    """False once the job is no longer this attempt's."""
    change = _held(lease).values(
        lease_expires=now() + seconds,
        progress=sa.case((jobs.c.progress > progress, jobs.c.progress), else_=progress),
        message=message,
        updated=now(),
    )
    with engine.begin() as connection:
        return connection.execute(change).rowcount == 1


def end(
    engine: sa.Engine,
    lease: Lease,
    outcome: Outcome,
    message: str,
    cpu_seconds: float,
    bodies: Mapping[str, str],
) -> bool:
    """Close the attempt. The status and the documents commit together, or not at all."""
    change: dict[str, Any] = {"status": Status.FAILED, "finished": now()}
    if outcome is Outcome.SUCCESSFUL:
        change |= {"status": Status.SUCCESSFUL, "progress": 100}
    elif outcome is Outcome.RELEASED:
        change = {"status": Status.ACCEPTED, "progress": 0, "announced": 0.0}
    with engine.begin() as connection:
        if (
            connection.execute(
                _held(lease).values(message=message, lease_expires=None, updated=now(), **change)
            ).rowcount
            != 1
        ):
            return False
        _close(connection, lease, outcome, cpu_seconds)
        if bodies:
            connection.execute(
                documents.insert(), [{"job": lease.job_id, "name": k, "body": v} for k, v in bodies.items()]
            )
        return True


def suspend(engine: sa.Engine, lease: Lease, step: Step, cpu_seconds: float) -> bool:
    """Close the attempt, and leave the job running until the step's units are done."""
    change = _held(lease).values(
        step=step.number,
        units=step.units,
        open_units=step.units,
        done_units=0,
        step_from=100 * step.span[0],
        step_to=100 * step.span[1],
        unit_seconds=None,
        lead_seconds=None,
        spares_units=step.spares_units,
        message=f"0 of {step.units:,} {step.name}",
        lease_expires=None,
        announced=now(),
        updated=now(),
    )
    with engine.begin() as connection:
        if connection.execute(change).rowcount != 1:
            return False
        _close(connection, lease, Outcome.SPREAD, cpu_seconds)
        connection.execute(waiting_part(lease.job_id, step.number, step.name, 0, step.units))
        return True


def _close(connection: sa.Connection, lease: Lease, outcome: Outcome, cpu_seconds: float) -> None:
    own = attempts.update().where(attempts.c.job == lease.job_id, attempts.c.number == lease.attempt)
    connection.execute(own.values(outcome=outcome, finished=now(), cpu_seconds=cpu_seconds))
