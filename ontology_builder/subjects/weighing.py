"""Lets like, linked and co-assigned headings weigh on each other, and then decides."""

from collections import defaultdict
from collections.abc import Iterable, Iterator

from ontology_builder.model.disciplines import Placing
from ontology_builder.subjects.evidence import Evidence, Subject
from ontology_builder.subjects.votes import Votes, add, belief, by_field, field_of, heaviest

Clue = tuple[str, str, Votes]

_ROUNDS = 3
_LINKS = {"broader": 2.2, "narrower": 0.6, "context": 0.8, "related": 0.5, "see_also": 0.3}
_CHOSEN = 2.0
"""A heading that someone has placed counts this many times over for those below it."""
_ALIKE, _USED_WITH, _IN_FICTION = 0.8, 2.2, 0.1
_SURE = 0.55
_LEAST_WEIGHT, _LEAST_SHARE = 0.2, 0.34
_SUBCLASS, _WHOLE_CLASS, _VAGUE = 2.0, 0.6, 0.3
_NUMBERS = ("number", "reference", "titles")


class Weighing:
    def __init__(self, evidence: Evidence, links: Iterable[tuple[int, str, int, str]]) -> None:
        self._subjects = list(evidence.subjects.values())
        self._titles = evidence.titles
        self._links: dict[Subject, dict[str, list[tuple[Subject, str]]]] = defaultdict(dict)
        for n, link_type, other, label in links:
            one, target = evidence.subjects.get(n), evidence.subjects.get(other)
            if one and target and one is not target:
                self._links[one].setdefault(link_type, []).append((target, label))
                if link_type != "context":
                    back = "narrower" if link_type == "broader" else link_type
                    self._links[target].setdefault(back, []).append((one, one.label))
        self._beliefs = {
            x: {x.stated: 1.0} if x.stated else belief(x.votes) for x in self._subjects
        }

    def placings(self) -> dict[str, Placing]:
        """For each subject's id."""
        self._learn_from_the_sure()
        heard: dict[Subject, list[Clue]] = {}
        order = self._broader_first()
        for _ in range(_ROUNDS):
            used_with = self._used_with()
            for subject in order:
                heard[subject] = list(self._linked(subject))
                if subject in used_with:
                    heard[subject].append(("used-with", "", used_with[subject]))
                if heard[subject] and not subject.stated:
                    self._beliefs[subject] = belief(_total(subject, heard[subject]))
        return {subject.id: _decide(subject, heard[subject]) for subject in self._subjects}

    def _learn_from_the_sure(self) -> None:
        """A word or a subdivision speaks for the class in which its surely placed users are."""
        tallies: dict[str, Votes] = defaultdict(dict)
        taught: dict[Subject, tuple[str, float]] = {}
        for subject, believed in self._beliefs.items():
            if believed and max(by_field(believed).values()) >= _SURE:
                code, weight = taught[subject] = heaviest(believed), _authority(subject)
                for feature in subject.features:
                    tallies[feature][code] = tallies[feature].get(code, 0) + weight
        said = {feature: _telling(tally) for feature, tally in tallies.items()}
        for subject in self._subjects:
            votes: Votes = {}
            for feature, weight in subject.features.items():
                # A feature that only this heading has tells nothing new of it.
                if feature in said and tallies[feature] != dict([taught.get(subject, ("", 0))]):
                    add(votes, said[feature], weight)
            subject.note("alike", "", votes, _ALIKE / max(1, sum(votes.values())))
            if not subject.stated:
                self._beliefs[subject] = belief(subject.votes)

    def _broader_first(self) -> list[Subject]:
        """So that one round carries a discipline down a hierarchy of any depth."""
        order = [x for x in self._subjects if "broader" not in self._links.get(x, ())]
        seen = set(order)
        for subject in order:
            for lower, _ in self._links.get(subject, {}).get("narrower", ()):
                if lower not in seen:
                    seen.add(lower)
                    order.append(lower)
        return order + [subject for subject in self._subjects if subject not in seen]

    def _linked(self, subject: Subject) -> Iterator[Clue]:
        for link_type, others in self._links.get(subject, {}).items():
            for other, label in others:
                weight = _LINKS[link_type] / len(others)
                if other.stated and link_type in ("broader", "context"):
                    weight *= _CHOSEN
                votes = {code: own * weight for code, own in self._beliefs[other].items()}
                yield "broader" if link_type == "broader" else "linked", label, votes

    def _used_with(self) -> dict[Subject, Votes]:
        """For each subject, what its titles and their other subjects say on average."""
        sums: dict[Subject, Votes] = defaultdict(dict)
        counts: dict[Subject, float] = defaultdict(float)
        for title in self._titles:
            weight = _IN_FICTION if title.is_fiction else 1
            whole = dict(title.votes)
            for subject in title.subjects:
                add(whole, self._beliefs[subject])
            share = weight / max(len(title.subjects), 1.5)
            for subject in title.subjects:
                add(sums[subject], whole, share)
                add(sums[subject], self._beliefs[subject], -share)
                counts[subject] += weight
        return {
            subject: {
                x: _USED_WITH * own / (counts[subject] + 0.5)
                for x, own in votes.items()
                if own > 1e-9
            }
            for subject, votes in sums.items()
        }


def _authority(subject: Subject) -> float:
    """How much a heading teaches. One that was placed by its words alone teaches least."""
    return 3 if subject.stated else 1 if any(x[0] in _NUMBERS for x in subject.clues) else 0.5


def _telling(tally: Votes) -> Votes:
    """What a feature says: nothing, unless most of its users are in one class."""
    fields, total = by_field(tally), sum(tally.values())
    best = heaviest(fields)
    strength = max(0, 2 * fields[best] / total - 1) * total / (total + 1)
    own = {code: count for code, count in tally.items() if field_of(code) == best}
    return {heaviest(own): strength} if strength else {}


def _total(subject: Subject, heard: list[Clue]) -> Votes:
    votes = dict(subject.votes)
    for _, _, more in heard:
        add(votes, more)
    return votes


def _decide(subject: Subject, heard: list[Clue]) -> Placing:
    if subject.stated:
        return Placing(subject.stated)
    votes = _total(subject, heard)
    fields = by_field(votes)
    is_numbered = any(reason in _NUMBERS for reason, _, _ in subject.clues)
    if not fields or (fields[best := heaviest(fields)] < _LEAST_WEIGHT and not is_numbered):
        return Placing(None, "unknown")
    if fields[best] < _LEAST_SHARE * sum(fields.values()) and not is_numbered:
        return Placing(None, "torn")
    clues = [*subject.clues, *heard]
    code = _subclass(best, subject, clues)
    reason, detail, _ = max(clues, key=lambda clue: round(by_field(clue[2])[best], 6))
    return Placing(code, reason, detail)


def _subclass(field: str, subject: Subject, clues: list[Clue]) -> str:
    """Within the class that has won, what names a subclass counts for more than what does not."""
    votes: Votes = {}
    add(votes, subject.subclasses, _SUBCLASS)
    for reason, _, more in clues:
        add(votes, more, _VAGUE if reason in ("alike", "subdivisions", "used-with") else 1)
    votes[field] = _WHOLE_CLASS * votes.get(field, 0)
    return heaviest({code: own for code, own in votes.items() if field_of(code) == field})
