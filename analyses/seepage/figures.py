"""Figures of a seepage analysis."""

from functools import partial
from typing import TYPE_CHECKING

import numpy as np

from analyses.documents import Document
from analyses.drawing.numbers import rounded
from analyses.drawing.section import draw_section
from analyses.drawing.style import BLUE, GREY, INK, ORANGE, RED, Entries, legend_below
from analyses.process import Drawing
from analyses.seepage.model import medium_of, section_of
from analyses.seepage.stored import stored_fields
from solvers.arrays import Array
from solvers.section.model import Section
from solvers.seepage.domain import Domain
from solvers.seepage.kernels.soil import THETA_S
from solvers.seepage.outline import Outline

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure

PANELS = 4
MAX_LABELS = 40
LOOKS = {
    "pressure_head": ("Pressure head (m)", "RdBu"),
    "head": ("Total head (m)", "YlGnBu"),
    "saturation": ("Saturation", "YlGnBu"),
}
COLOURS = {
    "head": BLUE,
    "pressure_head": "#17becf",
    "flux": "#9467bd",
    "rain": "#2ca02c",
    "seepage_face": RED,
    "free_drainage": ORANGE,
}


def _to_scale(axes: "Axes", section: Section) -> None:
    """Unless the section is a column or a strip."""
    if not 0.2 < section.width / section.height < 25:
        axes.set_aspect("auto")
        axes.set_xlabel("x (m); not to scale")


def _arrows(axes: "Axes", domain: Domain, section: Section, psi: Array) -> None:
    """Their lengths go by the square root of the velocity, so that slow flow shows too."""
    centres = domain.mesh.points[domain.mesh.triangles].mean(axis=1)
    columns = np.clip(round(9 * section.width / section.height), 3, 26)
    cells = (centres - centres.min(axis=0)) / [section.width / columns, section.height / 9]
    order = np.argsort(np.hypot(*(cells % 1 - 0.5).T))
    chosen = order[np.unique(np.floor(cells[order]) @ [1000, 1], return_index=True)[1]]
    velocity = domain.velocities(psi)[chosen]
    speed = np.hypot(*velocity.T)
    shown = speed > max(
        1e-3 * speed.max(), 1e-6 * np.abs(domain.tensors).min(where=domain.tensors != 0, initial=1)
    )
    if shown.any():
        arrows = velocity[shown] / np.sqrt(speed[shown, None] * speed.max())
        axes.quiver(
            *centres[chosen[shown]].T,
            *arrows.T,
            color=INK,
            pivot="middle",
            scale=4,
            scale_units="inches",
            units="inches",
            width=0.012,
        )


def draw_fields(
    figure: "Figure", section: Section, domain: Domain, heads: Array, snapshots: list[Document], name: str
) -> tuple[list["Axes"], Entries]:
    """One panel for each of `heads`, and the legend's entries."""
    from matplotlib.colors import TwoSlopeNorm
    from matplotlib.lines import Line2D
    from matplotlib.ticker import MaxNLocator

    mesh, wide = domain.mesh, section.width > (3 if len(heads) > 2 else 2) * section.height
    shape = (
        (len(heads), 1)
        if wide
        else (1, len(heads))
        if section.width < section.height
        else (-(-len(heads) // 2), min(len(heads), 2))
    )
    figure.set_size_inches(
        8, 0.8 + shape[0] * np.clip(6.5 / shape[1] * section.height / section.width + 0.4, 1.5, 4)
    )
    panels = list(figure.subplots(*shape, squeeze=False, sharex=True, sharey=True).ravel())
    fields = heads + domain.y * (name == "head")
    if name == "saturation":
        pores = domain.summed(domain.soils[domain.material, THETA_S])
        fields = np.array(
            [domain.summed(domain.water_content(domain.material, psi[domain.node])) / pores for psi in heads]
        )
    levels = np.asarray(
        MaxNLocator(14, steps=[1, 2, 2.5, 5, 10]).tick_values(
            fields.min(), max(fields.max() - 1e-9, fields.min() + 1e-3)
        )
    )
    norm = TwoSlopeNorm(0, min(levels[0], -1e-3), max(levels[-1], 1e-3)) if name == "pressure_head" else None
    for axes, psi, field, snapshot in zip(panels, heads, fields, snapshots, strict=False):
        shown = np.clip(field, levels[0] + 1e-6, levels[-1] - 1e-6)
        filled = axes.tricontourf(
            *mesh.points.T, mesh.triangles, shown, levels, cmap=LOOKS[name][1], norm=norm, alpha=0.75
        )
        draw_section(axes, section, {}, filled=False)
        for line in snapshot["water_table"]:
            axes.plot(*np.transpose(line), color=BLUE, linewidth=1.4, linestyle="--")
        _arrows(axes, domain, section, psi)
        _to_scale(axes, section)
        axes.set_title("Steady state" if snapshot["time"] is None else f"{snapshot['time']:g} h")
        axes.label_outer()
    for axes in panels[len(heads) :]:
        axes.set_visible(False)
    figure.colorbar(filled, ax=panels, label=LOOKS[name][0], shrink=0.8)
    arrow = Line2D([], [], color=INK, marker=">", markersize=4, linewidth=0.8)
    table = Line2D([], [], color=BLUE, linewidth=1.4, linestyle="--")
    return panels, [(table, "Water table"), (arrow, "Flow; its length goes by √velocity")]


def _contours(name: str, figure: "Figure", inputs: Document, result: Document) -> None:
    section = section_of(inputs)
    domain, heads = stored_fields(section, inputs, result)
    chosen = np.unique(np.linspace(0, len(heads) - 1, PANELS).round().astype(int))
    snapshots = [result["snapshots"][k] for k in chosen]
    _, entries = draw_fields(figure, section, domain, heads[chosen], snapshots, name)
    figure.legend(*zip(*entries, strict=True), loc="outside lower left", ncols=2)


def draw_conditions(axes: "Axes", section: Section, flow: Document) -> Entries:
    """The boundaries, the first water table and the probes."""
    outline, entries = Outline(section), Entries()
    for k, boundary in enumerate(flow["boundaries"]):
        distances = [
            s.start + s.length * np.linspace(0, 1, 200) for s in outline.stretches(boundary["along"].array)
        ]
        (line,) = axes.plot(
            *outline.at(np.concatenate(distances)).T, color=COLOURS[boundary["type"]], linewidth=3
        )
        entries.append((line, f"Boundary {k}: {boundary['type'].replace('_', ' ')}"))
    if (table := flow.get("initial", {}).get("water_table")) is not None:
        x, y = np.transpose(table) if isinstance(table, list) else (section.x[[0, -1]], [table, table])
        entries.append((axes.plot(x, y, "--", color=BLUE, linewidth=1)[0], "Water table at the start"))
    if probes := flow.get("probes"):
        entries.append((axes.plot(*np.transpose(probes), "o", color=INK, markersize=3)[0], "Probes"))
        for k, probe in enumerate(probes[:MAX_LABELS]):
            axes.annotate(str(k), probe, (3, 3), textcoords="offset points")
    return entries


def _problem(axes: "Axes", section: Section, inputs: Document) -> None:
    labels = {
        name: f"{name}: k {rounded(medium_of(material).conductivity, 3)} m/s"
        for name, material in inputs["materials"].items()
    }
    legend_below(axes, draw_section(axes, section, labels) + draw_conditions(axes, section, inputs))
    _to_scale(axes, section)


def sketch(figure: "Figure", inputs: Document) -> None:
    _problem(figure.subplots(), section_of(inputs), inputs)


def _mesh(figure: "Figure", inputs: Document, result: Document) -> None:
    section, axes = section_of(inputs), figure.subplots()
    mesh = stored_fields(section, inputs, result)[0].mesh
    _problem(axes, section, inputs)
    axes.triplot(
        *mesh.points.T, mesh.triangles, color=GREY, linewidth=0.2, rasterized=len(mesh.points) > 8000
    )
    axes.set_title(f"{len(mesh.points):,} nodes")


def _history(figure: "Figure", inputs: Document, result: Document) -> None:
    snapshots = result["snapshots"]
    times, panels = (
        [own["time"] for own in snapshots],
        figure.subplots(1 + ("probes" in inputs), squeeze=False, sharex=True)[:, 0],
    )
    curves = {
        f"{k}: {b['type']}": [s["boundaries"][k]["volume"] for s in snapshots]
        for k, b in enumerate(inputs["boundaries"][:8])
    }
    curves |= {
        "Runoff": [s["runoff_volume"] for s in snapshots],
        "Storage": [s["storage_change"] for s in snapshots],
    }
    for label, values in curves.items():
        panels[0].plot(times, values, marker=".", label=label)
    panels[0].set_ylabel("Since the start (m²)")
    for k, (x, y) in enumerate(inputs.get("probes", [])[:10]):
        panels[1].plot(
            times, [s["probes"][k]["pressure_head"] for s in snapshots], marker=".", label=f"({x:g}, {y:g})"
        )
        panels[1].set_ylabel("Pressure head (m)")
    panels[-1].set_xlabel("Time (h)")
    for axes in panels:
        axes.legend(loc="upper left", bbox_to_anchor=(1, 1))


FIGURES = {
    "pressure-head": Drawing(
        "Pressure head, the water table and the flow", partial(_contours, "pressure_head")
    ),
    "head": Drawing("Total head and the flow", partial(_contours, "head")),
    "saturation": Drawing("Degree of saturation", partial(_contours, "saturation")),
    "mesh": Drawing("The mesh, the boundaries and the probes", _mesh),
    "history": Drawing("Volumes and probes against time", _history, "snapshots.1"),
}
