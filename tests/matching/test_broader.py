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
