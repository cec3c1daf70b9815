import hashlib
from dataclasses import replace
from xml.etree import ElementTree

import rfc8785

import analyses
from api.app import create_app
from tests.slopes import ACADS, normal, sampled, soil, uniform_slope

BALANCED = uniform_slope([[0, 0], [40, 0]], -20, soil(20, 10, 0), surface={"center": [20, 5], "radius": 10})


def test_submission_answers_with_a_status_and_queues_one_message(app, client):
    reply = client.post("/processes/slope-stability/execution", json={"inputs": ACADS})
    assert reply.status_code == 201
    assert reply.json == client.get(reply.headers["Location"]).json
    assert (reply.json["status"], reply.json["type"], reply.json["processID"]) == (
        "accepted",
        "process",
        "slope-stability",
    )
    assert app.extensions["georel"].queue.length() == 1


def test_the_result_is_the_librarys(client, submit, finish):
    job = submit(sampled(1000))
    assert client.get(f"{job}/results").json["type"].endswith("result-not-ready")
    finish(job)
    assert client.get(f"{job}/results").json == analyses.run("slope-stability", sampled(1000))
    status = client.get(job).json
    assert status["progress"] == 100
    assert status["created"] <= status["started"] <= status["finished"]


def test_the_standards_wrappers(client, submit, finish):
    job = finish(submit({name: {"value": value} for name, value in ACADS.items()}, response="document"))
    assert client.get(f"{job}/results").json == {
        "result": {"mediaType": "application/json", "value": analyses.run("slope-stability", ACADS)}
    }


def test_provenance_is_enough_to_get_the_same_result(client, submit, finish):
    inputs = ACADS | {
        "materials": {"soil": soil("2 tf/m3", normal(3, 1), 19.6)},
        "surface": sampled(0)["surface"],
    }
    job = finish(submit(inputs))
    record, result = client.get(f"{job}/provenance").json, client.get(f"{job}/results").json

    assert record["inputs"] == client.get(f"{job}/inputs").json
    assert record["inputs"]["submitted"] == inputs
    resolved = record["inputs"]["resolved"]
    assert resolved["materials"]["soil"]["unit_weight"] == 19.6133
    assert record["seed"] == resolved["reliability"]["seed"]
    assert analyses.run("slope-stability", resolved) == result
    assert record["inputs"]["sha256"] == hashlib.sha256(rfc8785.dumps(resolved)).hexdigest()
    assert record["result"]["sha256"] == hashlib.sha256(rfc8785.dumps(result)).hexdigest()
    assert "Bishop (1955)" in record["methods"][0]["literature"][0]
    assert record["software"]["libraries"].keys() >= {"numpy", "scipy", "numba"}
    assert record["process"]["version"]
    assert record["cpu_seconds"] > 0
    assert [(a["worker"], a["outcome"]) for a in record["attempts"]] == [(record["worker"], "successful")]


def test_a_solver_without_an_answer_fails_the_job_with_its_reason(client, submit, finish):
    job = finish(submit(BALANCED))
    status, results = client.get(job).json, client.get(f"{job}/results")
    assert status["status"] == "failed"
    assert "Nothing drives" in status["message"]
    assert (results.status_code, results.json["detail"]) == (422, status["message"])
    assert "software" in client.get(f"{job}/provenance").json
    assert "Nothing drives" in client.get(f"{job}/report").text
    assert "Nothing drives" in client.delete(job).json["message"]


def test_dismissal_discards_the_result_and_keeps_the_record(client, submit, finish):
    job = finish(submit(ACADS))
    assert client.delete(job).json["status"] == client.delete(job).json["status"] == "dismissed"
    assert client.get(f"{job}/results").status_code == 410
    assert client.get(f"{job}/provenance").json["result"]["sha256"]


def test_pages_hold_each_job_once_while_more_arrive(client, submit):
    jobs = [submit(ACADS) for _ in range(5)]
    seen, url = [], "/jobs?limit=2&status=accepted"
    while url:
        page = client.get(url).json
        seen += [f"/jobs/{job['jobID']}" for job in page["jobs"]]
        url = next((link["href"] for link in page["links"] if link["rel"] == "next"), None)
        submit(ACADS)
    assert seen == jobs[::-1]


def test_filters(client, submit, finish):
    done, _ = finish(submit(ACADS)), submit(ACADS)
    created = client.get(done).json["created"]
    for query, count in {
        "status=successful": 1,
        "status=successful,accepted": 2,
        "status=failed&status=accepted": 1,
        "processID=slope-stability&type=process": 2,
        f"datetime={created}": 1,
        f"datetime={created}/..": 2,
        "datetime=../2001-01-01T00:00:00Z": 0,
        "maxDuration=1000": 1,
        "minDuration=1000": 0,
    }.items():
        assert len(client.get(f"/jobs?{query}").json["jobs"]) == count, query


def test_names_stay_text_in_figures(client, submit, finish):
    name = "_粘土 <script>$x^$&"
    job = finish(submit(ACADS | {"layers": [{"material": name}], "materials": {name: soil(20, 3, 20)}}))
    (link,) = client.get(f"{job}/figures").json["links"]
    figure = client.get(link["href"])
    assert figure.mimetype == "image/svg+xml"
    assert name in "".join(ElementTree.fromstring(figure.data).itertext())
    assert 'Did you mean "section"' in client.get(f"{job}/figures/sektion.svg").json["detail"]


def test_a_job_is_accepted_while_the_broker_is_down(backend, engine, tmp_path):
    app = create_app(replace(backend, broker_url=f"redis+socket://{tmp_path}/none"))
    client = app.test_client()
    assert client.post("/processes/slope-stability/execution", json={"inputs": ACADS}).status_code == 201
    assert client.get("/health/ready").json == {"status": "degraded", "database": "ok", "broker": "down"}
    app.extensions["georel"].engine.dispose()
