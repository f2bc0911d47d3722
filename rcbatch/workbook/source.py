"""The cells of a file's sheets, whatever its format, with those that hold no usable value marked."""

from abc import ABC, abstractmethod
from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any

from rcbatch import limits
from rcbatch.errors import FieldError
from rcbatch.workbook.cells import column_letters, is_unit

Cells = list[list[Any]]


@dataclass(frozen=True)
class Page:
    """Rows from A1 on, all of one length. A blank is an empty string."""

    cells: Cells
    hidden: frozenset[int] = frozenset()  # row numbers, from 1
    all_text: bool = False  # its numbers cannot be anything but text
    decimal_mark: str = ""  # where none of its numbers tells


class Source(ABC):
    """Raises FieldError for a file or a sheet that cannot be read."""

    names: list[str]  # of the user's sheets; result sheets are left out

    @abstractmethod
    def page(self, name: str) -> Page: ...

    def top(self, name: str, rows: int) -> Cells:
        """Enough of a sheet to tell what it is."""
        return self.page(name).cells[:rows]


def check_extent(name: str, rows: int, columns: int) -> None:
    if rows * columns > limits.CELLS:
        raise FieldError("", "fault.far_cell", sheet=name, column=column_letters(columns - 1), row=rows)


def squared(cells: Cells) -> Cells:
    width = max(map(len, cells), default=0)
    for line in cells:
        line += [""] * (width - len(line))
    return cells


def fill_merged(cells: Cells, ranges: Iterable[tuple[int, int, int, int]]) -> None:
    """A merged cell reads as its value in every row that it spans, and a unit in every column too.

    Each range is (top, bottom, left, right).
    """
    for top, bottom, left, right in ranges:
        if top < len(cells) and left < len(line := cells[top]) and is_unit(line[left]) and len(line[left]) > 1:
            line[left : right + 1] = [line[left]] * len(line[left : right + 1])
        for line in cells[top + 1 : bottom + 1]:
            if left < len(line):
                line[left] = cells[top][left]
