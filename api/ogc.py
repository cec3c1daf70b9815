"""The standard's wording for processes and jobs, kept in one place."""

from typing import Any

from flask import url_for

from analyses.documents import Document
from analyses.inputs.schema import json_schema
from analyses.process import Process
from jobs.database import timestamp
from jobs.store import Job
from jobs.tables import Status

RELATION = "http://www.opengis.net/def/rel/ogc/1.0/"
JSON = "application/json"
OPENAPI = "application/vnd.oai.openapi+json;version=3.0"
CONFORMANCE = [
    f"http://www.opengis.net/spec/ogcapi-processes-1/1.0/conf/{name}"
    for name in ("json", "oas30", "ogc-process-description", "dismiss")
]


def link(rel: str, title: str, endpoint: str, media_type: str = JSON, /, **values: Any) -> Document:
    return {
        "href": url_for(endpoint, _external=True, **values),
        "rel": rel,
        "type": media_type,
        "title": title,
    }


def status_document(job: Job) -> Document:
    times = {
        name: timestamp(value)
        for name in ("created", "started", "finished", "updated")
        if (value := getattr(job, name))
    }
    links = [link("self", "Status", "jobs.status", job_id=job.id)]
    if job.status in (Status.SUCCESSFUL, Status.FAILED):
        relation = "results" if job.status == Status.SUCCESSFUL else "exceptions"
        links.append(link(RELATION + relation, relation.title(), "results.results", job_id=job.id))
    if job.status == Status.SUCCESSFUL:
        links += [
            link("related", name.title(), f"results.{name}", job_id=job.id)
            for name in ("figures", "tables", "files")
        ]
    links += [
        link("related", "Inputs", "jobs.inputs", job_id=job.id),
        link("describedby", "Provenance", "jobs.provenance", job_id=job.id),
    ]
    return {
        "jobID": job.id,
        "type": "process",
        "processID": job.process,
        "status": job.status,
        "progress": job.progress,
        "message": job.message,
        **times,
        "links": links,
    }


def process_summary(process: Process) -> Document:
    return {
        "id": process.id,
        "title": process.title,
        "description": process.description,
        "version": process.version,
        "jobControlOptions": ["async-execute", "dismiss"],
        "outputTransmission": ["value"],
        "links": [
            link("self", "Description", "processes.describe", process_id=process.id),
            link(RELATION + "execute", "Execute", "processes.execute", process_id=process.id),
        ],
    }


def process_description(process: Process) -> Document:
    schema = json_schema(process.inputs)
    inputs = {
        name: {
            "title": name,
            "description": own["description"],
            "minOccurs": int(name in schema.get("required", ())),
            "maxOccurs": 1,
            "schema": own,
        }
        for name, own in schema["properties"].items()
    }
    return process_summary(process) | {
        "inputs": inputs,
        "outputs": {
            "result": {"title": "result", "description": "The whole result.", "schema": process.result}
        },
        "examples": [{"title": title, "inputs": example} for title, example in process.examples.items()],
    }
