"""EN 1992-1-1:2004, with its recommended values."""

from collections.abc import Mapping
from typing import ClassVar

from rcbatch.codes.base import AxialLevel, Code, tabulated_exponent
from rcbatch.materials.concrete import Concrete
from rcbatch.units import Ratio


class EC2(Code):
    name = "EC2"
    title = "Eurocode 2, EN 1992-1-1:2004"
    short_title = "EN 1992-1-1"
    clauses: ClassVar[Mapping[str, str]] = {
        "fcd": "(3.15)",
        "fyd": "§3.2.7",
        "concrete_law": "§3.1.7",
        "steel_law": "§3.2.7",
        "accidental": "§2.4.2.4",
        "section": "§6.1(2)",
        "bending": "§6.1",
        "eccentricity": "§6.1(4)",
        "biaxial": "(5.39)",
    }
    alpha_cc = 1.0
    accidental = (1.2, 1.0)
    narrowing_factor = 0.9
    eccentricity_divisor = 30.0

    def parabola_exponent(self, concrete: Concrete) -> Ratio:
        """Table 3.1."""
        return 1.4 + 23.4 * ((90.0 - concrete.fck) / 100.0) ** 4 if concrete.excess else 2.0

    def uniform_strain(self, concrete: Concrete) -> Ratio:
        """6.1(5). The stress block belongs with the bilinear law, whose strain is the safer one."""
        return concrete.eps_c2 if concrete.law == "parabola-rectangle" else concrete.eps_c3

    def biaxial_exponent(self, shape: str, level: AxialLevel) -> Ratio:
        return tabulated_exponent(shape, level.N / (level.concrete + level.steel))
