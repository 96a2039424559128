"""Reads all the files of an import before the store is touched.

So a bad file leaves nothing to undo, and what one row means can depend on all the others and not
on their order: which Greek accentings exist, and which kinds the typed rows give to subdivisions.
"""

from array import array
from collections.abc import Callable, Iterable, Iterator, Sequence
from itertools import chain, pairwise

from ontology_builder import limits
from ontology_builder.errors import InputError
from ontology_builder.formats.versions import version_of
from ontology_builder.importing.loading.title_matches import number_of
from ontology_builder.model import Kind, Label
from ontology_builder.model.faults import label_fault, text_fault
from ontology_builder.model.parsed import Parsed
from ontology_builder.model.records import (
    CollectionRecord,
    EmptyList,
    Notice,
    Record,
    Rejected,
    Skipped,
)
from ontology_builder.model.reports import ImportReport
from ontology_builder.model.subdivision_records import PlaceForm, SubdivisionRecord
from ontology_builder.model.titles import TitleRecord
from ontology_builder.support.spool import Spool
from ontology_builder.text.identity import Spellings
from ontology_builder.text.messages import message

_TITLES_IN_MEMORY = 2_000
"""A title takes some twenty times the memory of a heading."""


class Intake:
    """The records of an import, in the order in which they are loaded."""

    def __init__(self, files: Sequence[str]) -> None:
        self.report = ImportReport(list(files))
        self.spellings = Spellings()
        self.has_untyped = False
        self.has_evidence = False
        """Whether it has typed subdivisions or places, from which the splitter can learn."""
        self.titles: Spool[TitleRecord] = Spool(_TITLES_IN_MEMORY)
        self._numbers = array("q")
        self.collections: list[CollectionRecord] = []
        self.subdivisions: list[SubdivisionRecord] = []
        self.place_forms: list[PlaceForm] = []
        # The more a record says about which heading it is, the earlier it is loaded, so that a
        # vaguer one finds it there: identified, in several languages, plain, only referred to.
        self._ranks: list[Spool[Record]] = [Spool() for _ in range(4)]
        self.own_names: set[int] = set()
        """For the records that have one of our ids, the hash of that id with each label."""
        self._originals: dict[int, tuple[int, int, int]] = {}
        self._fruitful: set[str] = set()
        self._refusals: dict[str, Rejected] = {}

    def refuse_barren_files(self) -> None:
        """Raise if all the headings of any one file were rejected."""
        for file, (place, cause) in self._refusals.items():
            if file not in self._fruitful:
                raise InputError.saying(
                    "%(file)s: no heading was found in it.\n%(place)s: %(cause)s",
                    file=file,
                    place=place,
                    cause=cause,
                )

    def take(self, entries: Iterable[Parsed]) -> None:
        for entry in entries:
            if isinstance(entry, Record):
                self._take_record(entry)
            elif isinstance(entry, TitleRecord):
                self._take_title(entry)
            elif isinstance(entry, CollectionRecord):
                self.collections.append(entry)
            elif isinstance(entry, SubdivisionRecord):
                self.subdivisions.append(entry)
                self._fruitful.add(entry.place.file)
            elif isinstance(entry, PlaceForm):
                self.place_forms.append(entry)
            elif isinstance(entry, Skipped):
                self.report.rows["skipped"] += 1
                self.report.skipped[entry.cause] += 1
            elif isinstance(entry, EmptyList):
                self.report.warn(entry.place, message("It has a header, and no headings yet."))
            elif isinstance(entry, Notice):
                self.report.notices.append(entry)
            else:
                self._reject(entry, 1)

    def __len__(self) -> int:
        return sum(map(len, self._ranks))

    def set_aside(self, takes: Callable[[Record], bool]) -> None:
        """Offer each record that has an id or an identifier, and keep those not taken."""
        identified, self._ranks[0] = self._ranks[0], Spool()
        for record in identified.drain():
            if not takes(record):
                self._ranks[0].append(record)

    def drain(self) -> Iterator[Record]:
        """Its records, once. The memory of those loaded is then free for what loading needs."""
        return chain.from_iterable(spool.drain() for spool in self._ranks)

    def labels(self) -> Iterator[tuple[Label, Kind | None]]:
        """The subdivided labels of its headings, its places' names, and its titles' subjects."""
        for record in chain(*self._ranks):
            if record.kind == "place":
                names = (*record.variants, *record.hidden)
                yield from ((name, record.kind) for name in names if not name.subdivisions)
            for label in record.labels:
                if label.subdivisions or record.kind == "place":
                    yield label, record.kind
        for title in self.titles:
            yield from ((s.label, s.kind) for s in title.subjects if s.label)

    def close(self) -> None:
        self.titles.close()
        for spool in self._ranks:
            spool.close()

    def _take_title(self, title: TitleRecord) -> None:
        if self._admits(title, [own.label for own in title.subjects if own.label], 1):
            self.titles.append(title)
            self._numbers.append(hash(number_of(title)))

    def shared_numbers(self) -> set[int]:
        """The hashes of the numbers that several of its titles have."""
        return {one for one, other in pairwise(sorted(self._numbers)) if one == other}

    def _take_record(self, record: Record) -> None:
        labels = list(record.labels)
        for _, target, _ in record.links:
            if target.label:
                labels.append(target.label)
        if not self._admits(record, labels, record.rows):
            return
        if record.id or record.iri or record.identifiers:
            rank = 0
        elif record.status == "implied":
            rank = 3
        else:
            rank = 1 if len(record.labels) > 1 else 2
        self._ranks[rank].append(record)
        if record.id:
            self.own_names.update(hash((record.id, label.text)) for label in record.labels)
        if record.version and (version := version_of(record, record.id)):
            retyped = sum(not version.has(label) for label in record.labels)
            own = (retyped, record.place.number or 0, _wording(record))
            self._originals[_row_of(record)] = min(own, self._originals.get(_row_of(record), own))
        if record.kind == "place":
            self.has_evidence = True

    def is_copy(self, record: Record) -> bool:
        """Whether a row with other labels has its version, and a better claim to it."""
        original = self._originals.get(_row_of(record))
        return original is not None and original[2] != _wording(record)

    def _admits(self, record: Record | TitleRecord, labels: list[Label], rows: int) -> bool:
        if cause := _fault(record, labels):
            self._reject(Rejected(record.place, cause), rows)
            self._refusals.setdefault(record.place.file, self.report.rejected[-1])
            return False
        self._fruitful.add(record.place.file)
        for label in labels:
            self.spellings.add(label.parts)
            for subdivision in label.subdivisions:
                if subdivision.kind is None:
                    self.has_untyped = True
                else:
                    self.has_evidence = True
        return True

    def _reject(self, rejected: Rejected, rows: int) -> None:
        self.report.rows["rejected"] += rows
        self.report.rejected.append(rejected)


def _row_of(record: Record) -> int:
    return hash((record.place.file, record.place.sheet, record.version))


def _wording(record: Record) -> int:
    return hash(tuple(label.text for label in record.labels))


def _fault(record: Record | TitleRecord, labels: list[Label]) -> str | None:
    if isinstance(record, Record):
        if not (record.labels or record.iri or record.identifiers or record.id):
            return message("It has neither a heading nor an identifier.")
        labels = [*labels, *record.variants, *record.hidden]
        for _, text, _ in (*record.notes, *record.attributes):
            if fault := text_fault(text, limits.TEXT_LENGTH):
                return fault
    for label in labels:
        if fault := label_fault(label):
            return fault
    return None
