"""What can be checked of the containers without a container engine."""

import re
import subprocess
import sys

import pytest
from ruamel.yaml import YAML

from tests.services import ROOT, Client, environment, eventually, free_port, started
from tests.slopes import ACADS

COMPOSE = ROOT / "docker-compose.yml"
SERVICES = YAML(typ="safe").load(COMPOSE)["services"]


def test_the_file_fits_the_compose_schema():
    subprocess.run(
        [sys.executable, "-m", "check_jsonschema", "--builtin-schema", "vendor.compose-spec", COMPOSE],
        check=True,
    )


def test_no_secret_has_a_default_and_only_the_api_is_published():
    uses = re.findall(r"\$\{\w*PASSWORD(..)", COMPOSE.read_text())
    assert uses
    assert set(uses) == {":?"}
    assert {name: service["ports"][0][:10] for name, service in SERVICES.items() if "ports" in service} == {
        "api": "127.0.0.1:"
    }


def test_the_image_does_not_run_as_root():
    assert re.findall(r"^USER (.+)", (ROOT / "Dockerfile").read_text(), re.MULTILINE) == ["10001"]


@pytest.mark.parametrize("backend", ["postgresql"], indirect=True)
def test_its_commands_and_health_checks_run_a_job(backend, tmp_path):
    client, env = Client(port := free_port()), environment(backend)

    def local(words):
        """Defaults filled in, and the container's own address, port and path moved to this machine's."""
        words = [
            re.sub(r"\$\{\w+:-(.*?)\}", r"\1", word)
            .replace("0.0.0.0", "127.0.0.1")
            .replace("8000", str(port))
            for word in words
        ]
        return [word.replace("/tmp/alive", str(tmp_path / "alive")) for word in words]

    def healthy(name):
        kind, *words = local(SERVICES[name]["healthcheck"]["test"])
        return (
            subprocess.run(
                ["sh", "-c", *words] if kind == "CMD-SHELL" else words, env=env, capture_output=True
            ).returncode
            == 0
        )

    assert not healthy("api")
    assert not healthy("worker")
    subprocess.run(local(SERVICES["migrate"]["command"]), env=env, check=True)
    # As the manual has it.
    make_key = ["georel", "keys", "create", "operations", "--admin"]
    client.key = subprocess.check_output(make_key, env=env, text=True).strip()
    with (
        started(local(SERVICES["api"]["command"]), env=env),
        started(local(SERVICES["worker"]["command"]), env=env),
    ):
        eventually(lambda: healthy("api") and healthy("worker"))
        assert client.result(client.submit(ACADS))["safety_factor"] == pytest.approx(0.985, abs=0.002)
