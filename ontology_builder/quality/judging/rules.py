"""What may follow what in a heading string. Each rule speaks only when it is sure."""

import re
from collections.abc import Iterator

from ontology_builder.model import Subdivision
from ontology_builder.quality.judging import places
from ontology_builder.quality.judging.authorities import Authorities
from ontology_builder.quality.judging.strings import Breach, String, kind_of, stated_kind
from ontology_builder.readers.splitter.lexicon import hint
from ontology_builder.store.queries import authority_rows
from ontology_builder.text import dates, key, message, message_for
from ontology_builder.text.language import script_language

KIND_NAMES = {
    "topical": message_for("in a finding", "topical"),
    "geographic": message_for("in a finding", "geographic"),
    "chronological": message_for("in a finding", "chronological"),
    "form": message_for("in a finding", "form"),
}
# The lists of the Library of Congress that hold for any heading, and those for one kind of heading.
_ANYWHERE = key("H 1095")
_FOR_KINDS = {
    key("H 1140"): "place",
    key("H 1110"): "person",
    key("H 1120"): "family",
    key("H 1105"): "corporate",
}
_SPAN = re.compile(r"(?<![\d-])([12]\d{3}) ?[-\u2013] ?(\d{4})$")


def breaches(string: String, known: Authorities) -> Iterator[Breach]:
    of_places = (places.forms, places.chains, places.order, places.positions)
    for rule in (_languages, _repeats, _spans, _wrong_codes, *of_places, _patterns):
        yield from rule(string, known)


def _languages(string: String, known: Authorities) -> Iterator[Breach]:
    """A string is in one language, though a Greek one may have a name in Latin letters."""
    base = string.base
    if base is None:
        return
    own = script_language(base.label.text)
    has_both = len({script_language(x.text) for x in base.heading.labels.values()}) > 1
    is_foreign = base.store is not known.ours and base.label.lang != "el"
    for use in string.label.subdivisions[string.start :]:
        other = script_language(use.text)
        if own == "el":
            is_mixed = has_both and other == "en" and hint(use.text).listed
        else:
            is_mixed = other == "el" and (has_both or is_foreign or known.follows_lc(base))
        if is_mixed and not dates.is_bare(use.text):
            yield Breach(
                message(
                    "“%(part)s” is not in the language of “%(label)s”.",
                    part=use.text,
                    label=base.label.text,
                )
            )


def _spans(string: String, known: Authorities) -> Iterator[Breach]:
    for use in string.label.subdivisions[string.start :]:
        if (span := _SPAN.search(use.text)) and span[1] > span[2]:
            yield Breach(message("“%(part)s” ends before it begins.", part=use.text))


def _repeats(string: String, known: Authorities) -> Iterator[Breach]:
    uses = string.label.subdivisions
    for at in range(max(string.start, 1), len(uses)):
        text = uses[at].text
        # A city may have the name of its country or its region: `Luxembourg--Luxembourg`.
        is_inner = at > 1 and kind_of(uses[at - 2], known) == "geographic"
        if key(text) == key(uses[at - 1].text) and not (is_inner or known.has_chain(text, text)):
            yield Breach(message("“%(part)s” stands twice.", part=text), string.replacing(at))


def _wrong_codes(string: String, known: Authorities) -> Iterator[Breach]:
    uses = string.label.subdivisions
    for at, use in enumerate(uses):
        coded, usage = stated_kind(use), known.usage(use.text)
        ruled = {x.chain[0].kind for x in usage.rulings if not x.is_variant}
        right = ruled
        if at < string.start and string.base:
            right = {stated_kind(string.base.label.subdivisions[at])} - {None}
            right |= ruled & {"topical", "form"} if right & {"topical", "form"} else set()
        if not right and dates.is_period(use.text):
            right = {"chronological"}
        elif not right and coded == "chronological" and hint(use.text)[::2] == ("geographic", True):
            right = {"geographic"}
        elif not right and len(usage.mains) > 1 and {coded, *usage.stated} - {"topical", "form"}:
            right = set(usage.stated)  # Many lists code forms as topics, so use cannot tell those.
        # A form is a topic where it says what the work is about: `Periodicals--Bibliography`.
        may_be_a_topic = coded == "topical" and "form" in right
        if may_be_a_topic and (string.is_unimarc or at + 1 < len(uses)):
            continue
        if coded and right and coded not in right and (kind := min(filter(None, right))):
            why = message(
                "“%(part)s” is coded as %(coded)s, but is %(kind)s.",
                part=use.text,
                coded=KIND_NAMES[coded],
                kind=KIND_NAMES[kind],
            )
            # Many terms are both a form and a topic, which only their own records can rule out.
            may_be_both = {coded, kind} == {"topical", "form"}
            is_certain = len(right) == 1 and (bool(ruled) or not may_be_both)
            yield Breach(why, string.replacing(at, Subdivision(use.text, kind)), is_certain)


def _patterns(string: String, known: Authorities) -> Iterator[Breach]:
    """A subdivision that floats only under some lists needs a heading that is on one of them."""
    base, uses = string.base, string.label.subdivisions[string.start :]
    if not (base and uses) or base.label.subdivisions:
        return
    # Only the first follows the heading itself. After a place, the next one does.
    use = next((x for x in uses if kind_of(x, known) != "geographic"), uses[0])
    rulings = known.usage(use.text).rulings
    lists = {key(name): name for ruling in rulings for name in ruling.lists}
    if not lists or _ANYWHERE in lists or not all(ruling.lists for ruling in rulings):
        return
    if (known.stores.index(base.store), base.n) in known.usage(use.text).mains:
        return
    own = set(map(key, authority_rows.inherited_patterns(base.store, base.n)))
    own |= {name for name, kind in _FOR_KINDS.items() if kind == base.heading.kind}
    if (own or (base.is_typed and lists.keys() <= _FOR_KINDS.keys())) and own.isdisjoint(lists):
        why = message(
            "“%(part)s” is used only under the headings of %(lists)s.",
            part=use.text,
            lists=", ".join(sorted(lists.values())),
        )
        yield Breach(why)
