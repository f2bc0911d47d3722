"""A ductility row against one structuralcodes moment-curvature curve with its fibre integrator, and a
model-column row against a ductility row.

Run `python -m benchmarks.curvature`. It exits with 1 if a target is missed.
"""

import sys

from benchmarks.buildings import best_time, building, their_calculators
from benchmarks.checks import per_row

SIZE = 200, 50
TARGET = 30


def main() -> bool:
    project = building(*SIZE, kind="seismic", extra="confined")
    calculators = their_calculators(project)
    theirs = best_time(lambda: [c.calculate_moment_curvature(n=-5e5) for c in calculators]) / len(calculators)
    ours, errors = per_row(project)
    print(
        f"ductility: {ours * 1e6:.0f} us a row, baseline {theirs * 1e3:.0f} ms, "
        f"{theirs / ours:.0f} times faster (target {TARGET}); {errors} ERROR"
    )
    # In turn, so that a busy spell of the machine slows both.
    pair = building(*SIZE, kind="seismic"), building(*SIZE, extra="slender")
    rounds = [[per_row(one) for one in pair] for _ in range(3)]
    (unconfined, _), (column, failures) = map(min, zip(*rounds, strict=True))
    print(
        f"model column: {column * 1e6:.0f} us a row, {column / ours:.2f} of that ductility row and "
        f"{column / unconfined:.2f} of an unconfined one (target 1); {failures} ERROR"
    )
    return theirs / ours >= TARGET and column <= min(ours, unconfined) and not errors + failures


if __name__ == "__main__":
    sys.exit(0 if main() else 1)
