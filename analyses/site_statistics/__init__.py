"""The process `site-statistics`."""

from typing import TYPE_CHECKING

import numpy as np

from analyses.documents import Document
from analyses.drawing.style import BLUE, INK
from analyses.process import SUZUKI, Drawing, Method, Process
from analyses.results.schema import count, flag, group, named, number, numbers, result, text
from analyses.site_statistics.inputs import SiteInputs
from analyses.site_statistics.solving import solve
from analyses.tables import side_by_side

if TYPE_CHECKING:
    from matplotlib.figure import Figure

LABELS = {"n_value": "N", "cohesion": "Cohesion (kPa)", "friction_angle": "Friction angle (°)"}
MOMENTS = {"mean": number("", "In the readings' unit."), "std": number("", "Of one reading.")}
PASTED = {
    name: {"description": "As that input takes it.", "x-unit": unit}
    for name, unit in {
        "thickness": "m",
        "unit_weight": "kN/m3",
        "cohesion": "kPa",
        "friction_angle": "deg",
        "modulus": "kPa",
        "rock": "",
        "correlation_length": "m",
    }.items()
}
RESULT = result(
    {
        "count": count("Of the depths used."),
        "refusals": count("Among all the readings."),
        "missing": count("Depths with no reading."),
        "trend": text("constant or proportional."),
        "mean": number("", "Of the readings, or of each over its depth if proportional."),
        "std": number("", "Likewise."),
        "cov": number("", "Their ratio."),
        "correlation_length": number("m", "ℓ in exp(−Δz/ℓ)."),
        "correlation_interval": numbers("m", "At 95%; null where the readings set no bound.", nullable=True),
        "effective_count": number("", "Independent readings that would fix the mean as well."),
        "line": group(
            "By least squares.",
            {"at_ground": number("", "At depth 0."), "gradient": number("1/m", "Its rise.")},
        ),
        "stationarity": group(
            "The thesis's check, and a test for drift.",
            {
                "spacing": number("m", "The median."),
                "forward": numbers("", "α₀ and α₁, downward."),
                "backward": numbers("", "β₀ and β₁, upward."),
                "drift": number("", "A remaining trend, in standard errors."),
                "stationary": flag("Whether both pass."),
            },
        ),
        "depths": numbers("m", "As used."),
        "values": numbers("", "As used."),
        "material": group("To paste into a soil of slope-stability.", {}, PASTED),
        "layer": group("To paste into the layers of caisson-foundation.", {}, PASTED),
    },
    {
        "prior": group("From the class.", MOMENTS),
        "posterior": group("With the readings.", MOMENTS | {"standard_error": number("", "Of the mean.")}),
        "read": named(text("As found."), "How the file was read."),
    },
)


def _profile(figure: "Figure", inputs: Document, answer: Document) -> None:
    (profile, correlation), depths, values = (
        figure.subplots(1, 2),
        np.array(answer["depths"]),
        np.array(answer["values"]),
    )
    scale = depths if answer["trend"] == "proportional" else np.ones(len(depths))
    mean, std = answer["mean"] * scale, answer["std"] * scale
    profile.plot(values, depths, ".-", color=INK, linewidth=0.5, label="Readings")
    profile.fill_betweenx(
        depths, mean - std, mean + std, color=BLUE, alpha=0.2, label="Trend ± one deviation"
    )
    profile.set(xlabel=LABELS[inputs["quantity"]], ylabel="Depth (m)", xlim=(0, None))
    profile.invert_yaxis()
    residuals, lags = (values - mean) / std, range(1, min(len(depths) // 3, 40) + 1)
    distances = [np.mean(depths[k:] - depths[:-k]) for k in lags]
    correlation.plot(
        distances,
        [np.mean(residuals[k:] * residuals[:-k]) for k in lags],
        "o",
        color=INK,
        markersize=3,
        label="Observed",
    )
    along = np.linspace(0, distances[-1], 200)
    correlation.plot(
        along,
        np.exp(-along / answer["correlation_length"]),
        color=BLUE,
        label=f"ℓ = {answer['correlation_length']:.2g} m",
    )
    correlation.set(xlabel="Distance (m)", ylabel="Correlation")
    profile.legend()
    correlation.legend()


PROCESS = Process(
    id="site-statistics",
    title="Site statistics",
    description=(
        "The trend, scatter and correlation length of SPT or strength readings against depth, ready to "
        "paste into other processes."
    ),
    version="1.0.0",
    inputs=SiteInputs,
    result=RESULT,
    solve=solve,
    methods=lambda *_: [Method("First-order autoregression, with a Bayesian update", (SUZUKI,))],
    headlines={
        "trend": "Trend",
        "mean": "Mean",
        "cov": "Coefficient of variation",
        "correlation_length": "Correlation length (m)",
    },
    figures={"profile": Drawing("The readings, and their correlation", _profile)},
    tables={
        "readings": side_by_side(RESULT, "The readings, as used", depth="depths", value="values"),
    },
    examples={
        "invented-spt": {
            "depths": [
                1,
                1.5,
                2,
                2.5,
                3,
                3.5,
                4,
                4.5,
                5,
                5.5,
                6.5,
                7,
                7.5,
                8,
                8.5,
                9,
                9.5,
                10,
                11,
                11.5,
                12,
                12.5,
                13,
                13.5,
            ],
            "values": [
                27,
                31,
                29,
                36,
                33,
                38,
                35,
                41,
                37,
                44,
                39,
                "50/28",
                42,
                36,
                40,
                33,
                35,
                28,
                34,
                26,
                31,
                29,
                36,
                34,
            ],
            "soil_class": "decomposed_granite",
        },
        "invented-strengths": {
            "quantity": "cohesion",
            "depths": [2, 2.5, 3, 4, 4.5, 5, 6, 6.5, 7, 8],
            "values": [58, 71, 64, 49, 62, 45, 57, 74, 60, 66],
            "soil_class": "clay",
            "n_value": 22,
        },
    },
)
