"""The Members and Joints sheets."""

from collections.abc import Mapping, Sequence

from rcbatch.model.members import PINNED, Member, Restraint
from rcbatch.model.project import Section
from rcbatch.units import Ratio
from rcbatch.workbook.schema import fold
from rcbatch.workbook.tables import Row, Table, by_key

# The share of its stiffness that a beam gives, by how its far end is held.
_FAR_END = {"continuous": 1.0, "pinned": 0.5, "free": 0.0}
_ENDS = ("top", "bottom")


def read_members(tables: Mapping[str, Table], sections: Sequence[Section]) -> tuple[Member, ...]:
    rows, index = by_key(tables["Members"]), {section.id: k for k, section in enumerate(sections)}
    joints: dict[tuple[str, str, str], list[Row]] = {}
    for joint in tables["Joints"]:
        if joint["member"] is not None and joint["member"] not in rows:
            joint.refuse("member", "fault.unknown_member", text=joint["member"])
        elif not joint.faulty():
            joints.setdefault((joint["member"], joint["moment"][1], joint["end"]), []).append(joint)
    _match_loads(tables["Loads"], rows)
    members = []
    for name, row in rows.items():
        if row.faulty() or row["section"] not in index:
            continue
        section = sections[index[row["section"]]]
        restraints = _restraint(row, "x", section, joints), _restraint(row, "y", section, joints)
        own = {key: row[key] for key in ("length", "method", "phi_ef", "imperfection", "beta_d", "ei_formula")}
        members.append(Member(name, index[row["section"]], restraints, **own))
    return tuple(members)


def _match_loads(loads: Table, members: Mapping[str, Row]) -> None:
    folded, seen = {fold(name): name for name in members}, set()
    for k, pair in enumerate(zip(loads.values["member"], loads.values["section"], strict=True) if members else ()):
        label, section = pair
        if label is None or pair in seen:
            continue
        seen.add(pair)
        if label in members and section and members[label]["section"] not in (None, section):
            Row(loads, k).refuse("section", "fault.member_section", text=label, section=members[label]["section"])
        elif label not in members and fold(label) in folded:
            Row(loads, k).warn("member", "warning.near_member", text=label, meant=folded[fold(label)])
    for name in members.keys() - {label for label, _ in seen}:
        members[name].warn("id", "warning.idle_member", text=name)


def _restraint(row: Row, axis: str, section: Section, joints: Mapping[tuple[str, str, str], list[Row]]) -> Restraint:
    length, frame, sway = f"l0_{axis}", f"frame_{axis}", row[f"frame_{axis}"] == "sway"
    given = [row[f"psi_{end}_{axis}"] for end in _ENDS]
    meeting = [joints.get((row["id"], axis, end), []) for end in _ENDS]
    restrained = any(meeting) or any(psi is not None for psi in given)
    if row[length]:
        if restrained:
            row.warn(length, "warning.restraints_unused", field=length)
        return Restraint(row[length], sway=sway)
    if not restrained:
        other = next(iter(row.given("length", "l0_x", "l0_y")), None)
        if other is None or sway:
            row.refuse(length, "fault.no_length", field=length)
        else:
            row.warn(length, "warning.length_assumed", field=length, other=other)
        return Restraint(row[other or "length"])
    for field in ("length", frame):
        if not row[field]:
            row.refuse(field, "fault.needed_for_psi", field=field)
    inertia = section.shape.outline.second_moments[2 if axis == "x" else 0]
    psi = []
    for end, own, others in zip(_ENDS, given, meeting, strict=True):
        if (own is None) != bool(others):
            row.refuse(f"psi_{end}_{axis}", "fault.psi_or_joints", field=f"psi_{end}_{axis}")
        psi.append(_psi(inertia / (row["length"] or 1.0), others) if own is None else own)
    if sway and min(psi) >= PINNED:
        row.refuse(frame, "fault.mechanism")
    return Restraint(None, (psi[0], psi[1]), sway)


def _psi(own: float, others: list[Row]) -> Ratio:
    """The columns' sum of I / l at a joint, the member's own included, over the beams'."""
    columns, beams = own, 0.0
    for other in others:
        stiffness = other["b"] * other["h"] ** 3 / 12 / other["length"]
        if other["kind"] == "column":
            columns += stiffness
        else:
            beams += _FAR_END[other["far_end"]] * stiffness
    return min(columns / beams, PINNED) if beams else PINNED
