"""Decides which title each bibliographic record of an import is about, and which record wins."""

from collections.abc import Container, Iterable
from typing import NamedTuple

from ontology_builder.model.reports import ImportReport
from ontology_builder.model.titles import TitleRecord, digest
from ontology_builder.store.database import Store
from ontology_builder.store.facts.matches import is_row_number
from ontology_builder.store.rows import opaque_id
from ontology_builder.text.identity import key
from ontology_builder.text.messages import message


class _Holder(NamedTuple):
    """A title whose record has a given number."""

    id: str
    agency: str
    title: str = ""
    creator: str = ""
    entered: str = ""


def first_creator(record: TitleRecord) -> str:
    return next((name.label for name in record.names if name.relation == "creator"), "")


def number_of(record: TitleRecord) -> str:
    """What a record is recognised by. With no 001, that is what it says of the publication."""
    if record.number:
        return record.number.value
    told_apart_by = [fact for fact in record.facts if fact.name in ("identifier", "series")]
    texts = [*record.description, first_creator(record), *sorted(told_apart_by)]
    return digest(key(*map(str, texts)))


class Matching:
    """It remembers only the records that share their number, so its memory does not grow."""

    def __init__(
        self,
        store: Store,
        report: ImportReport,
        records: Iterable[TitleRecord],
        shared: Container[int],
    ) -> None:
        """`shared` has the hashes of the numbers that several records have."""
        self.store = store
        self.report = report
        self._is_first = not store.scalar("SELECT 1 FROM title")
        self._holders: dict[str, list[_Holder]] = {}
        self._ids: dict[int, str] = {}
        self._latest: dict[str, tuple[str, int]] = {}
        for position, record in enumerate(records if shared else ()):
            if hash(number := number_of(record)) in shared:
                if number not in self._holders:
                    self._holders[number] = self._stored(number)
                title_id = self._ids[position] = self._id(record, self._holders[number])
                revised, _ = self._latest.get(title_id, ("", 0))
                if not record.revised or record.revised >= revised:
                    self._latest[title_id] = (record.revised or revised, position)

    def title_id(self, position: int, record: TitleRecord) -> str | None:
        """None unless it is its title's latest record: by 005, and else by its place."""
        if (title_id := self._ids.get(position)) is None:
            return self._id(record, self._stored(number_of(record)))
        return title_id if self._latest[title_id][1] == position else None

    def _stored(self, number: str) -> list[_Holder]:
        if self._is_first:
            return []
        sql = f"SELECT {', '.join(_Holder._fields)} FROM title WHERE number = ? ORDER BY n"
        return list(map(_Holder._make, self.store.connection.execute(sql, (number,))))

    def _id(self, record: TitleRecord, holders: list[_Holder]) -> str:
        if record.number is None:
            return opaque_id("t", number_of(record))
        number, agency = record.number
        # "7" in one catalogue and "7" in another are two titles, not one that was corrected.
        plain = is_row_number(number.lstrip("0") or "0")
        traits = (record.description.title, first_creator(record), record.entered) if plain else ()
        own = _Holder(opaque_id("t", f"({agency}){number}"), agency, *traits)
        rivals = [x for x in holders if x.agency == agency or not (x.agency and agency)]
        if rivals:
            closest = max(
                rivals, key=lambda x: (bool(agency) and x.agency == agency, _likeness(own, x))
            )
            # A deletion may give no more than the number.
            certain = (
                not plain or agency == closest.agency != "" or (not own.title and len(rivals) == 1)
            )
            if certain or _likeness(own, closest) >= 0.5:
                return closest.id
            told_by = f"({agency}){number}\n{key(own.title)}"
            if any(x.id == opaque_id("t", told_by) for x in holders):
                told_by += f"\n{key(own.creator)}"
            own = own._replace(id=opaque_id("t", told_by))
            self.report.warn(record.place, _kept_apart(own, closest, number))
        holders.append(own)
        return own.id


def _kept_apart(own: _Holder, other: _Holder, number: str) -> str:
    if not own.title:
        return message(
            "Several titles have the number %(number)s, so none was removed. Add its 003 or title.",
            number=number,
        )
    return message(
        '"%(title)s" has the number %(number)s, as "%(other)s" has. They were '
        "kept as separate titles.",
        title=own.title,
        number=number,
        other=other.title,
    )


def _likeness(one: _Holder, other: _Holder) -> float:
    """The share of their titles' words in common, plus a half for each other thing they share.

    Creators with no name in common count against as much as a whole title counts for.
    """
    words, others = set(key(one.title).split()), set(key(other.title).split())
    same_creator = bool(one.creator) and key(one.creator) == key(other.creator)
    same_day = bool(one.entered) and one.entered == other.entered
    names = [{word for word in key(x.creator).split() if len(word) > 1} for x in (one, other)]
    other_creator = all(names) and names[0].isdisjoint(names[1])
    shared = len(words & others) / max(1, len(words | others))
    return shared + (same_creator + same_day) / 2 - other_creator
