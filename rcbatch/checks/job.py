"""What all the checks of one project share: design strengths and ultimate surfaces."""

from collections.abc import Callable
from functools import cache
from typing import Any

import numpy as np

from rcbatch.checks.table import Table
from rcbatch.codes import CODES
from rcbatch.codes.strengths import Strengths, cross_section, design_strengths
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
        def strengths(code: str, concrete: Concrete, steel: Steel, accidental: bool) -> Strengths:
            return design_strengths(CODES[code], project.settings, concrete, steel, accidental)

        self.strengths_of = strengths
        accidental = self.loads.of_type("accidental")
        with_accidents = np.unique(self.loads.section[accidental])
        owners = [*range(len(self.sections)), *with_accidents.tolist()]
        self.strengths = [
            strengths(s.code, s.concrete, s.steel, k >= len(self.sections))
            for k, s in enumerate(self.sections[owner] for owner in owners)
        ]
        self.variant: Ints = self.loads.section.copy()  # of each load row
        self.variant[accidental] = len(self.sections) + np.searchsorted(with_accidents, self.variant[accidental])

        crosses = [cross_section(self.sections[k], s) for k, s in zip(owners, self.strengths, strict=True)]
        self.narrowed: Ints = np.full(len(owners), -1)  # the variant for a narrowing stress block, if any
        for variant, design in enumerate(self.strengths[:]):
            if design.code.narrowing_factor and design.concrete.law == "stress-block":
                self.narrowed[variant] = len(crosses)
                crosses.append(cross_section(self.sections[owners[variant]], design, design.code.narrowing_factor))
                self.strengths.append(design)
        self.capacity = Capacity(crosses)
        self.owners = owners
        self.code_index: Ints = np.array([list(CODES).index(s.code) for s in self.sections], dtype=np.intp)
        self.twist = cache(twist)
        self.tables: dict[str, Table] = {}  # of the checks made so far
        # By load row, as the bending check settles them.
        self.bending_variant: Ints = self.variant.copy()
        self.bending_points = Points.unsolved(len(self.loads))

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
