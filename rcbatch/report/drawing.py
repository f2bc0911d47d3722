"""The section drawn to scale, with its dimensions and bars."""

from dataclasses import dataclass
from itertools import pairwise
from typing import Any

import numpy as np
from markupsafe import Markup
from matplotlib.collections import EllipseCollection
from matplotlib.patches import PathPatch
from matplotlib.path import Path

from rcbatch.model.core import Core
from rcbatch.model.outline import Outline
from rcbatch.model.project import Section
from rcbatch.model.shapes import Shape
from rcbatch.report.canvas import COMPRESSED, CONCRETE, FAILED, GREY, INK, STEEL, new_figure, svg
from rcbatch.report.notation import number
from rcbatch.units import Floats

_SCALES = (1, 2, 5, 10, 15, 20, 25, 30, 40, 50, 75, 100, 150, 200, 250, 500, 1000, 2000)
_PAGE_WIDTH, _ROOM = 80.0, (54.0, 41.0)  # mm of paper: the figure, and the concrete in it
_MOST_LINKS = 7  # in a chain of dimensions


def scale_of(shape: Shape) -> int:
    return next((s for s in _SCALES if shape.width / s <= _ROOM[0] and shape.height / s <= _ROOM[1]), _SCALES[-1])


def outline_patch(outline: Outline, turn: Floats | None = None, **look: Any) -> PathPatch:
    """`turn` is a matrix applied to the points."""
    rings = [np.array([*ring, ring[0]]) @ (np.eye(2) if turn is None else turn.T) for ring in outline.rings]
    return PathPatch(Path.make_compound_path(*(Path(ring, closed=True) for ring in rings)), **look)


def draw_bars(axes: Any, section: Section, points: Floats, least: float) -> None:
    """Bars to scale but at least `least` across; steel given by area alone is a square."""
    real = section.bars.diameter > 0
    size = np.maximum(section.bars.diameter[real], least)
    look: Any = {"units": "xy", "offset_transform": axes.transData, "facecolors": STEEL, "linewidths": 0, "zorder": 3}
    axes.add_collection(EllipseCollection(size, size, 0, offsets=points[real], **look), autolim=False)
    axes.plot(*points[~real].T, "s", color=STEEL, markersize=4)


def draw_section(section: Section, core: Core | None, language: str) -> Markup:
    shape, bars = section.shape, section.bars
    left, bottom, right, top = shape.bounds
    scale = scale_of(shape)
    xs, ys, top_xs = _stations(shape)
    below, above = 14 if len(xs) > 2 else 8.5, 7 if top_xs else 2.5
    page_height = shape.height / scale + below + above
    figure = new_figure(_PAGE_WIDTH, page_height)
    middle = (left + right) / 2
    axes = figure.add_axes((0, 0, 1, 1))
    axes.set(
        xlim=middle + np.array([-0.5, 0.5]) * _PAGE_WIDTH * scale, ylim=(bottom - below * scale, top + above * scale)
    )
    axes.axis("off")
    axes.add_artist(outline_patch(shape.outline, facecolor=CONCRETE, edgecolor=STEEL))
    draw_bars(axes, section, np.array([bars.x, bars.y]).T, 0.9 * scale)
    if core:
        axes.add_artist(outline_patch(core.outline, facecolor=COMPRESSED, edgecolor=INK))
        for tie in core.ties:
            axes.plot(*zip(*tie, strict=True), color=INK, linewidth=0.7)
        axes.plot(
            *np.reshape(core.held, (-1, 2)).T,
            "o",
            color=FAILED,
            markerfacecolor="none",
            markersize=8,
            markeredgewidth=0.6,
        )
    cx, cy = shape.outline.centroid
    axes.plot(cx, cy, "+", color=INK, markersize=7, markeredgewidth=0.6)
    axes.text(cx + 1.2 * scale, cy + 1.2 * scale, "G", color=INK)

    chain = _Chains(axes, scale, language)
    chain.draw(xs, bottom, -1, 4, upright=False)
    chain.draw(ys, left, -1, 4, upright=True)
    if len(xs) > 2:
        chain.draw([left, right], bottom, -1, 10.5, upright=False)
    if len(ys) > 2:
        chain.draw([bottom, top], left, -1, 9.5, upright=True)
    chain.draw(top_xs, top, 1, 3, upright=False)
    levels = np.unique(np.round(bars.y, 1))
    if len(levels):
        shown = levels if len(levels) < _MOST_LINKS - 1 else levels[[0, -1]]
        chain.draw([bottom, *shown, top], right, 1, 5, upright=True)
    return svg(figure)


def _stations(shape: Shape) -> tuple[list[float], list[float], list[float]]:
    """Where the chains below, left of and above the shape are divided."""
    left, bottom, right, top = shape.bounds
    if wall := shape.sizes.get("t"):
        return [left, left + wall, right - wall, right], [bottom, top], []
    points = np.round([point for ring in shape.outline.rings for point in ring], 3)
    xs, ys = np.unique(points[:, 0]), np.unique(points[:, 1])
    upper: Any = []
    if shape.kind in ("T", "I", "box") and "tf_bottom" in shape.sizes and "tf_top" in shape.sizes:
        high = points[:, 1] >= round(top - shape.sizes["tf_top"], 3)
        xs, upper = np.unique(points[~high, 0]), np.unique(points[high, 0])
    return (
        xs.tolist() if len(xs) <= _MOST_LINKS else [left, right],
        ys.tolist() if len(ys) <= _MOST_LINKS else [bottom, top],
        list(upper),
    )


@dataclass(frozen=True)
class _Chains:
    axes: Any
    scale: int
    language: str

    def draw(self, stations: list[float], face: float, side: int, gap: float, upright: bool) -> None:
        """A chain of dimensions `gap` mm of paper off a face. Crowded figures change side in turn."""
        if not stations:
            return
        mm, line = self.scale, face + side * gap * self.scale
        strokes = [(stations[0], line), (stations[-1], line), (np.nan, np.nan)]
        for at in stations:
            strokes += [(at, line - mm), (at, line + mm), (np.nan, np.nan)]
            strokes += [(at - 0.6 * mm, line - 0.6 * mm), (at + 0.6 * mm, line + 0.6 * mm), (np.nan, np.nan)]
        self.axes.plot(*np.array(strokes).T[:: -1 if upright else 1], color=GREY, linewidth=0.45)
        reached = -np.inf
        for start, end in pairwise(stations):
            text = number(round(end - start, 1), self.language)
            middle, half = (start + end) / 2, (0.68 * len(text) + 0.45) * mm
            crowded = middle - half < reached
            reached = reached if crowded else middle + half
            across = line + (-1 if crowded else 1) * side * 2.1 * mm
            x, y = (across, middle) if upright else (middle, across)
            look = {"ha": "center", "va": "center", "fontsize": 6.6, "rotation_mode": "anchor"}
            self.axes.text(x, y, text, rotation=90 * upright, **look)
