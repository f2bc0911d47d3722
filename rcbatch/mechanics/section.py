"""A section as the integrator sees it."""

import math
from dataclasses import dataclass

from rcbatch.materials.laws import ConcreteLaw, SteelLaw
from rcbatch.model.bars import Bars
from rcbatch.model.outline import Outline
from rcbatch.units import Newton, Ratio


@dataclass(frozen=True, eq=False)
class Region:
    outline: Outline
    law: ConcreteLaw


@dataclass(frozen=True, eq=False)
class CrossSection:
    """Regions of concrete plus bars. Moments are taken about the centroid of `gross`."""

    gross: Outline
    regions: tuple[Region, ...]
    bars: Bars
    steel: SteelLaw
    eps_cu: Ratio  # pivot B
    eps_uniform: Ratio  # pivot C
    concrete_cap: Newton = math.inf  # on the concrete's axial resultant
    doubly_symmetric: bool = False  # true only spares work
    eps_peak: Ratio = 0.002  # at which the outer edge counts as yielding
    # If given, the first region is a confined core: pivots B and C are on it, and the rest spalls at this strain.
    eps_spalling: Ratio | None = None

    @property
    def concrete_squash(self) -> Newton:
        """The axial force of the concrete alone, all at its strength and with no cap."""
        return sum(region.outline.area * region.law.strength for region in self.regions)
