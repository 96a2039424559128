"""The pages that join headings to books, and what the references add to a search."""

import os
import re

import pytest

from browser import create_app
from browser.shell import stores
from ontology_builder import Vocabulary
from ontology_builder.errors import NotFoundError

BOOKS = (
    ["id", "Title", "Subjects"],
    ["7/a", "Purring and whiskers", "Cats; Mice"],
    ["8", "Whiskers through the ages", "Cats--History; Mice"],
    ["9", "Sledges", "Dogs--Alaska"],
)


@pytest.fixture(autouse=True)
def _books(pets, sheet, tmp_path):
    pets.import_files(sheet(*BOOKS, name="books.tsv"))
    rows = ("Heading;UF;BT", "Lap dogs;Toy dogs;Small dogs", "Small dogs;;Dogs", "Dogs;Hounds;")
    with Vocabulary(tmp_path / "reference.db", create=True) as reference:
        reference.import_files(sheet(*rows, name="reference.tsv"))
    pets.configure(references=str(reference.path))


@pytest.fixture
def reader(app, pets):
    return lambda path: app.test_client().get(path, follow_redirects=True).text


def section(html, name):
    found = re.search(rf'<section[^>]* id="{name}">(.*?)</section>', html, re.DOTALL)
    return " ".join(re.sub("<[^>]+>", " ", found[1]).split()) if found else ""


def test_anyone_gets_fields_for_a_pasted_title(app):
    html = app.test_client().post("/recommend", data={"text": "<b>Purring</b> cats"}).text
    assert "Cats used for 2 titles The text has “cats”." in section(html, "recommended")
    assert re.findall('data-field="([^"]*)', html)[0] == "650 #7 $aCats.$2local"
    assert "<b>" not in html


def test_a_recommendation_is_also_named_in_the_readers_language(reader, pets, sheet):
    pets.import_files(sheet("Greek;English", "Ηφαίστεια;Volcanoes", name="both.tsv"))
    said = {
        x: section(reader(f"/recommend?text=volcanoes&clang={x}"), "recommended")
        for x in ("el", "en")
    }
    assert "Ηφαίστεια (Volcanoes) not used yet" in said["en"]
    assert "Ηφαίστεια not used yet" in said["el"]


@pytest.mark.parametrize(
    ("words", "lead"),
    [("hounds", "Dogs 1 title · our heading for “Dogs”"), ("toy dog", "broader than “Lap dogs”")],
)
def test_a_reference_leads_a_reader_to_our_heading(reader, words, lead):
    html = reader(f"/search?q={words}")
    assert lead in section(html, "leads")
    assert section(html, "lacking") == ""


def test_one_action_adopts_a_references_heading_and_one_undoes_it(visit, pets):
    (offered,) = visit.client.get("/suggest?q=lap").json["suggestions"]
    assert (offered["label"], "adopt" in offered) == ("Lap dogs", True)
    page = visit("/search?q=lap").press("Adopt Lap dogs")
    adopted = pets.heading("Toy dogs")
    assert (adopted.label.text, adopted.linked("broader")[0].label) == ("Lap dogs", "Small dogs")
    assert section(visit("/search?q=lap").html, "lacking") == ""
    page.press("Undo")
    assert not {"Lap dogs", "Small dogs"} & {heading.label.text for heading in pets}


def test_the_slower_of_two_editors_is_led_to_the_adopted_heading(visit, pets):
    first, second = visit("/search?q=lap"), visit("/search?q=lap")
    first.press("Adopt Lap dogs")
    revision = pets.store.revision
    html = second.press("Adopt Lap dogs").html
    assert ("There was nothing to change." in html, "Toy dogs" in html) == (True, True)
    assert pets.store.revision == revision


def test_a_heading_that_two_references_have_is_offered_once(visit, pets, sheet, tmp_path):
    with Vocabulary(tmp_path / "second.db", create=True) as second:
        second.import_files(sheet("Heading", "Lap dogs", "Lapwings", name="second.tsv"))
    pets.configure(references=f"{tmp_path / 'reference.db'}{os.pathsep}{second.path}")
    offered = visit.client.get("/suggest?q=lap").json["suggestions"]
    assert [one["label"] for one in offered] == ["Lap dogs", "Lapwings"]


@pytest.mark.parametrize(("words", "is_corrected"), [("toy+dogs", False), ("zebra+dogs", True)])
def test_a_search_that_finds_nothing_lists_a_heading_once(reader, pets, words, is_corrected):
    html = reader(f"/search?q={words}")
    assert html.count(f'href="/headings/{pets.heading("Dogs").id}"') == 1
    assert ("Did you mean" in html) == is_corrected


def test_a_contributor_is_not_offered_adoption(user):
    assert user("contributor", "nikos").client.get("/suggest?q=lap").json["suggestions"] == []


def test_a_headings_page_leads_to_its_books(reader, pets):
    html = reader(path := f"/headings/{pets.heading('Cats').id}")
    assert "Whiskers through the ages" in section(html, "titles")
    assert "through the ages" not in section(reader(f"{path}?titles=own"), "titles")
    assert html.index('id="titles"') < html.index('id="subdivided"')
    assert "Mice 2 titles in common" in section(html, "used-with")
    assert "Often used with" in reader(f"{path}/map")
    assert re.search(r"Cats</span></a>\s*<span class=.books.>2 titles", reader("/index?from=Cats"))
    assert "2 titles" in reader(f"/search?in=titles&within={pets.heading('Cats').id}")


def test_a_cataloguers_details_are_folded_for_readers(reader, visit, pets):
    html = reader(path := f"/headings/{pets.heading('Mice').id}")
    before, folded = html.split('<details class="for-cataloguers">')
    assert [("Implied" in part, "$aMice" in part) for part in (before, folded)] == [(0, 0), (1, 1)]
    assert '<details class="for-cataloguers" open>' in visit(path).html


def test_a_title_links_to_its_record_if_it_has_a_number(reader, pets, sheet):
    pets.configure(record_url="https://opac.example.org/record/{id}")
    pets.import_files(sheet(["Title", "Subjects"], ["Sand", "Dunes"], name="more.tsv"))
    numbered, other = (pets.titles(name).items[0].id for name in ("Cats", "Dunes"))
    assert 'href="https://opac.example.org/record/7%2Fa"' in reader(f"/titles/{numbered}")
    assert "opac.example.org" not in reader(f"/titles/{other}")


def test_the_library_chooses_its_example(reader, pets):
    with pytest.raises(NotFoundError):
        pets.configure(example="Unicorns")
    pets.configure(example="Felines")
    pets.edit().rename("Felines", "Felidae")
    assert f'href="/headings/{pets.heading("Felidae").id}">Open this heading' in reader("/")


def test_a_label_finds_a_place_that_is_only_a_subdivision(app, pets):
    place = pets.heading("Dogs--Alaska").subdivisions[0]
    assert app.test_client().get("/label/alaska").location == f"/subdivisions/{place.id}"


def test_a_query_survives_each_switch(reader):
    html = reader("/search?q=cats&term=dogs&field=variant")
    assert "/search/advanced?q=cats&amp;term=dogs&amp;field=variant" in html
    assert "/search?q=cats&amp;in=titles&amp;term=dogs&amp;field=subject" in html
    assert "/search/advanced?q=cats&amp;in=titles" in reader("/search/advanced?q=cats")


@pytest.mark.parametrize("words", ["γλώσσες", "glossa", "ΓΛΩΣΣΑΣ προγρ"])
def test_the_context_field_knows_inflection_and_latin_letters(reader, pets, words):
    pets.edit().create("Πασκάλ (Γλώσσα προγραμματισμού)")
    pets.edit().create("Γλώσσα")
    html = reader(f"/search?term={words}&field=context")
    assert ("Πασκάλ" in html, "1 heading" in html) == (True, True)


def test_a_joint_pseudonym_is_called_one(reader, pets, tmp_path):
    def record(name, note, *others):
        links = "".join(f"=500  1\\$wnnnc$a{other}\n" for other in others)
        named = "".join(f"$b{other}" for other in others)
        start = f"=LDR  00000nz  a2200000n  4500\n=100  1\\$a{name}\n"
        return f"{start}{links}=663  \\\\$a{note}{named}\n\n"

    (path := tmp_path / "names.mrk").write_text(
        record(
            "Pen, Name",
            "Joint pseudonym. For their own names, search also under",
            "Ash, A.",
            "Elm, B.",
        )
        + record(
            "Ash, A.",
            "For works written in collaboration with B. Elm, search also under",
            "Pen, Name",
        )
    )
    pets.import_files(path)
    html = reader(f"/headings/{pets.heading('Ash, A.').id}")
    assert "Joint pseudonym Pen, Name Writers who use it" in section(html, "identities")
    assert "subject-use" not in html


def test_several_vocabularies_have_names_hits_and_the_readers_language(pets, tmp_path, request):
    site = create_app(pets.path, tmp_path / "reference.db", TESTING=True)
    request.addfinalizer(lambda: stores.close(site))
    client = site.test_client()
    html = client.get("/search?q=cats", headers={"Accept-Language": "el"}).text
    assert re.findall(r'class="count">(\d+)', html) == ["4", "0"]
    assert f"/store/headings/{pets.heading('Cats').id}?clang=el" in html
    assert "Subject headings" not in client.get("/reference/").text.partition("</title>")[0]


def test_a_heading_of_unknown_kind_has_a_field_for_each(app, pets, sheet):
    pets.import_files(sheet(["Title", "Subjects"], ["Rails", "Lincoln, Abraham"], name="more.tsv"))
    html = app.test_client().post("/recommend", data={"text": "Rails"}).text
    assert re.findall(r'<option value="(\d+)', html) == ["650", "651", "600", "610"]


def test_a_headings_page_and_its_recommendation_give_one_field(app, reader, pets, sheet, tmp_path):
    with Vocabulary(tmp_path / "lcsh.db", create=True) as reference:
        iri = "http://id.loc.gov/authorities/subjects/sh00000001"
        reference.import_files(sheet("IRI;Heading", f"{iri};Water quality", name="lcsh.tsv"))
    pets.configure(references=str(reference.path))
    pets.import_files(sheet(["Title", "Subjects"], ["Wells", "Water quality"], name="more.tsv"))
    pages = reader("/recommend?text=Wells"), reader(f"/headings/{pets.heading('Water quality').id}")
    assert all(f"650 #0 $aWater quality.$0{iri}" in html for html in pages)
