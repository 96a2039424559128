"""Interface text: written in English, and put into other languages by gettext catalogues.

Each folder of `translations/` is a language. The library and the browser share them.
"""

import io
from collections.abc import Iterable, Mapping
from functools import cache, lru_cache
from pathlib import Path
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from babel import Locale
    from babel.support import Translations

TRANSLATIONS = Path(__file__).parents[1] / "translations"


class Message(str):
    """English text that remembers its template and values, and so can be translated later."""

    template: str
    context: str = ""
    values: Mapping[str, object]

    def into(self, lang: str) -> str:
        """The text in a language. What its catalogue lacks stays in English."""
        if lang not in languages()[1:]:
            return str(self)
        known = catalogue(lang)
        text = (
            known.pgettext(self.context, self.template)
            if self.context
            else known.gettext(self.template)
        )
        values = {name: translated(value, lang) for name, value in self.values.items()}
        return str(text) % values if values else str(text)

    def filled(self, **values: object) -> "Message":
        return message_for(self.context, self.template, **values)


class Count(int):
    """A number in a message, with its thousands parted as the reader's language parts them."""

    def __str__(self) -> str:
        return f"{self:,}"


def message(text: str, /, **values: object) -> Message:
    """Mark a text for translation. Values fill its `%(name)s` places, and may be messages too."""
    return message_for("", text, **values)


def message_for(context: str, text: str, /, **values: object) -> Message:
    """The same, for a text whose translation depends on where it stands."""
    made = Message(text % values if values else text)
    made.template, made.context, made.values = text, context, values
    return made


def joined(separator: str, texts: Iterable[str]) -> Message:
    """Several texts as one, in which each message can still be translated."""
    values = {f"n{at}": text for at, text in enumerate(texts)} or {"n": ""}
    template = separator.join(f"%({name})s" for name in values)
    return message_for("", template, **values)


def translated(value: object, lang: str) -> object:
    """A count, or a message or the like, in a language. Any other value stays as it is."""
    if isinstance(value, Count):
        from babel.numbers import format_decimal

        return format_decimal(int(value), locale=cldr(lang))
    return value.into(lang) if hasattr(value, "into") else value


@cache
def languages() -> tuple[str, ...]:
    """The languages of the interface, English first."""
    return ("en", *sorted({path.parent.name for path in TRANSLATIONS.glob("*/*.po")}))


def own_name(lang: str) -> str:
    """What the speakers of an interface language call it."""
    return message_for("the name of this catalogue's language", "English").into(lang)


@cache
def catalogue(lang: str) -> "Translations":
    """A language's files as one catalogue, compiled in memory so that there is no build step."""
    from babel.messages import Catalog, mofile, pofile
    from babel.support import Translations

    merged = Catalog(locale=cldr(lang))
    for path in sorted((TRANSLATIONS / lang).glob("*.po")):
        with path.open("rb") as file:
            for entry in pofile.read_po(file):
                if entry.id:
                    merged[entry.id] = entry
    compiled = io.BytesIO()
    mofile.write_mo(compiled, merged)
    compiled.seek(0)
    return Translations(compiled)


@lru_cache(maxsize=64)
def cldr(lang: str) -> "Locale":
    """A language's month names and number formats. One that CLDR lacks gets the English ones."""
    from babel import Locale, UnknownLocaleError

    try:
        return Locale.parse(lang, sep="-")
    except (ValueError, UnknownLocaleError):
        return Locale("en")
