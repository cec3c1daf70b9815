"""Colours and small helpers that all figures share."""

from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from matplotlib.axes import Axes

INK, RED, BLUE, GREY, ORANGE = "#222222", "#c0262d", "#1f6fb2", "#8a8a8a", "#d9822b"
SOILS = (
    "#e9d8a6",
    "#b9cfa4",
    "#d4a98c",
    "#aebfd0",
    "#d9c2d6",
    "#c9c39b",
    "#a9cfc6",
    "#e6bfa8",
    "#bdbdbd",
    "#cdb27b",
)


def legend_below(axes: "Axes", entries: list[tuple[Any, str]], columns: int = 2) -> None:
    """Under the axis label, whatever the axes' height. Labels are passed by hand, so "_x" is not dropped."""
    from matplotlib.transforms import ScaledTranslation

    below = axes.transAxes + ScaledTranslation(0, -0.45, axes.figure.dpi_scale_trans)
    legend = axes.legend(
        [e[0] for e in entries],
        [" " + e[1] for e in entries],
        loc="upper left",
        ncols=columns,
        bbox_to_anchor=(0, 0),
        bbox_transform=below,
    )
    legend.set_in_layout(True)


def log_axis(axes: "Axes") -> None:
    """A logarithmic y axis whose labels need no formula rendering."""
    from matplotlib.ticker import FuncFormatter, NullFormatter

    axes.set_yscale("log")
    low, high = axes.get_ylim()
    plain = FuncFormatter(lambda value, _: f"{value:.3g}")
    axes.yaxis.set_major_formatter(plain)
    axes.yaxis.set_minor_formatter(plain if high < 12 * low else NullFormatter())
