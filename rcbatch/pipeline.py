"""Read, check, write."""

import itertools
import os
import warnings
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from pathlib import Path

from rcbatch.design.dossier import Dossier
from rcbatch.errors import InputError, OutputError
from rcbatch.files import write_files
from rcbatch.model.project import Project
from rcbatch.results import Results
from rcbatch.wording import LANGUAGES, say
from rcbatch.workbook.append import append_sheets
from rcbatch.workbook.formats import as_xlsx, is_foreign
from rcbatch.workbook.reader import load_file, read_project
from rcbatch.workbook.result_sheets import result_sheets

__all__ = ["Project", "Results", "check", "read_workbook", "run", "write_template"]

PathLike = str | os.PathLike[str]
# Told what is being done, and the share of the whole that is done already.
Progress = Callable[[str, float], None]

_SUFFIXES = {"xlsx": "_results.xlsx", "json": "_results.json", "html": "_report.html", "pdf": "_report.pdf"}
_DEFAULT_FORMATS = ("xlsx", "html", "pdf")


def read_workbook(path: PathLike, *, lang: str | None = None, loads: PathLike | Iterable[PathLike] = ()) -> Project:
    """Read and validate. Raises `InputError` with every fault, in `lang` or the workbook's language."""
    check_language(lang)
    return _read(Path(path), _paths(loads), lang)[1]


def check(project: Project) -> Results:
    """Run every check. Nothing is written."""
    return Results(Dossier(project))


def run(
    path: PathLike,
    out: PathLike | None = None,
    *,
    formats: str | Iterable[str] | None = None,
    lang: str | None = None,
    in_place: bool = False,
    suggestions: bool = True,
    loads: PathLike | Iterable[PathLike] = (),
) -> Results:
    """Do what `rcbatch run` does. Raises `InputError` or `OutputError` where the command exits with 2."""
    options = Options(None if out is None else Path(out), formats, lang, in_place, suggestions, loads)
    done = execute(Path(path), options, lambda *_: None)
    if done.missing_pdf:
        warnings.warn(done.missing_pdf, stacklevel=2)
    return Results(done.findings)


def write_template(path: PathLike, *, lang: str = "en", overwrite: bool = False) -> None:
    """Write an input workbook with a worked example. Raises `OutputError` rather than replace a file."""
    from rcbatch.workbook.template import template_bytes

    check_language(lang)
    target = Path(path)
    if target.suffix.lower() != ".xlsx":
        raise OutputError(f"{target}: {say('fault.template_suffix', lang)}")
    if target.exists() and not overwrite:
        raise OutputError(f"{target}: {say('fault.exists', lang)}")
    write_files({target: template_bytes(lang)}, lang)


@dataclass(frozen=True)
class Done:
    findings: Dossier
    language: str
    files: list[Path]
    missing_pdf: str | None  # why there is no PDF, and how to get one


@dataclass(frozen=True)
class Options:
    out: Path | None = None
    formats: str | Iterable[str] | None = None
    lang: str | None = None
    in_place: bool = False
    suggestions: bool = True
    loads: PathLike | Iterable[PathLike] = ()


def _paths(given: PathLike | Iterable[PathLike]) -> list[Path]:
    return [Path(given)] if isinstance(given, str | os.PathLike) else [Path(one) for one in given]


def _read(path: Path, loads: list[Path], lang: str | None) -> tuple[bytes, Project]:
    data = load_file(path, lang)
    return data, read_project(data, path.name, lang, [(one.name, load_file(one, lang)) for one in loads])


def _backup_path(path: Path) -> Path:
    """Never that of an earlier backup."""
    names = (path.with_name(f"{path.stem}_backup{f'_{k}' * (k > 1)}{path.suffix}") for k in itertools.count(1))
    return next(name for name in names if not name.exists())


def execute(path: Path, options: Options, tell: Progress) -> Done:
    out, formats, lang, in_place, loads = (
        options.out,
        options.formats,
        options.lang,
        options.in_place,
        _paths(options.loads),
    )
    check_language(lang)
    wanted = _formats(formats, lang or "en") | ({"xlsx"} if in_place else set())
    tell(say("terminal.reading", lang or "en"), 0.0)
    data, project = _read(path, loads, lang)
    language = lang or project.settings.language
    if in_place and is_foreign(data):
        raise OutputError(f"{path}: {say('fault.in_place_format', language)}")
    tell(say("terminal.checking", language), 0.05)
    findings = Dossier(project, options.suggestions)

    targets = {name: (out or path.parent) / f"{path.stem}{suffix}" for name, suffix in _SUFFIXES.items()}
    if in_place:
        targets["xlsx"] = path
    elif path.suffix.lower() == ".xlsm":
        targets["xlsx"] = targets["xlsx"].with_suffix(".xlsm")
    for name in wanted:
        if targets[name].resolve() in [one.resolve() for one in loads]:
            raise OutputError(f"{targets[name]}: {say('fault.output_is_input', language)}")
    contents = _render(findings, data, wanted, language, tell)
    if in_place and load_file(path, language) != data:
        raise OutputError(f"{path}: {say('fault.changed', language)}")
    files = {_backup_path(path): data} if in_place else {}
    files |= {targets[name]: content for name, content in contents.items()}
    write_files(files, language)

    missing_pdf = None
    if "pdf" in wanted and "pdf" not in contents:
        missing_pdf = f"{targets['pdf']}: {say('terminal.no_pdf', language)}"
        stale = targets["pdf"].exists()
        if formats is not None or stale:
            raise OutputError(f"{missing_pdf} {say('terminal.stale_pdf', language) * stale}".strip())
    return Done(findings, language, list(files), missing_pdf)


def _render(findings: Dossier, data: bytes, wanted: set[str], language: str, tell: Progress) -> dict[str, bytes]:
    contents = {}
    tell(say("terminal.sheets", language), 0.15)
    if "xlsx" in wanted:
        contents["xlsx"] = append_sheets(as_xlsx(data), result_sheets(findings, language))
    if "json" in wanted:
        contents["json"] = Results(findings).to_json().encode()
    if wanted & {"html", "pdf"}:
        from rcbatch.report.html import render_html
        from rcbatch.report.pdf import render_pdf

        drawing = say("terminal.report", language)
        html = render_html(findings, language, lambda share: tell(drawing, 0.25 + 0.35 * share))
        if "html" in wanted:
            contents["html"] = html.encode()
        tell(say("terminal.pdf", language), 0.6)
        if "pdf" in wanted and (pdf := render_pdf(html)):
            contents["pdf"] = pdf
    return contents


def _formats(formats: str | Iterable[str] | None, language: str) -> set[str]:
    names = _DEFAULT_FORMATS if formats is None else formats.split(",") if isinstance(formats, str) else formats
    wanted = {name.strip().lower() for name in names}
    if unknown := sorted(wanted - set(_SUFFIXES)):
        choices = ", ".join(_SUFFIXES)
        raise InputError(f"--format: {say('fault.choice', language, text=name, choices=choices)}" for name in unknown)
    return wanted


def check_language(lang: str | None) -> None:
    if lang is not None and lang not in LANGUAGES:
        raise InputError([f"--lang: {say('fault.choice', 'en', text=lang, choices=', '.join(LANGUAGES))}"])
