"""The lowest safety factor of each realization, over all the surfaces that compete to fail."""

from collections import defaultdict
from collections.abc import Callable, Sequence
from dataclasses import dataclass

import numpy as np

from solvers.arrays import Array, Indices
from solvers.slope.kernels.evaluation import realize_trials
from solvers.slope.model import Search
from solvers.slope.polylines import with_vertices
from solvers.slope.prospecting import Prospector, Trial

# Evaluations and first step of the local search in one realization, for a circle and for a polyline.
REFINEMENT = {True: (120, 0.03), False: (1600, 0.012)}
VERTICES = 7


class Heat:
    """A set of trial surfaces, grouped as the kernel takes them."""

    def __init__(self, trials: Sequence[Trial], prospectors: dict[int, Prospector]) -> None:
        self.trials = list(trials)
        members = defaultdict(list)
        for index, trial in enumerate(trials):
            members[trial.facing, len(trial.coordinates)].append(index)
        self._groups = [
            (
                prospectors[facing],
                own,
                np.array([trials[k].coordinates for k in own]),
                np.array([trials[k].floor for k in own]),
            )
            for (facing, _), own in members.items()
        ]

    def factors(self, values: Array, rows: Indices | None = None) -> Array:
        """One row for each surface, one column for each chosen realization."""
        rows = np.arange(len(values)) if rows is None else rows
        result = np.empty((len(self.trials), len(rows)))
        for prospector, members, coordinates, floors in self._groups:
            out = np.empty((len(members), len(rows)))
            realize_trials(prospector.terrain, prospector.work, values, rows, coordinates, floors, out)
            result[members] = out
        return result


@dataclass(frozen=True)
class Competition:
    """Surfaces in heats of growing size, then a local search from the lowest.

    A realization goes on to the next heat only while its factor is under that heat's `limits`: so far above
    1 that the remaining surfaces have never been seen to bring it down.
    """

    prospectors: dict[int, Prospector]
    heats: list[Heat]
    limits: list[float]
    search: Search
    # Called between pieces of work, so that a job can be stopped.
    pulse: Callable[[], None]

    @property
    def trials(self) -> list[Trial]:
        return [trial for heat in self.heats for trial in heat.trials]

    def lowest(self, values: Array) -> tuple[Array, Indices]:
        """Each realization's factor, and the heat in which it fell under 1 (the local search is last)."""
        factors, winners = np.full(len(values), np.inf), np.zeros(len(values), dtype=int)
        failed_in = np.full(len(values), len(self.heats) + 1)
        rows, offset = np.arange(len(values)), 0
        for number, (heat, limit) in enumerate(zip(self.heats, self.limits, strict=True)):
            for start in range(0, len(rows), 1024):
                self.pulse()
                block = rows[start : start + 1024]
                own = heat.factors(values, block)
                least = own.min(axis=0)
                winners[block] = np.where(least < factors[block], offset + own.argmin(axis=0), winners[block])
                factors[block] = np.minimum(factors[block], least)
            failed_in[rows[factors[rows] < 1]] = number
            rows = rows[(factors[rows] >= 1) & (factors[rows] < limit)]
            offset += len(heat.trials)
        trials = self.trials if len(rows) else []
        for row in rows:
            factors[row] = min(
                factors[row], self.refined(values[row], trials[winners[row]], enough=1.0).factor
            )
        failed_in[rows[factors[rows] < 1]] = len(self.heats)
        return factors, failed_in

    def refined(self, values: Array, trial: Trial, enough: float = -np.inf) -> Trial:
        self.pulse()
        prospector = self.prospectors[trial.facing]
        if not self.search.circular and len(trial.coordinates) < 2 + 2 * VERTICES:
            trial = with_vertices(prospector, trial, VERTICES)
        evaluations, stride = REFINEMENT[self.search.circular]
        return prospector.improve(
            values, trial, stride, round(evaluations * self.search.effort), enough=enough
        )
