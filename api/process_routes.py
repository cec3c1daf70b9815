"""Routes that describe processes and start jobs."""

from typing import Any

from flask import request
from flask_smorest import Blueprint

from analyses import Fault, InputError
from analyses.catalogue import PROCESSES
from analyses.documents import Document, parse_json, require_plain
from analyses.faults import pointer, quoted, suggestion
from analyses.process import Process
from analyses.running import resolve
from api import ogc
from api.openapi import ANY_OBJECT, execution_body, reply
from api.problems import NO_SUCH_PROCESS, Problem, refusal
from api.queries import Page, in_query
from api.service import service
from jobs import store

blueprint = Blueprint("processes", __name__, description="What can be computed.")
MEMBERS = ("inputs", "response", "outputs", "process")


def process_named(process_id: str) -> Process:
    if process_id not in PROCESSES:
        raise Problem(
            404,
            f"There is no process {quoted(process_id)}. {suggestion(process_id, PROCESSES)}",
            NO_SUCH_PROCESS,
        )
    return PROCESSES[process_id]


@blueprint.get("/processes")
@blueprint.doc(operationId="listProcesses", responses=reply("Processes", "The catalogue."))
@blueprint.arguments(Page, **in_query)
def catalogue(query: Document) -> Document:
    """The catalogue"""
    start, limit = query.get("cursor", 0), query["limit"]
    links = [ogc.link("self", "This page", "processes.catalogue", **query)]
    if start + limit < len(PROCESSES):
        links.append(ogc.link("next", "More", "processes.catalogue", limit=limit, cursor=start + limit))
    return {
        "processes": [ogc.process_summary(p) for p in list(PROCESSES.values())[start : start + limit]],
        "links": links,
    }


@blueprint.get("/processes/<process_id>")
@blueprint.doc(operationId="describeProcess", responses=reply("Process", "Schemas with units, and examples."))
def describe(process_id: str) -> Document:
    """One process's inputs, result and examples"""
    return ogc.process_description(process_named(process_id))


@blueprint.post("/processes/<process_id>/execution")
@blueprint.doc(
    operationId="execute",
    requestBody=execution_body(ANY_OBJECT),
    responses=reply("Job", "The job was accepted.", status=201),
)
def execute(process_id: str) -> tuple[Document, int, dict[str, str]]:
    """Submit a job to any process"""
    process, body = process_named(process_id), _body()
    faults = _envelope_faults(body, process)
    try:
        resolved = resolve(process, body["inputs"]) if "inputs" in body else {}
    except InputError as error:
        faults += error.faults
    if faults:
        raise InputError(faults)
    # Whatever the schema did not look at must still be storable.
    require_plain(body)
    job = store.submit(service().engine, process.id, body["inputs"], resolved, body.get("response", "raw"))
    service().queue.announce(job.id)
    status = ogc.status_document(job)
    return status, 201, {"Location": status["links"][0]["href"], "Preference-Applied": "respond-async"}


def _body() -> Document:
    if not request.is_json:
        raise Problem(415, "Send the job as JSON, with the header Content-Type: application/json.")
    try:
        body: Any = parse_json(request.get_data())
        require_plain(body, numbers=False)
    except InputError as error:
        raise refusal(400, error.faults) from None
    if not isinstance(body, dict):
        raise refusal(400, [Fault("", 'The body must be an object: {"inputs": {...}}.')])
    return body


def _envelope_faults(body: Document, process: Process) -> list[Fault]:
    faults = (
        [] if "inputs" in body else [Fault("/inputs", 'This is required: the body is {"inputs": {...}}.')]
    )
    faults += [
        Fault(pointer([key]), f"Unknown field. {suggestion(key, MEMBERS)}")
        for key in list(body)[:100]
        if key not in MEMBERS
    ]
    if body.get("response", "raw") not in ("raw", "document"):
        faults.append(Fault("/response", 'Give "raw" or "document".'))
    if body.get("process", process.id) != process.id:
        faults.append(Fault("/process", f"This job names another process, but was posted to {process.id}."))
    outputs = body.get("outputs", {})
    wanted = outputs.get("result", {}) if isinstance(outputs, dict) and outputs.keys() <= {"result"} else None
    served = {"transmissionMode": "value", "format": {"mediaType": ogc.JSON}}
    if not isinstance(wanted, dict) or any(
        key not in served or served[key] != value for key, value in wanted.items()
    ):
        faults.append(
            Fault("/outputs", "The only output is `result`, sent by value as JSON. Leave this out.")
        )
    return faults
