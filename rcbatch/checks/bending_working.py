"""A bending row worked out: the demand, the failure state, its equilibrium and the verdict."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray

from rcbatch.checks import eccentricity
from rcbatch.checks.flexure import Flexure
from rcbatch.checks.job import Job
from rcbatch.checks.materials import show_strengths
from rcbatch.checks.working import Column, Grid, StrainFigure, Working
from rcbatch.mechanics.compressed_zone import area_within
from rcbatch.mechanics.section import CrossSection
from rcbatch.mechanics.ultimate import Planes
from rcbatch.units import KN, KNM, Floats, Ints
from rcbatch.wording import Message

_PER_MILLE = 1e3
# Beyond this many lines, the table of forces lists the bars by layer.
_MOST_LINES = 24
_FORCE_COLUMNS = (
    Column("part"),
    Column("A", "mm²", 0),
    Column("z", "mm", 1),
    Column("eps", "‰", 3),
    Column("sigma", "MPa", 2),
    Column("F", "kN", 1),
    Column("y_G", "mm", 1),
    Column("Mx", "kNm", 2),
    Column("x_G", "mm", 1),
    Column("My", "kNm", 2),
)


@dataclass(frozen=True)
class Solution:
    """What the check found, by row."""

    load: Ints
    flexure: Flexure
    planes: Planes
    eccentricity: Floats
    utilisation: Floats
    values: Mapping[str, NDArray[Any]]


def work_row(job: Job, solution: Solution, row: int) -> list[Working]:
    flexure = solution.flexure
    working = Working(Message("working.governing", row=job.loads.row[solution.load[row]]))
    value = {key: column[row] for key, column in solution.values.items()}
    strengths = job.strengths[flexure.variant[row]]
    code = strengths.code
    if strengths.accidental:
        show_strengths(working, strengths, job.sections[job.loads.section[solution.load[row]]])
    eccentricity.show_demand(working, job, solution.load[row], flexure.actions[:, row], solution.eccentricity[:, row])
    biaxial = bool(value["My_Ed"])
    working.step("M_Ed", value["M_Ed"], "kNm", "sqrt(Mx_Ed^2 + My_Ed^2)" if biaxial else "abs(Mx_Ed)")
    if value["field"] is None:
        return [working]

    cross = job.capacity.stack.sections[flexure.variant[row]]
    plane = solution.planes.take(np.array([row]))
    figure = strain_figure(cross, plane)
    on_ray = flexure.resistance.on_ray[row]
    working.remark("working.state_on_ray" if on_ray else "working.state_at_n")
    working.remark(f"working.field_{value['field']}")
    working.blocks.append(figure)
    if np.isfinite(value["x"]):
        working.step("x", value["x"], "mm", clause=code.cite("section"))
        if value["axis_angle"]:
            working.step("axis_angle", value["axis_angle"], "°")
    working.step("eps_c", value["eps_c"] * _PER_MILLE, "‰", clause=code.cite("concrete_law"))
    if len(cross.bars):
        working.step("d_s", figure.bar_depths.max(), "mm")
        formula = "eps_c * (d_s - x) / x" if np.isfinite(value["x"]) and abs(value["x"]) > 1e-3 else ""
        working.step("eps_s", value["eps_s"] * _PER_MILLE, "‰", formula)
    working.remark("working.forces")
    point = flexure.resistance.points.take(np.array([row]))
    concrete = job.capacity.concrete_actions(flexure.variant[[row]], point.theta, point.xi)[:, 0]
    working.blocks.append(force_grid(cross, plane, figure, concrete))
    if concrete[0] >= cross.concrete_cap * (1 - 1e-9):
        working.remark("working.capped")

    ratios = []
    if value["M_Rd"] > 0:
        _, about_x, about_y = flexure.resistance.actions[:, row] / KNM
        working.assume({"Mx_Rd": about_x, "My_Rd": about_y})
        working.step("M_Rd", value["M_Rd"], "kNm", "sqrt(Mx_Rd^2 + My_Rd^2)" if biaxial else "abs(Mx_Rd)")
        ratios.append("M_Ed / M_Rd")
    if value["N_Ed"]:
        working.step("N_Rd" if on_ray else "N_lim", value["N_Rd"], "kN")
        ratios.append(f"{'N_Ed' if value['N_Ed'] > 0 else 'abs(N_Ed)'} / {'N_Rd' if on_ray else 'N_lim'}")
    formula = f"max({', '.join(ratios)})" if len(ratios) > 1 else "".join(ratios)
    working.step("utilisation", solution.utilisation[row], "", formula, code.cite("bending"))
    return [working]


def strain_figure(cross: CrossSection, plane: Planes) -> StrainFigure:
    """The figure of a single plane."""
    normal = np.array(plane.normal)[:, 0]
    corners = np.array(cross.gross.rings[0])
    top = corners[(corners @ normal).argmax()]
    height = float(np.ptp(corners @ normal))
    eps_top, eps_bottom = float(plane.eps_top[0]), float(plane.eps_bottom[0])
    compressed = float(np.clip(plane.depth[0], 0.0, height))
    depths = np.linspace(0.0, compressed, 121)
    bar_depths = (top[0] - cross.bars.x) * normal[0] + (top[1] - cross.bars.y) * normal[1]
    strains, bar_strains = (eps_top + (eps_bottom - eps_top) * z / height for z in (depths, bar_depths))
    return StrainFigure(
        (top[0], top[1]),
        (normal[0], normal[1]),
        height,
        float(plane.depth[0]),
        eps_top,
        eps_bottom,
        depths,
        [region.law.stress(strains) for region in cross.regions],
        bar_depths,
        bar_strains,
        cross.steel.stress(bar_strains),
    )


def force_grid(cross: CrossSection, plane: Planes, figure: StrainFigure, concrete: Floats) -> Grid:
    """Forces and lever arms, which add up to the resisting point. Bars with one strain share a line."""
    bars, (cx, cy) = cross.bars, cross.gross.centroid
    lines: list[list[Any]] = []

    def add(part: Message, area: float, strain: float | None, actions: Floats) -> None:
        force, about_x, about_y = actions
        y, x = (about_x / force, about_y / force) if force else (np.nan, np.nan)
        depth = float(np.dot(np.subtract(figure.top, (cx + x, cy + y)), figure.normal))
        lines.append([part, area, depth, strain, force / area, force / KN, y, about_x / KNM, x, about_y / KNM])

    if concrete[0] > 1e-3:
        area = area_within(cross.gross, plane, np.array([min(figure.neutral_axis, figure.height)]))[0]
        add(Message("working.concrete"), area, None, concrete)
    _, level = np.unique(np.round(figure.bar_depths, 3), return_inverse=True)
    by_level = len(np.unique(level)) <= _MOST_LINES
    group = level if by_level else 2 * bars.layer + (figure.bar_stresses < 0)
    force = figure.bar_stresses * bars.area
    actions = np.array([force, force * (bars.y - cy), force * (bars.x - cx)])
    for members in (group == number for number in np.unique(group)):
        part = Message("working.bars", layers=", ".join(str(k + 1) for k in np.unique(bars.layer[members])))
        strain = figure.bar_strains[members].mean() * _PER_MILLE if by_level else None
        add(part, bars.area[members].sum(), strain, actions[:, members].sum(axis=1))
    n, about_x, about_y = concrete + actions.sum(axis=1)
    lines.append([Message("working.sum"), None, None, None, None, n / KN, None, about_x / KNM, None, about_y / KNM])
    shown = len(_FORCE_COLUMNS) - (0 if any(abs(line[-1]) > 0.005 for line in lines) else 2)
    return Grid(_FORCE_COLUMNS[:shown], [line[:shown] for line in lines], totalled=True)
