"""The OpenAPI document: the replies' schemas, and one typed execution route for each process."""

from typing import Any

from flask import Flask
from flask_smorest import Api

from analyses.catalogue import PROCESSES
from analyses.design_study.result import ROW
from analyses.documents import Document
from analyses.inputs.schema import json_schema
from analyses.results.schema import count, extended, group, many, named, number, text
from api import problems
from jobs.tables import Status

ANY_OBJECT = {"type": "object"}
TIME = {"type": "string", "format": "date-time"}
NULLABLE = {"nullable": True}
LINKS = many(
    group(
        "A link.",
        {"href": text("Its URL."), "rel": text("Its relation.")},
        {"type": text("Its media type."), "title": text("For people.")},
    ),
    "Where to go next.",
)
PROCESS = group(
    "A process.",
    {
        **{name: text(f"Its {name}.") for name in ("id", "title", "description", "version")},
        "jobControlOptions": many(text("An option."), "How it can be run."),
        "outputTransmission": many(text("A mode."), "How its result is sent."),
        "links": LINKS,
    },
)
JOB = group(
    "A job's status.",
    {
        "jobID": {"type": "string", "format": "uuid"},
        "type": {"type": "string", "enum": ["process"]},
        "processID": text("Its process."),
        "status": {"type": "string", "enum": [status.value for status in Status]},
        "progress": count("From 0 to 100."),
        "message": text("What it is doing, or why it failed."),
        "created": TIME,
        "updated": TIME,
        "links": LINKS,
    },
    {"started": TIME, "finished": TIME},
)
INPUTS = group(
    "A job's inputs.",
    {
        "submitted": ANY_OBJECT,
        "resolved": ANY_OBJECT,
        "sha256": text("Of the resolved inputs in RFC 8785 form."),
    },
)
ATTEMPT = group(
    "One worker's try.",
    {
        "number": count("From 1."),
        "worker": text("Host and process id."),
        "started": TIME,
        "finished": TIME | NULLABLE,
        "outcome": text("successful, failed, error, dismissed, released, spread or lost.") | NULLABLE,
        "cpu_seconds": number("s", "Unknown for a lost or dismissed attempt.", nullable=True),
    },
)
SCHEMAS: dict[str, Document] = {
    "Problem": group(
        "An error (RFC 9457).",
        {
            "type": text("A URI for the kind."),
            "title": text("The status, in words."),
            "status": count("HTTP."),
            "detail": text("The cause and the cure."),
        },
        {
            "errors": many(
                group(
                    "A fault.",
                    {
                        "pointer": text("A JSON pointer into the body."),
                        "detail": text("The cause and the cure."),
                    },
                ),
                "Every fault.",
            )
        },
    ),
    "Links": group(
        "A page of links.", {"links": LINKS}, {"title": text("A name."), "description": text("What this is.")}
    ),
    "Conformance": group(
        "The standard's classes.", {"conformsTo": many(text("A URI."), "Those that are met.")}
    ),
    "Health": group(
        "The service's state.",
        {"status": text("ok or degraded.")},
        {"database": text("ok."), "broker": text("ok or down.")},
    ),
    "Processes": group("The catalogue.", {"processes": many(PROCESS, "Each in brief."), "links": LINKS}),
    "Process": extended(
        PROCESS,
        "A process in full.",
        {
            "inputs": named(ANY_OBJECT, "By name."),
            "outputs": named(ANY_OBJECT, "One, named result."),
            "examples": many(ANY_OBJECT, "Ready to submit."),
        },
    ),
    "Job": JOB,
    "Jobs": group("A page of jobs.", {"jobs": many(JOB, "The newest first."), "links": LINKS}),
    "Rows": group(
        "A page of a study's rows.", {"rows": many(ROW, "Those that are finished."), "links": LINKS}
    ),
    "Row": group(
        "One row of a study.",
        {
            "row": ROW,
            "job": group(
                "Post this to run the row alone.", {"process": text("Its id."), "inputs": ANY_OBJECT}
            ),
        },
        {
            "batch": group(
                "The batch that ran it.",
                {
                    "worker": text("Host and process id."),
                    "release": text("Of georel."),
                    "started": TIME,
                    "finished": TIME,
                },
            )
        },
    ),
    "Inputs": INPUTS,
    "Provenance": group(
        "Where a result came from.",
        {
            "format": count("This record's version."),
            "job": text("Its id."),
            "status": text("Its status."),
            "process": group("The analysis.", {"id": text("Its id.")}, {"version": text("As it ran.")}),
            "inputs": INPUTS,
            "seed": count("Of its random numbers.") | NULLABLE,
            "worker": text("Of the last attempt.") | NULLABLE,
            "attempts": many(ATTEMPT, "In order."),
            "times": group(
                "By the database's clock.", dict.fromkeys(("created", "started", "finished"), TIME | NULLABLE)
            ),
            "cpu_seconds": number("s", "Over all attempts and parts."),
        },
        {
            "parts": many(group("One worker's share of one step.", {}), "For a job that was shared out."),
            "software": group("Versions of georel, its source and its libraries.", {}),
            "methods": many(
                group(
                    "A method.",
                    {"name": text("Its name."), "literature": many(text("A work."), "Its sources.")},
                ),
                "Those used.",
            ),
            "result": group("The result's fingerprint.", {"sha256": text("Of its RFC 8785 form.")}),
        },
    ),
}


class ProblemApi(Api):  # type: ignore[misc]
    """Its default response for every route is a problem document."""

    ERROR_SCHEMA = "Problem"
    DEFAULT_RESPONSE_CONTENT_TYPE = problems.MEDIA_TYPE


def documented_api(app: Flask) -> Any:
    api = ProblemApi(app)
    for name, schema in SCHEMAS.items():
        api.spec.components.schema(name, schema)
    for process in PROCESSES.values():
        api.spec.components.schema(f"{process.id}-inputs", json_schema(process.inputs))
        api.spec.components.schema(f"{process.id}-result", process.result)
    return api


def reply(
    schema: str | Document, description: str, media_type: str = "application/json", status: int = 200
) -> Document:
    return {str(status): {"description": description, "content": {media_type: {"schema": schema}}}}


def execution_body(inputs: Document, examples: Document | None = None) -> Document:
    members = {
        "response": {
            "type": "string",
            "enum": ["raw", "document"],
            "description": "document wraps the result as {result: ...}.",
        },
        "outputs": group("The standard's choice of outputs; there is only one.", {}, {"result": ANY_OBJECT}),
        "process": text("The process's id, so that a job file can be posted as it is."),
    }
    content = {"schema": group("A job.", {"inputs": inputs}, members) | {"additionalProperties": False}}
    return {
        "required": True,
        "content": {"application/json": content | ({"examples": examples} if examples else {})},
    }


def describe(api: Any) -> Document:
    document = api.spec.to_dict()
    generic = document["paths"]["/processes/{process_id}/execution"]["post"]
    for process in PROCESSES.values():
        examples = {title: {"value": {"inputs": inputs}} for title, inputs in process.examples.items()}
        operation = {
            "operationId": f"execute-{process.id}",
            "summary": process.title,
            "description": process.description,
            "tags": ["processes"],
            "requestBody": execution_body({"$ref": f"#/components/schemas/{process.id}-inputs"}, examples),
            "responses": generic["responses"],
        }
        document["paths"][f"/processes/{process.id}/execution"] = {"post": operation}
    return document
