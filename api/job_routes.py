"""Routes that follow jobs."""

import re

from flask import request
from flask_smorest import Blueprint

from analyses.documents import Document
from analyses.faults import quoted
from api import ogc
from api.openapi import reply
from api.problems import NO_SUCH_JOB, Problem
from api.queries import JobQuery, in_query
from api.service import service
from jobs import provenance as records
from jobs import store

blueprint = Blueprint("jobs", __name__, description="Submitted work.")
JOB_ID = re.compile(r"[0-9a-f-]{36}")


def job_named(job_id: str) -> store.Job:
    job = store.get(service().engine, job_id) if JOB_ID.fullmatch(job_id) else None
    if job is None:
        raise Problem(404, f"There is no job {quoted(job_id)}.", NO_SUCH_JOB)
    return job


@blueprint.get("/jobs")
@blueprint.doc(operationId="listJobs", responses=reply("Jobs", "The newest first."))
@blueprint.arguments(JobQuery, **in_query)
def listing(query: Document) -> Document:
    """List jobs"""
    created_from, created_to = query.get("datetime", (None, None))
    wanted = store.Filter(
        query.get("processID", ()),
        query.get("status", ()),
        created_from,
        created_to,
        query.get("minDuration"),
        query.get("maxDuration"),
        query.get("cursor"),
    )
    limit, asked = query["limit"], request.args.to_dict(flat=False)
    found = store.newest(service().engine, wanted, limit + 1)
    links = [ogc.link("self", "This page", "jobs.listing", **asked)]
    if len(found) > limit:
        links.append(
            ogc.link("next", "Older jobs", "jobs.listing", **asked | {"cursor": found[limit - 1].number})
        )
    return {"jobs": [ogc.status_document(job) for job in found[:limit]], "links": links}


@blueprint.get("/jobs/<job_id>")
@blueprint.doc(operationId="getStatus", responses=reply("Job", "Its status and progress."))
def status(job_id: str) -> Document:
    """A job's status"""
    return ogc.status_document(job_named(job_id))


@blueprint.delete("/jobs/<job_id>")
@blueprint.doc(operationId="dismiss", responses=reply("Job", "The job is dismissed."))
def dismiss(job_id: str) -> Document:
    """Stop a job, or discard a finished job's result

    Its inputs and provenance stay.
    """
    store.dismiss(service().engine, job_named(job_id).id)
    return ogc.status_document(job_named(job_id))


@blueprint.get("/jobs/<job_id>/inputs")
@blueprint.doc(operationId="getInputs", responses=reply("Inputs", "As submitted, and as resolved."))
def inputs(job_id: str) -> Document:
    """A job's inputs"""
    return records.inputs_of(service().engine, job_named(job_id).id)


@blueprint.get("/jobs/<job_id>/provenance")
@blueprint.doc(operationId="getProvenance", responses=reply("Provenance", "The record so far."))
def provenance(job_id: str) -> Document:
    """Where a job's result came from"""
    return records.of_job(service().engine, job_named(job_id))
