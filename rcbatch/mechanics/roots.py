"""Bracketed root finding, for many equations at once."""

from collections.abc import Callable

import numpy as np

from rcbatch.units import Floats, Ints

Bracket = tuple[Floats, Floats, Floats, Floats]  # a, f(a), b, f(b), the values of opposite sign


def find_roots(
    function: Callable[[Ints, Floats], Floats],
    bracket: Bracket,
    guess: Floats,
    tolerance: Floats | float,
    steps: int = 120,
) -> Floats:
    """Chandrupatla's method: inverse quadratic interpolation where it is safe, else bisection.

    `function(rows, x)` is called for the unfinished rows only, and never at the ends of the bracket.
    The last x tried for each row is returned, converged or not: the caller tests the residual.
    """
    a, fa, b, fb = bracket
    rows = np.arange(len(guess))
    limit = np.broadcast_to(tolerance, guess.shape)
    result, x = guess.copy(), guess
    for _ in range(steps):
        if not len(rows):
            break
        fx = function(rows, x)
        result[rows] = x
        same = (fx > 0) == (fa > 0)
        c, fc = np.where(same, a, b), np.where(same, fa, fb)
        b, fb = np.where(same, b, a), np.where(same, fb, fa)
        go = np.flatnonzero((np.abs(fx) > limit[rows]) & (np.abs(b - x) > 1e-15 * np.abs(x) + 1e-18))
        rows, a, fa, b, fb, c, fc = rows[go], x[go], fx[go], b[go], fb[go], c[go], fc[go]
        with np.errstate(divide="ignore", invalid="ignore"):
            position, value = (a - b) / (c - b), (fa - fb) / (fc - fb)
            safe = (value**2 < position) & ((1 - value) ** 2 < 1 - position)
            share = fa / (fb - fa) * fc / (fb - fc) + (c - a) / (b - a) * fa / (fc - fa) * fb / (fc - fb)
        x = a + np.where(safe, share, 0.5).clip(1e-14, 1 - 1e-14) * (b - a)
    return result
