""".ods files. They are read here because the spreadsheet library gives error cells as blanks and ignores merges."""

import datetime
import io
import zipfile
from typing import Any

from lxml import etree

from rcbatch.errors import FieldError
from rcbatch.workbook.cells import Unreadable
from rcbatch.workbook.source import Cells, Page, Source, check_extent, fill_merged, squared
from rcbatch.workbook.source_xlsx import DAMAGE, check_size

_TABLE, _OFFICE, _TEXT = (
    f"{{urn:oasis:names:tc:opendocument:xmlns:{name}:1.0}}" for name in ("table", "office", "text")
)
_CALC = "{urn:org:documentfoundation:names:experimental:calc:xmlns:calcext:1.0}"


class OdsSource(Source):
    def __init__(self, data: bytes) -> None:
        try:
            archive = zipfile.ZipFile(io.BytesIO(data))
            check_size(archive.infolist())
            if b"encryption-data" in archive.read("META-INF/manifest.xml"):
                raise FieldError("", "fault.locked")
            root = etree.fromstring(
                archive.read("content.xml"), etree.XMLParser(resolve_entities=False, no_network=True)
            )
        except FieldError:
            raise
        except DAMAGE as error:
            raise FieldError("", "fault.corrupt") from error
        self._tables = {table.get(f"{_TABLE}name"): table for table in root.iter(f"{_TABLE}table")}
        self.names = [name for name in self._tables if name]

    def page(self, name: str) -> Page:
        cells: Cells = []
        hidden: set[int] = set()
        merged, number, widest = [], 0, 0
        try:
            for row in self._tables[name].iter(f"{_TABLE}table-row"):
                repeats, column = int(row.get(f"{_TABLE}number-rows-repeated", 1)), 0
                line: list[Any] = []
                for cell in row:
                    times = int(cell.get(f"{_TABLE}number-columns-repeated", 1))
                    if (value := _value(cell)) != "":
                        check_extent(name, number + repeats, widest := max(widest, column + times))
                        line += [""] * (column - len(line)) + [value] * times
                        down, across = (
                            int(cell.get(f"{_TABLE}number-{way}-spanned", 1)) for way in ("rows", "columns")
                        )
                        merged.append((number, number + down - 1, column, column + across - 1))
                    column += times
                if line:
                    cells += [[] for _ in range(number - len(cells))] + [list(line) for _ in range(repeats)]
                    if row.get(f"{_TABLE}visibility", "visible") != "visible":
                        hidden.update(range(number + 1, number + repeats + 1))
                number += repeats
        except FieldError:
            raise
        except DAMAGE as error:
            raise FieldError("", "fault.corrupt") from error
        fill_merged(squared(cells), merged)
        return Page(cells, frozenset(hidden))


def _value(cell: Any) -> Any:
    kind = cell.get(f"{_OFFICE}value-type")
    if kind in ("float", "percentage", "currency") and cell.get(f"{_CALC}value-type") != "error":
        return float(cell.get(f"{_OFFICE}value"))
    if kind == "boolean":
        return cell.get(f"{_OFFICE}boolean-value") == "true"
    if kind == "date":
        return datetime.date.fromisoformat(cell.get(f"{_OFFICE}date-value")[:10])
    if kind == "time":
        return datetime.time()
    paragraphs = cell.findall(f"{_TEXT}p")
    for gap in (gap for part in paragraphs for gap in part.iter(f"{_TEXT}s", f"{_TEXT}tab", f"{_TEXT}line-break")):
        gap.text = " "
    text = "\n".join("".join(part.itertext()) for part in paragraphs)
    if cell.get(f"{_CALC}value-type") == "error":
        return Unreadable("fault.cell_error", text)
    if cell.get(f"{_TABLE}formula") and kind is None and not paragraphs:
        return Unreadable("fault.no_saved_value")
    return cell.get(f"{_OFFICE}string-value") or text
