import csv
import io

import pytest

import analyses
from tests.studies import MEAN, STUDY, many


def test_rows_can_be_read_while_the_rest_run(client, submit, finish):
    job = finish(submit(many(50), "design-study"), messages=2)
    status, early = client.get(job).json, client.get(f"{job}/rows").json["rows"]
    assert (status["status"], status["message"], len(early)) == ("running", "1 of 50 variants", 1)
    rows, link = [], f"{finish(job)}/rows?limit=7"
    while link:
        page = client.get(link).json
        rows += page["rows"]
        link = next((each["href"] for each in page["links"] if each["rel"] == "next"), None)
    assert rows == client.get(f"{job}/results").json["rows"]
    assert rows[:1] == early
    assert sum(part["units"] for part in client.get(f"{job}/provenance").json["parts"]) == 50


def test_a_row_can_be_traced_and_run_alone(client, submit, finish):
    job = finish(submit(many(5, method="monte_carlo", samples=2000), "design-study"))
    trace = client.get(f"{job}/rows/2").json
    alone = analyses.run(trace["job"]["process"], trace["job"]["inputs"])
    assert alone["reliability"]["reliability_index"] == trace["row"]["objective"]
    assert trace["batch"]["worker"]
    assert client.get(f"{job}/rows/5").status_code == 404


def test_a_dismissed_study_runs_no_more_and_has_no_rows(client, submit, finish):
    job = finish(submit(many(50), "design-study"), messages=2)
    client.delete(job)
    assert client.get(finish(job)).json["status"] == "dismissed"
    assert client.get(f"{job}/rows").json["rows"] == []
    assert client.get(f"{job}/rows/0").status_code == 410


@pytest.mark.parametrize("backend", ["sqlite"], indirect=True)
def test_names_stay_text_in_the_table_and_the_figures(client, submit, finish):
    names = ["=1+1", 'a, "b"', "$x^$ <script>"]
    job = finish(submit(STUDY | {"alternatives": {name: {} for name in names}}, "design-study"))
    rows = list(csv.DictReader(io.StringIO(client.get(f"{job}/tables/rows.csv").data.decode("utf-8-sig"))))
    assert [row["alternative"] for row in rows[::4]] == ["'=1+1", *names[1:]]
    assert [float(row[MEAN]) for row in rows[:4]] == [3, 4, 5, 6]
    for link in client.get(f"{job}/figures").json["links"]:
        figure = client.get(link["href"])
        assert figure.status_code == 200
        assert "<script>" not in figure.text
