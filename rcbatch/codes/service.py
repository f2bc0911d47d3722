"""Limits on elastic stresses and crack widths, and the allowable stresses of D.M. 14/02/1992."""

import math

from rcbatch.codes.detailing import ntc_environment
from rcbatch.materials.concrete import CUBE_TO_CYLINDER, Concrete
from rcbatch.materials.steel import Steel
from rcbatch.units import MM, MPa

MODULAR_RATIO = 15.0
KT = 0.4  # long-term loading
EFFECTIVE_REACH = 2.5  # the effective zone's depth over h - d

# (frequent, quasi-permanent) by environment, NTC 2018 Tab. 4.1.IV
_NTC_CRACKS = ((0.4, 0.3), (0.3, 0.2), (0.2, 0.2))
STRICTEST_CRACK: MM = 0.2

ALLOWABLE_CLAUSE = "D.M. 14/02/1992 §3.1"
ALLOWABLE_CONCRETE = "6 + (Rck - 15) / 4"
ALLOWABLE_CENTRIC = "0.7 * (1 - 0.003 * max(250 - b_min, 0)) * sigma_c_lim"
TAU_C0, TAU_C1 = "0.4 + (Rck - 15) / 75", "1.4 + (Rck - 15) / 35"
ALLOWABLE_THIN = 0.7
_ALLOWABLE_STEEL = ((430.0, 255.0), (375.0, 215.0), (315.0, 155.0), (215.0, 115.0))  # fyk, allowable


def ntc_crack_limit(exposure: str, frequent: bool) -> MM:
    return _NTC_CRACKS[ntc_environment(exposure)][not frequent]


def ec2_crack_limit(exposure: str) -> MM:
    """Table 7.1N. The classes that it leaves out get the strictest width."""
    if exposure in ("X0", "XC1"):
        return 0.4
    return STRICTEST_CRACK if exposure == "XD3" or exposure[:2] in ("XF", "XA") else 0.3


def cube_strength(concrete: Concrete) -> MPa:
    return concrete.Rck or concrete.fck / CUBE_TO_CYLINDER


def allowable_steel(steel: Steel) -> MPa:
    """The user's, or that of the best FeB grade that the steel matches; NaN below FeB22k."""
    return steel.allowable or next((stress for fyk, stress in _ALLOWABLE_STEEL if steel.fyk >= fyk), math.nan)


def allowable_concrete(concrete: Concrete) -> MPa:
    """The user's, or the number that ALLOWABLE_CONCRETE gives."""
    return concrete.allowable or 6 + (cube_strength(concrete) - 15) / 4


def allowable_centric(concrete: Concrete, least_side: MM) -> MPa:
    """The number that ALLOWABLE_CENTRIC gives."""
    return 0.7 * (1 - 0.003 * max(250 - least_side, 0)) * allowable_concrete(concrete)
