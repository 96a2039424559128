"""Which vocabularies a store can speak for, by the codes that subject fields give them."""

import re

from ontology_builder.store.database import Store
from ontology_builder.store.queries import authority_rows

OWN = "local"
_SIGNS = {
    "lcsh": r"id\.loc\.gov/authorities/(subjects/|names/|sh|n)|lccn\.loc\.gov/|^\(DLC\)(sh|n)",
    "lcgft": r"id\.loc\.gov/authorities/genreForms|^\(DLC\)gf",
    "cyac": r"id\.loc\.gov/authorities/childrensSubjects|^\(DLC\)sj",
    "mesh": r"id\.nlm\.nih\.gov/mesh|^\(DNLM\)",
    "fast": r"id\.worldcat\.org/fast|^\(OCoLC\)fs",
    "gnd": r"d-nb\.info/gnd|^\(DE-588\)",
    "rameau": r"data\.bnf\.fr/|idref\.fr/",
    "aat": r"vocab\.getty\.edu/aat",
}


def schemes_of(store: Store, *, ours: bool) -> set[str]:
    """One whose numbers name no known vocabulary is the library's own, or if in English, LCSH."""
    names = list(authority_rows.some_names(store))
    found = {code for code, sign in _SIGNS.items() if any(re.search(sign, x) for x in names)}
    if not found and authority_rows.has_language(store, "en"):
        found = {"lcsh", OWN}
    return found | ({OWN, store.settings.subject_system.lower()} if ours or not found else set())


def system_of(store: Store, uri: str | None) -> str:
    """The code of a heading's vocabulary: that of its IRI if that is well known, or else ours."""
    known = (code for code, sign in _SIGNS.items() if re.search(sign, uri or ""))
    return next(known, store.settings.subject_system)


def vocabulary_of(name: str) -> str:
    """What the IRIs or numbers of one vocabulary have in common."""
    if re.search(r"authorities/(names/|n)|^\(DLC\)n", name):
        return "naf"
    known = (code for code, sign in _SIGNS.items() if re.search(sign, name))
    return next(known, re.sub(r"^https?:|[^/#:)]*$", "", name))


def vocabularies_in(store: Store) -> set[str]:
    return set(map(vocabulary_of, authority_rows.some_names(store))) - {"", "()"}
