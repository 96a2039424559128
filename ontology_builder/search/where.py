"""Every place, with all the headings about it, however they name it.

A place covers the headings that begin with it, those that it subdivides under any chain, those
that it qualifies, and all of that for the places inside it. Places are told apart by their names.
"""

from collections import Counter, defaultdict
from dataclasses import dataclass, field

from pyroaring import BitMap

from ontology_builder.model import Ref, Term
from ontology_builder.store.database import Store
from ontology_builder.store.index import sets
from ontology_builder.store.queries import extent_rows
from ontology_builder.text import dates, key, qualifiers
from ontology_builder.text.folds import fold, in_one_script
from ontology_builder.text.periods import span


@dataclass(slots=True, eq=False)
class Place:
    named: Term | Ref
    """The subdivision or heading whose last part spells it best."""
    members: BitMap = field(default_factory=BitMap)
    around: set["Place"] = field(default_factory=set)

    @property
    def name(self) -> str:
        return _last(self.named.label)

    def label_in(self, lang: str) -> tuple[str, str]:
        text, own = self.named.label_in(lang)
        return _last(text), own


def _last(chain: str) -> str:
    return in_one_script(chain.rpartition("--")[2])


def is_date(text: str) -> bool:
    """Whether what a source coded as a place is a period."""
    return text[:1].isdigit() and (dates.is_period(text) or bool(span(text) and " " not in text))


class Gazetteer:
    def __init__(self, store: Store) -> None:
        self._named: dict[str, Place] = {}
        """By folded name in any language, and by the id of any subdivision or heading."""
        chains = self._add_subdivisions(store)
        self._add_headings(store, chains)
        places = set(self._named.values())
        for term, members in extent_rows.uses(store, "context", ["context"]):
            if place := self._named.get(fold(term.label)):
                place.members |= members
        for place in places:
            self._enclose(place)
        for place, own in [(x, x.members.copy()) for x in places if x.around]:
            for outer in _outward(place):
                outer.members |= own
        self.places = sorted(places, key=lambda place: (-len(place.members), place.name))
        """The most covering first."""

    def find(self, text: str) -> Place | None:
        return self._named.get(text) or self._named.get(fold(text.rpartition("--")[2]))

    def _add(self, named: Term | Ref, same: Place | None = None) -> Place:
        names = [fold(_last(text)) for text in named.labels.values()]
        place = self._named.get(names[0]) or same or Place(named)
        if named.translations and not place.named.translations:
            place.named = named
        for name in (named.id, *names):
            self._named.setdefault(name, place)
        return place

    def _add_subdivisions(self, store: Store) -> list[list[str]]:
        """A place lies inside another if most of its uses say so. `France--Greece` is no chain."""
        used = extent_rows.uses(store, "subdivision", ["place"])
        chains, total = [], Counter[Place]()
        inside: dict[Place, Counter[str]] = defaultdict(Counter)
        others = Counter[str]()
        for term, members in extent_rows.uses(store, "subdivision", ["topical", "form"]):
            others[fold(term.label)] += len(members)
        ranked = sorted(used, key=lambda own: (-len(own.members), own.term.id))
        for own in ranked:
            others[fold(_last(own.term.label))] -= len(own.members)
        for term, members in ranked:
            if not is_date(_last(term.label)) and others[fold(_last(term.label))] <= 0:
                place = self._add(term)
                place.members |= members
                total[place] += len(members)
                chains.append(term.label.split("--"))
                inside[place].update(dict.fromkeys(chains[-1][:-1], len(members)))
        for place, counts in inside.items():
            outer = {x: count for name, count in counts.items() if (x := self.find(name))}
            place.around = {x for x, count in outer.items() if 2 * count >= total[place]}
        for place, counts in inside.items():  # `Greece--Chania` does not deny `Crete--Chania`.
            nearer = {x for name in counts if (x := self.find(name)) and x.around & place.around}
            place.around |= nearer if len(nearer) == 1 else set()
        return chains

    def _add_headings(self, store: Store, chains: list[list[str]]) -> None:
        """LCSH's `Crete (Greece)` is the `Greece--Crete` of its subdivisions."""
        qualified = {key(f"{x[-1]} ({x[-2]})"): x[-1] for x in chains if len(x) > 1}
        keys = {*qualified, *(key(chain[-1]) for chain in chains)}
        coded = sets.members(store, "kind", "place")
        mains = extent_rows.main_headings(store, coded, keys)
        members, places = extent_rows.beginning_with(store, mains), {}
        for n, ref in mains.items():
            same = self.find(qualified.get(key(ref.label), ref.label))
            # One miscoded use does not make a place of `Folklore`.
            is_place = 2 * members[n].intersection_cardinality(coded) >= len(members[n])
            is_used = same is not None and 10 * len(same.members) >= len(members[n])
            if is_place or (is_used and ref.kind in ("place", "topic", "corporate")):
                places[n] = self._add(ref, same)
                places[n].members |= members[n]
        for n, targets in extent_rows.broader(store, places).items():
            places[n].around.update(places[x] for x in targets if x in places)

    def _enclose(self, place: Place) -> None:
        """`Kissos (Crete)` and `Crete, Western` are in Crete, and `Athens, Georgia` in Georgia."""
        name = place.name
        names = [part for own in qualifiers(name) for part in own.split(",")] if "(" in name else []
        first, comma, rest = name.partition(", ")
        if comma and "(" not in first:
            names.append(rest if self.find(rest) else first)
        place.around.update(filter(None, map(self.find, names)))


def _outward(place: Place) -> list[Place]:
    found = [place]
    for own in found:
        found += [outer for outer in own.around if outer not in found]
    return found[1:]
