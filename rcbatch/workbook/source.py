"""The cells of a workbook's sheets, with those that hold no usable value marked."""

import io
import re
import zipfile
import zlib
from collections.abc import Iterator
from typing import Any

from lxml import etree
from python_calamine import CalamineError, CalamineWorkbook, PasswordError

from rcbatch.errors import FieldError
from rcbatch.workbook.cells import Unreadable
from rcbatch.workbook.package import Package, tag

Cells = list[list[Any]]

# What the zip and XML layers raise for a damaged or foreign file.
_DAMAGE = (
    zipfile.BadZipFile, zlib.error, etree.LxmlError, CalamineError,
    LookupError, TypeError, ValueError, EOFError, OSError, RuntimeError,
)  # fmt: skip
_OLD_OFFICE_FILE = b"\xd0\xcf\x11\xe0"
_FORMULA_OR_ERROR = re.compile(rb"""<f[ >/]|:f[ >/]|t="e"|t='e'""")


class Source:
    """Raises FieldError for a file that cannot be read."""

    def __init__(self, data: bytes) -> None:
        if data.startswith(_OLD_OFFICE_FILE):
            raise FieldError("", "fault.old_or_locked")
        try:
            self._package = Package(data)
            self._book = CalamineWorkbook.from_filelike(io.BytesIO(data))
            damaged = self._package.zip.testzip()
        except PasswordError as error:
            raise FieldError("", "fault.old_or_locked") from error
        except _DAMAGE as error:
            raise FieldError("", "fault.corrupt") from error
        if damaged:
            raise FieldError("", "fault.corrupt")
        self._parts = {sheet.name: sheet.part for sheet in self._package.sheets if not sheet.ours}
        calculation = self._package.workbook.find(tag("calcPr"))
        self._never_calculated = calculation is not None and calculation.get("fullCalcOnLoad") in ("1", "true")

    @property
    def names(self) -> list[str]:
        """Of the user's sheets; result sheets are left out."""
        return list(self._parts)

    def cells(self, name: str) -> Cells:
        """Rows from A1 on, all of one length. A blank is an empty string."""
        try:
            sheet = self._book.get_sheet_by_name(name)
            cells: Cells = sheet.to_python(skip_empty_area=False)
            marks = list(self._unreadable(self._package.zip.read(self._parts[name])))
        except _DAMAGE as error:
            raise FieldError("", "fault.corrupt") from error
        if marks:
            width = max(len(cells[0]) if cells else 0, 1 + max(column for _, column, _ in marks))
            cells += [[] for _ in range(marks[-1][0] + 1 - len(cells))]
            for line in cells:
                line += [""] * (width - len(line))
            for row, column, mark in marks:
                cells[row][column] = mark
        # A merged cell reads as its value in every row that it spans.
        for (top, left), (bottom, _) in sheet.merged_cell_ranges or []:
            for line in cells[top + 1 : bottom + 1]:
                if left < len(line):
                    line[left] = cells[top][left]
        return cells

    def _unreadable(self, xml: bytes) -> Iterator[tuple[int, int, Unreadable]]:
        """The spreadsheet reader gives these cells as blanks, which would count as zero."""
        if not _FORMULA_OR_ERROR.search(xml):
            return
        row = -1
        for _, line in etree.iterparse(io.BytesIO(xml), tag=tag("row"), resolve_entities=False):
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
