"""The process `rainfall-warning`."""

from typing import TYPE_CHECKING

from analyses.documents import Document
from analyses.drawing.section import draw_section
from analyses.drawing.style import BLUE, GREY, INK, RED, legend_below
from analyses.process import SUZUKI, Drawing, Method, Process
from analyses.rain.drawing import draw_rain
from analyses.rain.inputs import RAINFALL, rain_of
from analyses.rainfall_warning.examples import EXAMPLES
from analyses.rainfall_warning.inputs import RainfallWarningInputs
from analyses.rainfall_warning.solving import solve
from analyses.results.schema import group, many, named, number, result
from analyses.slope_stability.result import LITERATURE
from analyses.tables import listed
from solvers.rainfall.wetting import Mantle, MantledSlope

if TYPE_CHECKING:
    from matplotlib.figure import Figure

HOUR = group(
    "One hour.",
    {
        "time": number("h", "From the record's start."),
        "rain_duration": number("h", "Since the last three dry hours."),
        "lambda": number("", "The centre of its prediction."),
        "failing_lambda": number(
            "", "At which the slope fails; null if friction alone holds it.", nullable=True
        ),
        "failure_probability": number("", "That λ is above that."),
    },
    {
        "with_protection": number("", "The same, with shotcrete or a frame."),
        "without_protection": number("", "The same, with neither."),
    },
)
CASE = group(
    "One failure.",
    {
        "rain_duration": number("h", "Before it."),
        "predictors": named(number("", "In mm, or 0 or 1."), "Its measures and factors."),
        "lambda": number("", "By back-analysis."),
        "fitted": number("", "By the regression."),
    },
)
METHOD = Method(
    "Back-analysis of λ, and Bayesian regression",
    (SUZUKI,),
)


def _section(figure: "Figure", inputs: Document) -> None:
    if slope := inputs.get("slope"):
        axes, depth = figure.subplots(), slope["soil_depth"]
        section = MantledSlope(slope["height"], slope["angle"], depth, Mantle()).slope.section()
        legend_below(axes, draw_section(axes, section, {"soil": f"Soil, {depth:g} m deep", "rock": "Rock"}))


def _warning(figure: "Figure", inputs: Document, answer: Document) -> None:
    rows, (rain, chance) = answer["hours"], figure.subplots(2, sharex=True, height_ratios=[1, 2])
    draw_rain(rain, rain_of(inputs["rainfall"]).record)
    curves = {
        "without_protection": ("Without protection", RED),
        "with_protection": ("With shotcrete or a frame", BLUE),
    }
    for name, (label, colour) in (
        curves if "with_protection" in rows[0] else {"failure_probability": ("The slope", RED)}
    ).items():
        chance.plot(
            [row["time"] for row in rows], [row[name] for row in rows], marker=".", color=colour, label=label
        )
    chance.set(xlabel="Time (h)", ylabel="Probability of failure", ylim=(0, 1.02))
    chance.legend()


def _calibration(figure: "Figure", _: Document, answer: Document) -> None:
    axes, cases = figure.subplots(), answer["cases"]
    axes.plot([case["fitted"] for case in cases], [case["lambda"] for case in cases], "o", color=INK)
    axes.axline((cases[0]["fitted"], cases[0]["fitted"]), slope=1, color=GREY)
    axes.set(
        xlabel="λ by the regression", ylabel="λ by back-analysis", title=f"s = {answer['model']['scale']:.3g}"
    )


RESULT = result(
    {},
    {
        "model": group("For later jobs, which take it as it is.", {}),
        "standard_errors": named(number("", "In the coefficient's unit."), "Of the coefficients."),
        "cases": many(CASE, "In the inputs' order."),
        "peak": HOUR | {"description": "The hour with the highest probability."},
        "hours": many(HOUR, "Of the rainfall."),
        "rainfall": RAINFALL,
    },
)
PROCESS = Process(
    id="rainfall-warning",
    title="Warning under rain",
    description=(
        "Calibrates on past failures, and gives a slope's probability of failure hour by hour, with and "
        "without protection."
    ),
    version="1.0.0",
    inputs=RainfallWarningInputs,
    result=RESULT,
    solve=solve,
    methods=lambda *_: [METHOD, LITERATURE["ordinary"]],
    headlines={
        "peak.failure_probability": "Highest probability of failure",
        "peak.time": "Its time (h)",
        "model.scale": "Scatter of λ",
    },
    more_headlines={
        "peak.without_protection": "Then, without protection",
        "peak.with_protection": "Then, with shotcrete or a frame",
    },
    figures={
        "warning": Drawing("Rain and the probability of failure", _warning, "hours"),
        "calibration": Drawing("The fit to the cases", _calibration, "cases"),
    },
    tables={
        "hours": listed(RESULT, "hours", "Hour by hour"),
        "cases": listed(RESULT, "cases", "The past failures", "case"),
    },
    section=_section,
    examples=EXAMPLES,
)
