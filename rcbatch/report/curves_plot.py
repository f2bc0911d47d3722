"""Curves on one or more panels, with one legend."""

from collections.abc import Sequence
from itertools import count, cycle
from typing import Any

from markupsafe import Markup

from rcbatch.checks.working import CurvesFigure
from rcbatch.report.canvas import INK, LEGEND, chart_axes, new_figure, svg

_COLOURS = (INK, "#D55E00", "#009E73", "#CC79A7", "#0072B2", "#E69F00", "#555555")
_DASHES = ("-", "--", "-.", ":")
_MARKERS = ("^", "o", "s", "D", "v")
_SIGNS = ("", ".", "x", "+")
_WIDTH, _CROWDED_HEIGHT, _LEGEND_ROW = 178.0, 70.0, 3.8  # mm


def plot_curves(
    plot: CurvesFigure, language: str, tall: float = 42.0, limits: Sequence[tuple[float, float] | None] = ()
) -> Markup:
    """Curves with the same name look the same in every panel. `limits` cuts each panel's axes short."""
    panels = [(plot.axes, plot.curves), *plot.panels]
    curves = {curve.name.text(language): curve for _, some in panels for curve in some}
    lines, markers = zip(cycle(_COLOURS), cycle(_DASHES)), cycle(_MARKERS)
    looks: dict[str, dict[str, Any]] = {}
    drawn = count()
    for name, curve in curves.items():
        if curve.marker:
            looks[name] = {"linestyle": "", "marker": next(markers), "color": "black", "markerfacecolor": "white"}
        else:
            looks[name] = dict(zip(("color", "linestyle"), next(lines), strict=True))
            # Once the dashes repeat, a sign tells the curves apart in black and white.
            if sign := _SIGNS[next(drawn) // len(_DASHES) % len(_SIGNS)]:
                looks[name] |= {"marker": sign, "markevery": 0.17, "markerfacecolor": "white", "markeredgewidth": 0.6}
    beside = len(panels) == 1
    below = 0.0 if beside else _LEGEND_ROW * -(-len(looks) // 4) + 1
    tall = max(tall, _CROWDED_HEIGHT) if len(looks) > 2 * len(_DASHES) else tall
    height = tall + below
    figure, handles = new_figure(_WIDTH, height), {}
    for k, (labels, some) in enumerate(panels):
        share = 0.68 if beside else 1 / len(panels)
        box = (k * share + 15 / _WIDTH, (below + 9.5) / height, share - 18 / _WIDTH, (tall - 11.5) / height)
        axes = chart_axes(figure, box, labels, language, ticks=12 if limits else 6 if len(panels) < 3 else 4)
        for curve in some:
            name = curve.name.text(language)
            handles[name] = axes.plot(*curve.points, linewidth=1.1, markersize=4.5, **looks[name])[0]
        if limits and (limit := limits[k]):
            axes.set(xlim=(0, limit[0]), ylim=(0, limit[1]))
    place: dict[str, Any] = (
        {"loc": "center left", "bbox_to_anchor": (0.69, 0.58)} if beside else {"loc": "lower center", "ncols": 4}
    )
    place |= LEGEND | {"handlelength": 2.6, "borderaxespad": 0}
    figure.legend(list(handles.values()), list(handles), **place)
    return svg(figure)
