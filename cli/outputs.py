"""Write files for the user."""

from collections.abc import Iterable
from pathlib import Path

import click


def write(path: Path, content: bytes) -> None:
    try:
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(content)
    except OSError as error:
        raise click.FileError(str(path), error.strerror) from None


def write_report(path: Path, content: bytes) -> None:
    write(path, content)
    click.echo(f"The report is in {path}.", err=True)


def write_all(folder: Path, files: Iterable[tuple[str, bytes]]) -> None:
    for name, content in files:
        write(folder / Path(name).name, content)
