"""The A-Z and Α-Ω index."""

from string import ascii_uppercase

from flask import render_template

from browser.search.urls import bookmark, position
from browser.shell.languages import content_lang
from browser.shell.stores import current_store
from ontology_builder.search import Position, index_page, letters

PAGE = 100
_GREEK = "ΑΒΓΔΕΖΗΘΙΚΛΜΝΞΟΠΡΣΤΥΦΧΨΩ"


def index() -> str:
    store, lang, start = current_store(), content_lang(), position()
    present = letters(store, lang)
    alphabets = [ascii_uppercase, _GREEK][:: -1 if lang == "el" else 1]
    rows = [list(alphabet) for alphabet in alphabets if any(x in alphabet for x in present)]
    if start == Position() and rows:
        start = Position(rows[0][0])
    if "#" in present:
        rows[:1] = [[*rows[0], "#"] if rows else ["#"]]
    others = [letter for letter in present if letter not in f"{ascii_uppercase}{_GREEK}#"]
    page = index_page(store, lang, start, PAGE)
    letter = page.items[0].letter if page.items else None
    first = next((entry.heading for entry in page.items if not entry.see), None)
    return render_template(
        "search/index.html",
        rows=rows,
        others=others,
        present=present,
        page=page,
        letter=letter,
        bookmark=bookmark(first),
    )
