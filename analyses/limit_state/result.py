"""The result of a user's own limit state."""

from analyses.results.histogram import HISTOGRAM
from analyses.results.reliability import RELIABILITY
from analyses.results.schema import group, named, number, result

MARGIN = {
    "margin_at_mean": number(
        "", "The formula at mean values; null if it is not a number there.", nullable=True
    ),
    "reliability": RELIABILITY,
}
RESULT = result(
    MARGIN,
    {"components": named(group("One margin.", MARGIN), "Each of a system's."), "margin_histogram": HISTOGRAM},
)
