"""A job's calculation report: one HTML page, made in the same way for every process."""

from analyses.report.answer import headlines
from analyses.report.page import report

__all__ = ["headlines", "report"]
