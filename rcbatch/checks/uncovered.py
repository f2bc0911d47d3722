"""`ERROR` rows for what the workbook asks and no check takes up, so that nothing passes unseen."""

import numpy as np

from rcbatch.checks.job import Job
from rcbatch.checks.table import Table
from rcbatch.model.project import ULTIMATE_TYPES


def check(job: Job) -> list[Table]:
    loads, project = job.loads, job.project
    ultimate = loads.of_type(*ULTIMATE_TYPES)
    in_members = np.array([name in project.members for name in loads.member], dtype=bool)
    other_end = (np.nan_to_num(loads.Mx1) != 0) | (np.nan_to_num(loads.My1) != 0)
    wanted = {
        "stress": loads.of_type("characteristic", "quasi-permanent", "allowable"),
        "crack": loads.of_type("frequent", "quasi-permanent"),
        "ductility": loads.of_type("seismic") & (project.settings.q0 is not None),
        "slender": ultimate & (in_members | other_end),
    }
    tables = []
    for name, applies in wanted.items():
        rows = np.flatnonzero(applies)
        notes = {f"note.uncovered_{name}": np.ones(len(rows), dtype=bool)}
        tables.append(Table(name, loads.section[rows], rows, np.full(len(rows), np.nan), notes))
    return tables
