"""The limit states of D.M. 09/01/1996."""

from collections.abc import Mapping
from typing import ClassVar

from rcbatch.codes.base import AxialLevel, Code
from rcbatch.codes.buckling import SlenderRules
from rcbatch.codes.detailing import DM1996_RULES, ntc_environment
from rcbatch.materials.concrete import CUBE_TO_CYLINDER, Concrete
from rcbatch.units import MPa, Ratio


class DM1996(Code):
    name = "DM1996"
    title = "D.M. 09/01/1996"
    short_title = "D.M. 1996"
    clauses: ClassVar[Mapping[str, str]] = {
        "fck": "§4.0.2",
        "fcd": "§4.0.2",
        "fyd": "§4.0.2",
        "thin": "§4.0.2",
        "concrete_law": "§4.2.1",
        "steel_law": "§4.2.1",
        "section": "§4.2.1",
        "slenderness": "§4.2.4",
        "slenderness_limit": "§4.2.4",
        "imperfection": "§4.2.4",
        "bending": "§4.2.1",
        "eccentricity": "§4.2.1",
        "sigma_c_rare": "§4.3.2",
        "sigma_c_lasting": "§4.3.2",
        "sigma_s": "§4.3.2",
    }
    hooping = True
    steel_stress_limit = 0.7
    crack_spacing = ""
    detailing = DM1996_RULES
    gamma_c = 1.6
    accidental = None
    Es = 205_000.0
    eps_ud = 0.01
    concrete_cap = 0.8
    least_eccentricity = "max(h / 30, 20)"
    slender = SlenderRules(limit="35", imperfection="l_0 / 300", modulus="5700 * sqrt(Rck)")
    eccentricity_adds = True

    def concrete_stress_limit(self, exposure: str | None, characteristic: bool) -> Ratio:
        if exposure and not ntc_environment(exposure):
            return super().concrete_stress_limit(exposure, characteristic)
        return 0.5 if characteristic else 0.4

    def fck(self, concrete: Concrete) -> MPa:
        """The decree knows only Rck, so a class counts for no more than 0.83 of its cube strength."""
        return min(concrete.fck, CUBE_TO_CYLINDER * concrete.Rck) if concrete.Rck else concrete.fck

    def biaxial_exponent(self, shape: str, level: AxialLevel) -> Ratio:
        """The decree has no formula. Practice lets the exponent of a rectangle grow from 1 to 2 with N."""
        return 1.0 + min(max(level.N / level.centric, 0.0), 1.0) if shape == "rectangle" else 1.0
