"""Relationship designators and their reciprocals.

A link's designator says what its target is to its source, and is stored as the record or the
editor wrote it. The English terms are RDA's where it has one. The Greek terms are model-labelled.
"""

from functools import cache
from typing import NamedTuple

from ontology_builder.text import key, message_for

BASIC_HEADING = "Basic heading"
OTHER_NAME = "Other name"
OTHER_IDENTITY = "Other identity"
SUBJECT_ENTRY = "Used as the subject"

# One line for a designator, and one for its reciprocal unless it is its own. Each has the English
# term, and then other ways in which records write it. The catalogues say how it is shown.
_TABLE = """
Predecessor | Προκάτοχος | Preceded by | Προκάτοχο όργανο | Προηγούμενο όργανο | Vorgänger | vorg
Successor | Διάδοχος | Succeeded by | Διάδοχο όργανο | Επόμενο όργανο | Nachfolger | nach

Earlier name | Προηγούμενο όνομα | Earlier heading | Προηγούμενη ονομασία | Παλαιότερη ονομασία
Later name | Μεταγενέστερο όνομα | Later heading | Μεταγενέστερη ονομασία | Νεότερη ονομασία

Hierarchical superior | Ιεραρχικά ανώτερο όργανο | Ιεραρχικά ανώτερος | Ιεραρχικά ανώτερο | adue
Hierarchical subordinate | Ιεραρχικά κατώτερο όργανο | Ιεραρχικά κατώτερος | Ιεραρχικά κατώτερο

Component of merger | Μέρος συγχώνευσης | Συστατικό συγχώνευσης
Product of merger | Προϊόν συγχώνευσης | Αποτέλεσμα συγχώνευσης

Mergee | Συγχωνεύθηκε με

Predecessor of split | Προκάτοχος διάσπασης
Product of split | Προϊόν διάσπασης | Αποτέλεσμα διάσπασης

Absorbed corporate body | Όργανο που απορροφήθηκε
Absorbing corporate body | Απορροφήθηκε από

Founder | Ιδρυτής | Ιδρύτρια | Ιδρυτικό μέλος | Founding corporate body | Founding family | grue
Founded corporate body | Ίδρυσε | Founded | Founder of | Founded corporate body of person
+ Founded corporate body of corporate body | Founded corporate body of family | Ιδρυθέν όργανο

Member | Μέλος | Corporate member
Member of | Μέλος σε | Corporate body | Membership corporate body | Μέλος του | Μέλος της

Employee | Εργαζόμενος | Υπάλληλος
Employer | Εργοδότης

Officer | Αξιωματούχος
Officer of | Αξιωματούχος σε

Chief executive | Επικεφαλής | Incumbent | Κάτοχος αξιώματος
Chief executive of | Επικεφαλής σε | Office held | Αξίωμα

Affiliated person | Συνεργαζόμενο πρόσωπο
Affiliation | Φορέας | affi

Graduate | Απόφοιτος
Graduate of | Απόφοιτος από

Sponsor | Χορηγός | Sponsoring corporate body
Sponsored corporate body | Χορηγούμενο όργανο

Family member | Μέλος οικογένειας
Family | Οικογένεια

Progenitor | Γενάρχης
Descendants | Απόγονοι | Descendant family

Parent | Γονέας
Child | Τέκνο

Spouse | Σύζυγος

Sibling | Αδελφός ή αδελφή | Αδελφός | Αδελφή

Teacher | Δάσκαλος
Student | Μαθητής

Colleague | Συνεργάτης

Friend | Φίλος

Real identity | Πραγματική ταυτότητα | Real name | Πραγματικό όνομα | Wirklicher Name | nawi
Alternate identity | Εναλλακτική ταυτότητα | Pseudonym | Ψευδώνυμο | pseu

Basic heading | Βασική επικεφαλίδα
Other name | Άλλο όνομα

Other identity | Άλλη ταυτότητα

Used as the subject | Χρησιμοποιείται ως θέμα
Used as the subject for | Χρησιμοποιείται ως θέμα αντί για

Secular name | Κοσμικό όνομα
Name in religion | Εκκλησιαστικό όνομα

Name before marriage | Όνομα πριν από τον γάμο
Married name | Όνομα μετά τον γάμο

Creator | Δημιουργός | Author | Συγγραφέας | Composer | Συνθέτης | Artist | Καλλιτέχνης
+ aut | cmp | cre | aut1 | kom1
Creator of | Δημιουργός του έργου | Author of | Composer of | Artist of

Translator | Μεταφραστής | Μεταφράστρια | trl
Translator of | Μετέφρασε

Expression of | Έκφραση του έργου | Work expressed | Translation of | Μετάφραση του
Expression | Έκφραση | Expression of work | Translated as | Μεταφράστηκε ως

Based on | Βασίζεται σε
Derivative | Παράγωγο έργο

Adaptation of | Διασκευή του έργου | Διασκευή του
Adapted as | Διασκευάστηκε ως

Musical theater adaptation of | Μουσικοθεατρική διασκευή του έργου
Adapted as musical theater | Διασκευάστηκε ως μουσικό θέατρο

Motion picture adaptation of | Κινηματογραφική διασκευή του έργου
Adapted as motion picture | Διασκευάστηκε ως ταινία

Contained in | Περιέχεται σε | Part of | Μέρος του
Container of | Περιέχει | Contains

Sequel to | Συνέχεια του έργου | Continuation of
Sequel | Συνεχίζεται από | Continued by

Commentary on | Σχόλια στο έργο
Commentary in | Σχολιάζεται σε
"""


class Designator(NamedTuple):
    english: str
    reciprocal: str
    """The English term for the same relation, read from its other end."""

    def wording(self, lang: str) -> str:
        return message_for("designator", self.english).into(lang)


@cache
def _by_key() -> dict[str, Designator]:
    found: dict[str, Designator] = {}
    for pair in _TABLE.replace("\n+", " |").strip().split("\n\n"):
        ends = [line.split(" | ") for line in pair.splitlines()]
        for own, other in zip(ends, reversed(ends), strict=True):
            known = Designator(own[0], other[0])
            found |= dict.fromkeys(map(key, own), known)
    return found


def all_designators() -> list[Designator]:
    """All that are known, each next to its reciprocal."""
    return list(dict.fromkeys(_by_key().values()))


def designator(text: str) -> Designator | None:
    """The designator that a term names, in either language, with or without `(work)` after it."""
    known = _by_key()
    return known.get(key(text)) or known.get(key(text.partition("(")[0]))


def reciprocal(text: str) -> Designator | None:
    found = designator(text)
    return designator(found.reciprocal) if found else None
