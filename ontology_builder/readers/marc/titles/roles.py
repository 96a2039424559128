"""A creator's roles, as English terms, from either format's codes and from abbreviations."""

from ontology_builder.formats.marc.record import Field, Flavour
from ontology_builder.readers.marc.titles.elements import bare

# The term, its MARC 21 code, its UNIMARC code, and what older records write.
_TABLE = """
actor | act | 005
adapter | adp | 010
annotator | ann | 020
arranger | arr | 030
artist | art | 040
author | aut | 070 | joint author | συγγραφέας | συγγρ
writer of afterword | aft | 075
writer of introduction | aui | 080 | win
cartographer | ctg | 180
choreographer | chr | 200
contributor | ctb | 205
commentator | cmm | 210 | cwt | 212
compiler | com | 220 | comp
composer | cmp | 230 | συνθέτης
conductor | cnd | 250
creator | cre
dedicatee | dte | 280
degree granting institution | dgg | 295
director | drt | 300
donor | dnr | 320
editor | edt | 340 | ed | eds | επιμελητής | επιμέλεια | επιμ
engraver | egr | 350
former owner | fmo | 390
honoree | hnr | 420
illustrator | ill | 440 | illus | εικονογράφος
interviewee | ive | 460
interviewer | ivr | 470
issuing body | isb | 475
librettist | lbt | 480
lyricist | lyr | 520
musician | mus | 545
narrator | nrt | 550
organizer | orm | 557
performer | prf | 590
photographer | pht | 600
printer | prt | 610
producer | pro | 630
publisher | pbl | 650
publishing director | pbd | 651
screenwriter | aus | 690
singer | sng | 721
sponsor | spn | 723 | sponsoring body
thesis advisor | ths | 727
translator | trl | 730 | tr | trans | μεταφραστής | μετάφραση | μτφρ | μετ
"""
_TERMS = {
    way: ways[0] for ways in (x.split(" | ") for x in _TABLE.strip().splitlines()) for way in ways
}


def roles_in(field: Field, flavour: Flavour) -> list[str]:
    """A role in words is kept as it is if it is not known. An unknown code would tell no one."""
    worded = "" if flavour == "unimarc" else "j" if field.tag.endswith("11") else "e"
    words = [bare(text) for text in field.values(worded)]
    codes = [bare(text).rpartition("/")[2] for text in field.values("4")]
    words += [code for code in codes if len(code) > 3 or code.lower() in _TERMS]
    return [_TERMS.get(word.lower().rstrip("."), word) for word in words if word]
