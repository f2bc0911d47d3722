"""Figures and printed pages, kept between runs under a digest of their whole content.

An entry can be missing, but never out of date. A cache that cannot be used is passed over in silence.
"""

import contextlib
import hashlib
import os
import sys
import time
from functools import cache
from importlib import metadata
from pathlib import Path

from rcbatch.wording import TEMPLATES

_KEPT_SECONDS = 30 * 24 * 3600  # since it was last used
_SUFFIX = ".rcbatch"


def cache_root() -> Path:
    if chosen := os.environ.get("RCBATCH_CACHE"):
        return Path(chosen)
    own = os.environ.get("LOCALAPPDATA" if sys.platform == "win32" else "XDG_CACHE_HOME")
    return Path(own or Path.home() / ".cache", "rcbatch")


@cache
def _program() -> bytes:
    """All that turns content into drawings and pages."""
    digest = hashlib.sha256()
    for path in sorted([*Path(__file__).parent.parent.rglob("*.py"), *(TEMPLATES / "wording").glob("*.toml")]):
        digest.update(path.read_bytes())
    for library in ("matplotlib", "weasyprint"):
        with contextlib.suppress(metadata.PackageNotFoundError):
            digest.update(metadata.version(library).encode())
    return digest.digest()


class Cache:
    """That of the workbooks in one folder; with no folder, one that keeps nothing."""

    def __init__(self, folder: Path | None) -> None:
        self._place: Path | None = None
        if folder is not None:
            with contextlib.suppress(OSError, RuntimeError):
                place = cache_root() / hashlib.sha256(os.fsencode(folder.resolve())).hexdigest()[:16]
                place.mkdir(mode=0o700, parents=True, exist_ok=True)
                self._place = place

    def _path(self, content: str) -> Path:
        assert self._place
        return self._place / (hashlib.sha256(_program() + content.encode()).hexdigest()[:40] + _SUFFIX)

    def get(self, content: str) -> bytes | None:
        with contextlib.suppress(OSError):
            if self._place:
                path = self._path(content)
                stored = path.read_bytes()
                path.touch()
                # An entry cut short by a crash, or by another run writing it, fails this test.
                return stored[32:] if stored[:32] == hashlib.sha256(stored[32:]).digest() else None
        return None

    def put(self, content: str, data: bytes) -> None:
        with contextlib.suppress(OSError):
            if self._place:
                self._path(content).write_bytes(hashlib.sha256(data).digest() + data)

    def prune(self) -> None:
        with contextlib.suppress(OSError):
            for path in self._place.parent.glob(f"*/*{_SUFFIX}") if self._place else ():
                if path.stat().st_mtime < time.time() - _KEPT_SECONDS:
                    path.unlink()
