"""Settles the language of text whose column and row name none."""

import re
from collections.abc import Callable

from ontology_builder.formats.sheet.columns import language_of_titles
from ontology_builder.readers.options import ReadOptions
from ontology_builder.readers.sheet.header import Layout
from ontology_builder.readers.sheet.table import Table
from ontology_builder.text.language import script_language
from ontology_builder.text.messages import message

_GREEK_WORD = re.compile("[\u0386-\u03ce\u1f00-\u1fff][\u0300-\u036f]*[\u0386-\u03ce\u1f00-\u1fff]")


def default_language(
    table: Table, layout: Layout, options: ReadOptions
) -> tuple[Callable[[str], str], str]:
    """A function from a text to its language, and a sentence that says where that comes from."""
    labels = layout.having("heading", "whole", "level")
    named = {column.lang for _, column in labels if column.lang}
    bare = [at for at, column in labels if not column.lang]
    if table.lang:
        language, source = (
            _always(table.lang[0]),
            message("%(lang)s, from the sheet's name", lang=table.lang[0]),
        )
    elif options.lang:
        language, source = (
            _always(options.lang),
            message("%(lang)s, from --lang", lang=options.lang),
        )
    elif len(named) == 1 and not bare:
        language, source = _always(*named), message("that of the heading column")
    elif own := language_of_titles(layout.titles):
        language, source = _always(own), message("%(lang)s, from the header row", lang=own)
    elif (header := _header_language(layout)) == "el":
        language, source = _always("el"), message("%(lang)s, from the header row", lang="el")
    elif named == {"en"} and any(_GREEK_WORD.search(cell) for cell in layout.sampled(bare[0])):
        language, source = _always("el"), message("el, from the script of the heading column")
    elif header == "en":
        language = _english_unless_greek
        source = message("en, from the header row, but el for text in Greek letters")
    else:
        language, source = script_language, message("from the script of each label")
    if bare and not named and not layout.having("language"):
        return language, message("Language: %(source)s.", source=source)
    return language, message(
        "Language: from the columns; where they name none, %(source)s.", source=source
    )


def _always(lang: str) -> Callable[[str], str]:
    return lambda _: lang


def _english_unless_greek(text: str) -> str:
    # Programs write English titles over any data, and Greek words are never English.
    return "en" if text.isascii() or not _GREEK_WORD.search(text) else "el"


def _header_language(layout: Layout) -> str | None:
    titles = [layout.titles[at] for at in layout.columns if at < len(layout.titles)]
    if any(_GREEK_WORD.search(title) for title in titles):
        return "el"
    # `skos:prefLabel` is a term of art, which says nothing of the language of the sheet.
    return "en" if any(titles) and not any(":" in title for title in titles) else None
