"""Harvests the subject fields of a bibliographic record, from the vocabularies that are wanted."""

from collections.abc import Iterator
from functools import lru_cache

from ontology_builder.formats.marc.identifiers import reference_in
from ontology_builder.formats.marc.labels import Named, heading_in
from ontology_builder.formats.marc.links import headings_above, links_in_heading
from ontology_builder.formats.marc.punctuation import clean
from ontology_builder.formats.marc.record import Field, Flavour, MarcRecord
from ontology_builder.model import Label
from ontology_builder.model.records import Reference, StatedLink
from ontology_builder.model.titles import TitleRecord
from ontology_builder.readers.marc.titles.names import RECENT_FIELDS
from ontology_builder.readers.options import ReadOptions
from ontology_builder.text.language import language_tag, script_language

SUBJECT_TAGS: dict[Flavour, dict[str, str]] = {
    "marc21": {
        **{tag: tag for tag in ("600", "610", "611", "630", "647", "648", "650", "651", "655")},
        "690": "650",
        "691": "651",
        "696": "600",
        "697": "610",
        "698": "611",
        "699": "630",
    },
    "unimarc": {
        tag: tag
        for tag in "600 601 602 604 605 606 607 608 616 623 631 632 641 642".split()  # noqa: SIM905
    },
}
"""Each subject field, and the field that it is read as."""
_KEYWORDS = {"marc21": ("653", "650"), "unimarc": ("610", "606")}
_CHAIN = "689"
_CHAIN_KINDS = {"p": "600", "n": "600", "b": "610", "u": "630", "g": "651", "z": "648"}

_BY_INDICATOR = {"0": "lcsh", "1": "cyac", "2": "mesh", "3": "nal", "5": "cash", "6": "rvm"}
_SAME_AS = {
    "lc": "lcsh", "naf": "lcsh", "lcnaf": "lcsh", "lcshac": "cyac", "ram": "rameau",
    "nalt": "nal", "swd": "gnd", "": "local",
}  # fmt: skip
WELL_KNOWN = {
    "lcsh": "en", "lcgft": "en", "cyac": "en", "fast": "en", "mesh": "en", "nal": "en",
    "cash": "en", "sears": "en", "aat": "en", "gsafd": "en", "bisacsh": "en", "rameau": "fr",
    "rvm": "fr", "rvmgf": "fr", "fmesh": "fr", "gnd": "de", "gtt": "nl", "embne": "es",
    "bidex": "es", "qlsp": "es", "nsbncf": "it", "sao": "sv",
}  # fmt: skip
"""The well-known vocabularies, and the language that each is in."""
_NATIONAL = frozenset({"rameau", "rvm", "gnd", "gtt", "embne", "nsbncf", "sao"})
"""Each is to the libraries that catalogue in its language what LCSH is to those in English."""


def harvest(
    record: MarcRecord, flavour: Flavour, options: ReadOptions, title: TitleRecord
) -> list[str]:
    """Fill in a title's subjects, and what was left out. Gives all its subject fields as text."""
    wanted = {
        scheme_named(name) for names in options.schemes for name in names.split(",") if name.strip()
    }
    wanted = wanted or {"lcsh", "local"}
    cataloguing = _language_of_cataloguing(record, flavour)
    subjects: list[Reference] = []
    about, left_out = [], []
    links: dict[str, list[StatedLink]] = {}
    for field, scheme in _subject_fields(record, flavour):
        text, script = _as_text(field)
        about.append(text)
        own = _is_own(scheme, record, flavour, cataloguing, script)
        if not (wanted & {"all", scheme} or (own and "local" in wanted)):
            left_out.append(scheme)
            continue
        stated = WELL_KNOWN.get(scheme) or cataloguing or options.lang
        lang = script if script == "el" or not stated else stated
        if subject := _subject(field, flavour, lang):
            subjects.append(subject[0])
            links |= subject[1]
    title.subjects, title.links = list(dict.fromkeys(subjects)), links
    title.left_out = left_out
    return about


@lru_cache(maxsize=RECENT_FIELDS)
def _as_text(field: Field) -> tuple[str, str]:
    """The whole field, and the language that its script suggests."""
    text = "".join(f"${code}{own}" for code, own in field.subfields)
    script = script_language(" ".join(field.values("axyzvj")))
    return clean(field.tag + field.indicators + text), script


@lru_cache(maxsize=RECENT_FIELDS)
def _subject(
    field: Field, flavour: Flavour, lang: str
) -> tuple[Reference, dict[str, list[StatedLink]]] | None:
    named = heading_in(field, flavour, lang, in_title=True)
    return named and (_reference(field, flavour, named), _links(named))


def _subject_fields(record: MarcRecord, flavour: Flavour) -> Iterator[tuple[Field, str]]:
    keywords, topics = _KEYWORDS[flavour]
    for field in record.fields:
        if field.tag == keywords:
            for keyword in field.values("a"):
                yield Field(topics, "  ", (("a", keyword),)), "keywords"
        elif tag := SUBJECT_TAGS[flavour].get(field.tag):
            yield field if tag == field.tag else field._replace(tag=tag), scheme_of(field, flavour)
        elif flavour == "marc21" and field.tag == _CHAIN and field.get("a"):
            yield _chain_term(field), "gnd"


def _chain_term(field: Field) -> Field:
    """A term of a German subject chain, as the field that it would have on its own."""
    # An f is a meeting in `$D`, which has the authority's kind, and a form in `$A`.
    kind = field.get("D") or field.get("A")
    tag = ("611" if field.get("D") else "655") if kind == "f" else _CHAIN_KINDS.get(kind, "650")
    return Field(tag, " 7", tuple(x for x in field.subfields if x[0] not in "AD5"))


def controlled_fields(record: MarcRecord, flavour: Flavour) -> Iterator[tuple[int, str, bool]]:
    """Each subject field but the keywords: its place, its vocabulary, and whether that is the
    library's own."""
    tags, cataloguing = SUBJECT_TAGS[flavour], _language_of_cataloguing(record, flavour)
    for at, field in enumerate(record.fields):
        if field.tag in tags:
            scheme = scheme_of(field, flavour)
            script = "" if scheme in WELL_KNOWN else script_language(field.get("a"))
            is_own = _is_own(scheme, record, flavour, cataloguing, script)
            yield at, scheme, is_own


def scheme_of(field: Field, flavour: Flavour) -> str:
    """The vocabulary that a subject field names, or `local`."""
    is_coded = flavour == "marc21" and SUBJECT_TAGS[flavour].get(field.tag) == field.tag
    return (is_coded and _BY_INDICATOR.get(field.indicators[1])) or scheme_named(field.get("2"))


def scheme_named(code: str) -> str:
    """`LCSH.` and `lcsh/gre` are `lcsh`."""
    code = clean(code).lower().partition("/")[0].strip(" .")
    return _SAME_AS.get(code, code)


def _is_own(
    scheme: str, record: MarcRecord, flavour: Flavour, cataloguing: str | None, script: str
) -> bool:
    """Whether a vocabulary is the library's own, although its fields may give it a name."""
    if scheme in WELL_KNOWN or scheme == "keywords":
        return scheme in _NATIONAL and WELL_KNOWN[scheme] == cataloguing
    # UNIMARC has no indicator for a local list, so libraries give theirs a code.
    if scheme == "local" or flavour == "unimarc" or script == "el":
        return True
    return scheme in (record.control("003").strip().lower(), record.get("040", "a").lower())


def _language_of_cataloguing(record: MarcRecord, flavour: Flavour) -> str | None:
    code = record.get("040", "b") if flavour == "marc21" else record.get("100", "a")[22:25]
    return None if code in ("und", "mul", "zxx") else language_tag(code)


def _reference(field: Field, flavour: Flavour, named: Named) -> Reference:
    reference = reference_in(field, flavour, named.label, named.kind)
    if named.label.subdivisions:
        # As often as not, the number is that of one part, and would lose the subject its others.
        return reference._replace(identifiers=(), iri=None)
    return reference


def _links(named: Named) -> dict[str, list[StatedLink]]:
    main = named._replace(label=Label(named.label.main, (), named.label.lang))
    own = [link for link, _ in links_in_heading(main)]
    above = {other.label.main: links for other, links in headings_above(main)}
    return {main.label.main: own, **above} if own else {}
