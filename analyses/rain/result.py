"""The block of a result that says what rain was given."""

from analyses.results.schema import count, group, many, number, text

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
