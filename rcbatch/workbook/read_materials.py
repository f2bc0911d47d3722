"""The Concrete and Steel sheets, and material names wherever they are used."""

from rcbatch.materials.concrete import CLASSES, CUBE_TO_CYLINDER, Concrete, named_concrete
from rcbatch.materials.steel import DESIGN_STRAIN_SHARE, GRADES, Steel, named_steel
from rcbatch.workbook.tables import Row, Table, by_key


class Materials:
    """An id of the user's comes before a standard name. A material with a fault is None."""

    def __init__(self, concretes: Table, steels: Table) -> None:
        self._concretes = {name: _concrete(row) for name, row in by_key(concretes).items()}
        self._steels = {name: _steel(row) for name, row in by_key(steels).items()}
        for table, named in ((concretes, named_concrete), (steels, named_steel)):
            for row in table:
                if row["id"] and named(row["id"]):
                    row.warn("id", "warning.redefined", text=row["id"])

    def concrete(self, row: Row) -> Concrete | None:
        name = row["concrete"]
        if name is None or name in self._concretes:
            return self._concretes.get(name)
        if (concrete := named_concrete(name)) is None:
            row.refuse("concrete", "fault.concrete", text=name, classes=", ".join(CLASSES))
        return concrete

    def steel(self, row: Row) -> Steel | None:
        name = row["steel"]
        if name is None or name in self._steels:
            return self._steels.get(name)
        if (steel := named_steel(name)) is None:
            row.refuse("steel", "fault.steel", text=name, grades=", ".join(GRADES))
        return steel


def _concrete(row: Row) -> Concrete | None:
    named = named_concrete(row["class"]) if row["class"] else None
    if row["class"] and not named:
        row.refuse("class", "fault.choice", text=row["class"], choices=", ".join(CLASSES))
    if row.faulty():
        return None
    from_cube = row["Rck"] and CUBE_TO_CYLINDER * row["Rck"]
    strengths = [fck for fck in (named and named.fck, row["fck"], from_cube) if fck]
    if not strengths:
        row.refuse("class", "fault.one_of", fields="class, fck, Rck")
        return None
    # A class and its own cube strength differ by up to 4 %; more than that is a contradiction.
    fck = min(strengths)
    if max(strengths) > 1.04 * fck:
        row.refuse(row.given("fck", "Rck")[-1], "fault.strengths_disagree")
    if row["fcd"] and row["fcd"] > fck:
        row.refuse("fcd", "fault.proportion", rule="fcd <= fck")
    return Concrete(row["id"], fck, row["Rck"] or (named.Rck if named else None), row["law"], row["fcd"])


def _steel(row: Row) -> Steel | None:
    if row.faulty():
        return None
    if row["fyd"] and row["fyd"] > row["fyk"]:
        row.refuse("fyd", "fault.proportion", rule="fyd <= fyk")
    if row["eps_ud"] and row["eps_ud"] <= row["fyk"] / (row["Es"] or 200_000.0):
        row.refuse("eps_ud", "fault.proportion", rule="fyk / Es < eps_ud")
    eps_uk = row["eps_ud"] / DESIGN_STRAIN_SHARE if row["eps_ud"] else Steel.eps_uk
    return Steel(row["id"], row["fyk"], eps_uk, row["k"], row["law"], row["fyd"], row["Es"], row["eps_ud"])
