"""Batch checks of reinforced-concrete sections.

The names in `__all__` are the public interface. Every submodule is internal and may change.
"""

from importlib import import_module
from typing import TYPE_CHECKING, Any

from rcbatch.errors import InputError, OutputError
from rcbatch.version import __version__

if TYPE_CHECKING:
    from rcbatch.pipeline import Project, Results, check, read_workbook, run, write_template

__all__ = [
    "InputError",
    "OutputError",
    "Project",
    "Results",
    "__version__",
    "check",
    "read_workbook",
    "run",
    "write_template",
]


def __getattr__(name: str) -> Any:
    # Loaded on first use, so that `rcbatch --help` does not wait for the numerical stack.
    if name in __all__:
        return getattr(import_module("rcbatch.pipeline"), name)
    raise AttributeError(f"module 'rcbatch' has no attribute {name!r}")
