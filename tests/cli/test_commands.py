import json
import subprocess
import sys

import pytest
from click.testing import CliRunner

import analyses
from cli.main import main
from tests.services import ROOT
from tests.slopes import ACADS

JOB = json.dumps({"process": "slope-stability", "inputs": ACADS}, indent=1)
YAML = """\
# 盛土
process: slope-stability
inputs:
  ground: [[20, 25], [30, 25], [50, 35], [70, 35]]
  base_elevation: 2e1
  layers:
    - material: soil
  materials:
    soil: {unit_weight: 20, cohesion: 3 kPa, friction_angle: 19.6}
"""


def georel(*words, **options):
    return CliRunner().invoke(main, list(map(str, words)), catch_exceptions=False, **options)


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
@pytest.mark.parametrize(
    ("name", "text"),
    [("job.json", JOB), ("job.YAML", YAML), ("job.txt", JOB), ("job", YAML)],
    ids=lambda v: v[:8],
)
def test_job_files_as_editors_save_them(tmp_path, name, text, encoding):
    (tmp_path / name).write_bytes(text.replace("\n", "\r\n").encode(encoding))
    assert json.loads(georel("run", tmp_path / name, "--json").stdout) == analyses.run(
        "slope-stability", ACADS
    )


@pytest.mark.parametrize(
    ("content", "words"),
    [
        (YAML.encode("cp932"), "Line 1 is not UTF-8"),
        (YAML + "  base_elevation: 3\n", "duplicate key"),
        (YAML.replace("19.6", ".nan"), "NaN"),
        (YAML.replace("19.6", "2026-01-01"), "/inputs/materials/soil/friction_angle"),
        (YAML.replace("slope-stability", "slope"), "slope-stability"),
        ("a: &a [*a]", "nested"),
        ("!!python/object/apply:os.getcwd []", "not valid YAML"),
        (JOB[:-2], "line"),
        ("", "`process` and `inputs`"),
    ],
    ids=range(9),
)
def test_bad_job_files(content, words):
    run = georel("run", "-", input=content)
    assert run.exit_code == 3
    assert words in run.stderr


def test_the_example_runs_and_is_summarized():
    run = georel("run", "-", input=georel("example", "slope-stability").stdout)
    assert run.exit_code == 0
    assert "1.334" in run.stdout
    assert "any surface" in run.stdout


@pytest.mark.parametrize("command", ["migrate", "api", "worker"])
def test_production_commands_name_the_missing_setting(command):
    run = georel(command, env={"GEOREL_DATABASE_URL": None})
    assert run.exit_code == 1
    assert "GEOREL_DATABASE_URL" in run.stderr


def test_help_imports_no_numerics():
    code = "import sys, cli.main; sys.exit('numpy' in sys.modules or 'sqlalchemy' in sys.modules)"
    assert subprocess.run([sys.executable, "-c", code]).returncode == 0


def test_the_demo():
    run = subprocess.run(
        [sys.executable, ROOT / "examples/demo.py"],
        stdout=subprocess.PIPE,
        text=True,
        timeout=300,
        check=True,
    )
    assert "Safety factor: 1.334" in run.stdout
    assert "Probability of failure" in run.stdout


def test_a_job_file_names_a_file_beside_it_and_its_outputs_are_written(tmp_path):
    (tmp_path / "rain.csv").write_text("date,rain (mm)\n2024-07-01,12\n2024-07-02,30\n")
    (tmp_path / "job.yaml").write_text("process: rainfall-record\ninputs:\n  rainfall: {file: rain.csv}\n")
    command = ["run", str(tmp_path / "job.yaml"), "--json", "--files", str(tmp_path / "out")]
    assert json.loads(CliRunner().invoke(main, command).stdout)["summary"]["total"] == 42
    assert {"record.svg", "storms.csv"} <= {path.name for path in (tmp_path / "out").iterdir()}
    (tmp_path / "rain.csv").unlink()
    refused = CliRunner().invoke(main, command)
    assert refused.exit_code == 3
    assert "/inputs/rainfall/file" in refused.stderr
