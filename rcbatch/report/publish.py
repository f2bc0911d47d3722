"""From the findings to the HTML report, the PDF, and a PDF for each section."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from itertools import accumulate
from pathlib import Path

from rcbatch.design.dossier import Dossier
from rcbatch.model.selection import only
from rcbatch.report import pdf
from rcbatch.report.binding import LINK, Bookmark, Printed, bind
from rcbatch.report.cache import Cache
from rcbatch.report.form import Form
from rcbatch.report.parts import FEW_CONTENTS, Part, Writer
from rcbatch.report.press import Press, Sheaf
from rcbatch.wording import say

_SUMMARY_PAGE = 2
_CONTENTS_PER_PAGE = 62  # for a first guess at the length of the front
_MOST_GUESSES = 4


@dataclass(frozen=True)
class Report:
    """With nothing to print with, there is no PDF at all."""

    html: str
    pdf: bytes | None = None
    section_pdfs: list[bytes] = field(default_factory=list)


def publish(
    findings: Dossier,
    form: Form,
    printing: bool = False,
    split: bool = False,
    cache_of: Path | None = None,
    progress: Callable[[float], None] = lambda _: None,
) -> Report:
    writer, press = Writer(form), Press(Cache(cache_of), pdf.find_printer() if printing else None)
    sections = writer.sections(findings)
    parts = [writer.general(findings, sections), *sections, *writer.designs(findings)]
    # A fault in the user's own cover should not wait until all else is printed.
    writer.front(findings, parts, str, {})
    volumes = [_Volume(writer, findings, parts)]
    for k, section in enumerate(sections if split and press.printer else ()):
        own = Dossier(only(findings.project, [k], designs=False), suggesting=False)
        volumes.append(_Volume(writer, own, [writer.general(own, [section]), section]))
    sheaves = [part.sheaf for part in parts] + [volume.parts[0].sheaf for volume in volumes[1:]]
    press.finish(sheaves, progress)
    html = writer.whole(findings, parts)
    bound = _bind_all(volumes, press) if all(sheaf.printed for sheaf in sheaves) else None
    press.cache.prune()
    return Report(html, bound[0], bound[1:]) if bound else Report(html)


class _Volume:
    """One PDF. Its front gives page numbers, which depend on the front's own length."""

    def __init__(self, writer: Writer, findings: Dossier, parts: Sequence[Part]) -> None:
        self.writer, self.findings, self.parts = writer, findings, parts
        self.front_pages = _SUMMARY_PAGE + (-(-len(parts) // _CONTENTS_PER_PAGE) if parts[FEW_CONTENTS:] else 0)

    def paginate(self) -> tuple[Sheaf, Sheaf]:
        """The front and the running heads, if the front is as long as guessed."""
        writer, project = self.writer, self.findings.project
        self.printed = [Printed(part.sheaf.printed or b"") for part in self.parts]
        starts = accumulate(map(len, self.printed), initial=self.front_pages + 1)
        summary = Bookmark("summary", say("report.summary_and_contents", writer.language), _SUMMARY_PAGE)
        self.bookmarks = [Bookmark(part.anchor, part.title, at) for part, at in zip(self.parts, starts, strict=False)]
        pages = {mark.anchor: mark.page for mark in self.bookmarks}
        self.bookmarks.insert(0, summary)
        front = writer.front(self.findings, self.parts, lambda anchor: LINK + anchor, pages)
        titles = ["", *[summary.title] * (self.front_pages - 1)]
        titles += [part.title for part, own in zip(self.parts, self.printed, strict=True) for _ in range(len(own))]
        heads = writer.pages.render("heads.html", titles=titles, name=project.settings.name, digest=project.digest)
        return Sheaf(writer.alone(front)), Sheaf(heads)

    def bound(self, front: Printed, heads: Printed) -> bytes:
        title = self.writer.title(self.findings)
        return bind([front, *self.printed], heads, self.bookmarks, title, self.writer.language)


def _bind_all(volumes: Sequence[_Volume], press: Press) -> list[bytes] | None:
    bound: dict[int, bytes] = {}
    for _ in range(_MOST_GUESSES):
        due = {k: volume.paginate() for k, volume in enumerate(volumes) if k not in bound}
        press.finish([sheaf for pair in due.values() for sheaf in pair])
        for k, (front, heads) in due.items():
            if not (front.printed and heads.printed):
                return None
            if len(printed := Printed(front.printed)) == volumes[k].front_pages:
                bound[k] = volumes[k].bound(printed, Printed(heads.printed))
            volumes[k].front_pages = len(printed)
    return [bound[k] for k in range(len(volumes))] if len(bound) == len(volumes) else None
