"""Mesh a problem and solve it."""

from dataclasses import dataclass

import numpy as np

from solvers.arrays import Array
from solvers.reporting import Progress, Pulse, SolverError, part, silent
from solvers.section.building import build_section
from solvers.section.model import Layer
from solvers.seepage.conditions import Conditions
from solvers.seepage.domain import Domain
from solvers.seepage.meshing import build_mesh, sizes
from solvers.seepage.model import Boundary, Medium, Problem, Retention, Start
from solvers.seepage.newton import Newton
from solvers.seepage.outline import Outline
from solvers.seepage.starting import initial_heads
from solvers.seepage.stepping import March, Snapshot, steady

# No answer is given with a larger error in the balance of water.
WORST_BALANCE = 1e-4


@dataclass(frozen=True)
class Solution:
    conditions: Conditions
    snapshots: list[Snapshot]
    # The water unaccounted for, over all that moved.
    balance_error: float
    iterations: int
    element_sizes: list[float]
    # The pressure heads at the start.
    first: Array

    @property
    def domain(self) -> Domain:
        return self.conditions.domain


def solve_seepage(problem: Problem, progress: Progress = silent) -> Solution:
    section, start, pulse = problem.section, problem.start or Start(), Pulse(progress)
    outline, media = Outline(section), [problem.media[name] for name in section.materials]
    placed = [*outline.place(problem.boundaries), *outline.place(start.steady or ())]
    marks = outline.at(np.array([s.start + k * s.length for own in placed for s in own for k in (0, 1)]))
    steps = sizes(section, problem.mesh_size, problem.surface_mesh_size)
    domain = Domain(build_mesh(section, marks, steps, pulse), media)
    newton = Newton(Conditions(domain, outline, problem.boundaries), pulse)
    # Rounding alone moves water, so flows far below what the soil can carry or hold count as none.
    with np.errstate(all="ignore"):
        if not problem.times:
            state = steady(newton, pulse)
            psi = state.psi
            snapshots = [Snapshot(None, state, np.zeros_like(state.inflows), 0.0, 0.0, 0)]
            moved = max(np.abs(state.reaction).sum(), np.abs(state.inflows[:-1]).sum()) / 2
            error = state.inflows[:-1].sum() / max(
                moved, 1e-6 * np.abs(domain.tensors).max() * section.height
            )
        else:
            if start.steady is None:
                psi = initial_heads(domain, media, start)
            else:
                psi = steady(
                    Newton(Conditions(domain, outline, start.steady), pulse), part(pulse, 0, 0.1)
                ).psi
            snapshots = list(
                March(newton, psi, problem.tolerance).through(problem.times, part(pulse, 0.1, 1))
            )
            last = snapshots[-1]
            least = 1e-6 * (
                domain.mesh.areas.sum() + np.abs(domain.tensors).max() * section.height * problem.times[-1]
            )
            error = (last.volumes[:-1].sum() - last.stored) / max(last.moved, least)
    if not abs(error) <= WORST_BALANCE:
        raise SolverError(
            f"The water does not balance, by {abs(error):.2g} of the flow. Check the conductivities' range."
        )
    return Solution(newton.conditions, snapshots, float(error), newton.iterations, steps, psi)


def warm() -> None:
    """Call each compiled entry point once."""
    ground = np.array([[0.0, 1], [1, 1]])
    medium, wetting = Medium(1e-5, Retention(0.1, 0.4, 1, 2)), Boundary(ground, "pressure_head", -0.5)
    section = build_section(ground, 0, [Layer("soil")])
    solve_seepage(Problem(section, {"soil": medium}, (wetting,), Start(pressure_head=-1), (1.0,), 0.5))
