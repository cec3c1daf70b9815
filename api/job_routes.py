"""Routes that follow jobs and fetch what they made."""

import json
import re

from flask import Response, request
from flask_smorest import Blueprint

from analyses.catalogue import PROCESSES
from analyses.documents import Document
from analyses.drawing.rendering import available, render
from analyses.faults import quoted, suggestion
from analyses.running import restore
from api import ogc
from api.openapi import reply
from api.problems import JOB_FAILED, NO_SUCH_JOB, RESULT_NOT_READY, Problem
from api.queries import JobQuery, in_query
from api.service import service
from jobs import provenance as records
from jobs import store
from jobs.tables import Outcome, Status

blueprint = Blueprint("jobs", __name__, description="Submitted work.")
JOB_ID = re.compile(r"[0-9a-f-]{36}")
SVG = "image/svg+xml"
RESULT = {
    "anyOf": [
        *({"$ref": f"#/components/schemas/{name}-result"} for name in PROCESSES),
        {"type": "object", "required": ["result"]},
    ]
}


def job_named(job_id: str) -> store.Job:
    job = store.get(service().engine, job_id) if JOB_ID.fullmatch(job_id) else None
    if job is None:
        raise Problem(404, f"There is no job {quoted(job_id)}.", NO_SUCH_JOB)
    return job


def result_text(job: store.Job) -> str:
    if job.status in (Status.ACCEPTED, Status.RUNNING):
        raise Problem(
            404, f"The job is {job.status}. Poll its status until it is successful.", RESULT_NOT_READY
        )
    if job.status == Status.FAILED:
        defect = store.attempts_of(service().engine, job.id)[-1].outcome == Outcome.ERROR
        raise Problem(500 if defect else 422, job.message, JOB_FAILED)
    text = store.read(service().engine, job.id, "result").get("result")
    if text is None:
        raise Problem(410, "The job was dismissed, and has no result.")
    return text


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


@blueprint.get("/jobs/<job_id>/results")
@blueprint.doc(operationId="getResult", responses=reply(RESULT, "The process's result."))
def results(job_id: str) -> Response:
    """A successful job's result"""
    job = job_named(job_id)
    text = result_text(job)
    return Response(f'{{"result":{text}}}' if job.response == "document" else text, mimetype=ogc.JSON)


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


@blueprint.get("/jobs/<job_id>/figures")
@blueprint.doc(operationId="listFigures", responses=reply("Links", "One link for each figure."))
def figures(job_id: str) -> Document:
    """The figures that a successful job has"""
    job = job_named(job_id)
    drawings = available(PROCESSES[job.process], json.loads(result_text(job)))
    return {
        "links": [
            ogc.link("item", d.title, "jobs.figure", SVG, job_id=job.id, name=name)
            for name, d in drawings.items()
        ]
    }


@blueprint.get("/jobs/<job_id>/figures/<name>.svg")
@blueprint.doc(operationId="getFigure", responses=reply({"type": "string"}, "The figure.", SVG))
def figure(job_id: str, name: str) -> Response:
    """One figure"""
    job = job_named(job_id)
    process, result = PROCESSES[job.process], json.loads(result_text(job))
    drawings = available(process, result)
    if name not in drawings:
        raise Problem(404, f"This job has no figure {quoted(name)}. {suggestion(name, drawings)}")
    resolved = restore(process, json.loads(store.read(service().engine, job.id, "resolved")["resolved"]))
    policy = {"Content-Security-Policy": "default-src 'none'; style-src 'unsafe-inline'; img-src data:"}
    return Response(render(drawings[name], resolved, result), mimetype=SVG, headers=policy)
