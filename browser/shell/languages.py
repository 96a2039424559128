"""The language of the interface (`?lang=`) and, apart from it, that of headings (`?clang=`)."""

import io
import re
from functools import cache, lru_cache
from pathlib import Path
from typing import Any

from babel import Locale, UnknownLocaleError
from babel.messages import Catalog, mofile, pofile
from babel.support import Translations
from flask import Flask, g, has_request_context, request
from flask_babel import Babel

from browser.shell.stores import until_changed
from ontology_builder.store.queries import coverage

INTERFACE_LANGUAGES = {"en": "English", "el": "Ελληνικά"}
TRANSLATIONS = Path(__file__).parents[1] / "translations"

_TAG = re.compile(r"[a-z]{2,8}(-[a-z0-9]{1,8}){0,4}")
_coverage = until_changed(coverage)


def init_app(app: Flask) -> None:
    babel = Babel(app, locale_selector=interface_lang)
    # Flask-Babel looks in this cache before it looks for a compiled catalogue on disk.
    with app.app_context():
        for lang in INTERFACE_LANGUAGES:
            babel.domain_instance.cache[lang, babel.domain] = _translations(lang)
    app.url_defaults(_carry_languages)
    app.jinja_env.policies["ext.i18n.trimmed"] = True
    app.jinja_env.globals["INTERFACE_LANGUAGES"] = INTERFACE_LANGUAGES
    for function in (interface_lang, content_lang, content_languages, chosen, language_name):
        app.add_template_global(function)


@cache
def _translations(lang: str) -> Translations:
    """Every area's catalogue as one, compiled in memory so that there is no build step."""
    merged = Catalog(locale=lang)
    for path in sorted((TRANSLATIONS / lang).glob("*.po")):
        with path.open("rb") as file:
            for message in pofile.read_po(file, locale=lang):
                if message.id:
                    merged[message.id] = message
    compiled = io.BytesIO()
    mofile.write_mo(compiled, merged)
    compiled.seek(0)
    return Translations(compiled)


def chosen() -> dict[str, str]:
    """The language parameters that the reader has set, which every link and form carries on."""
    if not has_request_context():
        return {}
    if "chosen" not in g:
        g.chosen = {}
        if (lang := request.args.get("lang")) in INTERFACE_LANGUAGES:
            g.chosen["lang"] = lang
        if _TAG.fullmatch(clang := request.args.get("clang", "").lower()):
            g.chosen["clang"] = clang
    return g.chosen  # type: ignore[no-any-return]


def interface_lang() -> str:
    if lang := chosen().get("lang"):
        return lang
    accepted = request.accept_languages if has_request_context() else ()
    spoken = (tag.lower().partition("-")[0] for tag, quality in accepted if quality)
    return next((lang for lang in spoken if lang in INTERFACE_LANGUAGES), "en")


def content_languages() -> list[str]:
    """The vocabulary's languages, the fullest first."""
    return list(_coverage())


def content_lang() -> str:
    """The language to show headings in. Unless it is set, it follows the interface if it can."""
    if "content_lang" not in g:
        shares, lang = _coverage(), interface_lang()
        # A browser's setting alone should not bring up a list that is mostly fallbacks.
        follows = shares.get(lang, 0) > (0 if "lang" in chosen() else 0.8)
        g.content_lang = chosen().get("clang") or (lang if follows else next(iter(shares), lang))
    return str(g.content_lang)


def language_name(tag: str) -> str:
    """A language's name in the language of the interface, or its tag if it has none."""
    return _language_name(tag, interface_lang())


@lru_cache(maxsize=1024)
def _language_name(tag: str, lang: str) -> str:
    name = Locale(lang).languages.get(tag)
    if name is None:
        try:
            name = Locale.parse(tag, sep="-").get_display_name(lang)
        except (ValueError, UnknownLocaleError):
            name = None
    return str(name or tag)


def _carry_languages(endpoint: str, values: dict[str, Any]) -> None:
    if not endpoint.endswith("static"):
        for name, value in chosen().items():
            values.setdefault(name, value)
