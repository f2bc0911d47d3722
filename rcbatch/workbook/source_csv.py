"""Text files of loads, with any usual separator and encoding."""

import codecs
import csv
import io
import re
from collections.abc import Callable
from itertools import islice

from rcbatch import limits
from rcbatch.errors import FieldError
from rcbatch.workbook.source import Cells, Page, Source, check_extent, squared
from rcbatch.workbook.tables import HEADER_SEARCH_ROWS

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_SEPARATORS = ";\t,|"


class CsvSource(Source):
    """One sheet. `known` counts the names in a row that would make it a header."""

    def __init__(self, data: bytes, name: str, known: Callable[[list[str]], int]) -> None:
        if len(data) > limits.UNPACKED_BYTES:
            raise FieldError("", "fault.too_large", size=len(data) // 10**6, most=limits.UNPACKED_BYTES // 10**6)
        self.names = [name]
        text = _decoded(data).rstrip("\x1a")
        if "\x00" in text:
            raise FieldError("", "fault.corrupt")
        if max(text.count("\n"), text.count("\r")) > 2 * limits.LOAD_ROWS + HEADER_SEARCH_ROWS:
            raise FieldError("", "fault.too_many_rows", most=limits.LOAD_ROWS)

        def rows(separator: str, most: int | None = None) -> Cells:
            lines = io.StringIO(text if most is None else text[:100_000], newline="")
            return list(
                islice(csv.reader(lines, delimiter=separator, skipinitialspace=True, strict=most is None), most)
            )

        try:
            # The right separator is the one that makes a header appear.
            best = max(_SEPARATORS, key=lambda one: max(map(known, rows(one, HEADER_SEARCH_ROWS)), default=0))
            self._cells = rows(best)
        except csv.Error as error:
            raise FieldError("", "fault.csv_quotes") from error
        self._commas = best == ","
        check_extent(name, len(self._cells), max(map(len, self._cells), default=0))
        filled = [line for line in self._cells if any(line)]
        header = max(filled[:HEADER_SEARCH_ROWS], key=known, default=[])
        if filled and len(filled[-1]) < len(header) and not re.search(r"[\r\n]$", text):
            raise FieldError("", "fault.csv_cut_short", row=len(self._cells))

    def page(self, name: str) -> Page:
        return Page(squared(self._cells), all_text=True, decimal_mark="." * self._commas)


def _decoded(data: bytes) -> str:
    """Text that is neither marked nor UTF-8 is taken as Western European, as Excel saves it in Italy."""
    encoding = next((name for mark, name in _MARKS if data.startswith(mark)), None)
    if encoding is None and b"\x00" in data[:200]:
        encoding = "utf-16-le" if data[1:200:2].count(0) > data[:200:2].count(0) else "utf-16-be"
    try:
        return data.decode(encoding or "utf-8").replace("\ufeff", "")
    except UnicodeDecodeError as error:
        if encoding:
            raise FieldError("", "fault.corrupt") from error
        return data.decode("cp1252", errors="replace")
