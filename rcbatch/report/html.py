"""The report as one self-contained HTML page."""

from collections.abc import Callable

from rcbatch.checks.scope import scope
from rcbatch.codes import CODES
from rcbatch.design.dossier import Dossier
from rcbatch.model.origins import Combination
from rcbatch.model.project import LOAD_TYPES
from rcbatch.report import canvas
from rcbatch.report.chapter import MOST_ROWS, chapter, design_entry
from rcbatch.report.environment import environment

_MOST_COMBINATIONS = 60  # listed whole


def _combinations(findings: Dossier) -> list[Combination]:
    every, labels = findings.project.origins.combinations, findings.project.loads.combination
    governing = (labels[one.load] for verdict in findings.verdicts for one in verdict.outcomes if one.load >= 0)
    names = {" ".join(label.split()[:2]) for label in governing}
    return [one for one in every if len(every) <= _MOST_COMBINATIONS or one.name in names]


def render_html(findings: Dossier, language: str, progress: Callable[[float], None] = lambda _: None) -> str:
    project, chapters = findings.project, []
    with canvas.style():
        for verdict in findings.verdicts:
            progress(verdict.index / len(findings.verdicts))
            chapters.append(chapter(findings, verdict, language))
        designs = [design_entry(design, language) for design in findings.designs]
    pages = environment(language)
    pages.globals.update(loads=project.loads, load_types=LOAD_TYPES, most_rows=MOST_ROWS)
    codes = [section.code for section in project.sections] or [project.settings.code]
    return pages.get_template("report.html").render(
        project=project,
        findings=findings,
        chapters=chapters,
        designs=designs,
        combinations=_combinations(findings),
        skipped=findings.skipped,
        ranked=sorted(findings.verdicts, key=lambda verdict: (-max(verdict.severity[0], 0), verdict.index)),
        codes=[CODES[name] for name in dict.fromkeys(codes)],
        scope=scope(findings),
    )
