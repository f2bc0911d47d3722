"""The Assign sheet: which section each exported frame has, and what each exported case counts as."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, field

import numpy as np

from rcbatch.model.origins import Reading
from rcbatch.units import Floats
from rcbatch.wording import Message
from rcbatch.workbook.batches import SIGN_PATTERNS, Batch, corners
from rcbatch.workbook.exports import TARGETS, Export, Program
from rcbatch.workbook.fields import fold
from rcbatch.workbook.patterns import Patterns
from rcbatch.workbook.read_actions import Characteristic
from rcbatch.workbook.tables import Row, Table

_TURNED = (0, 2, 1, 4, 3, 5)  # the columns of TARGETS, for a section turned by a right angle
_BOUNDS = ("max", "min", "all")

_Rule = tuple[Patterns, Row]


@dataclass
class Assignment:
    """Takes exports one at a time. The first row of the sheet that matches a frame or a case counts."""

    table: Table
    readings: list[Reading] = field(default_factory=list)
    types: Counter[tuple[str, str]] = field(default_factory=Counter)
    remarks: list[Message] = field(default_factory=list)
    left_out: list[Message] = field(default_factory=list)
    characteristic: list[Characteristic] = field(default_factory=list)

    def __post_init__(self) -> None:
        self._frames: list[_Rule] = []
        self._cases: list[_Rule] = []
        self._idle: set[int] = set()
        for row in (row for row in self.table if not row.faulty()):
            framing, skipped = row["frame"] is not None, row["type"] == "ignore"
            if framing == (row["case"] is not None):
                row.refuse("frame", "fault.one_of", fields="frame, case")
            elif framing and (row["section"] is None) != skipped:
                row.refuse("section", "fault.frame_row")
            elif not framing and len(row.given("type", "category")) != 1:
                row.refuse("type", "fault.one_of", fields="type, category")
            elif wrong := row.given(*(("category", *["type"] * (not skipped)) if framing else ("section", *TARGETS))):
                row.refuse(wrong[0], "fault.not_with", field=wrong[0], other="frame" if framing else "case")
            else:
                (self._frames if framing else self._cases).append((Patterns(row["frame"] or row["case"]), row))
                self._idle.add(row.index)

    def _first(self, rules: list[_Rule], names: Sequence[str]) -> Row | None:
        matching = [row for patterns, row in rules if patterns.match(names)]
        row = matching[0] if matching else None
        self._idle.discard(row.index if row else -1)
        return row

    def warn_of_idle_rows(self) -> None:
        for patterns, row in self._frames + self._cases:
            name = "frame" if row["frame"] else "case"
            if ranges := patterns.failed_ranges():
                row.refuse(name, "fault.bad_range", text=ranges[0])
            elif row.index in self._idle:
                row.warn(name, "warning.idle_assignment", text=row[name])
            elif unmatched := patterns.unmatched():
                row.warn(name, "warning.idle_assignment", text=", ".join(unmatched))

    def take(self, export: Export) -> Batch:
        """The rows that are ready to be checked. Those that are to be combined go to `characteristic`."""
        frames = {names: self._first(self._frames, names) for names in dict.fromkeys(export.frames)}
        cases = {name: self._first(self._cases, [name]) for name in dict.fromkeys(export.cases)}
        rules = [(frames[frame], cases[case]) for frame, case in zip(export.frames, export.cases, strict=True)]
        kept = {k: (a, b) for k, (a, b) in enumerate(rules) if a and b and "ignore" not in (a["type"], b["type"])}
        self._count_the_rest(export, [(k, *pair) for k, pair in enumerate(rules) if k not in kept])
        actions = self._mapped(export, {k: frame for k, (frame, _) in kept.items()})
        self.types.update((case["case"], case["type"] or case["category"]) for _, case in kept.values())
        for name, row in cases.items():
            if row and row["category"] and name in export.combinations:
                row.warn("category", "warning.combination_as_case", text=name)
        direct = []
        seen: Counter[tuple[object, ...]] = Counter()
        for k, (frame, case) in kept.items():
            # A station is listed twice where two elements meet: each listing is a point of its own.
            key = export.frames[k], export.stations[k], export.cases[k], export.steps[k]
            seen[key] += 1
            station = export.stations[k] + "'" * (seen[key] - 1)
            if case["type"]:
                direct.append((k, station, frame["section"], case["type"]))
            else:
                point = frame["section"], export.frames[k][0], station
                name = export.cases[k] if export.steps[k] in _BOUNDS else f"{export.cases[k]} {export.steps[k]}".strip()
                place = export.table.place(k, export.program.labels[0].name)
                if export.steps[k] in ("max", "min") or name != export.cases[k]:
                    case.refuse("category", "fault.envelope_case", text=export.cases[k])
                self.characteristic.append(
                    Characteristic(point, name, case, actions[:, k], place, export.steps[k] == "all")
                )
        return self._batch(export, direct, actions)

    def _count_the_rest(self, export: Export, rest: list[tuple[int, Row | None, Row | None]]) -> None:
        names: dict[str, Counter[str]] = {}
        for k, frame, case in rest:
            if frame and frame["type"]:
                why, name = "ignored_frames", export.frames[k][0]
            elif case and case["type"] == "ignore":
                why, name = "ignored_cases", export.cases[k]
            else:
                why, name = (
                    ("unassigned_cases", export.cases[k]) if frame else ("unassigned_frames", export.frames[k][0])
                )
            names.setdefault(why, Counter())[name] += 1
        for why, counts in names.items():
            details = {"table": export.table.title, "rows": counts.total(), "count": len(counts)}
            self.left_out.append(Message(f"origin.{why}", names=", ".join(counts), **details))
            if why.startswith("unassigned"):
                place = export.table.header_place(export.program.labels[0].name)
                export.table.log.warn(place, f"origin.{why}", names=list(counts), **details)

    def _mapped(self, export: Export, frames: dict[int, Row]) -> Floats:
        """All rows in our signs and axes, as (ACTIONS, rows); those that are not assigned stay blank."""
        actions = np.full((8, len(export.frames)), np.nan)
        groups: dict[int, list[int]] = {}
        for k, row in frames.items():
            groups.setdefault(row.index, []).append(k)
        for index, rows in sorted(groups.items()):
            row, sources = Row(self.table, index), []
            for target, (column, sign) in enumerate(_mapping(export.program, row)):
                name = export.program.forces[column]
                actions[target, rows] = sign * export.forces[column, rows]
                sources.append(f"{'−' * (sign < 0)}{name} [{export.table.units.get(name, '')}]")
            about = export.table.title, export.program.name, row["frame"], row["section"]
            self.readings.append(Reading(*about, len(rows), tuple(sources)))
        return actions

    def _batch(self, export: Export, direct: list[tuple[int, str, str, str]], actions: Floats) -> Batch:
        lines, columns = [], []
        envelopes: dict[tuple[object, ...], list[tuple[int, str, str, str]]] = {}
        for k, station, section, kind in direct:
            if export.steps[k] in _BOUNDS:
                envelopes.setdefault((export.frames[k], station, export.cases[k]), []).append(
                    (k, station, section, kind)
                )
            else:
                lines.append((k, f"{export.cases[k]} {export.steps[k]}".strip(), station, section, kind))
        columns.append(actions[:, [line[0] for line in lines]])
        if envelopes:
            bounds = np.array([_bounds(export, [one[0] for one in rows], actions) for rows in envelopes.values()])
            found = corners(bounds[:, 0].T, bounds[:, 1].T)
            for j, ((k, station, section, kind), *_) in enumerate(envelopes.values()):
                unique = {
                    tuple(corner[:3]): (signs, corner)
                    for signs, corner in zip(SIGN_PATTERNS[::-1], found[::-1, :, j], strict=True)
                }
                for signs, corner in reversed(unique.values()):
                    lines.append((k, f"{export.cases[k]} ({signs})", station, section, kind))
                    columns.append(corner[:, None])
            names = list(dict.fromkeys(str(key[2]) for key in envelopes))
            self.remarks.append(Message("origin.envelopes", table=export.table.title, names=names))
            export.table.log.warn(f"{export.table.title}!A1", "origin.envelopes", table=export.table.title, names=names)
        return Batch(
            [line[3] for line in lines],
            [export.frames[line[0]][0] for line in lines],
            [f"{line[1]} @ {line[2]}" if line[2] else line[1] for line in lines],
            [line[4] for line in lines],
            np.concatenate(columns, axis=1),
            lambda k, _: export.table.place(lines[k][0], export.program.labels[0].name),
        )


def _bounds(export: Export, rows: list[int], actions: Floats) -> Floats:
    """The greatest and least of each action. A bound without its fellow is taken with either sign."""
    found = actions[:, rows]
    if not {"max", "min"} <= {export.steps[k] for k in rows}:
        found = np.concatenate([found, -found], axis=1)
    return np.array([found.max(axis=1), found.min(axis=1)])


def _mapping(program: Program, row: Row) -> list[tuple[int, int]]:
    """For each of TARGETS, the program's column and a sign. Once one moment or shear changes axis, all do."""
    known, own = {fold(name): k for k, name in enumerate(program.forces)}, {}
    for target, name in enumerate(TARGETS):
        if text := row[name]:
            column = known.get(fold(text))
            if column in (target, _TURNED[target]) and column is not None:
                own[target] = column, -1 if text[0] in "-−–" else 1
            else:
                choices = ", ".join(dict.fromkeys(program.forces[k] for k in (target, _TURNED[target])))
                row.refuse(name, "fault.export_column", text=text, program=program.name, choices=choices)
    turned = {column != target for target, (column, _) in own.items() if _TURNED[target] != target}
    if len(turned) > 1:
        row.refuse(row.given(*TARGETS)[-1], "fault.half_turned")
    usual = _TURNED if True in turned else range(len(TARGETS))
    return [own.get(k, (column, -1 if program.columns[column][0] == "-" else 1)) for k, column in enumerate(usual)]
