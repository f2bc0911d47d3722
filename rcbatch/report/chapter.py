"""What the report shows of one section."""

from collections.abc import Callable
from dataclasses import dataclass
from itertools import groupby
from typing import Any

import numpy as np
from markupsafe import Markup

from rcbatch.checks.findings import Outcome, Verdict
from rcbatch.checks.materials import work_materials
from rcbatch.checks.working import (
    CurvesFigure,
    CutFigure,
    Grid,
    InteractionFigure,
    RuleLine,
    Step,
    StrainFigure,
    Working,
)
from rcbatch.codes.strengths import Strengths
from rcbatch.design.designs import Design
from rcbatch.design.dossier import Dossier
from rcbatch.mechanics.domain import Domain
from rcbatch.mechanics.ultimate import FIELDS
from rcbatch.model.project import Section
from rcbatch.report.curves_plot import plot_curves
from rcbatch.report.domain_plots import MOST_POINTS, plot_cut, plot_domain, plot_interaction
from rcbatch.report.drawing import Drawing, draw_section
from rcbatch.report.strain_plot import plot_strains
from rcbatch.units import KN, KNM
from rcbatch.wording import Message

MOST_ROWS = 5  # listed per check; the rest are counted
_NOTABLE = ("tension", "centric_tension", "bending", "balanced", "moment", "compression_edge", "centric", "compression")
_JOINED = {Step: "steps", Message: "text", RuleLine: "rules"}
_PLOTS: dict[type, Callable[[Any, str], Markup]] = {
    CutFigure: plot_cut,
    InteractionFigure: plot_interaction,
    CurvesFigure: plot_curves,
}


@dataclass(frozen=True)
class Passage:
    """A working, as (kind, content) parts in which consecutive steps are joined and figures are drawn."""

    title: Message | None
    parts: list[tuple[str, Any]]
    known: dict[str, float]


@dataclass(frozen=True)
class NotablePoint:
    position: int
    names: list[str]
    N: float
    Mx: float
    field: str


@dataclass(frozen=True)
class Chapter:
    verdict: Verdict
    strengths: Strengths
    drawing: Drawing
    layers: list[dict[str, Any]]
    materials: Passage
    confinement: Passage | None
    domain: Markup
    notable: list[NotablePoint]
    points_left_out: int
    checks: list[tuple[Outcome, list[Passage]]]
    biaxial: tuple[int, Passage] | None  # with its load row
    suggestion: Message | None


def chapter(findings: Dossier, verdict: Verdict, language: str) -> Chapter:
    section, domain = verdict.section, findings.domains[verdict.index]

    def passage(working: Working) -> Passage:
        return Passage(working.title, _parts(working, section, language), working.known)

    bending = findings.tables.get("bending")
    rows = bending.rows_of(verdict.index) if bending else np.empty(0, dtype=np.intp)
    notable = _notable_points(domain)
    comparison = findings.comparisons.get(verdict.index)
    study = findings.studies.get(verdict.index)
    return Chapter(
        verdict,
        findings.job.strengths[verdict.index],
        draw_section(section, findings.job.core(section) if study else None, language),
        _layers(section),
        passage(work_materials(findings.job, verdict.index)),
        passage(study.working(findings.unconfined_domains[verdict.index], domain)) if study else None,
        plot_domain(domain, [point.position for point in notable], bending, rows, language),
        notable,
        max(len(rows) - MOST_POINTS, 0),
        [(outcome, [passage(working) for working in findings.worked(outcome)]) for outcome in verdict.outcomes],
        (int(bending.load[comparison.row]), passage(comparison.working)) if comparison and bending else None,
        suggestion.text if (suggestion := findings.suggestions.get(verdict.index)) else None,
    )


def design_entry(design: Design, language: str) -> tuple[Design, Passage, Drawing | None]:
    drawing = draw_section(design.proposal.section, None, language) if design.proposal else None
    return design, Passage(None, _parts(design.working, None, language), design.working.known), drawing


def _parts(working: Working, section: Section | None, language: str) -> list[tuple[str, Any]]:
    parts: list[tuple[str, Any]] = []
    for kind, group in groupby(working.blocks, type):
        blocks: list[Any] = list(group)
        if kind in _JOINED:
            parts.append((_JOINED[kind], blocks))
        elif kind is Grid:
            parts += [("grid", grid) for grid in blocks]
        elif kind is StrainFigure and section:
            parts += [("figure", plot_strains(state, section, language)) for state in blocks]
        else:
            parts += [("figure", _PLOTS[kind](figure, language)) for figure in blocks]
    return parts


def _notable_points(domain: Domain) -> list[NotablePoint]:
    """In order round the domain. A symmetric domain lists its upper half only."""
    names: dict[int, list[str]] = {}
    symmetric = np.allclose(domain.Mx, -domain.Mx[::-1], atol=1e-4 * np.ptp(domain.Mx))
    for name, position in domain.notable.items():
        if name.rstrip("+-") in _NOTABLE and not (symmetric and name.endswith("-")):
            names.setdefault(position, []).append(name.rstrip("+-"))
    return [
        NotablePoint(k, names[k], domain.N[k] / KN, domain.Mx[k] / KNM, FIELDS[domain.field[k]]) for k in sorted(names)
    ]


def _layers(section: Section) -> list[dict[str, Any]]:
    """Each layer with the coordinates of its bars; a long or evenly spaced run gives its ends only."""
    layers = []
    for k, layer in enumerate(section.layers):
        x, y = (values[section.bars.layer == k] for values in (section.bars.x, section.bars.y))
        even = len(x) > 3 and np.ptp(np.diff(x)) < 0.05
        layers.append(
            {
                "layer": layer,
                "x": [x[0], None, x[-1]] if even or len(x) > 8 else x.tolist(),
                "y": [y[0]] if np.ptp(y) < 0.05 else [y[0], None, y[-1]],
            }
        )
    return layers
