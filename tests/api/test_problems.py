import json
from dataclasses import replace

import pytest

from api.app import create_app
from tests.slopes import ACADS, soil

EXECUTE = "/processes/slope-stability/execution"
GOOD = json.dumps({"inputs": ACADS})
BODIES = {
    "cut short": (GOOD[:-5], 400, ""),
    "empty": ("", 400, ""),
    "not UTF-8": (b'{"inputs": "\xff"}', 400, ""),
    "a list": ("[1]", 400, ""),
    "bottomless": ("[" * 100_000, 400, ""),
    "too deep": ('{"inputs": ' + "[" * 40 + "]" * 40 + "}", 400, "/inputs" + "/0" * 31),
    "endless digits": (GOOD.replace("19.6", "1" * 5000), 400, ""),
    "a key twice": (
        GOOD.replace('"cohesion": 3', '"cohesion": 3, "cohesion": 30'),
        400,
        "/inputs/materials/soil/cohesion",
    ),
    "a null character": (
        GOOD.replace('"material": "soil"', r'"material": "so\u0000il"'),
        400,
        "/inputs/layers/0/material",
    ),
    "half a surrogate": (GOOD.replace('{"soil"', r'{"\ud800"'), 400, "/inputs/materials"),
    "NaN": (GOOD.replace("19.6", "NaN"), 422, "/inputs/materials/soil/friction_angle"),
    "overflow": (GOOD.replace("19.6", "1e999"), 422, "/inputs/materials/soil/friction_angle"),
    "a huge integer": (GOOD.replace("19.6", "9" * 400), 422, "/inputs/materials/soil/friction_angle"),
    "no inputs": ("{}", 422, "/inputs"),
    "inputs of the wrong type": ('{"inputs": 3}', 422, "/inputs"),
    "an unknown member": (json.dumps({"inputs": ACADS, "a/b": 1}), 422, "/a~1b"),
    "another process": (json.dumps({"inputs": ACADS, "process": "other"}), 422, "/process"),
    "output by reference": (
        json.dumps({"inputs": ACADS, "outputs": {"result": {"transmissionMode": "reference"}}}),
        422,
        "/outputs",
    ),
}


def problem(reply, status):
    assert (reply.status_code, reply.json["status"], reply.mimetype) == (
        status,
        status,
        "application/problem+json",
    ), reply.json
    return reply.json


def test_bad_bodies_are_refused_at_their_fault_and_make_no_job(client):
    for name, (body, status, pointer) in BODIES.items():
        errors = problem(client.post(EXECUTE, data=body, content_type="application/json"), status)["errors"]
        assert [error["pointer"] for error in errors] == [pointer], name
    assert client.get("/jobs").json["jobs"] == []


def test_every_fault_comes_at_once(client):
    inputs = ACADS | {
        "materials": {"clay": soil(20, "3 m", 95)},
        "surface": {"center": [40, 90], "radius": 5},
        "metod": "bishop",
    }
    errors = {
        e["pointer"]: e["detail"]
        for e in problem(client.post(EXECUTE, json={"inputs": inputs}), 422)["errors"]
    }
    assert errors.keys() == {
        f"/inputs/{path}"
        for path in (
            "materials/clay/cohesion",
            "materials/clay/friction_angle",
            "layers/0/material",
            "surface",
            "metod",
        )
    }
    assert "misses the ground" in errors["/inputs/surface"]
    assert 'Did you mean "method"?' in errors["/inputs/metod"]


def test_other_errors_are_problems_too(app, client):
    assert problem(client.get("/processes/slope"), 404)["type"].endswith("no-such-process")
    for job in ("0" * 36, "%00", "'; DROP TABLE jobs; --"):
        assert problem(client.get(f"/jobs/{job}"), 404)["type"].endswith("no-such-job")
    for query in ("limit=0", "status=done", "datetime=yesterday", "colour=red", "minDuration=nan"):
        assert query.split("=")[0] in problem(client.get(f"/jobs?{query}"), 400)["detail"]
    problem(client.get("/nowhere"), 404)
    problem(client.post(EXECUTE, data=GOOD), 415)
    assert "GET" in client.put("/jobs").headers["Allow"]
    app.config["MAX_CONTENT_LENGTH"] = 100
    assert "100 bytes" in problem(client.post(EXECUTE, json={"inputs": ACADS}), 413)["detail"]
    chunked = {
        "headers": {"Transfer-Encoding": "chunked"},
        "environ_overrides": {"wsgi.input_terminated": True},
    }
    problem(client.post(EXECUTE, json={"inputs": ACADS}, **chunked), 413)


@pytest.mark.parametrize("backend", ["sqlite"], indirect=True)
def test_with_the_database_away_clients_are_told_to_retry(backend, tmp_path):
    client = create_app(
        replace(backend, database_url=f"sqlite:///{tmp_path}/missing/georel.sqlite")
    ).test_client()
    for reply in (
        client.get("/jobs"),
        client.get("/health/ready"),
        client.post(EXECUTE, json={"inputs": ACADS}),
    ):
        problem(reply, 503)
        assert reply.headers["Retry-After"]
    assert client.get("/health/live").status_code == 200
