"""Rain, as every process takes it."""

import numpy as np

from analyses.documents import Document
from analyses.inputs.quantity import Quantity, Range
from analyses.inputs.schema import InputSchema, Many
from solvers.seepage import Series
from solvers.seepage.stepping import HOUR

MAX_DEPTHS = 1_000_000


class RainfallSchema(InputSchema):
    step = Quantity("h", "The length of each interval.", Range(1 / 3600, 8784), required=True)
    depths = Many(
        Quantity("mm", "In one interval.", Range(0, 30_000)),
        "In each interval, in order.",
        MAX_DEPTHS,
        least=1,
        required=True,
    )


def intensities(rainfall: Document) -> Series:
    """In m/s. It is dry after the last interval."""
    step, depths = HOUR * rainfall["step"], np.append(rainfall["depths"], 0.0)
    return Series(step * np.arange(len(depths)), depths / 1000 / step, stepped=True)
