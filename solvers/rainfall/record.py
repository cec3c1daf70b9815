"""A record of rain, and what can be counted from it. Depths are in mm, and lengths of time in hours."""

import math
from dataclasses import dataclass

import numpy as np

from solvers.arrays import Array, Indices
from solvers.constants import HOUR


@dataclass(frozen=True)
class Record:
    """A depth is NaN where it is not known. `start` is in seconds from 1970, in the record's own zone."""

    step: float
    depths: Array
    start: int | None = None

    @property
    def duration(self) -> float:
        return self.step * len(self.depths)

    def divides(self, hours: float) -> bool:
        """Whether that time is a whole number of intervals."""
        return abs(hours / self.step - max(round(hours / self.step), 1)) <= 1e-6

    def fallen(self, hours: Array) -> Array:
        """The known rain from the start to each time."""
        totals = np.append(0, np.nancumsum(self.depths))
        return np.interp(hours, self.step * np.arange(len(totals)), totals)

    def between(self, start: Array, end: Array) -> Array:
        """NaN where a gap, or time outside the record, lies between the two."""
        gaps = Record(self.step, np.isnan(self.depths).astype(float))
        known = (
            (gaps.fallen(end) - gaps.fallen(start) < 1e-6) & (start > -1e-9) & (end < self.duration + 1e-9)
        )
        return np.where(known, (self.fallen(end) - self.fallen(start)).round(6), np.nan)


@dataclass(frozen=True)
class Year:
    year: int
    # Hours from the record's start to the end of the wettest window.
    end: float
    maximum: float
    # The share of the year that has readings.
    coverage: float


def heaviest_known(hours: float) -> float:
    """Half as much again as the envelope of the world's records, 422 h^0.475 (WMO 1994)."""
    return 1.5 * 422 * math.pow(hours, 0.475)


def storms(record: Record, dry_hours: float) -> tuple[Indices, Indices]:
    """The first interval of each, and the one after its last. So long a spell with no known rain ends one."""
    wet = np.flatnonzero(record.depths > 0)
    breaks = np.flatnonzero((np.diff(wet) - 1) * record.step >= dry_hours - 1e-9)
    return (wet[np.append(0, breaks + 1)], wet[np.append(breaks, -1)] + 1) if len(wet) else (wet, wet)


def annual_maxima(record: Record, hours: float) -> list[Year]:
    """Over a sliding window, which belongs to the year in which its last interval begins."""
    assert record.start is not None  # noqa: S101
    ends = record.step * np.arange(1, len(record.depths) + 1, dtype=float)
    sums = (record.fallen(ends) - record.fallen(ends - hours)).round(6)
    years = (
        (record.start + np.round(HOUR * (ends - record.step)).astype(np.int64))
        .astype("M8[s]")
        .astype("M8[Y]")
    )
    distinct, firsts = np.unique(years, return_index=True)
    found = []
    for year, own in zip(distinct, np.split(np.arange(len(ends)), firsts[1:]), strict=True):
        length = ((year + np.timedelta64(1, "Y")).astype("M8[h]") - year.astype("M8[h]")).astype(int)
        if known := np.count_nonzero(~np.isnan(record.depths[own])):
            best = own[sums[own].argmax()]
            found.append(
                Year(
                    int(str(year)),
                    float(ends[best]),
                    float(sums[best]),
                    min(float(known * record.step / length), 1.0),
                )
            )
    return found


def daily_totals(record: Record) -> Array:
    """Of the whole days that have no gap. A daily record keeps its own days."""
    offset = 0 if record.start is None or record.step == 24 else -record.start % 86_400 / HOUR
    edges = np.arange(offset, record.duration + 1e-6, 24, dtype=float)
    totals = record.between(edges[:-1], edges[1:])
    return totals[~np.isnan(totals)]
