"""What a column's title says that it holds, in Greek, English or SKOS."""

import re
import unicodedata
from collections.abc import Iterable
from functools import cache, lru_cache
from typing import NamedTuple

from ontology_builder.formats.strings import is_heading_tag
from ontology_builder.text.identity import key
from ontology_builder.text.language import language_meant, language_names

# role, or role:detail -> its titles
_TITLES = {
    "heading": "heading, subject heading, main heading, subject, term, preferred term, label, "
    "preferred label, pref label, descriptor, concept, topical term, authorized heading, "
    "authorised heading, main term, subject term, επικεφαλίδα, επικεφαλίδες, θεματική "
    "επικεφαλίδα, θεματικές επικεφαλίδες, κύρια επικεφαλίδα, θέμα, θέματα, όρος, όροι, "
    "προτιμώμενος όρος, καθιερωμένος όρος, θεματικός όρος, ετικέτα, "
    "terme, descripteur, vedette, terme préféré, concept label, concept name, term name, "
    "schlagwort, deskriptor, vorzugsbenennung, encabezamiento, término, descrittore, termine",
    "whole": "whole heading, full heading, complete heading, heading string, subject string, "
    "πλήρης επικεφαλίδα, ολόκληρη επικεφαλίδα, πλήρης θεματική επικεφαλίδα",
    "subdivision:": "subdivision, υποδιαίρεση, υποδιαιρέσεις",
    "subdivision:topical": "topical, general subdivision, topic subdivision, subject subdivision, "
    "θεματική, γενική υποδιαίρεση",
    "subdivision:geographic": "geographic, geographical, place, γεωγραφική, τόπος, τοπική",
    "subdivision:chronological": "chronological, chronologic, period, temporal, χρονική, "
    "χρονολογική, περίοδος",
    "subdivision:form": "form, genre form, form genre, μορφής, φόρμας, μορφή, φόρμα, μορφολογική, "
    "μορφής φόρμας, ειδολογική",
    "kinds:labels": "subdivision kind, είδη υποδιαιρέσεων",
    "kinds:variants": "uf kind",
    "kinds:hidden": "hidden label kind",
    "guessed": "guessed, εικασίες",
    "marker": "marker, reference, cross reference, relation, relationship, relation type, "
    "relationship type, predicate, παραπομπή, ένδειξη, σχέση",
    "id": "id, identifier, heading id, record id, term id, control number, authority id, κωδικός, "
    "αναγνωριστικό, curie",
    "iri": "iri, uri, concept uri, concept iri, term uri",
    "identifiers": "source identifier",
    "version": "row version",
    "tag": "tag, marc tag, πεδίο",
    "kind": "kind, heading kind, heading type, είδος",
    "status": "status, κατάσταση",
    "language": "language, lang, primary language, γλώσσα",
    "level": "level, επίπεδο",
    "variants": "uf, used for, use for, variant, alt label, alternative label, synonym, see from, "
    "non preferred term, παραλλαγή, παραλλαγές, συνώνυμα, αντί, χρησιμοποιείται αντί, "
    "χρησιμοποιείται για, μη προτιμώμενος όρος, alternate label, alternate term, "
    "alternative term, entry term, non descriptor, synonyme, ep, employé pour, sinónimo, sinonimo",
    "hidden": "hidden label, κρυφός όρος",
    "use": "use, see, βλέπε, βλ, χρησιμοποίησε, em, employer, voir",
    "link:broader": "bt, broader, broader term, broader heading, see also bt, parent, parent id, "
    "broader concept, parent term, parent concept, has broader, tg, terme générique, "
    "termes génériques, oberbegriff, oberbegriffe, broader id, ευρύτερος, "
    "ευρύτερος όρος, ευρύτεροι όροι, εο, βλέπε επίσης bt, βλέπε επίσης εο",
    "link:narrower": "nt, narrower, narrower term, narrower heading, see also nt, στενότερος, "
    "στενότερος όρος, στενότεροι όροι, ειδικότερος όρος, ειδικότεροι όροι, βλέπε επίσης nt, "
    "narrower concept, child, children, has narrower, ts, terme spécifique, termes spécifiques, "
    "unterbegriff, unterbegriffe",
    "link:related": "rt, related, related term, related heading, see also rt, σχετικός, "
    "σχετικός όρος, σχετικοί όροι, συναφής όρος, συναφείς όροι, βλέπε επίσης rt, "
    "related concept, ta, va, terme associé, termes associés, voir aussi",
    "link:see_also": "see also, sa, βλέπε επίσης, βλ επίσης, βλέπε και",
    "link:replaced_by": "replaced by, is replaced by, αντικαθίσταται από",
    "link:creator": "creator, δημιουργός",
    "link:expression_of": "expression of",
    "note:scope": "scope note, scope, sn, σημείωση εμβέλειας, σημείωση πεδίου, σημείωση χρήσης, "
    "διευκρινιστική σημείωση, επεξηγηματική σημείωση, σημείωση εφαρμογής, σημείωση περιεχομένου, "
    "na, note d'application",
    "note:definition": "definition, definition note, définition, ορισμός",
    "note:general": "note, general note, σημείωση, σημειώσεις",
    "note:reference": "reference note",
    "note:example": "example, example note, παράδειγμα",
    "note:history": "history note, ιστορική σημείωση",
    "note:change": "change note",
    "note:source": "source note, πηγή",
    "note:biography": "biography note, biographical note, βιογραφική σημείωση",
    "note:editorial": "editorial note",
    "note:staff": "staff note, εσωτερική σημείωση",
    "mapping:exact": "exact match",
    "mapping:close": "close match",
    "mapping:broad": "broad match",
    "mapping:narrow": "narrow match",
    "mapping:related": "related match",
    "attribute:": "attribute",
    "attribute:notation": "notation",
    "attribute:discipline": "discipline, κλάδος, επιστημονικός κλάδος, γνωστικό πεδίο",
    "attribute:class_number": "class number, lcc, ddc, dewey, dewey number, lc class, "
    "lc classification, ταξινομικός αριθμός, ταξιθετικός αριθμός",
    "translation": "target language, translation, target, μετάφραση, traduction",
    "members": "member, member list, member iri, member uri, collection iri, collection uri",
    "type": "rdf type",
    "ignore": "ignore",
}
_AROUND_A_KIND = ("{} subdivision", "subdivision {}", "{} υποδιαίρεση", "υποδιαίρεση {}")
_PREFIXED = re.compile(r"(?:skos|skosxl|rdfs|dct|dcterms|dc):(\w+)(?:\^\^\S+|\(.*\))?")
_TAGGED = re.compile(r"(.+?)\s*@([A-Za-z]{2,8}(?:[-_][A-Za-z0-9]{1,8})*)\s*(\(.*\))?", re.DOTALL)
_CODED = re.compile(r"([^@]+?)\s*[_.(\[-]\s*([A-Za-z]{2,3}(?:[-_][A-Za-z]{2})?)[)\]]?")
_NO_LANGUAGES = ("id", "no", "nr", "bt", "nt", "rt", "to", "is", "or", "as", "cat", "per", "may")
_OWN_TITLES = (
    ("fr", re.compile(r"t[gs]|termes? (g[eé]n[eé]r|sp[eé]cif)iques?|descripteurs?|vedettes?")),
    ("de", re.compile(r"schlagwort|vorzugsbenennung|(ober|unter)begriffe?")),
    ("es", re.compile(r"encabezamiento|término")),
    ("it", re.compile(r"descrittore|termine")),
)
_SEPARATOR = re.compile(r'separator="([^"]+)"')
_NUMBER = re.compile(r" ?(\d{1,3})$")
_CODE = re.compile(r"\(?[$‡][a-z]\)?")
_SUBFIELD = re.compile(
    r"=?(?P<tag>\d{3})?[ _.]*(?P<sign>[$‡ǂ|]{1,2})?(?P<code>[a-z])?"
    r"(?:(?<=[a-z])[ _.(]*(?P<number>\d)\)?)?"
)
_CAMEL = re.compile(r"(?<=[a-z])(?=[A-Z][a-z])")
_TITLE_LENGTH = 80


class Column(NamedTuple):
    role: str
    detail: str = ""
    """The kind of subdivision, link, note or mapping."""
    lang: str = ""
    number: int = 0
    """As in `Geographic 2`."""
    separator: str = ""
    """What else parts its values, where a SKOS Play title says so."""
    code: str = ""
    """The subfield that it is named for, as in `650x`."""
    tag: str = ""

    @property
    def repeats(self) -> bool:
        return self.role in ("subdivision", "variants", "link", "note", "mapping")

    @property
    def gives_heading(self) -> bool:
        return self.role in ("heading", "whole", "level")


@cache
def _roles() -> dict[str, Column]:
    roles = {}
    for name, titles in _TITLES.items():
        role, _, detail = name.partition(":")
        forms = ("{}", *_AROUND_A_KIND) if role == "subdivision" and detail else ("{}",)
        for title in (form.format(title) for title in titles.split(", ") for form in forms):
            for spelling in (title, title + "s"):
                roles[key(spelling).replace(" ", "")] = Column(role, detail)
    return roles


@cache
def _languages() -> dict[str, str]:
    """Languages by their names, and by the codes that can be nothing else in a title."""
    common = ("en", "el", "fr", "de", "es", "it", "eng", "gre", "ell", "fre", "ger", "gr")
    return language_names() | {code: language_meant(code) or code for code in common}


@lru_cache(maxsize=4096)
def column_for(title: str) -> Column | None:
    """What a title names, whatever its case, accents, spaces and number. None if it is unknown."""
    title = title.strip()
    if not title or len(title) > _TITLE_LENGTH:
        return None
    title = unicodedata.normalize("NFKC", title).strip("* ")
    if column := _subfield_column(title):
        return column
    lang = ""
    if (coded := _CODED.fullmatch(title)) and (own := language_in_title(coded[2])):
        column = column_for(coded[1])
        if column and column.role not in ("language", "id"):
            return column._replace(lang=own)
    separator = _SEPARATOR.search(title)
    if tagged := _TAGGED.fullmatch(title):
        title, lang = tagged[1], language_meant(tagged[2]) or ""
    if prefixed := _PREFIXED.fullmatch(title):
        title = prefixed[1]
    name = key(_CAMEL.sub(" ", _CODE.sub("", title)))
    number = _NUMBER.search(name)
    name = name[: number.start()] if number else name
    column = _roles().get(name.replace(" ", "")) or _with_language(name.split())
    if column is None or (column.role == "level" and not number):
        return None
    return column._replace(
        lang=lang or column.lang,
        number=int(number[1]) if number else 0,
        separator=separator[1] if separator else "",
    )


def _subfield_column(title: str) -> Column | None:
    """`650`, `650a`, `650 $x` or `$z`. What `$y` and `$z` hold is settled with the whole header."""
    found = _SUBFIELD.fullmatch(title.lower())
    if not found or not (is_heading_tag(found["tag"]) if found["tag"] else found["sign"]):
        return None
    tag, code, number = found["tag"] or "", found["code"] or "a", int(found["number"] or 0)
    if code in "ew" or not (tag or found["code"]):  # A relator, or a control subfield.
        return None
    role = "heading" if code == "a" else "subdivision" if code in "jvxyz" else "name part"
    return Column(role, number=number, code=code, tag=tag)


def _with_language(words: list[str]) -> Column | None:
    """`English`, `English label`, `UF (Greek)`, `label_en`."""
    if not 0 < len(words) < 6:
        return None
    for name, rest in ((words[-1], words[:-1]), (words[0], words[1:])):
        column = _roles().get("".join(rest)) if rest else Column("heading")
        if column and column.role != "language" and (lang := _languages().get(name)):
            return column._replace(lang=lang)
    return None


def language_in_title(name: str) -> str | None:
    """The language that a title's word names. Most words of three letters are some rare one's."""
    lang = None if name.lower() in _NO_LANGUAGES else language_meant(name)
    return lang if lang and len(lang.partition("-")[0]) == 2 else None


def language_of_titles(titles: Iterable[str]) -> str | None:
    """The language that a title gives away, as `Schlagwort` does."""
    words = [title.strip().lower() for title in titles]
    return next((lang for lang, own in _OWN_TITLES if any(map(own.fullmatch, words))), None)


def marker_for(cell: str) -> Column | None:
    """What a marker such as `see also BT` makes of its row."""
    column = column_for(cell)
    return column if column and column.role in ("use", "link", "variants", "note") else None


def column_number(letters: str) -> int:
    """1 for `A`, 27 for `AA`."""
    number = 0
    for letter in letters.upper()[:8]:
        number = number * 26 + ord(letter) - ord("A") + 1
    return number


def column_letter(index: int) -> str:
    """`A` for 0, `AA` for 26."""
    letters = ""
    index += 1
    while index:
        index, rest = divmod(index - 1, 26)
        letters = chr(ord("A") + rest) + letters
    return letters
