"""Names a Greek place in English: as a dictionary has it, or romanised by ELOT 743 (ISO 843)."""

import re
from collections.abc import Sequence
from functools import cache
from typing import Any, NamedTuple

from rapidfuzz import fuzz

from ontology_builder.model import Label
from ontology_builder.references.matching.lexicon import key_of
from ontology_builder.references.matching.matcher import Candidate
from ontology_builder.references.matching.phrases import folded, phrase_of, stress
from ontology_builder.references.matching.references import References
from ontology_builder.store.database import Store
from ontology_builder.store.facts.glossary import Glossary
from ontology_builder.store.queries import reference_terms
from ontology_builder.text.folds import in_one_script
from ontology_builder.text.identity import key
from ontology_builder.text.messages import cldr, message

# Model-labelled. Each form says what a word makes of the name that it stands beside.
_FORMS = {
    "{} Prefecture": "νομός", "{} Province": "επαρχία", "{} Municipality": "δήμος",
    "{} Region": "περιοχή, περιφέρεια", "{} Island": "νησί, νήσος", "{} Islands": "νησιά, νήσοι",
    "{} River": "ποταμός", "{}, Lake": "λίμνη", "{}, Mount": "όρος, βουνό",
    "{} Mountains": "όρη, οροσειρά", "{}, Gulf of": "κόλπος", "{}, Cape": "ακρωτήριο",
    "{} Peninsula": "χερσόνησος", "{} Valley": "κοιλάδα", "{} Gorge": "φαράγγι",
    "{} Cave": "σπήλαιο",
    "{} Sea": "θάλασσα, πέλαγος", "{} Desert": "έρημος", "{} Strait": "στενό, στενά, πορθμός",
    "{}, Northern": "βόρεια, βόρειος", "{}, Southern": "νότια, νότιος", "{}, Ancient": "αρχαία",
    "{}, Eastern": "ανατολική", "{}, Western": "δυτική", "{}, Central": "κεντρική",
    "{}, Southeastern": "νοτιοανατολική", "{}, Southwestern": "νοτιοδυτική",
    "{}, Northeastern": "βορειοανατολική", "{}, Northwestern": "βορειοδυτική",
    "{} countries": "χώρες", "{} Empire": "αυτοκρατορία",
}  # fmt: skip
_SORTS = {
    "Extinct city": "αρχαία πόλη, εξαφανισμένη πόλη", "City": "πόλη", "Village": "χωριό",
    "State": "πολιτεία, κρατίδιο", "Kingdom": "βασίλειο", "Roman province": "ρωμαϊκή επαρχία",
    "Greece": "Ελλάς, Ελλάδα",
}  # fmt: skip
_PARTS = re.compile(r"([^(),]+?)(?:, ([^(),]+?)(?: (?:του|της|των))?)?(?: ?\(([^()]+)\))?")
_ARTICLE = re.compile("^(?:του|της|των) ")
_KNOWN, _ROMANISED, _ACCOUNTED = 0.9, 0.8, 0.4
_AS_SPELLED = 90
_RESPELLED = 70
"""A name that is less like the romanised one than this is another name."""


class Name(NamedTuple):
    text: str
    score: float
    why: Sequence[str]


@cache
def _words(table: str) -> dict[str, str]:
    listed = _FORMS if table == "forms" else _SORTS
    return {key(word): form for form, words in listed.items() for word in words.split(", ")}


@cache
def _transliterator() -> Any:
    import icu

    return icu.Transliterator.createInstance("Greek-Latin/UNGEGN; NFD; [:M:] Remove; NFC")


def romanised(text: str) -> str:
    plain = in_one_script(text).replace("'", "")
    return str(_transliterator().transliterate(plain.title() if plain.isupper() else plain))


@cache
def _countries() -> dict[str, str]:
    english = cldr("en").territories
    return {key(name): english[code] for code, name in cldr("el").territories.items()}


@cache
def _country_stresses() -> dict[str, int | None]:
    return {key(name): stress(name.lower()) for name in cldr("el").territories.values()}


def _only_looks_like_a_country(text: str) -> bool:
    """The accent alone tells the town of `Σέρβια` from `Σερβία`."""
    ours, theirs = stress(text.lower()), _country_stresses().get(key(text))
    return None not in (ours, theirs) and ours != theirs


def _is_description(text: str) -> bool:
    return any(word[:1].islower() for word in text.split())


def is_the_very_place(own: Candidate, above: Sequence[str]) -> bool:
    """Whether a reference's term is all of ours and no more.

    `Holy Roman Empire` has a word more, and `Thebes (Extinct city)` may lie in any country.
    """
    is_elsewhere = bool(above) and own.signs.get("theirs_qualified")
    return bool(own.signs["whole"] and not own.signs["derived"] and not is_elsewhere)


class Places:
    def __init__(self, store: Store, references: References) -> None:
        self._lexicon, self._lang = references.lexicon, references.lang
        self._glossary, self._is_place = Glossary(store), references.is_place
        self._ours = {key(name.partition(" (")[0]) for name in reference_terms.place_names(store)}

    def has(self, label: Label) -> bool:
        """Whether the list has a qualifier's text as a place."""
        return key(label.main.partition(", ")[0]) in self._ours

    def may_be(self, label: Label, own: Candidate, above: Sequence[str] = ()) -> bool:
        """Whether a candidate may be this place, and is no mere meaning or echo of its name."""
        ours, theirs = phrase_of(label.main), phrase_of(own.target.text)
        names = {word for name in self._lexicon.names(_bare(label.main)) for word in key_of(name)}
        if (above or ours.qualifier) and _only_looks_like_a_country(_bare(label.main)):
            names = set()
            if own.target.text in _countries().values():
                return False
        if names.intersection(map(folded, theirs.base)):
            return True
        # `Παραμυθιά` is a town, though a label that is spelled so is `Fairy tales`.
        is_common = len(theirs.base) > 1 and not own.signs["proper"]
        is_topic = not (self._is_place(own.target) or theirs.qualifier)
        if len(ours.base) == 1 and is_topic and (is_common or own.signs["theirs_plural"]):
            return False
        if own.signs.get("translated"):
            return True
        if own.signs["ours"] < _ACCOUNTED:
            return False
        if "cognate" in own.grounds:
            # `Πρέσπες` sounds like `Press`.
            is_spelled_so = fuzz.ratio(romanised(label.main), own.target.text) >= _AS_SPELLED
            is_named = len(ours.base) > 1 or is_spelled_so or own.signs["proper"] or not is_topic
            return bool(theirs.qualifier or (is_named and not names))
        is_proper = own.signs["proper"] or own.signs["homeland"] or own.target.kind == "place"
        return bool(is_proper or own.grounds <= {"same", "label"} or len(ours.base) > 1)

    def name(self, label: Label, above: Sequence[str] = ()) -> Name | None:
        """None for a description, such as `Polar regions`, which romanising would not translate."""
        parts = _PARTS.fullmatch(label.main.strip())
        if (label.lang, self._lang) != ("el", "en") or not parts:
            return None
        own, sort, brackets = parts.groups("")
        around = [x for x in re.split(", | : ", brackets) if x]
        if not sort and (first := own.partition(" "))[2] and key(first[0]) in _words("forms"):
            sort, own = ("", own) if self._known(own) else (first[0], _ARTICLE.sub("", first[2]))
        form = _words("forms").get(key(sort)) if sort else "{}"
        within = [*above[:1], *(side for x in around for side in x.split(" και "))]
        around_it = set(map(self._known, within)) - {"Greece", "Cyprus"}
        is_abroad = not around_it.isdisjoint(_countries().values())
        is_town = bool(within) and _only_looks_like_a_country(own)
        name = None if is_town else self._known(own, is_abroad=is_abroad)
        qualifiers = list(filter(None, map(self._qualifier, around)))
        is_description = _is_description(own) and not within
        if not form or (is_description and not name) or len(qualifiers) < len(around):
            return None
        text = form.format(name or romanised(own))
        text += f" ({', '.join(dict.fromkeys(qualifiers))})" if qualifiers else ""
        if name:
            return Name(text, _KNOWN, [message("in the dictionary")])
        # A foreign name in Greek letters is a transcription, and romanising does not undo that.
        return None if is_abroad else Name(text, _ROMANISED, [message("romanised")])

    def _known(self, text: str, *, is_abroad: bool = False) -> str | None:
        given = self._glossary.labels("subdivision", text, "el").get("en")
        # `Σύρος` is an island, and also a Syrian.
        names = [x for x in self._lexicon.names(text) if x.isascii() and not x.endswith("ian")]
        plain = romanised(text)

        def merit(name: str) -> tuple[int, bool, float]:
            """`Νεάπολη` is Naples in Italy alone. More entries give `Athens` than `Athena`."""
            likeness = fuzz.ratio(plain, name)
            return names.count(name), is_abroad and likeness < _RESPELLED, likeness

        # `Aghios` and `Vlassios` are no English names, but romanised by another rule.
        names = [plain if x.replace("gh", "g").replace("ss", "s") == plain else x for x in names]
        return given or _countries().get(key(text)) or max(names, key=merit, default=None)

    def _qualifier(self, text: str) -> str | None:
        """None for a description that nothing translates."""
        given = self._glossary.labels("qualifier", text, "el").get("en")
        sort = _words("sorts").get(key(text)) or _words("forms").get(key(text), "")
        sort = sort.removeprefix("{}").removesuffix(" of").strip(", ")
        if known := given or sort or self._known(text):
            return known
        if " και " in text:
            sides = [self._qualifier(side) for side in text.split(" και ")]
            return " and ".join(filter(None, sides)) if all(sides) else None
        return None if _is_description(text) else romanised(text)


def _bare(text: str) -> str:
    return re.split(r", | \(", text)[0]
