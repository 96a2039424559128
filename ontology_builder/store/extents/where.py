"""Every place, with all the headings about it, however they name it.

A place covers the headings that begin with it, those that it subdivides, those that it qualifies,
all that are narrower than any of these, and the same for each place inside it.
"""

from collections import Counter, defaultdict

from pyroaring import BitMap

from ontology_builder.model import Ref, Term
from ontology_builder.store.database import Store
from ontology_builder.store.extents import rows
from ontology_builder.store.extents.homonyms import Homonyms, Place
from ontology_builder.store.extents.place_names import Path, Paths, as_headings, bare_name, is_date
from ontology_builder.store.rows import opaque_id
from ontology_builder.text import key
from ontology_builder.text.folds import fold, in_one_script

_FAR_MORE = 10


def _last(chain: str) -> str:
    return in_one_script(chain.rpartition("--")[2])


def _labels(named: Term | Ref) -> dict[str, str]:
    labels = named.labels if named.translations else {named.lang: named.label}
    return {lang: _last(text) for lang, text in labels.items()}


def _chain(label: str, others: set[str]) -> list[str]:
    *around, last = label.split("--")
    return [*(part for part in around if fold(part) not in others), last]


class Gazetteer:
    def __init__(self, store: Store) -> None:
        self._by_id: dict[str, Place] = {}
        self._by_name: dict[str, Place] = {}
        self._namesakes: dict[str, list[Place]] = defaultdict(list)
        subdivisions, others = _subdivisions(store)
        headings = _headings(store, subdivisions)
        named: list[Term | Ref] = [x.term for x in subdivisions]
        named += [ref for ref, _ in headings.values()]
        self._paths = Paths(_labels(own).values() for own in named)
        path_of = {own.id: self._paths.of(_chain(own.label, others)) for own in named}
        contexts = [(self._paths.of_qualifier(x.term.label), x) for x in rows.contexts(store)]
        uses = Counter[Path]()
        for term, members, _ in subdivisions:
            uses[path_of[term.id]] += len(members)
        headed = {path_of[ref.id] for ref, _ in headings.values()}
        self._by_path = Homonyms(uses, headed, {path for path, _ in contexts}).places

        for own in named:
            self._name(self._by_path[path_of[own.id]], own)
        for term, members, _ in subdivisions:
            self._by_id[term.id].subdivisions.append(term)
            self._by_id[term.id].members |= members
        place_headings = BitMap()
        for ref, members in headings.values():
            self._by_id[ref.id].own |= members
            place_headings |= members
        for path, context in contexts:
            if path:
                self._by_path[path].own |= context.members - place_headings
        places = [self._by_path[path] for path in sorted(self._by_path)]
        places = list(dict.fromkeys(places))
        self._name_the_rest(places)
        self._enclose(store, {n: self._by_id[ref.id] for n, (ref, _) in headings.items()}, places)
        # A country has no place around it, but its own heading may name one.
        for ref, members in headings.values():
            outer = self._by_path.get(path_of[ref.id][:-1])
            if outer and outer not in self._by_id[ref.id].outward():
                outer.own |= members
        _gather(places, rows.Descent(store))
        self.places = sorted(
            (x for x in places if x.members), key=lambda x: (-len(x.members), x.id)
        )
        """The most covering first."""
        self._tell_apart()

    def find(self, text: str) -> Place | None:
        """By the id of any of its subdivisions or headings, or by its name or its chain."""
        if text in self._by_id:
            return self._by_id[text]
        path = self._paths.of(text.split("--"))
        found = self._by_path.get(path)
        found = found if found and found.members else self._by_name.get(fold(text))
        namesakes = self._namesakes.get(bare_name(_last(text)), []) if len(path) == 1 else []
        # A reader who types `London` means the one that nearly all those headings are about.
        best = next((place for place in namesakes if place.path[-1] == path[-1]), None)
        if best and not (found and _FAR_MORE * len(found.members) >= len(best.members)):
            return best
        return found or next(iter(self._namesakes.get(fold(_last(text)), ())), None)

    def with_id(self, named_id: str) -> Place | None:
        return self._by_id.get(named_id)

    def value_of(self, place: Place) -> str:
        """What to choose it by: its name, unless that finds another place."""
        return place.name if self.find(place.name) is place else place.id

    def namesakes(self, place: Place) -> list[Place]:
        """The other places that have its name, the most covering first."""
        return [x for x in self._namesakes[bare_name(place.name)] if x is not place]

    def _name(self, place: Place, named: Term | Ref) -> None:
        self._by_id[named.id] = place
        place.id = place.id or named.id
        place.labels = place.labels or _labels(named)
        for lang, text in _labels(named).items() if named.translations else ():
            place.labels.setdefault(lang, text)

    def _name_the_rest(self, places: list[Place]) -> None:
        """A place that only qualifiers name is spelled as the others of its name are."""
        spellings = {bare_name(x.name): x.labels for x in places if x.labels}
        for place in places:
            if not place.labels:
                labels = spellings.get(place.path[-1], {"": place.path[-1]})
                place.labels = {x: text.partition("(")[0].strip() for x, text in labels.items()}
                place.id = opaque_id("p", "--".join(place.path))
                self._by_id[place.id] = place

    def _enclose(self, store: Store, headed: dict[int, Place], places: list[Place]) -> None:
        """By broader terms. And `Crete, Western` is in Crete, and `Athens, Georgia` in Georgia."""
        broader = rows.broader(store, headed)
        for n, place in headed.items():
            for outer in filter(None, map(headed.get, broader.get(n, ()))):
                place.put_inside(outer)
        for place in places:
            first, comma, rest = place.name.partition("(")[0].partition(", ")
            for name in (rest, first) if comma else ():
                if whole := self._by_path.get(self._paths.of([name])):
                    place.put_inside(whole)
                    break

    def _tell_apart(self) -> None:
        """Of places that are spelled alike, each gets the name of the place around it."""
        spelled = Counter(fold(place.name) for place in self.places)
        plain = {place: dict(place.labels) for place in self.places}
        for place in self.places:
            if spelled[fold(place.name)] > 1 and place.around:
                outer = plain[place.around[0]]
                for lang, text in place.labels.items():
                    around = outer.get(lang) or next(iter(outer.values()))
                    place.labels[lang] = f"{text} ({around.partition('(')[0].strip()})"
            self._namesakes[bare_name(place.name)].append(place)
            for text in place.labels.values():
                self._by_name.setdefault(fold(text), place)


def _subdivisions(store: Store) -> tuple[list[rows.Used], set[str]]:
    """Those that are places, and the parts of chains that are only coded so: `Greece--History`."""
    used = rows.subdivisions(store, "geographic")
    balance = Counter[str]()
    for own in used:
        balance[fold(_last(own.term.label))] += own.typed
    for label, count in rows.other_uses(store):
        if (name := fold(label)) in balance:
            balance[name] -= count
    places, others = [], set()
    for own in used:
        last = _last(own.term.label)
        if is_date(last) or balance[fold(last)] < 0:
            others.add(fold(last))
        else:
            places.append(own)
    return places, others


def _headings(store: Store, subdivisions: list[rows.Used]) -> dict[int, tuple[Ref, BitMap]]:
    """The main headings that are places, each with itself and its subdivided headings.

    In a list with no kinds, `Crete (Greece)` is a place if `Greece--Crete` is a subdivision.
    """
    uses = Counter[str]()
    for term, members, _ in subdivisions:
        for name in set(map(key, as_headings(term.label.split("--")))):
            uses[name] += len(members)
    coded = rows.place_headings(store)
    mains = rows.main_headings(store, coded, uses)
    found = {}
    for n, members in rows.beginning_with(store, mains).items():
        ref = mains[n]
        is_place = 2 * members.intersection_cardinality(coded) >= len(members)
        # One miscoded use does not make a place of `Folklore`.
        is_used = not is_place and 10 * uses[key(ref.label)] >= len(members)
        if is_place or (is_used and ref.kind in ("place", "topic", "corporate")):
            found[n] = ref, members
    return found


def _gather(places: list[Place], descent: rows.Descent) -> None:
    """Give each place the headings under its own, and those of the places inside it."""
    for place in places:
        place.own |= descent.beyond(place.own | place.members)
    for place, members in [(x, x.own | x.members) for x in places]:
        for outer in (place, *place.outward()):
            outer.members |= members
