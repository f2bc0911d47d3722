"""Printed parts bound into one PDF, with bookmarks, links, and the running heads laid over each page."""

import io
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any

from pypdf import PdfReader, PdfWriter
from pypdf.generic import ArrayObject, DecodedStreamObject, DictionaryObject, NameObject, TextStringObject

# A link from one part to another is printed as an address, and made a jump here.
LINK = "rcbatch:"


@dataclass
class Printed:
    data: bytes

    @cached_property
    def reader(self) -> PdfReader:
        return PdfReader(io.BytesIO(self.data))

    def __len__(self) -> int:
        return len(self.reader.pages)


@dataclass(frozen=True)
class Bookmark:
    anchor: str
    title: str
    page: int  # from 1


def bind(parts: Sequence[Printed], heads: Printed, bookmarks: Sequence[Bookmark], title: str, language: str) -> bytes:
    """`heads` has one page for each page of the parts."""
    writer: Any = PdfWriter()
    outlines = {}
    for part in parts:
        start = len(writer.pages)
        for page in part.reader.pages:
            writer.add_page(page)
        entries: list[Any] = [entry for entry in part.reader.outline if not isinstance(entry, list)]
        outlines[start + 1] = [(e.title, start + (part.reader.get_destination_page_number(e) or 0)) for e in entries]
    pages = list(writer.pages)
    opening = _stream(writer, b"q\n")
    for number, (page, head) in enumerate(zip(pages, heads.reader.pages, strict=True)):
        _lay_over(writer, page, head, opening, f"/Heads{number}")
    for mark in bookmarks:
        parent = writer.add_outline_item(title=mark.title, page_number=mark.page - 1, is_open=False)
        for text, number in outlines.get(mark.page, ()):
            writer.add_outline_item(title=text, page_number=number, parent=parent)
    targets = {LINK + mark.anchor: pages[mark.page - 1] for mark in bookmarks}
    for link in (note.get_object() for page in pages for note in page.get("/Annots", ())):
        if "/A" in link and (target := targets.get(link["/A"].get("/URI"))):
            del link["/A"]
            link[NameObject("/Dest")] = ArrayObject([target.indirect_reference, NameObject("/Fit")])
    writer.add_metadata({"/Title": title, "/Creator": "rcbatch"})
    writer.root_object[NameObject("/Lang")] = TextStringObject(language)
    writer.page_mode, writer.pdf_header = "/UseOutlines", "%PDF-1.7"
    result = io.BytesIO()
    writer.write(result)
    return result.getvalue()


def _stream(writer: Any, data: bytes, **entries: Any) -> Any:
    stream = DecodedStreamObject()
    stream.set_data(data)
    stream.update({NameObject(f"/{key}"): value for key, value in entries.items()})
    return writer._add_object(stream.flate_encode())


def _lay_over(writer: Any, page: Any, head: Any, opening: Any, name: str) -> None:
    """As a form, which spares parsing the page's own content: that would take longer than all the rest."""
    entries = {"Type": NameObject("/XObject"), "Subtype": NameObject("/Form"), "BBox": head.mediabox}
    form = _stream(
        writer, head.get_contents().get_data(), Resources=head.raw_get("/Resources").clone(writer), **entries
    )
    resources = page.setdefault(NameObject("/Resources"), DictionaryObject()).get_object()
    resources.setdefault(NameObject("/XObject"), DictionaryObject()).get_object()[NameObject(name)] = form
    own = list(page["/Contents"]) if isinstance(page["/Contents"], ArrayObject) else [page.raw_get("/Contents")]
    page[NameObject("/Contents")] = ArrayObject([opening, *own, _stream(writer, f"\nQ {name} Do\n".encode())])
