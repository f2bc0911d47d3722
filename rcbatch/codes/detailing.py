"""Detailing rules as data. A rule compares a fact about a section with a formula on other facts."""

from typing import Literal, NamedTuple

from rcbatch.units import MM, MPa

_FLEXURAL = ("beam", "slab")
_ALL = ("beam", "slab", "column")


class Rule(NamedTuple):
    """`when` names a fact that must be true for the rule to apply. `clause` is given in full."""

    name: str
    roles: tuple[str, ...]
    provided: str
    relation: Literal[">=", "<="]
    limit: str
    unit: str
    clause: str
    when: str = ""


def _least_tension_steel(clause: str) -> list[Rule]:
    limit = "max(0.26 * fctm / fyk, 0.0013) * bt_{0} * d_{0}"
    return [
        Rule(f"As_min_{face}", _FLEXURAL, f"As_{face}", ">=", limit.format(face), "mm²", clause, f"tension_{face}")
        for face in ("bottom", "top")
    ]


# The NTC gives no figure for gaps, nor for the spacing of a slab's bars: Eurocode 2 stands in.
_CLEAR_GAP = Rule("clear_gap", _ALL, "gap", ">=", "max(phi_gap, 20)", "mm", "EN 1992-1-1 §8.2")
_SLAB_LINKS = Rule(
    "stirrup_spacing", ("slab",), "s", "<=", "0.75 * d * (1 + cot_alpha)", "mm", "EN 1992-1-1 (9.9)", "linked"
)


def _whatever_the_bars(pitch: str, clause: str) -> tuple[Rule, Rule]:
    """The part of a column's stirrup rules that holds where the bars' diameters are not known."""
    return (
        Rule("stirrup_diameter_floor", ("column",), "phi_st", ">=", "6", "mm", clause, "unsized"),
        Rule("stirrup_spacing_cap", ("column",), "s", "<=", pitch, "mm", clause, "unsized"),
    )


def ntc_rules(title: str, circular: str) -> tuple[Rule, ...]:
    beams, columns = f"{title} §4.1.6.1.1", f"{title} §4.1.6.1.2"
    return (
        *_least_tension_steel(beams),
        Rule("As_max", _FLEXURAL, "As_face", "<=", "0.04 * Ac", "mm²", beams),
        Rule("stirrup_area", ("beam",), "Ast", ">=", "1.5 * bw", "mm²/m", beams),
        Rule("stirrup_spacing", ("beam",), "s", "<=", "min(1000 / 3, 0.8 * d)", "mm", beams),
        Rule("compression_bars_held", ("beam",), "s", "<=", "15 * phi_c", "mm", beams, "compression_bars"),
        Rule("bar_spacing", ("slab",), "s_slab", "<=", "min(3 * h, 400)", "mm", "EN 1992-1-1 §9.3.1.1"),
        Rule("As_min", ("column",), "As", ">=", "max(0.1 * N_Ed * 1000 / fyd, 0.003 * Ac)", "mm²", columns),
        Rule("As_max", ("column",), "As", "<=", "0.04 * Ac", "mm²", columns),
        Rule("bar_diameter", ("column",), "phi_min", ">=", "12", "mm", columns),
        Rule("bar_spacing", ("column",), "s_bars", "<=", "300", "mm", columns),
        Rule("stirrup_diameter", ("column",), "phi_st", ">=", "max(6, phi_max / 4)", "mm", columns),
        Rule("stirrup_spacing", ("column",), "s", "<=", "min(12 * phi_min, 250)", "mm", columns),
        *_whatever_the_bars("250", columns),
        _SLAB_LINKS,
        _CLEAR_GAP,
        Rule("cover", _ALL, "cover", ">=", "c_min + 10", "mm", f"{circular} C4.1.6.1.3"),
    )


def _ec2(clause: str) -> str:
    return f"EN 1992-1-1 {clause}"


EC2_RULES = (
    *_least_tension_steel(_ec2("(9.1N)")),
    Rule("As_max", _FLEXURAL, "As_face", "<=", "0.04 * Ac", "mm²", _ec2("§9.2.1.1")),
    Rule("stirrup_area", ("beam",), "Ast", ">=", "80 * sqrt(fck) / fywk * bw * sin_alpha", "mm²/m", _ec2("(9.5N)")),
    Rule("stirrup_spacing", ("beam",), "s", "<=", "0.75 * d * (1 + cot_alpha)", "mm", _ec2("(9.6N)")),
    Rule("leg_spacing", ("beam",), "s_legs", "<=", "min(0.75 * d, 600)", "mm", _ec2("(9.8N)")),
    Rule("torsion_links", ("beam",), "s", "<=", "min(u / 8, b_min)", "mm", _ec2("§9.2.3"), "twisted"),
    Rule("torsion_bars", ("beam",), "s_bars", "<=", "350", "mm", _ec2("§9.2.3"), "twisted"),
    Rule("bar_spacing", ("slab",), "s_slab", "<=", "min(2 * h, 250)", "mm", _ec2("§9.3.1.1")),
    Rule("As_min", ("column",), "As", ">=", "max(0.1 * N_Ed * 1000 / fyd, 0.002 * Ac)", "mm²", _ec2("(9.12N)")),
    Rule("As_max", ("column",), "As", "<=", "0.04 * Ac", "mm²", _ec2("§9.5.2")),
    Rule("bar_diameter", ("column",), "phi_min", ">=", "8", "mm", _ec2("§9.5.2")),
    Rule("bar_count", ("column",), "n_bars", ">=", "4", "", _ec2("§9.5.2")),
    Rule("stirrup_diameter", ("column",), "phi_st", ">=", "max(6, phi_max / 4)", "mm", _ec2("§9.5.3")),
    Rule("stirrup_spacing", ("column",), "s", "<=", "min(20 * phi_min, b_min, 400)", "mm", _ec2("§9.5.3")),
    *_whatever_the_bars("min(b_min, 400)", _ec2("§9.5.3")),
    _SLAB_LINKS,
    _CLEAR_GAP,
    Rule("cover", _ALL, "cover", ">=", "max(c_min, c_bond) + 10", "mm", _ec2("§4.4.1")),
)

_OLD = "D.M. 1992, 1996 §5.3.4"
DM1996_RULES = (
    Rule("As_min", ("column",), "As", ">=", "max(0.01 * N_Ed * 1000 / fcd, 0.003 * Ac)", "mm²", _OLD),
    Rule("As_max", ("column",), "As", "<=", "0.06 * Ac", "mm²", _OLD),
)
# For a column with allowable-stress rows, under any code.
ALLOWABLE_RULE = Rule(
    "As_min_allowable",
    ("column",),
    "As",
    ">=",
    "max(0.008 * N_adm * 1000 / sigma_m_lim, 0.003 * Ac)",
    "mm²",
    _OLD,
    "N_adm",
)

_AGGRESSIVE = ("XC4", "XD1", "XS1", "XA1", "XA2", "XF2", "XF3")
_VERY_AGGRESSIVE = ("XD2", "XD3", "XS2", "XS3", "XA3", "XF4")


def ntc_environment(exposure: str) -> int:
    """0 ordinary, 1 aggressive, 2 very aggressive. NTC 2018 Tab. 4.1.III."""
    return (exposure in _AGGRESSIVE) + 2 * (exposure in _VERY_AGGRESSIVE)


def ntc_cover(exposure: str, fck: MPa, slab: bool) -> MM:
    """Circolare Tab. C4.1.IV, for a life of 50 years, before the placing tolerance."""
    environment = ntc_environment(exposure)
    # Rck30 is C25/30, although 0.83 Rck falls just short of 25.
    weak, lowest = (fck < 0.99 * (limit + 5 * environment) for limit in (35, 25))
    return 15.0 + 10 * environment + 5 * (not slab) + 5 * weak + 5 * lowest


# EN 1992-1-1 Table 4.4N, structural class S4. The XF and XA classes set no cover.
EC2_COVERS = {
    "X0": 10.0, "XC1": 15.0, "XC2": 25.0, "XC3": 25.0, "XC4": 30.0,
    "XD1": 35.0, "XS1": 35.0, "XD2": 40.0, "XS2": 40.0, "XD3": 45.0, "XS3": 45.0,
}  # fmt: skip
