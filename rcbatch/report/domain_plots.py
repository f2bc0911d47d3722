"""The N-Mx domain, the Mx-My cut and the V-T interaction."""

from dataclasses import dataclass
from typing import Any

import numpy as np
from markupsafe import Markup

from rcbatch.checks.working import CutFigure, InteractionFigure
from rcbatch.mechanics.domain import Domain
from rcbatch.mechanics.ultimate import FIELDS
from rcbatch.report.canvas import FAILED, GREY, INK, LEGEND, LOAD, PASSED, chart_axes, new_figure, svg
from rcbatch.report.notation import number
from rcbatch.report.surface_plot import draw_surface
from rcbatch.units import KN, KNM, Floats, Mask
from rcbatch.wording import say

_FIELD_COLOURS = ("#56B4E9", "#009E73", "#0072B2", "#E69F00", "#CC79A7", "#7B3F00")
# Neighbouring fields differ in dash or weight as well, for a print in black and white.
_FIELD_LINES = (((0, (1, 1)), 1.5), ("-", 0.8), ("-", 1.9), ((0, (3, 1.3)), 1.5), ("-", 2.8), ((0, (4, 1, 1, 1)), 1.2))
_RING = {"markersize": 8.5, "markerfacecolor": "none", "markeredgewidth": 0.7, "color": "black"}


@dataclass(frozen=True)
class Demands:
    """Load points in kN and kNm, from worst to best."""

    N: Floats
    Mx: Floats
    biaxial: Mask
    passed: Mask


def plot_domain(domain: Domain, marked: list[int], demands: Demands | None, language: str) -> Markup:
    """`marked` are the notable points, to be numbered."""
    figure = new_figure(116, 56)
    axes = chart_axes(figure, (0.14, 0.15, 0.615, 0.825), ("N [kN]", "Mx [kNm]"), language)
    n, moment = domain.N / KN, domain.Mx / KNM
    axes.fill(n, moment, color="#F3F6FB", linewidth=0, zorder=0)
    side_field = np.maximum(domain.field[:-1], domain.field[1:])
    for field in np.unique(side_field):
        touched = np.append(side_field == field, False) | np.append(False, side_field == field)
        breaks = np.flatnonzero(side_field != field) + 1
        x, y = (np.insert(np.where(touched, values, np.nan), breaks, np.nan) for values in (n, moment))
        label = say("plot.field", language, field=FIELDS[field])
        dashes, width = _FIELD_LINES[field]
        axes.plot(x, y, color=_FIELD_COLOURS[field], linestyle=dashes, linewidth=width, label=label)
    if demands:
        _plot_loads(axes, demands, language)
    axes.margins(0.08, 0.12)
    axes.plot(n[marked], moment[marked], "o", markersize=2.2, color="black")
    _number_points(axes, n, moment, marked, np.array([demands.N, demands.Mx]).T if demands else np.empty((0, 2)))
    figure.legend(loc="center left", bbox_to_anchor=(0.76, 0.57), borderaxespad=0, **LEGEND | {"handlelength": 2.4})
    return svg(figure)


def _plot_loads(axes: Any, demands: Demands, language: str) -> None:
    n, about_x, passed = demands.N, demands.Mx, demands.passed
    for status, chosen, colour, marker in (("OK", passed, PASSED, "o"), ("FAIL", ~passed, FAILED, "X")):
        for suffix, kind, fill in (("", ~demands.biaxial, colour), (", My ≠ 0", demands.biaxial, "white")):
            if (some := chosen & kind).any():
                look = {
                    "color": colour,
                    "markerfacecolor": fill,
                    "markersize": 3.6 if status == "OK" else 5.2,
                    "markeredgewidth": 0.7,
                }
                axes.plot(n[some], about_x[some], marker, label=status + suffix, **look)
    if len(n):
        axes.plot(n[0], about_x[0], "o", label=say("plot.governing", language), **_RING)


def _number_points(axes: Any, n: Any, moment: Any, marked: list[int], loads: Floats) -> None:
    """Each number takes the nearest place that is clear of the lines, the loads and the other numbers."""
    axes.autoscale_view()
    to_inches = axes.figure.dpi_scale_trans.inverted()
    corners, origin = (72 * (axes.transData + to_inches).transform(at) for at in (np.array([n, moment]).T, (0, 0)))
    low, high = 72 * (axes.transAxes + to_inches).transform([(0, 0), (1, 1)])
    curve = np.linspace(corners[:-1], corners[1:], 4).reshape(-1, 2)
    dots = np.vstack([72 * (axes.transData + to_inches).transform(loads), [np.inf, np.inf]])
    angle, radius = (grid.ravel() for grid in np.meshgrid(np.linspace(0, 2 * np.pi, 24), (6.5, 8.5, 11.0, 14.0)))
    offsets = (radius * [np.cos(angle), np.sin(angle)]).T
    taken = np.full((1, 2), np.inf)
    for label, k in enumerate(marked, start=1):
        places = corners[k] + offsets
        outward = corners[k] - (corners.max(axis=0) + corners.min(axis=0)) / 2
        cost = radius - 2 * np.cos(angle - np.arctan2(outward[1], outward[0]))
        for others, room, weight in ((taken, 8.0, 100), (dots, 6.5, 20), (curve, 4.6, 10)):
            cost += weight * (np.abs(places[:, None] - others).max(axis=2).min(axis=1) < room)
        cost += 100 * ((places < low + 4) | (places > high - 4)).any(axis=1) + 4 * (np.abs(places - origin) < 3.5).any(
            1
        )
        taken, offset = np.vstack([taken, places[cost.argmin()]]), offsets[cost.argmin()]
        axes.annotate(label, (n[k], moment[k]), offset, textcoords="offset points", ha="center", va="center", size=6.5)


def plot_cut(cut: CutFigure, language: str) -> Markup:
    figure = new_figure(178, 46)
    draw_surface(figure.add_axes((0.02, 0.0, 0.28, 0.97)), cut, language)
    axes = chart_axes(figure, (0.4, 0.19, 0.33, 0.78), ("My [kNm]", "Mx [kNm]"), language)
    axes.fill(*cut.curve[::-1], color="#F3F6FB", linewidth=0, zorder=0)
    axes.plot(*cut.curve[::-1], color=INK, linewidth=1.4, label=say("plot.cut", language, n=number(cut.N, language)))
    if cut.approximation is not None:
        axes.plot(*cut.approximation[::-1], "--", color="#D55E00", label=say("plot.power", language))
    if cut.resistance:
        axes.plot([0, cut.resistance[1]], [0, cut.resistance[0]], color=GREY, linewidth=0.6)
        axes.plot(*cut.resistance[::-1], "s", color=INK, markersize=4, label=say("plot.resistance", language))
    axes.plot(*cut.load[::-1], "o", label=say("plot.load", language), **LOAD)
    if 0.25 < np.ptp(cut.curve[0]) / (np.ptp(cut.curve[1]) or 1.0) < 4:
        axes.set_aspect("equal", adjustable="datalim")
    figure.legend(loc="center left", bbox_to_anchor=(0.735, 0.58), **LEGEND | {"handlelength": 2.4})
    return svg(figure)


def plot_interaction(plot: InteractionFigure, language: str) -> Markup:
    figure = new_figure(150, 34)
    axes = chart_axes(figure, (0.12, 0.25, 0.46, 0.71), (f"V{plot.axis} [kN]", "T [kNm]"), language, ticks=5)
    axes.fill([0, *plot.envelope[0]], [0, *plot.envelope[1]], color="#F3F6FB", linewidth=0, zorder=0)
    axes.plot(*plot.envelope, color=INK, linewidth=1.4, label=say("plot.envelope", language))
    cot = number(plot.cot_theta, language, 2)
    for key, (shear, twist), line in (("struts", plot.struts, "--"), ("stirrups", plot.stirrups, ":")):
        axes.plot(
            [shear, 0], [0, twist], line, color="#D55E00", linewidth=1.1, label=say(f"plot.{key}", language, cot=cot)
        )
    for status, chosen, colour, marker in (("OK", plot.passed, PASSED, "o"), ("FAIL", ~plot.passed, FAILED, "X")):
        if chosen.any():
            axes.plot(
                *plot.points[:, chosen], marker, color=colour, markersize=3.6 if status == "OK" else 5.2, label=status
            )
    axes.plot(*plot.load, "o", label=say("plot.governing", language), **_RING)
    axes.set(xlim=(0, None), ylim=(0, None))
    figure.legend(loc="center left", bbox_to_anchor=(0.6, 0.6), **LEGEND | {"handlelength": 2.4})
    return svg(figure)
