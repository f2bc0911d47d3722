"""A section under load, turned so that its neutral axis is level, beside its strains and stresses."""

from typing import Any

import numpy as np
from markupsafe import Markup
from matplotlib.patches import Rectangle

from rcbatch.checks.working import StrainFigure
from rcbatch.model.project import Section
from rcbatch.report.canvas import COMPRESSED, CONCRETE, FAILED, GREY, INK, PASSED, STEEL, new_figure, svg
from rcbatch.report.drawing import draw_bars, outline_patch
from rcbatch.report.notation import number
from rcbatch.wording import say

_WIDTH, _SECTION_ROOM = 178.0, (62.0, 24.0)  # mm of paper
_MARGIN = 4.0
_LEAST_HEIGHT = 20.0
_CLEAR: dict[str, Any] = {"bbox": {"facecolor": "white", "linewidth": 0, "pad": 0.4}, "zorder": 5}


def plot_strains(state: StrainFigure, section: Section, language: str) -> Markup:
    nx, ny = state.normal
    # A section bent the other way stays upright, and its diagrams are drawn upside down.
    way = -1.0 if ny < -1e-9 else 1.0
    turn = way * np.array([[ny, -nx], [nx, ny]])
    corners = np.array(section.shape.outline.rings[0]) @ turn.T
    low, high = corners.min(axis=0), corners.max(axis=0)
    tall = min(_SECTION_ROOM[1], _SECTION_ROOM[0] * (high[1] - low[1]) / (high[0] - low[0]))
    page_height = max(tall, _LEAST_HEIGHT) + 2 * _MARGIN + 4
    figure = new_figure(_WIDTH, page_height)

    def panel(left: float, width: float, title: str, height: float) -> Any:
        axes = figure.add_axes((left / _WIDTH, 0, width / _WIDTH, 1 - 4 / page_height))
        spare = (page_height - 4 - height) / 2 * state.height / height
        axes.set(ylim=(low[1] - spare, high[1] + spare))
        axes.set_title(title, pad=1, y=1)
        axes.axis("off")
        return axes

    edge = float((turn @ state.top)[1])
    axis_level = edge - way * state.neutral_axis
    drawing = panel(0, 70, say("plot.state" if abs(nx) < 1e-9 else "plot.state_turned", language), tall)
    mm = state.height / tall
    drawing.set_xlim((low[0] + high[0]) / 2 + np.array([-35, 35]) * mm)
    _draw_section(drawing, section, turn, (edge, edge - way * state.depths[-1]), mm)
    if state.kern is not None:
        drawing.fill(
            *(state.kern @ turn.T).T, facecolor="none", edgecolor=PASSED, hatch="//////", linewidth=0.7, zorder=2
        )
        if state.thrust is not None:
            drawing.plot(*turn @ state.thrust, "x", color=FAILED, markersize=5, markeredgewidth=1.2, zorder=4)
    heights = max(tall, _LEAST_HEIGHT)
    draws = (_draw_strains, _draw_concrete, _draw_steel)[state.kern is not None : 2 + bool(len(section.bars))]
    titles = ("ε [‰]", say("plot.concrete_stress", language), say("plot.steel_stress", language))
    diagrams = [
        panel(72 + 36 * k, 34, title, heights) for k, title in enumerate(titles[state.kern is not None :][: len(draws)])
    ]
    for axes in (drawing, *diagrams):
        if 0 <= state.neutral_axis <= state.height:
            axes.axhline(axis_level, color=FAILED, linewidth=0.6, linestyle="-.")
    for axes, draw in zip(diagrams, draws, strict=True):
        axes.plot([0, 0], [low[1], high[1]], color=STEEL, linewidth=0.6)
        draw(_Diagram(axes, edge, way, language), state)
    return svg(figure)


def _draw_section(axes: Any, section: Section, turn: Any, zone: tuple[float, float], mm: float) -> None:
    outline = section.shape.outline
    axes.add_artist(outline_patch(outline, turn, facecolor=CONCRETE, linewidth=0))
    left, right = axes.get_xlim()
    shade = axes.add_artist(Rectangle((left, min(zone)), right - left, abs(zone[1] - zone[0]), color=COMPRESSED, lw=0))
    border = axes.add_artist(outline_patch(outline, turn, fill=False, edgecolor=STEEL))
    shade.set_clip_path(border)
    draw_bars(axes, section, np.array([section.bars.x, section.bars.y]).T @ turn.T, 0.9 * mm)
    if abs(turn[0, 1]) > 1e-9:
        centre = turn @ outline.centroid
        for name, direction in zip("xy", turn.T, strict=True):
            axes.plot(*np.array([centre, centre + 5 * mm * direction]).T, color=INK, linewidth=0.7)
            axes.text(*(centre + 6.6 * mm * direction), name, ha="center", va="center", color=INK, **_CLEAR)


class _Diagram:
    """A panel that takes depths from the compressed edge."""

    def __init__(self, axes: Any, edge: float, way: float, language: str) -> None:
        self.axes, self.edge, self.way, self.language = axes, edge, way, language

    def level(self, depth: Any) -> Any:
        return self.edge - self.way * depth

    def span(self, values: Any) -> None:
        least, greatest = min(np.min(values), 0.0), max(np.max(values), 0.0)
        spare = 0.45 * ((greatest - least) or 1.0)
        self.axes.set_xlim(least - spare, greatest + spare)

    def label(self, value: float, depth: float, decimals: int, outward: float = 0.0) -> None:
        """Beyond the face (`outward` 1 or -1), or else beside the value."""
        offset = (0, 5.5 * outward * self.way) if outward else (2 if value > 0 else -2, 0)
        align = "center" if outward else "left" if value > 0 else "right"
        look: dict[str, Any] = {"textcoords": "offset points", "ha": align, "va": "center", "size": 7}
        look |= {} if outward else _CLEAR
        self.axes.annotate(number(value, self.language, decimals), (value, self.level(depth)), offset, **look)


def _draw_strains(diagram: _Diagram, state: StrainFigure) -> None:
    strains, levels = (1e3 * np.array([state.eps_top, state.eps_bottom]), diagram.level(np.array([0, state.height])))
    diagram.axes.fill_betweenx(levels, strains, facecolor=CONCRETE, edgecolor=INK)
    diagram.span(strains)
    diagram.label(strains[0], 0, 2, 1)
    if len(state.bar_depths):
        k = state.bar_depths.argmax()
        diagram.axes.plot([0, 1e3 * state.bar_strains[k]], [diagram.level(state.bar_depths[k])] * 2, color=STEEL)
        diagram.label(1e3 * state.bar_strains[k], state.bar_depths[k], 2)
    else:
        diagram.label(strains[1], state.height, 2, -1)


def _draw_concrete(diagram: _Diagram, state: StrainFigure) -> None:
    full, *reduced = state.concrete_stresses
    if reduced and not full.any():
        full, *reduced = reduced
    diagram.axes.fill_betweenx(diagram.level(state.depths), full, facecolor=COMPRESSED, edgecolor=INK)
    for stresses in reduced:
        diagram.axes.plot(stresses, diagram.level(state.depths), "--", color=GREY)
    diagram.span(state.concrete_stresses)
    diagram.label(np.max(state.concrete_stresses), 0, 2, 1)


def _draw_steel(diagram: _Diagram, state: StrainFigure) -> None:
    levels = diagram.level(state.bar_depths)
    diagram.axes.hlines(levels, 0, state.bar_stresses, color=STEEL, linewidth=1.1)
    diagram.span(np.append(state.bar_stresses, 0.3 * -state.bar_stresses))
    first, last = state.bar_depths.argmin(), state.bar_depths.argmax()
    for k in {last} | ({first} if np.ptp(state.bar_depths) > 0.1 * state.height else set()):
        diagram.label(state.bar_stresses[k], state.bar_depths[k], 1)
