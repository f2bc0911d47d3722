"""The least eccentricity of a column's load, as the moments that must be tried for each row."""

from dataclasses import dataclass

import numpy as np

from rcbatch.checks.job import Job
from rcbatch.checks.ledger import evaluate
from rcbatch.checks.working import Working
from rcbatch.codes import CODES
from rcbatch.units import KN, KNM, Floats, Ints


@dataclass(frozen=True)
class Trials:
    """One or more trials per row. `owner` is the position of the trial's row among those given."""

    owner: Ints
    actions: Floats  # (N, Mx, My)
    eccentricity: Floats  # (for Mx, for My); zero where it changed nothing


def trials(job: Job, rows: Ints, moments: Floats | None = None) -> Trials:
    """Where the eccentricity is a floor, the codes do not say whether it acts about both axes at once,
    nor with which sign: it is applied about both, with every sign. Where it adds, it does so about
    one axis at a time. `moments` replaces the rows' own.
    """
    loads, section = job.loads, job.loads.section[rows]
    n, given = loads.N[rows], np.array([loads.Mx[rows], loads.My[rows]]) if moments is None else moments
    least = least_eccentricities(job, rows) * (n > 0)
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
    tried, used = (np.concatenate([o[k][:, o[0]] for o in options], axis=1) for k in (1, 2))
    return Trials(owner, np.array([n[owner], *tried]), used)


def _lengths(job: Job, rows: Ints) -> Floats:
    """The effective lengths (for Mx, for My) of each row's member; zero where it has none."""
    lengths = [[job.effective_length(member, axis) for member in job.project.members] + [0.0] for axis in (0, 1)]
    return np.array(lengths)[:, job.loads.member_index[rows]]


def least_eccentricities(job: Job, rows: Ints) -> Floats:
    """(for Mx, for My) by row; zero where there is none."""
    section, least = job.loads.section[rows], np.zeros((2, len(rows)))
    columns = job.flags(lambda s: s.role == "column")[section]
    sides = np.array([job.numbers(lambda s: s.shape.height), job.numbers(lambda s: s.shape.width)])
    for number, code in enumerate(CODES.values()):
        if len(mine := np.flatnonzero(columns & (job.code_index[section] == number))):
            least[:, mine] = evaluate(
                code.least_eccentricity, {"h": sides[:, section[mine]], "l_0": _lengths(job, rows[mine])}
            )
    least[1] *= ~job.flags(lambda s: s.lumped)[section]
    return least


def show_demand(working: Working, job: Job, load: int, actions: Floats, eccentricity: Floats) -> None:
    """The steps from the moments of the load row to the moments that are checked."""
    section = job.sections[job.loads.section[load]]
    code = CODES[section.code]
    clause = code.cite("eccentricity")
    working.step("N_Ed", actions[0] / KN, "kN")
    axes = (("Mx", "e_y", "h", section.shape.height), ("My", "e_x", "b", section.shape.width))
    cases = zip(axes, actions[1:], eccentricity, _lengths(job, np.array([load]))[:, 0], strict=True)
    for (name, symbol, side, size), moment, least, length in cases:
        given = getattr(job.loads, name)[load]
        if least:
            working.assume({side: size, f"l_0{name[1]}": length})
            working.step(name, given / KNM, "kNm")
            rule = code.least_eccentricity.replace("h /", f"{side} /").replace("l_0", f"l_0{name[1]}")
            working.step(symbol, least, "mm", "" if "l_0" in rule and not length else rule, clause)
            if code.eccentricity_adds:
                formula = f"{name} {'+' if moment > given else '-'} N_Ed * {symbol} / 1000"
            else:
                formula = f"{'' if moment > 0 else '-'}N_Ed * {symbol} / 1000"
            working.step(f"{name}_Ed", moment / KNM, "kNm", formula, clause)
        elif moment or name == "Mx":
            working.step(f"{name}_Ed", moment / KNM, "kNm")
