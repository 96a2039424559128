"""A proposal's page says what is asked, by whom and of what, before and after it is decided."""

import pytest

from ontology_builder.editing.proposals import Queue


def propose(visit, variant):
    form = visit("/edit/headings/{Dogs}")
    return form.press("Propose", variant_text=variant, reason="Readers ask for it.").path


@pytest.fixture
def nikos(user):
    return user("contributor", "nikos")


@pytest.mark.parametrize("decision", ["Accept 1", "Reject R"])
def test_a_decided_proposal_still_shows_what_was_asked(nikos, visit, decision):
    path = propose(nikos, "Hounds")
    visit(path).press(decision)
    assert "Added: Hounds" in nikos(path).text


def test_two_proposed_variants_can_both_be_accepted(nikos, visit, pets):
    for path in [propose(nikos, "Hounds"), propose(nikos, "Canines")]:
        visit(path).press("Accept 1")
    assert {"Hounds", "Canines"} <= {own.text for own in pets.heading("Dogs").variants}


def test_an_overtaken_one_shows_it_too_and_says_how_to_go_on(nikos, pets):
    path = propose(nikos, "Canines")
    pets.edit().rename("Dogs", "Hounds")
    text = nikos(path).text
    assert "Added: Canines" in text
    assert "Amend it to propose it again" in text


def test_the_history_names_who_proposed_a_change_and_why(nikos, visit, pets):
    visit(path := propose(nikos, "Hounds")).press("Accept 1")
    change = Queue(pets.store).get(path.rpartition("/")[2]).change
    assert "Proposed by nikos: Readers ask for it." in visit(f"/edit/history/{change}").text


def test_an_amendment_is_credited(nikos, visit):
    path = propose(nikos, "Hounds")
    form = visit("/edit/headings/{Dogs}?amending=" + path.rpartition("/")[2])
    assert "The proposal was amended." in form.press("Propose", variant_text="Curs").text
    assert "Amended by editor" in nikos(path).text


def test_people_find_their_own_and_a_withdrawal_is_no_rejection(nikos, user):
    path = propose(nikos, "Hounds")
    assert "Readers ask for it." in nikos("/edit/proposals?mine=yes").text
    assert "no proposal here" in user("contributor", "eleni")("/edit/proposals?mine=yes").text
    nikos(path).press("Withdraw R")
    assert "Withdrawn by its author" in nikos(path).text


def test_a_contributors_last_button_says_that_it_proposes(nikos, visit):
    path = "/edit/headings/{Dogs--Past}/delete"
    assert ("Propose" in nikos(path).buttons, "Propose" in visit(path).buttons) == (True, False)


def test_all_that_would_go_under_one_term_are_accepted_together(pets, sheet, visit, linked):
    pets.import_files(sheet("Heading", "Guide dogs", "Sled dogs", "Feral cats", name="more.tsv"))
    filed = {own.term: own.id for own in pets.suggest(only="broader")}
    assert "See all 2 that would go under it" in visit(f"/edit/proposals/{filed['Sled dogs']}").text
    listed = visit("/edit/proposals?under=Dogs")
    assert "Feral cats" not in listed.text
    listed.press("Accept all 2")
    assert (linked("Dogs", "narrower"), linked("Feral cats", "broader")) == (
        ["Guide dogs", "Sled dogs"],
        [],
    )


def test_a_proposal_says_which_role_it_is_about(pets, sheet, visit):
    pets.edit().create("Rex (Hounds)")
    reference = sheet("Heading@de", "Tom (Hounds)", "Cats--History", name="reference.tsv")
    filed = {(own.term, own.role): own.id for own in pets.suggest(reference, only="match")}
    assert "Match · Topic" in visit(f"/edit/proposals/{filed['Cats', None]}").text
    text = visit(f"/edit/proposals/{filed['Hounds', 'qualifier']}").text
    assert "Match · Qualifier" in text
    assert "Rex (Hounds)" in text
