"""Knows the text files that are not lists of headings, so that none is read line by line."""

import re
from collections import Counter
from collections.abc import Sequence

from ontology_builder.errors import InputError
from ontology_builder.text.messages import Message, message

_MARKUP = re.compile(r"</[\w:.-]+>|/>|\sxmlns[=:]")
_MARC_LINE = re.compile(r"(?:\d{9} )?=?(LDR|LEADER|FMT|\d{3})[\s\d_#\\]", re.IGNORECASE)
_SUBFIELD = re.compile(r"[$‡ǂ|_]a")
_KEY = re.compile(r"[\s-]*(\"?[^\W\d][\w .-]{0,24}?\"?)\s*(?::(?:\s|$)|=)|([A-Z][A-Z\d]{1,3}) +- ")
_BY_A_LINE = {
    r"\*NEWRECORD": message("MeSH’s ASCII format. Import MeSH’s RDF or its MARC records instead"),
    r"\[Term\]$|format-version: ": message("an OBO ontology. Import its OWL instead"),
    r"TY  - |@\w+\{\S+,$": message("a bibliography in RIS or BibTeX. Import MARC records instead"),
    r"INSERT INTO |CREATE TABLE ": message("a dump of a database. Export its table as CSV instead"),
}


def refuse_other_text(name: str, lines: Sequence[str]) -> None:
    """`lines` are the first that are not blank."""
    if what := _what(lines):
        raise InputError.saying(
            "%(file)s: this is not a list of headings, but %(what)s. If each line is a heading "
            "all the same, give --plain.",
            file=name,
            what=what,
        )


def _what(lines: Sequence[str]) -> Message | None:
    lines = [line.strip() for line in lines]
    for sign, what in _BY_A_LINE.items():
        if any(re.match(sign, line) for line in lines):
            return what
    marked = sum(bool(_MARKUP.search(line)) for line in lines)
    if marked and (lines[0].startswith("<") or 2 * marked > len(lines)):
        return message("XML or HTML that is neither MARCXML nor RDF. Export it as SKOS or MARC")
    tags = [found[1].upper() for line in lines if (found := _MARC_LINE.match(line))]
    # Subject fields, or the headings of authorities, are a list if they stand alone.
    is_whole = any(tag[0] in "0345LF" for tag in tags) and any(map(_SUBFIELD.search, lines))
    if is_whole and 2 * len(tags) > len(lines):
        return message("MARC shown line by line. Export it as ISO 2709, MARCXML or MarcEdit text")
    keys = Counter(found[1] or found[2] for line in lines if (found := _KEY.match(line)))
    repeated = sum(count for count in keys.values() if count > 1)
    if len(keys) > 1 and (repeated >= 0.6 * len(lines) or keys.total() == len(lines) > 2):
        return message(
            "records of keys and values. Put them in a sheet, with a column for each key"
        )
    return None
