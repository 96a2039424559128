"""The language of the interface (`?lang=`) and, apart from it, that of headings (`?clang=`)."""

import re
from functools import lru_cache
from typing import Any

from babel import Locale, UnknownLocaleError
from babel.support import Translations
from flask import Flask, current_app, g, has_request_context, request
from flask_babel import Babel, Domain, gettext

from browser.shell.stores import public_store, until_changed
from ontology_builder.model import Settings
from ontology_builder.store.queries import coverage
from ontology_builder.text import catalogue, cldr, languages, own_name, translated as in_language

_TAG = re.compile(r"[a-z]{2,8}(-[a-z0-9]{1,8}){0,4}")
_coverage = until_changed(coverage)


class _Catalogues(Domain):  # type: ignore[misc]
    """Has Flask-Babel use the library's catalogues."""

    def get_translations(self) -> Translations:
        return catalogue(interface_lang())


def init_app(app: Flask) -> None:
    babel = Babel(app, locale_selector=lambda: cldr(interface_lang()))
    babel.domain_instance = _Catalogues()
    names = {lang: own_name(lang) for lang in languages()}
    app.add_template_filter(translated)
    app.url_defaults(_carry_languages)
    app.jinja_env.policies["ext.i18n.trimmed"] = True
    app.jinja_env.globals["INTERFACE_LANGUAGES"] = names
    for function in (
        interface_lang,
        content_lang,
        content_languages,
        chosen,
        language_name,
        site_title,
    ):
        app.add_template_global(function)


def translated(text: object) -> str:
    """A message of the library in the language of the interface, and other text as it is."""
    return str(in_language(text, interface_lang()))


def site_title(settings: Settings | None = None) -> str:
    """Among several vocabularies, one that has no title of its own goes by its id."""
    settings = settings or public_store().settings
    if (title := settings.worded("title", interface_lang())[0]) != Settings().title:
        return title
    is_alone = not current_app.config.get("HEADINGS_SITE")
    return str(gettext("Subject headings")) if is_alone else settings.vocabulary_id


def chosen() -> dict[str, str]:
    """The language parameters that the reader has set, which every link and form carries on."""
    if not has_request_context():
        return {}
    if "chosen" not in g:
        g.chosen = {}
        if (lang := request.args.get("lang")) in languages():
            g.chosen["lang"] = lang
        if _TAG.fullmatch(clang := request.args.get("clang", "").lower()):
            g.chosen["clang"] = clang
    return g.chosen  # type: ignore[no-any-return]


def interface_lang() -> str:
    if not has_request_context():
        return "en"
    if "interface_lang" not in g:
        spoken = (tag.lower().partition("-")[0] for tag, wish in request.accept_languages if wish)
        usual = next((lang for lang in spoken if lang in languages()), "en")
        g.interface_lang = chosen().get("lang", usual)
    return str(g.interface_lang)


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
    name = cldr(lang).languages.get(tag)
    if name is None:
        try:
            name = Locale.parse(tag, sep="-").get_display_name(cldr(lang))
        except (ValueError, UnknownLocaleError):
            name = None
    return str(name or tag)


def _carry_languages(endpoint: str, values: dict[str, Any]) -> None:
    if not endpoint.endswith("static"):
        for name, value in chosen().items():
            values.setdefault(name, value)
