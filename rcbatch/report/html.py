"""The report as one self-contained HTML page."""

import datetime
from collections.abc import Callable
from functools import partial

import jinja2

from rcbatch.checks.findings import Findings
from rcbatch.checks.scope import scope
from rcbatch.codes import CODES
from rcbatch.model.project import LOAD_TYPES
from rcbatch.report import canvas, notation
from rcbatch.report.chapter import MOST_ROWS, chapter
from rcbatch.version import __version__
from rcbatch.wording import TEMPLATES, Message, ratio, say


def render_html(findings: Findings, language: str, progress: Callable[[float], None] = lambda _: None) -> str:
    project, chapters = findings.project, []
    with canvas.style():
        for verdict in findings.verdicts:
            progress(verdict.index / len(findings.verdicts))
            chapters.append(chapter(findings, verdict, language))

    def words(text: str | Message, **details: object) -> str:
        return say(text, language, **details) if isinstance(text, str) else text.text(language)

    environment = jinja2.Environment(
        loader=jinja2.FileSystemLoader(TEMPLATES / "report"),
        autoescape=True,
        undefined=jinja2.StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    environment.globals.update(
        t=words,
        language=language,
        loads=project.loads,
        load_types=LOAD_TYPES,
        most_rows=MOST_ROWS,
        symbol=notation.symbol,
        num=lambda value, decimals=None: notation.number(value, language, decimals),
        ratio=partial(ratio, language=language),
        result=partial(notation.result, language=language),
        formula=partial(notation.formula, language=language),
        substituted=partial(notation.substituted, language=language),
    )
    return environment.get_template("report.html").render(
        project=project,
        findings=findings,
        chapters=chapters,
        skipped=findings.skipped,
        ranked=sorted(findings.verdicts, key=lambda verdict: (-max(verdict.severity[0], 0), verdict.index)),
        codes=[CODES[name] for name in dict.fromkeys(section.code for section in project.sections)],
        scope=scope(findings),
        version=__version__,
        date=datetime.date.today().strftime("%d/%m/%Y" if language == "it" else "%Y-%m-%d"),
    )
