"""What clients do with jobs: submit, read, list and dismiss."""

import uuid
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import sqlalchemy as sa

from analyses.documents import Document, to_json
from jobs import files
from jobs.database import now
from jobs.tables import Outcome, Status, attempts, documents, jobs, parts

Job = sa.Row[Any]


@dataclass(frozen=True)
class Filter:
    processes: Sequence[str] = ()
    statuses: Sequence[str] = ()
    created_from: float | None = None
    created_to: float | None = None
    min_duration: float | None = None
    max_duration: float | None = None
    # Only jobs with a smaller number.
    before: int | None = None


def submit(engine: sa.Engine, process: str, submitted: Any, resolved: Document, response: str = "raw") -> Job:
    job_id = str(uuid.uuid4())
    bodies = {"submitted": to_json(submitted), "resolved": to_json(resolved)}
    insert = jobs.insert().values(
        id=job_id,
        process=process,
        response=response,
        status=Status.ACCEPTED,
        progress=0,
        message="Waiting for a worker",
        created=now(),
        updated=now(),
        announced=now(),
        attempt=0,
        lost_attempts=0,
    )
    with engine.begin() as connection:
        job = connection.execute(insert.returning(jobs)).one()
        bodies = files.set_aside(connection, job_id, bodies)
        connection.execute(
            documents.insert(), [{"job": job_id, "name": k, "body": v} for k, v in bodies.items()]
        )
    return job


def get(engine: sa.Engine, job_id: str) -> Job | None:
    with engine.connect() as connection:
        return connection.execute(jobs.select().where(jobs.c.id == job_id)).first()


def read(engine: sa.Engine, job_id: str, *names: str) -> dict[str, str]:
    """Those of the named documents that exist, as JSON text; `fields` is in base64."""
    query = sa.select(documents.c.name, documents.c.body).where(
        documents.c.job == job_id, documents.c.name.in_(names)
    )
    with engine.connect() as connection:
        return {row.name: files.restored(connection, row.body) for row in connection.execute(query).all()}


def attempts_of(engine: sa.Engine, job_id: str) -> Sequence[sa.Row[Any]]:
    with engine.connect() as connection:
        return connection.execute(
            attempts.select().where(attempts.c.job == job_id).order_by(attempts.c.number)
        ).all()


def newest(engine: sa.Engine, wanted: Filter, limit: int) -> Sequence[Job]:
    duration = sa.func.coalesce(jobs.c.finished, now()) - jobs.c.started
    query = jobs.select().order_by(jobs.c.number.desc()).limit(limit)
    for column, values in ((jobs.c.process, wanted.processes), (jobs.c.status, wanted.statuses)):
        if values:
            query = query.where(column.in_(values))
    for value, low, high in (
        (jobs.c.created, wanted.created_from, wanted.created_to),
        (duration, wanted.min_duration, wanted.max_duration),
    ):
        if low is not None:
            query = query.where(value >= low)
        if high is not None:
            query = query.where(value <= high)
    if wanted.before is not None:
        query = query.where(jobs.c.number < wanted.before)
    with engine.connect() as connection:
        return connection.execute(query).all()


def dismiss(engine: sa.Engine, job_id: str) -> None:
    """Stop a job, or discard its result. Its inputs and provenance stay."""
    change = {"status": Status.DISMISSED, "message": "Dismissed", "lease_expires": None, "updated": now()}
    with engine.begin() as connection:
        connection.execute(
            jobs.update()
            .where(jobs.c.id == job_id, jobs.c.status != Status.DISMISSED)
            .values(finished=sa.func.coalesce(jobs.c.finished, now()), **change)
        )
        open_attempt = attempts.update().where(attempts.c.job == job_id, attempts.c.outcome.is_(None))
        connection.execute(open_attempt.values(outcome=Outcome.DISMISSED, finished=now()))
        connection.execute(
            documents.delete().where(documents.c.job == job_id, documents.c.name.in_(["result", "fields"]))
        )
        # Their workers notice at the next heartbeat.
        connection.execute(parts.delete().where(parts.c.job == job_id, parts.c.body.is_(None)))
        connection.execute(parts.update().where(parts.c.job == job_id).values(body="[]"))
