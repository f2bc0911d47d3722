"""What all the checks of one project share: design strengths and ultimate surfaces."""

from collections.abc import Callable
from functools import cache
from typing import Any

import numpy as np

from rcbatch.checks.table import Table
from rcbatch.codes import CODES
from rcbatch.codes.strengths import Situation, Strengths, cross_section, design_strengths
from rcbatch.materials.concrete import Concrete
from rcbatch.materials.steel import Steel
from rcbatch.mechanics.resistance import Capacity
from rcbatch.mechanics.search import Points
from rcbatch.model.project import Project, Section
from rcbatch.model.tubes import twist
from rcbatch.units import Floats, Ints, Mask


class Job:
    """A variant is a section with one set of design strengths. Variant k is section k as it normally is."""

    def __init__(self, project: Project) -> None:
        self.project, self.sections, self.loads = project, project.sections, project.loads

        @cache
        def strengths(code: str, concrete: Concrete, steel: Steel, situation: Situation) -> Strengths:
            return design_strengths(CODES[code], project.settings, concrete, steel, situation)

        self.strengths_of = strengths
        self.owners: list[int] = []
        self.strengths: list[Strengths] = []
        self._add_variants(np.arange(len(self.sections)), "ordinary")
        # By load row: the variant for all checks, and the one that bending starts from.
        self.variant = self._variants_for(self.loads.of_type("accidental"), "accidental", self.loads.section)
        existing = self.flags(lambda s: s.existing)[self.loads.section]
        self.ductile: Mask = self.loads.of_type("seismic") & existing
        self.flexural_variant = self._variants_for(self.ductile, "ductile", self.variant)

        pairs = list(zip(self.owners, self.strengths, strict=True))
        crosses = [cross_section(self.sections[owner], design) for owner, design in pairs]
        # By variant: the one for a brittle failure, and the one for a narrowing stress block; -1 for none.
        self.brittle, self.narrowed = np.full((2, 2 * len(pairs)), -1)
        for variant, (owner, design) in enumerate(pairs):
            if design.situation == "ductile":
                self.brittle[variant] = owner
            if design.code.narrowing_factor and design.concrete.law == "stress-block":
                self.narrowed[variant] = self._add_variants(np.array([owner]), design.situation)[0]
                crosses.append(cross_section(self.sections[owner], design, design.code.narrowing_factor))
        self.capacity = Capacity(crosses)
        self._thin = {
            section.id
            for section, cross, design in zip(self.sections, crosses, self.strengths, strict=False)
            if cross.regions[-1].law.strength < design.concrete_law.strength
        }
        self.code_index: Ints = np.array([list(CODES).index(s.code) for s in self.sections], dtype=np.intp)
        self.twist = cache(twist)
        self.tables: dict[str, Table] = {}  # of the checks made so far
        # By load row, as the bending check settles them.
        self.bending_variant: Ints = self.variant.copy()
        self.bending_points = Points.unsolved(len(self.loads))

    def _add_variants(self, owners: Ints, situation: Situation) -> Ints:
        self.owners += owners.tolist()
        self.strengths += [
            self.strengths_of(s.code, s.concrete, s.steel, situation) for s in (self.sections[k] for k in owners)
        ]
        return np.arange(len(self.owners) - len(owners), len(self.owners))

    def _variants_for(self, rows: Mask, situation: Situation, otherwise: Ints) -> Ints:
        owners, position = np.unique(self.loads.section[rows], return_inverse=True)
        variant = otherwise.copy()
        variant[rows] = self._add_variants(owners, situation)[position]
        return variant

    def has_thin_parts(self, section: Section) -> bool:
        """They are then the last region of its cross-section."""
        return section.id in self._thin

    def of_rows(self, rows: Ints, measure: Callable[[Section, Strengths], Any], width: int | None = None) -> Floats:
        """A number about each load row's section and strengths, or `width` of them as (width, rows)."""
        variant = self.variant[rows]
        used = np.flatnonzero(np.bincount(variant))
        found = np.array(
            [measure(self.sections[self.owners[v]], self.strengths[v]) for v in used.tolist()], dtype=float
        )
        if width:
            found = found.reshape(-1, width)
        position = np.empty(len(self.strengths), dtype=np.intp)
        position[used] = np.arange(len(used))
        return found.T.take(position[variant], axis=-1)

    def value(self, check: str, key: str, rows: Ints, absent: float = np.nan) -> Floats:
        """A value or the utilisation that an earlier check found for these load rows."""
        values = np.full(len(self.loads), absent)
        if table := self.tables.get(check):
            values[table.load] = table.utilisation if key == "utilisation" else table.values[key]
        return values[rows]

    def flags(self, test: Callable[[Section], object]) -> Mask:
        """A truth about each section."""
        return np.array([bool(test(section)) for section in self.sections], dtype=bool)

    def numbers(self, measure: Callable[[Section], float]) -> Floats:
        """A number about each section."""
        return np.array([measure(section) for section in self.sections], dtype=float)
