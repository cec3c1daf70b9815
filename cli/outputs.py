"""Write what the API would serve beside a result."""

from pathlib import Path

from analyses.documents import Document
from analyses.drawing.rendering import available, render
from analyses.process import Process
from analyses.tables import to_csv


def write_outputs(folder: Path, process: Process, inputs: Document, result: Document) -> None:
    folder.mkdir(parents=True, exist_ok=True)
    for name, drawing in available(process, result).items():
        (folder / f"{name}.svg").write_bytes(render(drawing, inputs, result))
    for name, table in process.tables.items():
        (folder / f"{name}.csv").write_bytes(to_csv(table.rows(inputs, result)))
    for name, file in process.files.items():
        (folder / name).write_bytes(file.make(inputs, result))
