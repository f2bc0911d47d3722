"""Warnings of load rows that are valid but probably not what was meant."""

from collections.abc import Callable, Sequence

import numpy as np

from rcbatch.model.project import Loads, Section
from rcbatch.workbook.batches import ACTIONS
from rcbatch.workbook.tables import Log


def warn_of_slips(
    sections: Sequence[Section], loads: Loads, typed: int, place: Callable[[int, str], str], log: Log
) -> None:
    """The first `typed` rows are from tables with the columns of the Loads sheet."""
    pushed, pulled = (np.bincount(loads.section[sign * loads.N > 0], minlength=len(sections)) for sign in (1, -1))
    for k, section in enumerate(sections):
        if section.role == "column" and pulled[k] and not pushed[k]:
            first = int(np.flatnonzero((loads.section == k) & (loads.N < 0))[0])
            log.warn(place(first, "N"), "warning.column_in_tension", text=section.id)
    numbers = np.array([loads.section, loads.type, *(getattr(loads, name) for name in ACTIONS)])[:, :typed]
    keys = (
        np.ascontiguousarray(np.nan_to_num(numbers, nan=np.inf).T + 0.0).view(f"V{8 * len(numbers)}").ravel().tolist()
    )
    seen: dict[object, int] = {}
    lines = enumerate(zip(keys, loads.member.tolist(), loads.combination.tolist(), strict=False))
    repeats = [(row, first) for row, key in lines if (first := seen.setdefault(key, row)) != row]
    if repeats:
        row, first = repeats[0]
        log.warn(place(row, "section"), "warning.repeated_rows", other=place(first, "section"), count=len(repeats))
