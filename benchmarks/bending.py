"""`rcbatch.check` per biaxial row, against one structuralcodes call with its fibre integrator.

Run `python -m benchmarks.bending`. It exits with 1 if a target is missed.
"""

import copy
import resource
import sys

import rcbatch
from benchmarks.buildings import best_time, building, their_calculators

TARGETS = {(200, 500): 200, (2000, 10): 30}
MOST_MEGABYTES = 1000


def baseline(project: rcbatch.Project) -> float:
    """Seconds per call at one fixed angle, over ten of the same sections, their meshes made already."""
    calculators = their_calculators(project)
    return best_time(lambda: [c.calculate_bending_strength(theta=0.4, n=-5e5) for c in calculators], 6) / 10


def main() -> bool:
    met = True
    for (sections, rows_each), target in TARGETS.items():
        project = building(sections, rows_each)
        # A fresh copy for each run, so that nothing cached on the sections carries over.
        copies = [copy.deepcopy(project) for _ in range(3)]
        ours = best_time(lambda copies=copies: rcbatch.check(copies.pop()).checks) / len(project.loads)
        theirs, statuses = baseline(project), rcbatch.check(project).checks.status
        unconverged = int((statuses == "ERROR").sum())
        print(
            f"{sections} x {rows_each}: {ours * 1e6:.1f} us a row, baseline {theirs * 1e3:.2f} ms, "
            f"{theirs / ours:.0f} times faster (target {target}); "
            f"{(statuses == 'FAIL').mean():.0%} fail, {unconverged} unconverged"
        )
        met &= theirs / ours >= target and not unconverged
    megabytes = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / (1e6 if sys.platform == "darwin" else 1e3)
    print(f"peak memory {megabytes:.0f} MB (target under {MOST_MEGABYTES})")
    return met and megabytes < MOST_MEGABYTES


if __name__ == "__main__":
    sys.exit(0 if main() else 1)
