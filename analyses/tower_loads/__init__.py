"""The process `tower-loads`."""

from collections.abc import Iterator
from typing import TYPE_CHECKING

import numpy as np

from analyses.documents import Document
from analyses.drawing.style import BLUE, GREY
from analyses.process import SUZUKI, Drawing, Method, Process, Table
from analyses.results.schema import group, many, named, number, numbers, result, text
from analyses.tables import described
from analyses.tower_loads.examples import TOWER
from analyses.tower_loads.inputs import DIRECTIONS, TowerLoadsInputs, tower_of
from solvers import Notice, Progress
from solvers.arrays import Array
from solvers.foundations.tower import FACTORS, LEGS, MAIN_FACTORS, Draw, Tower

if TYPE_CHECKING:
    from matplotlib.figure import Figure

WIND = Method("Wind loads on a tower, by Monte Carlo", (SUZUKI,))
MOMENTS = {"mean": number("kN", "Its mean."), "std": number("kN", "Its standard deviation.")}
SPREAD = MOMENTS | {"quantiles": numbers("kN", "At 5%, 50%, 95% and 99%.")}
LEG = group(
    "One leg in one wind.",
    {
        "direction": number("deg", "Of the wind."),
        "leg": text("a, b, c or d."),
        "mode": text("uplift or compression, by the mean."),
        "load": group("In that sense.", SPREAD),
        "horizontal": group("Its share of the shear.", SPREAD),
        "horizontal_ratio": number("", "Of the two means."),
        "three_factors": group("The load with only G, n and β uncertain.", SPREAD),
    },
)
COLUMNS = {
    f"{name}_{key}": number("kN", LEG["properties"][name]["description"] if key == "mean" else "")
    for name in ("load", "horizontal", "three_factors")
    for key in MOMENTS
}
WORST = group(
    "The leg with the greatest mean.",
    LEG["properties"],
    {"sensitivities": named(number("", "Its share."), "Of the variance, from each factor alone.")},
)


def _spread(values: Array) -> Document:
    return {
        "mean": values.mean(),
        "std": values.std(),
        "quantiles": np.quantile(values, [0.05, 0.5, 0.95, 0.99]).tolist(),
    }


def _legs(tower: Tower, direction: float, full: Draw, main: Draw) -> Iterator[Document]:
    (uplifts, horizontal), (simple, _) = tower.reactions(direction, full), tower.reactions(direction, main)
    for leg, uplift in uplifts.items():
        sign = 1 if uplift.mean() > 0 else -1
        yield {
            "direction": direction,
            "leg": leg,
            "mode": "uplift" if sign > 0 else "compression",
            "load": _spread(sign * uplift),
            "horizontal": _spread(horizontal),
            "horizontal_ratio": horizontal.mean() / max(abs(uplift.mean()), 1e-9),
            "three_factors": _spread(sign * simple[leg]),
        }


def solve(inputs: Document, notices: list[Notice], progress: Progress) -> Document:
    tower, directions, rows = tower_of(inputs), inputs.get("wind_directions", DIRECTIONS), list[Document]()
    full, main = (
        tower.sampled(inputs["samples"], inputs["seed"], names) for names in (FACTORS, MAIN_FACTORS)
    )
    for k, direction in enumerate(directions):
        progress(0.9 * k / len(directions), f"Wind towards {direction:g}°")
        rows += _legs(tower, direction, full, main)
    answer: Document = {"legs": rows}
    for mode in ("uplift", "compression"):
        if worst := max(
            (row for row in rows if row["mode"] == mode), key=lambda row: row["load"]["mean"], default=None
        ):
            variances = {}
            for name in (variable.name for variable in tower.variables()):
                progress(0.9, "Sensitivities")
                alone = tower.sampled(inputs["samples"], inputs["seed"], (name,))
                variances[name] = tower.reactions(worst["direction"], alone)[0][worst["leg"]].var()
            answer[mode] = worst | {
                "sensitivities": {
                    name: own / (sum(variances.values()) or 1) for name, own in variances.items()
                }
            }
    if not tower.variables():
        notices.append(Notice("no_scatter", "No factor is a distribution, so the loads do not scatter."))
    return answer


def _loads(figure: "Figure", _: Document, answer: Document) -> None:
    panels = figure.subplots(2, 2, sharex=True, sharey=True)
    for leg, (x, y) in LEGS.items():
        axes, rows = (
            panels[int(y < 0), int(x > 0)],
            sorted((r for r in answer["legs"] if r["leg"] == leg), key=lambda r: r["direction"]),
        )
        directions, signs = (
            [row["direction"] for row in rows],
            np.array([1 if row["mode"] == "uplift" else -1 for row in rows]),
        )
        axes.vlines(
            directions, *(signs * [row["load"]["quantiles"][k] for row in rows] for k in (0, 2)), color=BLUE
        )
        axes.plot(directions, signs * [row["load"]["mean"] for row in rows], "o", color=BLUE, markersize=4)
        axes.axhline(0, color=GREY, linewidth=0.5)
        axes.set(
            title=f"Leg {leg}: the mean, and 5% to 95%", xlabel="Wind direction (°)", ylabel="Uplift (kN)"
        )
        axes.label_outer()


def _rows(_: Document, answer: Document) -> Iterator[Document]:
    for row in answer["legs"]:
        spreads = {
            f"{name}_{key}": row[name][key]
            for name in ("load", "horizontal", "three_factors")
            for key in MOMENTS
        }
        yield {name: row[name] for name in ("direction", "leg", "mode")} | spreads


RESULT = result({"legs": many(LEG, "By direction, then by leg.")}, {"uplift": WORST, "compression": WORST})
PROCESS = Process(
    id="tower-loads",
    title="Loads on a tower's legs",
    description=(
        "The distribution of uplift, compression and horizontal load on each leg of a transmission tower, "
        "for each wind direction."
    ),
    version="1.0.0",
    inputs=TowerLoadsInputs,
    result=RESULT,
    solve=solve,
    methods=lambda *_: [WIND],
    headlines={
        "uplift.load.mean": "Greatest mean uplift (kN)",
        "uplift.load.std": "Its standard deviation",
        "compression.load.mean": "Greatest mean compression (kN)",
    },
    figures={"loads": Drawing("Each leg's load against the wind's direction", _loads)},
    tables={
        "legs": described(Table("Each leg in each wind", _rows), RESULT, "legs", **COLUMNS),
    },
    examples={"invented-tower": TOWER | {"seed": 1}},
)
