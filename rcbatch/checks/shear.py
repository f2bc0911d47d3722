"""`shear_y` and `shear_x`: with stirrups, without them, and in plain concrete."""

import math

import numpy as np

from rcbatch.checks import truss
from rcbatch.checks.job import Job
from rcbatch.checks.ledger import Ledger, evaluate, gather, split, spread
from rcbatch.checks.table import Table
from rcbatch.checks.working import Column
from rcbatch.codes.truss import GREATEST_COT, LEAST_COT
from rcbatch.model.project import ULTIMATE_TYPES, Section
from rcbatch.model.shapes import CURVED, FLANGED
from rcbatch.model.webs import Web, web
from rcbatch.units import Floats, Ints, Mask

COLUMNS = (
    Column("N_Ed", "kN", 1, listed=True),
    Column("V_Ed", "kN", 1, listed=True),
    Column("V_Rd", "kN", 1, listed=True),
    Column("V_Rsd", "kN", 1, listed=True),
    Column("V_Rcd", "kN", 1, listed=True),
    Column("cot_theta", "", 3, listed=True),
    Column("bw", "mm", 1),
    Column("d", "mm", 1),
    Column("Asl", "mm²", 0),
    Column("Asw", "mm²", 1),
    Column("alpha_c", "", 3),
    Column("a_l", "mm", 0),
    Column("dF_td", "kN", 1),
)
_OTHER = {"y": "x", "x": "y"}


def check(job: Job) -> list[Table]:
    loads = job.loads
    rows = {axis: np.flatnonzero(loads.of_type(*ULTIMATE_TYPES) & (getattr(loads, f"V{axis}") != 0)) for axis in "yx"}
    ledgers = {axis: _resistances(job, axis, rows[axis]) for axis in "yx"}
    alone = np.zeros((2, len(loads)))
    for k, axis in enumerate("yx"):
        alone[k, rows[axis]] = spread(ledgers[axis], rows[axis], "ratio")
    for k, axis in enumerate("yx"):
        for ledger in ledgers[axis]:
            if "ratio" in ledger.values:
                _verdict(ledger, alone[1 - k, ledger.rows])
    return [gather(f"shear_{axis}", job, rows[axis], ledgers[axis], COLUMNS) for axis in "yx"]


def _verdict(ledger: Ledger, other: Floats) -> None:
    """Shear along both axes: the two ratios add, or make a resultant in a round section."""
    both, circular = other != 0, ledger.of_sections(lambda s, _: s.shape.kind in ("circle", "ring")) > 0
    ledger.given("ratio_other", other, where=both)
    own = "V_Ed / V_Rd"
    ledger.choose(
        "utilisation",
        {own: ~both, f"sqrt(({own})^2 + ratio_other^2)": circular, f"{own} + ratio_other": True},
        topic="shear_stirrups" if "V_Rsd" in ledger.values else "shear",
    )
    ledger.note("note.two_way_shear", both & ~np.isnan(other))
    ledger.note("note.other_shear_failed", np.isnan(other))


def _resistances(job: Job, axis: str, rows: Ints) -> list[Ledger]:
    sign = job.loads.moment_sign(f"M{_OTHER[axis]}")[rows]
    signs = spare_bare_face(both_webs(job, axis, rows), sign == 0)
    if len(free := np.flatnonzero(sign == 0)):
        trials = [spread(_ledgers(job, axis, rows[free], signs[k][:, free]), rows[free], "V_Rd") for k in (0, 1)]
        sign[free] = np.where(trials[1] < trials[0], -1, 1)
    return _ledgers(job, axis, rows, np.where(sign > 0, signs[0], signs[1]))


def both_webs(job: Job, axis: str, rows: Ints) -> Floats:
    """(positive or negative moment; bw, d, Asl; rows)."""
    return job.of_rows(rows, lambda s, _: (*_web(s, axis, 1), *_web(s, axis, -1)), width=6).reshape(2, 3, -1)


def spare_bare_face(webs: Floats, no_moment: Mask) -> Floats:
    """With no moment, a face that has no bars is tried at the depth of the face that has them."""
    webs = webs.copy()
    webs[:, 1] = np.where(no_moment & (webs[:, 2] == 0), np.fmax(*webs[:, 1]), webs[:, 1])
    return webs


def leg_efficiency(section: Section) -> float:
    """The mean share of a leg's force that acts along the shear."""
    links = section.stirrups
    if links is None or section.shape.kind not in CURVED:
        return 1.0
    slope = math.atan(links.spacing / (0.8 * math.pi * section.shape.width)) if links.spiral else 0.0
    return math.pi / 4 * math.cos(slope)


def _web(section: Section, axis: str, sign: int) -> Web:
    given = {name: section.overrides[f"{name}_{axis}"] for name in Web._fields if f"{name}_{axis}" in section.overrides}
    return web(section, axis, sign)._replace(**given)


def _ledgers(job: Job, axis: str, rows: Ints, webs: Floats) -> list[Ledger]:
    section = job.loads.section[rows]
    plain = job.flags(lambda s: not s.layers)[section]
    links = job.flags(lambda s: s.stirrups and getattr(s.stirrups, f"legs_{axis}"))[section]
    # Legs farther apart than the flattest strut is long can all be missed by a crack.
    sparse = links & (
        job.numbers(lambda s: s.stirrups.spacing if s.stirrups else 0.0)[section] > 0.9 * GREATEST_COT * webs[1]
    )
    cases = {
        "note.no_truss_rules": truss.uncovered(job, rows),
        "note.plain_shear_shape": plain & job.flags(lambda s: s.shape.kind != "rectangle")[section],
        "plain": plain,
        "note.no_depth": np.isnan(webs[1]),
        "note.cot_range": links & (truss.given_cot(job, rows) < LEAST_COT),
        "stirrups": links & ~sparse,
        "concrete": True,
    }
    ledgers = []
    for case, ledger in split(job, rows, cases):
        ledgers.append(ledger)
        ledger.given("V_Ed", np.abs(ledger.action(f"V{axis}")), "kN")
        if case.startswith("note."):
            ledger.refuse(case)
            continue
        truss.show_axial_force(ledger)
        if case == "plain":
            _plain(ledger)
        else:
            _show_web(ledger, axis, webs[:, np.searchsorted(rows, ledger.rows)], case == "concrete")
            if case == "stirrups":
                _stirrups(ledger, axis)
            else:
                _concrete(ledger)
                ledger.note("note.sparse_stirrups", sparse[np.searchsorted(rows, ledger.rows)])
        ledger.know(ratio=evaluate("V_Ed / V_Rd", ledger.values))
    return ledgers


def _show_web(ledger: Ledger, axis: str, webs: Floats, with_steel: bool) -> None:
    curved, flanged, own = (
        ledger.of_sections(
            lambda s, _: (s.shape.kind in CURVED, s.shape.kind in FLANGED, any(k.endswith(axis) for k in s.overrides))
        )
        > 0
    )
    ledger.remark("working.web", ~curved & ~own)
    ledger.note("note.round_web", curved)
    ledger.note("note.web_only", flanged & ~own & (axis == "x"))
    ledger.note("note.own_web", own)
    ledger.note("note.no_tension_steel", webs[2] == 0)
    ledger.given("bw", webs[0], "mm")
    ledger.given("d", webs[1], "mm")
    ledger.given("Asl", webs[2], "mm²", where=with_steel)


def _concrete(ledger: Ledger) -> None:
    rules = truss.rules(ledger)
    ledger.let("sigma_cp", "min(N_Ed * 1000 / Ac, 0.2 * fcd)", "MPa")
    ledger.let("k", "min(1 + sqrt(200 / d), 2)")
    ledger.let("rho_l", "min(Asl / (bw * d), 0.02)")
    ledger.let("v_c", "0.18 * k * (100 * rho_l * fck)^(1/3) / gamma_c", "MPa", "shear")
    ledger.let("v_min", "0.035 * k^1.5 * sqrt(fck)", "MPa", "shear")
    stress = "max(v_c, v_min) + 0.15 * sigma_cp"
    if rules.crushing_cap:
        ledger.let("nu", rules.nu)
        stress = f"min({stress}, 0.5 * nu * fcd)"
    torn = -ledger["sigma_cp"] > (rules.significant_tension or np.inf) * ledger["fctd"]
    ledger.choose("V_Rd", {"0": torn, f"max({stress}, 0) * bw * d / 1000": True}, "kN", "shear")
    ledger.know(a_l=ledger["d"], dF_td=ledger["V_Ed"])
    ledger.remark("working.shift_without_stirrups")
    ledger.note("note.no_stirrups")
    ledger.note("note.significant_tension", torn)


def _stirrups(ledger: Ledger, axis: str) -> None:
    def links(section: Section, _: object) -> tuple[float, ...]:
        stirrups = section.stirrups
        assert stirrups is not None
        angle = math.radians(stirrups.angle)
        return (
            getattr(stirrups, f"legs_{axis}"),
            round(1 / math.tan(angle), 12),
            math.sin(angle),
            leg_efficiency(section),
        )

    legs, cot_alpha, sin_alpha, efficiency = ledger.of_sections(links)
    truss.show_stirrups(ledger)
    ledger.know(n_legs=legs, k_round=efficiency)
    area = "n_legs * pi * phi_st^2 / 4"
    ledger.choose("Asw", {area: efficiency == 1, f"k_round * {area}": True}, "mm²")
    inclined = cot_alpha > 0
    ledger.given("cot_alpha", cot_alpha, where=inclined)
    ledger.know(sin_alpha=sin_alpha)
    truss.show_struts(ledger, compression=True)
    fixed = truss.given_cot(ledger.job, ledger.rows)
    best = "min(sqrt(max(bw * alpha_c * f_strut * s / (Asw * fywd{}) - 1, 1)), 2.5)"
    ledger.know(cot_given=fixed)
    ledger.note("note.class_a", truss.at_45_degrees(ledger.job, ledger.rows))
    ledger.choose(
        "cot_theta",
        {"cot_given": ~np.isnan(fixed), best.format(" * sin_alpha"): inclined, best.format(""): True},
        topic="cot_shear",
    )
    for symbol, formula, more in (("V_Rsd", truss.V_RSD, " * sin_alpha"), ("V_Rcd", truss.V_RCD, "")):
        leaning = formula.format(a="", slope=f"(cot_alpha + cot_theta){more}")
        ledger.choose(symbol, {leaning: inclined, formula.format(a="", slope="cot_theta"): True}, "kN", symbol)
    ledger.let("V_Rd", "min(V_Rsd, V_Rcd)", "kN", "V_Rd")
    ledger.let("a_l", truss.rules(ledger).shift, "mm", "shift")
    ledger.let("dF_td", "V_Ed * a_l / (0.9 * d)", "kN")


def _plain(ledger: Ledger) -> None:
    """The compressed part of a rectangle, which shrinks with the eccentricity along either axis."""
    width, height = ledger.of_sections(lambda s, _: (s.shape.width, s.shape.height))
    ledger.know(b=width, h=height, Mx_Ed=np.abs(ledger.action("Mx")), My_Ed=np.abs(ledger.action("My")))
    thrust = ledger["N_Ed"] > 0
    whole = (ledger["N_Ed"] == 0) & (ledger["Mx_Ed"] == 0) & (ledger["My_Ed"] == 0)
    block = "max(h - 2000 * Mx_Ed / N_Ed, 0) * max(b - 2000 * My_Ed / N_Ed, 0)"
    area = ledger.choose("Acc", {block: thrust, "b * h": whole, "0": True}, "mm²", "plain")
    truss.show_tensile_strength(ledger)
    ledger.let("fct1d", f"{truss.rules(ledger).plain_tension} * fctd", "MPa", "plain")
    ledger.choose("sigma_cc", {"N_Ed * 1000 / Acc": area > 0, "0": True}, "MPa")
    ledger.let("sigma_clim", "fcd - 2 * sqrt(fct1d^2 + fcd * fct1d)", "MPa", "plain")
    ledger.let("fcvd", "sqrt(max(fct1d^2 + sigma_cc * fct1d - max(sigma_cc - sigma_clim, 0)^2 / 4, 0))", "MPa", "plain")
    ledger.let("V_Rd", "fcvd * Acc / 1.5 / 1000", "kN", "plain")
    ledger.note("note.plain_shear")
