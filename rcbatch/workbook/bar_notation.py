"""Bars as engineers write them: 4Ø16, 4 fi 16, 2φ20+2φ22."""

import re

from rcbatch.units import MM

DIAMETER_SIGN = r"(?:[øØ⌀∅φΦϕ]|fi|phi|f|d)"
_GROUP = re.compile(
    rf"(\d{{1,4}})\s*(?:[x×]\s*)?{DIAMETER_SIGN}\s*(\d{{1,2}}(?:[.,]\d{{1,2}})?)(?:\s*mm)?", re.IGNORECASE
)


def bar_groups(text: str) -> list[tuple[int, MM]] | None:
    """The number and diameter of each group; None if the text is anything else."""
    matches = [_GROUP.fullmatch(part.strip()) for part in text.split("+")]
    groups = [(int(match[1]), float(match[2].replace(",", "."))) for match in matches if match]
    return groups if len(groups) == len(matches) else None
