"""One implicit step of Richards' equation in its mixed form, by Newton's method."""

from dataclasses import dataclass

import numpy as np

from solvers.arrays import Array, Mask
from solvers.reporting import Pulse
from solvers.seepage.conditions import Conditions, Loading
from solvers.seepage.kernels import soil
from solvers.seepage.kernels.flow import exchange

# Of the water that moves in a step: the error of the whole balance, and the sum of the nodes' errors.
BALANCE, NODAL = 2e-8, 1e-5
UNDAMPED = 6


@dataclass(frozen=True)
class State:
    psi: Array
    # Above the residual, at each node.
    water: Array
    held: Mask
    # The inflow that holds each held node.
    reaction: Array
    # Through each boundary, and then the runoff.
    inflows: Array


class DivergedError(Exception):
    def __init__(self, node: int) -> None:
        self.node = node


class Newton:
    def __init__(self, conditions: Conditions, pulse: Pulse) -> None:
        self.conditions, self.domain, self._pulse = conditions, conditions.domain, pulse
        self.iterations = 0
        domain = self.domain
        self._outflow, self._slopes = np.empty(domain.size), np.empty((len(domain.ends), 2))
        self._links = np.bincount(domain.node[domain.ends].ravel(), np.repeat(np.abs(domain.conductance), 2))
        self._pores = domain.summed(domain.soils[domain.material, soil.THETA_S])
        self._height = float(np.ptp(domain.y))

    def solve(
        self, loading: Loading, psi: Array, held: Mask, before: Array, rate: float, limit: int
    ) -> State:
        """Find ψ with rate · (water − before) + outflow = supply. A rate of 0 gives the steady state."""
        domain, drainage = self.domain, self.conditions.drainage
        held = loading.fixed | (loading.switching & (held | (psi > 0)))
        previous, moved, changed = np.inf, np.inf, True
        last, damping = np.zeros(domain.size), np.ones(domain.size)
        for count in range(limit):
            self._pulse.repeat()
            psi = np.where(held, loading.level, psi)
            state = domain.state(psi)
            exchange(
                domain.ends,
                domain.conductance,
                domain.node,
                domain.y,
                psi,
                state,
                self._outflow,
                self._slopes,
            )
            water, relative = domain.summed(state[:, soil.WATER]), state[:, soil.RELATIVE]
            drained = np.bincount(domain.node, drainage * relative)
            excess = rate * (water - before) + self._outflow + drained - loading.supply
            if not np.isfinite(excess).all():
                raise DivergedError(int(np.isfinite(excess).argmin()))
            # What rounding leaves of each node's balance.
            noise = 1e-15 * (
                rate * water + self._links * np.bincount(domain.node, relative) * (np.abs(psi) + self._height)
            )
            freed = held & loading.switching & (excess > 100 * noise)
            held, changed = held & ~freed, changed or bool(freed.any())
            residual, reaction = np.where(held, 0, excess), np.where(held, excess, 0)
            scale = rate * np.abs(water - before).sum() + np.abs(reaction + loading.supply - drained).sum()
            error, floor = np.abs(residual).sum(), noise.sum()
            balanced = error <= NODAL * scale + 10 * floor and abs(residual.sum()) <= BALANCE * scale + floor
            if balanced and not freed.any() and (rate > 0 or moved < 1e-5):
                return State(psi, water, held, reaction, self.conditions.inflows(loading, reaction, relative))
            # Close to the solution, the last factors serve again.
            if changed or error > 0.05 * previous or error > 1e-2 * scale:
                self._factor(state, held, rate)
            move = domain.system.solve(-residual)
            soil.restrain(domain.soils, domain.material, domain.node, psi, state, move)
            if count >= UNDAMPED:
                # A node that swings across a kink is slowed, until it keeps its direction.
                damping = np.where(move * last < 0, damping / 2, np.minimum(1.3 * damping, 1))
            psi, previous, last = psi + damping * move, error, move
            moved = float(np.max(np.abs(move) / (self._height + np.abs(psi))))
            flooded = loading.switching & ~held & (psi > 0)
            held, changed = held | flooded, bool(flooded.any())
            self.iterations += 1
        raise DivergedError(int(np.argmax(np.abs(residual) / self._pores)))

    def _factor(self, state: Array, held: Mask, rate: float) -> None:
        domain, slopes = self.domain, self._slopes.ravel()
        own = (
            rate * domain.site_volume * state[:, soil.WATER + 1]
            + self.conditions.drainage * state[:, soil.RELATIVE + 1]
        )
        # Saturated soil with no held node would leave the matrix singular.
        trace = 1e-11 * self._links * np.bincount(domain.node, state[:, soil.RELATIVE])
        values = np.concatenate([slopes, -slopes, np.bincount(domain.node, own) + trace], dtype=float)
        values[held[domain.rows]] = 0.0
        values[-domain.size :][held] = 1.0
        domain.system.factor(values)
