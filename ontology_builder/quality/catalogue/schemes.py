"""Which vocabularies a store can speak for, by the codes that subject fields give them."""

import re
from collections.abc import Sequence

from ontology_builder.model import Label
from ontology_builder.model.records import Location, Notice
from ontology_builder.quality.judging import SOUND, Authorities, Found, Judge
from ontology_builder.readers.rdf.faults import PREFER_MADS
from ontology_builder.store.database import Store
from ontology_builder.store.facts.matches import HeadingRow, identifiers_of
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
    found = _named_by(list(authority_rows.some_names(store)))
    if not found and authority_rows.has_language(store, "en"):
        found = {"lcsh", OWN}
    return found | ({OWN, store.settings.subject_system.lower()} if ours or not found else set())


def system_of(store: Store, uri: str | None) -> str:
    """The code of a heading's vocabulary: that of its IRI if that is well known, or else ours."""
    known = (code for code, sign in _SIGNS.items() if re.search(sign, uri or ""))
    return next(known, store.settings.subject_system)


def is_in_scheme(found: Found, scheme: str) -> bool:
    """Whether a heading of ours is one of a well-known vocabulary's."""
    return system_of(found.store, found.uri).lower() == scheme


def is_of_another(scheme: str, store: Store, row: HeadingRow) -> bool:
    """Whether a heading's own number is of another well-known vocabulary than this."""
    numbers = [f"({x.scheme}){x.value}" for x in identifiers_of(store, row)]
    names = [row.iri] if row.iri else [x for x in numbers if x.startswith("(DLC)")] or numbers
    found = _named_by(names)
    # LC's headings for children are LCSH, with some others.
    return bool(found) and found.isdisjoint({scheme, "lcsh" if scheme == "cyac" else scheme})


def _named_by(names: list[str]) -> set[str]:
    return {code for code, sign in _SIGNS.items() if any(re.search(sign, x) for x in names)}


def advice_on(reference: Store) -> Notice | None:
    """What to say of a reference that has LCSH from SKOS or from a list, and so has no rules."""
    if authority_rows.has_records(reference) or not authority_rows.is_lcsh(reference):
        return None
    name = reference.path.name if reference.path else authority_rows.first_source(reference)
    return Notice(Location(name), PREFER_MADS)


def vocabulary_of(name: str) -> str:
    """What the IRIs or numbers of one vocabulary have in common."""
    if re.search(r"authorities/(names/|n)|^\(DLC\)n", name):
        return "naf"
    known = (code for code, sign in _SIGNS.items() if re.search(sign, name))
    return next(known, re.sub(r"^https?:|[^/#:)]*$", "", name))


def vocabularies_in(store: Store) -> set[str]:
    return set(map(vocabulary_of, authority_rows.some_names(store))) - {"", "()"}


def system_of_composed(references: Sequence[Store], label: Label, system: str) -> str:
    """A composed label is a translation. It is called LCSH only if the references pass it."""
    if system.lower() != "lcsh":
        return system
    return system if Judge(Authorities(None, references)).judge(label).verdict in SOUND else OWN
