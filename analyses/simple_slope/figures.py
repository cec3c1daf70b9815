"""A simple slope's figures."""

import math
from typing import TYPE_CHECKING

import numpy as np

from analyses.documents import Document
from analyses.drawing.style import GREY, INK, RED, SOILS, legend_below
from analyses.earthworks.figures import SHARED, draw_profile, title
from analyses.process import Drawing
from analyses.simple_slope.model import scatter_of, shape_of
from solvers.earthworks.simple_slope import run_of

if TYPE_CHECKING:
    from matplotlib.figure import Figure


def _section(figure: "Figure", inputs: Document, answer: Document) -> None:
    figure.set_size_inches(9, 3.8)
    axes, profile = figure.subplots(1, 2, width_ratios=(5, 1))
    shape, scatter, points = shape_of(inputs), scatter_of(inputs), np.array(answer["surface"]["points"])
    height, standards = shape.height, answer.get("highway_standard", {}).get("slopes", [])
    crest = height * run_of(shape.angle)
    furthest = max(crest, points[-1, 0], *(row["gradient"] * height for row in standards))
    ground = shape.ground(max(shape.toe - points[0, 0], 0) + 0.6 * height, furthest - crest + 0.6 * height)
    bottom = min(points[:, 1].min(), 0) - 0.4 * height
    x, y = ground.T
    entries = [
        (
            axes.fill_between(x, bottom, y, color=SOILS[0], linewidth=0),
            f"Soil: c {scatter.cohesion:.4g} kPa, φ {math.degrees(math.atan(scatter.mean_tangent)):.3g}°",
        )
    ]
    if shape.base_depth is not None:
        along = np.linspace(x[0], x[-1], 400)
        rock = np.clip(
            along * math.tan(math.radians(shape.bedrock_angle)) - shape.base_depth,
            bottom,
            np.interp(along, x, y),
        )
        if rock.max() > bottom:
            entries.append(
                (axes.fill_between(along, bottom, rock, color=SOILS[8], linewidth=0), "Firm ground")
            )
    axes.plot(x, y, color=INK)
    entries.append((axes.plot(*points.T, color=RED, linewidth=1.8)[0], f"Critical {answer['mode']} circle"))
    for row in standards:
        entries.append(
            (
                axes.plot([0, row["gradient"] * height], [0, height], "--", color=GREY)[0],
                f"Standard 1:{row['gradient']:g}",
            )
        )
    axes.set(aspect="equal", xlabel="x (m)", ylabel="Elevation (m)", title=title(answer), xlim=(x[0], x[-1]))
    legend_below(axes, entries, columns=5)
    draw_profile(
        profile, answer["surface"]["depth"], (scatter.cohesion, 0), (scatter.std, 0), "Cohesion (kPa)"
    )


FIGURES = {"section": Drawing("The slope, its circle and its cohesion", _section), **SHARED}
