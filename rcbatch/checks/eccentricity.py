"""The least eccentricity of a column's load, as the moments that must be tried for each row."""

from dataclasses import dataclass

import numpy as np

from rcbatch.checks.job import Job
from rcbatch.checks.working import Working
from rcbatch.codes import CODES
from rcbatch.units import KN, KNM, Floats, Ints


@dataclass(frozen=True)
class Trials:
    """One or more trials per row. `owner` is the position of the trial's row among those given."""

    owner: Ints
    actions: Floats  # (N, Mx, My)
    eccentricity: Floats  # (for Mx, for My); zero where it changed nothing


def trials(job: Job, rows: Ints) -> Trials:
    """Where the eccentricity is a floor, the codes do not say whether it acts about both axes at once,
    nor with which sign: it is applied about both, with every sign. Where it adds, it does so about
    one axis at a time.
    """
    loads, section = job.loads, job.loads.section[rows]
    n, given = loads.N[rows], np.array([loads.Mx[rows], loads.My[rows]])
    least = _least_eccentricities(job)[:, section] * (n > 0)
    imposed = n * least
    adds = job.flags(lambda s: CODES[s.code].eccentricity_adds)[section]
    symmetric = np.array([s.mirror_symmetry for s in job.sections], dtype=bool).reshape(-1, 2).T[:, section]
    sign = np.where(given < 0, -1.0, 1.0)
    raised = (np.abs(given) < imposed) & ~adds
    # A mirrored trial of a symmetric section gives nothing new.
    flips = (raised | (adds & (imposed > 0))) & ~symmetric

    options = []
    for turn in ((1, 1), (-1, 1), (1, -1), (-1, -1)):
        way = np.array(turn)[:, None]
        wanted = ~adds & (flips | (way > 0)).all(axis=0)
        options.append((wanted, np.where(raised, way * sign * imposed, given), least * raised))
    for axis, sense in ((0, 1), (0, -1), (1, 1), (1, -1)):
        only = (np.arange(2) == axis)[:, None]
        wanted = adds & (flips[axis] if sense < 0 else (imposed[axis] > 0) | (axis == 0))
        options.append((wanted, given + only * sense * sign * imposed, least * only))
    owner = np.concatenate([np.flatnonzero(wanted) for wanted, _, _ in options])
    moments, used = (np.concatenate([o[k][:, o[0]] for o in options], axis=1) for k in (1, 2))
    return Trials(owner, np.array([n[owner], *moments]), used)


def _least_eccentricities(job: Job) -> Floats:
    """(for Mx, for My) by section; zero where there is none."""
    least = np.zeros((2, len(job.sections)))
    for k, section in enumerate(job.sections):
        if section.role == "column":
            sides = np.array([section.shape.height, section.shape.width])
            least[:, k] = CODES[section.code].least_eccentricity(sides) * [True, not section.lumped]
    return least


def show_demand(working: Working, job: Job, load: int, actions: Floats, eccentricity: Floats) -> None:
    """The steps from the moments of the load row to the moments that are checked."""
    section = job.sections[job.loads.section[load]]
    code = CODES[section.code]
    clause = code.cite("eccentricity")
    working.step("N_Ed", actions[0] / KN, "kN")
    axes = (("Mx", "e_y", "h", section.shape.height), ("My", "e_x", "b", section.shape.width))
    for (name, symbol, side, size), moment, least in zip(axes, actions[1:], eccentricity, strict=True):
        given = getattr(job.loads, name)[load]
        if least:
            working.assume({side: size})
            working.step(name, given / KNM, "kNm")
            rule = f"max({side} / {code.eccentricity_divisor:g}, 20)" if code.eccentricity_divisor else ""
            working.step(symbol, least, "mm", rule, clause)
            if code.eccentricity_adds:
                formula = f"{name} {'+' if moment > given else '-'} N_Ed * {symbol} / 1000"
            else:
                formula = f"{'' if moment > 0 else '-'}N_Ed * {symbol} / 1000"
            working.step(f"{name}_Ed", moment / KNM, "kNm", formula, clause)
        elif moment or name == "Mx":
            working.step(f"{name}_Ed", moment / KNM, "kNm")
