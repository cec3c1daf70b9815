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
    worked_seconds: float
    request_id: str | None
    replay_of: str | None


@dataclass(frozen=True)
class Step:
    """Units of work that a job needs before it can go on."""

    number: int
    name: str
    units: int
    # Its share of the job's progress, from 0 to 1.
    span: tuple[float, float]
    spares_units: bool


# Built once, since every job passes through them.
_JOB_ID, _ATTEMPT, _SECONDS = (
    sa.bindparam("job_id", type_=sa.String),
    sa.bindparam("own", type_=sa.Integer),
    sa.bindparam("seconds", type_=sa.Double),
)
_TAKE = (
    jobs.update()
    .where(jobs.c.id == _JOB_ID, wants_worker, jobs.c.step.is_(None))
    .values(
        status=Status.RUNNING,
        attempt=jobs.c.attempt + 1,
        lease_expires=now() + _SECONDS,
        started=sa.func.coalesce(jobs.c.started, now()),
        updated=now(),
        message=sa.case((jobs.c.status == Status.ACCEPTED, "Starting"), else_=jobs.c.message),
    )
    .returning(
        jobs.c.attempt,
        jobs.c.process,
        jobs.c.worked_seconds,
        jobs.c.request_id,
        jobs.c.replay_of,
        sa.select(documents.c.body)
        .where(documents.c.job == _JOB_ID, documents.c.name == "resolved")
        .scalar_subquery()
        .label("inputs"),
    )
)
_OPEN = attempts.insert().values(started=now())
_CLOSE = (
    attempts.update().where(attempts.c.job == _JOB_ID, attempts.c.number == _ATTEMPT).values(finished=now())
)
_HELD = jobs.update().where(
    jobs.c.id == _JOB_ID,
    jobs.c.attempt == _ATTEMPT,
    jobs.c.status == Status.RUNNING,
    jobs.c.lease_expires.is_not(None),
)
_LET_GO = _HELD.values(lease_expires=None, updated=now())
_ENDINGS = {
    Outcome.SUCCESSFUL: _LET_GO.values(status=Status.SUCCESSFUL, progress=100, finished=now()),
    Outcome.RELEASED: _LET_GO.values(status=Status.ACCEPTED, progress=0, announced=0.0),
    **dict.fromkeys((Outcome.FAILED, Outcome.ERROR), _LET_GO.values(status=Status.FAILED, finished=now())),
}
_KEEP = documents.insert()


def _own(lease: Lease) -> dict[str, Any]:
    return {"job_id": lease.job_id, "own": lease.attempt}


def claim(engine: sa.Engine, job_id: str, worker: str, seconds: float) -> Lease | None:
    """None if the job is not waiting: the message was a duplicate, or came too late."""
    with engine.begin() as connection:
        job = connection.execute(_TAKE, {"job_id": job_id, "seconds": seconds}).first()
        if job is None:
            return None
        connection.execute(_OPEN, {"job": job_id, "number": job.attempt, "worker": worker})
        inputs = files.restored(connection, job.inputs)
    return Lease(job_id, job.attempt, job.process, inputs, job.worked_seconds, job.request_id, job.replay_of)


def renew(engine: sa.Engine, lease: Lease, seconds: float, progress: int, message: str) -> bool:
    """False once the job is no longer this attempt's."""
    # Without news the status keeps its ETag.
    news = sa.or_(jobs.c.progress < progress, jobs.c.message != message)
    change = _HELD.values(
        lease_expires=now() + seconds,
        progress=sa.case((jobs.c.progress > progress, jobs.c.progress), else_=progress),
        message=message,
        updated=sa.case((news, now()), else_=jobs.c.updated),
    )
    with engine.begin() as connection:
        return connection.execute(change, _own(lease)).rowcount == 1


def end(
    engine: sa.Engine,
    lease: Lease,
    outcome: Outcome,
    message: str,
    cpu_seconds: float,
    bodies: Mapping[str, str],
) -> bool:
    """Close the attempt. The status and the documents commit together, or not at all."""
    with engine.begin() as connection:
        if connection.execute(_ENDINGS[outcome], _own(lease) | {"message": message}).rowcount != 1:
            return False
        connection.execute(_CLOSE, _own(lease) | {"outcome": outcome, "cpu_seconds": cpu_seconds})
        if bodies:
            connection.execute(
                _KEEP, [{"job": lease.job_id, "name": k, "body": v} for k, v in bodies.items()]
            )
        return True


def suspend(engine: sa.Engine, lease: Lease, step: Step, cpu_seconds: float) -> bool:
    """Close the attempt, and leave the job running until the step's units are done."""
    change = _LET_GO.values(
        step=step.number,
        units=step.units,
        open_units=step.units,
        done_units=0,
        step_from=100 * step.span[0],
        step_to=100 * step.span[1],
        unit_seconds=None,
        lead_seconds=None,
        spares_units=step.spares_units,
        worked_seconds=jobs.c.worked_seconds + cpu_seconds,
        message=f"0 of {step.units:,} {step.name}",
        announced=now(),
    )
    with engine.begin() as connection:
        if connection.execute(change, _own(lease)).rowcount != 1:
            return False
        connection.execute(_CLOSE, _own(lease) | {"outcome": Outcome.SPREAD, "cpu_seconds": cpu_seconds})
        connection.execute(waiting_part(lease.job_id, step.number, step.name, 0, step.units))
        return True
