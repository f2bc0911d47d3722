"""Every sentence shown to a user, in English and Italian, from `templates/wording`."""

import tomllib
from functools import cache
from pathlib import Path

LANGUAGES = ("en", "it")

_PACKAGE = Path(__file__).parent
# A wheel carries the templates inside the package; a clone keeps them beside it.
TEMPLATES = _PACKAGE / "templates" if (_PACKAGE / "templates").is_dir() else _PACKAGE.parent / "templates"


@cache
def catalogue(topic: str) -> dict[str, dict[str, str]]:
    """The entries of one wording file, as key -> language -> text."""
    return tomllib.loads((TEMPLATES / "wording" / f"{topic}.toml").read_text(encoding="utf-8"))


def say(key: str, language: str, /, **details: object) -> str:
    """The text of `topic.entry`, with its placeholders filled."""
    topic, entry = key.split(".", 1)
    filled = {
        name: localise(f"{value:.6g}", language) if isinstance(value, float) else value
        for name, value in details.items()
    }
    return catalogue(topic)[entry][language].format(**filled)


def localise(number: str, language: str) -> str:
    """A formatted number with the language's decimal mark."""
    return number.replace(".", ",") if language == "it" else number


class Message:
    """A text whose language is chosen when it is shown."""

    def __init__(self, key: str, /, **details: object) -> None:
        self.key = key
        self.details = details

    def text(self, language: str) -> str:
        return say(self.key, language, **self.details)
