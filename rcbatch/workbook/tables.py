"""A sheet as a table of typed columns, with every fault tied to its cell."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import Any

from rcbatch.errors import FieldError, Remark
from rcbatch.wording import Message
from rcbatch.workbook.cells import Unreadable, closest, column_letters, is_blank, parse, split_header, unit_factor
from rcbatch.workbook.schema import LOADS, REBAR, Field, Sheet, by_spelling, fold
from rcbatch.workbook.source import Cells

_HEADER_SEARCH_ROWS = 50
# Mz, M3, Fx, P, Mxx...: a force under a name that the sheet does not know.
_LOOKS_LIKE_AN_ACTION = re.compile(
    r"[nmvtfp][xyzt0-9]{0,2}(ed|sd|d|u|max|min|pos|neg|tot|uls|sl[uve])*"
    r"|.*(moment|shear|taglio|axial|assiale|sforzo|forc|forza|tors|torq|torc).*"
)


@dataclass
class Log:
    faults: list[Remark] = field(default_factory=list)
    warnings: list[Remark] = field(default_factory=list)

    def fault(self, place: str, key: str, /, **details: object) -> None:
        self.faults.append(Remark(place, Message(key, **details)))

    def warn(self, place: str, key: str, /, **details: object) -> None:
        self.warnings.append(Remark(place, Message(key, **details)))


def _header_key(header: str) -> str:
    """`M-` and `As'` are not `M` and `As`: a sign at either end stays part of the name."""
    name = split_header(header)[0].strip()
    return name if re.search(r"^[-−+]|[-−+'′]$", name) else fold(name)


class Table:
    """`values[name][k]` is the default for a blank cell, and None for a faulty one."""

    def __init__(self, sheet: Sheet, title: str, cells: Cells, log: Log) -> None:
        self.sheet, self.title, self.log = sheet, title, log
        self.columns: dict[str, int] = {}
        self.factors: dict[str, float] = {}
        self.numbers: list[int] = []  # of the rows on the sheet, from 1
        self.lines: Cells = []
        self.faulty: set[tuple[int, str]] = set()
        self.usable = True  # false if the sheet's rows could not be read at all
        self._find_rows(cells)
        self.values: dict[str, list[Any]] = {}

    def __len__(self) -> int:
        return len(self.lines)

    def __iter__(self) -> Iterator["Row"]:
        return (Row(self, k) for k in range(len(self)))

    def place(self, k: int, name: str) -> str:
        """The cell of a field, or the row's first cell if the sheet has no such column."""
        column = self.columns.get(name, self.columns[self.sheet.fields[0].name])
        return self._cell(self.numbers[k], column)

    def refuse(self, k: int, error: FieldError) -> None:
        if (k, error.field) not in self.faulty:
            self.faulty.add((k, error.field))
            self.log.faults.append(Remark(self.place(k, error.field), error.message))

    def parse_all(self) -> "Table":
        self.values = {item.name: self._parse_column(item) for item in self.sheet.fields if item.name != "notes"}
        return self

    def _cell(self, row: int, column: int) -> str:
        return f"{self.title}!{column_letters(column)}{row}"

    def _find_rows(self, cells: Cells) -> None:
        known, key = by_spelling(self.sheet.fields), self.sheet.fields[0]

        def fields_in(line: list[Any]) -> list[Field | None]:
            return [known.get(_header_key(c)) if isinstance(c, str) else None for c in line]

        found = [fields_in(line) for line in cells[:_HEADER_SEARCH_ROWS]]
        scores = [len({item.name for item in items if item}) * (key in items) for items in found]
        if not any(scores):
            if any(not is_blank(cell) for line in cells for cell in line):
                self.usable = False
                self.log.fault(self._cell(1, 0), "fault.no_header", field=key.name)
            return
        top = scores.index(max(scores))
        for column, item in enumerate(found[top]):
            if item and item.name != "notes":
                self._adopt(item, column, cells[top][column], self._cell(top + 1, column))
        used = list(self.columns.values())
        for number, line in enumerate(cells[top + 1 :], start=top + 2):
            if not is_blank(line[used[0]]) or not all(is_blank(line[column]) for column in used):
                self.numbers.append(number)
                self.lines.append(line)
        for column, item in enumerate(found[top]):
            if item is None:
                self._judge_stranger(cells[top][column], column, self._cell(top + 1, column))
        for item in self.sheet.fields:
            if item.required and item.name not in self.columns and self.lines:
                self.log.fault(self._cell(top + 1, len(cells[top])), "fault.no_column", header=item.header)

    def _adopt(self, item: Field, column: int, header: str, place: str) -> None:
        if item.name in self.columns:
            self.log.fault(place, "fault.column_twice", field=item.name, other=column_letters(self.columns[item.name]))
            return
        self.columns[item.name] = column
        try:
            self.factors[item.name] = unit_factor(item, split_header(header)[1])
        except FieldError as error:
            self.log.faults.append(Remark(place, error.message))

    def _judge_stranger(self, header: Any, column: int, place: str) -> None:
        """A column that the schema does not know is ignored, unless it may be a misspelt one."""
        filled = [line[column] for line in self.lines if not is_blank(line[column])]
        if not filled:
            return
        if isinstance(header, Unreadable):
            self.log.fault(place, header.key, text=header.text)
            return
        name = split_header(str(header))[0].strip()
        absent = [item for item in self.sheet.fields if item.name not in (*self.columns, "notes")]
        meant = closest(name, [text for item in absent for text in (item.name, *item.aliases)])
        # `b cm` or `Mx kNm`: a known name and something after it.
        meant = meant or closest(re.split(r"[\s\[(/]", name)[0], [item.name for item in absent], 1.0)
        numeric = any(not isinstance(cell, str) or re.fullmatch(r"[-−+\d.,\s]+", cell) for cell in filled)
        if meant:
            self.log.fault(place, "fault.near_column", text=str(header), meant=meant)
        elif self.sheet is LOADS and numeric and self._may_be_an_action(str(header)):
            self.log.fault(place, "fault.unknown_action", text=str(header))
        elif self.sheet is REBAR and fold(name) in ("steel", "acciaio", "fyk", "fyd"):
            self.log.fault(place, "fault.steel_per_layer")
        else:
            self.log.warn(place, "warning.ignored_column", text=str(header))

    def _may_be_an_action(self, header: str) -> bool:
        name, unit = map(fold, split_header(header))
        has_actions = any(item.kind == "number" and item.name in self.columns for item in self.sheet.fields)
        as_a_force = unit.startswith(("kn", "dan")) and "rd" not in name
        return not name or not has_actions or as_a_force or bool(_LOOKS_LIKE_AN_ACTION.fullmatch(name))

    def _parse_column(self, item: Field) -> list[Any]:
        if item.name not in self.factors:
            if item.required or item.name in self.columns:
                self.faulty.update((k, item.name) for k in range(len(self)))
            return [item.default] * len(self)
        column, factor = self.columns[item.name], self.factors[item.name]
        plain_numbers, low, high = item.kind == "number", item.low, item.high
        values: list[Any] = []
        seen: dict[str, Any] = {}
        for k, line in enumerate(self.lines):
            cell = line[column]
            if plain_numbers and type(cell) is float and low <= cell * factor <= high:
                values.append(cell * factor)
            elif type(cell) is str and cell in seen:
                values.append(seen[cell])
            else:
                try:
                    if is_blank(cell) and item.required:
                        raise FieldError(item.name, "fault.blank", field=item.name)
                    values.append(item.default if is_blank(cell) else parse(item, cell, factor))
                    if type(cell) is str:
                        seen[cell] = values[-1]
                except FieldError as error:
                    self.refuse(k, error)
                    values.append(None)
        return values


@dataclass(frozen=True)
class Row:
    table: Table
    index: int

    def __getitem__(self, name: str) -> Any:
        return self.table.values[name][self.index]

    def given(self, *names: str) -> list[str]:
        return [name for name in names if self[name] is not None]

    def faulty(self, *names: str) -> bool:
        """Whether any of these fields has a fault already; with no names, any field."""
        return any((self.index, name) in self.table.faulty for name in names or self.table.values)

    def place(self, name: str) -> str:
        return self.table.place(self.index, name)

    def refuse(self, name: str, key: str, /, **details: object) -> None:
        self.table.refuse(self.index, FieldError(name, key, **details))

    def warn(self, name: str, key: str, /, **details: object) -> None:
        self.table.log.warn(self.place(name), key, **details)


def by_key(table: Table) -> dict[str, Row]:
    """The rows by their first field, which must not repeat."""
    name = table.sheet.fields[0].name
    rows: dict[str, Row] = {}
    for row in table:
        if row[name] in rows:
            row.refuse(name, "fault.duplicate", text=row[name], other=rows[row[name]].place(name))
        elif row[name] is not None:
            rows[row[name]] = row
    return rows
