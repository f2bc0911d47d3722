"""The N-Mx-My surface as a wireframe seen from above one corner, with N upright."""

from typing import Any

import numpy as np

from rcbatch.checks.working import CutFigure
from rcbatch.report.canvas import GREY, INK, LOAD
from rcbatch.report.notation import number
from rcbatch.units import Floats

_TURN, _TILT = np.radians([32.0, 17.0])
_TALL = 2.6  # the range of N, where the greatest moment is 1
_MERIDIAN_STEP = 3


def draw_surface(axes: Any, cut: CutFigure, language: str) -> None:
    surface = cut.surface
    least, greatest = surface[0, 0, 0], surface[0, -1, 0]
    sizes = np.array([(greatest - least) / _TALL, *np.nanmax(np.abs(surface[1:]), axis=(1, 2))])

    def seen(actions: Any) -> Floats:
        """Across the page, up the page, and towards the reader."""
        n, mx, my = (np.asarray(values) / size for values, size in zip(actions, sizes, strict=True))
        nearer = mx * np.cos(_TURN) + my * np.sin(_TURN)
        return np.array([my * np.cos(_TURN) - mx * np.sin(_TURN), n * np.cos(_TILT) - nearer * np.sin(_TILT), nearer])

    across, up, nearer = seen(surface)
    behind = nearer < np.nanmean(nearer, axis=1, keepdims=True) - 1e-9
    for hidden, look in ((False, {"color": "#C9C9C9", "linewidth": 0.3}), (behind, {"color": GREY, "linewidth": 0.45})):
        points = np.where(hidden, np.nan, [across, up])
        for lines in (points, points[:, :, ::_MERIDIAN_STEP].transpose(0, 2, 1)):
            axes.plot(*np.pad(lines, ((0, 0), (0, 0), (0, 1)), constant_values=np.nan).reshape(2, -1), **look)
    axes.plot(*seen([np.full(cut.curve.shape[1], cut.N), *cut.curve])[:2], color=INK, linewidth=1.4)
    axes.plot(*seen([cut.N, *cut.load])[:2], "o", **LOAD)
    ends = {"N": (greatest + 0.25 * sizes[0], 0, 0), "Mx": (0, 2.1 * sizes[1], 0), "My": (0, 0, 1.45 * sizes[2])}
    for (name, end), align in zip(ends.items(), ("center", "right", "left"), strict=True):
        x, y, _ = seen(end)
        axes.plot([0, x], [0, y], color="black", linewidth=0.6)
        axes.text(x, y, f" {name} ", ha=align, va="bottom" if name == "N" else "top")
    for tip in (surface[:, 0, 0], surface[:, -1, 0]):
        look = {"textcoords": "offset points", "va": "center", "size": 6.5}
        axes.annotate(f"{number(tip[0], language, 0)} kN", tuple(seen(tip)[:2]), (9, 3 * np.sign(tip[0] - 1)), **look)
    axes.margins(0.1, 0.06)
    axes.axis("off")
