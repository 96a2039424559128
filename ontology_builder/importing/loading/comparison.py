"""Finds what a user changed in a row, a MARC record or an OWL class that we exported.

Three things are compared: what the file said then, what it says now, and what the store says now.
A file from an earlier release may not tell what it said then. The history then stands in: whatever
a change in the store could account for is left as the store has it, and reported.
"""

from collections.abc import Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any, Literal

from ontology_builder.formats.versions import (
    Value,
    Version,
    by_digest,
    digest,
    kinds_digest,
    value_digest,
    values_of,
)
from ontology_builder.importing.loading import merges
from ontology_builder.importing.loading.finder import Finder
from ontology_builder.model import Heading, Kind, Label, Link, Status
from ontology_builder.model.disciplines import DISCIPLINE
from ontology_builder.model.records import Notice, Record, Reference, StatedLink
from ontology_builder.store.facts import matches
from ontology_builder.store.history.past import Histories, Past
from ontology_builder.text import identity
from ontology_builder.text.messages import Message, message

_LEFT = message(
    "“%(label)s”: the file has “%(ours)s”, but someone has since made it “%(theirs)s”, which "
    "stands. To apply the file’s, give --overwrite."
)
_OVERWRITTEN = message(
    "“%(label)s”: the file’s “%(ours)s” replaces “%(theirs)s”, which someone had made it since."
)
_MERGED_SINCE = message(
    "The file has “%(ours)s” for a heading that has since been merged into “%(label)s”, which "
    "was left as it is."
)
_NOT_RESTORED = message(
    "“%(label)s”: the file has “%(value)s”, which was removed here. The file does not say when it "
    "was exported, so that stays removed. To add it, give --overwrite."
)
_NOT_REMOVED = message(
    "“%(label)s”: the file lacks “%(value)s”, which was added here. The file does not say when it "
    "was exported, so that stays. To remove it, give --overwrite."
)


@dataclass
class Edits:
    """What a file's user changed in one heading."""

    labels: dict[str, Label | None] = field(default_factory=dict)
    """By language. None stands for a label that was removed."""
    kind: Kind | None = None
    status: Status | None = None
    added: list[Value] = field(default_factory=list)
    removed: list[Value] = field(default_factory=list)

    def __bool__(self) -> bool:
        return any((self.labels, self.kind, self.status, self.added, self.removed))


@dataclass
class Comparing:
    """What all the comparisons of one import share."""

    finder: Finder
    histories: Histories
    overwrite: bool
    """Whether the file wins where both sides have changed something."""
    stated_links: set[tuple[str, str, str, str]] = field(default_factory=set)
    """The stored links that some record still states: heading, type, target and designator."""


class Comparison:
    def __init__(
        self,
        shared: Comparing,
        record: Record,
        base: Version | None,
        heading: Heading,
        *,
        merged_since: bool = False,
        absorbing: Sequence[Heading] = (),
    ) -> None:
        """`base` is what the record said when it was exported, if that is known.

        With `merged_since`, its own heading has been merged into `heading`. `absorbing` has the
        headings that the file's user has merged into it.
        """
        self._shared = shared
        self._record = record
        self._base = base
        self._heading = heading
        self._merged_since = merged_since
        self._holders = [heading, *absorbing]
        self.edits = Edits()
        self._compare_labels()
        self.edits.kind = self._edited("kind")
        self.edits.status = self._edited("status")
        self._compare_values()

    @cached_property
    def _past(self) -> Past:
        return self._shared.histories.past(self._heading.id)

    @cached_property
    def _lost(self) -> dict[str, Value]:
        return by_digest(self._past.lost, in_rdf=self._record.public)

    def _wins(self, ours: str, theirs: str, *, contested: bool) -> bool:
        """Whether to apply a user's change. It is contested if the store has changed that too."""
        if not (contested or self._merged_since):
            return True
        wins = self._shared.overwrite and not self._merged_since
        said = _MERGED_SINCE if self._merged_since else _OVERWRITTEN if wins else _LEFT
        self._report(said, ours=ours, theirs=theirs)
        return wins

    def _report(self, said: Message, **values: str) -> None:
        notice = Notice(self._record.place, said.filled(label=self._heading.label.text, **values))
        self._shared.finder.report.conflicts.append(notice)

    def _compare_labels(self) -> None:
        record, base, heading = self._record, self._base, self._heading
        for label in record.labels:
            if label.lang not in record.composed:
                self._compare_label(label, heading.labels.get(label.lang))
        if not record.labels or self._merged_since:
            return
        for old in heading.stated:
            if all(label.lang != old.lang for label in record.labels) and self._may_lack(old):
                if base is None:
                    is_sure = value_digest("labels", old) in record.dropped
                    contested = not is_sure and ("labels", old) in self._past.gained
                elif old.lang in base.labels and not base.labels[old.lang].composed:
                    contested = not base.has(old)
                else:
                    continue
                if self._wins("", old.text, contested=contested):
                    self.edits.labels[old.lang] = None

    def _may_lack(self, label: Label) -> bool:
        """Whether the record would have this label, had nobody removed it."""
        record = self._record
        is_whole = bool(record.reread and self._base)
        is_dropped = value_digest("labels", label) in record.dropped
        return is_whole or is_dropped or merges.states(record, "labels", label.lang)

    def _compare_label(self, new: Label, old: Label | None) -> None:
        base = self._base
        was = base.labels.get(new.lang) if base else None
        if old and " ".join(new.text.split()) == " ".join(old.text.split()):
            if len(new.parts) == len(old.parts):  # OWL cannot show that `--` is inside a part.
                self._compare_kinds(merges.with_kinds(new, old), old, new)
            return
        former = [label.text for label in self._past.former_labels(new.lang)]
        if base and base.has(new) and (new.text in former or self._merged_since):
            return
        if base and not base.has(new):
            contested = not base.has(old) if old else bool(was and not was.composed)
            if old and not was and old.lang in self._heading.composed:
                contested = False
        else:  # It has no version, or one from another store.
            contested = not self._knows_present_label(new, old, former)
        if self._wins(new.text, old.text if old else "", contested=contested):
            self.edits.labels[new.lang] = self._with_fitting_kinds(new, old)

    def _knows_present_label(self, new: Label, old: Label | None, former: list[str]) -> bool:
        """Whether a record with no version shows that it was exported after the last rename."""
        if not former:
            return old is None or ("labels", old) not in self._past.gained
        listed = {label.text for label in self._record.variants}
        were_variants = {x.text for name, x in self._past.lost if name == "variants"}
        if old and old.text in listed - were_variants:
            return True
        old_forms = {x.text for x in self._heading.variants}.intersection(former)
        return bool(old_forms) and old_forms <= listed and not (old and old.text in listed)

    def _compare_kinds(self, new: Label, old: Label, written: Label) -> None:
        if new.subdivisions == old.subdivisions or old.lang in self._heading.composed:
            return
        was = self._base.labels.get(new.lang) if self._base else None
        if was and was.kinds == kinds_digest(written):
            return
        contested = was.kinds != kinds_digest(old) if was else ("labels", new) in self._past.lost
        if self._wins(_kinds(new), _kinds(old), contested=contested):
            self.edits.labels[new.lang] = new

    def _with_fitting_kinds(self, new: Label, old: Label | None) -> Label:
        """Kinds that the file has only by their position do not fit a label in another order."""
        if old and identity.same_heading(old.parts, new.parts):
            return merges.with_kinds(new, old)
        was = self._base.labels.get(new.lang) if self._base else None
        if was and was.kinds != kinds_digest(new):
            return new
        primary = self._record.labels[0]
        if new.lang == primary.lang:
            is_stale = bool(old and _sorted_keys(old) == _sorted_keys(new))
        else:
            is_stale = kinds_digest(new) == kinds_digest(primary) and not self._record.reread
        untyped = tuple(use._replace(kind=None, guessed=False) for use in new.subdivisions)
        return new._replace(subdivisions=untyped) if is_stale else new

    def _edited(self, name: Literal["kind", "status"]) -> Any:
        """The kind or status that the file's user has given it, if any."""
        new, old = getattr(self._record, name), getattr(self._heading, name)
        if new in (None, old) or (new == "implied" and not self._base):
            return None
        was_once = any(row[name] == new for row in self._past.rows)
        if self._base and getattr(self._base, name) != digest(new):
            contested = getattr(self._base, name) != digest(old)
        elif self._merged_since or new == "implied" or (self._base and was_once):
            return None
        else:
            contested = was_once
        return new if self._wins(new, old, contested=contested) else None

    def _compare_values(self) -> None:
        record = self._record
        record.links = list(map(self._shared.finder.as_retyped, record.links))
        said = by_digest(values_of(record))
        values = (value for holder in self._holders for value in values_of(holder))
        held = by_digest(values, in_rdf=record.public)
        matched = set[str]()
        for own, (name, value) in said.items():
            forms = [own]
            if isinstance(value, StatedLink) and own not in held:
                forms += self._other_digests(value)
            if found := held.keys() & forms:
                matched |= found
            elif not self._is_own_name(name, value):
                self._consider_adding((name, value), forms)
        for own in matched:
            if isinstance(link := held[own][1], Link):
                stated = (self._heading.id, link.type, link.target.id, link.designator)
                self._shared.stated_links.add(stated)
        unaccounted = self._base.values - said.keys() - held.keys() if self._base else frozenset()
        for own, (name, value) in held.items():
            if own not in matched and not self._is_own_name(name, value):
                self._consider_removing((name, value), own, unaccounted)
        self._settle_discipline()
        if unaccounted and self.edits.added:
            self._settle_reworded_notes(unaccounted)

    def _settle_discipline(self) -> None:
        """A heading has one. Where both sides have chosen another, only one choice is kept."""
        for value in [x for x in self.edits.added if is_discipline(x)]:
            held = [x for x in values_of(self._heading) if is_discipline(x)]
            known = self._base.values if self._base else frozenset()
            rivals = [own.value for name, own in held if value_digest(name, own) not in known]
            if not self._wins(value[1].value, "".join(rivals[:1]), contested=bool(rivals)):
                self.edits.added.remove(value)
            else:
                self.edits.removed = [x for x in self.edits.removed if x not in held]

    def _is_own_name(self, name: str, value: Any) -> bool:
        """Whether a value is one of its labels as a variant, or its link to what it absorbs."""
        if isinstance(value, Link | StatedLink):
            ids = [holder.id for holder in self._holders]
            return len(ids) > 1 and value.target.id in ids
        is_variant = name in ("variants", "hidden")
        return is_variant and (value.text, value.lang) in (
            (x.text, x.lang) for x in self._record.labels
        )

    def _other_digests(self, link: StatedLink | Link) -> list[str]:
        """Those that a link has by each id of its target, which may have absorbed others."""
        target = link.target
        if isinstance(target, Reference):
            found = self._shared.finder.find(target, self._record.place, None)
            ids = self._shared.histories.ids_of(found.id) if found else []
        else:
            ids = self._shared.histories.ids_of(target.id)
        return [digest(link.type, own, link.designator) for own in ids]

    def _consider_adding(self, value: Value, forms: list[str]) -> None:
        if self._base and self._base.values.isdisjoint(forms):
            self.edits.added.append(value)
            return
        # A link that has only a label cannot be traced to a target that has lost that label.
        fact = value[1]
        is_untraced = isinstance(fact, StatedLink) and not fact.target.id and len(forms) == 1
        is_untraced = is_untraced and bool(self._base or self._was_in_original(fact))
        if not (is_untraced or any(own in self._lost for own in forms)):
            self.edits.added.append(value)  # If it has a version, that is from another store.
        elif self._base is None and self._shared.overwrite:
            self.edits.added.append(value)
        elif self._base is None:
            self._report(_NOT_RESTORED, value=self._text(value))

    def _was_in_original(self, link: StatedLink) -> bool:
        reread, store = self._record.reread, self._shared.finder.store
        row = matches.by_id(store, self._heading.id)
        originals = self._shared.histories.originals(row.n) if row and reread else []
        formers = (reread(original) for original in originals if reread)
        return any(former and link in former.links for former in formers)

    def _consider_removing(self, value: Value, own: str, unaccounted: frozenset[str]) -> None:
        record, (name, fact) = self._record, value
        is_link = isinstance(fact, Link)
        if self._base:
            forms = self._other_digests(fact) if is_link and unaccounted else [own]
            if not self._base.values.isdisjoint(forms) and (
                record.reread or own in record.dropped or merges.could_state(record, name, fact)
            ):
                self.edits.removed.append(value)
        elif own in record.dropped:
            self.edits.removed.append(value)
        elif merges.could_state(record, name, fact) and not self._merged_since:
            is_reverse = is_link and fact.reverse
            if is_link and (fact.target.status == "draft" if record.public else is_reverse):
                return
            if own not in self._gained or (self._shared.overwrite and not is_reverse):
                self.edits.removed.append(value)
            elif not is_reverse:
                self._report(_NOT_REMOVED, value=self._text(value))

    @cached_property
    def _gained(self) -> dict[str, Value]:
        return by_digest(self._past.gained, in_rdf=self._record.public)

    def _settle_reworded_notes(self, unaccounted: frozenset[str]) -> None:
        """Where both sides have replaced one note, only one of their wordings is kept."""
        exported = self._base.values if self._base else frozenset()
        lost = [self._lost[own] for own in unaccounted if own in self._lost]
        places = {(note.kind, note.lang) for name, note in lost if name == "notes"}
        rivals = {
            (note.kind, note.lang): note
            for note in self._heading.notes
            if value_digest("notes", note) not in exported and note not in self._record.notes
        }
        for note in [value for name, value in self.edits.added if name == "notes"]:
            if (place := (note.kind, note.lang)) in places and place in rivals:
                rival = rivals.pop(place)
                if self._wins(note.text, rival.text, contested=True):
                    self.edits.removed.append(("notes", rival))
                else:
                    self.edits.added.remove(("notes", note))

    def _text(self, value: Value) -> str:
        name, fact = value
        if isinstance(fact, StatedLink):
            target = self._shared.finder.find(fact.target, self._record.place, None)
            gone = self._shared.histories.departed_with(fact.target.id or "")
            named = target or gone
            return named.label if named else fact.target.label.text if fact.target.label else ""
        return fact.target.label if isinstance(fact, Link) else merges.text_of(name, fact)


def is_discipline(value: Value) -> bool:
    return value[0] == "attributes" and value[1].name == DISCIPLINE


def _kinds(label: Label) -> str:
    return ", ".join(f"{use.text}: {use.kind}{'?' * use.guessed}" for use in label.subdivisions)


def _sorted_keys(label: Label) -> list[str]:
    return sorted(identity.key(use.text) for use in label.subdivisions)
