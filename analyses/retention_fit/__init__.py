"""The process `retention-fit`."""

from collections.abc import Iterator
from typing import TYPE_CHECKING

import numpy as np

from analyses.documents import Document
from analyses.drawing.style import BLUE, INK
from analyses.inputs.quantity import Quantity, Range
from analyses.inputs.schema import Faults, Group, InputSchema, Many, one_of, rule
from analyses.process import Drawing, Method, Process, Table
from analyses.results.schema import group, many, named, number, numbers, result, text
from analyses.seepage.parts import ALPHA, CONTENT, EXPONENT
from solvers import Notice, Progress
from solvers.arrays import Array
from solvers.constants import WATER
from solvers.seepage.fitting import NAMES, Fit, fit_retention, water_content

if TYPE_CHECKING:
    from matplotlib.figure import Figure

MAX_POINTS = 10_000
SUCTIONS = ("suction", "suction_head", "pf")


class FixedSchema(InputSchema):
    theta_r = Quantity("", "Residual water content.", CONTENT)
    theta_s = Quantity("", "Saturated water content, such as a measured porosity.", CONTENT)
    alpha = Quantity("1/m", "α.", ALPHA)
    n = Quantity("", "The exponent.", EXPONENT)


class RetentionFitInputs(InputSchema):
    suction = Many(
        Quantity("kPa", "At one point.", Range(0, 1e7)), "Of each point, in kPa.", MAX_POINTS, least=2
    )
    suction_head = Many(
        Quantity("m", "At one point.", Range(0, 1e6)), "Or in metres of water.", MAX_POINTS, least=2
    )
    pf = Many(
        Quantity("", "At one point.", Range(-2, 8)),
        "Or as pF, the logarithm of the head in cm.",
        MAX_POINTS,
        least=2,
    )
    water_content = Many(
        Quantity("", 'A share, or text such as "35 %".', CONTENT),
        "Of each point, by volume.",
        MAX_POINTS,
        least=2,
        required=True,
    )
    fixed = Group(FixedSchema, "Parameters to hold.")

    @rule()
    def has_enough_points(self, data: Document) -> Faults:
        if faults := list(one_of(data, *SUCTIONS)):
            yield from faults
            return
        heads, contents, free = heads_of(data), data["water_content"], len(NAMES) - len(data.get("fixed", {}))
        if len(heads) != len(contents):
            yield ["water_content"], f"Give one for each of the {len(heads)} suctions."
        elif free == 0:
            yield ["fixed"], "Leave at least one parameter to fit."
        elif len(np.unique(heads)) <= free:
            yield (
                ["water_content"],
                f"{free} parameters need at least {free + 1} different suctions. Add points, or use `fixed`.",
            )
        elif np.ptp(contents) == 0 or np.cov(np.argsort(np.argsort(heads)), contents)[0, 1] >= 0:
            yield ["water_content"], "This must fall as the suction rises. Check the order of the two lists."


def heads_of(inputs: Document) -> Array:
    if "pf" in inputs:
        return 10.0 ** np.array(inputs["pf"]) / 100
    return np.array(inputs["suction"]) / WATER if "suction" in inputs else np.array(inputs["suction_head"])


def solve(inputs: Document, notices: list[Notice], progress: Progress) -> Document:
    contents = np.array(inputs["water_content"])
    fit = fit_retention(heads_of(inputs), contents, inputs.get("fixed", {}), progress)
    notices += _doubts(fit, contents)
    return {
        "retention": {"model": "van_genuchten", **fit.values},
        "standard_errors": fit.standard_errors,
        "correlations": fit.correlations.tolist(),
        "rms_error": float(np.sqrt(np.mean(fit.residuals**2))),
        "r_squared": float(1 - np.mean(fit.residuals**2) / contents.var()),
        "residuals": fit.residuals.tolist(),
    }


def _doubts(fit: Fit, contents: Array) -> Iterator[Notice]:
    for name in fit.on_bound:
        yield Notice(
            "parameter_on_bound",
            f"{name} ended at its limit of {fit.values[name]:.3g}, and has no standard error.",
        )
    scales = fit.values | {"n": fit.values["n"] - 1} | dict.fromkeys(NAMES[:2], np.ptp(contents))
    if loose := [name for name, error in fit.standard_errors.items() if error > scales[name] / 2]:
        yield Notice(
            "poorly_determined",
            f"The points hardly settle {' and '.join(loose)}. Add wetter or drier points, or use `fixed`.",
        )
    if np.std(fit.residuals) > 0.2 * contents.std():
        yield Notice(
            "poor_fit",
            "The curve misses the points by much of their range. Look for a wrong point, or two kinds of "
            "pores.",
        )


def _curve(figure: "Figure", inputs: Document, answer: Document) -> None:
    axes, heads = figure.subplots(), heads_of(inputs)
    values = {name: answer["retention"][name] for name in NAMES}
    least = heads[heads > 0].min() / 10
    along = np.geomspace(least, 10 * heads.max(), 200)
    label = "θr = {theta_r:.3f}, θs = {theta_s:.3f}, α = {alpha:.3g} /m, n = {n:.3f}".format(**values)
    axes.plot(along, water_content(along, **values), color=BLUE, label=label)
    note = "; no suction is drawn at the left edge" * bool(heads.min() == 0)
    axes.plot(
        np.maximum(heads, least),
        inputs["water_content"],
        "o",
        color=INK,
        markersize=4,
        label=f"Measured{note}",
    )
    axes.set(xscale="log", xlabel="Suction head (m)", ylabel="Water content")
    axes.xaxis.set_major_formatter("{x:g}")
    axes.xaxis.set_minor_formatter("")
    axes.legend()


def _points(inputs: Document, answer: Document) -> Iterator[Document]:
    columns = heads_of(inputs).tolist(), inputs["water_content"], answer["residuals"]
    for head, content, residual in zip(*columns, strict=True):
        yield {"suction_head": head, "measured": content, "fitted": content - residual, "residual": residual}


POINT = {"properties": {"suction_head": number("m", "Of water."), "measured": number("", "Water content.")}}
RETENTION = {
    "model": text("van_genuchten."),
    "theta_r": number("", "Residual water content."),
    "theta_s": number("", "Saturated water content."),
    "alpha": number("1/m", "α."),
    "n": number("", "The exponent."),
}
RESULT = result(
    {
        "retention": group("As a seepage analysis takes it.", RETENTION),
        "standard_errors": named(
            number("", "In the parameter's unit."), "Of those that are free and off their limits."
        ),
        "correlations": many(numbers("", "One row."), "Between the same parameters, in that order."),
        "rms_error": number("", "Of the water content."),
        "r_squared": number("", "The share of its variance that the curve explains."),
        "residuals": numbers("", "Measured less fitted, at each point."),
    }
)
PROCESS = Process(
    id="retention-fit",
    title="Retention curve",
    description=(
        "Fits van Genuchten's parameters to measured suctions and water contents, with standard errors."
    ),
    version="1.0.0",
    inputs=RetentionFitInputs,
    result=RESULT,
    solve=solve,
    methods=lambda *_: [
        Method(
            "Least squares on van Genuchten's curve",
            (
                "van Genuchten (1980), A closed-form equation for predicting the hydraulic conductivity of "
                "unsaturated soils",
            ),
        )
    ],
    headlines={
        "retention.theta_r": "θr",
        "retention.theta_s": "θs",
        "retention.alpha": "α (1/m)",
        "retention.n": "n",
        "rms_error": "RMS error",
    },
    figures={"curve": Drawing("The points and the fitted curve", _curve)},
    tables={
        "points": Table("The points, and the curve at each", _points, POINT, ("residuals",)),
    },
    examples={
        "invented-loam": {
            "pf": [0, 1, 1.5, 1.8, 2, 2.5, 3, 3.5, 4.2],
            "water_content": [0.431, 0.404, 0.346, 0.277, 0.245, 0.166, 0.128, 0.101, 0.089],
        }
    },
)
