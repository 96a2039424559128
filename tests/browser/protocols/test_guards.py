"""What holds for every protocol: nothing secret, nothing written, and no input that breaks it."""

import json
from urllib.parse import quote

import pytest
from hypothesis import given, settings, strategies as st

from browser.protocols import replies
from ontology_builder.store import database
from tests.browser.access.signing_in import sign_in

SKOSMOS = "/rest/v1/headings/"


def everything_about(library):
    music, uri = library.ids["Music"], quote(library.uri("Music"))
    sought = {"q0": {"query": "secret music"}, "q1": {"query": "music", "limit": 50}}
    columns = [{"id": name} for name in ("narrower", "scope_note", "variants")]
    extend = {"ids": [music, library.ids["draft"]], "properties": columns}
    about_one = ["data", "label", "narrower", "narrowerTransitive", "children", "hierarchy"]
    return [
        *(f"/headings/{music}.{ending}" for ending in ("ttl", "rdf", "nt", "jsonld")),
        *(f"/download/{name}" for name in ("headings.ttl", "headings.owl", "scheme.ttl")),
        *("/sitemap.xml", "/feed.atom", "/api/v1/headings?limit=500", "/api/v1/headings?q=secre"),
        *("/api/v1/headings?q=secrte", "/api/v1/facets/topical", f"/api/v1/headings/{music}"),
        *(f"{SKOSMOS}{name}?uri={uri}" for name in about_one),
        *(SKOSMOS + x for x in ("search?query=*", "search?query=*e*&fields=narrower", "index/*")),
        *(SKOSMOS + name for name in ("topConcepts", "new", "modified")),
        f"/reconcile?queries={quote(json.dumps(sought))}",
        f"/reconcile?extend={quote(json.dumps(extend))}",
        "/reconcile/suggest/entity?prefix=s",
        f"/reconcile/preview?id={music}",
    ]


def test_a_signed_in_editor_is_shown_only_what_the_public_is(make_app, library, library_copy):
    app = make_app(library_copy)
    public, editor = app.test_client(), app.test_client()
    sign_in(editor)
    assert "Secret remark" in editor.get(f"/headings/{library.ids['Music']}").text
    for url in everything_about(library):
        with editor.get(url) as reply, public.get(url) as same:
            assert reply.status_code == 200, url
            assert "secret" not in reply.text.lower(), url
            assert library.ids["draft"] not in reply.text or "extend" in url
            assert reply.data == same.data, url
            assert reply.headers["Access-Control-Allow-Origin"] == "*"
    for draft in (library.ids["draft"], library.ids["dropped draft"]):
        for url in (f"/headings/{draft}.ttl", f"/api/v1/headings/{draft}", f"/label/{draft}"):
            reply = editor.get(url)
            assert (reply.status_code, "Secret" in reply.text) == (404, False), url
    assert "text/turtle" not in editor.get(f"/headings/{library.ids['draft']}").text


def test_a_page_is_not_open_to_other_origins(web, library):
    for path in (
        "/",
        f"/headings/{library.ids['Music']}",
        f"/headings/{library.ids['Music']}.html",
    ):
        assert "Access-Control-Allow-Origin" not in web.get(path).headers


def test_nothing_but_reconciliation_takes_more_than_get(library_app, web):
    rules = [x for x in library_app.url_map.iter_rules() if x.endpoint.startswith("protocols.")]
    others = {rule.rule for rule in rules if rule.methods - {"GET", "HEAD", "OPTIONS"}}
    assert others == {"/reconcile", "/reconcile/"}
    refused = web.delete("/api/v1/headings/x")
    assert (refused.json["status"], "GET" in refused.headers["Allow"]) == (405, True)


def test_an_empty_vocabulary_answers_too(make_app, vocabulary):
    vocabulary.configure(title="Empty")
    client = make_app(vocabulary.path).test_client()
    names = ("", "topConcepts", "index/", "index/A", "groups", "new", "search?query=*")
    for url in (
        *("/sitemap.xml", "/feed.atom", "/data", "/download/headings.ttl", "/api/v1/"),
        *("/api/v1/headings?q=a", '/reconcile?queries={"q":{"query":"a--b"}}'),
        *(SKOSMOS + name for name in names),
    ):
        with client.get(url) as reply:
            assert reply.status_code == 200, url


@pytest.mark.parametrize(
    ("url", "cause"),
    [
        ("/api/v1/headings?limit=501", '"limit" must be a whole number from 1 to 500'),
        ("/api/v1/headings?offset=-1", '"offset"'),
        ("/api/v1/headings?offset=٣", '"offset"'),
        ("/api/v1/headings?sort=best", '"sort" must be one of: relevance'),
        ("/api/v1/headings?kind=animal", '"kind" must be one of'),
        ("/api/v1/headings?plaec=x", 'no parameter "plaec"'),
        ("/api/v1/headings?lang=e_l", '"lang" must be a language tag'),
        ("/api/v1/headings?q=" + "a" * 2001, "at most 2,000 characters"),
        ("/api/v1/facets/colour", 'no facet "colour"'),
        ("/rest/v1/search", '"query" is missing'),
        ("/rest/v1/search?query=a&maxhits=many", '"maxhits"'),
        ("/rest/v1/search?query=a&unique=perhaps", '"unique"'),
        ("/rest/v1/search?query=a&callback=alert(1)", '"callback"'),
        ("/rest/v1/data", '"uri" is missing'),
        (SKOSMOS + "broader", '"uri" is missing'),
        (SKOSMOS + "lookup", '"label" is missing'),
        (SKOSMOS + "index/AB", "one letter"),
        ("/reconcile/suggest/entity", '"prefix" is missing'),
        ("/reconcile/suggest/entity?prefix=a&cursor=x", '"cursor"'),
        ("/reconcile/preview", '"id" is missing'),
        ("/feed.atom?before=yesterday", '"before"'),
    ],
    ids=lambda value: value[:50],
)
def test_a_malformed_request_is_told_the_cause(web, url, cause):
    reply = web.get(url)
    assert reply.status_code == 400
    assert cause in (reply.json["error"] if reply.is_json else reply.text)


@pytest.mark.parametrize(
    ("form", "cause"),
    [
        ({"queries": "{"}, '"queries" is not valid JSON'),
        ({"queries": "[]"}, "must be a JSON object"),
        ({"queries": "[" * 100_000}, "nested too deeply"),
        ({"queries": '{"q0": "Music"}'}, 'Query "q0": it must be an object'),
        ({"queries": '{"q0": {"query": 7}}'}, '"query" must be given'),
        ({"queries": '{"q0": {"query": "a", "limit": 0}}'}, '"limit"'),
        ({"queries": '{"q0": {"query": "a", "limit": Infinity}}'}, '"limit"'),
        ({"queries": '{"q0": {"query": "a", "type": "Q5"}}'}, '"type" must be one of'),
        ({"queries": json.dumps({n: {"query": "a"} for n in range(101)})}, "at most 100 queries"),
        ({"extend": '{"ids": [1]}'}, '"ids"'),
        ({"extend": '{"ids": [], "properties": [{"id": "height"}]}'}, "must be one of: uri"),
        ({"querys": "{}"}, 'the form field "queries"'),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_a_malformed_batch_is_told_the_cause(web, form, cause):
    reply = web.post("/reconcile", data=form)
    assert reply.status_code == 400
    assert cause in reply.json["error"]
    assert reply.headers["Access-Control-Allow-Origin"] == "*"


def test_a_request_is_stopped_at_the_time_limit_and_the_next_is_not(web, monkeypatch):
    with monkeypatch.context() as patch:
        patch.setattr(replies, "SECONDS", 0)
        patch.setattr(database, "_STEPS_BETWEEN_LOOKS", 1)
        stopped = web.get("/rest/v1/search?query=*a*")
    assert (stopped.status_code, "time limit" in stopped.json["error"]) == (400, True)
    assert web.get("/search?q=music").status_code == 200


ODD = [
    *("", "*", "**?[", "--", "(", "\x00", "'\"", "%", "ß", "ΐ", "\u0301", "$a", "$a$x", " - ", "/"),
    *("0", "1", "-1", "9" * 30, "9999999", "true", "el", "und", "Music", "music--", "place"),
    *("http://thesaurus.example/c/hen", "http://thesaurus.example/c/wet", "1-1", "text/turtle"),
]
TEXT = st.sampled_from(ODD) | st.text(max_size=12)
NAMES = [
    *("q", "query", "uri", "label", "lang", "clang", "labellang", "limit", "offset"),
    *("maxhits", "fields", "parent", "group", "type", "scheme", "format", "prefix", "cursor"),
    *("id", "with", "subdivision", "place", "kind", "all", "holding", "order", "before"),
]


@settings(max_examples=25)
@given(
    step=TEXT,
    query=st.dictionaries(st.sampled_from(NAMES), TEXT, max_size=2),
    accept=st.sampled_from(["*/*", "text/turtle", ";q=", "a/b;q=x,,/"]),
)
def test_no_address_gives_a_server_error(web, library, step, query, accept):
    urls = web.application.url_map.bind("")
    usual = {"/rest/": {"uri": library.uri("Music"), "query": "m*", "label": "music"}}
    for rule in web.application.url_map.iter_rules():
        if not rule.endpoint.startswith("protocols."):
            continue
        for text in {step or "x", library.ids["Music--France"]} if rule.arguments else [""]:
            fixed = {"vocid": "headings", "ending": "ttl", "number": len(text)}
            path = urls.build(rule.endpoint, {x: fixed.get(x, text) for x in rule.arguments})
            asked = usual.get(path[:6], {}) | query
            with web.get(path, query_string=asked, headers={"Accept": accept}) as reply:
                assert reply.status_code < 500


JSON = st.recursive(
    st.none() | st.booleans() | st.integers() | st.floats() | TEXT | st.just("\ud800"),
    lambda inner: (
        st.lists(inner, max_size=2) | st.dictionaries(st.sampled_from(["id", "v"]), inner)
    ),
    max_leaves=3,
)
MESSY = st.lists(TEXT | st.just("\udfff"), max_size=4).map("".join)


@settings(max_examples=150)
@given(
    key=MESSY,
    text=MESSY,
    more=st.dictionaries(
        st.sampled_from(["query", "type", "limit", "properties"]), JSON, max_size=1
    ),
    extend=st.fixed_dictionaries(
        {"ids": JSON | st.lists(MESSY), "properties": JSON | st.just([{"id": "uri"}])}
    ),
)
def test_no_batch_gives_a_server_error(web, key, text, more, extend):
    for form in ({"queries": {key: {"query": text, **more}}}, {"extend": extend}):
        reply = web.post("/reconcile", data={name: json.dumps(x) for name, x in form.items()})
        assert reply.status_code in (200, 400)
        assert isinstance(reply.json, dict)
