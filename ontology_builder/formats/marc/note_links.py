"""Reads the links that only a note states, and what a 663 says of a cluster of pseudonyms."""

import re
from collections.abc import Iterator
from functools import lru_cache

from ontology_builder.formats.marc.context import Context, stated_heading
from ontology_builder.formats.marc.identifiers import identifier
from ontology_builder.formats.marc.punctuation import clean, without_final_stop
from ontology_builder.formats.marc.record import Field
from ontology_builder.model import Label, parse_label
from ontology_builder.model.names.designators import BASIC_HEADING, OTHER_NAME, SUBJECT_ENTRY
from ontology_builder.model.records import Reference, StatedLink
from ontology_builder.text.identity import key

_POINTS_TO_BASIC = re.compile("collaboration|listing|list of|συνεργασ|καταλογο|λιστα|βασικ")
_LISTS_OTHERS = re.compile(r"other names|pseudonyms|own names?|αλλα ονοματα|ψευδωνυμα")
_ENTERED_UNDER = re.compile(r"(?:entered under|καταχωρ\w+ (?:στο|υπό|κάτω από))\s+([A-ZΆ-Ω].+)")


def links_in_note(field: Field, context: Context) -> Iterator[StatedLink]:
    """The links that only a note states: to a successor, or to a name that has no 500."""
    tag = (context.flavour, field.tag)
    if tag == ("marc21", "663") and context.named.kind == "person":
        yield from _unlinked_names(field, context)
    elif tag in (("marc21", "682"), ("marc21", "260")):
        yield from _successors(field, context, "a", "0")
    elif tag in (("marc21", "664"), ("unimarc", "310")):
        yield from _successors(field, context, "b", "")
    elif tag == ("unimarc", "835"):
        yield from _successors(field, context, "b", "9")
    elif tag == ("marc21", "667") and context.named.kind == "place":
        note = clean(field.get("a"))
        if "SUBJECT USAGE" in note and (found := _ENTERED_UNDER.search(note)):
            label = Label(without_final_stop(found[1]), (), context.lang)
            if not re.search(r";|\)\. |\) and ", label.main):  # Several places, or more to say.
                yield StatedLink("related", Reference(label, kind="place"), SUBJECT_ENTRY)


def _successors(field: Field, context: Context, name: str, number: str) -> Iterator[StatedLink]:
    wording = key(" ".join(field.values("i" if name == "a" else "a")))
    is_about_others = re.search("subdivision|beginning|e g|υποδιαιρεσ", wording)
    if not context.is_deprecated or (is_about_others and field.tag not in ("682", "835")):
        return
    targets: list[Reference] = []
    for code, text in field.subfields:
        if code == name and (bare := without_final_stop(clean(text))):
            label = parse_label(bare, context.lang)
            targets += [Reference(label)] if label.main else []
        elif code == "t" and targets and (before := targets[-1].label):
            work = without_final_stop(f"{before.main.rstrip('.')}. {clean(text)}")
            targets[-1] = Reference(before._replace(main=work), kind="name-title")
        elif code == number and (own := identifier(text)):
            if not targets or targets[-1].identifiers:
                identical = context.named.label if "identical" in wording else None
                targets.append(Reference(identical, kind=context.named.kind if identical else None))
            targets[-1] = targets[-1]._replace(identifiers=(own,))
    yield from (StatedLink("replaced_by", target) for target in targets)


def _unlinked_names(field: Field, context: Context) -> Iterator[StatedLink]:
    for name in [] if field.get("t") else field.values("b"):
        label = Label(without_final_stop(clean(name), personal=True), (), context.lang)
        if label.main and key(label.main) not in _linked_names(context):
            target = Reference(label, kind="person")
            yield StatedLink("related", target, cluster_role(label, context))


@lru_cache(maxsize=1)
def _linked_names(context: Context) -> set[str]:
    linked = (stated_heading(own, "marc21") for own in context.record.tagged("500", "510"))
    return {key(named.label.text) for named in linked if named}


def cluster_role(name: Label, context: Context) -> str:
    """A basic heading lists all the other names, and each of them points only to it."""
    count, alone = _listed_names(context)
    words = alone.get(key(name.text), "")
    points = _POINTS_TO_BASIC.search(words) or (count == 1 and not _LISTS_OTHERS.search(words))
    return BASIC_HEADING if points else OTHER_NAME


@lru_cache(maxsize=1)
def _listed_names(context: Context) -> tuple[int, dict[str, str]]:
    """How many names a record lists, and the explanation of each that has one to itself."""
    listings = list(_listings(context))
    linked = sum(field.get("w")[3:4] == "c" for field in context.record.tagged("500"))
    count = max(linked, sum(len(names) for _, names in listings))
    return count, {key(names[0]): words for words, names in listings if len(names) == 1}


def _listings(context: Context) -> Iterator[tuple[str, list[str]]]:
    """Each explanation in a 663, with the names that follow it."""
    for field in context.record.tagged("663"):
        listings: list[tuple[str, list[str]]] = [("", [])]
        for code, text in field.subfields:
            names = listings[-1][1]
            if code == "a":
                listings.append((key(text), []))
            elif code == "b" and (name := without_final_stop(clean(text), personal=True)):
                names.append(name)
            elif code == "t" and names:  # That is a work, and no identity.
                names.pop()
        yield from listings
