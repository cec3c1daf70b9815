"""A slope's figures."""

from dataclasses import replace
from typing import TYPE_CHECKING, Any

import numpy as np

from analyses.documents import Document
from analyses.drawing.numbers import factor
from analyses.drawing.reliability import probability_words, sensitivity_figure
from analyses.drawing.section import draw_section
from analyses.drawing.style import BLUE, GREY, INK, ORANGE, RED, Entries, legend_below
from analyses.process import Drawing
from analyses.seepage.figures import draw_conditions
from analyses.slope_stability.model import slope_of
from solvers.reliability.variable import Value, Variable, mean_of
from solvers.section.lines import levels, merged
from solvers.section.model import Section
from solvers.slope import Slope, Soil, Water

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure


def _words(value: Value) -> str:
    return f"{mean_of(value):.4g}" + (
        f" ± {value.distribution.std:.3g}" if isinstance(value, Variable) else ""
    )


def _label(name: str, soil: Soil, weight: str) -> str:
    friction = (
        f"φ {_words(soil.friction_angle)}°"
        if soil.friction_coefficient is None
        else f"tan φ {_words(soil.friction_coefficient)}"
    )
    gain = f" + {_words(soil.cohesion_gradient)}/m" if soil.cohesion_gradient != 0 else ""
    return (
        f"{name}: {weight} {_words(soil.unit_weight)} kN/m³, c {_words(soil.cohesion)}{gain} kPa, {friction}"
    )


def _water(axes: "Axes", slope: Slope, section: Section) -> Entries:
    line = slope.water_line()
    if line is None:
        return []
    x, water, ground = (
        np.repeat(section.x, 2)[1:-1],
        levels(line, section.x).ravel(),
        levels(section.ground, section.x).ravel(),
    )
    axes.fill_between(x, ground, np.maximum(water, ground), color=BLUE, alpha=0.15, linewidth=0)
    return [(axes.plot(x, water, color=BLUE, linewidth=1, linestyle="--")[0], "Piezometric line")]


def _loads(axes: "Axes", slope: Slope, section: Section) -> None:
    tall = 0.05 * section.width
    heaviest = (
        max(
            (
                mean_of(q)
                for load in slope.loads
                if load.start < load.end
                for q in (load.at_start, load.at_end)
            ),
            default=0,
        )
        or 1
    )
    for load in slope.loads:
        ends = np.array([mean_of(load.at_start), mean_of(load.at_end)])
        if load.start == load.end:
            at = np.interp(load.start, *section.ground.T)
            axes.plot(load.start, at + 1.3 * tall, alpha=0)
            axes.annotate(
                f"{ends[0]:.4g} kN/m",
                (load.start, at),
                (load.start, at + tall),
                ha="center",
                fontsize=8,
                arrowprops={"arrowstyle": "->"},
            )
            continue
        edges = merged(np.array([load.start, load.end]), section.x)
        x, foot = np.repeat(edges, 2)[1:-1], levels(section.ground, edges).ravel()
        top = foot + 0.6 * tall * np.interp(x, (load.start, load.end), ends) / heaviest
        axes.fill_between(x, foot, top, facecolor="none", edgecolor=INK, hatch="|||", linewidth=0.6)
        words = " to ".join(dict.fromkeys(f"{end:.4g}" for end in ends))
        axes.text(
            (load.start + load.end) / 2, top.max(), f"{words} kPa", ha="center", va="bottom", fontsize=8
        )


def _surface(axes: "Axes", surface: Document, crack: float, **style: Any) -> Any:
    points = np.array([*surface["points"], [surface["head"][0], surface["head"][1] + crack]])
    return axes.plot(*points.T, **{"linewidth": 1.8, **style})[0]


def _ground(axes: "Axes", slope: Slope, section: Section, weight: str = "γ") -> Entries:
    labels = {name: _label(name, soil, weight) for name, soil in slope.materials.items()}
    entries = draw_section(axes, section, labels)
    _loads(axes, slope, section)
    return entries + _water(axes, slope, section)


def sketch_slope(axes: "Axes", inputs: Document, slope: Slope | None = None, weight: str = "γ") -> Entries:
    """All that is known before solving. `weight` is the symbol for the soils' unit weights."""
    slope = slope or slope_of(inputs)
    section, surface = slope.section(), inputs.get("surface", {})
    entries = _ground(axes, slope, section, weight)
    if flow := inputs.get("water", {}).get("seepage"):
        entries += draw_conditions(axes, section, flow)
    if "polyline" in surface:
        entries.append((axes.plot(*surface["polyline"].array.T, color=RED)[0], "Given surface"))
    elif surface:
        (xc, yc), radius = surface["center"], surface["radius"]
        x = np.linspace(max(xc - radius, section.x[0]), min(xc + radius, section.x[-1]), 1000)
        y = np.maximum(yc - np.sqrt(np.maximum(radius**2 - (x - xc) ** 2, 0)), section.base)
        buried = np.where(y <= np.interp(x, *section.ground.T), y, np.nan)
        entries.append((axes.plot(x, buried, color=RED)[0], "Given circle"))
    if depth := slope.tension_crack.depth:
        x, y = section.ground.T
        line = axes.plot(x, np.maximum(y - depth, section.base), color=ORANGE, linewidth=0.8, linestyle=":")
        entries.append((line[0], f"Foot of the tension crack, {depth:g} m deep"))
    return entries


def sketch(figure: "Figure", inputs: Document) -> None:
    axes = figure.subplots()
    legend_below(axes, sketch_slope(axes, inputs))


def draw_slope(axes: "Axes", inputs: Document, result: Document) -> Entries:
    """The section with its water, loads and surface."""
    slope = slope_of(inputs)
    if "seepage" in result:
        slope = replace(slope, water=Water(np.array(result["seepage"]["water_line"])))
    section, surface = slope.section(), result["surface"]
    entries = _ground(axes, slope, section)
    x, y = np.array(surface["points"][1:-1]).reshape(-1, 2).T
    axes.vlines(x, y, np.interp(x, *section.ground.T), color=RED, linewidth=0.3, alpha=0.5)
    words = "Slip surface" if "surface" in inputs else "Critical surface"
    if "center" in surface:
        (xc, yc), radius = surface["center"], surface["radius"]
        words += f": centre ({xc:.2f}, {yc:.2f}), radius {radius:.2f} m"
        # A remote centre would shrink the section to a line.
        if section.x[0] <= xc <= section.x[-1] and yc - section.base < 0.8 * section.width:
            axes.plot(
                *np.array([surface["toe"], (xc, yc), surface["head"]]).T,
                color=RED,
                linewidth=0.5,
                linestyle=":",
            )
            axes.plot(xc, yc, "+", color=RED)
    return [*entries, (_surface(axes, surface, slope.tension_crack.depth, color=RED), words)]


def _section(figure: "Figure", inputs: Document, result: Document) -> None:
    axes = figure.subplots()
    entries = draw_slope(axes, inputs, result)
    title = f"F = {factor(result['safety_factor'])} ({result['method']})"
    if "reliability" in result:
        title += f"\nThis surface: {probability_words(result['reliability'])}"
    if "system_reliability" in result:
        title += f"\nAny surface: {probability_words(result['system_reliability'])}"
    if "yield_surface" in result:
        line = _surface(
            axes,
            result["yield_surface"],
            inputs.get("tension_crack", {}).get("depth", 0),
            color=ORANGE,
            linestyle="--",
        )
        entries.append((line, f"Yields at kh = {result['yield_coefficient']:.3f}"))
    axes.set_title(title)
    legend_below(axes, entries)


def _failure_map(figure: "Figure", inputs: Document, result: Document) -> None:
    axes, system, slope = figure.subplots(), result["system_reliability"], slope_of(inputs)
    mapped = system["failure_map"]
    mesh = axes.pcolormesh(
        mapped["x"],
        mapped["y"],
        np.ma.masked_equal(mapped["share"], 0),
        cmap="Blues",
        vmin=0,
        rasterized=True,
    )
    mesh.sticky_edges.x.clear()
    mesh.sticky_edges.y.clear()
    draw_section(axes, slope.section(), {}, filled=False)
    weakest = system["least_reliable"]
    entries = [
        (
            _surface(axes, result["surface"], slope.tension_crack.depth, color=RED),
            f"Critical at mean values: {probability_words(result['reliability'])}",
        ),
        (
            _surface(axes, weakest["surface"], slope.tension_crack.depth, color=ORANGE, linestyle="--"),
            f"Least reliable: {probability_words(weakest['reliability'])}",
        ),
    ]
    figure.colorbar(mesh, cax=axes.inset_axes((1.02, 0, 0.02, 1)), label="Share of failures")
    axes.set_title(f"Any surface: {probability_words(system)}")
    legend_below(axes, entries)


def _convergence(figure: "Figure", inputs: Document, result: Document) -> None:
    figure.set_size_inches(7, 3.2)
    axes, system = figure.subplots(), result["system_reliability"]
    convergence = system["convergence"]
    points = {f"{row['count']}\nsurfaces": row["failure_probability"] for row in convergence["surfaces"]}
    points |= {
        "+ local search\n(the result)": system["failure_probability"],
        "whole search\n(estimated)": convergence["full_search"],
    }
    axes.axhspan(
        *system["confidence_interval"], color=GREY, alpha=0.2, linewidth=0, label="95% interval of the result"
    )
    axes.plot(list(points), list(points.values()), "o-", color=BLUE)
    if "half_resolution" in convergence:
        axes.plot(
            len(points) - 2,
            convergence["half_resolution"],
            "s",
            color=ORANGE,
            label="With fields at half resolution",
        )
    axes.set(ylabel="Probability that any surface fails", ylim=(0, None))
    axes.legend(loc="lower right")


FIGURES = {
    "section": Drawing("The section and its slip surface", _section),
    "sensitivities": sensitivity_figure(),
    "failure-map": Drawing("Where failures run", _failure_map, "system_reliability.failure_map"),
    "convergence": Drawing(
        "Convergence of the whole slope's probability", _convergence, "system_reliability.convergence"
    ),
}
