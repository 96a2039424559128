"""Template filters of the reader's pages."""

from collections.abc import Iterable, Sequence
from datetime import datetime
from typing import TypeVar

from flask import Flask
from flask_babel import format_date

from browser.shell.languages import content_lang, translated
from ontology_builder.model import Heading, Label, Note, Ref, Term, in_words
from ontology_builder.text import key, qualifiers, split_parts

LEADING_NOTES = ("scope", "definition", "biography", "reference", "general", "example")
"""These tell a reader what a heading means. The others are about its record."""

_COLUMN = 40
_T = TypeVar("_T", Label, Note)


def init_app(app: Flask) -> None:
    app.jinja_env.globals["LEADING_NOTES"] = LEADING_NOTES
    for function in (own_language_first, stressed, short, qualified, day, whence):
        app.add_template_filter(function)


def own_language_first(texts: Iterable[_T]) -> list[_T]:
    return sorted(texts, key=lambda text: text.lang not in ("", content_lang()))


def stressed(
    refs: Iterable[Ref], shared: Sequence[Term], repeated: int
) -> list[tuple[Ref, list[tuple[str, str]]]]:
    """Each heading with the parts of its label, and for each part a class that says why it is
    listed: the kind of a `shared` subdivision, or "repeated" for the first so many parts."""
    lang = content_lang()
    kinds = {key(x): str(term.kind or "") for term in shared for x in split_parts(term.label)}
    found = []
    for ref in refs:
        text = ref.label_in(lang)[0]
        shown, primary = split_parts(text), split_parts(ref.label)
        # Subdivisions are those of the primary label, which a translation need not mirror.
        if len(shown) != len(primary) or "--".join(shown) != text:
            found.append((ref, [(text, "")]))
            continue
        classes = ["", *[kinds.get(key(part), "") for part in primary[1:]]]
        classes[:repeated] = ["repeated"] * repeated
        found.append((ref, list(zip(shown, classes, strict=False))))
    return found


def short(refs: Sequence[Ref]) -> bool:
    """Whether these would stand in two columns with few of them running over a line."""
    lang = content_lang()
    return 4 * sum(len(ref.label_in(lang)[0]) > _COLUMN for ref in refs) <= len(refs)


def qualified(heading: Heading, shown: Label) -> list[tuple[str, Term | None]]:
    """A label's main heading in pieces, each with the context that it names, if it does."""
    names = qualifiers(shown.main)
    if len(names) != len(heading.contexts):
        return [(shown.main, None)]
    pieces: list[tuple[str, Term | None]] = []
    rest = shown.main
    for name, context in zip(names, heading.contexts, strict=True):
        before, bracketed, after = rest.partition(f"({name})")
        if bracketed:
            pieces += [(f"{before}(", None), (name, context)]
            rest = f"){after}"
    return [*pieces, (rest, None)]


def day(time: str) -> str:
    return str(format_date(datetime.fromisoformat(time).date(), "d MMMM y"))


def whence(source: str) -> str:
    """A heading's file and its place there, in the language of the interface."""
    return translated(in_words(source))
