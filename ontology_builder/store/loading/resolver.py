"""Decides which heading a record or a reference is about."""

import re
from collections.abc import Iterable, Iterator, Sequence
from functools import cached_property, lru_cache
from pathlib import PurePath
from typing import TYPE_CHECKING, NamedTuple

from ontology_builder.formats.marc.identifiers import CANCELLED
from ontology_builder.model import STATUSES_IN_USE, Identifier, Kind, Label
from ontology_builder.model.records import Location, Record, Reference, in_words
from ontology_builder.store.facts.changes import Change
from ontology_builder.store.facts.matches import (
    HeadingRow,
    by_id,
    by_identifiers,
    by_keys,
    by_label,
    closest,
    edited_variants,
    identifiers_of,
    is_row_number,
    kinds_clash,
    spelled_so,
)
from ontology_builder.store.history import log
from ontology_builder.store.loading.intake import Intake
from ontology_builder.store.loading.merges import overrule_guesses
from ontology_builder.text import identity
from ontology_builder.text.messages import message

if TYPE_CHECKING:
    from ontology_builder.splitter import Splitter

_OWN_ID = re.compile(r"[A-Za-z0-9_-]{1,64}")
_REMEMBERED = 20_000
_CROWD = 20


class Match(NamedTuple):
    heading: HeadingRow
    identified: bool
    """Whether an id, IRI or identifier says so, in which case the record may rename it."""


def source_of(place: Location) -> str:
    """A place as it is stored: without the file's folder, which is no one else's business."""
    return _file_name(place.file) + str(place)[len(place.file) :]


def is_from(heading: HeadingRow, file: str) -> bool:
    """Whether a heading's source is a file of this name."""
    return f"{heading.source},".startswith(f"{_file_name(file)},")


@lru_cache(maxsize=64)
def _file_name(file: str) -> str:
    return PurePath(file).name


class Resolver:
    def __init__(self, change: Change, intake: Intake) -> None:
        self.change = change
        self.store = change.store
        self.intake = intake
        self.report = intake.report
        self._edited = log.holds_edits(change.store)
        self._base_iri = change.store.settings.base_iri
        self.claimed: set[int] = set()
        """The headings that a record of this import has been about."""
        self._crowds: dict[Label, list[HeadingRow]] = {}
        self._soles: dict[Label, HeadingRow | None] = {}

    @cached_property
    def _splitter(self) -> "Splitter":
        from ontology_builder.splitter import Splitter
        from ontology_builder.store.queries.evidence import Evidence

        splitter = Splitter(Evidence(self.store))
        if self.intake.has_evidence:
            for label, kind in self.intake.labels():
                splitter.learn(label, kind)
        return splitter

    def learn(self) -> None:
        """Let the splitter see the typed rows before loading starts to go through them."""
        if self.intake.has_untyped:
            _ = self._splitter

    def typed(self, label: Label, kind: Kind | None) -> Label:
        """The label with a kind for every subdivision, guessed where its source gave none."""
        for subdivision in label.subdivisions:
            if subdivision.kind is None:
                return self._splitter.classify(label, kind)
        return label

    def foreign(self, iri: str | None, own_id: str | None) -> str | None:
        """An IRI to keep: not the one that this store would make for that id anyway."""
        return None if own_id and iri == f"{self._base_iri}headings/{own_id}" else iri

    def prepare(self, record: Record) -> None:
        """Give its subdivisions their kinds, and keep an id that no URL could hold as a name."""
        if self.intake.has_untyped:
            record.labels = [self.typed(label, record.kind) for label in record.labels]
        if record.id and not _OWN_ID.fullmatch(record.id):
            record.identifiers = [*record.identifiers, Identifier(record.id)]
            record.id = None

    def match(self, record: Record) -> Match | None:
        """The heading that a prepared record is about, if the store has it."""
        if self._edited and (heading := self._superseding(record)):
            self._defer_to(heading, record)
            return Match(heading, identified=False)
        if heading := self._identified(record):
            return Match(heading, identified=True)
        if heading := self._labelled(record):
            return Match(heading, identified=False)
        return None

    def _superseding(self, record: Record) -> HeadingRow | None:
        """The heading of which an editor has made this record's a variant, by a rename or merge."""
        if not record.labels:
            return None
        parts = record.labels[0].parts
        heading = established_form(edited_variants(self.store, parts))
        if heading is None or self._agrees(record.labels[:1], heading):
            return None
        if any(variant.text == heading.label for variant in record.variants):
            return None  # The record knows of the heading's present form, and overturns it.
        if record.id:
            named = by_id(self.store, record.id)
            if named is None or named.n != heading.n:
                return None
            # A row that was exported since the rename lists the old form, so it was retyped.
            retyped = any(identity.same_heading(x.parts, parts) for x in record.variants)
            return None if retyped and named.id == record.id else heading
        if record.iri or record.identifiers:
            found = by_identifiers(self.store, record.iri, record.identifiers)
            return heading if any(other.n == heading.n for other in found) else None
        return None if by_label(self.store, parts).same else heading

    def _defer_to(self, heading: HeadingRow, record: Record) -> None:
        """Leave of an outdated record only what it can add without undoing the editor's work."""
        self.report.warn(
            record.place,
            message(
                'An editor has made "%(text)s" a variant of "%(label)s", and it was left so.',
                text=record.labels[0].text,
                label=heading.label,
            ),
        )
        record.labels = ()
        record.id = record.iri = record.kind = record.status = record.original = None
        targets = [self.find(link.target, record.place, None) for link in record.links]
        pairs = zip(record.links, targets, strict=True)
        record.links = [link for link, target in pairs if not target or target.n != heading.n]

    def _identified(self, record: Record) -> HeadingRow | None:
        own = by_id(self.store, record.id) if record.id else None
        if own:
            found = [own]
        elif record.iri or record.identifiers:
            found = by_identifiers(self.store, record.iri, record.identifiers, cancelled=False)
            if not (found or record.id or record.status == "deprecated"):
                found = self._by_cancelled_number(record)
            if record.id:  # An export gives two ids only to two headings.
                found = [heading for heading in found if heading.n not in self.claimed]
        else:
            return None
        agreeing = [heading for heading in found if self._agrees(record.labels, heading)]
        if agreeing:
            return min(agreeing, key=lambda heading: heading.status == "implied")
        if len(found) == 1 and self._may_rename(record, found[0]):
            return found[0]
        if found:
            self._part_from(record, found)
        return None

    def _by_cancelled_number(self, record: Record) -> list[HeadingRow]:
        """The heading whose place it takes, or one of the same name that has taken its place."""
        former = [x._replace(scheme="DLC") for x in record.identifiers if x.scheme == CANCELLED]
        later = by_identifiers(self.store, record.iri, record.identifiers)
        found = by_identifiers(self.store, None, former, cancelled=False)
        found += [heading for heading in later if self._agrees(record.labels, heading)]
        return [x for x in found if x.n not in self.claimed and x.status != "deprecated"]

    def _agrees(self, labels: Sequence[Label], heading: HeadingRow) -> bool:
        """Whether they share a label, or have no language in common to differ in."""
        stored = {label.lang: label for label in self.change.labels(heading.n, "preferred")}
        pairs = [(label, stored[label.lang]) for label in labels if label.lang in stored]
        return not pairs or any(identity.same_heading(a.parts, b.parts) for a, b in pairs)

    def _may_rename(self, record: Record, heading: HeadingRow) -> bool:
        if heading.n in self.claimed:
            return False
        if record.id or record.iri or heading.status == "implied":
            return True
        # "7" in one sheet and "7" in another are two headings, not one that was renamed.
        plain = all(not x.scheme and is_row_number(x.value) for x in record.identifiers)
        return not plain or is_from(heading, record.place.file)

    def _part_from(self, record: Record, others: list[HeadingRow]) -> None:
        """Keep a record apart from the differently named headings that have its identifier."""
        first = others[0]
        theirs = {first.iri, *(x.value for x in identifiers_of(self.store, first))}
        own = filter(None, (record.iri, *(x.value for x in record.identifiers)))
        shared = next((value for value in own if value in theirs), record.id)
        self.report.warn(
            record.place,
            message(
                '"%(text)s" has the identifier %(shared)s, as "%(label)s" has '
                "(%(source)s). They were kept as separate headings.",
                text=record.labels[0].text,
                shared=shared,
                label=first.label,
                source=in_words(first.source),
            ),
        )
        record.id = None
        if record.iri and any(other.iri == record.iri for other in others):
            record.identifiers = [*record.identifiers, Identifier(record.iri)]
            record.iri = None

    def _labelled(self, record: Record) -> HeadingRow | None:
        for label in record.labels:
            found = self._namesakes(record, label)
            if not found:
                continue
            found = [
                heading
                for heading in found
                if not kinds_clash(record.kind, heading)
                and not self._is_other_concept(record, label, heading)
            ]
            if record.id:
                found = [heading for heading in found if heading.n not in self.claimed]
            if record.iri or record.identifiers:
                found = self._open_to(record, label, found)
            if heading := self._only(found, label, record.kind, record.place):
                return heading
        return None

    def _namesakes(self, record: Record, label: Label) -> list[HeadingRow]:
        """Of a crowd that all have identifiers, one is enough: it only gives rise to a warning."""
        is_identified = bool(record.iri or record.identifiers)
        if is_identified and label in self._crowds:
            return self._crowds[label]
        found = self._spelled(label, "preferred", record.place)
        if len(found) > _CROWD and all(
            x.status != "implied" and self._is_identified(x) for x in found
        ):
            self._crowds[label] = [x for x in found if x.status != "deprecated"][:1]
        return found

    def _is_other_concept(self, record: Record, label: Label, heading: HeadingRow) -> bool:
        """Whether they share only a translation: Νόμοι and Δίκαιο may both be "Law"."""
        if len(record.labels) == 1:
            return False
        if label is record.labels[0] and heading.lang == heading.primary_lang:
            return False
        primary = (record.labels[0].lang, heading.primary_lang)
        rivals = [other for other in record.labels if other is not label and other.lang in primary]
        return not self._agrees(rivals, heading)

    def _open_to(self, record: Record, label: Label, found: list[HeadingRow]) -> list[HeadingRow]:
        """The headings that a record with identifiers of its own may fill in."""
        open_ones = []
        for heading in found:
            if heading.status == "implied":
                is_open = not self._contradicts(record.iri, record.identifiers, heading)
            else:
                is_open = record.status != "deprecated" and not self._is_identified(heading)
            if is_open:
                open_ones.append(heading)
        twins = [h for h in found if h.lang == label.lang and h.status != "deprecated"]
        if twins and not open_ones and label is record.labels[0] and record.status != "deprecated":
            self.report.warn(
                record.place,
                message(
                    '"%(text)s" is also the label of a heading with another identifier '
                    "(%(source)s). They were kept as separate headings.",
                    text=label.text,
                    source=in_words(twins[0].source),
                ),
            )
        return open_ones

    def _is_identified(self, heading: HeadingRow) -> bool:
        return bool(heading.iri or identifiers_of(self.store, heading))

    def _contradicts(
        self, iri: str | None, identifiers: Sequence[Identifier], heading: HeadingRow
    ) -> bool:
        """Whether one authority calls them different things, given that they share no name."""
        if iri and heading.iri:
            return True
        schemes = {identifier.scheme for identifier in identifiers}
        return bool(schemes) and any(
            own.scheme in schemes for own in identifiers_of(self.store, heading)
        )

    def _spelled(self, label: Label, role: str, place: Location) -> list[HeadingRow]:
        matches = by_label(self.store, label.parts, role, self.change.spellings)
        if matches.ambiguous and role == "preferred":
            names = ", ".join(f'"{heading.label}"' for heading in matches.fitting)
            names = names if len(matches.fitting) > 1 else message("more than one accented heading")
            self.report.warn(
                place,
                message(
                    '"%(text)s" fits %(names)s, and was attached to neither. Add the '
                    "accents to say which is meant.",
                    text=label.text,
                    names=names,
                ),
            )
        return matches.same

    def _only(
        self, found: list[HeadingRow], label: Label, kind: Kind | None, place: Location
    ) -> HeadingRow | None:
        """The one heading that a label stands for. If it stands for several, none."""
        found = closest(found, label.lang, kind)
        if len(found) < 2:
            return found[0] if found else None
        self.report.warn(
            place,
            message(
                '"%(text)s" is the label of %(found)s headings, and was attached to '
                "none that has an identifier. Give an identifier to say which is meant.",
                text=label.text,
                found=len(found),
            ),
        )
        return next((heading for heading in found if not self._is_identified(heading)), None)

    def find(
        self, reference: Reference, place: Location, referrer: int | None
    ) -> HeadingRow | None:
        """The heading that a reference points to, if the store has it."""
        return next(self._targets(reference, place, referrer), None)

    def resolve(self, reference: Reference, place: Location, referrer: int | None = None) -> int:
        """The heading that a link or a title points to. If there is none, it is implied."""
        heading = self._sole(reference) or self.find(reference, place, referrer)
        label = reference.label
        if heading is None:
            n = self.change.create(
                label and self.typed(label, reference.kind),
                reference.kind or "topic",
                "implied",
                source_of(place),
                heading_id=reference.id if _OWN_ID.fullmatch(reference.id or "") else None,
                iri=self.foreign(reference.iri, reference.id),
                identifier=reference.identifiers[0].value if reference.identifiers else None,
            )
        else:
            n = heading.n
            if label and label.subdivisions:
                overrule_guesses(self.change, n, label)
        if reference.identifiers and (heading is None or heading.status == "implied"):
            self.change.add_details(n, "identifier", reference.identifiers)
        return n

    def foresee(self, references: Iterable[Reference]) -> None:
        """Find the headings that bare labels stand for beyond doubt, once all records are in."""
        if len(self._soles) > _REMEMBERED:
            self._soles.clear()
        labels = {own.label for own in references if own.label}.difference(self._soles)
        keys = {label: identity.key(*label.parts) for label in labels}
        found = by_keys(self.store, set(keys.values()))
        for label, key in keys.items():
            same, _, ambiguous = spelled_so(found[key], key, label.parts, self.change.spellings)
            sure = len(same) == 1 and not ambiguous and same[0].status != "implied"
            self._soles[label] = same[0] if sure else None

    def _sole(self, reference: Reference) -> HeadingRow | None:
        label, identifiers, iri, own_id, kind = reference
        if label is None or identifiers or iri or own_id:
            return None
        if label not in self._soles:
            self.foresee([reference])
        heading = self._soles[label]
        return None if heading and kinds_clash(kind, heading) else heading

    def _targets(
        self, reference: Reference, place: Location, referrer: int | None
    ) -> Iterator[HeadingRow]:
        label, identifiers, iri, own_id, kind = reference
        if own_id and (own := by_id(self.store, own_id)):
            yield own
        found = by_identifiers(self.store, iri, identifiers)
        if len(found) > 1:
            named = [label] if label else []
            found.sort(key=lambda h: (not self._agrees(named, h), h.status == "implied", h.id))
        yield from found
        if label is None:
            return

        def possible(role: str) -> list[HeadingRow]:
            return [
                heading
                for heading in self._spelled(label, role, place)
                if not kinds_clash(kind, heading)
                and not self._contradicts(iri, identifiers, heading)
            ]

        preferred = possible("preferred")
        # A link to its own label is a slip worth keeping in sight, unless a namesake is meant.
        preferred = [heading for heading in preferred if heading.n != referrer] or preferred
        if all(heading.status == "implied" for heading in preferred):
            meant = established_form(possible("variant"))
            if meant and meant.n != referrer:
                yield meant
        if heading := self._only(preferred, label, kind, place):
            yield heading


def established_form(variants: Sequence[HeadingRow]) -> HeadingRow | None:
    """The heading that a variant leads to, if it leads to just one that is in use."""
    in_use = {c.n: c for c in variants if c.status in STATUSES_IN_USE}
    return in_use.popitem()[1] if len(in_use) == 1 else None
