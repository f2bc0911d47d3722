"""Pages get their figures and are printed, each on its own: from the cache, or else on all cores."""

import gc
import json
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field

from rcbatch import workers
from rcbatch.report import figures, pdf
from rcbatch.report.cache import Cache

# Starting a process takes about as long as printing one section.
_SHEAVES_PER_PROCESS = 2


@dataclass
class Sheaf:
    """A whole HTML document with marks for its figures, and what the press has made of it so far."""

    html: str
    orders: figures.Orders = field(default_factory=dict)
    drawn: dict[str, str] = field(default_factory=dict)
    printed: bytes | None = None


def _finish(task: tuple[Sheaf, str | None]) -> tuple[dict[str, str], bytes | None]:
    sheaf, printer = task
    # Laying out a page makes objects by the million, and looking among them for cycles slows it by a sixth.
    collecting = gc.isenabled()
    gc.disable()
    try:
        drawn = sheaf.drawn or figures.draw(sheaf.orders)
        return drawn, pdf.render_pdf(figures.filled(sheaf.html, drawn), printer) if printer else None
    finally:
        if collecting:
            gc.enable()


@dataclass(frozen=True)
class Press:
    cache: Cache
    printer: str | None  # None to draw only

    def finish(self, sheaves: Sequence[Sheaf], progress: Callable[[float], None] = lambda _: None) -> None:
        """Each is kept as soon as it is made, so a run that is interrupted is not wasted."""
        for sheaf in sheaves:
            sheaf.drawn = json.loads(self.cache.get(" ".join(sheaf.orders)) or "{}")
            sheaf.printed = self.cache.get(self.printer + sheaf.html) if self.printer else None
        due = [one for one in sheaves if (one.orders and not one.drawn) or (self.printer and not one.printed)]
        # The longest first, so that the cores end together.
        due.sort(key=lambda sheaf: len(sheaf.html), reverse=True)
        count = 0

        def keep(k: int, made: tuple[dict[str, str], bytes | None]) -> None:
            nonlocal count
            due[k].drawn, due[k].printed = drawn, printed = made
            self.cache.put(" ".join(due[k].orders), json.dumps(drawn).encode())
            if self.printer and printed:
                self.cache.put(self.printer + due[k].html, printed)
            count += 1
            progress(count / len(due))

        workers.run_all(_finish, [(sheaf, self.printer) for sheaf in due], keep, len(due) // _SHEAVES_PER_PROCESS)
