"""What the suggestions for 20 failing sections of 200 add to `rcbatch run --format xlsx`.

Run `python -m benchmarks.suggestions`. It exits with 1 if they more than double the run.
"""

import sys
import tempfile
from functools import partial
from pathlib import Path

from benchmarks.buildings import best_time, command, frame

SECTIONS, FAILING = 200, 20


def main() -> bool:
    met = True
    with tempfile.TemporaryDirectory() as folder:
        for rows_each in (50, 500):
            path = frame(Path(folder, "frame.xlsx"), SECTIONS, rows_each, FAILING)
            run = partial(command, "run", path, "--format", "xlsx")
            bare, whole = best_time(partial(run, "--no-suggestions")), best_time(run)
            print(f"{SECTIONS} x {rows_each}: {bare:.1f} s, with suggestions {whole:.1f} s: {whole / bare:.2f} times")
            met &= whole <= 2 * bare
    return met


if __name__ == "__main__":
    sys.exit(0 if main() else 1)
