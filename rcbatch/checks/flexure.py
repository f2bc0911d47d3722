"""The resistance of load rows to N, Mx and My under their code, for any check that needs it."""

from dataclasses import dataclass

import numpy as np

from rcbatch.checks.job import Job
from rcbatch.mechanics.compressed_zone import narrows
from rcbatch.mechanics.resistance import Resistance
from rcbatch.units import Floats, Ints


@dataclass(frozen=True)
class Flexure:
    """For each row, the trial that uses most of the section."""

    trial: Ints
    variant: Ints
    actions: Floats
    resistance: Resistance


def worst_trials(job: Job, variant: Ints, owner: Ints, actions: Floats, proportional: bool) -> Flexure:
    """`owner` numbers the rows from 0 and gives each trial's row; `variant` is by row."""
    variant = variant[owner]
    resistance = job.capacity.resist(variant, actions, proportional)
    points = resistance.points
    blocks = np.flatnonzero((job.narrowed[variant] >= 0) & points.solved)
    planes = job.capacity.planes(variant[blocks], points.theta[blocks], points.xi[blocks])
    again = blocks[narrows(job.capacity.stack.sections, variant[blocks], planes)]
    if len(again):
        variant[again] = job.narrowed[variant[again]]
        resistance.put(again, job.capacity.resist(variant[again], actions[:, again], proportional))
    # A trial with no answer makes the row an error, unless another trial already fails it.
    rank = np.nan_to_num(resistance.utilisation, nan=np.nextafter(1.0, 2.0))
    order = np.lexsort((-rank, owner))
    trial = order[np.flatnonzero(np.diff(owner[order], prepend=-1))]
    return Flexure(trial, variant[trial], actions[:, trial], resistance.take(trial))
