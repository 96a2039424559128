"""`headings search`."""

import json

import pytest


@pytest.fixture
def search(load, vocabulary, headings):
    load(
        "English;Greek;UF@en;Status;Replaced by",
        "Cars;Αυτοκίνητα;Automobiles;;",
        "Racing cars;;;;",
        "Motorcars;;;deprecated;Cars",
    )
    return lambda *args: headings("search", *args, "--db", vocabulary.path)


def shown(result):
    assert result.exit_code == 0
    return [line.partition("  ")[2] for line in result.stdout.splitlines()]


def test_a_line_says_how_the_text_led_to_the_heading(search):
    assert shown(search("automobile")) == ["Automobiles  see  Cars"]
    assert shown(search("aftokinita")) == ["Cars  =  Αυτοκίνητα"]
    assert shown(search("motorcars")) == ["Motorcars  (deprecated)  see  Cars"]


def test_a_list_that_is_cut_short_says_so(search):
    result = search("cars", "--limit", "1")
    assert shown(result) == ["Cars"]
    assert "1 of 2" in result.stderr


def test_a_slip_gets_a_correction(search):
    assert search("racnig", "cars").stdout == 'Nothing matches. Did you mean "racing cars"?\n'
    assert search(" ").stdout == "Nothing matches.\n"


def test_json_is_a_list_of_refs_and_nothing_else(search):
    (hit,) = json.loads(search("automobiles", "--json").output)
    assert (hit["label"], hit["matched"], hit["status"]) == ("Cars", "Automobiles", "established")
    assert json.loads(search("racnig", "--json").output) == []
