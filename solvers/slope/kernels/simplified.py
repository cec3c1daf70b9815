"""Methods that neglect the shear between slices. Infinity means that nothing drives; NaN, no convergence."""

import math

from solvers.compiled import kernel
from solvers.slope.kernels.cutting import padded
from solvers.slope.kernels.layout import Work

# The safety factor of a mass with no strength.
LEAST = 1e-9
# A drive under this share of the resistance is rounding.
NO_DRIVE = 1e-7


@kernel
def ordinary(work: Work, modified: bool, wet: bool) -> float:
    """F = Σ (c l + N′ tan φ) r / driving moment, with N′ = W cos α − u l, or (W − u b) cos α if modified."""
    xc, yc = work.center_x, work.center_y
    resisting = driving = strength = 0.0
    for i in range(work.count):
        secant = math.sqrt(1 + work.tan[i] ** 2)
        cos = 1 / secant
        sin, length = work.tan[i] * cos, work.width[i] * secant
        vertical, horizontal = work.vertical[i], work.horizontal[i]
        dx, dy = work.x[i] - xc, yc - work.y[i]
        normal = vertical * cos - horizontal * sin
        # The modified form works with buoyant weight, which already holds the free water's push.
        relief = work.pore_pressure[i] * (work.width[i] * cos if modified else length)
        effective = normal - relief + (work.water_horizontal[i] * sin if modified and wet else 0.0)
        work.effective_normal[i] = effective
        resisting += (work.cohesion[i] * length + effective * work.friction[i]) * (dx * sin + dy * cos)
        # The normal force has an arm only where a circle follows the base.
        driving += vertical * dx + horizontal * dy - work.moment[i] - normal * (dx * cos - dy * sin)
        strength += abs(vertical * dx)
    if not driving > NO_DRIVE * max(resisting, strength):
        return math.inf
    return max(resisting / driving, LEAST)


@kernel
def bishop_or_janbu(work: Work, moments: bool) -> float:
    """Solve Σ w K sec²α / (F + tan φ tan α) = Σ w (W tan α + H) − M, with K = c b + (W − u b) tan φ.

    Bishop's moment equation has w = the centre's height above the base; Janbu's force equation has w = 1
    and no M. Newton's method runs on the reciprocal of the left side, which is nearly linear in F.
    """
    count, yc = work.count, work.center_y
    turning = 1.0 if moments else 0.0
    driving = total = shift = gross = 0.0
    for i in range(padded(count)):
        inside = i < count
        tan, width, vertical, friction = work.tan[i], work.width[i], work.vertical[i], work.friction[i]
        arm = turning * (yc - work.y[i]) + (1 - turning)
        strength = work.cohesion[i] * width + max(vertical - work.pore_pressure[i] * width, 0.0) * friction
        push = arm * (vertical * tan + work.horizontal[i]) - turning * work.moment[i]
        term, offset = arm * strength * (1 + tan * tan), friction * tan
        term, offset, push = (term, offset, push) if inside else (0.0, 0.0, 0.0)
        work.resistance[i], work.offset[i] = term, offset
        driving += push
        gross += abs(push)
        total += term
        shift += term * offset
    if not driving > NO_DRIVE * max(total, gross):
        return math.inf
    if total <= 0:
        return LEAST
    # At or under the pole, a slice's m_α is not positive.
    pole = 0.0
    for piece in range(work.pieces):
        first = work.piece_start[piece]
        if work.tan[first] < 0:
            for i in range(first, work.piece_start[piece + 1]):
                pole = max(pole, -work.offset[i])
    factor = max(total / driving - shift / total, 1.2 * pole, 0.1 * total / driving)
    for _ in range(100):
        left = slope = 0.0
        for i in range(padded(count)):
            inverse = 1 / (factor + work.offset[i])
            left += work.resistance[i] * inverse
            slope += work.resistance[i] * inverse * inverse
        step = (left - driving) * left / (driving * slope)
        if factor + step <= pole:
            factor = pole + (factor - pole) / 4
            if factor < LEAST:
                return LEAST
        elif abs(step) < 1e-5 * (factor - pole):
            return factor + step
        else:
            factor += step
    return math.nan


@kernel
def janbu_correction(work: Work) -> float:
    """f₀ = 1 + b₁ (d/L − 1.4 (d/L)²), the usual fit to Janbu's chart, held level beyond its peak."""
    count = work.count
    x, y = work.edge_x, work.edge_y
    run, rise = x[count] - x[0], y[count] - y[0]
    sag = cohesion = friction = 0.0
    for i in range(count):
        sag = max(sag, rise * (x[i] - x[0]) - run * (y[i] - y[0]))
        cohesion, friction = cohesion + work.cohesion[i], friction + work.friction[i]
    ratio = min(sag / (run**2 + rise**2), 1 / 2.8)
    b1 = 0.69 if friction == 0 else 0.31 if cohesion == 0 else 0.5
    return 1 + b1 * (ratio - 1.4 * ratio**2)
