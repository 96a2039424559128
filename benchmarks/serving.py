"""Requests to a real `headings serve`, over loopback, from one client."""

import re
import socket
import subprocess
import threading
import time
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack, closing, contextmanager
from http.client import HTTPConnection
from itertools import cycle, islice
from pathlib import Path
from string import ascii_uppercase
from urllib.parse import quote, urlencode

from benchmarks.bench import ALL, SMALL, Bench
from benchmarks.measuring import HEADINGS, Figure, at_most, percentile_95
from ontology_builder.store import open_store

_REQUESTS = 100
_IDLE, _GREEDY = 1000, 8
_MOST_MS, _MOST_GROWTH = 50, 3
_COMMON = ("a", "s", "history", "united states", "of", "music", "20th century", "hist", "law")


@contextmanager
def serving(db: Path) -> Iterator[HTTPConnection]:
    command = [str(HEADINGS), "serve", "--db", str(db), "--port", "0"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as server:
        try:
            (port,) = re.findall(r":(\d+)/", next(iter(server.stdout or ())))
            with closing(HTTPConnection("127.0.0.1", int(port))) as connection:
                yield connection
        finally:
            server.terminate()


def milliseconds(connection: HTTPConnection, url: str) -> float:
    start = time.perf_counter()
    connection.request("GET", url)
    response = connection.getresponse()
    response.read()
    if response.status != 200:
        raise RuntimeError(f"{url} gave {response.status}")
    return 1000 * (time.perf_counter() - start)


def _urls(db: Path) -> dict[str, list[str]]:
    """What is asked of each kind of page. The heaviest request comes first."""
    with open_store(db, read_only=True) as store:

        def column(sql: str) -> list[str]:
            # Ids are hashes, so the order of ids is a fair draw.
            return [value for (value,) in store.connection.execute(f"{sql} LIMIT {_REQUESTS}")]

        history = store.scalar("SELECT id FROM subdivision WHERE label = 'History'")
        sharing = column(
            "SELECT h.id FROM heading h JOIN subdivision_use u ON u.heading = h.n"
            f" JOIN subdivision s ON s.n = u.subdivision WHERE s.id = '{history}' ORDER BY h.id"
        )
        drawn = column("SELECT id FROM heading ORDER BY id")
        labels = column("SELECT label FROM heading ORDER BY id")
        places = column("SELECT id FROM subdivision WHERE kind = 'geographic' ORDER BY -headings")
    words = [re.findall(r"\w+", label)[0] for label in labels]
    facets = ("topical", "where", "when", "form", "context")

    def asking(path: str, texts: list[str]) -> list[str]:
        return [f"{path}?{urlencode({'q': text})}" for text in (*_COMMON * 3, *texts)]

    return {
        "heading": [f"/headings/{x}" for x in (*sharing[:25], *drawn)],
        "subdivision History": [f"/subdivisions/{history}?page={n}" for n in (1, 2)],
        "tree": ["/tree", *(f"/tree?heading={x}" for x in drawn)],
        "index": ["/index", *(f"/index?from={quote(x)}" for x in (*ascii_uppercase, *words))],
        "suggest": asking("/suggest", [word[: 1 + n % 5] for n, word in enumerate(words)]),
        "search": asking("/search", [*words[:50], *labels]),
        "facet": [
            "/search",
            *(url for name in facets for url in asking(f"/search/facets/{name}", [])[:9]),
            *(f"/search/facets/{name}" for name in facets),
            *(f"/search?topical={history}&place={place}" for place in places[:10]),
            *(f"/search?where={place}&when=1800-1899" for place in places),
        ],
    }


def _times(stores: list[Path], urls: list[list[str]]) -> list[list[float]]:
    """Each store gets a new server. They take turns, so that a slow spell falls on all alike."""
    with ExitStack() as stack:
        connections = [stack.enter_context(serving(db)) for db in stores]
        turns = islice(zip(*map(cycle, urls), strict=True), _REQUESTS)
        rounds = [list(map(milliseconds, connections, turn)) for turn in turns]
    return [list(times) for times in zip(*rounds, strict=True)]


def requests(bench: Bench) -> Iterator[Figure]:
    stores = [bench.store(SMALL), bench.store(ALL)]
    asked = [_urls(db) for db in stores]
    for kind in asked[0]:
        few, times = _times(stores, [urls[kind] for urls in asked])
        small, large, first = percentile_95(few), percentile_95(times), times[0]
        yield Figure(
            kind,
            f"{large:.0f} ms, {large / small:.1f} times {small:.0f} ms; first {first:.0f} ms",
            f"{_MOST_MS} ms, {_MOST_GROWTH} times",
            max(large, first) <= _MOST_MS and large <= _MOST_GROWTH * small,
        )


def crowd(bench: Bench) -> Iterator[Figure]:
    """A reader searches while eight programs ask for all they can, and a thousand others wait."""
    costly = "/rest/v1/search?query=*&maxhits=10000&fields=broader+narrower+related"
    with serving(bench.store(ALL)) as reader, ExitStack() as stack:
        for _ in range(_IDLE):
            stack.enter_context(socket.create_connection((reader.host, reader.port)))
        done = threading.Event()

        def ask() -> None:
            with closing(HTTPConnection(reader.host, reader.port)) as connection:
                while not done.wait(0.2):
                    connection.request("GET", costly)
                    connection.getresponse().read()

        with ThreadPoolExecutor(_GREEDY) as pool:
            asking = [pool.submit(ask) for _ in range(_GREEDY)]
            time.sleep(3)
            try:
                times = [milliseconds(reader, f"/search?q={quote(x)}") for x in _COMMON * 5]
            finally:
                done.set()
            for own in asking:
                own.result()
    yield at_most("a search in a crowd, 95th percentile", percentile_95(times), 500, "ms")
