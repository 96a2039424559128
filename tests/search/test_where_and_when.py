"""Everything about a place and a time, however it is worded."""

import pytest

from ontology_builder import QueryError
from ontology_builder.search import Clause, HeadingSearch, Position, Query, buildable, places
from ontology_builder.store.queries import neighbours
from ontology_builder.text.periods import span

ROWS = (
    "Heading;Topical;Geographic;Chronological;Kind",
    "Crete (Greece);History;;1866-1869;place",
    "Music;;Greece--Crete;19th century;",
    "Music;;Crete--Chania;;",
    "Chania;Maps;;;place",
    "Kissos (Crete);;;;place",
    "Music;;Greece;20th century;",
    "Trade;;France--Greece;1800-1900;",
    "Cretan Revolt, 1897;;;;",
    "Boeing 1850;;;;",
    "Art;;1830-1874;;",
    "Distance education;;;;",
)


@pytest.fixture
def listed(vocabulary, sheet):
    vocabulary.import_files(sheet(*ROWS))
    return vocabulary


def found(vocabulary, **filters):
    search = HeadingSearch(vocabulary.store, Query(filters={x: [y] for x, y in filters.items()}))
    return {hit.heading.label for hit in search.page(0, 99).items}


def test_a_place_covers_all_that_is_about_it_or_inside_it(listed):
    crete = found(listed, where="crete")
    assert crete == {
        *("Crete (Greece)", "Crete (Greece)--History--1866-1869", "Kissos (Crete)"),
        *("Music--Greece--Crete--19th century", "Music--Crete--Chania", "Chania", "Chania--Maps"),
    }
    assert found(listed, where=listed.heading("Crete (Greece)").id) == crete
    assert crete < found(listed, where="Greece")
    assert found(listed, where="France") == {"Trade--France--Greece--1800-1900"}


def test_a_period_covers_every_wording_that_falls_in_it(listed):
    assert found(listed, when="1800-1899") == {
        *("Crete (Greece)--History--1866-1869", "Music--Greece--Crete--19th century"),
        *("Trade--France--Greece--1800-1900", "Cretan Revolt, 1897", "Art--1830-1874"),
    }
    assert found(listed, when="1867") == found(listed, when="1800-1899") - {"Cretan Revolt, 1897"}
    with pytest.raises(QueryError, match="range of years"):
        found(listed, when="soon")


def test_the_facets_follow_an_edit(listed):
    before = found(listed, where="Crete")
    listed.edit().create("Crete (Greece)--Maps")
    assert found(listed, where="Crete") - before == {"Crete (Greece)--Maps"}


@pytest.mark.parametrize(
    ("text", "years"),
    [
        ("5ος-4ος αι.", (-500, -301)),
        ("399-31", (-399, -31)),
        ("1570-1320", (-1570, -1320)),
        ("1914-18", (1914, 1918)),
        ("1954-1944", (1944, 1954)),
    ],
)
def test_dates_that_run_backwards(text, years):
    assert span(text) == years


def test_search_meets_the_reader_halfway(listed, sheet):
    listed.import_files(sheet("Κρήτη--19ος αι.", "Η (κατ)ανάλωση", name="more.tsv"))
    assert [x.label for x in listed.search("19ος αιώνας")] == ["Κρήτη--19ος αι."]
    assert [x.label for x in listed.search("κατανάλωση")] == ["Η (κατ)ανάλωση"]
    search = HeadingSearch(listed.store, Query(text := "distance education Greece"))
    assert (search.total, search.nearest(3)[0].heading.label) == (0, "Distance education")
    assert buildable(listed.store, text, "en") == "Distance education--Greece"
    topics = HeadingSearch(listed.store, Query()).facet("topical", holding="histories")
    assert [value.label for value in topics.values] == ["History"]
    assert HeadingSearch(listed.store, Query(clauses=[Clause("maps", "any", "is")])).total == 1


def test_each_count_of_a_real_list_is_that_of_the_list_it_leads_to(vocabulary, corpus):
    vocabulary.import_files(corpus / "unimarc" / "nlg-subjects.tsv")
    assert sum(bool(x.code) for x in vocabulary.classify().headings) > 5600  # Of 7,020.
    store = vocabulary.store

    def total(facet, value):
        return HeadingSearch(store, Query(filters={facet: [value]})).total

    with store.snapshot():
        for name in HeadingSearch.FACETS:
            values = HeadingSearch(store, Query()).facet(name, limit=10**5).values
            assert values
            assert [x for x in values if x.results != total(name, x.value)] == []
        for term in {term for heading in vocabulary for term in heading.subdivisions}:
            assert term.headings == total("subdivision", term.id)
        assert neighbours.using(store, [term]).total == term.headings
        rows = places.level(store, None, "el", Position(), 10**4).items
        assert [x for x in rows if x.headings != total("where", x.term.id)] == []
    assert not rows[0].term.label[0].isdigit()
    assert "Eλλάς" not in {row.term.label for row in rows}
    assert len(found(vocabulary, where="Κρήτη", when="1800-1899")) >= 30
    assert len(found(vocabulary, where="Ιταλία") & found(vocabulary, where="Ηράκλειο")) == 0


def test_a_period_is_in_every_century_that_it_covers_or_has_much_of(vocabulary, sheet):
    periods = ("Τουρκοκρατία", "1878-1960", "1897-1950", "1866-1869", "1995-", "19ος αι.")
    vocabulary.import_files(sheet("Heading;Chronological", *(f"Τέχνη;{x}" for x in periods)))

    def ranked(years):
        hits = HeadingSearch(vocabulary.store, Query(filters={"when": [years]})).page().items
        return [hit.heading.label.removeprefix("Τέχνη--") for hit in hits]

    assert ranked("1800-1899") == ["19ος αι.", "1866-1869", "1878-1960", "Τουρκοκρατία"]
    assert [ranked(f"{x}00-{x}99") for x in range(13, 18)] == [[], *[["Τουρκοκρατία"]] * 4]
    assert set(ranked("1900-1999")) == {"1878-1960", "1897-1950", "1995-"}


def test_a_chain_decides_between_places_of_one_name(vocabulary, sheet):
    vocabulary.import_files(
        sheet(
            "Heading;Geographic;Kind",
            *("Houses;Italy--Heraklion;", "Ports;Greece--Crete--Heraklion;"),
            *("Heraklion;;place", "Matala (Heraklion);;place", "Heraklion (Crete);;place"),
            *("Farms;Ohio--Lebanon;", "Cedars;Lebanon;", "Sparta;;place", "Sparta (Ohio);;place"),
        )
    )
    assert found(vocabulary, where="Italy") == {"Houses--Italy--Heraklion"}
    cretan = {"Ports--Greece--Crete--Heraklion", "Heraklion (Crete)"}
    assert (
        found(vocabulary, where="Greece") == found(vocabulary, where="Crete--Heraklion") == cretan
    )
    assert found(vocabulary, where="Heraklion") == {"Heraklion", "Matala (Heraklion)"}
    assert found(vocabulary, where="Lebanon") == {"Cedars--Lebanon"}
    assert found(vocabulary, where="Ohio") == {"Farms--Ohio--Lebanon", "Sparta (Ohio)"}
    for value in HeadingSearch(vocabulary.store, Query()).facet("where", limit=99).values:
        assert len(found(vocabulary, where=value.value)) == value.results


def test_a_town_lies_in_its_prefecture_whatever_a_slip_says(vocabulary, sheet):
    vocabulary.import_files(
        sheet(
            "Heading;Geographic;Kind",
            *("Χανιά;;place", "Λιμάνια;Ελλάς--Χανιά (Νομός);", "Ελιές;Ελλάδα--Χανιά (Νομός);"),
            *("Αγορές;Χανιά--Χανιά (Νομός);", "Γαύδος (Χανιά);;place"),
        )
    )
    assert {"Χανιά", "Γαύδος (Χανιά)"} < found(vocabulary, where="Χανιά (Νομός)")
    assert len(found(vocabulary, where="Ελλάς")) == 5


def test_a_subdivision_of_several_kinds_has_one_count(vocabulary, sheet):
    rows = ("Heading;Topical;Form", "Art;;Sources", "Law;;Sources", "Music;Sources;")
    vocabulary.import_files(sheet(*rows))
    search = HeadingSearch(vocabulary.store, Query())
    (value,), (term,) = search.facet("form").values, vocabulary.heading("Art--Sources").subdivisions
    assert value.results == term.headings == len(found(vocabulary, form=value.value)) == 3
    assert search.facet("topical").values == []


def test_a_name_finds_the_place_that_nearly_all_mean_and_a_quarter_is_no_place(vocabulary, sheet):
    rows = [f"Topic {n};England--London" for n in range(11)]
    others = ("Farms;Ohio--London", "Fog;London", "Beer;Germany (West)", "Cattle;West (U.S.)")
    vocabulary.import_files(sheet("Heading;Geographic", *rows, *others))
    assert found(vocabulary, where="London") == found(vocabulary, where="England")
    assert found(vocabulary, where="West") == {"Cattle--West (U.S.)"}


@pytest.mark.parametrize("kind", ["place", ""])
@pytest.mark.parametrize(
    ("chain", "heading"),
    [
        ("Texas--Paris", "Paris (Tex.)"),
        ("New York (State)--New York", "Brooklyn (New York, N.Y.)"),
        ("Washington (D.C.)", "Mall, The (Washington, D.C.)"),
        ("Georgia--Atlanta", "Atlanta (Ga.)"),
        ("Georgia (Republic)--Tbilisi", "Tbilisi (Georgia)"),
    ],
)
def test_a_qualifier_names_a_state_as_lc_does(vocabulary, sheet, chain, heading, kind):
    others = ("France--Paris", "Washington (State)", "Georgia--Macon", "Georgia (Republic)--Gori")
    rows = [f"Art;{own};" for own in (chain, *others)]
    vocabulary.import_files(sheet("Heading;Geographic;Kind", *rows, f"{heading};;{kind}"))
    assert found(vocabulary, where=chain) == {f"Art--{chain}", heading}
    states = {own.split("--")[0] for own in (chain, *others)}
    assert [x for x in states if heading in found(vocabulary, where=x)] == [chain.split("--")[0]]


def test_a_list_with_one_georgia_means_that_one(vocabulary, sheet):
    vocabulary.import_files(sheet("Heading;Geographic", "Art;Georgia", "Macon (Georgia);"))
    assert found(vocabulary, where="Georgia") == {"Art--Georgia", "Macon (Georgia)"}
