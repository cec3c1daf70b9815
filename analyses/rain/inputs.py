"""The rainfall input, and the record that it stands for."""

import json
import math
from dataclasses import dataclass, replace
from functools import lru_cache
from typing import Any, ClassVar

import numpy as np
from marshmallow import ValidationError, fields, missing

from analyses.documents import Document, to_json
from analyses.inputs.files import SheetInputs, column_field, content_of
from analyses.inputs.quantity import NOT_NEGATIVE, Quantity, Range, number_forms, read_number
from analyses.inputs.schema import Choice, Faults, Many, Text, one_of, options, read_each, rule
from analyses.rain.dates import ORDERS, moment, written
from analyses.rain.gauge import read_gauge
from analyses.rain.units import UNITS
from analyses.results.schema import count, group, many, number, text
from analyses.sheets import SheetError
from solvers import Notice
from solvers.constants import HOUR
from solvers.rainfall.record import Record, heaviest_known
from solvers.seepage import Series

MAX_DEPTHS = 1_500_000


class DepthList(fields.Raw):
    def __init__(self) -> None:
        forms = [form | {"nullable": True} for form in number_forms("mm", NOT_NEGATIVE)]
        item = {"anyOf": forms, "nullable": True, "x-unit": "mm"}
        words = "In each interval, in order; null where it is not known."
        super().__init__(
            **options(words, missing, False, type="array", items=item, minItems=1, maxItems=MAX_DEPTHS)
        )

    def _deserialize(self, value: Any, *_: Any, **__: Any) -> list[float | None]:
        if not isinstance(value, list | tuple) or not 0 < len(value) <= MAX_DEPTHS:
            raise ValidationError(f"Give a list of 1 to {MAX_DEPTHS:,} depths.")
        return read_each(
            value, lambda depth: None if depth is None else read_number(depth, "mm", NOT_NEGATIVE)
        )


class Moment(Text):
    def _deserialize(self, value: Any, *args: Any, **kwargs: Any) -> str:
        try:
            moment(super()._deserialize(value, *args, **kwargs))
        except ValueError as error:
            raise ValidationError(str(error)) from None
        return value


@dataclass(frozen=True)
class Rain:
    record: Record
    # The result's `rainfall` block.
    block: Document
    notices: tuple[Notice, ...]


class RecordSchema(SheetInputs):
    """For statistics, which count the gaps."""

    class Meta:
        include: ClassVar = {"from": Moment("Use only the rain from this date and time on.")}

    file_options = ("column", "unit", "date_order", "stamps", "missing_values")

    depths = DepthList()
    step = Quantity("h", "The length of an interval; a file's times give it.", Range(1 / 60 - 1e-9, 8784))
    start = Moment(
        "When the first interval begins; for a file with only hours or days of a month, its first row's date."
    )
    to = Moment("Use only the rain before this.")
    column = column_field("The rain's, where several could be.")
    unit = Choice(UNITS, "Of the file's numbers, where it states none.")
    date_order = Choice(ORDERS, "Where the dates do not show it.")
    stamps = Choice(
        ("start", "end"),
        "Which end of its interval a time marks; by default the end, and for days the start.",
    )
    missing_values = Many(Text("As the file writes it.", longest=40), "More marks that mean no reading.", 20)

    @rule()
    def can_be_read(self, data: Document) -> Faults:
        if faults := list(one_of(data, "depths", "file")):
            yield from faults
        elif "depths" in data and "step" not in data:
            yield ["step"], "Give the length of each interval, in hours."
        else:
            try:
                yield from self.record_faults(rain_of(data).record)
            except SheetError as error:
                yield [error.option], str(error)

    def record_faults(self, record: Record) -> Faults:
        yield from ()


class RainfallSchema(RecordSchema):
    """For simulations, which cannot cross a gap."""

    missing = Choice(("dry", "interpolate"), "What to assume in gaps. Without it, a gap is refused.")

    def record_faults(self, record: Record) -> Faults:
        if (gaps := np.isnan(record.depths)).any():
            yield (
                ["missing"],
                (
                    f"{gaps.sum():,} of {len(gaps):,} intervals have no reading, the first "
                    f"{when(record, int(gaps.argmax()))}. Choose dry or interpolate, or avoid them with "
                    "`from` and `to`."
                ),
            )


def when(record: Record, index: int) -> str:
    return (
        f"at {index * record.step:g} h"
        if record.start is None
        else f"at {written(record.start + index * record.step * HOUR)}"
    )


def _window(record: Record, data: Document) -> Record:
    if not data.keys() & {"from", "to"}:
        return record
    if record.start is None:
        raise SheetError("`from` and `to` need dates. Give the record's start.", "start")
    count_, ends = len(record.depths), []
    for name, default in (("from", 0), ("to", count_)):
        place = (moment(data[name]) - record.start) / (record.step * HOUR) if name in data else default
        if not -1 < place < count_ + 1:
            raise SheetError(
                f"This is outside the record, which starts {when(record, 0)} and ends "
                f"{when(record, count_)}.",
                name,
            )
        ends.append(min(math.ceil(place - 1e-9), count_))
    if ends[0] >= ends[1]:
        raise SheetError("No whole interval lies between `from` and this.", "to")
    return Record(
        record.step, record.depths[ends[0] : ends[1]], record.start + round(ends[0] * record.step * HOUR)
    )


@lru_cache(maxsize=8)
def _read(stored: str) -> Rain:
    """Checking, solving and drawing all need the same file, as does every variant of a study."""
    data, block, notices = json.loads(stored), Document(), list[Notice]()
    if "file" in data:
        record, block["read"], notices = read_gauge(content_of(data), data)
    else:
        record = Record(
            data["step"],
            np.array(data["depths"], dtype=float),
            moment(data["start"]) if "start" in data else None,
        )
    if (excess := record.depths > heaviest_known(record.step)).any():
        text_ = (
            f"{record.depths[excess][0]:g} mm {when(record, int(excess.argmax()))} is beyond the world's "
            f"record for {record.step:.3g} h."
        )
        cure = (
            "Check the `unit` and the `column`, or list it in `missing_values`."
            if "file" in data
            else "Check it, and `step`."
        )
        raise SheetError(f"{text_} {cure}", "file" if "file" in data else "depths")
    record = _window(record, data)
    gaps = np.isnan(record.depths)
    block |= {
        "step_minutes": round(60 * record.step, 6),
        "intervals": len(gaps),
        "missing": int(gaps.sum()),
        "total": round(float(np.nansum(record.depths)), 6),
        "maximum": round(float(np.nanmax(record.depths, initial=0)), 6),
    }
    if record.start is not None:
        block |= {
            "start": written(record.start),
            "end": written(record.start + len(gaps) * record.step * HOUR),
        }
    if gaps.any() and "missing" in data:
        if gaps.all():
            raise SheetError(
                "No interval has a reading, so there is nothing to fill the gaps from.", "missing"
            )
        known = np.flatnonzero(~gaps)
        filling = (
            np.interp(np.arange(len(gaps)), known, record.depths[known])
            if data["missing"] == "interpolate"
            else 0
        )
        record = replace(record, depths=np.where(gaps, filling, record.depths))
        words = "taken as dry" if data["missing"] == "dry" else "interpolated"
        notices.append(
            Notice(
                "gaps_filled", f"{gaps.sum():,} of {len(gaps):,} intervals have no reading, and were {words}."
            )
        )
    return Rain(record, block, tuple(notices))


def rain_of(data: Document) -> Rain:
    return _read(to_json(data))


def intensities(record: Record) -> Series:
    """In m/s. It is dry after the last interval."""
    step, depths = HOUR * record.step, np.append(record.depths, 0.0)
    return Series(step * np.arange(len(depths), dtype=float), depths / 1000 / step, stepped=True)


READ = group(
    "How the file was read.",
    {
        "format": text("text or xlsx."),
        "lines": many(count("A line."), "The first and the last of the data."),
        "rows": count("How many were used."),
        "column": count("The rain's, from 1."),
        "label": text("Its label."),
        "time_columns": many(count("From 1."), "Those with dates and times."),
        "unit": text("Of the file's numbers."),
        "decimal": text("point or comma."),
        "stamps": text("start, end or none."),
        "doubtful": count("Readings that the file marks so."),
    },
    {name: text("As found, or as given.") for name in ("encoding", "separator", "sheet", "date_order")},
)
RAINFALL = group(
    "The rain that was given, before any gap was filled.",
    {
        "step_minutes": number("min", "Of an interval."),
        "intervals": count("From the first to the last."),
        "missing": count("Of those, with no reading."),
        "total": number("mm", "Of the readings."),
        "maximum": number("mm", "In one interval."),
    },
    {
        "start": text("Of the first interval, in the record's own zone."),
        "end": text("Of the last."),
        "read": READ,
    },
)
