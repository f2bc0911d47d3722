"""`ERROR` rows for what the workbook asks and no check takes up, so that nothing passes unseen."""

import numpy as np

from rcbatch.checks.job import Job
from rcbatch.checks.table import Table
from rcbatch.model.project import ULTIMATE_TYPES


def check(job: Job) -> list[Table]:
    loads, project = job.loads, job.project
    ultimate, allowable = loads.of_type(*ULTIMATE_TYPES), loads.of_type("allowable")
    in_members = np.array([name in project.members for name in loads.member], dtype=bool)
    other_end = (np.nan_to_num(loads.Mx1) != 0) | (np.nan_to_num(loads.My1) != 0)
    # The codes check no shear or torsion in service, so it is enough that a stronger row of the section has it.
    orphans = allowable & (loads.T != 0)
    for action, checked in ((loads.Vy, ultimate | allowable), (loads.Vx, ultimate | allowable), (loads.T, ultimate)):
        taken_up = np.bincount(loads.section[checked & (action != 0)], minlength=len(job.sections)) > 0
        orphans |= (action != 0) & ~taken_up[loads.section]
    wanted = {
        "slender": ultimate & (in_members | other_end),
        "unchecked": orphans | (~ultimate & other_end),
    }
    tables = []
    for name, applies in wanted.items():
        rows = np.flatnonzero(applies)
        notes = {f"note.uncovered_{name}": np.ones(len(rows), dtype=bool)}
        tables.append(Table(name, loads.section[rows], rows, np.full(len(rows), np.nan), notes))
    return tables
