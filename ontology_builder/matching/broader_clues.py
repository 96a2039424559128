"""What a list's own words say about which of its headings may stand above which."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Sequence
from functools import lru_cache
from math import log

from ontology_builder.matching.weights import Signs
from ontology_builder.model import Heading
from ontology_builder.text.folds import fold, is_greek
from ontology_builder.text.parts import qualifiers
from ontology_builder.text.stems import may_be_genitive, stem, without_number

Words = tuple[str, ...]

# A phrase's head stands before the first of these.
_LINKING = frozenset(
    "of in for on to from with by at as against between into under among through that which"  # noqa: SIM905
    " used where whose or του τησ των στο στη στην στον στα στισ στουσ σε για με απο κατα ωσ που"
    " μεταξυ de du des d en pour von fur im der di del della".split()
)
_JOINING = frozenset({"and", "και", "et", "und"})
_NEGATING = frozenset({"non", "anti", "no", "μη"})
_EMPTY_OPENING = re.compile(
    r"^(?:\d+ |an? |the |any |all |one "
    r"|(?:types?|kinds?|forms?|groups?|class|branch|part) of |of )+"
)
_DISCIPLINE = re.compile(".*(?:science|physic|onomy|ology|istry)")
# What may stand before the head of a compound: `micro`, `over`, `φωτο`.
_PREFIX = re.compile(".{2,}[oο]|sub|super|over|under|inter|tele|semi|poly|υπερ|πολυ|τηλε")
_BRACKETED = re.compile(r"\([^()]*\)")
_GENUS_WORDS, _LONGEST, _SHORTEST_ROOT = 7, 4, 5


@lru_cache(maxsize=1 << 16)
def _root(word: str) -> str:
    """English `banks` is `bank`, but `banking` is not."""
    return stem(word) if is_greek(word) else without_number(word) or word


def _roots(words: Iterable[str]) -> Words:
    return tuple(map(_root, words))


def _plain(text: str) -> str:
    """A label without its qualifiers, and without other wordings after a slash."""
    return _BRACKETED.sub(" ", text).partition("/")[0].strip()


def roots_of(label: str) -> Words:
    """What a label's inflected forms share, its qualifiers aside."""
    return _roots(fold(_plain(label)).split())


def _before_link(words: Sequence[str]) -> Sequence[str]:
    return words[: next((at for at, word in enumerate(words) if at and word in _LINKING), None)]


class Wordings:
    """The main headings of a list, by the roots of their words."""

    def __init__(self, headings: Sequence[Heading]) -> None:
        self.by_id = {heading.id: heading for heading in headings}
        self._named: dict[tuple[str, Words], dict[str, Signs]] = defaultdict(dict)
        self._parents: dict[tuple[str, str], Counter[str]] = defaultdict(Counter)
        self._linked: Counter[tuple[str, str]] = Counter()
        self._fields: dict[tuple[str, Words], dict[str, Signs]] = defaultdict(dict)
        for heading in headings:
            for label in (*heading.variants, *heading.labels.values()):
                own = {
                    "by_variant": float(label not in heading.labels.values()),
                    "qualified": float("(" in label.text),
                }
                for roots in self._orders(_plain(label.text)):
                    self._named[label.lang, roots][heading.id] = own
            if above := heading.linked("broader"):
                for family in self._families(heading):
                    self._linked[family] += 1
                    self._parents[family].update({parent.id for parent in above})
        self._find_fields()

    def _find_fields(self) -> None:
        """A list that has `Solar physics` and no `Physics` files what is solar under the first."""
        branches: dict[tuple[str, Words], list[tuple[Words, str]]] = defaultdict(list)
        for (lang, roots), named in self._named.items():
            discipline = lang, roots[-1:]
            if _DISCIPLINE.fullmatch(roots[-1]) and discipline not in self._named:
                branches[discipline] += [(roots[:-1], other) for other in named]
        for (lang, _), own in branches.items():
            for roots, other in own:
                for side in " ".join(roots).split(" and "):
                    self._fields[lang, tuple(side.split())][other] = {
                        "field": 1,
                        "main_field": log(len(own)) / 3,
                        "long": float(" " in side),
                    }

    @staticmethod
    def _orders(text: str) -> set[Words]:
        """`Art, French` is also `French art`."""
        parts = text.split(", ")
        return {_roots(fold(" ".join(own)).split()) for own in (parts, parts[::-1])} - {()}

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
        return found

    def _in_labels(self, heading: Heading) -> dict[str, Signs]:
        found: dict[str, Signs] = defaultdict(dict)
        in_english: set[str] = set()
        for label in heading.labels.values():
            seen: set[str] = set()
            for sign, words in self._in_label(heading, label.text):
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

    def _find(
        self, heading: Heading, lang: str, words: Sequence[str], sign: str
    ) -> dict[str, Signs]:
        """A place is inside a place, and any other heading is under one of its own kind."""
        kind = "place" if sign == "inside" else heading.kind
        named = {
            other: traits
            for other, traits in self._named.get((lang, _roots(words)), {}).items()
            if other != heading.id and self.by_id[other].kind == kind
        }
        best = min((sum(traits.values()) for traits in named.values()), default=0)
        return {other: traits for other, traits in named.items() if sum(traits.values()) == best}

    def _in_label(self, heading: Heading, text: str) -> Iterator[tuple[str, Sequence[str]]]:
        """The runs of a label's words that may name a broader heading, the nearest first."""
        for qualifier in qualifiers(text):
            if heading.kind == "place":
                for at, part in enumerate(re.split(", | : ", qualifier)):
                    yield "around" if at else "inside", fold(part).split()
            else:
                yield "qualifier", fold(qualifier).split()
        plain = _plain(text)
        if plain != text and text.endswith(")") and heading.kind != "place":
            yield "unqualified", fold(plain).split()
        if ", " in plain and heading.kind in ("topic", "genre", "place"):
            parts = plain.split(", ")
            for end in range(len(parts) - 1, 0, -1):
                yield "inverted", fold(" ".join(parts[:end])).split()
        elif heading.kind in ("topic", "genre"):
            yield from _in_phrase(fold(plain).split())

    def _in_definition(
        self, heading: Heading, lang: str, text: str, found: dict[str, Signs]
    ) -> None:
        """A definition mostly opens with what its subject is a kind of."""
        words = _EMPTY_OPENING.sub("", fold(text)).split()
        opening = _before_link(words[:_GENUS_WORDS])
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
        """Headings are alike if they have the same qualifier, or the same last word."""
        for label in heading.labels.values():
            if own := qualifiers(label.text):
                yield label.lang, f"({fold(own[-1])})"
            elif len(words := _before_link(fold(label.text.partition(", ")[0]).split())) > 1:
                yield label.lang, _root(words[-1])


def _in_phrase(words: Sequence[str]) -> Iterator[tuple[str, Sequence[str]]]:
    if _NEGATING.intersection(words):
        return
    if joint := next((at for at, word in enumerate(words) if word in _JOINING), 0):
        yield from (("joined", words[:joint]), ("joined", words[joint + 1 :]))
        return
    core = _before_link(words)
    # In Greek, a genitive with no article follows its head as `of` does.
    if len(core) > 1 and may_be_genitive(core[-1]) and _root(core[0])[-2:] not in ("ικ", "ακ"):
        core = core[:-1]
    for start in range(len(core) == len(words), len(core)):
        yield "head" if len(core) == len(words) else "governing", core[start:]
        yield from (("sort", [*core[start:], "type"]), ("sort", ["type", "of", *core[start:]]))
    for end in range(len(core) - 1, 0, -1):
        yield "modifier", core[:end]
        # `Solar white-light flares` are `Solar flares`.
        yield from (("ends", [*core[:end], *core[at:]]) for at in range(end + 1, len(core)))
    if len(words) == 1:
        for start in range(3, len(words[0]) - _SHORTEST_ROOT):
            if _PREFIX.fullmatch(words[0][:start]):
                yield "compound", [words[0][start:]]


def with_families(clues: dict[str, dict[str, Signs]]) -> None:
    """Add how well each would-be broader heading does over the whole list.

    `waste` heads many phrases whose definitions call them waste. `system` heads many that are
    defined as something else.
    """
    heads: Counter[str] = Counter()
    confirmed: Counter[str] = Counter()
    genera: Counter[str] = Counter()
    for found in clues.values():
        for other, own in found.items():
            heads[other] += "nearest" in own
            genera[other] += "genus" in own
            confirmed[other] += "nearest" in own and bool(own.get("mentioned"))
    for found in clues.values():
        for other, own in found.items():
            own["family"] = log(1 + heads[other]) / 3
            own["common_genus"] = log(1 + genera[other]) / 3
            if confirmed:
                own["confirmed"] = (confirmed[other] + 1) / (heads[other] + 2) - 0.5
            own["rivals"] = log(len(found)) / 2
