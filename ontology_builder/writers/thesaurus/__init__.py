"""The alphabetical thesaurus: as tagged text that import reads back, or as one page to print."""

from typing import BinaryIO

from ontology_builder.errors import ExportError
from ontology_builder.formats.thesaurus import MAY_SUBDIVIDE, TAGS
from ontology_builder.store.database import Store
from ontology_builder.store.queries import coverage
from ontology_builder.text.language import language_tag, script_language
from ontology_builder.writers.options import WriteOptions
from ontology_builder.writers.thesaurus import page
from ontology_builder.writers.thesaurus.entries import PrintedHeading, entries_of


def write(store: Store, out: BinaryIO, options: WriteOptions) -> list[str]:
    known = [lang for lang in coverage(store) if lang] or ["en"]
    lang = language_tag(options.lang) if options.lang else known[0]
    if lang not in known or not lang:
        raise ExportError.saying(
            "No heading is in “%(lang)s”. Choose from %(known)s.",
            lang=options.lang,
            known=", ".join(known),
        )
    entries = entries_of(store, lang, options)
    tags = TAGS.get(lang.partition("-")[0], TAGS["en"])
    if options.syntax == "html":
        out.writelines(own.encode() for own in page.pieces(store, entries, lang, tags))
    else:
        out.writelines(_text(entry, lang, tags).encode() for entry in entries)
    return []


def _text(entry: PrintedHeading, lang: str, tags: dict[str, str]) -> str:
    """A label's language is a line of its own, unless the tags or the script tell it."""
    lines = [f"{entry.text} {MAY_SUBDIVIDE}" if entry.takes_place else entry.text]
    script = script_language(entry.text)
    told = "fr" if (lang, script) == ("fr", "en") else script
    is_shared = any(line[:2] == ("label", entry.text) for line in entry.lines)
    if entry.id and entry.lang and (entry.lang != told or is_shared):
        lines.append(f"    {entry.lang}: {entry.text}")
    for field, text, own_lang, _ in entry.lines:
        tag = f"{own_lang}:" if field == "label" else tags[field]
        lines.append(f"    {tag} " + "\n        ".join(filter(None, text.splitlines())))
    return "\n".join([*lines, "", ""])
