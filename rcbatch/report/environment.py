"""The Jinja2 environment that every page is made in."""

import datetime
from functools import partial

import jinja2

from rcbatch.report import notation
from rcbatch.version import __version__
from rcbatch.wording import TEMPLATES, Message, joined, ratio, say


def environment(language: str) -> jinja2.Environment:
    def words(text: str | Message, **details: object) -> str:
        return say(text, language, **details) if isinstance(text, str) else text.text(language)

    made = jinja2.Environment(
        loader=jinja2.FileSystemLoader(TEMPLATES / "report"),
        autoescape=True,
        undefined=jinja2.StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    made.globals.update(
        t=words,
        language=language,
        symbol=notation.symbol,
        num=lambda value, decimals=None: notation.number(value, language, decimals),
        ratio=partial(ratio, language=language),
        joined=partial(joined, language=language),
        result=partial(notation.result, language=language),
        formula=partial(notation.formula, language=language),
        substituted=partial(notation.substituted, language=language),
        version=__version__,
        date=datetime.date.today().strftime("%d/%m/%Y" if language == "it" else "%Y-%m-%d"),
    )
    return made
