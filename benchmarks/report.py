"""The whole default run, and a rerun after one section is edited.

Run `python -m benchmarks.report [SECTIONS ROWS]`. It exits with 1 if the rerun takes more than a quarter.
"""

import os
import sys
import tempfile
from functools import partial
from pathlib import Path

import openpyxl
import pypdf

from benchmarks.buildings import best_time, command, frame
from rcbatch.workers import cores

TARGET = 0.25


def main(sections: int = 200, rows_each: int = 500) -> bool:
    with tempfile.TemporaryDirectory() as folder:
        os.environ["RCBATCH_CACHE"] = str(Path(folder, "cache"))
        path = frame(Path(folder, "frame.xlsx"), sections, rows_each, sections // 10)
        first = best_time(partial(command, "run", path), 1)
        times = os.times()
        book = openpyxl.load_workbook(path)
        book["Rebar"].cell(book["Rebar"].max_row, 3).value = 22
        book.save(path)
        again = best_time(partial(command, "run", path), 1)
        report = Path(folder, "frame_report.pdf")
        pages, megabytes = len(pypdf.PdfReader(report).pages), report.stat().st_size / 1e6
    busy = (times.children_user + times.children_system) / first
    print(f"{sections} x {rows_each}: {pages} pages, {megabytes:.0f} MB, {first:.0f} s, {busy:.1f} of {cores()} cores")
    print(f"rerun {again:.0f} s: {again / first:.2f} of the first (target {TARGET})")
    return again <= TARGET * first


if __name__ == "__main__":
    sys.exit(0 if main(*map(int, sys.argv[1:])) else 1)
