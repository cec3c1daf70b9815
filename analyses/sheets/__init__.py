"""The one reader of users' tables: text or xlsx in, rows of text out."""

from analyses.sheets.faults import SheetError
from analyses.sheets.grid import Grid, Sheet, read_grid
from analyses.sheets.numbers import read_numbers

__all__ = ["Grid", "Sheet", "SheetError", "read_grid", "read_numbers"]
