"""The triples of the files being read, by subject. A big graph moves itself to disk."""

from collections.abc import Iterable, Iterator

from ontology_builder.formats.rdf.resource import Text
from ontology_builder.support.scratch import Scratch

Object = str | Text
"""An IRI, a blank node (`_:…`) or a literal. A term that we know is a prefixed name."""
Triple = tuple[str, str, Object]
Description = dict[str, list[Object]]
"""The objects of one subject, by property, in the order of the file."""

_SUBJECTS_IN_MEMORY = 60_000


class Graph:
    def __init__(self) -> None:
        self._recent: dict[str, Description] = {}
        self._scratch: Scratch | None = None

    def open(self, subject: str) -> Description:
        """A description to add to. It is good until the next call."""
        description = self._recent.get(subject)
        if description is None:
            if len(self._recent) >= _SUBJECTS_IN_MEMORY:
                self._scratch = self._scratch or Scratch()
                self._scratch.add(self._recent.items())
                self._recent = {}
            description = self._recent[subject] = {}
        return description

    def describe(self, subject: Object) -> Description:
        """All that is said of a subject. It must not be changed."""
        if not isinstance(subject, str):
            return {}
        recent = self._recent.get(subject, {})
        pieces: list[Description] = self._scratch.values(subject) if self._scratch else []
        if not pieces:
            return recent
        whole, *rest = [*pieces, recent]
        for piece in rest:
            for name, objects in piece.items():
                whole.setdefault(name, []).extend(objects)
        return whole

    def members(self, cell: Object) -> Iterator[Object]:
        """The members of an RDF list. One that is broken or runs in a circle ends there."""
        seen = set()
        while cell != "rdf:nil" and cell not in seen:
            seen.add(cell)
            description = self.describe(cell)
            yield from description.get("rdf:first", ())[:1]
            cell = description.get("rdf:rest", ("rdf:nil",))[0]

    def fill(self, triples: Iterable[Triple]) -> dict[str, Description]:
        """Hold these few triples in place of all others, and give them by subject."""
        self._recent = {}
        for subject, name, value in triples:
            self._recent.setdefault(subject, {}).setdefault(name, []).append(value)
        return self._recent

    def close(self) -> None:
        if self._scratch:
            self._scratch.close()


def texts(description: Description, *names: str) -> list[Text]:
    """The literals that a description has for any of the properties, each once."""
    if len(names) == 1 and names[0] not in description:
        return []
    found = [x for name in names for x in description.get(name, ()) if isinstance(x, tuple)]
    return found if len(found) < 2 else list(dict.fromkeys(found))


def text(description: Description, *names: str) -> str:
    """The first of those literals, or nothing."""
    for name in names:
        for found in description.get(name, ()):
            if isinstance(found, tuple):
                return found[0].strip()
    return ""


def resources(description: Description, *names: str) -> list[str]:
    """The IRIs and blank nodes that a description has for any of the properties, each once."""
    if len(names) == 1 and names[0] not in description:
        return []
    found = [x for name in names for x in description.get(name, ()) if isinstance(x, str)]
    return found if len(found) < 2 else list(dict.fromkeys(found))


def is_true(description: Description, name: str) -> bool:
    return name in description and text(description, name).lower() in ("true", "1")


def is_blank(resource: str) -> bool:
    return resource.startswith("_:")
