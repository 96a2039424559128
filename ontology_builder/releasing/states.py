"""A vocabulary's public state, as one line of JSON for each heading, which is what is compared."""

import json
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

from ontology_builder.errors import InputError
from ontology_builder.formats.marc.identifiers import identifier
from ontology_builder.importing import open_references
from ontology_builder.model import Heading
from ontology_builder.store import Store, open_store, releases
from ontology_builder.store.facts.matches import is_row_number
from ontology_builder.store.queries import headings
from ontology_builder.support.progress import Progress, tracked

STATE = "state.jsonl"


class Summary(NamedTuple):
    id: str
    label: str
    lang: str
    status: str
    numbers: list[str]
    """Its IRI and identifiers, by which it is known in a state that gives it another id."""
    facts: list[list[str]]
    """Each a field and its value."""
    links: list[list[str]]
    """Each a type, the id and the label of its target, and a designator."""

    @property
    def is_implied(self) -> bool:
        return self.status == "implied"

    def bare(self) -> "Summary":
        """As it would be if it were only referred to."""
        given = ("kind", "status", f"label@{self.lang}")
        return self._replace(facts=[fact for fact in self.facts if fact[0] in given], links=[])

    @classmethod
    def read(cls, line: bytes) -> "Summary":
        return cls._make(json.loads(line))


def state_of(store: Store, progress: Progress | None = None) -> Iterator[bytes]:
    for heading in tracked(headings.iter_headings(store.public()), progress, "Reading"):
        yield json.dumps(_summary(heading), ensure_ascii=False, separators=(",", ":")).encode()


def _summary(heading: Heading) -> Summary:
    facts = [
        ["kind", heading.kind],
        ["status", heading.status],
        *([f"label@{lang}", x.text] for lang, x in heading.labels.items()),
        *(["variant", x.text] for x in heading.variants),
        *(["hidden", x.text] for x in heading.hidden),
        *([f"{x.kind} note", x.text] for x in heading.notes),
        *([f"{x.kind} match", x.iri] for x in heading.mappings),
        *([x.name, x.value] for x in heading.attributes),
    ]
    known = filter(None, [identifier(heading.iri or ""), *heading.identifiers])
    numbers = [f"{x.scheme} {x.value}" for x in known if x.scheme or not is_row_number(x.value)]
    links = [[x.type, x.target.id, x.target.label, x.designator] for x in heading.links]
    label = heading.label
    return Summary(heading.id, label.text, label.lang, heading.status, numbers, facts, links)


def state_named(name: str, db: Path | None, progress: Progress | None = None) -> Iterator[bytes]:
    """A release of the store `db`, a store, or any file that can be imported."""
    known = []
    if db and db.exists():
        with open_store(db, read_only=True) as store:
            if release := releases.find(store, name):
                yield from releases.lines(store, release, STATE)
                return
            known = [own.name for own in releases.releases(store)]
    if not Path(name).exists():
        among = f" The releases are {', '.join(known)}." if known else ""
        raise InputError(f"{name}: there is no such release or file.{among}")
    with open_references([Path(name)], None, progress) as (opened,), opened.snapshot():
        yield from state_of(opened, progress)
