"""Norme tecniche per le costruzioni, D.M. 17/01/2018."""

from collections.abc import Mapping
from typing import ClassVar

from rcbatch.codes.base import AxialLevel, Code, tabulated_exponent
from rcbatch.units import Ratio


class NTC2018(Code):
    name = "NTC2018"
    title = "Norme tecniche per le costruzioni, D.M. 17/01/2018; Circolare 21/01/2019 n. 7"
    short_title = "NTC 2018"
    clauses: ClassVar[Mapping[str, str]] = {
        "fck": "[11.2.1]",
        "fcd": "[4.1.3]",
        "fyd": "[4.1.5]",
        "thin": "§4.1.2.1.1.1",
        "concrete_law": "§4.1.2.1.2.1",
        "steel_law": "§4.1.2.1.2.2",
        "accidental": "§4.1.4",
        "section": "§4.1.2.3.4.1",
        "bending": "[4.1.18a]",
        "eccentricity": "§4.1.2.3.4.2",
        "biaxial": "[4.1.19]",
    }

    def biaxial_exponent(self, shape: str, level: AxialLevel) -> Ratio:
        return tabulated_exponent(shape, level.N / level.concrete)
