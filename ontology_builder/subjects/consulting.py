"""Asks a reference about our headings, and climbs its broader terms as far as a class number."""

from collections import defaultdict

from ontology_builder.model.disciplines import DISCIPLINE, of_class_number
from ontology_builder.store.database import Store
from ontology_builder.store.queries import subject_rows
from ontology_builder.store.rows import from_json
from ontology_builder.subjects.evidence import OWN_NUMBER, Evidence, Subject
from ontology_builder.text import key

_HIGHEST = 8
_EACH_STEP = 0.55
_NUMBER = 0.7 * OWN_NUMBER


class Reference:
    def __init__(self, store: Store) -> None:
        self._labels: dict[int, list[str]] = {}
        self._by_key: dict[str, int | None] = {}
        """None stands for a label that several of its headings have."""
        for n, _, kind, label, translations in subject_rows.main_headings(store):
            if kind == "topic":
                self._labels[n] = [label, *from_json(translations or "{}").values()]
        variants: dict[str, int | None] = {}
        for n, text in subject_rows.variants(store):
            _file(variants, text, n)
        for n, labels in self._labels.items():
            for text in labels:
                _file(self._by_key, text, n)
        self._by_key = variants | self._by_key
        self._by_name = {_plain(name): n for n, name in subject_rows.outside_names(store)}
        self._numbers: dict[int, list[tuple[str, str]]] = defaultdict(list)
        for name in ("class_number", DISCIPLINE):
            for n, is_own, number, scheme in subject_rows.attributes(store, name):
                if is_own and (code := of_class_number(number, scheme)):
                    self._numbers[n].append((number, code))
        self._broader: dict[int, list[int]] = defaultdict(list)
        for n, link_type, upper, _ in subject_rows.links(store):
            if link_type == "broader":
                self._broader[n].append(upper)

    def advise(self, store: Store, evidence: Evidence) -> None:
        """Add what it knows to each heading that it has, by IRI or number or else by label."""
        named = ((n, self._by_name.get(_plain(x))) for n, x in subject_rows.outside_names(store))
        matches = {n: match for n, match in named if match}
        for n, subject in evidence.subjects.items():
            by_label = (self._by_key.get(key(label)) for label in evidence.labels[n])
            match = matches.get(n) or next(filter(None, by_label), None)
            if match and match in self._labels:
                for label in self._labels[match]:
                    if label not in evidence.labels[n]:
                        evidence.read(subject, label, 1 / len(self._labels[match]))
                self._climb(evidence, subject, match)

    def _climb(self, evidence: Evidence, subject: Subject, start: int) -> None:
        level, seen = [start], {start}
        for step in range(_HIGHEST):
            weight = _EACH_STEP**step
            if numbers := [number for n in level for number in self._numbers.get(n, ())]:
                for number, code in numbers:
                    subject.note("reference", number, {code: _NUMBER * weight / len(numbers)})
                return
            above = dict.fromkeys(upper for n in level for upper in self._broader.get(n, ()))
            level = [n for n in above if n not in seen and n in self._labels]
            seen.update(level)
            for n in level:
                label = self._labels[n][0]
                subject.note(
                    "broader", label, evidence.words.read(label).votes, weight / len(level)
                )


def _file(index: dict[str, int | None], text: str, n: int) -> None:
    if index.setdefault(key(text), n) != n:
        index[key(text)] = None


def _plain(name: str) -> str:
    """An IRI without its scheme. The Library of Congress's IRIs and numbers come to the same."""
    name = name.partition("://")[2] or name
    return (name.rpartition("/")[2] if name.startswith("id.loc.gov/") else name).replace(" ", "")
