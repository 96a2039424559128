"""Names a Greek place in English: as a dictionary has it, or romanised by ELOT 743 (ISO 843)."""

import re
from collections.abc import Sequence
from functools import cache, partial
from typing import Any, NamedTuple

from rapidfuzz import fuzz

from ontology_builder.model import Label
from ontology_builder.references.matching.lexicon import Lexicon, key_of
from ontology_builder.references.matching.matcher import Candidate
from ontology_builder.references.matching.phrases import folded, phrase_of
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
_KNOWN, _ROMANISED, _ACCOUNTED = 0.9, 0.8, 0.4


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


class Places:
    def __init__(self, store: Store, lexicon: Lexicon, lang: str) -> None:
        self._lexicon, self._lang, self._glossary = lexicon, lang, Glossary(store)
        self._ours = {key(name.partition(" (")[0]) for name in reference_terms.place_names(store)}

    def has(self, label: Label) -> bool:
        """Whether the list has a qualifier's text as a place."""
        return key(label.main.partition(", ")[0]) in self._ours

    def may_be(self, label: Label, own: Candidate) -> bool:
        """Whether a candidate may be this place, and is no mere meaning or echo of its name."""
        ours, theirs = phrase_of(label.main), phrase_of(own.target.text)
        names = {word for name in self._lexicon.names(_bare(label.main)) for word in key_of(name)}
        if names.intersection(map(folded, theirs.base)) or own.signs.get("translated"):
            return True
        if own.signs["ours"] < _ACCOUNTED:
            return False
        if "cognate" in own.grounds:
            return bool(theirs.qualifier) or not names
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
            sort, own = ("", own) if self._known(own) else (first[0], first[2])
        form = _words("forms").get(key(sort)) if sort else "{}"
        name, qualifiers = self._known(own), [self._qualifier(x) for x in around]
        is_description = any(word[:1].islower() for word in own.split()) and not around + list(
            above
        )
        if not form or (is_description and not name):
            return None
        text = form.format(name or romanised(own))
        text += f" ({', '.join(qualifiers)})" if qualifiers else ""
        if name:
            return Name(text, _KNOWN, [message("in the dictionary")])
        # A foreign name in Greek letters is a transcription, and romanising does not undo that.
        around_it = {self._known(x) for x in (*above[:1], *around)} - {"Greece", "Cyprus"}
        is_abroad = not around_it.isdisjoint(_countries().values())
        return None if is_abroad else Name(text, _ROMANISED, [message("romanised")])

    def _known(self, text: str) -> str | None:
        given = self._glossary.labels("subdivision", text, "el").get("en")
        # `Σύρος` is an island, and also a Syrian.
        names = [x for x in self._lexicon.names(text) if x.isascii() and not x.endswith("ian")]
        nearest = max(names, key=partial(fuzz.ratio, romanised(text)), default=None)
        return given or _countries().get(key(text)) or nearest

    def _qualifier(self, text: str) -> str:
        given = self._glossary.labels("qualifier", text, "el").get("en")
        sort = _words("sorts").get(key(text)) or _words("forms").get(key(text), "")
        sort = sort.removeprefix("{}").removesuffix(" of").strip(", ")
        return given or sort or self._known(text) or romanised(text)


def _bare(text: str) -> str:
    return re.split(r", | \(", text)[0]
