import pytest

from ontology_builder.errors import InputError
from ontology_builder.formats.marc.identifiers import identifier
from ontology_builder.formats.marc.labels import heading_in
from ontology_builder.formats.marc.record import Field
from ontology_builder.model import Attribute, Identifier, Mapping, Note
from ontology_builder.model.records import Rejected
from ontology_builder.model.subdivision_records import SubdivisionRecord


def field(line):
    head, *pieces = line.split("$")
    return Field(head[:3], head[4:6].ljust(2), tuple((piece[0], piece[1:]) for piece in pieces))


def linked(heading, link_type):
    return [ref.label for ref in heading.linked(link_type)]


@pytest.mark.parametrize(
    ("flavour", "line", "text", "kind"),
    [
        ("marc21", "100 1 $aSeferis, George,$d1900-1971", "Seferis, George, 1900-1971", "person"),
        ("marc21", "100 1 $aSchneider, Birgit$d1971-", "Schneider, Birgit, 1971-", "person"),
        ("marc21", "100 0 $aJohn Paul$bII,$cPope", "John Paul II, Pope", "person"),
        ("marc21", "100 3 $aMedici family", "Medici family", "family"),
        ("marc21", "111 2 $aExpo$n(2nd :$d1990 :$cRome)", "Expo (2nd : 1990 : Rome)", "meeting"),
        ("marc21", "100 0 $aHomer.$tIliad", "Homer. Iliad", "name-title"),
        ("marc21", "100 0 $aHomer.$tIliad.$lFrench", "Homer. Iliad. French", "expression"),
        ("marc21", "130  0$aBible.$pPsalms", "Bible. Psalms", "work"),
        ("marc21", "148   $a1900-1999", "1900-1999", "period"),
        ("marc21", "150   $aBank$gMöbel", "Bank (Möbel)", "topic"),
        ("marc21", "150   $aMusic -- France", "Music--France", "topic"),
        ("marc21", "155   $aOperas", "Operas", "genre"),
        ("unimarc", "200  1$aΣεφέρης$bΓιώργος$f1900-1971", "Σεφέρης, Γιώργος, 1900-1971", "person"),
        ("unimarc", "200  1$aΣεφέρης,$bΓ.$f1900-1971", "Σεφέρης, Γ., 1900-1971", "person"),
        ("unimarc", "210 01$aΕλλάδα$bΒουλή", "Ελλάδα. Βουλή", "corporate"),
        ("unimarc", "210 12$aExpo$d2nd$f1990$eRome", "Expo (2nd : 1990 : Rome)", "meeting"),
        ("unimarc", "215   $aΚρήτη$9*$xΙστορία", "Κρήτη--Ιστορία", "place"),
        ("unimarc", "220   $aMedici$cfamille", "Medici (famille)", "family"),
        ("unimarc", "230   $a\x98Le \x9cCid", "Le Cid", "work"),
        ("unimarc", "240   $1200 0$aHomer$1230  $aIliad", "Homer. Iliad", "name-title"),
        ("unimarc", "240   $aHomer$tIliad$xCriticism", "Homer. Iliad--Criticism", "name-title"),
        ("unimarc", "242   $aHomer$tIliad$mFrench", "Homer. Iliad. French", "expression"),
        ("unimarc", "280   $aΧάρτες", "Χάρτες", "genre"),
    ],
)
def test_a_heading_is_shown_as_a_catalogue_shows_it(flavour, line, text, kind):
    named = heading_in(field(line), flavour)
    assert (named.label.text, named.kind) == (text, kind)


@pytest.mark.parametrize(
    ("line", "text"),
    [
        ("650  0$aMusic$zFrance.", "Music--France"),
        ("650  0$aVitamin C.", "Vitamin C"),
        ("650  0$aArt$vHandbooks, manuals, etc.", "Art--Handbooks, manuals, etc."),
        ("651  0$aΕλλάδα$y4ος αι. π.Χ.", "Ελλάδα--4ος αι. π.Χ."),
        ("600 10$aSmith, John A.", "Smith, John A."),
        ("700 1 $aSmith, John,$d1950-$eauthor.", "Smith, John, 1950-"),
        ("610 20$aApple Inc.$0http://example.org/1", "Apple Inc."),
    ],
)
def test_a_title_s_subject_loses_only_the_stop_that_ends_its_field(line, text):
    assert heading_in(field(line), "marc21", in_title=True).label.text == text


@pytest.mark.parametrize(
    ("flavour", "line"),
    [("marc21", r"=150  \\$aA$xB$zC$yD$vE"), ("unimarc", r"=250  \\$aA$xB$yC$zD$jE")],
)
def test_each_format_has_its_own_subdivision_codes(entries, mrk, flavour, line):
    kinds = [own.kind for own in entries(mrk(line, flavour=flavour))[0].labels[0].subdivisions]
    assert kinds == ["topical", "geographic", "chronological", "form"]


def test_the_format_can_be_overruled(entries, mrk):
    path = mrk("=LDR  00000nz  a2200000n  4500\n=040  \\\\$aX\n=250  \\\\$aΜουσική$yΓαλλία")
    with pytest.raises(InputError, match="--marc"):
        entries(path)
    assert entries(path, marc="unimarc")[0].labels[0].subdivisions[0].kind == "geographic"


@pytest.mark.parametrize(
    "text",
    [
        "(DLC)sh 85012345 ",
        "(DLC)sh85-12345",
        "sh 85012345",
        "http://id.loc.gov/authorities/subjects/sh85012345",
        "(uri) https://id.loc.gov/authorities/sh85012345#concept",
    ],
)
def test_the_ways_of_writing_an_lccn_meet(text):
    assert identifier(text) == Identifier("sh85012345", "DLC")


def test_a_link_goes_by_its_identifier_before_its_label(imported, mrk):
    vocabulary = imported(
        mrk(
            "=010  \\\\$ash 85000001 \n=150  \\\\$aDecorative arts",
            r"=150  \\$aPottery"
            "\n"
            r"=550  \\$wg$aArt, Decorative$0http://id.loc.gov/authorities/subjects/sh85000001",
        )
    )
    assert linked(vocabulary.heading("Pottery"), "broader") == ["Decorative arts"]
    assert vocabulary.stats()["implied"] == 0


def test_a_later_import_fills_in_an_implied_heading(imported, mrk):
    vocabulary = imported(
        mrk("=001  A1\n=250  \\\\$aΚεραμική\n=550  \\\\$3A2$5g$aΤέχνες", flavour="unimarc")
    )
    assert vocabulary.heading("Τέχνες").status == "implied"
    vocabulary.import_files(mrk("=001  A2\n=250  \\\\$aΚαλές τέχνες", flavour="unimarc"))
    filled = vocabulary.heading("Καλές τέχνες")
    assert (filled.status, linked(filled, "narrower")) == ("established", ["Κεραμική"])


def test_languages_notes_and_numbers_are_read(entries, mrk):
    record = entries(
        mrk(
            r"""
            =001  A7
            =003  GR-X
            =024  7\$a12345$2viaf
            =150  \\$aΚεραμική
            =450  \\$aΑγγειοπλαστική
            =450  \\$aCeramics
            =667  \\$aΝα ελεγχθεί.
            =680  \\$iΓια τα αγγεία βλέπε$aΑγγεία
            =750  \0$aPottery$0(DLC)sh 85105675
            """,
            lang="gre",
        )
    )[0]
    assert [(own.text, own.lang) for own in record.labels] == [
        ("Κεραμική", "el"),
        ("Pottery", "en"),
    ]
    assert [own.lang for own in record.variants] == ["el", "en"]
    assert record.notes == [
        Note("staff", "Να ελεγχθεί.", "el"),
        Note("scope", "Για τα αγγεία βλέπε Αγγεία", "el"),
    ]
    assert record.identifiers == [Identifier("A7", "GR-X")]
    assert record.attributes == [Attribute("identifier", "12345", "viaf")]
    assert record.mappings == [
        Mapping("close", "http://id.loc.gov/authorities/subjects/sh85105675")
    ]


def test_unimarc_names_the_language_of_a_parallel_heading(entries, mrk):
    path = mrk("=250  \\\\$aΚεραμική\n=750  \\\\$8greeng$aPottery", flavour="unimarc", lang="gre")
    assert [own.lang for own in entries(path)[0].labels] == ["el", "en"]


@pytest.mark.parametrize(
    "deleted",
    [
        "=LDR  00000xz  a2200000n  4500\n=150  \\\\$aCookery\n=682  \\\\$iReplaced by$aCooking.",
        "=LDR  00000dx   2200000   450 \n=250  \\\\$aCookery\n=835  \\\\$aReplaced$bCooking",
        "=008  200101nn bnannbbbn\n=150  \\\\$aCookery\n=260  \\\\$aCooking",
    ],
)
def test_a_deleted_or_reference_record_leads_to_its_successor(imported, mrk, deleted):
    heading = imported(mrk(deleted)).heading("Cookery")
    assert (heading.status, linked(heading, "replaced_by")) == ("deprecated", ["Cooking"])


def test_records_that_hold_no_heading_are_accounted_for(entries, mrk):
    found = entries(mrk(r"=150  \\$aArt", r"=180  \\$xHistory", r"=670  \\$aA source"))
    assert [type(entry) for entry in found[1:3]] == [SubdivisionRecord, Rejected]


def test_free_floating_and_pattern_marks_become_attributes(entries, mrk):
    record = r"""
        =008  200101i| fnannbaan
        =073  \\$aH 1095$zlcsh
        =150  \\$aFishes
        =667  \\$aPattern heading for animals.
        """
    assert {own[:2] for own in entries(mrk(record))[0].attributes} == {
        ("subdivided_by_place", "yes"),
        ("free_floating", "yes"),
        ("subdivision_usage", "H 1095"),
        ("pattern_heading", "yes"),
    }


def test_a_newer_version_withdraws_only_what_the_older_one_said(imported, mrk, sheet):
    old = r"""
        =001  A1
        =150  \\$aCookery
        =450  \\$aCuisine
        =550  \\$wg$aHome economics
        =550  \\$wg$aFood
        =680  \\$iOld note.
        """
    vocabulary = imported(
        mrk(old, "=001  A2\n=150  \\\\$aFood\n=550  \\\\$wh$aCookery"),
        sheet("Heading;UF;RT", "Cookery;Culinary art;Dining"),
    )
    report = vocabulary.import_files(mrk("=001  A1\n=150  \\\\$aCooking\n=680  \\\\$iNew note."))
    heading = vocabulary.heading("Cooking")
    assert report.rows["updated"] == 1
    assert {own.text for own in heading.variants} - {"Cookery"} == {"Culinary art"}
    assert [note.text for note in heading.notes] == ["New note."]
    assert (linked(heading, "broader"), linked(heading, "related")) == (["Food"], ["Dining"])
