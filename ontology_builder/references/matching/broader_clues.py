"""What a list's own words say about which of its headings may stand above which."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Sequence
from math import log
from typing import NamedTuple

from ontology_builder.model import Heading, Label
from ontology_builder.references.matching import heads
from ontology_builder.references.matching.heads import Words, last_qualifier, plain
from ontology_builder.references.matching.nouns import root
from ontology_builder.references.matching.phrases import all_words, folded
from ontology_builder.references.matching.weights import Signs
from ontology_builder.text.folds import fold
from ontology_builder.text.stems import stem
from ontology_builder.text.word_forms import plurals

_EMPTY_OPENING = re.compile(
    r"^(?:\d+ |an? |the |any |all |one "
    r"|(?:types?|kinds?|forms?|groups?|class|branch|part) of |of )+"
)
_DISCIPLINE = re.compile(".*(?:science|physic|onomy|ology|istry)")
_DISTRICT = re.compile(
    "state|province|region|county|department|prefecture|republic|νομοσ|περιφερει.*|επαρχια"
)
"""The qualifier of a place that holds others, where a town has the same name."""
_GENUS_WORDS, _LONGEST = 7, 4
_MANY_QUALIFIERS = 3
_HEADS = ("head", "governing", "ends")
_TELLING_THE_SENSE = (
    "inverted", "qualifier", "inside", "around", "unit", "agreed", "mentioned", "siblings",
)  # fmt: skip


class _Name(NamedTuple):
    """One way in which a heading may be named inside another's label."""

    heading: Heading
    words: Words
    traits: Signs
    is_district: bool


def _roots(words: Iterable[str]) -> Words:
    return tuple(map(root, words))


def roots_of(label: str) -> Words:
    """What a label's singular and plural share, its qualifiers aside."""
    return _roots(all_words(plain(label)))


def _is_uncounted(heading: Heading, lang: str, ours: Words, theirs: Words) -> bool:
    """English heads what can be counted in the plural, so `Food security` is no `Securities`.

    A name is singular too, but has a capital: `Franklin, Battle of` is one of the `Battles`.
    """
    if lang != "en" or lang not in heading.labels:
        return False
    written = plain(heading.labels[lang].text).split()
    pairs = zip(ours, theirs, strict=False)
    return any(one != other and one in written and other in plurals(one) for one, other in pairs)


def _names(heading: Heading, label: Label) -> Iterator[_Name]:
    """`Art, French` is also `French art`, and `Banks and banking` is also `Banks`."""
    traits = {
        "by_variant": float(label not in heading.labels.values()),
        "qualified": float("(" in label.text),
    }
    is_district = bool(_DISTRICT.fullmatch(fold(last_qualifier(label.text))))
    parts = plain(label.text).split(", ")
    for words in dict.fromkeys(all_words(" ".join(own)) for own in (parts, parts[::-1])):
        if words:
            yield _Name(heading, words, traits, is_district)
    if len(parts) == 1 and len(words) > 2 and folded(words[1]) in heads.JOINING:
        first, second = folded(words[0]), folded(words[2])
        if second.startswith(stem(first)):
            yield _Name(heading, words[:1], traits | {"by_variant": 1.0}, False)


class Wordings:
    """The main headings of a list, by the roots of their words."""

    def __init__(self, headings: Sequence[Heading]) -> None:
        self.by_id = {heading.id: heading for heading in headings}
        self._named: dict[tuple[str, Words], list[_Name]] = defaultdict(list)
        self._parents: dict[tuple[str, str], Counter[str]] = defaultdict(Counter)
        self._linked: Counter[tuple[str, str]] = Counter()
        self._fields: dict[tuple[str, Words], dict[str, Signs]] = defaultdict(dict)
        self._qualified: Counter[Words] = Counter()
        self._qualifying: Counter[Words] = Counter()
        for heading in headings:
            for label in (*heading.labels.values(), *heading.variants):
                for name in _names(heading, label):
                    self._named[label.lang, _roots(name.words)].append(name)
            for label in heading.labels.values() if heading.kind != "place" else ():
                if qualifier := last_qualifier(label.text):
                    self._qualified[roots_of(label.text)] += 1
                    self._qualifying[roots_of(qualifier)] += 1
            if above := heading.linked("broader"):
                for family in self._families(heading):
                    self._linked[family] += 1
                    self._parents[family].update({parent.id for parent in above})
        self._find_fields()

    def has(self, label: Label, bare: bool) -> bool:
        """Whether a heading has these words, in either number. If `bare`, with no qualifier."""
        named = self._spelled(label.lang, all_words(label.text))
        return any(not (bare and name.traits["qualified"]) for name in named)

    def is_specified(self, text: str) -> bool:
        """Whether its qualifier only narrows it: `Cooking (Eggs)` is cooking, and no egg.

        Such a word takes many qualifiers, and each of those is found with few other words.
        """
        times = self._qualified[roots_of(text)]
        return _MANY_QUALIFIERS <= times > self._qualifying[roots_of(last_qualifier(text))]

    def _find_fields(self) -> None:
        """A list that has `Solar physics` and no `Physics` files what is solar under the first."""
        branches: dict[tuple[str, Words], list[tuple[Words, str]]] = defaultdict(list)
        for (lang, roots), named in self._named.items():
            discipline = lang, roots[-1:]
            if _DISCIPLINE.fullmatch(roots[-1]) and discipline not in self._named:
                branches[discipline] += [(roots[:-1], name.heading.id) for name in named]
        for (lang, _), own in branches.items():
            for roots, other in own:
                for side in " ".join(roots).split(" and "):
                    self._fields[lang, tuple(side.split())][other] = {
                        "field": 1,
                        "main_field": log(len(own)) / 3,
                        "long": float(" " in side),
                    }

    def clues(self, heading: Heading) -> dict[str, Signs]:
        """For each heading that may be broader, the signs that it is."""
        found = self._in_labels(heading)
        for other, traits in self._fields_of(heading):
            found[other] |= traits
        for note in heading.notes:
            if note.kind in ("definition", "scope"):
                self._in_definition(heading, note.lang or heading.label.lang, note.text, found)
        for family in self._families(heading):
            for other, count in self._parents.get(family, Counter()).most_common(3):
                if count > 1 and other != heading.id and other in self.by_id:
                    found[other] |= {"siblings": count / (self._linked[family] + 1)}
        for other, own in found.items():
            shared = len(heading.labels.keys() & self.by_id[other].labels.keys())
            if agreeing := own.pop("languages", 0):
                own |= {"agreed": float(agreeing > 1), "disputed": float(agreeing < shared)}
        # A phrase that ends in `field` seldom means `Fields (Algebra)`, unless more points to it.
        return {
            other: own
            for other, own in found.items()
            if not own.get("qualified") or any(map(own.get, _TELLING_THE_SENSE))
        }

    def _in_labels(self, heading: Heading) -> dict[str, Signs]:
        found: dict[str, Signs] = defaultdict(dict)
        in_english: set[str] = set()
        for label in heading.labels.values():
            seen: set[str] = set()
            for sign, words in self._in_label(heading, label):
                named = self._find(heading, label.lang, words, sign)
                in_english.update(named if label.lang == "en" else ())
                for other, traits in named.items():
                    own = found[other]
                    own |= {sign: 1, **traits, "ambiguous": float(len(named) > 1)}
                    own["long"] = max(own.get("long", 0), len(words) > 1)
                    if sign in ("head", "inverted", "governing") and other not in seen:
                        own["languages"] = own.get("languages", 0) + 1
                        own["nearest"] = max(own.get("nearest", 0), not seen)
                        seen.add(other)
        # What the English labels do not bear out is mostly an accident of translation: a
        # `corridor` is no `road`, though διάδρομος ends in δρόμος.
        for other in found.keys() - in_english if "en" in heading.labels else ():
            found[other]["not_in_english"] = float("en" in self.by_id[other].labels)
        return found

    def _fields_of(self, heading: Heading) -> Iterator[tuple[str, Signs]]:
        """Those that the most of its first words name, unless it is a field itself."""
        for label in heading.labels.values() if heading.kind == "topic" else ():
            roots = roots_of(label.text)
            for end in range(len(roots) - 1, 0, -1):
                if named := self._fields.get((label.lang, roots[:end])):
                    yield from named.items() if not _DISCIPLINE.fullmatch(roots[-1]) else ()
                    break

    def _spelled(self, lang: str, words: Words) -> list[_Name]:
        named = self._named.get((lang, _roots(words)), ())
        return [name for name in named if heads.same_phrase(words, name.words)]

    def _find(self, heading: Heading, lang: str, words: Words, sign: str) -> dict[str, Signs]:
        """The headings that some words name best."""
        found = []
        for other, own, traits, is_district in self._spelled(lang, words):
            inflected = list(map(folded, own)) != list(map(folded, words))
            holds_others = is_district and sign in ("inside", "around")
            # A name has no plural, and `Cooking (Eggs)` is not under `Cooking (Fish)`.
            is_other = (inflected and other.kind not in ("topic", "genre")) or (
                sign == "specified" and traits["qualified"]
            )
            is_other = is_other or (sign in _HEADS and _is_uncounted(heading, lang, words, own))
            # A place stands for its government.
            fits = other.kind == heading.kind or (sign, other.kind) == ("unit", "place")
            if fits and not is_other and other is not heading:
                distance = not holds_others, sum(traits.values()), inflected
                found.append(
                    (distance, other.id, traits | {"qualified": 0} if holds_others else traits)
                )
        least = min((distance for distance, *_ in found), default=None)
        return {other: traits for distance, other, traits in found if distance == least}

    def _in_label(self, heading: Heading, label: Label) -> Iterator[heads.Run]:
        if label.subdivisions:
            yield "begins", all_words(plain(label.main))
            return
        for sign, words in heads.runs(label.text, heading.kind):
            if sign == "qualifier" and self.is_specified(label.text):
                yield "specified", all_words(plain(label.text))
            else:
                yield sign, words

    def _in_definition(
        self, heading: Heading, lang: str, text: str, found: dict[str, Signs]
    ) -> None:
        """A definition mostly opens with what its subject is a kind of."""
        words = tuple(_EMPTY_OPENING.sub("", fold(text)).split())
        opening = heads.before_link(words[:_GENUS_WORDS])
        for start in range(len(opening)):
            for end in range(start + 1, min(len(opening), start + _LONGEST) + 1):
                for other, traits in self._find(heading, lang, opening[start:end], "").items():
                    own = found[other]
                    own |= {"genus" if end == len(opening) else "opening": 1, **traits}
                    own["long"] = max(own.get("long", 0), end - start > 1)
        defining = f" {' '.join(_roots(words))} "
        for other, own in found.items():
            if label := self.by_id[other].labels.get(lang):
                named = f" {' '.join(roots_of(label.text))} "
                own["mentioned"] = max(own.get("mentioned", 0), named in defining)

    @staticmethod
    def _families(heading: Heading) -> Iterator[tuple[str, str]]:
        """Headings are alike if they have the same qualifier, or the same kind and head."""
        for label in heading.labels.values():
            if qualifier := last_qualifier(label.text):
                yield label.lang, f"({fold(qualifier)})"
            elif len(words := heads.head_phrase(all_words(heads.inversion(label.text).phrase))) > 1:
                # A body's name may end in any word, and stands under the body that it is part of.
                yield label.lang, f"{heading.kind} {'. ' in label.text} {folded(words[-1])}"


def with_families(clues: dict[str, dict[str, Signs]]) -> None:
    """Add how well each would-be broader heading does over the whole list.

    `waste` heads many phrases whose definitions call them waste. `system` heads many that are
    defined as something else.
    """
    headed: Counter[str] = Counter()
    confirmed: Counter[str] = Counter()
    genera: Counter[str] = Counter()
    for found in clues.values():
        for other, own in found.items():
            headed[other] += "nearest" in own
            genera[other] += "genus" in own
            confirmed[other] += "nearest" in own and bool(own.get("mentioned"))
    for found in clues.values():
        for other, own in found.items():
            own["family"] = log(1 + headed[other]) / 3
            own["common_genus"] = log(1 + genera[other]) / 3
            if confirmed:
                own["confirmed"] = (confirmed[other] + 1) / (headed[other] + 2) - 0.5
            own["rivals"] = log(len(found)) / 2
