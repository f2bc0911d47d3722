"""A table of results as the XML of a worksheet. Text is always written as text, never as a formula."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from typing import Any

import numpy as np

from rcbatch.workbook.cells import column_letters
from rcbatch.workbook.chart_xml import Chart
from rcbatch.workbook.package import MAIN, RELATION, xml_text
from rcbatch.workbook.styles import HEADER_COLOUR, Styles

MOST_ROWS = 1_048_575  # under the header
_LONGEST_TEXT = 32_767  # that a cell holds
_ROWS_AT_ONCE = 10_000


@dataclass(frozen=True)
class SheetColumn:
    header: str
    values: Any  # a sequence or an array; None and NaN are blank
    decimals: int | None = None  # None for text
    verdict: bool = False  # coloured by its value


@dataclass(frozen=True)
class ResultSheet:
    title: str
    columns: Sequence[SheetColumn]
    charts: Sequence[Chart] = field(default_factory=list)

    def __len__(self) -> int:
        return len(self.columns[0].values)

    @property
    def last_cell(self) -> tuple[str, int]:
        return column_letters(len(self.columns) - 1), len(self) + 1

    def pages(self) -> list["ResultSheet"]:
        """The sheet, continued on further ones if it has more rows than Excel allows."""
        if len(self) <= MOST_ROWS:
            return [self]
        return [
            ResultSheet(
                self.title if not start else f"{self.title} {start // MOST_ROWS + 1}",
                [
                    SheetColumn(c.header, c.values[start : start + MOST_ROWS], c.decimals, c.verdict)
                    for c in self.columns
                ],
                [chart for chart in self.charts if not start and chart.rows.stop <= MOST_ROWS],
            )
            for start in range(0, len(self), MOST_ROWS)
        ]


def worksheet_xml(sheet: ResultSheet, styles: Styles, selected: bool) -> Iterator[str]:
    extent = "A1:{}{}".format(*sheet.last_cell)
    widths = "".join(
        f'<col min="{k}" max="{k}" width="{_width(column)}" customWidth="1"/>'
        for k, column in enumerate(sheet.columns, start=1)
    )
    headers = "".join(_text_cell(column.header, styles.index("header")) for column in sheet.columns)
    yield (
        f'<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\n<worksheet xmlns="{MAIN}" xmlns:r="{RELATION}">'
        f'<sheetPr><tabColor rgb="{HEADER_COLOUR}"/><pageSetUpPr fitToPage="1"/></sheetPr><dimension ref="{extent}"/>'
        f'<sheetViews><sheetView tabSelected="{int(selected)}" workbookViewId="0">'
        '<pane xSplit="1" ySplit="1" topLeftCell="B2" activePane="bottomRight" state="frozen"/>'
        f'</sheetView></sheetViews><cols>{widths}</cols><sheetData><row r="1" ht="42" customHeight="1">{headers}</row>'
    )
    for start in range(0, len(sheet), _ROWS_AT_ONCE):
        cells = [_cells(column, slice(start, start + _ROWS_AT_ONCE), styles) for column in sheet.columns]
        rows = enumerate(zip(*cells, strict=True), start=start + 2)
        yield "".join(f'<row r="{number}">{"".join(row)}</row>' for number, row in rows)
    drawing = '<drawing r:id="rId1"/>' if sheet.charts else ""
    yield (
        f'</sheetData><autoFilter ref="{extent}"/>'
        f'<pageSetup paperSize="9" orientation="landscape" fitToHeight="0"/>{drawing}</worksheet>'
    )


def _width(column: SheetColumn) -> int:
    longest = 8 if column.decimals is not None else max((len(v) for v in set(column.values) if v), default=0)
    return min(max(longest, *(len(word) + 2 for word in column.header.split())), 110) + 3


def _text_cell(text: str, style: int) -> str:
    return f'<c s="{style}" t="inlineStr"><is><t>{xml_text(text[:_LONGEST_TEXT])}</t></is></c>' if text else "<c/>"


def _cells(column: SheetColumn, rows: slice, styles: Styles) -> list[str]:
    values = column.values[rows]
    if column.decimals is None:
        cells = {text: _text_cell(text, styles.index(text if column.verdict and text else "")) for text in set(values)}
        return [cells[text] for text in values]
    style = styles.index("", column.decimals)
    start, infinite = f'<c s="{style}"><v>', _text_cell("∞", style)
    return [
        f"{start}{number:.15g}</v></c>" if math.isfinite(number) else "<c/>" if math.isnan(number) else infinite
        for number in (np.asarray(values, dtype=float) + 0.0).tolist()
    ]
