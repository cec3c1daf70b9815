"""Rewrite the input tables, the verification tables and the picture in docs/."""

from pathlib import Path

from analyses.catalogue import find
from analyses.drawing.rendering import render
from analyses.rain.inputs import RainfallSchema
from analyses.running import resolve, solve
from tools.input_tables import input_table, schema_table
from tools.regions import regions, rewrite
from tools.verification import TABLES

DOCS = Path(__file__).parent.parent / "docs"


def draw_picture() -> None:
    process = find("slope-stability")
    inputs = resolve(process, process.examples["weak-layer"])
    (DOCS / "section.svg").write_bytes(render(process.figures["section"], inputs, solve(process, inputs)))


def main() -> None:
    draw_picture()
    for page in DOCS.rglob("*.md"):
        names = regions(page)
        texts = {
            name: input_table(name.removeprefix("inputs of "))
            for name in names
            if name.startswith("inputs of ")
        }
        if "the rainfall input" in names:
            texts["the rainfall input"] = schema_table(RainfallSchema)
        rewrite(page, texts | {name: TABLES[name]() for name in names if name in TABLES})


if __name__ == "__main__":
    main()
