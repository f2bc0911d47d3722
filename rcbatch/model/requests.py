"""A row of the Design sheet."""

from dataclasses import dataclass

from rcbatch.materials.concrete import Concrete
from rcbatch.materials.steel import Steel
from rcbatch.units import MM, MPa, Newton, Ratio

DESIGN_METHODS = ("allowable", "allowable-symmetric", "ULS", "ULS-symmetric")


@dataclass(frozen=True)
class Request:
    """Either a rectangle under one load, or `section` under all its rows. What is blank is None."""

    id: str
    row: int
    method: str | None
    section: int | None
    concrete: Concrete | None
    steel: Steel
    N: Newton = 0.0
    M: float = 0.0
    V: Newton = 0.0
    T: float = 0.0
    b: MM | None = None
    h: MM | None = None
    c: MM | None = None
    c_over_d: Ratio | None = None
    sigma_c: MPa | None = None
    sigma_s: MPa | None = None
    beta: Ratio | None = None
    rho: Ratio | None = None
    role: str | None = None
    diameter: MM | None = None

    @property
    def allowable(self) -> bool:
        return self.method in DESIGN_METHODS[:2]

    @property
    def symmetric(self) -> bool:
        return self.method in DESIGN_METHODS[1::2]
