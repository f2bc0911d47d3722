"""From a workbook to a project, or to the list of all its faults."""

import hashlib
import re
from collections.abc import Mapping
from pathlib import Path

import numpy as np

from rcbatch.errors import FieldError, InputError, Remark
from rcbatch.materials.steel import Steel
from rcbatch.model.bars import Bars
from rcbatch.model.core import core
from rcbatch.model.project import LOAD_TYPES, Loads, Project, Section, Settings, Stirrups
from rcbatch.model.shapes import Shape
from rcbatch.units import KN, KNM
from rcbatch.wording import Message
from rcbatch.workbook import schema
from rcbatch.workbook.cells import closest
from rcbatch.workbook.read_design import read_requests
from rcbatch.workbook.read_materials import Materials
from rcbatch.workbook.read_members import read_members
from rcbatch.workbook.read_rebar import read_rebar
from rcbatch.workbook.read_settings import read_settings
from rcbatch.workbook.read_shapes import read_shape
from rcbatch.workbook.source import Source
from rcbatch.workbook.tables import Log, Row, Table, by_key

_ROUND_OFF = 1e-6  # N or Nmm: what is left of a zero by another program's arithmetic
_LEAST_REINFORCED_FCK = 16.0  # NTC 2018 Tab. 4.1.II


def load_file(path: Path, language: str | None) -> bytes:
    try:
        return path.read_bytes()
    except OSError as error:
        key = "fault.no_file" if isinstance(error, FileNotFoundError) else "fault.unopenable"
        raise InputError([Remark(str(path), Message(key, reason=error.strerror)).text(language or "en")]) from error


def read_project(data: bytes, file_name: str, language: str | None) -> Project:
    """Faults are told in `language`, or else in the workbook's own."""
    log = Log()
    try:
        source = Source(data)
        tables = {sheet.name: _open(source, sheet, log) for sheet in schema.SHEETS}
    except FieldError as error:
        raise InputError([Remark(file_name, error.message).text(language or "en")]) from error
    settings = read_settings(tables.pop("Project"))
    for table in tables.values():
        table.parse_all()
    rows = by_key(tables["Sections"])
    designing = bool(len(tables["Design"]))
    if not len(tables["Sections"]) and tables["Sections"].usable and not designing:
        if tables["Sections"].title in source.names:
            log.fault(f"{tables['Sections'].title}!A2", "fault.no_sections")
        else:
            log.fault(file_name, "fault.no_sections_sheet")
    if rows or designing:
        for table in tables.values():
            _check_section_ids(table, rows)
    materials, index = Materials(tables["Concrete"], tables["Steel"]), {name: k for k, name in enumerate(rows)}
    sections = _sections(rows, tables, settings, materials)
    requests = read_requests(tables["Design"], materials, index)
    members = read_members(tables, sections)
    if log.faults:
        order = [table.title for table in tables.values()]
        faults = sorted(log.faults, key=lambda fault: _reading_order(fault.place, order))
        raise InputError(fault.text(language or settings.language) for fault in faults)
    if sections and not len(tables["Loads"]):
        log.warn(file_name, "warning.no_loads")
    loads = _loads(tables["Loads"], index, {one.id: k for k, one in enumerate(members)})
    digest = hashlib.sha256(data).hexdigest()
    return Project(settings, tuple(sections), loads, members, tuple(log.warnings), file_name, digest, requests)


def _open(source: Source, sheet: schema.Sheet, log: Log) -> Table:
    spellings = {schema.fold(name) for name in (sheet.name, *sheet.aliases)}
    titles = [name for name in source.names if schema.fold(name) in spellings]
    # The schema's own name wins: `Carichi` beside `Loads` is likely the user's load analysis.
    titles.sort(key=lambda title: schema.fold(title) != schema.fold(sheet.name))
    known = {schema.fold(name) for other in schema.SHEETS for name in (other.name, *other.aliases)}
    similar = [
        name for name in source.names if schema.fold(name) not in known and closest(name, (sheet.name, *sheet.aliases))
    ]
    if titles:
        for title in titles[1:] + similar:
            log.warn(f"{title}!A1", "warning.ignored_sheet", meant=titles[0])
        return Table(sheet, titles[0], source.cells(titles[0]), log)
    table = Table(sheet, sheet.name, [], log)
    if similar:
        log.fault(f"{similar[0]}!A1", "fault.near_sheet", text=similar[0], meant=sheet.name)
    table.usable = not similar
    return table


def _reading_order(place: str, titles: list[str]) -> tuple[int, int, int, str]:
    match = re.fullmatch(r"(.*)!([A-Z]+)(\d+)", place)
    if not match:
        return -2, 0, 0, ""
    return titles.index(match[1]) if match[1] in titles else -1, int(match[3]), len(match[2]), match[2]


def _check_section_ids(table: Table, sections: Mapping[str, Row]) -> None:
    hints: dict[str, str] = {}
    for k, name in enumerate(table.values.get("section", ())):
        if name is not None and name not in sections:
            if name not in hints:
                hints[name] = closest(name, sections, 0.0) or ""
            table.refuse(k, FieldError("section", "fault.unknown_section", text=name, meant=hints[name]))


def _grouped(table: Table) -> dict[str, list[Row]]:
    groups: dict[str, list[Row]] = {}
    for row in table:
        groups.setdefault(row["section"], []).append(row)
    return groups


def _sections(
    rows: Mapping[str, Row], tables: Mapping[str, Table], settings: Settings, materials: Materials
) -> list[Section]:
    """Complete only if no fault is logged."""
    outlines, rebar, stirrups = (_grouped(tables["Outline"]), _grouped(tables["Rebar"]), by_key(tables["Stirrups"]))
    sections = []
    for row in tables["Sections"]:
        name, concrete, steel = row["id"], materials.concrete(row), materials.steel(row)
        if name not in rows or rows[name].index != row.index:
            continue
        shape = read_shape(row, outlines.get(name, []))
        links = _stirrups(stirrups[name], materials, steel) if name in stirrups else None
        clearance = None if row["cover"] is None else row["cover"] + (links.diameter if links else 0.0)
        if shape and clearance and 2 * clearance >= min(shape.width, shape.height):
            row.refuse("cover", "fault.cover")
        layers, bars = read_rebar(rebar.get(name, []), shape, clearance)
        if not (shape and concrete and steel):
            continue
        if layers and concrete.fck < _LEAST_REINFORCED_FCK and not concrete.fcm:
            row.warn("concrete", "warning.weak_concrete", text=concrete.name)
        sections.append(
            Section(
                name,
                shape,
                concrete,
                steel,
                layers,
                bars,
                code=row["code"] or settings.code,
                role=row["role"],
                cover=row["cover"],
                cast_in_place=row["cast_in_place"] == "yes",
                exposure=row["exposure"] or settings.exposure,
                stirrups=links,
                dissipative=row["dissipative"] == "yes",
                compatibility_torsion=row["torsion"] == "compatibility",
                overrides=_web_overrides(row, shape, bars),
            )
        )
        if links and (links.confinement or links.compare or (settings.dissipative and row["role"] == "column")):
            _warn_of_core(stirrups[name], links, sections[-1])
    return sections


def _warn_of_core(row: Row, links: Stirrups, section: Section) -> None:
    inside = core(section)
    if inside is None:
        if links.confinement or links.compare:
            row.warn("confinement", "warning.confinement")
    elif not (inside.hoops.circular or section.lumped) and len(inside.ties) < links.legs_x + links.legs_y - 4:
        row.warn("legs_y", "warning.idle_legs")


def _web_overrides(row: Row, shape: Shape, bars: Bars) -> dict[str, float]:
    most = {"bw_y": shape.width, "d_y": shape.height, "bw_x": shape.height, "d_x": shape.width}
    most |= dict.fromkeys(("Asl_y", "Asl_x"), round(float(bars.area.sum()) + 0.5))
    for name in row.given(*most):
        if row[name] > most[name]:
            row.refuse(name, "fault.proportion", rule=f"{name} <= {most[name]:g}")
    return {name: row[name] for name in row.given(*most)}


def _stirrups(row: Row, materials: Materials, section_steel: Steel | None) -> Stirrups | None:
    steel = materials.steel(row) if row["steel"] else section_steel
    if row.faulty() or steel is None:
        return None
    return Stirrups(
        row["diameter"],
        row["spacing"],
        steel,
        row["legs_y"],
        row["legs_x"],
        row["type"] == "spiral",
        row["angle"],
        row["cot_theta"],
        row["confinement"],
        row["alpha_n"],
        row["residual"],
        row["compare"] == "yes",
    )


def _loads(table: Table, section_index: Mapping[str, int], member_index: Mapping[str, int]) -> Loads:
    values = table.values
    actions = {}
    for item in schema.LOADS.fields:
        if item.kind == "number":
            column = np.array(values[item.name], dtype=float) * (KN if item.unit == "kN" else KNM)
            column[np.abs(column) < _ROUND_OFF] = 0.0
            # A blank at the member's other end means a constant moment, not zero.
            actions[item.name] = column if item.name in ("Mx1", "My1") else np.nan_to_num(column)
    return Loads(
        section=np.array([section_index[name] for name in values["section"]], dtype=np.intp),
        member=np.array([name or "" for name in values["member"]], dtype=object),
        member_index=np.array([member_index.get(name, -1) for name in values["member"]], dtype=np.intp),
        combination=np.array([name or "" for name in values["combination"]], dtype=object),
        type=np.array([LOAD_TYPES.index(name) for name in values["type"]], dtype=np.intp),
        row=np.array(table.numbers, dtype=np.intp),
        **actions,
    )
