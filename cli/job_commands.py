"""Commands that work on one job, with no server."""

import json
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import BinaryIO

import click

# 2 is click's, for a mistake in the command line.
EXIT_FAILED, EXIT_REFUSED = 1, 3


@contextmanager
def reporting_errors() -> Iterator[None]:
    from analyses import InputError, SolverError

    try:
        yield
    except InputError as error:
        click.echo(f"The job was refused.\n{error}", err=True)
        sys.exit(EXIT_REFUSED)
    except SolverError as error:
        click.echo(f"The job failed. {error}", err=True)
        sys.exit(EXIT_FAILED)


@click.command()
@click.argument("file", type=click.File("rb"))
@click.option("--json", "as_json", is_flag=True, help="Print the whole result as JSON.")
@click.option(
    "--files",
    "folder",
    type=click.Path(file_okay=False, path_type=Path),
    help="Write the figures, tables and files into this folder.",
)
def run(file: BinaryIO, as_json: bool, folder: Path | None) -> None:
    """Run a job file (JSON or YAML; - for standard input) with no server.

    Exits with 1 if the solver finds no answer, and 3 if the inputs are refused.
    """
    from rich.console import Console
    from rich.progress import Progress

    from analyses.catalogue import find
    from analyses.running import resolve, solve
    from cli.job_files import MAX_BYTES, read_job
    from cli.outputs import write_outputs
    from cli.printing import summary

    with reporting_errors():
        name, submitted = read_job(file.read(MAX_BYTES + 1), getattr(file, "name", ""))
        process = find(name)
        inputs = resolve(process, submitted)
        with Progress(console=Console(stderr=True), transient=True, disable=not sys.stderr.isatty()) as bar:
            task = bar.add_task("Starting", total=1)
            result = solve(
                process, inputs, lambda done, words: bar.update(task, completed=done, description=words)
            )
    click.echo(json.dumps(result) if as_json else "\n".join(summary(process, inputs, result)))
    if folder:
        try:
            write_outputs(folder, process, inputs, result)
        except OSError as error:
            raise click.FileError(str(folder), error.strerror) from None


@click.command()
@click.argument("process")
@click.argument("name", required=False)
def example(process: str, name: str | None) -> None:
    """Print a job for PROCESS that runs as it is. NAME chooses among its examples."""
    from analyses import Fault, InputError
    from analyses.catalogue import find
    from analyses.faults import quoted, suggestion
    from cli.printing import readable_json

    with reporting_errors():
        examples = find(process).examples
        if name is not None and name not in examples:
            raise InputError([Fault("", f"There is no example {quoted(name)}. {suggestion(name, examples)}")])
    click.echo(readable_json({"process": process, "inputs": examples[name or next(iter(examples))]}))
