"""Rewords a subdivision or a qualifier in one language, in every heading that has it."""

from collections.abc import Iterable, Iterator, Mapping
from contextlib import contextmanager, suppress

from ontology_builder.editing import lookup
from ontology_builder.editing.edit import Edit
from ontology_builder.editing.refusals import RefusalError
from ontology_builder.editing.renames import borrows, requalified, users_of
from ontology_builder.errors import NotFoundError
from ontology_builder.model import Label, Subdivision, SubdivisionKind, Term
from ontology_builder.model.terms import TermRole, correspond
from ontology_builder.store.facts import glossary, matches
from ontology_builder.store.facts.matches import HeadingRow
from ontology_builder.store.queries import base_rows, term_labels
from ontology_builder.store.queries.headings import kind_is_used
from ontology_builder.text import identity, qualifiers, split_parts

Chains = Mapping[str, list[str]]
"""A subdivision's parts in each language. A place has several."""


def rename_subdivision(edit: Edit, term: Term, text: str, lang: str) -> None:
    """One part replaces the subdivision's last part. Several replace a place's whole chain."""
    parts, chains = split_parts(text), _chains(term)
    if not parts:
        raise RefusalError("empty-part")

    # Only primary labels are indexed by their subdivisions.
    users = users_of(edit, "subdivision", term.id) + base_rows.subdivided_in_translation(edit.store)
    for heading in map(edit.at, dict.fromkeys(users) if lang in chains else ()):
        for label in edit.labels(heading).values():
            if _takes_rename(label, term, text, lang):
                edit.relabel(heading, label, _with_parts(label, chains[lang], parts))
    own = chains[term.lang]
    if len(parts) in (1, len(own)):
        olds = chains.get(lang, own)
        for source, old, new in zip(own[::-1], olds[::-1], parts[::-1], strict=False):
            _relabel_term(edit, "subdivision", Label(source, (), term.lang), old, new, lang)
    elif lang == term.lang:
        glossary.reword(
            edit.change, "subdivision", Label(own[-1], (), lang), Label(parts[-1], (), lang)
        )


@contextmanager
def following_place(edit: Edit, heading: HeadingRow) -> Iterator[None]:
    """If the block renames or merges a place, rename it where it is a subdivision too."""
    before = edit.shown(heading) if heading.kind in ("place", "topic") else {}
    ids = {lang: _place_ids(edit, label) for lang, label in before.items()}
    if edit.drafts_only or not any(ids.values()) or _is_known_topic(edit, heading):
        before = {}
    yield
    now = matches.by_id(edit.store, heading.id) if before else None
    for lang, new in edit.shown(now).items() if now else ():
        if lang not in before or new.subdivisions or new.text == before[lang].text:
            continue
        old, chain = _chain_of(before[lang]), _chain_of(new)
        for term in (lookup.term_by_id(edit.store, "subdivision", own) for own in ids[lang]):
            text = chain[-1] if chain[:-1] == old[:-1] or len(chain) == 1 else "--".join(chain)
            if term.kind == "geographic" and identity.same_heading(
                _chains(term).get(lang, []), old
            ):
                rename_subdivision(edit, term, text, lang)


def _is_known_topic(edit: Edit, heading: HeadingRow) -> bool:
    """In a list that never says which headings are places, any topic may be one."""
    return heading.kind == "topic" and kind_is_used(edit.store, "place")


def _chain_of(place: Label) -> list[str]:
    """`Crete (Greece)` is `Greece--Crete` as a subdivision."""
    name, _, above = place.main.partition(" (")
    return [above.removesuffix(")"), name] if above else [name]


def _place_ids(edit: Edit, place: Label) -> list[str]:
    with suppress(NotFoundError):
        text = "--".join(_chain_of(place))
        return [] if place.subdivisions else [lookup.term(edit.store, "subdivision", text).id]
    return []


def _takes_rename(label: Label, term: Term, text: str, lang: str) -> bool:
    """Whether a label that has a term's words in `lang` is to have `text` for them."""
    is_borrowed = lang == term.lang and borrows(label, term.label, text, term.labels)
    return label.lang == lang or is_borrowed


def _with_parts(label: Label, chain: list[str], parts: list[str]) -> Label:
    uses = list(label.subdivisions)
    for span in reversed(list(_spans(label, chain, exact=True))):
        model = uses[span.stop - 1]
        replaced = span if len(parts) > 1 else slice(span.stop - 1, span.stop)
        uses[replaced] = [model._replace(text=part) for part in parts]
    return label._replace(subdivisions=tuple(uses))


def _relabel_term(edit: Edit, role: TermRole, term: Label, old: str, new: str, lang: str) -> None:
    if lang != term.lang:
        glossary.give(edit.change, role, term, Label(new, (), lang))
    elif old != new:
        glossary.reword(edit.change, role, term, Label(new, (), lang))


def _chains(term: Term) -> Chains:
    return {lang: split_parts(label) for lang, label in term.labels.items()}


def set_kind(
    edit: Edit, chains: Chains, kind: SubdivisionKind, headings: Iterable[int], *, exact: bool
) -> bool:
    """State a subdivision's kind. Unless `exact`, a place may be named without its chain."""
    found, usual = False, next(iter(chains.values()))
    for heading in map(edit.at, headings):
        spans = {
            label: [*_spans(label, chains.get(label.lang, usual), exact)]
            or [*_spans(label, usual, exact)]
            for label in edit.labels(heading).values()
        }
        for label, own in spans.items():
            # A translation that runs part for part has the term in the same place.
            theirs = (x for other, x in spans.items() if x and correspond(label, other))
            uses = list(label.subdivisions)
            for span in own or next(theirs, []):
                found, uses[span.stop - 1] = True, Subdivision(uses[span.stop - 1].text, kind)
            edit.relabel(heading, label, label._replace(subdivisions=tuple(uses)))
    return found


def set_kind_everywhere(edit: Edit, term: Term, kind: SubdivisionKind) -> None:
    set_kind(edit, _chains(term), kind, users_of(edit, "subdivision", term.id), exact=True)


def _spans(label: Label, chain: list[str], exact: bool) -> Iterator[slice]:
    """Where among a label's subdivisions a term stands. A place begins where its chain does."""
    uses, start = label.subdivisions, 0
    for at, use in enumerate(uses):
        if not (at and use.kind == uses[at - 1].kind == "geographic"):
            start = at
        span = slice(start if exact else max(at + 1 - len(chain), 0), at + 1)
        if identity.same_heading([x.text for x in uses[span]], chain):
            yield span


def rename_context(edit: Edit, term: Term, text: str, lang: str) -> None:
    if not text:
        raise RefusalError("empty-part")
    if "--" in text or qualifiers(f"({text})") != [text]:
        raise RefusalError("qualifier")
    old = term.labels.get(lang, term.label)
    for heading in map(edit.at, users_of(edit, "context", term.id)):
        for label in edit.labels(heading).values():
            if _takes_rename(label, term, text, lang):
                edit.relabel(heading, label, requalified(label, old, text))
    _relabel_term(edit, "qualifier", Label(term.label, (), term.lang), old, text, lang)


def reword_stated(edit: Edit, role: TermRole, term: Label, old: str, new: Label) -> None:
    """Put a term's new label for its `old` one, in the stated labels that translate it so."""
    for heading in map(edit.at, term_labels.teaching(edit.store, role, term, old)):
        if not (label := edit.labels(heading).get(new.lang)):
            continue
        uses = tuple(
            use._replace(text=new.main) if use.text == old and role == "subdivision" else use
            for use in label.subdivisions
        )
        reworded = requalified(label, old, new.main) if role == "qualifier" else label
        edit.relabel(heading, label, reworded._replace(subdivisions=uses))
