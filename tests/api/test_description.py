import re

import pytest
from openapi_schema_validator import OAS30Validator
from openapi_spec_validator import validate

from analyses.catalogue import PROCESSES
from tests.studies import STUDY

pytestmark = pytest.mark.parametrize("backend", ["sqlite"], indirect=True)


def test_the_openapi_document_is_valid_and_types_every_process(client):
    document = client.get("/openapi.json").json
    validate(document)
    assert {f"/processes/{name}/execution" for name in PROCESSES} <= document["paths"].keys()


def test_every_json_reply_fits_its_documented_schema(client, submit, finish):
    document = client.get("/openapi.json").json
    job = finish(submit(STUDY, "design-study")).removeprefix("/jobs/")
    checked = 0
    for path, operations in document["paths"].items():
        content = (
            operations.get("get", {})
            .get("responses", {})
            .get("200", {})
            .get("content", {})
            .get("application/json")
        )
        if content:
            reply = client.get(path.format(job_id=job, process_id="slope-stability", number=1))
            assert reply.status_code == 200, path
            OAS30Validator(content["schema"] | {"components": document["components"]}).validate(reply.json)
            checked += 1
    assert checked >= 12


def test_every_link_of_the_landing_page_leads_somewhere(client):
    for link in client.get("/").json["links"]:
        assert client.get(link["href"]).content_type.startswith(link["type"])


def test_swagger_ui_needs_no_other_host(client):
    page = client.get("/docs").text
    assets = re.findall(r'(?:src|href)="([^"]+)"', page)
    assert assets
    for asset in assets:
        assert asset.startswith("/docs/")
        with client.get(asset) as reply:
            assert reply.status_code == 200
    assert '"validatorUrl": null' in page


def test_a_process_gives_units_and_examples(client):
    description = client.get("/processes/slope-stability").json
    assert description["inputs"]["base_elevation"]["schema"]["x-unit"] == "m"
    assert (description["inputs"]["ground"]["minOccurs"], description["inputs"]["water"]["minOccurs"]) == (
        1,
        0,
    )
    assert description["examples"][0]["inputs"]["ground"]
