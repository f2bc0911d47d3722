"""A cage that has passed every check, in words and figures; and one for each section that fails."""

from dataclasses import dataclass
from typing import Any

import numpy as np

from rcbatch.checks.findings import Findings
from rcbatch.design.cages import BOTTOM, TOP, Cage, face_of, own_cage, steel_weight
from rcbatch.design.repair import Repair
from rcbatch.design.trials import Cure, Search, Trial, judge, run_together
from rcbatch.model.project import Section
from rcbatch.units import Ratio
from rcbatch.wording import Message

STIRRUP_KEYS = ("diameter", "spacing", "legs_y", "legs_x", "confinement")


@dataclass(frozen=True)
class Proposal:
    section: Section
    bars: list[Message]  # those that are new
    others: list[Message]  # stirrups and cover, where new
    utilisation: Ratio  # of the worst load row
    check: str | None

    @classmethod
    def of(cls, before: Section, cage: Cage, trial: Trial, first: int = BOTTOM) -> "Proposal":
        section = trial.section
        assert section and trial.findings
        worst = trial.findings.verdict(trial.index).governing
        return cls(
            section,
            _bars(section, cage, first),
            _others(before, section, cage),
            worst.utilisation if worst else 0.0,
            worst.table.check if worst else None,
        )

    def as_input(self) -> dict[str, Any]:
        """The cover, the Rebar rows and the Stirrups row that give this section."""
        links = self.section.stirrups
        rebar = []
        for layer in self.section.layers:
            size = {"diameter": layer.diameter} if layer.diameter else {"area": layer.area}
            places = {name: getattr(layer, name) for name in ("y", "x", "x_end", "y_end", "radius")}
            rebar.append({"n": layer.count, **size} | {name: at for name, at in places.items() if at is not None})
        stirrups = links and {name: getattr(links, name) for name in STIRRUP_KEYS}
        return {"cover": self.section.cover, "rebar": rebar, "stirrups": stirrups}


@dataclass(frozen=True)
class Suggestion:
    text: Message
    proposal: Proposal | None = None


def _bars(section: Section, cage: Cage, first: int) -> list[Message]:
    if cage.ring:
        bars = {"count": len(section.bars), "diameter": cage.ring.diameter}
        if section.shape.kind != "rectangle":
            return [Message("design.ring", **bars)]
        along_b, along_h = (len(np.unique(places.round(3))) for places in (section.bars.x, section.bars.y))
        return [Message("design.rectangular_ring", along_b=along_b, along_h=along_h, **bars)]
    found = []
    for sign in (first, -first):
        if face := cage.face(sign):
            rows = sum(face_of(section.shape, layer) == sign for layer in section.layers)
            name = Message("design.bottom" if sign == BOTTOM else "design.top")
            key = "design.face_in_rows" if rows > 1 else "design.face"
            found.append(Message(key, face=name, count=face.number, diameter=face.diameter, rows=rows))
    sides = [layer for layer in section.layers if cage.side_step and face_of(section.shape, layer) not in (BOTTOM, TOP)]
    if sides:
        found.append(Message("design.sides", count=sum(layer.count for layer in sides), diameter=sides[0].diameter))
    return found


def _others(before: Section, after: Section, cage: Cage) -> list[Message]:
    found, links = [], after.stirrups
    if links and links != before.stirrups:
        sizes = {"diameter": links.diameter, "spacing": links.spacing, "y": links.legs_y, "x": links.legs_x}
        found.append(Message("design.stirrups" if links.legs_x == links.legs_y == 2 else "design.legged", **sizes))
        if links.confinement and not (before.stirrups and before.stirrups.confinement):
            found.append(Message("design.confinement"))
    if after.cover is not None and after.cover != before.cover:
        found.append(Message("design.cover", cover=round(after.cover, 1)))
    if not cage.ring and any(
        layer not in after.layers and not (sign and cage.face(sign)) and not (not sign and cage.side_step)
        for layer in before.layers
        for sign in [face_of(before.shape, layer)]
    ):
        found.append(Message("design.moved"))
    return found


def suggest(findings: Findings) -> dict[int, Suggestion]:
    """By section, for those with a `FAIL`."""
    project = findings.project
    failing = [verdict.index for verdict in findings.verdicts if verdict.status == "FAIL"]
    trials = judge(findings, failing, np.arange(len(project.loads))) if failing else []
    return dict(zip(failing, run_together(project, [_suggestion(findings, trial) for trial in trials]), strict=True))


def _suggestion(findings: Findings, trial: Trial) -> Search[Suggestion]:
    section = findings.project.sections[trial.index]
    rows = np.flatnonzero(findings.project.loads.section == trial.index)
    found = yield from Repair(findings.project, section, rows).run(own_cage(section), trial)
    if found:
        proposal = Proposal.of(section, *found)
        added = round(steel_weight(proposal.section) - steel_weight(section), 1)
        details = {"changes": (*proposal.bars, *proposal.others), "utilisation": round(proposal.utilisation, 3)}
        return Suggestion(
            Message("design.change" if added >= 0 else "design.lighter", weight=abs(added), **details), proposal
        )
    if findings.verdicts[trial.index].count("ERROR"):
        return Suggestion(Message("design.errors_first"))
    if trial.score(Cure.CONCRETE) > 1 and (
        rule := next(filter(trial.breaks, ("seismic_concrete", "seismic_steel")), None)
    ):
        return Suggestion(Message("design.material", rule=Message(f"term.{rule}")))
    return Suggestion(Message("design.concrete_must_grow"))
