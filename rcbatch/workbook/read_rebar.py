"""The Rebar rows of one section."""

from rcbatch.errors import FieldError
from rcbatch.model.bars import Bars, Layer, bar_area, overlaps, place
from rcbatch.model.shapes import Shape
from rcbatch.units import MM
from rcbatch.workbook.tables import Row

_PLACES = ("depth", "y", "x", "x_end", "depth_end", "y_end")


def read_rebar(rows: list[Row], shape: Shape | None, clearance: MM | None) -> tuple[tuple[Layer, ...], Bars]:
    """The layers that are sound, and their bars. With no shape, the rows are only validated."""
    top = shape.bounds[3] if shape else 0.0
    sound, layers = [], []
    for row in rows:
        try:
            if not row.faulty():
                layers.append(_layer(row, top))
                sound.append(row)
        except FieldError as error:
            row.table.refuse(row.index, error)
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
        if (placed := int((bars.layer == k).sum())) > layer.count:
            rows[k].warn("n", "warning.uneven_share", count=layer.count, placed=placed)
    ratio = float(bars.area.sum()) / shape.outline.area
    if ratio > 0.5:
        rows[0].refuse("area", "warning.much_steel", percent=round(100 * ratio))
    elif ratio > 0.1:
        rows[0].warn("section", "warning.much_steel", percent=round(100 * ratio))


def _layer(row: Row, top: MM) -> Layer:
    count, diameter, area = row["n"], row["diameter"], row["area"]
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
