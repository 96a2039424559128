"""Finds the heading that a label or a reference in an import stands for, or else implies it."""

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from functools import cached_property, lru_cache
from pathlib import PurePath
from typing import TYPE_CHECKING

from ontology_builder.importing.loading.intake import Intake
from ontology_builder.importing.loading.merges import overrule_guesses
from ontology_builder.model import STATUSES_IN_USE, Identifier, Kind, Label
from ontology_builder.model.records import Location, Reference, StatedLink
from ontology_builder.store.facts.changes import Change, NewHeading
from ontology_builder.store.facts.matches import (
    HeadingRow,
    by_id,
    by_identifiers,
    by_keys,
    by_label,
    closest,
    edited_variants,
    established_by_iris,
    identifiers_of,
    kinds_clash,
    spelled_so,
)
from ontology_builder.store.history import log
from ontology_builder.store.history.past import Histories
from ontology_builder.text import identity
from ontology_builder.text.messages import message

if TYPE_CHECKING:
    from ontology_builder.readers.splitter import Splitter

OWN_ID = re.compile(r"[A-Za-z0-9_-]{1,64}")
_REMEMBERED = 20_000


def source_of(place: Location) -> str:
    """A place as it is stored: without the file's folder, which is no one else's business."""
    return _file_name(place.file) + str(place)[len(place.file) :]


def is_from(heading: HeadingRow, file: str) -> bool:
    """Whether a heading's source is a file of this name."""
    return f"{heading.source},".startswith(f"{_file_name(file)},")


@lru_cache(maxsize=64)
def _file_name(file: str) -> str:
    return PurePath(file).name


class Finder:
    def __init__(self, change: Change, intake: Intake) -> None:
        self.change = change
        self.store = change.store
        self.intake = intake
        self.report = intake.report
        self._base_iri = change.store.settings.base_iri
        self._foreseen: dict[Reference, int] = {}
        self._soles: dict[Label, HeadingRow | None] = {}
        self.histories = Histories(change.store)
        self.is_edited = log.holds_edits(change.store)
        self.returned_files: set[str] = set()
        """The files that are exports of this store."""

    @cached_property
    def _splitter(self) -> "Splitter":
        from ontology_builder.readers.splitter import Splitter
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

    def successor_of_main(self, label: Label, place: Location) -> HeadingRow | None:
        """The heading in whose favour a subdivided label's main heading has been given up.

        In an export of ours any variant is such a name. In other files it is one from an editor.
        """
        if not (label.subdivisions and self.change.last_old):
            return None
        if place.file in self.returned_files:
            variants = by_label(self.store, [label.main], "variant").same
        else:
            variants = edited_variants(self.store, [label.main]) if self.is_edited else []
        meant = established_form(variants)
        return meant if meant and not by_label(self.store, [label.main]).same else None

    def under_current_name(self, label: Label, place: Location) -> Label:
        """A subdivided label that follows its main heading's rename, as the stored ones have."""
        meant = self.successor_of_main(label, place)
        start = self.change.shown(meant.n).get(label.lang) if meant else None
        if start is None:
            return label
        current = start._replace(subdivisions=(*start.subdivisions, *label.subdivisions))
        said = message(
            "“%(old)s” has become “%(new)s”, so “%(label)s” was read as “%(other)s”.",
            old=label.main,
            new=start.text,
            label=label.text,
            other=current.text,
        )
        self.report.warn(place, said)
        return current

    def as_retyped(self, link: StatedLink) -> StatedLink:
        """A link whose label was retyped, and whose id was left, leads where the label does."""
        label, own_id = link.target.label, link.target.id
        if not (label and own_id) or hash((own_id, label.text)) in self.intake.own_names:
            return link
        own = by_id(self.store, own_id)
        if own is None or own.label == label.text:
            return link
        names = [*self.change.shown(own.n).values(), *self.change.labels(own.n, "variant")]
        names += [x for name, x in self.histories.past(own.id).lost if name == "labels"]
        if any(identity.key(label.text) == identity.key(name.text) for name in names):
            return link
        return link._replace(target=Reference(label, kind=link.target.kind))

    def foreign(self, iri: str | None, own_id: str | None) -> str | None:
        """An IRI to keep: not the one that this store would make for that id anyway."""
        return None if own_id and iri == f"{self._base_iri}headings/{own_id}" else iri

    def agrees(self, labels: Sequence[Label], heading: HeadingRow) -> bool:
        """Whether they share a label, or have no language in common to differ in."""
        stored = {label.lang: label for label in self.change.labels(heading.n, "preferred")}
        pairs = [(label, stored[label.lang]) for label in labels if label.lang in stored]
        return not pairs or any(identity.same_heading(a.parts, b.parts) for a, b in pairs)

    def is_identified(self, heading: HeadingRow) -> bool:
        return bool(heading.iri or identifiers_of(self.store, heading))

    def contradicts(
        self, iri: str | None, identifiers: Sequence[Identifier], heading: HeadingRow
    ) -> bool:
        """Whether one authority calls them different things, given that they share no name."""
        if iri and heading.iri:
            return True
        schemes = {identifier.scheme for identifier in identifiers}
        return bool(schemes) and any(
            own.scheme in schemes for own in identifiers_of(self.store, heading)
        )

    def spelled(self, label: Label, role: str, place: Location) -> list[HeadingRow]:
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

    def only(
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
        return next((heading for heading in found if not self.is_identified(heading)), None)

    def find(
        self, reference: Reference, place: Location, referrer: int | None
    ) -> HeadingRow | None:
        """The heading that a reference points to, if the store has it."""
        return next(self._targets(reference, place, referrer), None)

    def resolve(self, reference: Reference, place: Location, referrer: int | None = None) -> int:
        """The heading that a link or a title points to. If there is none, it is implied."""
        if n := self._foreseen.get(reference, 0):
            return n
        heading = self._sole(reference) or self.find(reference, place, referrer)
        label = reference.label
        if heading is None:
            (n,) = self.change.create_all([self._to_imply(reference, place)])
        else:
            n = heading.n
            if label and label.subdivisions:
                overrule_guesses(self.change, n, label)
        if reference.identifiers and (heading is None or heading.status == "implied"):
            self.change.add_details(n, "identifier", reference.identifiers)
        return n

    def _to_imply(self, reference: Reference, place: Location) -> NewHeading:
        return NewHeading(
            reference.label and self.typed(reference.label, reference.kind),
            reference.kind or "topic",
            "implied",
            source_of(place),
            reference.id if OWN_ID.fullmatch(reference.id or "") else None,
            self.foreign(reference.iri, reference.id),
            reference.identifiers[0].value if reference.identifiers else None,
        )

    @contextmanager
    def foreseeing(self, references: dict[Reference, Location]) -> Iterator[None]:
        """Settle together the plain cases among those that the block will resolve.

        Each comes with the place that first states it. All records are in by now.
        """
        held = established_by_iris(self.store, [own.iri for own in references if own.iri])
        self._foreseen = {x: held[x.iri] for x in references if x.iri in held and not x.id}
        references = {x: place for x, place in references.items() if x not in self._foreseen}
        unknown = self._seek({own.label for own in references if own.label})
        # Where the references to one name differ, it matters which of them comes first.
        counts = Counter(unknown[own.label] for own in references if own.label in unknown)
        bare = {
            own: unknown[own.label]
            for own in references
            if _is_bare(own) and own.label in unknown and counts[unknown[own.label]] == 1
        }
        variants = by_keys(self.store, bare.values(), "variant")
        if new := [own for own, key in bare.items() if not variants[key]]:
            made = self.change.create_all([self._to_imply(own, references[own]) for own in new])
            self._foreseen |= zip(new, made, strict=True)
        yield
        self._foreseen = {}

    def _seek(self, labels: set[Label]) -> dict[Label, str]:
        """Note the heading that each stands for beyond doubt. Gives the keys of those that plainly
        stand for none."""
        if len(self._soles) > _REMEMBERED:
            self._soles.clear()
        keys = {x: identity.key(*x.parts) for x in labels if not self._soles.get(x)}
        found = by_keys(self.store, set(keys.values()))
        for label, key in keys.items():
            same, _, ambiguous = spelled_so(found[key], key, label.parts, self.change.spellings)
            sure = len(same) == 1 and not ambiguous and same[0].status != "implied"
            self._soles[label] = same[0] if sure else None
        spellings = self.change.spellings
        return {x: key for x, key in keys.items() if not (found[key] or spellings.contested([key]))}

    def _sole(self, reference: Reference) -> HeadingRow | None:
        if not (reference.label and _is_bare(reference)):
            return None
        if reference.label not in self._soles:
            self._seek({reference.label})
        heading = self._soles[reference.label]
        return None if heading and kinds_clash(reference.kind, heading) else heading

    def _targets(
        self, reference: Reference, place: Location, referrer: int | None
    ) -> Iterator[HeadingRow]:
        label, identifiers, iri, own_id, kind = reference
        if own_id and (own := by_id(self.store, own_id)):
            yield own
        found = by_identifiers(self.store, iri, identifiers)
        if len(found) > 1:
            named = [label] if label else []
            found.sort(key=lambda h: (not self.agrees(named, h), h.status == "implied", h.id))
        yield from found
        if label is None:
            return

        def possible(role: str) -> list[HeadingRow]:
            return [
                heading
                for heading in self.spelled(label, role, place)
                if not kinds_clash(kind, heading)
                and not self.contradicts(iri, identifiers, heading)
            ]

        preferred = possible("preferred")
        # A link to its own label is a slip worth keeping in sight, unless a namesake is meant.
        preferred = [heading for heading in preferred if heading.n != referrer] or preferred
        if all(heading.status == "implied" for heading in preferred):
            meant = established_form(possible("variant"))
            if meant and meant.n != referrer:
                yield meant
        if heading := self.only(preferred, label, kind, place):
            yield heading


def _is_bare(reference: Reference) -> bool:
    return not (reference.identifiers or reference.iri or reference.id)


def established_form(variants: Sequence[HeadingRow]) -> HeadingRow | None:
    """The heading that a variant leads to, if it leads to just one that is in use."""
    in_use = {c.n: c for c in variants if c.status in STATUSES_IN_USE}
    return in_use.popitem()[1] if len(in_use) == 1 else None
