"""Commands that run the service."""

import logging
import os
import sys
import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

import click

from jobs.settings import Settings, SetupError

port_option = click.option("--port", type=click.IntRange(1, 65535), default=8000, show_default=True)
concurrency_option = click.option(
    "--concurrency", type=click.IntRange(1, 1024), help="Jobs at a time; by default one for each processor."
)


def processors() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


@contextmanager
def configured(*required: str) -> Iterator[Settings]:
    logging.basicConfig(level=logging.INFO, format="%(asctime)s %(levelname)s %(name)s: %(message)s")
    for name in ("alembic", "celery", "kombu"):
        logging.getLogger(name).setLevel(logging.WARNING)
    try:
        if sys.platform == "win32":
            raise SetupError("Celery does not support Windows. Run georel under WSL.")
        settings = Settings.from_environment()
        settings.require(*required)
        yield settings
    except SetupError as error:
        raise click.ClickException(str(error)) from None


def _check_services(settings: Settings) -> None:
    from jobs.database import connect
    from jobs.queue import celery_app
    from jobs.schema import require_current

    celery_app(settings)
    engine = connect(settings.database_url)
    require_current(engine)
    engine.dispose()


@click.command()
@port_option
@click.option(
    "--data",
    type=click.Path(file_okay=False, path_type=Path),
    default="georel-data",
    show_default=True,
    help="Where jobs are kept.",
)
@concurrency_option
def serve(port: int, data: Path, concurrency: int | None) -> None:
    """Run everything on this machine: API, workers, SQLite and a private queue."""
    from cli.launcher import launch

    with configured():
        launch(port, data, concurrency or min(processors(), 8))


@click.command()
def migrate() -> None:
    """Create or upgrade the tables in GEOREL_DATABASE_URL."""
    from jobs import schema
    from jobs.database import connect

    with configured("database_url") as settings:
        engine = connect(settings.database_url)
        schema.migrate(engine)
        engine.dispose()
    click.echo("The database is up to date.")


@click.command()
@port_option
@click.option("--host", default="127.0.0.1", show_default=True, help="The address to listen on.")
@click.option(
    "--workers",
    type=click.IntRange(1, 256),
    default=2,
    show_default=True,
    help="Processes that answer requests.",
)
def api(port: int, host: str, workers: int) -> None:
    """Run the API alone. Needs GEOREL_DATABASE_URL and GEOREL_BROKER_URL."""
    with configured("database_url", "broker_url") as settings:
        from api.server import run_api

        _check_services(settings)
        run_api(settings, host, port, workers)


@click.command()
@concurrency_option
@click.option(
    "--alive-file",
    type=click.Path(dir_okay=False, path_type=Path),
    help="Touched every few seconds while the database and the broker answer.",
)
def worker(concurrency: int | None, alive_file: Path | None) -> None:
    """Run a worker alone. Needs GEOREL_DATABASE_URL and GEOREL_BROKER_URL."""
    with configured("database_url", "broker_url") as settings:
        from worker.app import run_worker

        _check_services(settings)
        # Celery's warning is about pickle, which this worker refuses.
        warnings.filterwarnings("ignore", "You're running the worker with superuser privileges")
        sys.exit(run_worker(settings, concurrency or processors(), alive_file))
