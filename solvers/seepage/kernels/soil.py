"""Retention and conductivity curves. A soil is one row of numbers."""

import math

from solvers.arrays import Array, Indices
from solvers.compiled import kernel

# An exponent N of 0 marks Gardner's model.
THETA_R, THETA_S, ALPHA, N, CONNECTIVITY, STORAGE, MIDDLE_STEEPNESS, WET_STEEPNESS = range(8)
# Rows of a site's state. Each is followed by its derivative by the pressure head.
WATER, RELATIVE, STEEPNESS, SATURATION, STATE_ROWS = 0, 2, 4, 6, 8
# With n < 2 Mualem's curve is vertical at saturation. It is rounded within this α|ψ|.
ROUNDING = 1e-4
# Beyond this α|ψ| Gardner's exponential goes on as a power, to stay within floating point.
DRIEST = 60.0


@kernel
def curves(soil: Array, x: float) -> tuple[float, float, float, float]:
    """At x = α|ψ| > 0: Se, −d ln Se/dx, kr and −d ln kr/dx."""
    n = soil[N]
    if n == 0:
        value = math.exp(-x) if x < DRIEST else math.exp(-DRIEST) * (DRIEST / x) ** 4
        slope = 1.0 if x < DRIEST else 4 / x
        return value, slope, value, slope
    m, power = 1 - 1 / n, min(max(math.exp(n * math.log(x)), 1e-100), 1e40)
    log_se, drying = -m * math.log1p(power), (n - 1) * power / ((1 + power) * x)
    exponent, rate = -m * math.log1p(1 / power), (n - 1) / ((1 + power) * x)
    if n < 2:
        exponent -= (1 - n / 2) * math.log1p((ROUNDING / x) ** 2)
        rate += (2 - n) * ROUNDING**2 / ((x * x + ROUNDING**2) * x)
    open_ = -math.expm1(exponent)
    relative = math.exp(soil[CONNECTIVITY] * log_se) * open_ * open_
    return math.exp(log_se), drying, relative, soil[CONNECTIVITY] * drying + 2 * (1 - open_) * rate / open_


@kernel
def prepare(soils: Array) -> None:
    """The steepness of ln kr is held from falling towards saturation, where a wetter node would draw more."""
    for k in range(len(soils)):
        middle, wet = curves(soils[k], 1.0)[3], curves(soils[k], 1e-12)[3]
        soils[k, MIDDLE_STEEPNESS] = middle
        soils[k, WET_STEEPNESS] = max(middle, wet) if soils[k, N] < 2 else middle


@kernel
def evaluate(soils: Array, material: Indices, node: Indices, psi: Array, state: Array) -> None:
    """The state of each site, which is one soil at one node. The water is that above the residual."""
    for site in range(len(node)):
        soil, head, out = soils[material[site]], psi[node[site]], state[site]
        alpha, pores = soil[ALPHA], soil[THETA_S] - soil[THETA_R]
        if head > 0:
            out[WATER], out[WATER + 1] = pores + soil[STORAGE] * head, soil[STORAGE]
            out[RELATIVE], out[SATURATION] = 1.0, 1.0
            out[RELATIVE + 1] = out[STEEPNESS + 1] = out[SATURATION + 1] = 0.0
            out[STEEPNESS] = alpha * soil[WET_STEEPNESS]
            continue
        x = max(-alpha * head, 1e-12)
        se, drying, relative, steepness = curves(soil, x)
        out[SATURATION], out[SATURATION + 1] = se, alpha * drying * se
        out[WATER], out[WATER + 1] = pores * se, pores * alpha * drying * se
        out[RELATIVE], out[RELATIVE + 1] = relative, alpha * steepness * relative
        if x < 1 and (soil[N] >= 2 or steepness <= soil[MIDDLE_STEEPNESS]):
            out[STEEPNESS], out[STEEPNESS + 1] = alpha * soil[MIDDLE_STEEPNESS], 0.0
            continue
        step = 1e-5 * (x + ROUNDING)
        out[STEEPNESS] = alpha * steepness
        out[STEEPNESS + 1] = alpha**2 * (steepness - curves(soil, x + step)[3]) / step


@kernel
def restrain(soils: Array, material: Indices, node: Indices, psi: Array, state: Array, move: Array) -> None:
    """Shorten Newton's moves to the shortest that the head, the saturation or the conductivity asks for.

    A linear step in ψ overshoots by orders of magnitude in dry soil, and across the kink at saturation.
    """
    for site in range(len(node)):
        soil, k = soils[material[site]], node[site]
        alpha, n = soil[ALPHA], soil[N]
        x, wetting = -alpha * psi[k], alpha * move[k]
        if abs(wetting) < 0.02 * min(abs(x), 1.0):
            continue
        if x < 0:
            target = min(x - wetting, ROUNDING / 100 if 0 < n < 2 else 0.1)
        elif wetting < 0:
            target = min(x - wetting, 2 * x + 0.3)
        else:
            target = x - wetting
            se = state[site, SATURATION] + state[site, SATURATION + 1] * move[k]
            if x > 0.5:
                if se >= 0.99:
                    target = max(target, 0.1)
                elif n > 0:
                    target = max(target, (se ** (n / (1 - n)) - 1) ** (1 / n))
                elif x < DRIEST:
                    target = max(target, -math.log(se))
                else:
                    target = max(target, DRIEST / 2)
            if 0 < n < 2 and x > ROUNDING:
                share = max(1 - (n - 1) * wetting / x, 0.0) ** (1 / (n - 1))
                target = max(target, x * share, ROUNDING / 2)
        move[k] = (x - target) / alpha
