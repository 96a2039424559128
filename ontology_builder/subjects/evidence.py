"""Gathers what is known of each main heading by itself, before its neighbours have a say."""

import re
from collections import Counter, defaultdict
from dataclasses import dataclass, field
from functools import cache
from math import sqrt

from ontology_builder.model.disciplines import DISCIPLINE, disciplines, of_class_number
from ontology_builder.store.database import Store
from ontology_builder.store.extents import Gazetteer
from ontology_builder.store.queries import subject_rows
from ontology_builder.store.rows import from_json
from ontology_builder.subjects.votes import Votes, add, belief, by_field, heaviest
from ontology_builder.subjects.words import Words
from ontology_builder.text.folds import fold

OWN_NUMBER, SUBDIVIDED_NUMBER, TITLE_NUMBERS = 12.0, 2.0, 3.0
_SUBDIVISIONS, _VARIANTS, _TITLE_WORDS = 0.8, 0.6, 0.8
_ENOUGH_USERS, _MANY_USERS = 4, 0.4
_FICTION = 0.05
"""A novel about dogs is classed as literature, which says almost nothing of `Dogs`."""

_IMAGINED = re.compile(
    r"(?:juvenile )?(?:fiction|poetry|drama|humor)|comic books.*|literary collections"
    r"|μυθιστορημα(?:τα)?|ποιηση|διηγηματα|λογοτεχνια|θεατρικα εργα|παιδικη λογοτεχνια"
)
_MERE_FORM = re.compile(
    r"juvenile .*|periodicals|bibliography|dictionaries|biography|congresses|handbooks.*|catalogs"
    r"|early works.*|pictorial works|study and teaching.*|statistics|maps|research|history"
    r"|exhibitions|encyclopedias|textbooks|terminology|sources|miscellanea|anecdotes|indexes"
    r"|περιοδικα|βιβλιογραφια|λεξικα|βιογραφι(?:α|εσ)|συνεδρια|εγχειριδια.*|καταλογοι|πρωιμ.*"
    r"|σπουδη και διδασκαλια.*|στατιστικ.*|χαρτεσ|ερευνα|ιστορια|εκθεσεισ|εγκυκλοπαιδειεσ|πηγεσ"
    r"|ορολογια|ευρετηρια|λογοι δοκιμια.*|εικονογραφημεν.*|λευκωματα"
)
"""Any subject may have these."""
_PERSON = re.compile(
    r"[^\W\d][^,(]*, [^,\d]*[^\W\d][^\d]*, (?:[a-z.]+ )*-?\d{2,4}\??(?: ?B\.C\.)?-.*"
)
_EVENT = re.compile(r" (?:of|της|του|των)\b")
"""`Orleans, Siege of, 1428-1429` is otherwise written as a person is."""
_FAMILY = re.compile(r"[A-Z]\S+ family|.*\((?:Family|Οικογένεια)\b.*")
_DATED = re.compile(r", \d{3,4}(?:-\d+)?\)?$")
_LOCATED = re.compile(r"\((?:[A-Z][\w.]*\.|[A-Z]\w+, [A-Z][^()]*)(?: and [A-Z][^()]*)?\)$")


@dataclass(slots=True, eq=False)
class Subject:
    """A main heading that is a topic, and what speaks for each discipline."""

    id: str
    label: str
    stated: str | None = None
    votes: Votes = field(default_factory=dict)
    subclasses: Votes = field(default_factory=dict)
    clues: list[tuple[str, str, Votes]] = field(default_factory=list)
    """Each with its reason and detail, as a `Placing` has them."""
    features: dict[str, float] = field(default_factory=dict)
    """Its words and subdivisions, by which other headings are like it, each with a weight."""

    def note(self, reason: str, detail: str, votes: Votes, weight: float = 1) -> None:
        if votes:
            self.clues.append((reason, detail, {x: own * weight for x, own in votes.items()}))
            add(self.votes, votes, weight)


@dataclass(slots=True)
class Title:
    subjects: list[Subject]
    votes: Votes
    """What its own words and its subjects' subdivisions say."""
    is_fiction: bool


class Evidence:
    def __init__(self, store: Store, words: Words) -> None:
        self._store, self.words = store, words
        self.subjects: dict[int, Subject] = {}
        self.labels: dict[int, list[str]] = {}
        for n, own_id, kind, label, translations in subject_rows.main_headings(store):
            if kind == "topic":
                self.subjects[n] = Subject(own_id, label)
                self.labels[n] = [label, *from_json(translations or "{}").values()]
        self._add_choices()
        self._add_class_numbers()
        self._add_words()
        self._of_subdivision = cache(self._read_subdivision)
        self._subdivisions: dict[int, list[str]] = defaultdict(list)
        self._add_subdivisions()
        self.titles = self._titles()

    def _add_choices(self) -> None:
        for n, is_own, code, _ in subject_rows.attributes(self._store, DISCIPLINE):
            if (subject := self.subjects.get(n)) and code in disciplines():
                if is_own:
                    subject.stated = code
                    for label in self.labels[n]:
                        self.words.teach(label, code)
                else:
                    subject.note("subdivided", "", {code: 2 * SUBDIVIDED_NUMBER})

    def _add_class_numbers(self) -> None:
        numbers: dict[tuple[int, bool], list[tuple[str, str]]] = defaultdict(list)
        for n, is_own, number, scheme in subject_rows.attributes(self._store, "class_number"):
            if n in self.subjects and (code := of_class_number(number, scheme)):
                numbers[n, is_own].append((number, code))
        for (n, is_own), found in numbers.items():
            weight = OWN_NUMBER if is_own else SUBDIVIDED_NUMBER
            for number, code in found:
                self.subjects[n].note("number", number, {code: weight / len(found)})

    def _add_words(self) -> None:
        places = Gazetteer(self._store)  # Not the one that is kept: an import may be under way.
        for n, subject in self.subjects.items():
            if _PERSON.fullmatch(subject.label) and not _EVENT.search(subject.label):
                subject.note("form", "", {"CT": 0.4})
                continue
            if _FAMILY.fullmatch(subject.label) and len(self.words.read(subject.label).found) < 2:
                subject.note("form", "", {"CS": 1.5})
                continue
            for label in self.labels[n]:
                self.read(subject, label, 1 / sqrt(len(self.labels[n])))
            if places.with_id(subject.id):
                subject.note("form", "", {"D": 0.8})
            elif _LOCATED.search(subject.label) or _DATED.search(subject.label):
                subject.note("form", "", {"D": 0.6})
        variants = defaultdict(list)
        for n, text in subject_rows.variants(self._store):
            variants[n].append(text)
        for n in variants.keys() & self.subjects.keys():
            for text in variants[n]:
                self.read(self.subjects[n], text, _VARIANTS / len(variants[n]))

    def read(self, subject: Subject, label: str, weight: float) -> None:
        """Weigh the words of one of a heading's labels."""
        reading = self.words.read(label)
        for words, votes in reading.found.items():
            subject.note("words", _as_written(words, label), votes, weight)
        add(subject.subclasses, reading.subclasses, weight)
        add(subject.features, reading.roots, weight)

    def _read_subdivision(self, text: str) -> Votes:
        folded = fold(text)
        is_silent = _IMAGINED.fullmatch(folded) or _MERE_FORM.fullmatch(folded)
        return {} if is_silent else self.words.read(text).votes

    def _add_subdivisions(self) -> None:
        used: dict[int, Counter[str]] = defaultdict(Counter)
        for n, main, text in subject_rows.subdivisions(self._store):
            self._subdivisions[n].append(text)
            used[main][text] += 1
        floating = self._free_floating(used)
        for n in used.keys() & self.subjects.keys():
            subject = self.subjects[n]
            telling = [x for x in used[n] if self._of_subdivision(x) and x not in floating]
            # They count for less where the heading's own words are plain.
            weight = (
                _SUBDIVISIONS / max(len(telling), 1.5) / (1 + min(1, sum(subject.votes.values())))
            )
            for text in telling:
                subject.note("subdivisions", text, self._of_subdivision(text), weight)
            subject.features |= {f"--{text}": 1 / sqrt(len(used[n])) for text in used[n]}

    def _free_floating(self, used: dict[int, Counter[str]]) -> set[str]:
        """The subdivisions whose users are mostly known to lie elsewhere than their words say."""
        fields: dict[str, Counter[str]] = defaultdict(Counter)
        for n, texts in used.items():
            if (subject := self.subjects.get(n)) and subject.votes:
                field_code = heaviest(by_field(subject.votes))
                for text in texts:
                    fields[text][field_code] += 1
        return {
            text
            for text, users in fields.items()
            if users.total() >= _ENOUGH_USERS and (said := self._of_subdivision(text))
            if users[heaviest(by_field(said))] < _MANY_USERS * users.total()
        }

    def _titles(self) -> list[Title]:
        store = self._store
        subjects, numbers = defaultdict(list), defaultdict(list)
        for title, n, main in subject_rows.title_subjects(store):
            subjects[title].append((n, main))
        for title, number, scheme in subject_rows.title_class_numbers(store):
            if code := of_class_number(number, scheme):
                numbers[title].append((number, code))
        is_imagined = cache(lambda text: bool(_IMAGINED.fullmatch(fold(text))))
        tallies: dict[Subject, dict[str, float]] = defaultdict(dict)
        examples: dict[tuple[Subject, str], str] = {}
        titles = []
        for title, text in subject_rows.titles(store):
            mains = dict.fromkeys(self.subjects.get(main) for _, main in subjects[title])
            if not (topics := list(filter(None, mains))):
                continue
            parts = [x for n, _ in subjects[title] for x in self._subdivisions.get(n, ())]
            is_fiction = any(map(is_imagined, parts))
            titles.append(Title(topics, {} if is_fiction else self._said(text, parts), is_fiction))
            for number, code in numbers[title]:
                # General works and literature hold books on every subject.
                is_aside = code[0] == "A" or (code[0] == "P" and is_fiction) or code == "PZ"
                weight = (_FICTION if is_aside else 1) / len(numbers[title])
                for subject in topics:
                    add(tallies[subject], {code: weight})
                    examples.setdefault((subject, code), number)
        for subject, tally in tallies.items():
            total = sum(tally.values())
            weight = TITLE_NUMBERS * (1 / sqrt(total) if total > 1 else 1)
            for code, own in tally.items():
                subject.note("titles", examples[subject, code], {code: own}, weight)
        return titles

    def _said(self, title: str, subdivisions: list[str]) -> Votes:
        votes: Votes = {}
        for text in dict.fromkeys(subdivisions):
            add(votes, self._of_subdivision(text), 0.5)
        add(votes, self.words.read_text(title), _TITLE_WORDS)
        return belief(votes)


def _as_written(folded: str, label: str) -> str:
    """Some folded words, as the label spells them if it has them."""
    wanted = set(folded.split())
    return " ".join(x for x in re.findall(r"[\w'’]+", label) if fold(x) in wanted) or folded
