"""Figures are ordered while a page is written, and drawn later, perhaps by another process."""

import dataclasses
import hashlib
import re
from collections.abc import Callable, Iterator, Mapping
from typing import Any

import numpy as np
from markupsafe import Markup

from rcbatch.report import canvas
from rcbatch.wording import Message

# By a digest of all that the figure shows: the function that draws it, and its arguments.
Orders = dict[str, tuple[Callable[..., Markup], tuple[Any, ...]]]
_MARK = re.compile(r"<!--figure (\w+)-->")


def order(orders: Orders, plot: Callable[..., Markup], *arguments: Any) -> Markup:
    """The mark that stands for the figure in its page."""
    key = hashlib.sha256(b"\0".join(_contents([plot.__name__, *arguments]))).hexdigest()
    orders[key] = plot, arguments
    return Markup(f"<!--figure {key}-->")


def used(orders: Orders, html: str) -> Orders:
    return {key: orders[key] for key in _MARK.findall(html) if key in orders}


def draw(orders: Orders) -> dict[str, str]:
    with canvas.style():
        return {key: str(plot(*arguments)) for key, (plot, arguments) in orders.items()}


def filled(html: str, drawn: Mapping[str, str]) -> str:
    return _MARK.sub(lambda mark: drawn.get(mark[1], ""), html)


def _contents(value: Any) -> Iterator[bytes]:
    """Numbers count to seven figures, since their last bits depend on which other sections shared a batch."""
    if isinstance(value, float) or (isinstance(value, np.ndarray) and value.dtype.kind == "f"):
        size = np.abs(value).max(initial=0.0, where=np.isfinite(value))
        size = float(f"{size:.7g}") if size > 1e-9 else 1.0
        yield f"{np.shape(value)}{size}".encode() + (np.round(np.divide(value, size), 7) + 0.0).tobytes()
    elif isinstance(value, np.ndarray):
        yield repr(value.tolist()).encode()
    elif isinstance(value, Message):
        yield from _contents([value.key, value.details])
    elif dataclasses.is_dataclass(value):
        yield from _contents([getattr(value, item.name) for item in dataclasses.fields(value)])
    elif isinstance(value, Mapping):
        yield from _contents(sorted(value.items()))
    elif isinstance(value, list | tuple):
        yield b"%d" % len(value)
        for item in value:
            yield from _contents(item)
    else:
        yield repr(value).encode()
