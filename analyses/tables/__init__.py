"""A result's tables: read off its schema, and written as CSV."""

from analyses.tables.building import available_tables, described, listed, side_by_side
from analyses.tables.costs import cost_table
from analyses.tables.probabilities import probability_tables
from analyses.tables.writing import to_csv

__all__ = [
    "available_tables",
    "cost_table",
    "described",
    "listed",
    "probability_tables",
    "side_by_side",
    "to_csv",
]
