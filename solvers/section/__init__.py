"""The one model of a cross-section: a ground line, a base, and layers between them."""

from solvers.section.building import build_section
from solvers.section.model import GeometryError, Layer, Section

__all__ = ["GeometryError", "Layer", "Section", "build_section"]
