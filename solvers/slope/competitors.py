"""Choose the surfaces that compete, by watching which ones win in pilot realizations."""

from collections.abc import Callable
from dataclasses import replace

import numpy as np

from solvers.arrays import Array
from solvers.reliability.estimate import generator
from solvers.reliability.tally import Stream
from solvers.reporting import silent
from solvers.slope.circles import Sweep
from solvers.slope.competition import Competition, Heat
from solvers.slope.field_grids import FieldGrids
from solvers.slope.model import Search
from solvers.slope.prospecting import Prospector, Trial
from solvers.slope.search import Found

PILOTS = 96
HEAT_ENDS = (8, 32, 128, 512)
MAX_CANDIDATES = 6000
# A surface stays if it ever comes this close to a pilot's lowest.
CONTENDER = 1.08
# A heat's limit leaves this much more room than the worst pilot needed.
CAUTION = 1.3


def _pilots(grids: FieldGrids, rng: np.random.Generator, inflation: float) -> Array:
    """Inflated scatter brings out the mechanisms that govern only in the tails."""
    u = rng.standard_normal((len(grids.variables.names), PILOTS)) * np.linspace(1, inflation, PILOTS)
    return grids.rows(grids.variables.to_physical(u))


def _extremes(grids: FieldGrids) -> Array:
    """Each variable or whole field alone, far out on either side, as it is in a rare failure."""
    names = np.array(grids.variables.names)
    own = np.array([names == name for name in dict.fromkeys(names.tolist())], dtype=float)
    single = len(grids.randomness.single)
    rows = [grids.rows(grids.variables.at_scores(z * own.T)) for z in (-4.0, -2.5, 2.5, 4.0)]
    # Stronger soil fails nowhere new.
    return np.vstack([*rows[:2], *(r[:single] for r in rows[2:])])


def _candidates(
    found: Found, prospectors: dict[int, Prospector], means: Array, search: Search
) -> list[Trial]:
    trials = []
    for facing in prospectors:
        plain = next(sweep.prospector for sweep in found.sweeps if sweep.prospector.facing == facing)
        sweep = Sweep(plain, means, 2.5 * search.effort, silent)
        valid = np.flatnonzero(sweep.factors < np.inf)
        trials += [Trial(sweep.factors[k], sweep.trials[k], sweep.floors[k], facing) for k in valid]
    trials.sort(key=lambda trial: trial.factor)
    # The low half as it is, and an even sample of the rest.
    half = MAX_CANDIDATES // 2
    return found.minima + trials[:half] + trials[half :: 1 + max(len(trials) - half, 0) // half]


def _greedy_order(ratios: Array, count: int) -> list[int]:
    """Surface 0 first, then whichever most lowers the pilots' squared excess over their minima."""
    excess = np.minimum(ratios - 1, 1.0) ** 2
    order, current = [0], excess[0]
    while len(order) < min(count, len(excess)):
        gains = np.maximum(current - excess, 0).sum(axis=1)
        if gains.max() <= 0:
            break
        order.append(int(gains.argmax()))
        current = np.minimum(current, excess[order[-1]])
    chosen = set(order)
    return order + [k for k in np.argsort(ratios.min(axis=1), kind="stable").tolist() if k not in chosen]


def compete(
    found: Found,
    search: Search,
    prospectors: dict[int, Prospector],
    grids: FieldGrids,
    seed: int,
    pulse: Callable[[], None],
) -> tuple[Competition, Array]:
    """The competition, and each of its surfaces' factors in some ordinary realizations."""
    rng = generator(seed, Stream.PILOT)
    competition = Competition(prospectors, [], [], search, pulse)
    values = np.vstack([_pilots(grids, rng, 2.5), _extremes(grids)])
    trials = _candidates(found, prospectors, grids.randomness.engine.means, search)
    factors = _factors(trials, prospectors, values, pulse)
    judged = factors.min(axis=0) < np.inf
    values, factors = values[judged], factors[:, judged]
    winners = [
        competition.refined(row, trials[k]) for row, k in zip(values, factors.argmin(axis=0), strict=True)
    ]
    contenders = np.flatnonzero(
        (factors <= CONTENDER * factors.min(axis=0)).any(axis=1) | (np.arange(len(trials)) == 0)
    )
    trials = [trials[k] for k in contenders] + winners
    factors = np.vstack([factors[contenders], _factors(winners, prospectors, values, pulse)])
    ends = [round(end * search.effort) if end == HEAT_ENDS[-1] else end for end in HEAT_ENDS]
    trials = [trials[k] for k in _greedy_order(factors / factors.min(axis=0), 128)[: ends[-1]]]
    ends = sorted({min(end, len(trials)) for end in ends})

    # Fresh pilots: the first ones have their own best surfaces among the trials.
    values = np.vstack([_pilots(grids, rng, 1.0), _pilots(grids, rng, 1.6)[PILOTS // 2 :]])
    factors = _factors(trials, prospectors, values, pulse)
    final = [
        competition.refined(row, trials[k]).factor
        for row, k in zip(values, factors.argmin(axis=0), strict=True)
    ]
    least = np.minimum(final, factors.min(axis=0))
    # A realization with next to no strength has failed in any case.
    telling = (least < np.inf) & (least > min(0.5, np.median(least)))
    limits = [
        1.002 + CAUTION * float(np.max(factors[:end, telling].min(axis=0) / least[telling] - 1, initial=0))
        for end in ends
    ]
    heats = [Heat(trials[start:end], prospectors) for start, end in zip([0, *ends], ends, strict=False)]
    return replace(competition, heats=heats, limits=limits), factors[:, :PILOTS]


def _factors(
    trials: list[Trial], prospectors: dict[int, Prospector], values: Array, pulse: Callable[[], None]
) -> Array:
    blocks = []
    for start in range(0, len(trials), 256):
        pulse()
        blocks.append(Heat(trials[start : start + 256], prospectors).factors(values))
    return np.vstack(blocks)
