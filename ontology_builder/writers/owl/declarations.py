"""Declares the terms that an ontology uses, since it imports none, and labels and explains them."""

import re
from collections.abc import Iterable, Iterator, Mapping

from ontology_builder.formats.rdf import terms
from ontology_builder.formats.rdf.resource import Resource, Statement

_CLASS = ("owl:Class",)
_RELATION = ("owl:ObjectProperty",)
_SYMMETRIC = ("owl:ObjectProperty", "owl:SymmetricProperty")
_DATA = ("owl:DatatypeProperty",)
_ANNOTATION = ("owl:AnnotationProperty",)

# Any other property is an annotation, which a reasoner leaves alone.
_TYPES = {
    "skos:related": _SYMMETRIC,
    "hd:subdivision": _RELATION,
    "hd:inContextOf": _RELATION,
    "hd:partOf": ("owl:ObjectProperty", "owl:TransitiveProperty"),
    "foaf:focus": _RELATION,
    "pairwise:inContextOf": _RELATION,
    "pairwise:related": _SYMMETRIC,
    "pairwise:seeAlso": _SYMMETRIC,
    "pairwise:authgr": _DATA,
    "pairwise:ufgr": _DATA,
    "pairwise:uf": _DATA,
    **{f"hd:{kind}Subdivision": _RELATION for kind in terms.SUBDIVISION_TYPES},
}
_PARENTS = {
    **dict.fromkeys([*terms.KIND_TYPES.values(), "madsrdf:ComplexSubject"], "skos:Concept"),
    **dict.fromkeys(terms.AGENT_TYPES.values(), "bf:Agent"),
    **{terms.KIND_CLASSES[kind]: "hd:NameHeading" for kind in terms.AGENT_TYPES},
    **dict.fromkeys(["hd:ExpressionHeading", "hd:NameTitleHeading"], "hd:WorkHeading"),
    **{f"hd:{kind.title()}Group": "hd:Group" for kind in terms.SUBDIVISION_TYPES},
}
_IN_CONTEXT = ("in context of", "στο πλαίσιο του", "From a heading to what its qualifier names.")
_WORDING = {
    "hd:TopicHeading": ("Topic heading", "Επικεφαλίδα θέματος", ""),
    "hd:PlaceHeading": ("Place heading", "Επικεφαλίδα τόπου", ""),
    "hd:PeriodHeading": ("Period heading", "Επικεφαλίδα περιόδου", ""),
    "hd:GenreHeading": ("Genre heading", "Επικεφαλίδα είδους", ""),
    "hd:NameHeading": ("Name heading", "Επικεφαλίδα ονόματος", ""),
    "hd:PersonHeading": ("Person heading", "Επικεφαλίδα προσώπου", ""),
    "hd:FamilyHeading": ("Family heading", "Επικεφαλίδα οικογένειας", ""),
    "hd:CorporateHeading": ("Corporate heading", "Επικεφαλίδα συλλογικού οργάνου", ""),
    "hd:MeetingHeading": ("Meeting heading", "Επικεφαλίδα συνεδρίου", ""),
    "hd:WorkHeading": ("Work heading", "Επικεφαλίδα έργου", ""),
    "hd:ExpressionHeading": ("Expression heading", "Επικεφαλίδα έκφρασης", ""),
    "hd:NameTitleHeading": ("Name-title heading", "Επικεφαλίδα ονόματος και τίτλου", ""),
    "hd:Group": (
        "Headings by subdivision",
        "Επικεφαλίδες κατά υποδιαίρεση",
        "Start a reasoner, and each class below gathers the headings that have its subject.",
    ),
    "hd:TopicalGroup": ("Headings by topic", "Επικεφαλίδες κατά θέμα", ""),
    "hd:GeographicGroup": ("Headings by place", "Επικεφαλίδες κατά τόπο", ""),
    "hd:ChronologicalGroup": ("Headings by period", "Επικεφαλίδες κατά περίοδο", ""),
    "hd:FormGroup": ("Headings by form", "Επικεφαλίδες κατά μορφή", ""),
    "hd:gathers": ("gathers", "", "What the headings that fall under this class have in common."),
    "hd:discipline": ("discipline", "κλάδος", "The discipline that an editor or a source chose."),
    "hd:guessedDiscipline": (
        "guessed discipline",
        "κλάδος κατ’ εικασία",
        "To choose another, move the class under that one. Leave this as it is.",
    ),
    "hd:partOf": ("part of", "μέρος του", "The broader term, between places and between bodies."),
    "hd:Context": ("Context", "Πλαίσιο", "Under it, each qualifier that is not itself a heading."),
    "hd:subdivision": ("has subdivision", "έχει υποδιαίρεση", "From a heading to a term in it."),
    "hd:topicalSubdivision": ("topical subdivision", "θεματική υποδιαίρεση", ""),
    "hd:geographicSubdivision": ("geographic subdivision", "γεωγραφική υποδιαίρεση", ""),
    "hd:chronologicalSubdivision": ("chronological subdivision", "χρονική υποδιαίρεση", ""),
    "hd:formSubdivision": ("form subdivision", "υποδιαίρεση μορφής", ""),
    "hd:inContextOf": _IN_CONTEXT,
    "hd:id": ("id", "", "By this, an import knows the heading again. Leave it as it is."),
    "hd:version": (
        "version",
        "",
        "By this, an import tells your changes from those of a colleague. Leave it as it is.",
    ),
    "hd:composed": (
        "composed label",
        "",
        "The label in this language follows from those of its terms. Leave it as it is.",
    ),
    "hd:placedUnder": (
        "placed under",
        "",
        "A superclass that follows from the heading's subdivisions, and is not a broader term.",
    ),
    "hd:broader": ("stated broader term", "", "A superclass that a cataloguer stated."),
    "hd:subdivisionKinds": (
        "subdivision kinds",
        "",
        "One for each subdivision: topical, geographic, chronological or form. ? marks a guess.",
    ),
    "hd:status": ("status", "", "An implied heading exists because another refers to it."),
    "skos:altLabel": ("variant", "παραλλαγή", ""),
    "skos:related": ("related", "σχετικός όρος", ""),
    "skos:scopeNote": ("scope note", "διευκρινιστική σημείωση", ""),
    "pairwise:inContextOf": ("inContextOf", *_IN_CONTEXT[1:]),
    "pairwise:related": ("related", "σχετικός όρος", ""),
    "pairwise:seeAlso": ("seeAlso", "βλέπε επίσης", ""),
    "pairwise:authgr": ("authgr", "", "The Greek heading."),
    "pairwise:ufgr": ("ufgr", "", "A Greek variant."),
    "pairwise:uf": ("uf", "", "An English variant."),
}
_WORD_START = re.compile(r"(?<=[a-z])(?=[A-Z])")


def declarations(names: Iterable[str], prefixes: Mapping[str, str]) -> Iterator[Resource]:
    used = set(names)
    used |= {_PARENTS[name] for name in used if name in _PARENTS}
    for name in sorted(used):
        prefix, _, local = name.partition(":")
        if prefixes[prefix] in terms.RESERVED:
            continue
        is_class = local[0].isupper()
        words = _WORD_START.sub(" ", local).lower()
        # Protégé shows labels, and `Person` may well be a heading too.
        plain = f"{words.capitalize()} ({prefix})" if is_class else words
        english, greek, comment = _WORDING.get(name, (plain, "", ""))
        said: list[Statement] = [("rdfs:label", (english, "en"))]
        said += [("rdfs:label", (greek, "el"))] if greek else []
        said += [("rdfs:comment", (comment, "en"))] if comment else []
        if name in _PARENTS:
            said.append(("rdfs:subClassOf", terms.expand(_PARENTS[name])))
        types = _CLASS if is_class else _TYPES.get(name, _ANNOTATION)
        yield Resource(prefixes[prefix] + local, types, said)
