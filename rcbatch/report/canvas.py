"""What every figure shares: size, colours, axes and the way out as inline SVG."""

import io
import re
from typing import Any

import matplotlib
from markupsafe import Markup
from matplotlib.figure import Figure
from matplotlib.ticker import FuncFormatter, MaxNLocator

from rcbatch.report.notation import number

INK, GREY, CONCRETE, COMPRESSED, STEEL = "#1F3864", "#777777", "#E8EAEE", "#A9BEDF", "#222222"
PASSED, FAILED = "#2E7D32", "#C62828"
FONT_SIZE = 7.0
LOAD: dict[str, Any] = {"color": "black", "markerfacecolor": "white", "markersize": 4.5}
LEGEND: dict[str, Any] = {
    "frameon": False,
    "handlelength": 1.4,
    "columnspacing": 1.0,
    "handletextpad": 0.4,
    "fontsize": 6.8,
}

_STYLE: Any = {
    "svg.fonttype": "none",
    "svg.hashsalt": "rcbatch",
    "font.size": FONT_SIZE,
    "axes.titlesize": FONT_SIZE + 0.5,
    "axes.linewidth": 0.5,
    "lines.linewidth": 0.8,
    "patch.linewidth": 0.7,
    "text.parse_math": False,
}


def style() -> Any:
    """A context in which figures look the same whatever the user's Matplotlib settings."""
    defaults: Any = {key: value for key, value in matplotlib.rcParamsDefault.items() if key != "backend"}
    return matplotlib.rc_context(defaults | _STYLE)


def new_figure(width_mm: float, height_mm: float) -> Figure:
    return Figure(figsize=(width_mm / 25.4, height_mm / 25.4))


def chart_axes(
    figure: Figure, box: tuple[float, float, float, float], labels: tuple[str, str], language: str, ticks: int = 6
) -> Any:
    axes = figure.add_axes(box, xlabel=labels[0], ylabel=labels[1])
    for axis in (axes.xaxis, axes.yaxis):
        axis.set_major_locator(MaxNLocator(ticks, steps=[1, 2, 2.5, 5, 10]))
        axis.set_major_formatter(FuncFormatter(lambda value, _: number(round(value, 9), language)))
    axes.tick_params(length=2, width=0.5, pad=2)
    axes.grid(color="#E4E4E4", linewidth=0.4)
    axes.set_axisbelow(True)
    axes.axhline(0, color=GREY, linewidth=0.5)
    axes.axvline(0, color=GREY, linewidth=0.5)
    return axes


def svg(figure: Figure) -> Markup:
    """The figure as an element that takes its font from the page."""
    stream = io.StringIO()
    figure.savefig(stream, format="svg", metadata=dict.fromkeys(("Creator", "Date", "Format", "Type")))
    text = stream.getvalue()
    text = re.sub(
        r"font-family: [^;\"]*", "font-family: Arial, 'Liberation Sans', sans-serif", text[text.index("<svg") :]
    )
    text = re.sub(r'<style.*?</style>|(?<=<g) id="[^"]*"', "", text, flags=re.DOTALL)
    return Markup(re.sub(r"\s+", " ", text))
