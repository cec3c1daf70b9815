import pytest

from analyses.catalogue import PROCESSES

pytestmark = pytest.mark.parametrize("backend", ["sqlite"], indirect=True)
# The ways of storing and sharing out work that a plain job does not use: a file, fields, and parts.
STORED = [("rainfall-record", "invented-gauge"), ("seepage", "zoned-dam"), ("rainfall-hazard", "papers-soil")]


@pytest.mark.parametrize(("name", "title"), STORED)
def test_an_example_runs_through_the_service_and_serves_all_its_links(client, submit, finish, name, title):
    inputs = PROCESSES[name].examples[title] | (
        {"storms": {"rainfalls": [0, 90]}} if "hazard" in name else {}
    )
    job = finish(submit(inputs, name))
    assert client.get(job).json["status"] == "successful"
    assert client.get(f"{job}/inputs").json["submitted"] == inputs
    links = [
        link for kind in ("figures", "tables", "files") for link in client.get(f"{job}/{kind}").json["links"]
    ]
    assert {client.get(link["href"]).status_code for link in links} == {200}
