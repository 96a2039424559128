"""`suggest` finds broader terms in the list itself, and learns from what is decided."""

import json

import pytest


def best(vocabulary):
    return {own.term: own.offers[0] for own in vocabulary.suggest(only="broader")}


def test_broader_terms_come_from_the_list_itself(vocabulary, sheet, headings):
    vocabulary.import_files(sheet("Heading", "Pottery", "Pottery, Greek", "Energy", "Solar energy"))
    filed = json.loads(
        headings("suggest", "--only", "broader", "--json", "--db", vocabulary.path).stdout
    )
    assert {own["term"]: own["candidates"][0]["label"] for own in filed} == {
        "Pottery, Greek": "Pottery",
        "Solar energy": "Energy",
    }


@pytest.mark.parametrize(
    ("heading", "others", "broader"),
    [
        ("Alkali soils", ["Soil types"], "Soil types"),
        ("Solar white-light flares", ["Solar flares"], "Solar flares"),
        ("Microbiology", ["Biology"], "Biology"),
        ("Μικροβιολογία", ["Βιολογία"], "Βιολογία"),
        ("Nitrification", ["Cation"], None),
        ("Diabetes in children", ["Diabetes"], "Diabetes"),
        ("Dogs in art", ["Dogs"], None),
        ("Mythology, Greek, in the Qur'an", ["Mythology"], None),
        ("Μυθολογία, Ελληνική στη μουσική", ["Μυθολογία"], None),
        ("Solar spicules", ["Solar physics", "Ice physics", "Dust physics"], "Solar physics"),
        ("Solar spicules", ["Solar physics", "Ice physics", "Dust physics", "Physics"], None),
    ],
)
def test_what_a_heading_is_put_under(vocabulary, sheet, heading, others, broader):
    vocabulary.import_files(sheet("Heading", heading, *others))
    offer = best(vocabulary).get(heading)
    assert (offer and offer.label) == broader


def test_a_likeness_that_only_the_translation_has_is_not_enough(vocabulary, sheet):
    vocabulary.import_files(sheet("Heading@en;Heading@el", "Road;Δρόμος", "Runway;Αεροδρόμος"))
    assert best(vocabulary) == {}


def test_a_new_broader_term_has_one_form_whatever_the_qualifiers_number(vocabulary, sheet):
    rows = "Excel (Computer program)", "SAS (Computer program)", "Word (Computer programs)"
    vocabulary.import_files(sheet("Heading", *rows))
    assert [offer.label for offer in best(vocabulary).values()] == ["Computer program"] * 3


LAWS = ("Soil", "Noise", "Water", "Energy")


@pytest.fixture
def laws(vocabulary, sheet):
    """The ids of the suggestions that put each kind of legislation under `Legislation`."""
    vocabulary.import_files(sheet("Heading", "Legislation", *(f"{x} legislation" for x in LAWS)))
    return {own.term.split()[0]: own.id for own in vocabulary.suggest(only="broader")}


def test_a_broader_term_that_is_rejected_again_and_again_is_offered_no_more(vocabulary, laws):
    assert laws.keys() == set(LAWS)
    vocabulary.settle(reject=[laws["Soil"], laws["Noise"], laws["Water"]])
    assert best(vocabulary) == {}


def test_one_that_is_accepted_gains_but_does_not_become_sure(vocabulary, laws):
    vocabulary.settle([laws["Soil"], laws["Noise"], laws["Water"]])
    (proposal,) = vocabulary.suggest(only="broader")
    assert proposal.offers[0].score > 0.9
    assert not proposal.sure


@pytest.mark.parametrize(
    ("heading", "others", "broader"),
    [
        # A word of the same stem is another word, and so is one with another accent.
        ("Ελληνική λογοτεχνία", ["Λογοτέχνες", "Λογοτεχνία"], "Λογοτεχνία"),
        ("Οικονομική πολιτική", ["Πολιτικοί", "Πολιτικός"], None),
        ("Βιβλιογράφοι, Έλληνες", ["Βιβλιογραφία"], None),
        ("Ροδόπη (Νομός)", ["Νόμοι"], None),
        ("Χωροφύλακες", ["Φυλακές"], None),
        ("ΟΙΚΟΝΟΜΙΚΗ ΠΟΛΙΤΙΚΗ", ["ΠΟΛΙΤΙΚΟΣ"], None),
        # Either number will do, and the same is better.
        ("Κασσιόπη (Αστερισμός)", ["Αστερισμοί"], "Αστερισμοί"),
        ("Νομίσματα, Ρωμαϊκά", ["Νόμισμα"], "Νόμισμα"),
        ("Νομίσματα, Ρωμαϊκά", ["Νόμισμα", "Νομίσματα"], "Νομίσματα"),
        ("Arts, Tajik", ["Art", "Arts"], "Arts"),
        ("Περιαστικά δάση", ["Δάσος"], "Δάσος"),
        # The head stands before a genitive.
        ("Καρκίνος του μαστού", ["Καρκίνος", "Μαστός"], "Καρκίνος"),
        ("Αρχιτεκτονική κήπων", ["Αρχιτεκτονική", "Κήποι"], "Αρχιτεκτονική"),
        ("Δείκτης τιμών καταναλωτή", ["Καταναλωτές"], None),
        ("Ηλεκτρονικός υπολογιστής", ["Ηλεκτρονικοί", "Υπολογιστές"], "Υπολογιστές"),
        ("Δωρική διάλεκτος", ["Διάλεκτοι"], "Διάλεκτοι"),
        # What stands before a comma is not always the noun.
        ("Βιέννη, Σύνοδος της, 1773", ["Βιέννη", "Σύνοδοι"], "Σύνοδοι"),
        ("Franklin, Battle of, 1864", ["Franklin", "Battles"], "Battles"),
        ("Bride, River", ["Brides", "Rivers"], "Rivers"),
        ("Piano, clarinet, violin with orchestra", ["Piano"], None),
        ("Stone, Jesse (Fictitious character)", ["Stone"], None),
        ("Ποίηση, ελληνική", ["Ποίηση"], "Ποίηση"),
        ("Δημοτικά τραγούδια, Ελληνικά", ["Τραγούδια"], "Τραγούδια"),
        # Nor is a qualifier always the class.
        ("Οιδίπους (Μυθολογία) στην τέχνη", ["Μυθολογία"], None),
        ("Cooking (Eggs)", ["Cooking", "Eggs", "Cooking (Fish)", "Cooking (Rice)"], "Cooking"),
        ("Sonatas (Cello)", ["Cello", "Sonatas (Flute)", "Sonatas (Harp)"], "Sonatas"),
        ("Άνθρακας (Νόσος)", ["Άνθρακας"], None),
        ("Joachim Creek (Mo.)", ["Mo"], None),
        ("Mobile cranes", ["Cranes (Birds)"], None),
        ("Αδιαβροχοποίηση", ["Ποίηση"], None),
        ("Allocation", ["Cation"], None),
        ("Central banks", ["Banks and banking"], "Banks and banking"),
        ("Street theater", ["Theater and society"], None),
    ],
)
def test_a_librarys_wording_is_read_as_a_cataloguer_reads_it(
    vocabulary, sheet, heading, others, broader
):
    vocabulary.import_files(sheet("Heading", heading, *others))
    offer = best(vocabulary).get(heading)
    assert (offer and offer.label) == broader


@pytest.mark.parametrize(
    ("kind", "heading", "others", "broader"),
    [
        ("place", "Τεγέα (Αρκαδία)", ["Αρκάδι (Ρέθυμνο)", "Αρκαδία (Νομός)"], "Αρκαδία (Νομός)"),
        ("place", "Οράν (Αλγερία)", ["Αλγέρι"], None),
        ("place", "Αθαμάνιο (Άρτα)", ["Άρτα", "Άρτα (Νομός)"], "Άρτα (Νομός)"),
        ("place", "Λούρος, Ποταμός", ["Λούρος"], None),
        ("place", "Πίνδος, Περιοχή της", ["Πίνδος"], None),
        ("place", "Ασία, Νότια", ["Ασία"], "Ασία"),
        (
            "corporate",
            "Ιόνιο Πανεπιστήμιο. Βιβλιοθήκη",
            ["Ιόνιο Πανεπιστήμιο"],
            "Ιόνιο Πανεπιστήμιο",
        ),
    ],
)
def test_what_a_place_or_a_body_is_part_of(vocabulary, sheet, kind, heading, others, broader):
    vocabulary.import_files(sheet("Heading;Kind", *(f"{x};{kind}" for x in (heading, *others))))
    offer = best(vocabulary).get(heading)
    assert (offer and offer.label) == broader


def test_a_government_body_goes_under_its_country(vocabulary, sheet):
    vocabulary.import_files(sheet("Heading;Kind", "Greece;place", "Greece. Parliament;corporate"))
    vocabulary.settle([own.id for own in vocabulary.suggest(only="broader") if own.sure])
    assert [x.label for x in vocabulary.heading("Greece. Parliament").linked("broader")] == [
        "Greece"
    ]


def test_only_what_a_label_states_is_sure(vocabulary, sheet):
    topics = "Γλώσσες", "Γλώσσες, Σύγχρονες", *(f"Κ{'α' * n}ρική γλώσσα" for n in range(1, 90))
    places = "Ιταλία", "Ηράκλειο", "Ρώμη (Ιταλία)", "Χίος (Νησί)", "Χίος (Πόλη)", "Κάμπος (Χίος)"
    vocabulary.import_files(
        sheet(
            "Heading;Kind;Geographic;Geographic",
            *(f"{x};topic;;" for x in topics),
            *(f"{x};place;;" for x in places),
            "Ανασκαφές;topic;Ιταλία;Ηράκλειο",
        )
    )
    filed = {own.term: own for own in vocabulary.suggest(only="broader")}
    assert {x for x in filed if filed[x].sure} == {"Γλώσσες, Σύγχρονες", "Ρώμη (Ιταλία)"}
    assert min(filed[x].offers[0].score for x in ("Ηράκλειο", "Καρική γλώσσα")) > 0.9


def test_a_topic_is_not_taken_for_the_village_of_its_name(vocabulary, sheet):
    rows = "Κοζάνη;place;;", "Άργιλος;topic;;", "Ναοί;topic;Κοζάνη;Άργιλος"
    vocabulary.import_files(sheet("Heading;Kind;Geographic;Geographic", *rows))
    assert best(vocabulary) == {}
