"""What the results assume, and what they leave unchecked, each said once."""

from collections.abc import Callable

from rcbatch.checks.findings import Findings
from rcbatch.codes import CODES
from rcbatch.materials.confinement_models import CODE_MODEL
from rcbatch.model.project import ULTIMATE_TYPES, Section
from rcbatch.wording import Message


def scope(findings: Findings) -> dict[str, list[Message]]:
    """The entries `assumption` and `not_checked`."""
    project, job = findings.project, findings.job

    def about(key: str, test: Callable[[Section], object]) -> list[Message]:
        names = [section.id for section in project.sections if test(section)]
        return [Message(f"scope.{key}", sections=names)] if names else []

    loaded = set(project.loads.section.tolist())
    unloaded = {verdict.section.id for verdict in findings.verdicts if verdict.index not in loaded}
    # Columns with a row that belongs to no member, or with no row at all.
    loose = set(
        project.loads.section[project.loads.of_type(*ULTIMATE_TYPES) & (project.loads.member_index < 0)].tolist()
    )
    held = set(project.loads.section[project.loads.member_index >= 0].tolist()) - loose
    unbraced = {section.id for k, section in enumerate(project.sections) if section.role == "column" and k not in held}
    path = "constant_eccentricity" if project.settings.proportional else "constant_n"
    assumptions = [Message(f"scope.{key}") for key in ("plane_sections", "pivots", "gross", path)]
    assumptions += project.origins.remarks
    assumptions += about("eccentricity", lambda s: s.role == "column" and not CODES[s.code].eccentricity_adds)
    assumptions += about("added_eccentricity", lambda s: s.role == "column" and CODES[s.code].eccentricity_adds)
    assumptions += about("short_column", lambda s: s.id in unbraced and "l_0" in CODES[s.code].least_eccentricity)
    if "slender" in findings.tables:
        assumptions.append(Message("scope.slender"))
    if no_creep := [member.id for member in project.members if member.phi_ef is None and member.method != "magnifier"]:
        assumptions.append(Message("scope.no_creep", members=no_creep))
    assumptions += about("thin", job.has_thin_parts)
    assumptions += about("no_cover", lambda s: s.cover is None and any(layer.spread for layer in s.layers))
    assumptions += about("confined", job.confinement)
    assumptions += about("research", lambda s: (one := job.confinement(s)) and one.model != CODE_MODEL)
    assumptions += about("not_confined", lambda s: s.stirrups and s.stirrups.confinement and not job.confinement(s))
    assumptions += about("existing", lambda s: s.existing)
    assumptions += about("plain", lambda s: not s.layers)
    for key, checks in (("shear", {"shear_y", "shear_x"}), ("torsion", {"torsion"}), ("elastic", {"stress", "crack"})):
        if checks & set(findings.tables):
            assumptions.append(Message(f"scope.{key}"))
    unchecked = [*project.origins.left_out, Message("scope.other_checks")]
    if project.left_out:
        unchecked.insert(0, Message("scope.left_out", count=project.left_out))
    lacking: dict[str, list[str]] = {}
    for index, rules in sorted(findings.skipped.items()):
        for rule in rules:
            lacking.setdefault(rule, []).append(project.sections[index].id)
    unchecked += [
        Message(
            "scope.old_detailing" if rule == "code" else "scope.lacks_data", rule=Message(f"term.{rule}"), sections=ids
        )
        for rule, ids in lacking.items()
    ]
    unchecked += about("cyclic_shear", lambda s: s.existing)
    given = {"shear": (project.loads.Vy != 0) | (project.loads.Vx != 0)}
    given |= {kind: project.loads.of_type(kind) for kind in ("characteristic", "frequent", "quasi-permanent")}
    for name, rows in given.items():
        served = set(project.loads.section[rows].tolist())
        ids = [section.id for k, section in enumerate(project.sections) if k in loaded and k not in served]
        unchecked += [Message(f"scope.no_{name}", sections=ids)] * bool(ids)
    unchecked += about("bare", lambda s: s.role is None)
    unchecked += about("slenderness", lambda s: s.id in unbraced)
    unchecked += about("lumped", lambda s: s.lumped)
    unchecked += about("unloaded", lambda s: s.id in unloaded)
    if project.loads.of_type("seismic").any():
        settings = project.settings
        unchecked.append(Message("scope.seismic" if settings.q0 else "scope.no_q0"))
        if settings.dissipative:
            assumptions.append(Message("scope.dissipative", name=settings.seismic_class))
    return {"assumption": assumptions, "not_checked": unchecked}
