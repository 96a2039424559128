"""The page of a heading."""

from hypothesis import given, strategies as st

from ontology_builder import Vocabulary
from ontology_builder.store.queries.neighbours import Sharing
from tests.browser.pages.reading import COLUMNS, FRENCH, C, href, read, select, text, texts


def entry(client, vocabulary, label, query=""):
    return read(client, f"/headings/{vocabulary.heading(label).id}{query}")


def test_each_part_of_the_title_is_a_link_that_shows_its_kind(client, demo):
    page, heading = entry(client, demo, FRENCH), demo.heading(FRENCH)
    assert texts(page, "h1") == [FRENCH]
    kinds = [part.get("data-kind") for part in select(page, "h1 .part")]
    assert kinds == ["Main heading", "Topical", "Period"]
    assert [a.get("href") for a in select(page, "h1 a")] == [
        f"/headings/{demo.heading('PART SONGS, ΓΑΛΛΙΚΑ').id}",
        *[f"/subdivisions/{term.id}" for term in heading.subdivisions],
    ]
    assert texts(page, ".translations a") == ["Part songs, French--Scores--15th century"]


def test_paths_lead_down_from_the_top_by_every_broader_term(client, demo):
    page = entry(client, demo, "Sacred vocal music", "?lang=en")
    paths = {tuple(texts(path, "li")) for path in select(page, ".paths ol")}
    assert paths == {("Music", "Sacred music"), ("Music", "Vocal music")}


def test_notes_variants_and_links_are_shown(site, vocabulary):
    client = site(
        "Heading;UF;BT;NT;RT;See also;Scope note", "Cats;Felis;Pets;Kittens;Dogs;Lions;Tame ones."
    )
    page = entry(client, vocabulary, "Cats")
    assert dict(zip(texts(page, ".references dt"), texts(page, ".references dd"), strict=True)) == {
        "Scope note": "Tame ones.",
        "Used for": "Felis",
        "Broader": "Pets",
        "Narrower": "Kittens",
        "Related": "Dogs",
        "See also": "Lions",
    }


def test_the_thesis_example_shares_with_sixteen_and_with_four(client, demo):
    page = entry(client, demo, FRENCH)
    assert texts(page, "#shares h3 .count") == ["16 other headings", "4 other headings"]
    assert len(texts(page, "#shared1 li")) == 16
    assert texts(page, "#shared1 li")[:2] == [
        "PART SONGS--ΠΑΡΤΙΤΟΥΡΕΣ--15ος αιώνας",
        "PART SONGS, ΙΕΡΑ--ΠΑΡΤΙΤΟΥΡΕΣ--15ος αιώνας",
    ]
    reasons = ["Also sharing 15ος αιώνας", "Sharing this subdivision alone"]
    assert texts(page, "#shared1 .reason") == reasons


def test_what_is_shared_is_coloured_in_a_translation_too(client, demo):
    first = select(entry(client, demo, FRENCH, "?lang=en"), "#shared1 li")[0]
    assert (texts(first, ".topical"), texts(first, ".chronological")) == (
        ["Scores"],
        ["15th century"],
    )


def test_more_and_rarer_shared_subdivisions_rank_higher(site, vocabulary):
    client = site(
        COLUMNS,
        "Pottery;History;Malta;;Catalogs",
        "Arms;History;;;",
        "Bells;History;;;Catalogs",
        "Coins;;;;Catalogs",
        "Dolls;;;;Catalogs",
        "Yachts;History;Malta;;",
        "Zithers;History;Malta;;Catalogs",
    )
    page = entry(client, vocabulary, "Pottery--History--Malta--Catalogs")
    mains = [label.partition("--")[0] for label in texts(page, "#shared1 li")]
    assert mains == ["Zithers", "Yachts", "Bells", "Arms"]


@given(st.lists(st.sets(st.sampled_from("PQRS"), min_size=1), min_size=2, max_size=9))
def test_paging_a_group_gives_each_sharer_once_with_its_true_reason(tmp_path_factory, uses):
    folder = tmp_path_factory.mktemp("sharing")
    labels = {"--".join([f"Main {n}", *sorted(used)]): used for n, used in enumerate(uses)}
    (folder / "a.tsv").write_text("\n".join(["Heading", *labels]))
    with Vocabulary(folder / "headings.db", create=True) as vocabulary:
        vocabulary.import_files(folder / "a.tsv")
        own, *others = labels
        sharing = Sharing(vocabulary.store, vocabulary.heading(own))
        for term in sharing.subdivisions:
            found = [x for offset in (0, 3, 6) for x in sharing.page(term, offset, 3).items]
            assert sorted((x.ref.label, {t.label for t in x.shared}) for x in found) == [
                (label, labels[label] & labels[own])
                for label in others
                if term.label in labels[label]
            ]
            sizes = [len(x.shared) for x in found]
            assert sizes == sorted(sizes, reverse=True)
            reasons = [r.shared for r in sharing.reasons(term) for _ in range(r.total)]
            assert reasons == [x.shared for x in found]


def test_a_long_group_is_paged_by_itself(crowd, make_app):
    client = make_app(crowd.path).test_client()
    page = entry(client, crowd, "Trades (Work)--History--Greece", "?narrower=2")
    assert texts(page, "#shared1 .range") == ["1–20 of 3,000"]
    page = read(client, href(page, "150", "#shared1 .pager a"))
    assert texts(page, "#shared1 li")[-1] == "Trade 2999 of the MEDITERRANEAN (Work)--History"
    assert texts(page, ".references .range") == ["41–80 of 3,000"]


def test_a_run_that_an_earlier_group_listed_is_folded_and_later_runs_are_a_click_away(
    site, vocabulary
):
    both = [f"Craft {n:02};History;Malta;;" for n in range(26)]
    client = site(COLUMNS, *both, "Forts;;Malta;;")
    page = entry(client, vocabulary, "Craft 00--History--Malta")
    assert texts(page, "#shared1 summary") == []
    assert texts(page, "#shared2 summary") == ["The same 20 as above"]
    page = read(client, href(page, "1 heading", "#shared2 .reason a"))
    assert texts(page, "#shared2 li")[-1] == "Forts--Malta"


def test_a_place_is_shared_by_its_chain(site, vocabulary):
    client = site(COLUMNS, "Art;;France--Paris;;", "Oil;;Texas--Paris;;", "Wine;;France;;")
    page = entry(client, vocabulary, "Art--France--Paris")
    assert texts(page, "#shares h3 a") == ["France", "France--Paris"]
    assert texts(page, "#shares li") == ["Wine--France"]


def test_subdivided_headings_are_grouped_by_kind(site, vocabulary):
    client = site(COLUMNS, "Art;;;;Maps", "Art;;Malta;;", "Art;;Malta;;Maps", "Art;Technique;;;")
    groups = select(entry(client, vocabulary, "Art"), "#subdivided .group")
    assert {texts(group, ".kind")[0]: texts(group, "li") for group in groups} == {
        "Topical": ["Art--Technique"],
        "Place": ["Art--Malta", "Art--Malta--Maps"],
        "Form": ["Art--Maps"],
    }


def test_many_subdivided_headings_are_narrowed_by_the_subdivision_that_comes_next(site, vocabulary):
    rows = [f"Malta;History;;{year};" for year in range(1900, 1925)]
    client = site(COLUMNS, *rows, "Malta;Trade;;;", "Malta;Trade;;;Maps", "Malta;Climate;;;")
    page = entry(client, vocabulary, "Malta", "?by-topical=2")
    assert texts(page, ".choices a") == ["History 25", "Trade 2"]
    page = read(client, href(page, "Trade", ".choices a"))
    assert texts(page, "#subdivided .entries li") == ["Malta--Trade", "Malta--Trade--Maps"]
    page = read(client, href(page, "Remove Trade", ".choices a"))
    assert texts(page, "#subdivided .range") == ["1–20 of 28"]


def test_a_long_page_begins_with_its_contents(crowd, make_app):
    client = make_app(crowd.path).test_client()
    page = entry(client, crowd, "Trades (Work)--History--Greece")
    anchors = [a.get("href") for a in select(page, ".contents a")]
    assert [texts(page, f"{anchor} h2") for anchor in anchors] == [
        ["Shares a subdivision with"],
        ["In the context of Work"],
    ]
    assert select(entry(client, crowd, "Cats"), ".contents") == []


def test_a_qualifier_leads_to_its_context_and_the_others_in_it(client, demo):
    page = entry(client, demo, C)
    assert texts(page, "h1") == [C]
    others = texts(page, "#context1 li")
    assert len(others) == 29
    assert "C++ (ΓΛΩΣΣΑ ΠΡΟΓΡΑΜΜΑΤΙΣΜΟΥ)" in others
    context = read(client, href(page, "ΓΛΩΣΣΑ", "h1 a"))
    assert texts(context, "#members h2") == ["30 main headings in this context"]


def test_a_heading_lists_those_in_its_context_and_its_use_as_a_subdivision(site, vocabulary):
    client = site("Heading", "Music", "Canon (Music)", "Greeks--Music")
    page = entry(client, vocabulary, "Music")
    assert texts(page, "#context1 li") == ["Canon (Music)"]
    subdivision = read(client, href(page, "Music", ".references a"))
    assert texts(subdivision, "#members li") == ["Greeks--Music"]


def test_a_cycle_ends_the_path_and_a_long_path_is_cut_in_the_middle(site, vocabulary):
    chain = [f"Level {n};Level {n - 1}" for n in range(1, 41)]
    client = site("Heading;BT", "Hen;Egg", "Egg;Hen", *chain)
    assert texts(entry(client, vocabulary, "Hen"), ".paths li") == ["Egg"]
    path = texts(entry(client, vocabulary, "Level 40"), ".paths li")
    assert (path[0], path[3], path[-1]) == ("Level 0", "28 more levels", "Level 39")


def test_a_heading_with_no_links_offers_a_way_on(site, vocabulary):
    client = site("Heading", "Tea", "Tea cosies")
    page = read(client, href(entry(client, vocabulary, "Tea"), "Look for", ".empty a"))
    assert "Tea cosies" in texts(page, "main a")


def test_the_source_is_named_in_the_language_of_the_interface(client, demo):
    page = entry(client, demo, FRENCH, "?lang=el")
    [source] = [text(dd) for dd in select(page, ".facts dd") if ".xlsx" in text(dd)]
    assert source.startswith("ionian-library.xlsx, ")
    assert ", γραμμή " in source
