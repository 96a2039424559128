"""The thesaurus as one HTML file that needs no other, and prints in two columns."""

from collections.abc import Iterator, Sequence
from html import escape
from itertools import groupby
from pathlib import Path

from ontology_builder.model import Group
from ontology_builder.store import Store, releases
from ontology_builder.store.queries import is_classified
from ontology_builder.text import fold, message, message_for, split_parts
from ontology_builder.writers.thesaurus.entries import Line, PrintedHeading, outline_of

_KEY = {
    "scope": message_for("note", "Scope note"),
    "definition": message_for("note", "Definition"),
    "general": message_for("note", "Note"),
    "history": message_for("note", "History note"),
    "variant": message_for("thesaurus", "Used for"),
    "broader": message_for("thesaurus", "Broader term"),
    "related": message_for("thesaurus", "Related term"),
    "see_also": message_for("link", "See also"),
    "narrower": message_for("thesaurus", "Narrower term"),
    "use": message_for("thesaurus", "Use"),
    "discipline": message_for("thesaurus", "Discipline. A question mark shows a guess"),
}
_MAY_SUBDIVIDE = message("May Subd Geog")


def pieces(
    store: Store, entries: Sequence[PrintedHeading], lang: str, tags: dict[str, str]
) -> Iterator[str]:
    title = store.settings.worded("title", lang)[0]
    title = escape(message("Subject headings").into(lang) if title == "Subject headings" else title)
    style = Path(__file__).with_name("page.css").read_text(encoding="utf-8")
    yield (
        f'<!doctype html>\n<html lang="{escape(lang)}">\n<meta charset="utf-8">\n'
        '<meta name="viewport" content="width=device-width, initial-scale=1">\n'
        f"<title>{title}</title>\n<style>\n{style}</style>\n<header>\n"
    )
    yield from _title_page(store, title, lang)
    used = {line.field for entry in entries for line in entry.lines}
    key = (f"<dt>{tags[x]}<dd>{escape(words.into(lang))}" for x, words in _KEY.items() if x in used)
    yield f"<dl>{''.join(key)}</dl>\n</header>\n<nav>"
    letters: dict[str, list[PrintedHeading]] = {}
    for entry in entries:
        first = next((c for c in fold(entry.text) if c.isalnum()), "")
        letters.setdefault(first.upper() if first.isalpha() else "#", []).append(entry)
    yield " ".join(f'<a href="#letter-{at}">{x}</a>' for at, x in enumerate(letters))
    yield "</nav>\n<main>\n"
    if is_classified(store):
        yield from _outline(outline_of(store, list(entries)), lang)
    for at, (letter, own) in enumerate(letters.items()):
        yield f'<section>\n<h2 id="letter-{at}">{letter}</h2>\n'
        above: list[str] = []
        for entry in own:
            yield _entry(entry, above, lang, tags)
        yield "</section>\n"
    yield "</main>\n</html>\n"


def _outline(outline: dict[Group, list[PrintedHeading]], lang: str) -> Iterator[str]:
    """The systematic part, before the alphabet."""
    yield f"<section class=outline>\n<h2>{escape(message('Disciplines').into(lang))}</h2>\n"
    for group, entries in outline.items():
        tag, code = f"h{2 + len(group.path)}", f"{group.code} " * group.is_discipline
        yield f'<{tag} id="{group.id}">{code}{escape(group.label_in(lang)[0])}</{tag}>\n'
        links = (
            f'<a href="#{escape(x.id)}"{_lang(x.lang, lang)}>{escape(x.text)}</a>' for x in entries
        )
        yield f"<p>{' · '.join(links)}</p>\n" if entries else ""
    yield "</section>\n"


def _title_page(store: Store, title: str, lang: str) -> Iterator[str]:
    settings = store.settings
    if settings.logo:
        yield f'<img src="{escape(settings.logo)}" alt="">\n'
    yield f"<h1>{title}</h1>\n"
    lines = [settings.worded("description", lang)[0], settings.publisher]
    for latest in releases.releases(store)[:1]:
        said = message("Release %(name)s, %(day)s", name=latest.name, day=latest.time[:10])
        if not releases.is_current(store, latest):
            said = message("%(release)s, with later changes", release=said)
        lines.append(said.into(lang))
    for line in filter(None, [*lines, settings.licence, settings.contact]):
        yield f"<p>{escape(line)}</p>\n"


def _entry(entry: PrintedHeading, above: list[str], lang: str, tags: dict[str, str]) -> str:
    """A dash stands for each part that the heading above has too. `above` is brought up to date."""
    parts, shared = split_parts(entry.text) or [entry.text], 0
    while shared < min(len(parts) - 1, len(above)) and parts[shared] == above[shared]:
        shared += 1
    above[:] = parts
    # The parts that are left out stay in the page, so that a browser's search finds them.
    hidden = f"<span hidden=until-found>{escape('—'.join(parts[:shared]))}</span>" * bool(shared)
    name = hidden + "— " * shared + escape("—".join(parts[shared:]))
    if entry.takes_place:
        name += f" <i>({escape(_MAY_SUBDIVIDE.into(lang))})</i>"
    lines = "".join(
        f"<dt>{escape(tag)}" + "".join(_line(line, lang) for line in own)
        for tag, own in groupby(entry.lines, lambda x: tags.get(x.field) or x.lang)
    )
    mark = f'id="{escape(entry.id)}"' if entry.id else "class=from"
    lines = lines and f"<dl>{lines}</dl>"
    return f"<article {mark}><h3{_lang(entry.lang, lang)}>{name}</h3>{lines}</article>\n"


def _line(line: Line, lang: str) -> str:
    text = escape(line.text.replace("--", "—"))
    linked = f'<a href="#{escape(line.target)}">{text}</a>' if line.target else text
    return f"<dd{_lang(line.lang, lang)}>{linked}"


def _lang(own: str, lang: str) -> str:
    return f' lang="{escape(own)}"' if own not in (lang, "") else ""
