"""The process `embankment-link`."""

from analyses.documents import Document
from analyses.embankment_link.figures import FIGURES
from analyses.embankment_link.inputs import EmbankmentLinkInputs
from analyses.embankment_link.result import RESULT, methods
from analyses.embankment_link.solving import solve
from analyses.process import Process


def _section(height: float) -> Document:
    """An invented fill with the statistics of Ikemoto & Kitaura's table 1."""
    return {
        "ground": [[0, 0], [15, 0], [15 + 1.5 * height, height], [45, height]],
        "base_elevation": -1,
        "layers": [{"material": "fill"}],
        "materials": {
            "fill": {
                "unit_weight": 17.6,
                "cohesion": {"distribution": "normal", "mean": 19.6, "cov": 0.2},
                "friction_angle": 0,
            }
        },
        "seismic": {"kh": {"distribution": "normal", "mean": 0.2, "cov": 0.29}},
        "method": "ordinary",
    }


PROCESS = Process(
    id="embankment-link",
    title="Road embankment link in an earthquake",
    description=(
        "The probability that an embankment fails anywhere along a road link, whose units share one "
        "earthquake and have correlated soils."
    ),
    version="1.0.0",
    inputs=EmbankmentLinkInputs,
    result=RESULT,
    solve=solve,
    methods=methods,
    headlines={
        "unit.safety_factor": "Safety factor, weakest unit",
        "unit": "Probability of failure, that unit",
        "link": "Probability of failure, the link",
    },
    figures=FIGURES,
    examples={
        "one-section": {
            "section": _section(3),
            "length": "1 km",
            "soil_correlation": 0.5,
            "mean_cov": {"seismic.kh": 0.15, "materials.fill.cohesion": 0.1},
            "reliability": {"seed": 1},
        },
        "differing-sections": {
            "sections": [
                {"length": 1500, "section": _section(2.5)},
                {"length": 300, "section": _section(3.5)},
            ],
            "correlation_length": 400,
            "sample_counts": {"materials.fill.cohesion": 8},
            "reliability": {"seed": 1},
        },
    },
)
