"""Readers get whole pages while the store is being written, and on a hierarchy of any depth."""

from concurrent.futures import ThreadPoolExecutor
from contextlib import closing
from http.client import HTTPConnection
from urllib.parse import quote, urlsplit

import pytest

from ontology_builder import EditError, Vocabulary

CLIENTS = 32
DEPTH = 5000


def fetch(address, paths):
    """The status and text of each page, over one connection."""
    with closing(HTTPConnection(urlsplit(address).netloc, timeout=300)) as connection:
        for path in paths:
            connection.request("GET", path)
            response = connection.getresponse()
            yield response.status, response.read().decode()


def pages_of(heading):
    return [
        f"/headings/{heading.id}",
        f"/headings/{heading.id}.ttl",
        f"/search?q={quote(heading.label.main)}",
        "/suggest?q=mus",
        f"/tree?heading={heading.id}",
        "/index",
        "/",
    ]


def test_32_clients_get_no_errors_while_someone_edits(serve, make_app, demo_copy):
    address = serve(make_app(demo_copy), threads=8)
    with Vocabulary(demo_copy) as vocabulary, ThreadPoolExecutor(CLIENTS) as clients:
        heading, editor = vocabulary.heading("Part songs"), vocabulary.edit("ann")
        paths = pages_of(heading)
        reading = [
            clients.submit(list, fetch(address, paths[n % len(paths) :] + paths[: n % len(paths)]))
            for n in range(CLIENTS)
        ]
        edits = 0
        while not all(client.done() for client in reading):
            editor.rename(heading, f"Part songs {edits}", lang="en")
            editor.undo()
            edits += 1
    assert edits > 1
    assert [status for client in reading for status, _ in client.result()] == [200] * (
        CLIENTS * len(paths)
    )


def test_readers_see_nothing_of_an_import_until_all_of_it_is_in(serve, make_app, demo_copy, sheet):
    address = serve(make_app(demo_copy))
    more = sheet("heading;BT", *(f"Zither {n}--Scores;Music" for n in range(3000)))
    seen = {}

    def look(stage, *_):
        if stage not in seen:
            pages = list(fetch(address, ["/suggest?q=zither", *paths]))
            seen[stage] = ({status for status, _ in pages}, "Zither 1" in pages[0][1])

    with Vocabulary(demo_copy) as vocabulary:
        paths = pages_of(vocabulary.heading("Music"))
        vocabulary.import_files(more, progress=look)
    assert {"Loading headings", "Linking", "Indexing"} <= set(seen)
    assert list(seen.values()) == [({200}, False)] * len(seen)
    look("after")
    assert seen["after"] == ({200}, True)


def test_a_chain_of_broader_terms_5000_deep_simply_works(vocabulary, sheet, make_app, tmp_path):
    rows = [f"Level {n};Level {n - 1}" for n in range(1, DEPTH + 1)]
    vocabulary.import_files(sheet("heading;BT", *rows))
    top, bottom = vocabulary.heading("Level 0"), vocabulary.heading(f"Level {DEPTH}")
    assert vocabulary.check("hierarchy-cycle", "redundant-broader", "related-in-hierarchy") == []
    with pytest.raises(EditError, match="cycle"):
        vocabulary.edit().link(top, "broader", bottom)
    vocabulary.export(tmp_path / "branch.owl", under=bottom.id)
    owl = (tmp_path / "branch.owl").read_text(encoding="utf-8")
    assert owl.count("<rdfs:subClassOf") == DEPTH + 1  # The top stands under its kind.
    assert vocabulary.titles(top.id, below=True).total == 0
    client = make_app(vocabulary.path).test_client()
    for heading in (top, bottom):
        for path in [*pages_of(heading), f"/headings/{heading.id}/map"]:
            assert client.get(path).status_code == 200, path
