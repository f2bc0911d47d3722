"""The best place along a line of loads, where moving along it also costs something else."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from rcbatch.mechanics.resistance import Capacity
from rcbatch.mechanics.search import Points, along_ray
from rcbatch.units import Floats, Ints

# (rows, s) -> the value and the slope of a convex function of s
Convex = Callable[[Ints, Floats], tuple[Floats, Floats]]

_GAP = 5e-6  # of the result
_ROUNDS = 14
_HALVINGS = 26


@dataclass(frozen=True)
class Line:
    """The loads `base + s * way`, in N and Nmm, for s from `low` to `high`."""

    base: Floats
    way: Floats
    low: Floats
    high: Floats


def least_of_greatest(
    capacity: Capacity, which: Ints, line: Line, other: Convex, easiest: Floats, near: Points
) -> tuple[Floats, Points]:
    """The s that minimises the greater of `other` and the share of the surface that the load uses.

    `easiest` minimises `other` alone, and `near` is a point of the surface near the base. The share is
    taken along the ray from the origin, so it is convex in s and its tangents bound it from below: each
    round goes to the least of that bound (Kelley's method). Returns s and the ray's point.
    """
    base, way = capacity.stack.scaled(which, line.base), capacity.stack.scaled(which, line.way)
    bounds, rows = (line.low, line.high), np.arange(len(which))

    def tangent(points: Points) -> Floats:
        """The value at s = 0 and the slope of the bound that touches these points."""
        normal = capacity.normals(which[rows], points.theta, points.xi, points.forces)
        return np.array([(normal * part[:, rows]).sum(axis=0) for part in (base, way)]) / (normal * points.forces).sum(
            axis=0
        )

    tangents = np.zeros((2, 2, len(which)))  # falling and rising
    s, _ = _least(rows, bounds, other, np.array([np.nan_to_num(tangent(near)), tangents[0]]))
    s = np.where(np.abs(s - easiest) < _GAP, easiest, s)
    best, best_s, best_points = np.full(len(which), np.inf), s.copy(), Points.unsolved(len(which))
    for _ in range(_ROUNDS):
        load = base[:, rows] + s * way[:, rows]
        near = along_ray(capacity, which[rows], np.where(load.any(axis=0), load, 1.0), near)
        share, rival = np.sqrt((load**2).sum(axis=0)) / near.distance, other(rows, s)[0]
        gained = np.flatnonzero(near.solved & (np.maximum(share, rival) < best[rows]))
        best[rows[gained]], best_s[rows[gained]] = np.maximum(share, rival)[gained], s[gained]
        best_points.put(rows[gained], near.take(gained))
        go = np.flatnonzero(near.solved & (line.low[rows] < line.high[rows]) & ((share > rival) | (s != easiest[rows])))
        rows, previous, near = rows[go], s[go], near.take(go)
        touching = tangent(near)
        tangents[(touching[1] >= 0).astype(np.intp), :, rows] = touching.T
        s, floor = _least(rows, bounds, other, tangents[:, :, rows])
        go = np.flatnonzero((best[rows] - floor > _GAP * floor) & (np.abs(s - previous) > _GAP))
        rows, s, near = rows[go], s[go], near.take(go)
        if not len(rows):
            break
    return best_s, capacity.first_crossing(which, base + best_s * way, best_points)[0]


def _least(rows: Ints, bounds: tuple[Floats, Floats], other: Convex, tangents: Floats) -> tuple[Floats, Floats]:
    """Where the greatest of `other` and two lines is least, and its value there."""
    (a, a_slope), (b, b_slope) = tangents

    def greatest(some: Ints | slice, s: Floats) -> tuple[Floats, Floats]:
        value, slope = other(rows[some], s)
        for offset, rate in ((a[some], a_slope[some]), (b[some], b_slope[some])):
            line = offset + rate * s
            value, slope = np.maximum(value, line), np.where(line > value, rate, slope)
        return value, slope

    low, high = bounds[0][rows], bounds[1][rows]
    at_low, at_high = (greatest(slice(None), end)[1] for end in (low, high))
    s = np.where(at_low >= 0, low, high)
    inside = np.flatnonzero((at_low < 0) & (at_high > 0))
    middle, step = (low + high)[inside] / 2, (high - low)[inside] / 4
    for _ in range(_HALVINGS):
        middle, step = middle - np.copysign(step, greatest(inside, middle)[1]), step / 2
    s[inside] = middle
    return s, greatest(slice(None), s)[0]
