"""`suggest` matches terms to a reference across languages."""

import re

import pytest

from ontology_builder import InputError, Vocabulary
from ontology_builder.references.matching.cognates import sound_of
from ontology_builder.references.matching.dictionaries import read_dictionary
from ontology_builder.references.matching.matcher import senses_of
from ontology_builder.references.matching.phrases import lemma
from ontology_builder.references.matching.readings import Link, Reading, Span
from ontology_builder.references.matching.references import References
from ontology_builder.store.queries.terms import iter_contexts

REFERENCE = (
    "IRI;Heading;BT;UF",
    "http://example.org/r/1;Endocrinology;Medicine;Hormone science",
    "http://example.org/r/2;Medicine;;",
    "http://example.org/r/3;ActionScript (Computer program language);;",
    "http://example.org/r/4;Bees;Insects;",
    "http://example.org/r/5;Insects;;",
    "http://example.org/r/6;Beetles;Insects;",
    "http://example.org/r/7;Bees--History;;",
)
OURS = ("Ενδοκρινολογία", "ACTIONSCRIPT (ΓΛΩΣΣΑ ΠΡΟΓΡΑΜΜΑΤΙΣΜΟΥ)", "Μέλισσες--Ιστορία", "Ξωτικά")


@pytest.fixture
def suggest(vocabulary, sheet):
    vocabulary.import_files(sheet("Επικεφαλίδα", *OURS))
    reference = sheet(*REFERENCE, name="reference.tsv")
    words = sheet("el;en", "μέλισσα;bee", "ιστορία;history", name="words.tsv")
    return lambda: {
        own.term: own for own in vocabulary.suggest(reference, dictionaries=[words], only="match")
    }


def test_cognates_own_words_and_a_dictionary_each_find_their_match(suggest):
    assert {term: own.offers[0].label for term, own in suggest().items()} == {
        "Ενδοκρινολογία": "Endocrinology",
        "ACTIONSCRIPT (ΓΛΩΣΣΑ ΠΡΟΓΡΑΜΜΑΤΙΣΜΟΥ)": "ActionScript (Computer program language)",
        "Μέλισσες": "Bees",
        "Ιστορία": "History",
        "ΓΛΩΣΣΑ ΠΡΟΓΡΑΜΜΑΤΙΣΜΟΥ": "Computer program language",
    }


def test_accepting_gives_label_mapping_variants_and_a_tree_in_one_change(suggest, vocabulary):
    vocabulary.settle([own.id for own in suggest().values()])
    heading = vocabulary.heading("Ενδοκρινολογία")
    assert [own.iri for own in heading.mappings] == ["http://example.org/r/1"]
    assert [own.text for own in heading.variants] == ["Hormone science"]
    assert [own.label for own in heading.linked("broader")] == ["Medicine"]
    assert vocabulary.heading("Μέλισσες--Ιστορία").labels["en"].text == "Bees--History"
    vocabulary.edit().undo()
    assert not any("en" in own.labels for own in vocabulary)


def test_a_topic_that_is_matched_to_a_place_becomes_one(vocabulary, sheet, tmp_path):
    record = "=LDR  00000nz  a2200000n  4500\n=150  \\\\$aΚόρινθος\n"
    (marc := tmp_path / "topic.mrk").write_text(record, encoding="utf-8")
    vocabulary.import_files(sheet("Επικεφαλίδα", "Κρήτη--Ιστορία"), marc)
    rows = "Crete;place;Greece", "Corinth;place;Greece", "Greece;place;"
    reference = sheet("Heading;Kind;BT", *rows, name="reference.tsv")
    words = sheet("el;en", "Κρήτη;Crete", "Κόρινθος;Corinth", name="words.tsv")
    filed = vocabulary.suggest(reference, dictionaries=[words], only="match")
    assert len(vocabulary.settle([own.id for own in filed if own.heading]).accepted) == 2
    assert {own.label.text: own.kind for own in vocabulary} == {
        "Κρήτη": "place",
        "Κρήτη--Ιστορία": "place",
        "Κόρινθος": "topic",
        "Greece": "place",
    }
    vocabulary.edit().undo()
    assert {own.kind for own in vocabulary} == {"topic"}


def test_what_is_rejected_is_not_suggested_again(suggest, vocabulary):
    vocabulary.settle(reject=[suggest()["Ενδοκρινολογία"].id])
    assert "Ενδοκρινολογία" not in suggest()


@pytest.mark.parametrize(
    ("ours", "theirs", "is_sure"),
    [
        ("Ταμιευτήρια", ["Savings banks", "Reservoirs"], True),
        ("Παιδιά στην τέχνη", ["Children in art", "Children's art", "Art and children"], None),
        ("Βιταμίνη A", ["Vitamin A", "Vitamins"], None),
        ("Βιβλιογράφοι", ["Bibliography"], False),
        ("Επιγραφές, Σουηδικές", ["Epigrams, Swedish", "Inscriptions"], False),
        ("Ανοσοϊστοχημεία", ["Immunohistochemistry", "Chemistry"], None),
        ("Αποχλωρίωση", ["Dechlorination", "Chlorination"], False),
        ("Αιγοτροφία", ["Goat farming", "Goats"], None),
        ("Μουσικά σχολεία", ["School music"], False),
        ("Σχολική μουσική", ["School music"], True),
        ("Φιλοσοφία της τέχνης", ["Philosophy and art"], False),
        ("Ποντίκι (Υπολογιστές)", ["Mouse (Computer program language)"], False),
        ("Σίκινος", ["Sikinos Island (Greece)", "Sikinos Island (Ohio)", "Sicines"], False),
        ("Ποντίκι (Πρόγραμμα υπολογιστή)", ["Mouse (Computer)"], False),
        ("Holiday", ["Holidays"], False),
        ("Γεωλογία", ["Geologists"], False),
    ],
)
def test_what_comes_first_and_whether_it_is_sure(vocabulary, sheet, ours, theirs, is_sure):
    vocabulary.import_files(sheet("Επικεφαλίδα", ours))
    known = "παιδί;child", "τέχνη;art", "γεωλογία;geology", "χημεία;chemistry"
    known += "σχολείο;school", "σχολικός;school", "μουσική;music", "μουσικός;music"
    known += "ποντίκι;mouse", "υπολογιστής;computer", "φιλοσοφία;philosophy"
    words = sheet("el;en", *known, "χλωρίωση;chlorination", name="words.tsv")
    reference = sheet("Heading", *theirs, name="reference.tsv")
    filed = vocabulary.suggest(reference, dictionaries=[words], only="match")
    (proposal,) = (own for own in filed if own.heading)
    assert proposal.offers[0].label == theirs[0]
    assert is_sure in (None, proposal.sure)


def test_a_bilingual_reference_in_several_files_is_one_reference(vocabulary, sheet):
    vocabulary.import_files(sheet("Επικεφαλίδα", "Φυσικό αέριο"))
    rows = "http://example.org/1;Natural gas;Φυσικό αέριο", "http://example.org/2;Air;Αέρας"
    both = sheet("IRI;Heading@en;Heading@el", *rows, name="both.tsv")
    rest = sheet("IRI;Heading@en", "http://example.org/3;Dermapteran", name="rest.tsv")
    (proposal,) = vocabulary.suggest(both, rest, only="match")
    assert (proposal.offers[0].label, proposal.sure) == ("Natural gas", True)


def test_the_command_gives_scores_and_says_when_it_sought_no_matches(vocabulary, sheet, headings):
    vocabulary.import_files(sheet("Heading", "Energy", "Solar energy"))
    done = headings("suggest", "--db", vocabulary.path)
    assert re.search(r"1\. Energy  \[\d+%; the head of the phrase\]", done.stdout)
    assert "No matches were sought" in done.stderr


def test_the_accent_tells_one_word_from_another(vocabulary, sheet):
    vocabulary.import_files(sheet("Επικεφαλίδα", "Παγώνια", "Παγωνιά"))
    words = sheet("el;en", "παγωνιά;frost", "παγώνι;peacock", name="words.tsv")
    reference = sheet("Heading", "Frost", "Peacocks", name="reference.tsv")
    filed = vocabulary.suggest(reference, dictionaries=[words], only="match")
    assert {x.term: x.offers[0].label for x in filed} == {"Παγώνια": "Peacocks", "Παγωνιά": "Frost"}


def test_a_word_in_capitals_is_read_with_each_accent_that_it_may_have(vocabulary, sheet):
    vocabulary.import_files(sheet("Επικεφαλίδα", "ΜΕΤΑΝΑΣΤΕΥΣΗ ΖΩΩΝ"))
    words = sheet("el;en", "ζωή;life", "ζώο;animal", "μετανάστευση;migration", name="words.tsv")
    reference = sheet("Heading", "Animal migration", "Return migration", name="reference.tsv")
    (proposal,) = vocabulary.suggest(reference, dictionaries=[words], only="match")
    assert (proposal.offers[0].label, proposal.sure) == ("Animal migration", True)


def test_a_participle_that_the_lemmatiser_lacks_keeps_its_stem():
    assert lemma("υιοθετημένα", "el") == "υιοθετημενοσ"


def test_the_number_of_the_next_sense_is_no_part_of_a_translation(tmp_path):
    (tmp_path / "d.dict").write_text("εκροή <n>\n1. outflow 2.\n", encoding="utf-8")
    (tmp_path / "d.index").write_text("εκροή\tA\td\n", encoding="utf-8")
    assert list(read_dictionary(tmp_path / "d.index")) == [("εκροή", ["outflow"])]


@pytest.mark.parametrize("rows", [(), (";bee", ";wasp")])
def test_a_dictionary_with_no_pair_is_refused(sheet, rows):
    with pytest.raises(InputError, match="no word with a translation"):
        read_dictionary(sheet("el;en", *rows))


def test_a_place_is_sought_by_its_sound_and_in_the_country_of_the_list(vocabulary, sheet):
    vocabulary.import_files(sheet("Επικεφαλίδα;Kind", "Πύλος (Μεσσηνία);place"))
    words = sheet("el;en", "πύλος;gate", name="words.tsv")
    theirs = "Gates", "Gate Lake (Utah)", "Pylos (Ohio)", "Pylos Site (Greece)"
    reference = sheet("Heading", *theirs, name="reference.tsv")
    filed = {x.term: x for x in vocabulary.suggest(reference, dictionaries=[words], only="match")}
    assert filed["Πύλος (Μεσσηνία)"].offers[0].label == "Pylos Site (Greece)"


def test_each_word_of_a_known_phrase_goes_to_the_word_of_ours_that_means_it():
    singles = [{"education": Link(0.9, "dictionary")}, {"adult": Link(0.9, "dictionary")}]
    phrase = Span(range(2), frozenset(["adult", "education"]), Link(0.97, "label"))
    assert senses_of(Reading(singles, [phrase], frozenset())) == [
        {"education": 0.97},
        {"adult": 0.97},
    ]


@pytest.mark.parametrize(
    ("greek", "english"), [("σάμπα", "samba"), ("βίντεο", "video"), ("τάνγκο", "tango")]
)
def test_a_sound_that_greek_spells_with_two_letters_is_one_anywhere_in_a_word(greek, english):
    assert sound_of(greek) == sound_of(english)


def test_the_settings_take_only_a_dictionary_that_can_be_read(vocabulary, sheet):
    words = sheet("el;en", "μέλισσα;bee", name="words.tsv")
    vocabulary.configure(dictionaries=str(words))
    with pytest.raises(InputError, match=r"empty\.tsv"):
        vocabulary.configure(dictionaries=str(sheet("el;en", name="empty.tsv")))
    assert vocabulary.settings.dictionary_paths() == [words]


@pytest.mark.parametrize(("kind", "offered"), [("topic", ["Hostage"]), ("person", [])])
def test_a_name_is_not_offered_what_its_words_mean(vocabulary, sheet, kind, offered):
    vocabulary.import_files(sheet("Επικεφαλίδα;Kind", f"Όμηρος;{kind}"))
    words = sheet("el;en", "όμηρος;hostage", name="words.tsv")
    reference = sheet("Heading", "Hostage", "Hostage--Fiction", name="reference.tsv")
    filed = vocabulary.suggest(reference, dictionaries=[words], only="match")
    assert [proposal.offers[0].label for proposal in filed] == offered


def test_a_town_that_is_matched_does_not_make_its_district_a_country(vocabulary, sheet):
    rows = "Τρίπολη (Αρκαδία);Tripolē (Greece)", "Ρώμη (Ιταλία);Rome (Italy)", "Αρκαδία;"
    vocabulary.import_files(sheet("Heading@el;Heading@en", *rows))
    reference = sheet("Heading", "Greece", "Arcadia", name="reference.tsv")
    filed = {x.term: x for x in vocabulary.suggest(reference, only="match") if x.heading}
    assert [offer.label for offer in filed["Αρκαδία"].offers] == ["Arcadia"]
    qualifiers = {x.label: x.labels.get("en") for x in iter_contexts(vocabulary.store)}
    assert qualifiers == {"Αρκαδία": None, "Ιταλία": "Italy"}


@pytest.mark.parametrize(
    ("ours", "first"),
    [
        ("Φιλοσοφία της ιστορίας", "History--Philosophy"),
        ("Ιστορία της φιλοσοφίας", "Philosophy--History"),
        ("Φιλοσοφία της επιστήμης", "Science--Philosophy"),
        ("Κατασκευή γεφυρών", "Bridges--Design and construction"),
        ("Breast cancer", "Breast--Cancer"),
        ("Ιστορία της επιστήμης", "History of science"),
    ],
)
def test_a_phrase_may_be_what_the_reference_says_with_a_subdivision(vocabulary, sheet, ours, first):
    vocabulary.import_files(sheet("Heading", ours))
    rows = (
        "History--Philosophy", "Philosophy--History", "Science--Philosophy", "Science--History",
        "Philosophy and science", "History of science", "Bridges--Design and construction",
        "Breast--Cancer",
    )  # fmt: skip
    reference = sheet("Heading", *rows, name="reference.tsv")
    words = sheet("el;en", "γέφυρα;bridge", "κατασκευή;construction", name="words.tsv")
    (filed,) = vocabulary.suggest(reference, dictionaries=[words], only="match")
    assert filed.offers[0].label == first
    assert not (filed.sure and "--" in first)


def test_accepting_a_subdivided_match_composes_what_is_built_on_ours(vocabulary, sheet):
    ours = "Φιλοσοφία της επιστήμης"
    vocabulary.import_files(sheet("Heading", f"{ours}--Συνέδρια"))
    reference = sheet("IRI;Heading", "http://example.org/1;Science--Philosophy", name="theirs.tsv")
    vocabulary.translate(sheet("el;en", "Συνέδρια;Congresses", name="glossary.tsv"))
    vocabulary.settle([own.id for own in vocabulary.suggest(reference, only="match")])
    assert [own.iri for own in vocabulary.heading(ours).mappings] == ["http://example.org/1"]
    assert {own.labels["en"].text for own in vocabulary} == {
        "Science--Philosophy",
        "Science--Philosophy--Congresses",
    }


@pytest.mark.parametrize(
    ("ours", "theirs", "entries"),
    [
        ("Ποιότητα του αέρα", "Air quality", ["ποιότητα;quality", "στον αέρα;on the air"]),
        ("Ποιότητα του αέρα", "Air quality", ["ποιότητα;quality", "αέρας;air", "αερά;air"]),
        ("Μονές", "Abbeys", ["μονός;single", "μονή;abbey"]),
    ],
)
def test_an_inflected_word_has_its_strongest_sense(vocabulary, sheet, ours, theirs, entries):
    vocabulary.import_files(sheet("Heading", ours))
    with Vocabulary(vocabulary.path.with_name("theirs.db"), create=True) as reference:
        reference.import_files(sheet("Heading", theirs, name="reference.tsv"))
        words = sheet("el;en", *entries, name="words.tsv")
        consulted = References(vocabulary.store, [reference.store], [words], words.parent)
        (found,) = consulted.for_heading(vocabulary.heading(ours))
    assert found.signs["weakest"] > 0.8
