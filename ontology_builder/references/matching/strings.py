"""Offers a reference's established form for a composed label, which is only a translation."""

from collections import defaultdict
from collections.abc import Iterator, Sequence

from ontology_builder.editing.operations import Rename
from ontology_builder.editing.proposals import Offer, Proposal
from ontology_builder.model import Heading, Label
from ontology_builder.store.database import Store
from ontology_builder.store.queries import headings, reference_terms
from ontology_builder.text.identity import key
from ontology_builder.text.messages import message

_LONGEST = 3
_SCORE = 0.8


def for_composed(store: Store, references: Sequence[Store], lang: str) -> Iterator[Proposal]:
    """One proposal for all the labels that begin alike, as with `Iron--Industry and trade`."""
    beginnings: dict[tuple[str, ...], list[Heading]] = defaultdict(list)
    for heading in headings.read(store, reference_terms.subdivided_in(store, lang)):
        parts = tuple(heading.labels[lang].parts) if lang in heading.composed else ()
        for length in range(2, min(len(parts), _LONGEST) + 1):
            beginnings[parts[:length]].append(heading)
    wordings = {parts: _wordings(parts) for parts in beginnings}
    keys = [own for listed in wordings.values() for own in listed]
    known = [reference_terms.preferred_for(reference, keys, lang) for reference in references]
    settled: set[str] = set()
    for parts in sorted(beginnings, key=len, reverse=True):
        found = (own[x] for x in wordings[parts] for own in known if x in own)
        new, users = next(found, None), [x for x in beginnings[parts] if x.id not in settled]
        if new and users and key(*new.parts) != key(*parts):
            settled.update(heading.id for heading in users)
            yield _proposal(users, len(parts), new, lang)


def _wordings(parts: Sequence[str]) -> list[str]:
    """The keys of the string as it is, and with its first two parts as one phrase."""
    main, first, *rest = parts
    phrases = f"{main} {first}", f"{first} of {main}"
    return [key(*parts), *(key(phrase, *rest) for phrase in phrases)]


def _proposal(users: list[Heading], length: int, new: Label, lang: str) -> Proposal:
    """The longest are renamed first, so that none is renamed along with its base."""
    users.sort(key=lambda heading: -len(heading.label.subdivisions))
    rests = (heading.labels[lang].subdivisions[length - 1 :] for heading in users)
    labels = [new._replace(subdivisions=(*new.subdivisions, *rest)) for rest in rests]
    steps = [Rename(x.id, label, keep_old=False) for x, label in zip(users, labels, strict=True)]
    old = "--".join(users[-1].labels[lang].parts[:length])
    why = message("the established form of “%(label)s”", label=old)
    offer = Offer(labels[-1].text, None, _SCORE, [why], steps)
    return Proposal("match", users[-1].ref, [offer], False, len(users))
