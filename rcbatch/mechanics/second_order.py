"""A pin-ended column under N and end moments, from its section's moment-curvature curve.

Curves are tables (curvature, moment or top strain; nodes; rows), read as straight between nodes.
A true curve bulges above its chords, so the tables err on the safe side.
"""

from typing import NamedTuple

import numpy as np

from rcbatch.mechanics.response import Bent, Response
from rcbatch.units import Floats

_ZOOMS = 3
_SEGMENTS = 48  # along the column


class Equilibrium(NamedTuple):
    """`total` is the greatest moment along the column for each demand; NaN where there is no equilibrium."""

    capacity: Floats  # the greatest first-order moment
    total: Floats


def tabulate(response: Response, bent: Bent, before: int, after: int, slope: Floats | None = None) -> Floats:
    """The curve of an unconfined section, with so many steps before first yield and after it.

    Given the slope of a load line, a curve that is flatter than the line by first yield stops there.
    """
    count = len(bent.which)
    first_yield = response.at_stage(bent, np.zeros(count))
    share = np.linspace(0, 1, before, endpoint=False)[:, None] ** 1.5
    curvature, near = share * first_yield[0], (1 - share) * 1e-3 * bent.n + share * first_yield[2]
    early = response.at_curvature(bent.take(np.tile(np.arange(count), before)), curvature.ravel(), near.ravel())
    early = early.reshape(3, before, count)
    rise = first_yield - early[:, -1]
    rows = np.arange(count) if slope is None else np.flatnonzero(~(rise[1] < slope * rise[0]))
    late = first_yield[:, None].repeat(after + 1, axis=1)
    taus = np.linspace(0, 1, after + 1)[1:].repeat(len(rows))
    late[:, 1:, rows] = response.at_stage(bent.take(np.tile(rows, after)), taus).reshape(3, after, len(rows))
    return np.where(np.isnan(first_yield[0]), np.nan, np.concatenate([early, late], axis=1))


def model_column(response: Response, bent: Bent, table: Floats, slope: Floats, demands: Floats) -> Equilibrium:
    """The load line M0 + slope * curvature meets the curve at equilibrium, and touches it at the most."""
    each = np.arange(len(slope))
    for _ in range(_ZOOMS):
        best = np.nan_to_num(table[1] - slope * table[0], nan=-np.inf).argmax(axis=0)
        sides = np.clip([best - 1, best + 1], 0, table.shape[1] - 1)
        curvature, _, near = ((table[:, best, each][:, None] + table[:, sides, each]) / 2).reshape(3, -1)
        between = response.at_curvature(bent.take(np.tile(each, 2)), curvature, near).reshape(3, 2, -1)
        table = np.concatenate([table, between], axis=1)
        table = np.take_along_axis(table, np.argsort(table[0], axis=0)[None], axis=1)
    return _first_reach(table[1] - slope * table[0], table[1], demands)


def _first_reach(first_order: Floats, total: Floats, demands: Floats) -> Equilibrium:
    """Where each demand is first met along the nodes. `first_order` is one table, or one per demand."""
    first_order = np.broadcast_to(np.nan_to_num(first_order, nan=-1e300), (len(demands), *total.shape))
    capacity, each = first_order.max(axis=1), np.arange(total.shape[1])
    found = np.full(demands.shape, np.nan)
    for k, demand in enumerate(demands):
        after = (first_order[k] >= demand).argmax(axis=0)
        before = np.maximum(after - 1, 0)
        low, high = first_order[k, before, each], first_order[k, after, each]
        share = np.where(high > low, (demand - low) / np.where(high > low, high - low, 1.0), 0.0)
        reached = total[before, each] + share * (total[after, each] - total[before, each])
        found[k] = np.where(demand <= capacity[k], np.where(after > 0, reached, demand), np.nan)
    return Equilibrium(capacity, found)


def moments_from_peak(table: Floats, opposite: Floats, axial: Floats, length: Floats, peaks: Floats) -> Floats:
    """The moment at equal steps away from its peak, (steps, peaks, rows).

    The first-order moment is linear, so M'' = -N curvature(M) wherever the peak lies.
    """
    curvature, moment, _ = np.nan_to_num(np.concatenate([-opposite[:, :0:-1], table], axis=1))
    moment = np.maximum.accumulate(moment, axis=0)
    # The rows' tables laid end to end, so that one interpolation reads them all.
    low, span = moment[0], np.maximum(moment[-1] - moment[0], 1e-9)
    offset = 2.0 * np.arange(len(axial))
    keys, values = ((moment - low) / span + offset).T.ravel(), curvature.T.ravel()

    def bending(now: Floats) -> Floats:
        read = np.interp((((now - low) / span).clip(0.0, 1.0) + offset).T, keys, values).T
        return read * axial * (length / _SEGMENTS) ** 2

    steps = [peaks, peaks - bending(peaks) / 2]
    for _ in range(_SEGMENTS - 1):
        steps.append(2 * steps[-1] - steps[-2] - bending(steps[-1]))
    return np.array(steps)


def end_moments(steps: Floats, ratio: Floats) -> tuple[Floats, Floats]:
    """For each peak: the greater end moment that gives it, and its place in steps from that end.

    `ratio` is the lesser end moment over the greater. The end moment is NaN for an unstable shape, that
    is, one in which the moment turns back within the column.
    """
    half = _SEGMENTS // 2
    falling = np.concatenate([np.ones((1, *steps.shape[1:]), dtype=bool), np.diff(steps, axis=0) <= 0])
    stable = np.logical_and.accumulate(falling, axis=0)
    far = np.minimum.accumulate(steps, axis=0)[::-1][: half + 1]
    excess = far - ratio * steps[: half + 1]
    excess[half] = np.maximum(excess[half], 0.0)
    after = (excess >= 0).argmax(axis=0)[None]
    before = np.maximum(after - 1, 0)
    low, high, start, end = (np.take_along_axis(a, k, 0)[0] for a in (excess, steps) for k in (before, after))
    share = np.where(high > low, -low / np.where(high > low, high - low, 1.0), 0.0)
    holds = np.take_along_axis(stable, _SEGMENTS - after, 0)[0]
    return np.where(holds, start + share * (end - start), np.nan), before[0] + share


def general(
    table: Floats, opposite: Floats, axial: Floats, length: Floats, demands: Floats, ratios: Floats
) -> Equilibrium:
    """Curvature is integrated along the column, for a peak moment at each node of the table."""
    steps = moments_from_peak(table, opposite, axial, length, np.nan_to_num(table[1]))
    first_order = np.array([end_moments(steps, ratio)[0] for ratio in ratios])
    return _first_reach(np.where(np.isnan(table[1]), np.nan, first_order), table[1], demands)


def deflections(table: Floats, opposite: Floats, axial: Floats, length: Floats, total: Floats, ratio: Floats) -> Floats:
    """(place from the end with the greater moment, deflection) along a single column in equilibrium."""
    steps = moments_from_peak(table, opposite, axial, length, total[None])
    peak = end_moments(steps, ratio)[1][0, 0]
    places = np.arange(_SEGMENTS + 1.0)
    moment = np.interp(np.abs(places - peak), places, steps[:, 0, 0])
    return np.array([places / _SEGMENTS * length, (moment - np.linspace(moment[0], moment[-1], len(places))) / axial])
