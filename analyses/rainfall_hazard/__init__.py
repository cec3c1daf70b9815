"""The process `rainfall-hazard`."""

from typing import TYPE_CHECKING

import numpy as np

from analyses.documents import Document
from analyses.drawing.style import BLUE, GREY, INK, ORANGE, RED
from analyses.process import Drawing, Method, Process
from analyses.rain.inputs import RAINFALL
from analyses.rainfall_hazard.examples import EXAMPLES
from analyses.rainfall_hazard.inputs import RainfallHazardInputs
from analyses.rainfall_hazard.solving import solve
from analyses.rainfall_slope.figures import sketch
from analyses.results.reliability import PROBABILITY, reliability_methods
from analyses.results.schema import group, many, number, numbers, result
from analyses.seepage.result import METHODS
from analyses.slope_stability.result import LITERATURE, SURFACE
from analyses.tables import listed, side_by_side
from solvers.rainfall.extremes import Extreme

if TYPE_CHECKING:
    from matplotlib.figure import Figure

CURVES = {
    "total_probability": ("Total probability", RED),
    "extreme_value": ("The paper's eq. 1", BLUE),
    "exponential": ("The paper's eq. 9", ORANGE),
    "same_soil": ("One soil for all years", INK),
}
OVER_YEARS = {"over_years": numbers("", "The probability of failure within each of `years`.")}
ANNUAL = {
    "annual": number("", "The probability of failure in a year."),
    "years_to_half": number("", "Until that has added up to one half; null for never.", nullable=True),
    **OVER_YEARS,
}
STORM = group(
    "One storm.",
    {
        "rainfall": number("mm", "Its depth."),
        "time": number("h", "At which the slope is weakest."),
        "safety_factor": number("", "Then."),
        "surface": SURFACE,
        "reliability": PROBABILITY,
    },
)
RESULT = result(
    {
        "total_probability": group("The standard result.", ANNUAL),
        "extreme_value": group("The paper's eq. 1, which counts a storm's rarity twice.", ANNUAL),
        "years": numbers("", "Of the curves."),
        "fragility": group(
            "As given or computed.",
            {"rainfall": numbers("mm", "Rising."), "failure_probability": numbers("", "For each.")},
        ),
        "annual_maximum": group(
            "As given or fitted.",
            {"location": number("mm", "μ."), "scale": number("mm", "σ."), "shape": number("", "ξ.")},
        ),
    },
    {
        "exponential": group("The paper's eq. 9, which is strictly for one day with rain.", ANNUAL),
        "same_soil": group("With the slope's soil drawn once, and not afresh each year.", OVER_YEARS),
        "daily_mean": number("mm", "Of days with rain."),
        "storms": many(STORM, "Behind a computed curve."),
        "rainfall": RAINFALL,
    },
)


def methods(inputs: Document, answer: Document) -> list[Method]:
    own = Method(
        "Annual probability of failure under rain",
        ("Hoshiya, Aiba & Yokode, 降雨の影響を考慮した破壊確率算定法",),
    )
    slope = [*METHODS, LITERATURE[inputs["slope"]["method"]]] if "slope" in inputs else []
    return [own, *slope, *reliability_methods(row["reliability"] for row in answer.get("storms", []))]


def _section(figure: "Figure", inputs: Document) -> None:
    if "slope" in inputs:
        sketch(figure, inputs["slope"])


def _fragility(figure: "Figure", _: Document, answer: Document) -> None:
    axes, table = figure.subplots(), answer["fragility"]
    reduced = np.linspace(-2.5, 10, 300)
    rain = Extreme(**answer["annual_maximum"]).at(reduced)
    density = np.gradient(np.exp(-np.exp(-reduced)), rain)
    scale = (max(table["failure_probability"]) or 1) / density.max()
    axes.fill_between(
        rain,
        scale * density,
        color=GREY,
        alpha=0.25,
        linewidth=0,
        label="The annual maximum's density, not to scale",
    )
    axes.plot(
        table["rainfall"], table["failure_probability"], "o-", color=RED, markersize=3, label="Fragility"
    )
    axes.set(
        xlabel="Rain (mm)",
        ylabel="Probability of failure",
        xlim=(0, 1.02 * table["rainfall"][-1]),
        ylim=(0, None),
    )
    axes.legend()


def _years(figure: "Figure", _: Document, answer: Document) -> None:
    axes = figure.subplots()
    for name, (label, colour) in CURVES.items():
        if name in answer:
            axes.plot(answer["years"], answer[name]["over_years"], marker=".", color=colour, label=label)
    axes.set(xlabel="Years", ylabel="Probability of failure by then", xlim=(0, None), ylim=(0, None))
    axes.legend()


PROCESS = Process(
    id="rainfall-hazard",
    title="Annual probability of failure under rain",
    description=(
        "Joins a slope's fragility curve, given or computed by seepage and reliability, with the "
        "distribution of the rain, for the probability of failure in a year and over the years."
    ),
    version="1.0.0",
    inputs=RainfallHazardInputs,
    result=RESULT,
    solve=solve,
    methods=methods,
    headlines={
        "total_probability.annual": "Probability of failure in a year",
        "total_probability.years_to_half": "Years until one half",
        "extreme_value.annual": "By the paper's eq. 1",
        "exponential.annual": "By the paper's eq. 9",
    },
    figures={
        "fragility": Drawing("The fragility curve", _fragility),
        "years": Drawing("The probability over the years", _years),
    },
    tables={
        "fragility": side_by_side(
            RESULT,
            "The fragility curve",
            rainfall="fragility.rainfall",
            failure_probability="fragility.failure_probability",
        ),
        "years": side_by_side(
            RESULT,
            "The probability over the years",
            years="years",
            **{name: f"{name}.over_years" for name in CURVES},
        ),
        "storms": listed(RESULT, "storms", "The storms behind the curve"),
    },
    section=_section,
    examples=EXAMPLES,
)
