"""Combinations of actions by NTC 2018 2.5.3, as sets of factors on load cases."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import product

from rcbatch.model.origins import Case, Combination
from rcbatch.units import Ratio

PERMANENT = ("G1", "G2", "P")
SEISMIC = ("Ex", "Ey", "Ez")
ACCIDENTAL = "Ad"
# psi_0, psi_1, psi_2 of Tab. 2.5.I. The roofs I and K, and Q, take the user's.
PSI: dict[str, tuple[Ratio, Ratio, Ratio] | None] = {
    **dict.fromkeys("AB", (0.7, 0.5, 0.3)),
    **dict.fromkeys("CD", (0.7, 0.7, 0.6)),
    "E": (1.0, 0.9, 0.8),
    "F": (0.7, 0.7, 0.6),
    "G": (0.7, 0.5, 0.3),
    "H": (0.0, 0.0, 0.0),
    **dict.fromkeys("IKQ"),
    "wind": (0.6, 0.2, 0.0),
    "snow": (0.5, 0.2, 0.0),
    "snow-high": (0.7, 0.5, 0.2),
    "temperature": (0.6, 0.5, 0.0),
}
CATEGORIES = (*PERMANENT, *PSI, *SEISMIC, ACCIDENTAL)
# Unfavourable and favourable: column A1 of Tab. 2.6.I, and EN 1990 Table A1.2(B).
PERMANENT_FACTORS = {
    "NTC2018": {"G1": (1.3, 1.0), "G2": (1.5, 0.8), "P": (1.0,)},
    "NTC2008": {"G1": (1.3, 1.0), "G2": (1.5, 0.0), "P": (1.0,)},
    "EC2": {"G1": (1.35, 1.0), "G2": (1.35, 1.0), "P": (1.0,)},
}
GAMMA_Q = 1.5
OTHER_DIRECTION = 0.3  # NTC 2018 [7.3.10]
_PREFIXES = {
    "ULS": "SLU", "seismic": "SLV", "accidental": "ECC",
    "characteristic": "RARA", "frequent": "FREQ", "quasi-permanent": "QP",
}  # fmt: skip

_Options = list[dict[int, Ratio]]  # alternatives, each from a case's position to its factor


@dataclass(frozen=True)
class _Family:
    """The combinations that take one option from each list."""

    type: str
    parts: list[_Options]


def _signed(k: int, case: Case, factor: Ratio) -> _Options:
    # The signs of an unsigned case are tried later, one action at a time.
    both = (case.reversible or case.category in SEISMIC) and not case.unsigned
    return [{k: sign * factor} for sign in (1, -1)[: 1 + both]] if factor else []


def _families(cases: Sequence[Case], code: str, service: bool) -> Iterator[_Family]:
    groups: dict[str | int, list[tuple[int, Case]]] = {}
    for k, case in enumerate(cases):
        if case.psi:
            groups.setdefault(case.group or k, []).append((k, case))
    fixed = [(k, case) for k, case in enumerate(cases) if case.category in PERMANENT]
    factored = [[{k: factor} for factor in PERMANENT_FACTORS[code][case.category]] for k, case in fixed]
    plain = [[{k: 1.0 for k, _ in fixed}]]

    def variable(group: list[tuple[int, Case]], psi: int | None, gamma: Ratio) -> _Options:
        return [one for k, case in group for one in _signed(k, case, gamma * (1.0 if psi is None else case.psi[psi]))]

    def accompanying(psi: int, gamma: Ratio = 1.0, but: object = None) -> list[_Options]:
        # A favourable variable action is left out.
        return [[*variable(group, psi, gamma), {}] for key, group in groups.items() if key != but]

    led = [("ULS", factored, None, 0, GAMMA_Q), ("characteristic", plain, None, 0, 1.0), ("frequent", plain, 1, 2, 1.0)]
    for kind, permanent, leading, other, gamma in led[: 3 if service else 1]:
        for key, group in groups.items():
            yield _Family(kind, [*permanent, variable(group, leading, gamma), *accompanying(other, gamma, key)])
        yield _Family(kind, permanent)
    if service:
        yield _Family("quasi-permanent", [*plain, *accompanying(2)])

    def acting(category: str, factor: Ratio) -> _Options:
        return [one for k, case in enumerate(cases) if case.category == category for one in _signed(k, case, factor)]

    directions = [name for name in SEISMIC if acting(name, 1.0)]
    for main in directions:
        shaking = [acting(name, 1.0 if name == main else OTHER_DIRECTION) for name in directions]
        yield _Family("seismic", [*plain, *shaking, *accompanying(2)])
    yield _Family("accidental", [*plain, acting(ACCIDENTAL, 1.0), *accompanying(2)])


def count_combinations(cases: Sequence[Case], code: str, service: bool) -> int:
    """Before those that repeat are dropped."""
    return sum(math.prod(map(len, family.parts)) for family in _families(cases, code, service))


def combinations(cases: Sequence[Case], code: str, service: bool) -> list[Combination]:
    """Cases of one group never act together, nor do two of one seismic direction, nor two accidents."""
    found: dict[str, dict[tuple[Ratio, ...], None]] = {kind: {} for kind in _PREFIXES}
    for family in _families(cases, code, service):
        for choice in product(*family.parts):
            factors = {k: factor for part in choice for k, factor in part.items()}
            if any(factors.values()):
                found[family.type][tuple(round(factors.get(k, 0.0), 9) for k in range(len(cases)))] = None
    return [
        Combination(f"{_PREFIXES[kind]} {number}", kind, factors)
        for kind, sets in found.items()
        for number, factors in enumerate(sets, start=1)
    ]
