""".xlsx and .xlsm files."""

import io
import re
import zipfile
import zlib
from collections.abc import Iterator
from typing import Any

from lxml import etree
from python_calamine import CalamineError, CalamineWorkbook

from rcbatch import limits
from rcbatch.errors import FieldError
from rcbatch.workbook.cells import Unreadable
from rcbatch.workbook.package import Package, tag
from rcbatch.workbook.source import Cells, Page, Source, check_extent, fill_merged, squared

# What the zip and XML layers raise for a damaged or foreign file.
DAMAGE = (
    zipfile.BadZipFile, zlib.error, etree.LxmlError, CalamineError,
    LookupError, TypeError, ValueError, EOFError, OSError, RuntimeError,
)  # fmt: skip
_DOUBTFUL = (b"<f>", b"<f ", b"<f/", b":f>", b":f ", b":f/", b't="e"', b"t='e'")  # a formula or an error
_WIDE_CELL = re.compile(rb'r="([A-Z]{2,3})\d+"[^>/]*>')
_HIDDEN_ROW = re.compile(rb'<(?:\w+:)?row\b(?=[^>]*\bhidden="(?:1|true)")[^>]*?\br="(\d+)"')
_ROW_START = re.compile(rb'<(?:\w+:)?row\b[^>]*?\br="(\d+)"')


def check_size(entries: list[zipfile.ZipInfo]) -> None:
    if (size := sum(entry.file_size for entry in entries)) > limits.UNPACKED_BYTES:
        raise FieldError("", "fault.too_large", size=size // 10**6, most=limits.UNPACKED_BYTES // 10**6)


class XlsxSource(Source):
    def __init__(self, data: bytes) -> None:
        try:
            entries = zipfile.ZipFile(io.BytesIO(data)).infolist()
            check_size([entry for entry in entries if "/worksheets/sheet" not in entry.filename])
            self._package = package = Package(data)
            ours = {sheet.part for sheet in package.sheets if sheet.ours}
            theirs = [entry for entry in entries if entry.filename not in ours]
            check_size(theirs)
            # Reading a part tests its checksum.
            self._xml = {entry.filename: package.zip.read(entry) for entry in theirs}
            self._book = CalamineWorkbook.from_filelike(io.BytesIO(data))
        except FieldError:
            raise
        except DAMAGE as error:
            raise FieldError("", "fault.corrupt") from error
        self._parts = {sheet.name: sheet.part for sheet in package.sheets if not sheet.ours}
        self.names = list(self._parts)
        calculation = package.workbook.find(tag("calcPr"))
        self._never_calculated = calculation is not None and calculation.get("fullCalcOnLoad") in ("1", "true")

    def _sheet(self, name: str) -> tuple[Any, bytes]:
        """The sheet, and its XML up to its last value: formatting may run on to the last row."""
        xml = self._xml[self._parts[name]]
        last = max(xml.rfind(end) for end in (b"v>", b"is>", *_DOUBTFUL))
        xml = xml[: xml.find(b"row>", max(last, 0)) + 4]
        rows = _ROW_START.findall(xml, max(len(xml) - 1_000_000, 0))
        widest = max((_column_of(letters.decode()) for letters in set(_WIDE_CELL.findall(xml))), default=25)
        check_extent(name, int(rows[-1]) if rows else 0, widest + 1)
        return self._book.get_sheet_by_name(name), xml

    def top(self, name: str, rows: int) -> Cells:
        if "worksheets/" not in self._parts[name]:
            return []
        try:
            return self._sheet(name)[0].to_python(skip_empty_area=False, nrows=rows)
        except FieldError:
            raise
        except DAMAGE as error:
            raise FieldError("", "fault.corrupt") from error

    def page(self, name: str) -> Page:
        try:
            sheet, xml = self._sheet(name)
            cells: Cells = sheet.to_python(skip_empty_area=False)
            marks = list(self._unreadable(xml))
        except FieldError:
            raise
        except DAMAGE as error:
            raise FieldError("", "fault.corrupt") from error
        for row, column, mark in marks:
            cells += [[] for _ in range(row + 1 - len(cells))]
            cells[row] += [""] * (column + 1 - len(cells[row]))
            cells[row][column] = mark
        fill_merged(
            squared(cells),
            ((top, bottom, left, right) for (top, left), (bottom, right) in sheet.merged_cell_ranges or []),
        )
        hiding = b'hidden="1"' in xml or b'hidden="true"' in xml
        return Page(cells, frozenset(map(int, _HIDDEN_ROW.findall(xml))) if hiding else frozenset())

    def _unreadable(self, xml: bytes) -> Iterator[tuple[int, int, Unreadable]]:
        """The spreadsheet reader gives these cells as blanks, which would count as zero."""
        if not any(mark in xml for mark in _DOUBTFUL):
            return
        row, parser = -1, etree.XMLPullParser(tag=tag("row"), resolve_entities=False)
        for start in range(0, len(xml), 1 << 20):
            parser.feed(xml[start : start + (1 << 20)])
            for _, line in parser.read_events():
                row, column = int(line.get("r", row + 2)) - 1, -1
                for cell in line.iterchildren(tag("c")):
                    column = _column_of(cell.get("r")) if cell.get("r") else column + 1
                    kind, value = cell.get("t"), cell.findtext(tag("v"))
                    if kind == "e":
                        yield row, column, Unreadable("fault.cell_error", value or "#")
                    elif cell.find(tag("f")) is not None and self._is_placeholder(kind, value):
                        yield row, column, Unreadable("fault.no_saved_value")
                line.clear()

    def _is_placeholder(self, kind: str | None, value: str | None) -> bool:
        # Some libraries save 0 for every formula, and ask Excel to calculate on opening.
        empty_text = kind == "inlineStr" or (kind == "str" and value is not None)
        return (not value and not empty_text) or (value == "0" and self._never_calculated)


def _column_of(reference: str) -> int:
    number = 0
    for letter in reference.rstrip("0123456789"):
        number = 26 * number + ord(letter.upper()) - ord("A") + 1
    return number - 1
