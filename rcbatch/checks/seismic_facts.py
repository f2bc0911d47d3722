"""What the seismic detailing rules measure, beyond what the ordinary ones do."""

import math

import numpy as np

from rcbatch.checks.job import Job
from rcbatch.checks.table import OK
from rcbatch.codes.seismic import curvature_demand
from rcbatch.model.webs import web
from rcbatch.units import Floats, Ints

_NAMES = (
    "seismic", "zone", "outside_zone", "by_hoops", "n_14", "As_lesser",
    "nu_d", "s_held", "omega_wd", "alpha_omega", "b_core", "eps_yd", "mu_demand",
)  # fmt: skip


def facts(job: Job, which: Ints) -> dict[str, Floats]:
    """Existing sections are left out: the rules are for new ones."""
    loads, settings = job.loads, job.project.settings
    table = {name: np.full(len(which), np.nan) for name in _NAMES}
    rows = loads.of_type("seismic") & settings.dissipative
    thrust = np.full(len(job.sections), -np.inf)
    np.maximum.at(thrust, loads.section[rows], loads.N[rows])
    ductility = job.tables.get("ductility")
    proven = (
        set(ductility.section.tolist()) - set(ductility.section[ductility.status != OK].tolist())
        if ductility
        else set()
    )
    demand = (
        curvature_demand(settings.q0, settings.T1, settings.TC)
        if settings.q0 and settings.T1 and settings.TC
        else math.nan
    )
    for place, k in enumerate(which.tolist()):
        section, strengths = job.sections[k], job.strengths[k]
        if thrust[k] == -np.inf or section.existing or not strengths.code.truss:
            continue
        bars, zone = section.bars, section.dissipative
        one = {"seismic": 1, "zone": zone, "outside_zone": not zone, "by_hoops": zone, "mu_demand": demand}
        one |= {
            "nu_d": max(thrust[k], 0.0) / (section.shape.outline.area * strengths.fcd),
            "eps_yd": strengths.steel_law.eps_yd,
        }
        one["As_lesser"] = min(web(section, "y", sign).Asl for sign in (1, -1))
        if bars.diameter.all():
            offset = (bars.y - section.shape.centre[1])[bars.diameter >= 14] / section.shape.height
            one["n_14"] = min((offset > 0.25).sum(), (offset < -0.25).sum())
        if (found := job.core(section)) and section.stirrups:
            hoops = found.hoops
            steel = job.strengths_of(section.code, section.concrete, section.stirrups.steel, "ordinary")
            omega = hoops.volume_ratio * steel.fyd / strengths.fcd
            one |= {"omega_wd": omega, "alpha_omega": hoops.alpha_n * hoops.alpha_s * omega, "b_core": hoops.least_side}
            one["s_held"] = math.nan if section.lumped else max(hoops.spans_x + hoops.spans_y)
            needed = 30 * demand * one["nu_d"] * one["eps_yd"] * section.shape.least_side / hoops.least_side - 0.035
            # The code takes either this rule or the calculated ductility, so a miss is excused by that.
            one["by_hoops"] = zone and (k not in proven or one["alpha_omega"] >= needed)
        for name, value in one.items():
            table[name][place] = value
    return table
