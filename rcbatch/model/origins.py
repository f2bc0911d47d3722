"""Where the load rows came from, when not all were typed on the Loads sheet."""

from collections.abc import Sequence
from dataclasses import dataclass

from rcbatch.units import Ratio
from rcbatch.wording import Message


@dataclass(frozen=True)
class Case:
    """A load case whose characteristic forces are to be combined."""

    name: str
    category: str
    psi: tuple[Ratio, ...] = ()  # of a variable action
    group: str | None = None
    reversible: bool = False
    unsigned: bool = False  # its forces are magnitudes, as from a response spectrum


@dataclass(frozen=True)
class Combination:
    name: str
    type: str
    factors: tuple[Ratio, ...]  # by case


@dataclass(frozen=True)
class Reading:
    """How some rows of an exported table were read."""

    table: str
    program: str
    frames: str
    section: str
    rows: int
    sources: tuple[str, ...]  # of N, Mx, My, Vy, Vx and T: a signed column and its unit


@dataclass(frozen=True)
class Origins:
    files: tuple[tuple[str, str], ...] = ()  # the name and SHA-256 of each file of loads
    readings: tuple[Reading, ...] = ()
    types: tuple[tuple[str, str, int], ...] = ()  # exported cases, what they count as, and their rows
    cases: tuple[Case, ...] = ()
    combinations: tuple[Combination, ...] = ()
    remarks: tuple[Message, ...] = ()
    left_out: tuple[Message, ...] = ()
    places: Sequence[str] = ()  # by load row; empty if all are on the Loads sheet
