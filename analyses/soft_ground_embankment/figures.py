"""An embankment's figures."""

import math
from typing import TYPE_CHECKING

import numpy as np

from analyses.documents import Document
from analyses.drawing.style import GREY, INK, ORANGE, RED, SOILS, legend_below
from analyses.earthworks.figures import SHARED, draw_profile, title
from analyses.process import Drawing
from analyses.soft_ground_embankment.model import Design

if TYPE_CHECKING:
    from matplotlib.figure import Figure


def _section(figure: "Figure", inputs: Document, answer: Document) -> None:
    figure.set_size_inches(9, 3.2)
    axes, profile = figure.subplots(1, 2, width_ratios=(5, 1))
    design, stages = Design(inputs), answer.get("stages", [answer])
    fill, clay, width = design.fill, design.clay, design.fill.base_width
    depth = min(clay.thickness, 1.5 * max(stage["surface"]["depth"] for stage in stages) + 1)
    left = min(0, *(stage["surface"]["toe"][0] for stage in stages)) - 0.06 * width
    right = max(width, *(stage["surface"]["head"][0] for stage in stages)) + 0.06 * width
    entries = [
        (
            axes.fill(*fill.outline().T, facecolor=SOILS[0], edgecolor=INK)[0],
            f"Fill, γ {fill.unit_weight:.4g} kN/m³",
        ),
        (axes.fill([left, right, right, left], [0, 0, -depth, -depth], facecolor=SOILS[3])[0], "Clay"),
    ]
    axes.plot([left, right], [0, 0], color=INK, linewidth=1)
    if math.isclose(depth, clay.thickness):
        axes.plot([left, right], [-depth, -depth], color=INK, linewidth=2)
    if design.piles or design.staging:
        tip = min(design.piles.length, depth) if design.piles else depth
        zone = axes.fill(
            [0, width, width, 0],
            [0, 0, -tip, -tip],
            facecolor="none",
            edgecolor=GREY,
            hatch="||",
            linewidth=0,
        )[0]
        entries.append(
            (
                zone,
                f"Sand piles, {design.piles.replacement_ratio:.0%}"
                if design.piles
                else f"Drains, U = {answer['consolidation_degree']:.2f}",
            )
        )
    for number, stage in enumerate(stages, 1):
        outline, points = fill.outline(stage.get("height")), np.array(stage["surface"]["points"])
        crack = [(x, np.interp(x, *outline.T)) for x in points[[0, -1], 0]]
        words = f"Stage {number}: {stage['safety_factor']:.3f}" if design.staging else "Critical circle"
        entries.append(
            (
                axes.plot(
                    *np.vstack([crack[0], points, crack[1]]).T,
                    color=RED if number == len(stages) else ORANGE,
                    linewidth=1.8,
                )[0],
                words,
            )
        )
        axes.plot(*outline.T, color=INK, linewidth=0.6)
    axes.set(aspect="equal", xlabel="x (m)", ylabel="Elevation (m)", title=title(answer), xlim=(left, right))
    legend_below(axes, entries, columns=5)
    draw_profile(
        profile,
        depth,
        (clay.strength, clay.gradient),
        (design.scatter.std, design.scatter.std_gradient),
        "Strength (kPa)",
    )


FIGURES = {"section": Drawing("The embankment, its circle and the clay's strength", _section), **SHARED}
