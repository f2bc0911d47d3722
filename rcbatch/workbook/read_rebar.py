"""The Rebar rows of one section."""

import numpy as np

from rcbatch import limits
from rcbatch.errors import FieldError
from rcbatch.model.bars import Bars, Layer, bar_area, overlaps, place, symmetric_order
from rcbatch.model.shapes import Shape
from rcbatch.units import MM, MM2
from rcbatch.workbook.bar_notation import bar_groups
from rcbatch.workbook.tables import Row, Table

_PLACES = ("depth", "y", "x", "x_end", "depth_end", "y_end")

_LEAST_USUAL_AREA = 19.0  # mm², just under one 5 mm wire


def read_rebar(rows: list[Row], shape: Shape | None, clearance: MM | None) -> tuple[tuple[Layer, ...], Bars]:
    """The layers that are sound, and their bars. With no shape, the rows are only validated."""
    top = shape.bounds[3] if shape else 0.0
    sound, layers = [], []
    for row in rows:
        try:
            if not row.faulty():
                layers += (own := _layers(row, top))
                sound += [row] * len(own)
        except FieldError as error:
            row.table.refuse(row.index, error)
    if sum(layer.count for layer in layers) > limits.BARS:
        sound[-1].refuse("n", "fault.too_many_bars", most=limits.BARS)
        shape = None
    if shape is None:
        return tuple(layers), Bars.none()
    bars, faults = place(shape, layers, clearance)
    for k, fault in faults.items():
        if fault.field == "y" and sound[k]["depth"] is not None:
            fault.field = "depth"
        sound[k].table.refuse(sound[k].index, fault)
    if not faults:
        _warn_of_oddities(sound, layers, bars, shape)
    return tuple(layers), bars


def _warn_of_oddities(rows: list[Row], layers: list[Layer], bars: Bars, shape: Shape) -> None:
    for later, earlier in overlaps(bars):
        rows[later].warn("section", "warning.overlap", other=rows[earlier].place("section"))
    for k, layer in enumerate(layers):
        if layer in layers[:k] and (layer.spread or layer.lumped):
            rows[k].warn("section", "warning.repeated_layer", other=rows[layers.index(layer)].place("section"))
        if not layer.diameter and layer.area < _LEAST_USUAL_AREA:
            rows[k].warn("area", "warning.area_in_cm", area=layer.area)
        if (placed := int((bars.layer == k).sum())) > layer.count:
            rows[k].warn("n", "warning.uneven_share", count=layer.count, placed=placed)
    ratio = float(bars.area.sum()) / shape.outline.area
    if ratio > 0.5:
        rows[0].refuse("area", "warning.much_steel", percent=round(100 * ratio))
    elif ratio > 0.1:
        rows[0].warn("section", "warning.much_steel", percent=round(100 * ratio))


def parse_rebar(table: Table) -> None:
    """Bars written as 4Ø16 count as the `bars` column, in whichever column of size they stand."""
    written = {}
    for k, line in enumerate(table.lines):
        for name in ("n", "diameter", "area"):
            cell = line[table.columns[name]] if name in table.columns else None
            if isinstance(cell, str) and bar_groups(cell) and k not in written:
                written[k], line[table.columns[name]] = (name, cell), ""
    table.parse_all()
    for k, (name, text) in written.items():
        if table.values["bars"][k]:
            Row(table, k).refuse(name, "fault.not_with", field=name, other="bars")
        table.values["bars"][k] = text


def _layers(row: Row, top: MM) -> list[Layer]:
    if row["bars"] is None:
        return [_layer(row, top, row["n"], row["diameter"], row["area"])]
    groups = bar_groups(row["bars"])
    if not groups or not all(count and 3 <= size <= 80 for count, size in groups):
        raise FieldError("bars", "fault.bars", text=row["bars"])
    total, area = sum(count for count, _ in groups), sum(count * bar_area(size) for count, size in groups)
    agreed = {"n": row["n"] in (None, total), "diameter": all(row["diameter"] in (None, size) for _, size in groups)}
    for name, agrees in (agreed | {"area": abs((row["area"] or area) - area) <= 0.02 * area}).items():
        if not agrees:
            raise FieldError(name, "fault.bars_disagree", field=name, text=row["bars"])
    if len(groups) == 1 or not row.given("x", "radius"):
        return [_layer(row, top, count, size, None) for count, size in groups]
    line = _layer(row, top, total, max(size for _, size in groups), None)
    if line.x is None or line.y is None:
        raise FieldError("radius", "fault.mixed_circle")
    # Along a line the larger bars go to the ends.
    groups.sort(key=lambda group: -group[1])
    sizes = [groups[k][1] for k in symmetric_order([(k, count) for k, (count, _) in enumerate(groups)])]
    ends = [(start, start if end is None else end) for start, end in ((line.y, line.y_end), (line.x, line.x_end))]
    spots = np.linspace(np.array(ends)[:, 0], np.array(ends)[:, 1], total).tolist()
    return [Layer(1, size, bar_area(size), y, x) for size, (y, x) in zip(sizes, spots, strict=True)]


def _layer(row: Row, top: MM, count: int | None, diameter: MM | None, area: MM2 | None) -> Layer:
    single = row["x"] is not None and not row.given("x_end", "depth_end", "y_end")
    if area is None and diameter is None:
        raise FieldError("diameter", "fault.one_of", fields="diameter, area")
    if count is None and not single and (area is None or row.given("x", "radius")):
        raise FieldError("n", "fault.blank", field="n")
    if diameter and (count or area is None):
        from_bars = (count or 1) * bar_area(diameter)
        if area and abs(area - from_bars) > 0.02 * from_bars:
            raise FieldError("area", "fault.area_disagrees", area=round(from_bars))
        area, by_area = from_bars, False
    else:
        diameter, by_area = 0.0, True
    count = count or 1
    assert area is not None

    if row["radius"] is not None:
        if others := row.given(*_PLACES):
            raise FieldError(others[0], "fault.not_with", field=others[0], other="radius")
        return Layer(count, diameter, area, radius=row["radius"])
    y, y_end = _level(row, "depth", "y", top), _level(row, "depth_end", "y_end", top)
    if y is None:
        raise FieldError("depth" if "depth" in row.table.columns else "y", "fault.one_of", fields="depth, y, radius")
    if row["x"] is None:
        if ends := row.given("x_end", "depth_end", "y_end"):
            raise FieldError("x", "fault.needed_with", field="x", other=ends[0])
        return Layer(1 if by_area else count, diameter, area, y, lumped=by_area)
    if single and count > 1:
        raise FieldError("n", "fault.one_bar")
    if not single and count < 2:
        raise FieldError("n", "fault.line_of_one")
    return Layer(count, diameter, area, y, row["x"], row["x_end"], y_end)


def _level(row: Row, depth: str, y: str, top: MM) -> MM | None:
    if row[depth] is None:
        return row[y]
    if row[y] is not None and abs(top - row[depth] - row[y]) > 0.5:
        raise FieldError(y, "fault.not_with", field=y, other=depth)
    return top - row[depth]
