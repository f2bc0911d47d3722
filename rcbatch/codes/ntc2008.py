"""Norme tecniche per le costruzioni, D.M. 14/01/2008."""

from collections.abc import Mapping
from typing import ClassVar

from rcbatch.codes.base import AxialLevel, Code
from rcbatch.units import Ratio


class NTC2008(Code):
    name = "NTC2008"
    title = "Norme tecniche per le costruzioni, D.M. 14/01/2008"
    short_title = "NTC 2008"
    clauses: ClassVar[Mapping[str, str]] = {
        "fck": "§11.2.10.1",
        "fcd": "§4.1.2.1.1.1",
        "fyd": "§4.1.2.1.1.3",
        "thin": "§4.1.2.1.1.1",
        "concrete_law": "§4.1.2.1.2.2",
        "steel_law": "§4.1.2.1.2.3",
        "accidental": "§4.1.4",
        "section": "§4.1.2.1.2.1",
        "bending": "§4.1.2.1.2.4",
        "eccentricity": "§4.1.2.1.2.4",
        "biaxial": "§4.1.2.1.2.4",
    }
    eccentricity_divisor = 20.0

    def biaxial_exponent(self, shape: str, level: AxialLevel) -> Ratio:
        """The code's value where no study of the section is made."""
        return 1.0
