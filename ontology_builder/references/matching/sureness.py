"""Decides which matches are worth a look, and which may be accepted unseen."""

from collections.abc import Sequence

from ontology_builder.editing.proposals.offers import MOST_OFFERS
from ontology_builder.model import NAME_KINDS, Label
from ontology_builder.references.matching.matcher import SURE, Candidate, ranked
from ontology_builder.references.matching.phrases import phrase_of
from ontology_builder.references.matching.references import References
from ontology_builder.store.database import Store
from ontology_builder.store.queries import reference_terms
from ontology_builder.text.identity import key

WORTH_A_LOOK = 0.1
"""A term whose best candidate is less likely than this gets no proposal."""
_HOPELESS = 0.005
_SURE_WORD = 0.65


def offered(
    candidates: list[Candidate], labels: Sequence[Label], kind: str | None
) -> list[Candidate]:
    """The best first, without the hopeless and those that are another kind of thing."""
    fitting = [own for own in ranked(candidates) if not _is_another_kind(own, kind)]
    if same := [own for own in fitting if is_identical(own, labels)]:
        score = max(same[0].score, SURE if len(same) == 1 else 0)
        others = [x._replace(score=min(x.score, 1 - score)) for x in fitting if x is not same[0]]
        fitting = [same[0]._replace(score=score), *others]
    return [own for own in fitting if own.score >= _HOPELESS][:MOST_OFFERS]


def is_identical(own: Candidate, labels: Sequence[Label]) -> bool:
    """Whether the reference's own heading is one of our labels, letter for letter."""
    text = own.target.text.casefold()
    return not own.target.is_variant and any(x.text.casefold() == text for x in labels)


def _is_another_kind(own: Candidate, kind: str | None) -> bool:
    """A reference that is a list calls everything a topic, so its words must tell."""
    if own.signs["other_kind"] and not {kind, own.target.kind} <= {"genre", "form", "period"}:
        return kind in (*NAME_KINDS, "place") or own.target.kind in (*NAME_KINDS, "place")
    if kind in NAME_KINDS and own.target.kind == "topic":
        return not (own.signs["whole"] and (own.signs["proper"] or own.grounds == {"same"}))
    return False


def accounts_for_all(best: Candidate) -> bool:
    """Likely, and with every word and date on either side accounted for, by no mere kinship."""
    against = (
        "other_qualifier",
        "other_years",
        "other_kind",
        "ours_qualified",
        "derived",
        "name_respelled",
        "heads_crossed",
        "part_of_qualifier",
        "part_of_ours",
        "name_as_topic",
        "may_be_place",
        "subdivided",
    )
    # Only its qualifier tells a town from the bay or the state of the same name.
    where = best.signs.get("qualifier", 1) if best.signs["place"] else 1
    is_whole = min(best.signs["weakest"], where) > _SURE_WORD
    # `Βιβλιογράφοι` sounds like `Bibliography`, and means those who write it.
    may_be_people = best.signs["ours_plural"] and best.signs["cognate"]
    is_rejoined = best.signs["rejoined"] and not best.signs["translated"]
    is_doubted = may_be_people or is_rejoined or any(map(best.signs.get, against))
    return best.score >= SURE and is_whole and not is_doubted


class Doubts:
    """Knows why a word of ours may be a name, and not the topic that it also means."""

    def __init__(self, store: Store, references: References) -> None:
        self._lexicon = references.lexicon
        self._our_places = set(map(key, reference_terms.place_names(store)))
        self._is_place = references.is_place

    def may_be_a_name(self, label: Label, best: Candidate) -> bool:
        """`Όμηρος` means a hostage, `Λίμνη` a lake and `Μετέωρα` meteors."""
        if not label.main[:1].isupper() or best.signs.get("same"):
            return False
        theirs, phrase = best.target.text.partition(" (")[0], phrase_of(label.main)
        names = list(map(key, self._lexicon.names(label.main)))
        is_place = self._is_place(best.target)
        if key(theirs) in names:
            # `Ερμής` is Hermes as well as Mercury, and the reference's `Mercury` is the metal.
            is_one_word = len(phrase.base) == 1 and not phrase.qualifier
            is_rivalled = any(name[:2] != key(theirs)[:2] for name in names)
            is_also_a_place = key(label.main) in self._our_places
            return is_one_word and (is_rivalled or is_also_a_place) and not is_place
        if (names or key(label.main) in self._our_places) and not is_place:
            return True
        # Things that can be counted are headed in the plural.
        is_singular = best.signs["theirs_plural"] and not theirs.endswith("ics")
        is_bare = not phrase.qualifier and len(phrase.base) == 1
        return bool(is_singular and is_bare and not best.signs.get("translated") and not is_place)
