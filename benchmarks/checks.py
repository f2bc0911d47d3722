"""What each kind of row costs, as a ratio to a biaxial bending row of the same building.

Run `python -m benchmarks.checks`. It exits with 1 if a target is missed.
"""

import sys

import rcbatch
from benchmarks.buildings import best_time, building

SIZE = 200, 500
KINDS = {
    "all six actions": ({"all_actions": True}, 3),
    "characteristic (stresses)": ({"kind": "characteristic"}, 2),
    "quasi-permanent (stresses and cracks)": ({"kind": "quasi-permanent"}, 2),
}


def per_row(project: rcbatch.Project) -> tuple[float, int]:
    """Seconds, and the number of rows with no answer."""
    seconds = best_time(lambda: rcbatch.check(project).checks)
    return seconds / len(project.loads), int((rcbatch.check(project).checks.status == "ERROR").sum())


def main() -> bool:
    bending, _ = per_row(building(*SIZE))
    print(f"biaxial bending: {bending * 1e6:.1f} us a row")
    met = True
    for name, (options, target) in KINDS.items():
        seconds, errors = per_row(building(*SIZE, **options))
        print(f"{name}: {seconds * 1e6:.1f} us a row, {seconds / bending:.2f} times (target {target}); {errors} ERROR")
        met &= seconds <= target * bending and not errors
    return met


if __name__ == "__main__":
    sys.exit(0 if main() else 1)
