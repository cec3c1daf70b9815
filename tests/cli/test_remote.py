"""The commands that call a service, and those that its operator uses beside it."""

import json

import pytest

import analyses
from tests.api.test_jobs import BALANCED
from tests.cli.test_commands import YAML, georel
from tests.services import free_port, serving
from tests.slopes import ACADS, ENDLESS


@pytest.fixture(scope="module")
def data(tmp_path_factory):
    return tmp_path_factory.mktemp("data")


@pytest.fixture(scope="module")
def remote(data):
    key = georel("keys", "create", "design", "--data", data).stdout.strip()
    with serving(data) as (_, client):

        def remote(*words, key=key, **options):
            return georel(*words, env={"GEOREL_URL": client.url, "GEOREL_API_KEY": key}, **options)

        yield remote


def job_file(inputs):
    return json.dumps({"process": "slope-stability", "inputs": inputs})


def test_a_job_from_submission_to_its_archive(remote, tmp_path):
    job = remote("submit", "-", "--label", "site=A=1", "--idempotency-key", "k", input=YAML).stdout.strip()
    again = remote("submit", "-", "--label", "site=A=1", "--idempotency-key", "k", "--wait", input=YAML)
    assert (again.exit_code, job in again.stderr, "0.985" in again.stdout) == (0, True, True)
    assert json.loads(remote("status", job, "--json").stdout)["labels"] == {"site": "A=1"}
    assert remote("cancel", job).exit_code == 1
    run = remote("results", job, "--json", "--report", tmp_path / "r.html", "--files", tmp_path / "out")
    assert json.loads(run.stdout) == analyses.run("slope-stability", ACADS)
    assert job in (tmp_path / "r.html").read_text(encoding="utf-8")
    assert (tmp_path / "out" / "section.svg").exists()
    assert "identical" in remote("replay", job).stdout
    assert remote("export", job, tmp_path / "job.zip").exit_code == 0
    assert json.loads(georel("verify", tmp_path / "job.zip", "--json").stdout)["verified"]


def test_exit_codes_tell_what_happened(remote):
    refused = remote("submit", "-", input=YAML.replace("19.6", "196"))
    assert (refused.exit_code, "/inputs/materials/soil/friction_angle" in refused.stderr) == (3, True)
    failed = remote("submit", "-", "--wait", input=job_file(BALANCED))
    assert (failed.exit_code, "Nothing drives" in failed.stderr) == (1, True)
    job = remote("submit", "-", input=job_file(ENDLESS)).stdout.strip()
    assert [remote(command, job).exit_code for command in ("results", "cancel", "results")] == [5, 0, 1]
    huge = remote("submit", "-", input=job_file({"name": "é" * 6_000_000}).replace("\\u00e9", "é"))
    assert (huge.exit_code, "GEOREL_MAX_BODY_BYTES" in huge.stderr) == (3, True)
    assert remote("status", "no-such-job").exit_code == 3
    for run in (
        remote("status", job, key=""),
        remote("status", job, "--url", f"http://127.0.0.1:{free_port()}"),
    ):
        assert run.exit_code == 4
        assert "GEOREL_API_KEY" in run.stderr or "georel serve" in run.stderr


def test_a_key_works_from_its_making_to_its_revocation(remote, data):
    key = georel("keys", "create", "gis", "--data", data).stdout.strip()
    job = remote("submit", "-", input=YAML, key=key).stdout.strip()
    assert [remote("results", job, "--wait", **own).exit_code for own in ({"key": key}, {})] == [0, 3]
    listing = georel("keys", "list", "--data", data).stdout
    assert key not in listing
    assert georel("keys", "revoke", listing.splitlines()[-1].split()[0], "--data", data).exit_code == 0
    assert remote("status", job, key=key).exit_code == 4
    assert georel("keys", "revoke", "none", "--data", data).exit_code == 1
    purge = ("purge", "--older-than", 0, "--client", "gis", "--data", data)
    assert [georel(*purge, *more).stdout[:32] for more in (["--dry-run"], [])] == [
        "Jobs that would be deleted: 1.\n",
        "Jobs deleted: 1. Files deleted: ",
    ]


def test_listening_beyond_loopback_needs_a_key_or_the_switch(tmp_path, monkeypatch):
    monkeypatch.setattr("cli.launcher.launch", lambda *_: None)
    serve = ("serve", "--host", "0.0.0.0", "--data", tmp_path)
    urls = {
        "GEOREL_DATABASE_URL": f"sqlite:///{tmp_path}/georel.sqlite",
        "GEOREL_BROKER_URL": f"redis+socket://{tmp_path}/q",
    }
    for run in (georel(*serve), georel("api", "--host", "0.0.0.0", env=urls)):
        assert (run.exit_code, "georel keys create" in run.stderr) == (1, True)
    assert georel(*serve, env={"GEOREL_ALLOW_ANONYMOUS": "false"}).exit_code == 1
    assert georel(*serve, env={"GEOREL_ALLOW_ANONYMOUS": "true"}).exit_code == 0
    georel("keys", "create", "gis", env=urls)
    assert georel(*serve).exit_code == 0
