"""Reads the links in the fields of an authority record."""

import re
from collections.abc import Iterator

from ontology_builder.formats.marc.context import Context, stated_heading
from ontology_builder.formats.marc.identifiers import identifier, reference_in
from ontology_builder.formats.marc.labels import Named
from ontology_builder.formats.marc.local import local
from ontology_builder.formats.marc.note_links import cluster_role
from ontology_builder.formats.marc.punctuation import clean
from ontology_builder.formats.marc.record import Field
from ontology_builder.model import AGENT_KINDS, INVERSE, WORK_KINDS, Kind, LinkType
from ontology_builder.model.names.designators import BASIC_HEADING, OTHER_IDENTITY, designator
from ontology_builder.model.records import Reference, StatedLink
from ontology_builder.text.identity import key

TYPED_DESIGNATORS: dict[str, LinkType] = {
    "Hierarchical superior": "broader",
    "Hierarchical subordinate": "narrower",
    "Creator": "creator",
    "Creator of": "creator_of",
    "Expression of": "expression_of",
    "Expression": "expression",
}
"""The relations that the model has a link of its own for."""

UNIMARC_RELATIONS = {
    "e": "Alternate identity",
    "f": "Real identity",
    "i": "Name in religion",
    "j": "Married name",
    "k": "Name before marriage",
    "l": BASIC_HEADING,  # A shared pseudonym.
    "m": "Secular name",
}
"""By the first character of `$5`."""

_UNIMARC_WORKS = {"a": "Based on", "b": "Derivative", "c": "Contained in", "d": "Container of"}
_UNIMARC_AGENTS = {
    "e": "Spouse", "g": "Parent", "h": "Child", "j": "Sibling", "k": "Member of", "l": "Member",
    "m": "Founded corporate body", "n": "Founder", "p": "Hierarchical subordinate",
    "q": "Hierarchical superior",
}  # fmt: skip
_UNIMARC_CREATORS = frozenset({"070", "230", "040"})
_HIERARCHY: dict[str, LinkType] = {"g": "broader", "h": "narrower"}
_BROADER = re.compile(r"^ob(?:al|ge|in|pa)$|[#/]broader", re.IGNORECASE)
_NARROWER = re.compile(r"[#/]narrower", re.IGNORECASE)
_SEE_ALSO = frozenset({key("see also"), key("voir aussi"), key("βλέπε επίσης"), key("βλ. επίσης")})


def link_in(field: Field, context: Context) -> StatedLink | None:
    """The link in a 5XX."""
    named = stated_heading(field, context.flavour, context.lang)
    label, kind = (named.label, named.kind) if named else (None, None)
    target = reference_in(field, context.flavour, label, kind)
    if not (label or target.identifiers or target.id):
        return None
    reading = _in_marc21 if context.flavour == "marc21" else _in_unimarc
    link_type, words = _typed(*reading(field, context, target), context.named.kind, kind)
    if not words and link_type == "related" and _is_another_identity(field, context, kind):
        words = OTHER_IDENTITY
    if (stated := local(field, "link")) in INVERSE:
        link_type = stated
    stated_words = local(field, "designator")
    return StatedLink(link_type, target, words if stated_words is None else stated_words)


def _in_marc21(field: Field, context: Context, target: Reference) -> tuple[LinkType, str]:
    control = field.get("w").lower()
    codes = field.values("4")
    if control[:1] in _HIERARCHY:
        return _HIERARCHY[control[0]], ""
    if any(map(_BROADER.search, codes)):
        return "broader", ""
    if any(map(_NARROWER.search, codes)):
        return "narrower", ""
    if control[:1] == "b" and context.record.leader[5] in "sx":
        return "replaced_by", ""
    coded = next((known.english for code in codes if (known := designator(code))), "")
    words = _words(field.get("i"))
    if words or coded:
        return "related", words if words and (designator(words) or not coded) else coded
    if control[3:4] == "c" and target.label and target.kind == "person":
        return "related", cluster_role(target.label, context)
    if control[:1] == "t":
        return "broader", ""
    role = field.get("j" if field.tag == "511" else "e")
    return "related", _in_time(control[:1], context) or _words(role)


def _in_unimarc(field: Field, context: Context, target: Reference) -> tuple[LinkType, str]:
    control = field.get("5").ljust(5)
    if control[0] in _HIERARCHY:
        return _HIERARCHY[control[0]], ""
    if context.named.kind in WORK_KINDS and target.kind in AGENT_KINDS:
        roles = field.values("4")
        if "730" in roles:
            return "related", "Translator"
        if field.tag[2] == "1" or control[4] == "a" or _UNIMARC_CREATORS.intersection(roles):
            return "creator", ""
    coded = (
        _in_time(control[0], context)
        or UNIMARC_RELATIONS.get(control[0])
        or _UNIMARC_WORKS.get(control[2])
        or _UNIMARC_AGENTS.get(control[3], "")
    )
    words = _words(field.get("0"))
    if not (coded or words):
        kinds = [context.named.kind, target.kind]
        if (
            kinds.count("expression") == 1
            and WORK_KINDS.issuperset(kinds)
            and not context.generated
        ):
            return "expression_of" if kinds[0] == "expression" else "expression", ""
    return "related", words if words and (designator(words) or not coded) else coded


def _words(text: str) -> str:
    words = clean(text).rstrip(" :.,")
    return "" if key(words) in _SEE_ALSO else words


def _in_time(code: str, context: Context) -> str:
    if code not in ("a", "b"):
        return ""
    if context.named.kind in ("corporate", "meeting"):
        return "Predecessor" if code == "a" else "Successor"
    return "Earlier name" if code == "a" else "Later name"


def _typed(link: LinkType, words: str, source: Kind, target: Kind | None) -> tuple[LinkType, str]:
    known = designator(words) if words else None
    typed = TYPED_DESIGNATORS.get(known.english) if known else None
    # `Author` may also be what a person is, and not who made a work.
    needs_a_work = {"creator": source, "creator_of": target}
    if typed is None or needs_a_work.get(typed, "work") not in WORK_KINDS:
        return link, words
    return typed, ""


def _is_another_identity(field: Field, context: Context, kind: Kind | None) -> bool:
    """In a file of names, a bare link between two persons joins a real name and its pseudonym."""
    if context.generated or not (kind == context.named.kind == "person"):
        return False
    if context.flavour == "unimarc":
        return not field.get("5")
    return context.record.control("008")[14:15] != "b" and not field.get("4")


def links_in_heading(named: Named) -> Iterator[tuple[StatedLink, Named]]:
    """The links that a heading's own subfields make, each with the heading that it leads to."""
    if named.label.subdivisions:
        return
    ends: tuple[tuple[LinkType, Named | None], ...] = (
        ("broader", named.parent),
        ("creator", named.creator),
        ("expression_of", named.work),
    )
    for link_type, end in ends:
        if end:
            own = identifier(end.number) if end.number else None
            target = Reference(end.label, (own,) if own else (), kind=end.kind)
            yield StatedLink(link_type, target), end


def headings_above(named: Named) -> Iterator[tuple[Named, list[StatedLink]]]:
    """The headings that it names in passing which have links of their own, with those links."""
    waiting = [end for _, end in links_in_heading(named)]
    while waiting:
        above = waiting.pop(0)
        if links := list(links_in_heading(above)):
            yield above, [link for link, _ in links]
            waiting += [end for _, end in links if end not in waiting]
