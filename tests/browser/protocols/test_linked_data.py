import re
from urllib.parse import quote

import pytest
from rdflib import FOAF, RDF, SKOS, Graph, URIRef
from rdflib.compare import isomorphic

from ontology_builder import Vocabulary

SYNTAXES = {
    "ttl": ("text/turtle", "turtle"),
    "rdf": ("application/rdf+xml", "xml"),
    "nt": ("application/n-triples", "nt"),
    "jsonld": ("application/ld+json", "json-ld"),
}
HD = "urn:subject-headings:model#"


def described(graph, uri):
    """All that a graph says of a URI, with its blank nodes and its agent."""
    own = graph.cbd(uri)
    for agent in graph.objects(uri, FOAF.focus):
        own += graph.cbd(agent)
    return own


def paths_and_uris(graph, base):
    for uri, heading_id in graph.subject_objects(URIRef(HD + "id")):
        yield f"/headings/{heading_id}", uri
    for kind in ("Subdivision", "Context"):
        for uri in graph.subjects(RDF.type, URIRef(HD + kind)):
            yield "/" + uri.removeprefix(base), uri
    yield "/", URIRef(base)


@pytest.mark.parametrize("ending", SYNTAXES)
def test_every_uri_gives_the_triples_that_the_export_has_for_it(web, library, exported, ending):
    media_type, parser = SYNTAXES[ending]
    things = list(paths_and_uris(exported, library.base))
    assert {path.split("/")[1] for path, _ in things} == {
        "headings",
        "subdivisions",
        "contexts",
        "",
    }
    for path, uri in things:
        reply = web.get(path, headers={"Accept": media_type})
        assert reply.mimetype == media_type
        graph = Graph().parse(data=reply.data, format=parser)
        assert isomorphic(graph, described(exported, uri)), path
        assert path == "/" or web.get(f"{path}.{ending}").data == reply.data


@pytest.mark.parametrize(
    ("accept", "media_type"),
    [
        (None, "text/html"),
        ("*/*", "text/html"),
        ("text/html,application/xhtml+xml,application/xml;q=0.9,*/*;q=0.8", "text/html"),
        ("text/turtle, */*", "text/turtle"),
        ("text/turtle;q=0.5, application/rdf+xml;q=0.9", "application/rdf+xml"),
        ("text/html;q=0, text/*", "text/turtle"),
        ("text/html;q=0.1, TEXT/Turtle; charset=utf-8", "text/turtle"),
        (
            'application/ld+json; profile="http://www.w3.org/ns/json-ld#compacted"',
            "application/ld+json",
        ),
        ("application/json", "application/json"),
    ],
)
def test_accept_picks_the_syntax(web, library, accept, media_type):
    reply = web.get(
        f"/headings/{library.ids['Music']}", headers={"Accept": accept} if accept else {}
    )
    assert reply.mimetype == media_type
    assert "Accept" in reply.vary


def test_an_ending_outweighs_accept_and_nothing_acceptable_is_refused(web, library):
    path, turtle = f"/headings/{library.ids['Music']}", {"Accept": "text/turtle"}
    assert web.get(f"{path}.html", headers=turtle).mimetype == "text/html"
    assert web.get(f"{path}.nt", headers=turtle).mimetype == "application/n-triples"
    refused = web.get(path, headers={"Accept": "image/png"})
    assert (refused.status_code, "text/turtle" in refused.text) == (406, True)


@pytest.mark.parametrize("kind", ["headings", "subdivisions", "contexts", "home"])
def test_a_page_links_to_its_rdf_in_its_head_and_its_headers(web, library, exported, kind):
    paths = [path for path, _ in paths_and_uris(exported, library.base)]
    page = web.get(next((path for path in paths if kind in path), "/"), query_string="lang=el")
    links = dict(re.findall(r'<link rel="alternate" type="([^"]+)" href="([^"]+)"', page.text))
    assert set(links) == {x for x, _ in SYNTAXES.values()} | {"application/atom+xml"}
    for media_type, url in links.items():
        assert web.get(url).mimetype == media_type
        assert "atom" in media_type or f"<{url}>" in page.headers["Link"]


@pytest.mark.parametrize("ending", ["", ".ttl"])
def test_an_etag_holds_until_the_heading_changes(make_app, library, library_copy, ending):
    client, path = make_app(library_copy).test_client(), f"/headings/{library.ids['Music']}{ending}"
    known = {"If-None-Match": client.get(path).headers["ETag"]}
    unchanged = client.get(path, headers=known)
    assert (unchanged.status_code, unchanged.data) == (304, b"")
    with Vocabulary(library_copy) as vocabulary:
        vocabulary.edit().add_variant("Music", "Melody")
    changed = client.get(path, headers=known)
    assert (changed.status_code, "Melody" in changed.text) == (200, True)


def test_each_language_and_syntax_of_one_url_has_its_own_etag(web, library):
    asked = [{}, {"Accept-Language": "el"}, *({"Accept": x} for x, _ in SYNTAXES.values())]
    path = f"/headings/{library.ids['Music']}"
    assert len({web.get(path, headers=headers).headers["ETag"] for headers in asked}) == 6


@pytest.mark.parametrize(("ending", "accept"), [(".ttl", "*/*"), ("", "text/turtle")])
def test_old_uris_keep_their_meaning(web, library, ending, accept):
    def get(label):
        return web.get(f"/headings/{library.ids[label]}{ending}", headers={"Accept": accept})

    merged = get("Aeroplanes")
    assert merged.status_code == 301
    assert merged.location == f"/headings/{library.ids['Airplanes']}{ending}"
    assert merged.headers["Access-Control-Allow-Origin"] == "*"
    assert get("Mistake").status_code == 410
    assert 'skos:prefLabel "Cooking"@en' in get("Cookery").text
    assert "owl:deprecated true" in get("Moving-pictures").text
    assert get("draft").status_code == 404


def test_an_imported_concept_keeps_its_iri(web, library):
    graph = Graph().parse(data=web.get(f"/headings/{library.ids['rain']}.ttl").data)
    rain, water = (URIRef(f"http://thesaurus.example/c/{name}") for name in ("rain", "water"))
    assert (rain, SKOS.broader, water) in graph


def test_an_imported_iri_under_our_base_resolves(web, library):
    reply = web.get("/old/θάλασσα")
    assert (reply.status_code, reply.location) == (303, f"/headings/{library.ids['sea']}")
    assert web.get("/old/nothing").status_code == 404


@pytest.mark.parametrize(
    ("text", "label"),
    [
        ("Music", "Music"),
        ("ΜΟΥΣΙΚΗ", "Music"),
        ("tonal art", "Music"),
        ("Music -- France.", "Music--France"),
        ("TCP/IP", "TCP/IP"),
        ("C++ (Programming language)", "C++ (Programming language)"),
        ("Νομοί", "Prefectures"),
        ("Aeroplanes", "Airplanes"),
        ("aqua", "water"),
    ],
)
def test_a_label_leads_to_its_heading(web, library, text, label):
    reply = web.get(f"/label/{quote(text)}")
    assert (reply.status_code, reply.location) == (302, f"/headings/{library.ids[label]}")
    assert reply.headers["X-URI"] == library.uri(label)
    assert reply.headers["X-PrefLabel"] == label


@pytest.mark.parametrize(
    ("text", "labels"),
    [("Mercury", ["Mercury (Planet)", "Mercury (Element)"]), ("ΝΟΜΟΙ", ["Laws", "Prefectures"])],
)
def test_a_label_of_several_headings_offers_each(web, library, text, labels):
    reply = web.get(f"/label/{text}")
    assert reply.status_code == 300
    assert set(re.findall(r'href="/headings/(\w+)"', reply.text)) == {
        library.ids[x] for x in labels
    }


def test_an_unknown_label_is_not_found_and_stays_text(web):
    reply = web.get("/label/<b>none")
    assert reply.status_code == 404
    assert "&lt;b&gt;none" in reply.text


def test_rdflib_follows_a_label_to_the_triples_under_a_prefix(serve, library_app, library):
    root = serve(library_app, url_prefix="/subjects") + "/subjects"
    graph = Graph().parse(f"{root}/label/{quote('Μουσική')}")
    assert (URIRef(library.uri("Music")), SKOS.broader, URIRef(library.uri("Arts"))) in graph
