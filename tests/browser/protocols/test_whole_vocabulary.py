"""Downloads, the sitemap and the feed."""

import threading
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from xml.etree import ElementTree

import pytest

from browser.protocols import downloads, feed, sitemap
from ontology_builder import Vocabulary, writers

ATOM = "{http://www.w3.org/2005/Atom}"
SITEMAP = "{http://www.sitemaps.org/schemas/sitemap/0.9}"


@pytest.fixture
def writings(monkeypatch):
    """Counts the exports that are written. They wait while `go` is clear."""
    real, formats, go = writers.write, [], threading.Event()

    def write(store, out, name, *more):
        formats.append(name)
        assert go.wait(60)
        return real(store, out, name, *more)

    monkeypatch.setattr(writers, "write", write)
    go.set()
    return formats, go


def fetch(app, path, **request):
    with app.test_client().get(path, **request) as reply:
        reply.get_data()
        return reply


@pytest.mark.parametrize("ending", ["ttl", "rdf", "nt", "jsonld", "owl"])
def test_a_download_is_the_export(library_app, library, tmp_path, ending):
    library.vocabulary.export(path := tmp_path / f"export.{ending}")
    assert fetch(library_app, f"/download/headings.{ending}").data == path.read_bytes()


def test_a_download_is_written_once_until_the_store_changes(make_app, library_copy, writings):
    app, path = make_app(library_copy), "/download/headings.ttl"
    first = fetch(app, path)
    known = {"If-None-Match": first.headers["ETag"]}
    assert fetch(make_app(library_copy), path).data == first.data
    assert fetch(app, path, headers=known).status_code == 304
    assert fetch(app, path, headers={"Range": "bytes=100-"}).data == first.data[100:]
    assert writings[0] == ["skos"]
    with Vocabulary(library_copy) as vocabulary:
        vocabulary.edit().create("Dance")
    assert '"Dance"' in fetch(app, path, headers=known).text
    assert len(list(Path(f"{library_copy}-cache").iterdir())) == 1


def test_askers_at_once_share_one_writing_and_leave_threads_for_readers(
    make_app, library_copy, writings, monkeypatch
):
    monkeypatch.setattr(downloads, "PATIENCE_SECONDS", 0)
    (formats, go), app, turned_away = writings, make_app(library_copy), []
    go.clear()

    def ask(_):
        reply = fetch(app, "/download/headings.nt")
        if reply.status_code == 503:
            turned_away.append(reply)
            go.set()
        return reply

    with ThreadPoolExecutor(downloads.MOST_WAITING + 1) as pool:
        replies = list(pool.map(ask, range(downloads.MOST_WAITING + 1)))
    assert [reply.headers["Retry-After"] for reply in turned_away] == ["30"]
    assert len({reply.data for reply in replies if reply.status_code == 200}) == 1
    assert formats == ["skos"]


def test_a_cache_that_cannot_be_written_is_reported_without_its_path(make_app, library_copy):
    Path(f"{library_copy}-cache").write_text("in the way")
    reply = fetch(make_app(library_copy), "/download/headings.ttl")
    assert reply.status_code == 503
    assert library_copy.name not in reply.text


@pytest.mark.parametrize("name", ["headings.db", "headings.mrc", "headings.xlsx", ".."])
def test_only_the_public_formats_can_be_downloaded(web, name):
    assert web.get(f"/download/{name}").status_code == 404


def locations(reply):
    return [loc.text for loc in ElementTree.fromstring(reply.data).iter(f"{SITEMAP}loc")]


def test_the_sitemap_lists_every_public_page_once(web, exported, library):
    hd = "urn:subject-headings:model#"
    expected = [""] + [f"headings/{o}" for _, p, o in exported if str(p) == hd + "id"]
    expected += [
        s.removeprefix(library.base)
        for s, _, o in exported
        if str(o) in (hd + "Subdivision", hd + "Context")
    ]
    reply = web.get("/sitemap.xml", base_url="https://host.example/subjects")
    assert sorted(locations(reply)) == sorted(
        f"https://host.example/subjects/{x}" for x in expected
    )


@pytest.mark.parametrize("most", [1, 2, 7, 16])
def test_a_long_sitemap_is_an_index_of_full_parts(web, monkeypatch, most):
    whole = locations(web.get("/sitemap.xml"))
    monkeypatch.setattr(sitemap, "MOST_URLS", most)
    index = web.get("/sitemap.xml")
    assert ElementTree.fromstring(index.data).tag == f"{SITEMAP}sitemapindex"
    parts = [locations(web.get(url)) for url in locations(index)]
    assert parts == [whole[at : at + most] for at in range(0, len(whole), most)]
    assert web.get(f"/sitemap-{len(parts) + 1}.xml").status_code == 404


def test_robots_txt_names_the_sitemap(web):
    assert "Sitemap: http://localhost/sitemap.xml" in web.get("/robots.txt").text


def news(client, url="/feed.atom"):
    """The event, title and summary of each entry, on every page."""
    found = []
    while url:
        root = ElementTree.fromstring(client.get(url).data)
        for entry in root.iter(f"{ATOM}entry"):
            texts = [entry.findtext(ATOM + name) for name in ("title", "summary", "id")]
            found.append((entry.find(f"{ATOM}category").get("term"), *texts))
        url = next((x.get("href") for x in root.findall(f"{ATOM}link[@rel='next']")), None)
    return found


def test_the_feed_tells_what_happened_latest_first(web, library):
    found = [entry[:3] for entry in news(web)]
    assert found[:2] == [("changed", "Cooking", "Changed"), ("deleted", "Mistake", "Deleted")]
    assert ("deprecated", "Moving-pictures", "Deprecated") in found
    assert ("merged", "Aeroplanes", "Merged into “Airplanes”") in found
    assert ("added", library.hostile, "Added") in found
    assert ("added", "Νόμοι", "Προστέθηκε") in [x[:3] for x in news(web, "/feed.atom?lang=el")]


def test_the_pages_of_the_feed_miss_and_repeat_nothing(web, monkeypatch):
    whole = news(web)
    assert len({entry[3] for entry in whole}) == len(whole) > 30
    monkeypatch.setattr(feed, "ENTRIES", 3)
    assert news(web) == whole


def test_a_published_draft_and_an_undone_deletion_are_news(make_app, library, library_copy):
    client = make_app(library_copy).test_client()
    with Vocabulary(library_copy) as vocabulary:
        editor = vocabulary.edit()
        editor.publish(library.ids["draft"])
        assert news(client)[0][:2] == ("added", "Secret music")
        editor.delete("Laws")
        editor.undo()
    assert [entry[0] for entry in news(client) if entry[1] == "Laws"] == ["added"]
