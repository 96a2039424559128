"""The creators, works, expressions and series that a bibliographic record names."""

from collections.abc import Iterator
from functools import lru_cache

from ontology_builder.formats.marc.identifiers import reference_in
from ontology_builder.formats.marc.labels import Named, heading_in
from ontology_builder.formats.marc.record import Field, Flavour, MarcRecord
from ontology_builder.model import Identifier
from ontology_builder.model.titles import Name, Relation
from ontology_builder.readers.marc.titles.roles import roles_in
from ontology_builder.text.identity import key

RECENT_FIELDS = 512
"""How many fields' readings are kept. Records near each other often share names and subjects."""
_MAIN_ENTRIES = {"marc21": ("100", "110", "111"), "unimarc": ("700", "710", "720")}
_ADDED_ENTRIES = {
    "marc21": ("700", "710", "711"),
    "unimarc": ("701", "711", "721", "702", "712", "722"),
}


def names_in(record: MarcRecord, flavour: Flavour, title: str) -> list[Name]:
    """Each name once, with all its roles. `title` is the title proper, less its article."""
    main = record.tagged(*_MAIN_ENTRIES[flavour])
    names = [
        name
        for field in main + record.tagged(*_ADDED_ENTRIES[flavour])
        for name in _creators(field, flavour)
    ]
    works = _marc21_works if flavour == "marc21" else _unimarc_works
    names += works(record, main[0] if main else None, title)
    found: dict[tuple[Relation, str], Name] = {}
    for name in names:
        same = (name.relation, key(name.label))
        first = found.setdefault(same, name)
        roles = tuple(dict.fromkeys(first.roles + name.roles))
        if roles != first.roles or first != name:
            identifier = first.identifier or name.identifier
            found[same] = first._replace(roles=roles, identifier=identifier)
    return list(found.values())


@lru_cache(maxsize=RECENT_FIELDS)
def _creators(field: Field, flavour: Flavour) -> list[Name]:
    named = heading_in(field, flavour, in_title=True)
    if named and not named.creator:
        roles = tuple(roles_in(field, flavour))
        return [Name("creator", named.label.main, _identifier(field, flavour), roles)]
    if named and named.creator and _is_contained(field):
        work = _work(named, _identifier(field, flavour))
        return [Name("creator", named.creator.label.main), *work]
    return []


def _is_contained(field: Field) -> bool:
    """Whether an added entry is for a work in the title, and not one that is only related."""
    return field.indicators[1] == "2"


def _marc21_works(record: MarcRecord, main: Field | None, title: str) -> Iterator[Name]:
    contained = filter(_is_contained, record.tagged("730"))
    for field in (*record.tagged("130"), *contained):
        yield from _work(_heading(_filed(field, 0)), _identifier(field, "marc21"))
    if main:
        # With no uniform title, the title proper is the work's own.
        uniform = next(iter(record.tagged("240")), Field("240", "  ", (("a", title),)))
        name = [(code, text) for code, text in main.subfields if code.islower()]
        work = [("t" if code == "a" else code, text) for code, text in _filed(uniform, 1).subfields]
        named = _heading(main._replace(subfields=(*name, *work)))
        if named and named.creator:
            yield from _work(named, _identifier(uniform, "marc21"))
    for field in record.tagged("800", "810", "811", "830"):
        if named := _heading(_filed(field, 1) if field.tag == "830" else field):
            yield Name("series", named.label.main, _identifier(field, "marc21"))


def _heading(field: Field) -> Named | None:
    return heading_in(field, "marc21", in_title=True)


def _filed(field: Field, indicator: int) -> Field:
    """A uniform title without the article that its indicator counts, as its heading has it."""
    count = field.indicators[indicator]
    if count not in "123456789":
        return field
    own = [(code, text[int(count) :] if code == "a" else text) for code, text in field.subfields]
    return field._replace(subfields=tuple(own))


def _unimarc_works(record: MarcRecord, main: Field | None, title: str) -> Iterator[Name]:
    author = heading_in(main, "unimarc", in_title=True) if main else None
    fields = record.tagged("500", "506", "507", "576", "577")
    for field in fields:
        named = heading_in(field, "unimarc", in_title=True)
        names = list(_work(named, _identifier(field, "unimarc")))
        yield from names
        if author and field.tag < "576":  # Its heading may be entered under the author.
            yield from (Name(x.relation, _under(author, x.label)) for x in names)
    if author and not fields:
        yield Name("work", _under(author, title))


def _under(author: Named, title: str) -> str:
    return f"{author.label.main.rstrip('.')}. {title}"


def _work(named: Named | None, identifier: Identifier | None) -> Iterator[Name]:
    if named:
        relation: Relation = "expression" if named.kind == "expression" else "work"
        yield Name(relation, named.label.main, identifier)
        if named.work:
            yield Name("work", named.work.label.main)


def _identifier(field: Field, flavour: Flavour) -> Identifier | None:
    return next(iter(reference_in(field, flavour, None, None).identifiers), None)
