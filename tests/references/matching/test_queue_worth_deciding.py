"""What is sure, what is asked, and how much one decision settles."""

import pytest

from ontology_builder.references.matching.places import romanised

WORDS = (
    "el;en",
    "όμηρος;hostage",
    "Όμηρος;Homer",
    "λίμνη;lake",
    "μετέωρο;meteor",
    "μέλισσα;bee",
    "μουσική;music",
    "χαλκός;bronze",
    "Αθήνα;Athens",
    "σίδηρος;iron",
    "Αθηνά;Athena",
    "Αθήνα;Athens, Greece",
    "Σερβία;Serbia",
    "Ερμής;Mercury",
    "Ερμής;Hermes",
    "Σαρακοστή;Lent",
    "Θήβα;Thebes",
    "Νεάπολη;Neapoli",
    "Αγία Άννα;Aghia Anna",
    "Ρωμαϊκή Αυτοκρατορία;Roman Empire",
)
LCSH = ("Hostages", "Lakes", "Meteors", "Bees", "Music", "Bronze", "Art--Music", "Linux")


@pytest.fixture
def suggest(vocabulary, sheet):
    def run(*ours, theirs=LCSH, header="Heading", only="match"):
        if ours:
            vocabulary.import_files(sheet(header, *ours))
        reference, words = (
            sheet("Heading", *theirs, name="lcsh.tsv"),
            sheet(*WORDS, name="words.tsv"),
        )
        return vocabulary.suggest(reference, dictionaries=[words], only=only)

    return run


def english(vocabulary):
    return {x.label.text: x.labels["en"].text for x in vocabulary if "en" in x.labels}


def test_a_word_that_may_be_a_name_is_not_surely_its_meaning(suggest):
    rows = ("Όμηρος;", "Λίμνη;", "Μετέωρα;", "Μουσική;Μετέωρα")
    found = suggest(*rows, header="Heading;Geographic")
    assert {x.term for x in found if x.sure} == {"Μουσική"}
    assert {"Hostages", "Lakes", "Meteors"} < {x.offers[0].label for x in found}


def test_a_name_that_has_two_translations_is_surely_neither(suggest):
    found = suggest("Ερμής", "Σαρακοστή", theirs=["Mercury", "Lent"])
    assert {x.offers[0].label: x.sure for x in found} == {"Mercury": False, "Lent": True}


def test_a_list_in_lower_case_may_have_the_singular(suggest):
    assert [(x.offers[0].label, x.sure) for x in suggest("λίμνη")] == [("Lakes", True)]


def test_a_label_that_the_reference_has_letter_for_letter_is_sure(suggest):
    theirs = ("Drama", "Dramas", "Drama (Greece)", "Mercury (Planet)", "Mercury")
    found = suggest("Drama", "Mercury (Planet)", theirs=theirs)
    assert [(x.offers[0].label, x.sure) for x in found] == [(x.term, True) for x in found]
    assert len(found) == 2


def test_our_own_decisions_never_make_a_match_sure(suggest, vocabulary, sheet):
    vocabulary.import_files(
        sheet("el;en", "Άγρια ξωτικά;Wild elves", "Ξωτικά (Μύθος);Elves (Myth)")
    )
    vocabulary.translate(sheet("el;en", "(Μύθος);(Legend)", name="own.tsv"))
    vocabulary.edit().create("Τέχνη--Ξωτικά")
    vocabulary.edit().rename_subdivision("Ξωτικά", "Elves", lang="en")
    (own,) = (x for x in suggest("Ξωτικά", theirs=["Elves"]) if x.term == "Ξωτικά")
    assert (own.offers[0].label, own.sure) == ("Elves", False)


def test_nothing_hopeless_or_of_another_kind_is_filed(suggest):
    found = suggest("Χαλκιδική;place", "Μέλισσα;person", "Χαλκομανία;", header="Heading;Kind")
    assert [(x.kind, [offer.label for offer in x.offers]) for x in found] == [
        ("place", ["Chalcidice"])
    ]


def test_one_decision_settles_a_term_in_all_its_roles(suggest, vocabulary):
    found = suggest(
        "Λίμνη", "Τέχνη--Λίμνη", "Ψάρια (Λίμνη)", theirs=["Lakes", "Art--Lakes", "A (Lakes)"]
    )
    (own,) = (x for x in found if x.term == "Λίμνη")
    vocabulary.settle([own.id])
    assert english(vocabulary) == {"Λίμνη": "Lakes"}
    assert vocabulary.heading("Τέχνη--Λίμνη").subdivisions[0].labels["en"] == "Lakes"
    assert vocabulary.heading("Ψάρια (Λίμνη)").contexts[0].labels["en"] == "Lakes"


def test_places_are_romanised_with_their_qualifiers_translated(suggest, vocabulary):
    names = {
        "Άγιος Νικόλαος (Λασίθι)": "Agios Nikolaos (Lasithi)",
        "Πρέβεζα (Νομός)": "Preveza (Prefecture)",
        "Αχελώος, Ποταμός": "Acheloos River",
        "Πλάκα (Αθήνα, Ελλάδα)": "Plaka (Athens, Greece)",
        "Πολωνία, Βόρεια": "Poland, Northern",
    }
    found = suggest(*(f"{x};place" for x in (*names, "Πολικές περιοχές")), header="Heading;Kind")
    vocabulary.settle([x.id for x in found if x.kind == "place"])
    assert english(vocabulary) == names
    assert romanised("ΝΑΥΠΛΙΟ") == "Nafplio"


@pytest.mark.parametrize(
    ("place", "name"),
    [
        ("Χολαργός (Αθήνα)", "Cholargos (Athens)"),
        ("Σουφλί (Έβρος)", "Soufli (Evros)"),
        ("Σέρβια (Κοζάνη)", "Servia (Kozani)"),
        ("Νεάπολη (Ιταλία)", "Naples (Italy)"),
        ("Νεάπολη (Κοζάνη)", "Neapoli (Kozani)"),
        ("Αγία Άννα (Κοζάνη και Πρέβεζα)", "Agia Anna (Kozani and Preveza)"),
        ("Σπήλαιο του Μπεκίρη (Σπέτσες)", "Bekiri Cave (Spetses)"),
        ("Πρέσπες", "Prespes"),
        ("Παραμυθιά", "Paramythia"),
        ("Στενά του Κερτς (Ουκρανία και Ρωσία)", None),
        ("Γκουαντάναμο (Στρατόπεδο συγκέντρωσης)", None),
    ],
)
def test_a_place_is_not_named_after_what_it_resembles(suggest, place, name):
    theirs = ["Serbia", "Press", "Fairy tales"]
    found = suggest(f"{place};place", header="Heading;Kind", theirs=theirs)
    firsts = [(x.kind, x.offers[0].label) for x in found if x.term == place]
    assert firsts == ([("place", name)] if name else [])


@pytest.mark.parametrize(
    ("chain", "theirs", "name"),
    [
        ("Ελλάς--Σέρβια", "Serbia", "Servia"),
        ("Ελλάς--Παραμυθιά", "Fairy tales", "Paramythia"),
        ("Ελλάς--Θήβα", "Thebes (Extinct city)", "Thebes"),
        ("Ρωμαϊκή Αυτοκρατορία", "Holy Roman Empire", "Roman Empire"),
    ],
)
def test_a_geographic_subdivision_is_no_namesake_in_the_reference(suggest, chain, theirs, name):
    found = suggest(f"Μουσική;{chain}", header="Heading;Geographic", theirs=[f"Art--{theirs}"])
    (own,) = (x for x in found if x.term == chain)
    assert (own.kind, own.offers[0].label, own.sure) == ("place", name, False)


def test_a_variants_qualifier_teaches_nothing(suggest, vocabulary, sheet):
    row = "Άλφα (Ξωτικό);Alpha (Elf);Άλφα (Καλικάντζαρος)"
    vocabulary.import_files(sheet("el;en;UF", row, name="own.tsv"))
    found = suggest("Καλικάντζαρος", "Ξωτικό", theirs=["Elf"])
    assert [x.term for x in found if x.offers[0].label == "Elf"] == ["Ξωτικό"]


def test_lcs_form_of_a_place_comes_first(suggest):
    (own,) = suggest(
        "Αθήνα;place", header="Heading;Kind", theirs=["Athens (Greece)", "Athens (Ga.)"]
    )
    assert own.offers[0].label == "Athens (Greece)"


def test_an_overtaken_suggestion_leaves_the_queue_until_that_is_undone(suggest, vocabulary):
    assert len(suggest("Λίμνη")) == 1
    (editor := vocabulary.edit()).rename("Λίμνη", "Λίμνη Ευβοίας")
    assert vocabulary.proposals() == []
    editor.undo(editor.last_change)
    assert [x.term for x in vocabulary.proposals()] == ["Λίμνη"]


def test_the_established_form_is_offered_for_a_composed_label(suggest, vocabulary, sheet):
    ours = ("Σίδηρος--Βιομηχανία", "Σίδηρος--Βιομηχανία--Γερμανία")
    vocabulary.import_files(sheet("Heading", *ours))
    terms = ("Σίδηρος;Iron", "--Βιομηχανία;--Industry and trade", "--Γερμανία;--Germany")
    vocabulary.translate(sheet("el;en", *terms, name="terms.tsv"))
    (own,) = (x for x in suggest(theirs=["Iron industry and trade"]) if "--" in x.term)
    vocabulary.settle([own.id])
    assert english(vocabulary) == {
        "Σίδηρος": "Iron",
        ours[0]: "Iron industry and trade",
        ours[1]: "Iron industry and trade--Germany",
    }


def test_a_singular_head_is_not_the_plural_heading_and_a_topic_is_no_body(suggest):
    bodies = [f"United States. {x} Administration;corporate;United States" for x in "ABCD"]
    topics = ("Food security", "Securities", "Government securities", "Public administration")
    rows = ("United States;place;", *bodies, *(f"{x};;" for x in topics))
    found = suggest(*rows, header="Heading;Kind;BT", only="broader")
    assert [(x.term, x.offers[0].label) for x in found] == [("Government securities", "Securities")]


def test_a_broader_term_that_we_make_takes_its_qualifiers_english(suggest, vocabulary, sheet):
    vocabulary.import_files(
        sheet("Heading", *(f"{x} (Φανταστικό ζώο)" for x in ("Άλφα", "Βήτα", "Γάμμα")))
    )
    vocabulary.translate(sheet("el;en", "(Φανταστικό ζώο);(Imaginary animal)", name="terms.tsv"))
    vocabulary.settle([x.id for x in suggest(only="broader")])
    assert english(vocabulary)["Φανταστικό ζώο"] == "Imaginary animal"


def test_a_glossary_may_translate_a_term_in_one_role(vocabulary, sheet):
    vocabulary.import_files(sheet("Heading", "Μουσική", "Λύρα (Μουσική)", "Τέχνη--Μουσική"))
    rows = ("el;en", "Μουσική;Music", "(Μουσική);(Musical term)", "--Μουσική;--Songs and music")
    assert vocabulary.translate(sheet(*rows, name="terms.tsv")).rejected == []
    assert english(vocabulary) == {"Μουσική": "Music"}
    assert vocabulary.heading("Λύρα (Μουσική)").contexts[0].labels["en"] == "Musical term"
    assert vocabulary.heading("Τέχνη--Μουσική").subdivisions[0].labels["en"] == "Songs and music"


def test_a_person_in_a_list_with_no_kinds_is_not_surely_under_his_surname(suggest):
    found = suggest("Σολωμός", "Σολωμός, Διονύσιος", "Χορός", "Χορός, Ελληνικός", only="broader")
    assert {x.term: x.sure for x in found} == {
        "Σολωμός, Διονύσιος": False,
        "Χορός, Ελληνικός": True,
    }
