"""Turn a process's drawing into SVG."""

import io
import threading
import warnings
from typing import Any

from analyses.documents import Document, lookup
from analyses.process import Drawing, Process

STYLE: dict[Any, Any] = {
    # Text stays text, so the viewer's own fonts show Japanese names, and "$" is never a formula.
    "svg.fonttype": "none",
    "text.parse_math": False,
    "svg.hashsalt": "georel",
    "font.size": 9,
    "axes.titlesize": 10,
    "axes.titlelocation": "left",
    "axes.spines.top": False,
    "axes.spines.right": False,
    "legend.frameon": False,
    "legend.fontsize": 8,
}
# Matplotlib's style is global.
_lock = threading.Lock()


def available(process: Process, result: Document) -> dict[str, Drawing]:
    return {name: drawing for name, drawing in process.figures.items() if lookup(result, drawing.needs)}


def render(drawing: Drawing, inputs: Document, result: Document, form: str = "svg") -> bytes:
    import matplotlib
    from matplotlib.figure import Figure

    with _lock, matplotlib.rc_context(STYLE), warnings.catch_warnings():
        warnings.filterwarnings("ignore", "Glyph .* missing from")
        figure = Figure(figsize=(8, 4.5), layout="constrained")
        drawing.draw(figure, inputs, result)
        buffer = io.BytesIO()
        metadata = {"Title": drawing.title, "Date": None, "Creator": None} if form == "svg" else None
        figure.savefig(buffer, format=form, metadata=metadata, bbox_inches="tight", dpi=110)
        return buffer.getvalue()
