"""Every sheet and column, declared once. The reader, the template and the reference page follow it.

A column's help is the entry `help.<Sheet>_<column>` of the wording.
"""

import math
import re
import unicodedata
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Any, Literal

from rcbatch.codes import CODES
from rcbatch.materials import concrete, steel
from rcbatch.materials.confinement_models import MODELS
from rcbatch.model.members import FIXED, METHODS, PINNED
from rcbatch.model.project import EXPOSURES, LOAD_PATHS, LOAD_TYPES, ROLES
from rcbatch.model.requests import DESIGN_METHODS
from rcbatch.model.shapes import DIMENSIONS
from rcbatch.wording import LANGUAGES

FORMAT_VERSION = 1


def fold(text: str) -> str:
    """A name without case, accents, spaces or punctuation."""
    return re.sub(r"[\W_]+", "", unicodedata.normalize("NFKD", text)).casefold()


@dataclass(frozen=True)
class Field:
    """A column, or a key of the Project sheet.

    `choices` maps each allowed value to its other spellings. `suggestions` only fill a drop-down.
    `words` are what a number may be called instead.
    """

    name: str
    kind: Literal["text", "number", "count", "choice"] = "text"
    unit: str = ""
    aliases: tuple[str, ...] = ()
    required: bool = False
    default: Any = None
    low: float = -math.inf
    high: float = math.inf
    choices: Mapping[str, tuple[str, ...]] = field(default_factory=dict)
    suggestions: tuple[str, ...] = ()
    words: Mapping[str, float] = field(default_factory=dict)
    rare: bool = False

    @property
    def header(self) -> str:
        return f"{self.name} [{self.unit}]" if self.unit else self.name

    @cached_property
    def spellings(self) -> dict[str, str]:
        return {fold(text): choice for choice, others in self.choices.items() for text in (choice, *others)}


@dataclass(frozen=True)
class Sheet:
    """The first field is the one by which the header row is found."""

    name: str
    aliases: tuple[str, ...]
    fields: tuple[Field, ...]
    rare: bool = False


def by_spelling(fields: tuple[Field, ...]) -> dict[str, Field]:
    return {fold(text): item for item in fields for text in (item.name, *item.aliases)}


def _number(name: str, unit: str, low: float, high: float, *aliases: str, **options: Any) -> Field:
    return Field(name, "number", unit, aliases, low=low, high=high, **options)


def _size(name: str, *aliases: str, **options: Any) -> Field:
    return _number(name, "mm", 1, 1e5, *aliases, **options)


def _place(name: str, *aliases: str, **options: Any) -> Field:
    return _number(name, "mm", -1e10, 1e10, *aliases, **options)


def _action(name: str, unit: str, *others: str, **options: Any) -> Field:
    aliases = [f"{stem}{suffix}" for stem in (name, *others) for suffix in ("", "Ed", "Sd")]
    return _number(name, unit, -1e9, 1e9, *aliases[1:], **options)


def _choice(name: str, values: Any, spellings: Mapping[str, str], *aliases: str, **options: Any) -> Field:
    choices = {value: tuple(spellings[value].split(", ")) if value in spellings else () for value in values}
    return Field(name, "choice", aliases=aliases, choices=choices, **options)


def _flag(name: str, default: str, *aliases: str) -> Field:
    spellings = {"yes": "y, true, 1, sì, vero", "no": "n, false, 0, falso"}
    return _choice(name, spellings, spellings, *aliases, default=default, rare=True)


def _web_overrides(axis: str) -> list[Field]:
    return [
        _size(f"bw_{axis}", *["bw"] * (axis == "y"), rare=True),
        _size(f"d_{axis}", rare=True),
        _number(f"Asl_{axis}", "mm2", 0, 1e7, *["Asl"] * (axis == "y"), rare=True),
    ]


_ID = Field("id", required=True)
_SECTION = Field("section", aliases=("sezione",), required=True)
_NOTES = Field("notes", aliases=("note", "comment", "comments", "description", "descrizione"))
_CODE = _choice("code", CODES, {"NTC2018": "NTC18", "NTC2008": "NTC08", "DM1996": "DM96"}, "normativa", "norma")
_EXPOSURE = _choice("exposure", EXPOSURES, {}, "esposizione")
_STEEL = Field("steel", aliases=("acciaio",), suggestions=tuple(steel.GRADES))
_CONFIDENCE = _number("FC", "", 1, 2)
_CONCRETE_NAMES = (*concrete.CLASSES, *(f"Rck{cube}" for cube in range(15, 55, 5)))
_CONCRETE = Field("concrete", aliases=("calcestruzzo", "cls"), required=True, suggestions=_CONCRETE_NAMES)
_ROLE = _choice("role", ROLES, {"beam": "trave", "column": "pilastro", "slab": "soletta"}, "ruolo")

SETTINGS = (
    Field("name", aliases=("nome",)),
    Field("client", aliases=("committente",)),
    Field("engineer", aliases=("progettista",)),
    Field("checker", aliases=("verificatore",)),
    _choice("language", LANGUAGES, {"en": "English, inglese", "it": "Italian, italiano"}, "lingua", default="en"),
    replace(_CODE, default="NTC2018"),
    _choice(
        "load_path",
        LOAD_PATHS,
        {"constant N": "N costante", "constant eccentricity": "eccentricità costante"},
        default=LOAD_PATHS[0],
    ),
    _number("gamma_c", "", 1, 5, "γc"),
    _number("gamma_s", "", 1, 5, "γs"),
    _number("alpha_cc", "", 0.1, 1, "αcc"),
    _EXPOSURE,
    _number("n", "", 1, 50),
    _number("creep", "", 0, 6, "viscosità"),
    _number("kt", "", 0.01, 0.6),
    _choice("ductility_class", "AB", {"A": "CDA", "B": "CDB"}),
    _number("q0", "", 1, 10),
    _number("T1", "s", 0.001, 100),
    _number("TC", "s", 0.001, 100),
    Field("format_version", "count", low=1, default=FORMAT_VERSION),
)

PROJECT = Sheet(
    "Project", ("Progetto",), (Field("key", aliases=("chiave", "voce")), Field("value", aliases=("valore",)), _NOTES)
)

SECTIONS = Sheet(
    "Sections",
    ("Section", "Sezioni"),
    (
        replace(_ID, aliases=("section", "sezione")),
        _choice(
            "shape",
            DIMENSIONS,
            {
                "rectangle": "rectangular, rettangolo, rettangolare",
                "I": "doppia T",
                "pi": "π, pi greco",
                "box": "cassone, scatolare",
                "circle": "circular, cerchio, circolare",
                "ring": "anello, anulare",
                "ellipse": "ellisse, ellittica",
                "polygon": "poligono, poligonale",
            },
            "forma",
            required=True,
        ),
        _CONCRETE,
        replace(_STEEL, default="B450C"),
        _ROLE,
        _number("cover", "mm", 0, 500, "copriferro"),
        *(_size(name) for name in ("b", "h", "D", "tw", "bf_top", "tf_top")),
        *(_size(name, rare=True) for name in ("bf_bottom", "tf_bottom", "b_bottom", "hw", "t")),
        _flag("cast_in_place", "yes", "gettato in opera"),
        _flag("dissipative", "yes", "zona dissipativa"),
        replace(_CODE, rare=True),
        replace(_EXPOSURE, rare=True),
        _choice(
            "torsion",
            ("equilibrium", "compatibility"),
            {"equilibrium": "equilibrio, primaria", "compatibility": "congruenza, secondaria"},
            "torsione",
            default="equilibrium",
            rare=True,
        ),
        *(item for axis in "yx" for item in _web_overrides(axis)),
        _NOTES,
    ),
)

REBAR = Sheet(
    "Rebar",
    ("Rebars", "Reinforcement", "Armature", "Armatura"),
    (
        _SECTION,
        Field("n", "count", aliases=("numero",), low=1, high=1000),
        _number("diameter", "mm", 3, 80, "diametro"),
        _place("depth", "profondità"),
        _place("y"),
        _place("x"),
        _place("x_end"),
        _size("radius", "raggio"),
        _number("area", "mm2", 0.001, 1e7),
        _place("depth_end", rare=True),
        _place("y_end", rare=True),
        _NOTES,
    ),
)

STIRRUPS = Sheet(
    "Stirrups",
    ("Stirrup", "Staffe"),
    (
        _SECTION,
        _number("diameter", "mm", 3, 40, "diametro", required=True),
        _number("spacing", "mm", 10, 5000, "passo", required=True),
        Field("legs_y", "count", aliases=("bracci_y",), low=0, high=100, default=2),
        Field("legs_x", "count", aliases=("bracci_x",), low=0, high=100, default=2),
        _choice("type", ("hoop", "spiral"), {"hoop": "staffa", "spiral": "spirale"}, "tipo", default="hoop", rare=True),
        _number("angle", "deg", 45, 90, "angolo", default=90.0, rare=True),
        replace(_STEEL, rare=True),
        _number("cot_theta", "", 0.4, 2.5, rare=True),
        _choice(
            "confinement",
            MODELS,
            {
                "NTC": "NTC2018, EC2",
                "Vallenas-Bertero-Popov": "Vallenas",
                "three-parameter": "continuous, tre parametri",
            },
            "confinamento",
        ),
        _number("alpha_n", "", 0, 1, rare=True),
        _number("residual", "", 0.1, 0.99, default=0.85, rare=True),
        _flag("compare", "no", "confronta"),
        _NOTES,
    ),
)

LOADS = Sheet(
    "Loads",
    ("Load", "Carichi", "Sollecitazioni"),
    (
        _SECTION,
        Field("member", aliases=("elemento", "asta")),
        Field("combination", aliases=("combinazione",)),
        _choice(
            "type",
            LOAD_TYPES,
            {
                "ULS": "SLU",
                "seismic": "SLV, sismica",
                "accidental": "eccezionale",
                "characteristic": "rara, caratteristica",
                "frequent": "frequente",
                "quasi-permanent": "quasi permanente",
                "allowable": "tensioni ammissibili",
            },
            "tipo",
            default="ULS",
        ),
        _action("N", "kN"),
        _action("Mx", "kNm", "M"),
        _action("My", "kNm"),
        _action("Vy", "kN", "V"),
        _action("Vx", "kN"),
        _action("T", "kNm"),
        _action("Mx1", "kNm", rare=True),
        _action("My1", "kNm", rare=True),
        _NOTES,
    ),
)

OUTLINE = Sheet(
    "Outline",
    ("Outlines", "Contorno"),
    (
        _SECTION,
        Field("loop", "count", aliases=("contorno",), low=0, high=1000, default=0),
        _place("x", required=True),
        _place("y", required=True),
        _NOTES,
    ),
    rare=True,
)

CONCRETE = Sheet(
    "Concrete",
    ("Concretes", "Calcestruzzo", "Calcestruzzi"),
    (
        _ID,
        Field("class", aliases=("classe",), suggestions=tuple(concrete.CLASSES)),
        _number("fck", "MPa", *concrete.FCK_RANGE),
        _number("Rck", "MPa", 6.1, 108),
        _choice(
            "law",
            concrete.LAWS,
            {"parabola-rectangle": "parabola-rettangolo", "bilinear": "bilineare, triangolo-rettangolo"},
            "legame",
            default=concrete.LAWS[0],
        ),
        _number("fcd", "MPa", 1, 90),
        _number("sigma_adm", "MPa", 0.5, 40),
        _number("fcm", "MPa", 5, 98),
        _CONFIDENCE,
        _NOTES,
    ),
    rare=True,
)

STEEL = Sheet(
    "Steel",
    ("Steels", "Acciaio", "Acciai"),
    (
        _ID,
        _number("fyk", "MPa", 100, 1000),
        _number("fyd", "MPa", 50, 1000),
        _number("Es", "MPa", 100_000, 250_000),
        _number("eps_ud", "", 0.004, 0.2),
        _number("k", "", 1, 1.6, default=1.15),
        _choice(
            "law",
            steel.LAWS,
            {"elastic-plastic": "elastoplastico", "hardening": "incrudente"},
            "legame",
            default=steel.LAWS[0],
        ),
        _choice("surface", ("ribbed", "plain"), {"ribbed": "nervata", "plain": "smooth, liscia"}, default="ribbed"),
        _number("sigma_adm", "MPa", 50, 600),
        _number("fym", "MPa", 150, 1000),
        _CONFIDENCE,
        _NOTES,
    ),
    rare=True,
)

_PSI_WORDS = {"fixed": FIXED, "incastro": FIXED, "pinned": PINNED, "cerniera": PINNED}

MEMBERS = Sheet(
    "Members",
    ("Member", "Elementi", "Aste"),
    (
        _ID,
        _SECTION,
        _number("length", "mm", 1, 1e6, "lunghezza"),
        *(_number(name, "mm", 1e-3, 1e6) for name in ("l0_x", "l0_y")),
        _choice("method", METHODS, {"model-column": "colonna modello", "general": "generale"}, "metodo"),
        _number("phi_ef", "", 0, 10),
        _number("imperfection", "mm", 0, 1e4, "imperfezione"),
        *(
            item
            for axis in "xy"
            for item in (
                _choice(
                    f"frame_{axis}", ("braced", "sway"), {"braced": "nodi fissi", "sway": "nodi mobili"}, rare=True
                ),
                *(
                    _number(f"psi_{end}_{axis}", "", 0, PINNED, words=_PSI_WORDS, rare=True)
                    for end in ("top", "bottom")
                ),
            )
        ),
        _number("beta_d", "", 0, 1, default=0.6, rare=True),
        Field("ei_formula", "count", low=1, high=2, rare=True),
        _NOTES,
    ),
    rare=True,
)

JOINTS = Sheet(
    "Joints",
    ("Joint",),
    (
        Field("member", aliases=("elemento", "asta"), required=True),
        _choice("moment", ("Mx", "My"), {"Mx": "x", "My": "y"}, "momento", required=True),
        _choice("end", ("top", "bottom"), {"top": "testa", "bottom": "piede"}, "estremo", required=True),
        _choice("kind", ("beam", "column"), {"beam": "trave", "column": "pilastro"}, "tipo", required=True),
        _size("b", required=True),
        _size("h", required=True),
        _number("length", "mm", 1, 1e6, "lunghezza", required=True),
        _choice(
            "far_end", ("continuous", "pinned", "free"), {"pinned": "cerniera", "free": "libero"}, default="continuous"
        ),
        _NOTES,
    ),
    rare=True,
)

DESIGN = Sheet(
    "Design",
    ("Designs", "Dimensionamento", "Progettazione"),
    (
        _ID,
        _choice(
            "method",
            DESIGN_METHODS,
            {
                "allowable": "tensioni ammissibili, TA",
                "allowable-symmetric": "tensioni ammissibili simmetrica, TA simmetrica",
                "ULS": "SLU",
                "ULS-symmetric": "SLU simmetrica",
            },
            "metodo",
        ),
        replace(_SECTION, required=False),
        *(_size(name) for name in ("b", "h", "c")),
        replace(_CONCRETE, required=False),
        replace(_STEEL, default="B450C"),
        _action("N", "kN"),
        _action("M", "kNm", "Mx"),
        _action("V", "kN", "Vy"),
        _action("T", "kNm", rare=True),
        _number("sigma_c", "MPa", 0.5, 60, "σc"),
        _number("sigma_s", "MPa", 1, 600, "σs"),
        _number("beta", "", 0, 10, "β"),
        _number("c_over_d", "", 0, 1, "c/d"),
        _number("rho", "", 0.001, 0.06, "ρ", rare=True),
        replace(_ROLE, rare=True),
        _number("diameter", "mm", 6, 40, "diametro", rare=True),
        _NOTES,
    ),
    rare=True,
)

SHEETS = (PROJECT, SECTIONS, REBAR, STIRRUPS, LOADS, DESIGN, MEMBERS, JOINTS, OUTLINE, CONCRETE, STEEL)
