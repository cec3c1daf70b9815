"""The command's entry point. Commands import what they need when they run, so that --help is instant."""

import os

import click

from cli.job_commands import example, run
from cli.service_commands import api, migrate, serve, worker


@click.group(
    commands=[serve, run, example, migrate, api, worker],
    context_settings={"help_option_names": ["-h", "--help"]},
)
@click.version_option(package_name="georel")
def main() -> None:
    """Failure probability and risk-based design of slopes, embankments, check dams and foundations."""
    # Parallelism comes from worker processes, and a thread pool started before a fork can hang the child.
    for name in ("OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS", "MKL_NUM_THREADS", "NUMBA_NUM_THREADS"):
        os.environ[name] = "1"
