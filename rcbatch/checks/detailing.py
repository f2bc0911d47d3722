"""`detailing`: one row per rule, for each section that has a role."""

from functools import partial
from typing import Any

import numpy as np

from rcbatch.checks import seismic_facts
from rcbatch.checks.detailing_facts import facts
from rcbatch.checks.job import Job
from rcbatch.checks.ledger import evaluate
from rcbatch.checks.table import NO_LOAD, Table
from rcbatch.checks.working import Column, RuleLine, Working
from rcbatch.codes import CODES
from rcbatch.codes.detailing import ALLOWABLE_RULE, DM1996_RULES, Rule
from rcbatch.codes.seismic import seismic_rules
from rcbatch.model.project import ULTIMATE_TYPES
from rcbatch.units import Floats, Ints

COLUMNS = (
    Column("rule", translated=True),
    Column("provided", "", 3),
    Column("relation"),
    Column("limit", "", 3),
    Column("unit"),
    Column("clause"),
)
_NO_RULES = Rule("code", (), "", ">=", "", "", "")


def check(job: Job) -> list[Table]:
    which = np.flatnonzero(job.flags(lambda s: s.role))
    known = facts(job, which) | seismic_facts.facts(job, which)
    extra = (ALLOWABLE_RULE, *seismic_rules(job.project.settings.seismic_class))
    roles = np.array([job.sections[k].role for k in which], dtype=object)
    ultimate = np.isin(which, job.loads.section[job.loads.of_type(*ULTIMATE_TYPES)])
    found: list[tuple[Rule, Ints, Floats, Floats]] = []
    skipped: dict[int, list[str]] = {}
    for number, code in enumerate(CODES.values()):
        mine = job.code_index[which] == number
        if code.detailing is DM1996_RULES:
            # Only the steel of columns is covered. For the rest, the limit-state method gets an error.
            refused = mine & (roles != "column") & ultimate
            unknown = np.full(refused.sum(), np.nan)
            found.append((_NO_RULES, np.flatnonzero(refused), unknown, unknown))
            skipped |= {k: [_NO_RULES.name] for k in which[mine & ~refused].tolist()}
        for rule in (*code.detailing, *extra) if mine.any() else ():
            applies = mine & np.isin(roles, rule.roles) & (known[rule.when] > 0 if rule.when else True)
            provided, limit = known[rule.provided], np.broadcast_to(evaluate(rule.limit, known), which.shape)
            lacking = np.isnan(provided) | np.isnan(limit)
            for k in which[applies & lacking].tolist():
                skipped.setdefault(k, []).append(rule.name)
            places = np.flatnonzero(applies & ~lacking)
            found.append((rule, places, provided[places], limit[places]))
    place, provided, limit = (np.concatenate([entry[k] for entry in found]) for k in (1, 2, 3))
    order = np.argsort(place, kind="stable")
    rules = [entry[0] for entry in found for _ in entry[1]]
    rules, place, provided, limit = [rules[k] for k in order], place[order], provided[order], limit[order]
    values: dict[str, Any] = {"rule": None, "provided": provided, "relation": None, "limit": limit}
    for key, field in (("rule", "name"), ("relation", "relation"), ("unit", "unit"), ("clause", "clause")):
        values[key] = np.array([getattr(rule, field) for rule in rules], dtype=object)
    with np.errstate(divide="ignore", invalid="ignore"):
        # Rounded, so that a pitch of exactly 0.8 d is not failed by the last digit.
        utilisation = np.round(np.where(values["relation"] == ">=", limit / provided, provided / limit), 9).astype(
            float
        )
    utilisation[(limit == 0) & (provided == 0)] = 0.0
    notes = {"note.no_detailing_rules": values["rule"] == _NO_RULES.name}
    work = partial(_work, rules, place, values, utilisation, known)
    load = np.full(len(place), NO_LOAD)
    return [Table("detailing", which[place], load, utilisation, notes, COLUMNS, values, work, skipped)]


def _work(
    rules: list[Rule], place: Ints, values: dict[str, Any], utilisation: Floats, known: dict[str, Floats], row: int
) -> list[Working]:
    """All the rules of the row's section."""
    working = Working(None, known={name: float(column[place[row]]) for name, column in known.items()})
    for k in np.flatnonzero(place == place[row]):
        working.blocks.append(RuleLine(rules[k], values["provided"][k], values["limit"][k], bool(utilisation[k] <= 1)))
    return [working]
