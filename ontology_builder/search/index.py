"""The alphabetical index, and other long lists that are paged by label."""

from collections.abc import Iterator, Sequence
from itertools import chain, islice, takewhile
from typing import Generic, NamedTuple, TypeVar

from pyroaring import BitMap

from ontology_builder.model import Ref
from ontology_builder.search.words import typed
from ontology_builder.store.database import Store
from ontology_builder.store.index import order, sets
from ontology_builder.store.index.order import Alphabet, Filed
from ontology_builder.store.index.set_names import VARIANT_ROLE
from ontology_builder.text.collation import sort_key
from ontology_builder.text.folds import filed_under, fold, initial, without_article

_T = TypeVar("_T")


class Position(NamedTuple):
    """Where a page starts: at a text, past so many labels that file the same."""

    text: str = ""
    skip: int = 0


class IndexLine(NamedTuple):
    text: str
    lang: str
    heading: Ref
    see: bool
    """Whether the text is a variant of the heading."""
    successors: Sequence[Ref] = ()
    letter: str = ""


class Stretch(NamedTuple, Generic[_T]):
    items: list[_T]
    previous: Position | None
    next: Position | None


class Row(NamedTuple):
    filed: Filed
    role: int
    text: str
    lang: str
    filed_as: str
    """Its text without an article that is not filed under."""

    @property
    def letter(self) -> str:
        return letter_of(self.filed_as)


def letter_of(text: str) -> str:
    return initial(fold(text))


def letters(store: Store, lang: str) -> list[str]:
    """The letters that have entries, in order. `#` stands for digits and symbols."""
    return sorted(Alphabet(store, lang).letters(sets.visible_headings(store)), key=sort_key)


def index_page(store: Store, lang: str, start: Position, limit: int = 100) -> Stretch[IndexLine]:
    """Headings and variants from `start` on, up to the end of that letter.

    A heading stands under its label in `lang`, or under its primary label if it has none.
    """
    visible = sets.visible_headings(store)
    rows, previous, following = stretch(Alphabet(store, lang), visible, start, limit, as_index=True)
    refs = sets.heading_refs(store, {row.filed.heading for row in rows})
    successors = sets.successors(store, (n for n in refs if refs[n].status == "deprecated"))
    entries = [
        IndexLine(
            text, own, refs[n], role == VARIANT_ROLE, successors.get(n, ()), letter_of(filed_as)
        )
        for (_, n, _), role, text, own, filed_as in rows
    ]
    return Stretch(entries, previous, following)


def stretch(
    alphabet: Alphabet, members: BitMap, start: Position, limit: int, *, as_index: bool = False
) -> Stretch[Row]:
    """A page of labels. It costs the same wherever it starts."""
    text = typed(start.text)
    key = sort_key(filed_under(text)) if text not in ("", "#") else b""
    forward = alphabet.walk(members, key, variants=as_index)
    skipped = list(islice(forward, start.skip))
    ahead = _rows(alphabet.store, list(islice(forward, limit + 1)))
    shown = _one_page(ahead, limit, as_index)
    following = None
    if len(shown) < len(ahead):
        following = _position(ahead[len(shown)], reversed(skipped + [row.filed for row in shown]))

    backward: Iterator[Filed] = reversed(skipped)
    if key:
        backward = chain(backward, alphabet.walk(members, key, variants=as_index, descending=True))
    before = list(islice(backward, limit))
    behind = _one_page(_rows(alphabet.store, before), limit, as_index)
    previous = _position(behind[-1], chain(before[len(behind) :], backward)) if behind else None
    return Stretch(shown, previous, following)


def _rows(store: Store, filed: list[Filed]) -> list[Row]:
    labels = order.filed_labels(store, filed) if filed else []
    articles = order.articles(store, [one.heading for one in filed])
    return [
        Row(one, *label, without_article(label[1], articles.get(one[1:], "")))
        for one, label in zip(filed, labels, strict=True)
    ]


def _one_page(rows: list[Row], limit: int, one_letter: bool) -> list[Row]:
    rows = rows[:limit]
    if one_letter and rows and (letter := rows[0].letter) != rows[-1].letter:
        return list(takewhile(lambda row: row.letter == letter, rows))
    return rows


def _position(row: Row, before: Iterator[Filed]) -> Position:
    ties = takewhile(lambda filed: filed.sort == row.filed.sort, before)
    return Position(row.filed_as, sum(1 for _ in ties))
