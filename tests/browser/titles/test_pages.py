import re
from html import unescape
from urllib.parse import quote

import pytest
from playwright.sync_api import expect

from ontology_builder import Vocabulary
from tests.browser.titles.library import HOSTILE, MINISTRIES, RECORDS
from tests.store.titles.marcedit import book, write

both_languages = pytest.mark.parametrize("lang", ["en", "el"])


@pytest.fixture(scope="module")
def library(tmp_path_factory):
    folder = tmp_path_factory.mktemp("library")
    with Vocabulary(folder / "headings.db", create=True) as vocabulary:
        vocabulary.import_files(write(folder / "library.mrk", *RECORDS))
        vocabulary.configure(catalogue_url="https://opac.example.org/find?su={heading}&n=1")
        yield vocabulary


@pytest.fixture
def app(library, make_app):
    return make_app(library.store.path)


@pytest.fixture
def visit(library, app, serve, page):
    """Opens the page of a heading, or a path."""
    base = serve(app)

    def go(target, lang="en"):
        path = target if target.startswith("/") else f"/headings/{library.heading(target).id}"
        page.goto(f"{base}{path}?lang={lang}")

    return go


def follow(page, section, name):
    page.locator(section).get_by_role("link", name=name, exact=True).first.click()
    expect(page.locator("h1")).to_have_text(name)


def pairs(page, section):
    rows = page.locator(f"{section} dl > div").all()
    return {x.locator("dt").inner_text(): x.locator("dd").all_inner_texts() for x in rows}


@both_languages
def test_a_663_cluster_can_be_walked(visit, page, lang):
    basic, others, warning = {
        "en": ("Basic heading", "Other names", "not used as a subject"),
        "el": ("Βασική επικεφαλίδα", "Άλλα ονόματα", "δεν χρησιμοποιείται ως θέμα"),
    }[lang]
    cluster = {basic: ["Vane, Ada"], others: ["Noir, Jet", "Rose, May"]}
    visit("Noir, Jet", lang)
    assert pairs(page, "#identities") == cluster
    follow(page, "#identities", "Rose, May")
    expect(page.locator("#subject-use")).to_contain_text(warning)
    follow(page, "#subject-use", "Vane, Ada")
    assert pairs(page, "#identities") == cluster
    expect(page.locator("#subject-use")).to_have_count(0)


@both_languages
def test_a_chain_of_renamed_ministries_can_be_walked(visit, page, lang):
    before, after = {"en": ("Predecessor", "Successor"), "el": ("Προκάτοχος", "Διάδοχος")}[lang]
    visit(MINISTRIES[0], lang)
    expect(page.locator("#succession li")).to_contain_text(MINISTRIES)
    expect(page.locator("#succession .imprint")).to_have_text(["1833–1955", "1955–2009", "2009–"])
    follow(page, "#relations", MINISTRIES[1])
    assert pairs(page, "#relations") == {before: MINISTRIES[:1], after: MINISTRIES[2:]}
    expect(page.locator("#bodies li")).to_have_text([f"{MINISTRIES[1]}. Τμήμα Βιβλιοθηκών"])
    follow(page, "#relations", MINISTRIES[2])
    follow(page, "#succession", MINISTRIES[0])


@both_languages
def test_a_work_with_two_translations_can_be_walked(visit, page, lang):
    work, english, french = "Όμηρος. Ιλιάς", "Όμηρος. Ιλιάς. Αγγλικά", "Όμηρος. Ιλιάς. Γαλλικά"
    visit("Όμηρος", lang)
    expect(page.locator("#works a")).to_have_text([work, english, french])
    follow(page, "#works", work)
    expect(page.locator("#titles-by a.title")).to_have_text(["The Iliad", "Iliade"])
    follow(page, "#expressions", french)
    follow(page, "#work", english)
    expect(page.locator("#titles-by a.title")).to_have_text(["The Iliad"])
    follow(page, "#titles-by", "The Iliad")
    role = {"en": "translator", "el": "μετάφραση"}[lang]
    expect(page.locator("#creators")).to_contain_text(f"Vane, Ada ({role})")
    follow(page, "#work", work)
    follow(page, "#work", "Όμηρος")


def test_two_names_with_plain_links_show_each_other(visit, page):
    visit("Αύρα, Λένα", "el")
    follow(page, "#identities", "Δήμου, Άννα")
    expect(page.locator("#subject-use")).to_have_count(0)


def test_an_office_leads_to_the_person_who_held_it(visit, page):
    visit("Greece. Prime Minister (1950-1952 : Doe)")
    follow(page, "#subject-use", "Doe, John")


def test_a_name_shows_its_attributes_and_keeps_staff_matters_private(visit, page):
    visit("Vane, Ada")
    expect(page.locator("#attributes")).to_contain_text("about 1902")
    expect(page.locator("#details a[href='http://viaf.org/viaf/12345']")).to_be_visible()
    assert pairs(page, "#relations") == {"Founded corporate body": ["The Corfiots (Musical group)"]}
    assert "Secret Street" not in page.content()
    assert "her agent" not in page.content()
    follow(page, "#attributes", "Corfu (Greece)")


def test_a_headings_titles_are_paged_widened_and_sorted(visit, page):
    visit("Trojan War")
    listed, section = page.locator("#titles a.title"), page.locator("#titles")
    expect(listed.first).to_be_in_viewport()
    section.get_by_role("link", name="This heading only 12").click()
    expect(listed).to_have_text([f"Troy {n}" for n in range(11, 1, -1)])
    section.get_by_role("link", name="With its subdivided forms 14").click()
    section.get_by_role("link", name="Next").click()
    expect(listed).to_have_text(["Troy 1", "Troy 0", "The Iliad", "Iliade"])
    section.get_by_role("link", name="Oldest").click()
    expect(listed.first).to_have_text("The Iliad")


def test_a_titles_page_has_its_summary_sections_and_related_titles(visit, page):
    visit("Trojan War--Poetry")
    follow(page, "#titles", "The Iliad")
    expect(page.locator("#isbd")).to_have_text(
        "The Iliad / Homer ; translated by Ada Vane. — London : Harbour Press, 1961. — "
        "ISBN 9780000000002"
    )
    expect(page.get_by_text("883.01 HOM")).to_be_visible()
    expect(page.get_by_text("Class number (Dewey)")).to_be_hidden()
    page.locator("#numbers summary").click()
    expect(page.get_by_text("Class number (Dewey)")).to_be_visible()
    expect(page.locator("#subjects a")).to_have_text(["Trojan War--Poetry"])
    follow(page, "#related-titles", "Iliade")


def test_a_creator_with_no_heading_leads_to_its_titles(library, visit, page):
    (title,) = library.titles(library.heading(f"R&B / {HOSTILE}").id).items
    visit(f"/titles/{title.id}")
    page.locator("#creators a").click()
    expect(page.locator("main a.title")).to_have_text([HOSTILE])


def test_a_count_leads_to_what_it_counts(visit, page):
    visit("/statistics")
    page.locator("#kinds").get_by_role("link", name="Expression").click()
    expect(page.locator("main a.heading")).to_contain_text(["Ιλιάς. Αγγλικά", "Ιλιάς. Γαλλικά"])


def test_markup_in_a_record_stays_text_and_is_quoted_for_the_catalogue(library, app):
    heading = library.heading(f"R&B / {HOSTILE}")
    (title,) = library.titles(heading.id).items
    pages = [
        app.test_client().get(x).text for x in (f"/headings/{heading.id}", f"/titles/{title.id}")
    ]
    assert all("<img src=x" not in own and HOSTILE in unescape(own) for own in pages)
    assert f"find?su={quote(heading.label.text, safe='')}&amp;n=1" in pages[0]


def test_bad_addresses_get_an_answer(library, app):
    client, path = app.test_client(), f"/headings/{library.heading('Trojan War').id}"
    assert client.get("/titles/t0").status_code == 404
    assert client.get(f"{path}?titles_page=x").status_code == 400
    assert "ends before this page" in client.get(f"{path}?titles_page=99&titles_order=?").text


def test_a_draft_is_kept_off_a_titles_page(vocabulary, make_app, tmp_path):
    subject = "650 #0$aUnready."
    vocabulary.import_files(
        write(tmp_path / "t.mrk", book("a", "A", subject), book("b", "B", subject))
    )
    title = vocabulary.titles(vocabulary.heading("Unready").id).items[0]
    vocabulary.store.connection.execute("UPDATE heading SET status = 'draft'")
    text = make_app(vocabulary.store.path).test_client().get(f"/titles/{title.id}").text
    assert "Unready" not in text
    assert "Related titles" not in text


def test_statistics_follow_the_store(vocabulary, make_app, tmp_path):
    client = make_app(vocabulary.store.path).test_client()
    assert "<dt>Titles</dt><dd>0</dd>" in client.get("/statistics").text
    vocabulary.import_files(write(tmp_path / "t.mrk", book("a", "A", "650 #0$aArt.")))
    text = client.get("/statistics?lang=el").text
    assert "<dt>Τίτλοι</dt><dd>1</dd>" in text
    assert "<code>650</code>" in text


@pytest.mark.parametrize(("lang", "width", "scheme"), [("en", 1280, "light"), ("el", 320, "dark")])
def test_the_pages_are_accessible_and_fit_the_screen(
    library, visit, page, axe, lang, width, scheme
):
    page.set_viewport_size({"width": width, "height": 800})
    page.emulate_media(color_scheme=scheme)
    title = library.titles(library.heading("Trojan War--Poetry").id).items[0]
    names = ("Noir, Jet", "Vane, Ada", MINISTRIES[1], "Όμηρος", "Trojan War")
    for target in (*names, f"/titles/{title.id}", "/statistics"):
        visit(target, lang)
        page.evaluate("document.querySelectorAll('.fold').forEach(fold => fold.open = true)")
        assert axe(page) == [], target
        assert page.evaluate("document.documentElement.scrollWidth") <= width, target


def test_every_663_cluster_of_the_real_names_leads_back(corpus, vocabulary, make_app):
    vocabulary.import_files(corpus / "marc21/lcnaf-1k.mrc")
    client = make_app(vocabulary.store.path).test_client()

    def cluster(heading_id):
        text = client.get(f"/headings/{heading_id}").text
        section = text.partition('id="identities"')[2].partition("</section>")[0]
        return set(re.findall(r'href="/headings/(\w+)', section))

    sql = """SELECT id FROM original JOIN heading ON n = heading WHERE data LIKE '%["663"%'"""
    ids = [own for (own,) in vocabulary.store.connection.execute(sql)]
    assert len(ids) == 7
    for own in ids:
        others = cluster(own)
        assert others
        assert all(own in cluster(other) for other in others)
