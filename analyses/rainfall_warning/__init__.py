"""The process `rainfall-warning`."""

from analyses.process import Drawing, Process
from analyses.rainfall_warning.examples import EXAMPLES
from analyses.rainfall_warning.figures import draw_calibration, draw_slope, draw_warning
from analyses.rainfall_warning.inputs import RainfallWarningInputs
from analyses.rainfall_warning.result import METHOD, RESULT
from analyses.rainfall_warning.solving import solve
from analyses.slope_stability.result import LITERATURE
from analyses.tables import listed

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
        "warning": Drawing("Rain and the probability of failure", draw_warning, "times"),
        "calibration": Drawing("The fit to the cases", draw_calibration, "cases"),
    },
    tables={
        "times": listed(RESULT, "times", "Hour by hour"),
        "cases": listed(RESULT, "cases", "The past failures", "case"),
    },
    section=draw_slope,
    examples=EXAMPLES,
)
