"""The map: its layout, its file, and its use in Chromium."""

import re
from itertools import combinations
from xml.etree import ElementTree

import pytest
from hypothesis import given, strategies as st
from playwright.sync_api import expect

from browser.pages.map_layout import Branch, Stop, draw
from tests.browser.pages.reading import FRENCH, href, read, select, texts

CROWDED = "Trades (Work)--History--Greece"
SVG = "{http://www.w3.org/2000/svg}"

_words = st.text("WΩi -/\x01語", min_size=1, max_size=150)
_branches = st.tuples(_words, st.booleans(), st.lists(_words, max_size=15), st.integers(0, 3000))


@given(_words, st.lists(_branches, max_size=12))
def test_no_two_labels_overlap_and_every_neighbour_is_drawn_or_counted(centre, sketches):
    branches = [
        Branch("", Stop(name), "Hub" * hub, [Stop(x, url=x) for x in own], len(own) + more, "")
        for name, hub, leaves, more in sketches
        for own in [list(dict.fromkeys(leaves))]
    ]
    drawing = draw(Stop(centre), branches)
    boxes = [drawing.centre, *[x for one in drawing.branches for x in (one.junction, *one.leaves)]]
    for a, b in combinations(boxes, 2):
        apart = (2 * abs(a.x - b.x) - a.width - b.width, 2 * abs(a.y - b.y) - a.height - b.height)
        assert max(apart) >= -2, (a, b)
    for box in boxes:
        assert drawing.left <= box.x - box.width // 2
        assert box.x + box.width // 2 <= drawing.left + drawing.width
        assert 2 * abs(box.y) + box.height <= drawing.height
    counted = [len(one.leaves) + len(one.crossings) + one.more for one in drawing.branches]
    assert counted == [branch.total for branch in branches]


def test_a_shared_subdivision_is_a_hub_and_the_rest_are_a_click_away(client, demo):
    page = read(client, f"/headings/{demo.heading(FRENCH).id}/map")
    hubs = ["ΠΑΡΤΙΤΟΥΡΕΣ (Topical · 16)", "15ος αιώνας (Period · 4)"]
    assert texts(page, ".map .branch .hub title") == hubs
    shown = len(select(page, ".branch.topical .leaf"))
    rest = read(client, href(page, f"{16 - shown} more", ".map a"))
    assert len(texts(rest, "#shared1 li")) == 16


def test_the_map_of_a_large_subdivision_draws_from_all_over_it(crowd, make_app):
    url = f"/subdivisions/{crowd.heading(CROWDED).subdivisions[0].id}/map"
    page = read(make_app(crowd.path).test_client(), url)
    assert {label[:7] for label in texts(page, ".member .leaf title")} >= {"Trade 0", "Trade 2"}


@pytest.mark.parametrize(("label", "neighbours"), [("Cats", 3), (CROWDED, 6004)])
def test_it_is_legible_with_few_neighbours_and_with_thousands(
    page, serve, make_app, crowd, label, neighbours
):
    page.goto(f"{serve(make_app(crowd.path))}/headings/{crowd.heading(label).id}/map")
    lines = page.locator(".map text").evaluate_all(
        "all => all.map(x => ({...x.getBoundingClientRect().toJSON(), of: x.parentNode.innerHTML}))"
    )
    frame = page.locator(".map").bounding_box()
    assert frame["height"] < 1000
    for line in lines:
        assert line["height"] >= 12
        assert frame["x"] <= line["left"] < line["right"] <= frame["x"] + frame["width"]
    for a, b in combinations(lines, 2):
        across = min(a["right"], b["right"]) - max(a["left"], b["left"])
        down = min(a["bottom"], b["bottom"]) - max(a["top"], b["top"])
        assert a["of"] == b["of"] or min(across, down) <= 0
    more = page.locator(".map .more").all_text_contents()
    counted = sum(int(re.sub(r"\D", "", words)) for words in more)
    assert page.locator(".map .leaf").count() + counted >= neighbours
    assert bool(more) == (neighbours > 3)


def test_each_kind_of_link_looks_different_without_colour(page, serve, make_app, crowd):
    page.goto(f"{serve(make_app(crowd.path))}/headings/{crowd.heading(CROWDED).id}/map")
    looks = set()
    kinds = ["broader", "narrower", "related", "see_also", "base", "context", "topical"]
    for kind in kinds:
        line = page.locator(f".lines.{kind} .stem").evaluate(
            "x => getComputedStyle(x).strokeDasharray + getComputedStyle(x).strokeWidth"
        )
        looks.add((line, page.locator(f".branch.{kind} .leaf path").first.get_attribute("d")))
    assert len(looks) == len(kinds)


def test_the_keyboard_walks_from_map_to_map(page, live, demo):
    page.goto(f"{live}/headings/{demo.heading(FRENCH).id}/map")
    focused = page.locator(".map a:focus title")
    page.get_by_role("link", name="Save as SVG").press("Tab")
    expect(focused).to_have_text(FRENCH)
    page.keyboard.press("ArrowRight")
    expect(focused).to_have_text("15ος αιώνας (Period · 4)")
    page.keyboard.press("ArrowRight")
    first = focused.text_content()
    page.keyboard.press("ArrowDown")
    expect(focused).not_to_have_text(first)
    page.keyboard.press("ArrowUp")
    with page.expect_navigation():
        page.keyboard.press("Enter")
    expect(page.locator(".map .centre title")).to_have_text(first)
    expect(page.locator("#map")).to_be_focused()
    page.keyboard.press("ArrowRight")
    expect(focused).to_have_text("15ος αιώνας (Period · 4)")


def test_a_click_moves_there_and_the_map_is_saved_as_a_file_that_stands_alone(page, live, demo):
    page.goto(f"{live}/headings/{demo.heading(FRENCH).id}/map")
    page.locator(".map .hub", has_text="ΠΑΡΤΙΤΟΥΡΕΣ").click()
    expect(page.locator("h1")).to_have_text("ΠΑΡΤΙΤΟΥΡΕΣ")
    with page.expect_download() as saving:
        page.get_by_role("link", name="Save as SVG").click()
    assert saving.value.suggested_filename.endswith(".svg")
    saved = ElementTree.parse(saving.value.path()).getroot()
    assert saved.findtext(f"{SVG}title") == "Map of ΠΑΡΤΙΤΟΥΡΕΣ"
    assert "fill: #" in saved.findtext(f"{SVG}style")
    assert "var(" not in saved.findtext(f"{SVG}style")
    assert {a.get("href").startswith(live) for a in saved.iter(f"{SVG}a")} == {True}


def test_on_a_phone_it_stands_upright_and_on_paper_it_spreads(page, live, demo):
    page.set_viewport_size({"width": 320, "height": 640})
    page.goto(f"{live}/headings/{demo.heading(FRENCH).id}/map")
    expect(page.locator("svg.map")).to_be_hidden()
    page.get_by_role("link", name="CONDUCTUS--ΠΑΡΤΙΤΟΥΡΕΣ").click()
    expect(page.locator(".upright-centre")).to_have_text("CONDUCTUS--ΠΑΡΤΙΤΟΥΡΕΣ")
    expect(page.locator(".upright-centre")).to_be_in_viewport()
    page.emulate_media(media="print")
    expect(page.locator("svg.map")).to_be_visible()
    expect(page.locator(".upright")).to_be_hidden()


def test_characters_that_xml_forbids_do_not_spoil_the_file(vocabulary, make_app, tmp_path):
    (tmp_path / "a.ttl").write_text(
        r"""@prefix skos: <http://www.w3.org/2004/02/skos/core#> .
        <http://example.org/a> a skos:Concept ; skos:prefLabel "Bell\u0007 ]]> & <b>"@en ."""
    )
    vocabulary.import_files(tmp_path / "a.ttl")
    [heading] = vocabulary
    response = make_app(vocabulary.path).test_client().get(f"/headings/{heading.id}/map.svg")
    assert ElementTree.fromstring(response.data).findtext(f"{SVG}title").endswith("]]> & <b>")
