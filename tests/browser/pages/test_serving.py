"""`headings serve` and `headings demo`, as processes of their own."""

import re
import socket
import subprocess
import sys
from contextlib import contextmanager
from pathlib import Path
from urllib.request import ProxyHandler, Request, build_opener

import pytest

import browser
from tests.browser.pages.reading import FRENCH

FORWARDED = {"X-Forwarded-Host": "library.example", "X-Forwarded-Proto": "https"}


@contextmanager
def running(*arguments):
    """Gives what the command printed as it started. It must then stop cleanly when told to."""
    command = [sys.executable, "-c", "from browser.cli import main; main()", *map(str, arguments)]
    with subprocess.Popen(
        [*command, "--port", "0"],
        cwd=Path(browser.__file__).parents[1],
        stdout=subprocess.PIPE,
        encoding="utf-8",
    ) as process:
        try:
            said = ""
            while "Ctrl+C" not in said and (line := process.stdout.readline()):
                said += line
            yield said
        finally:
            process.terminate()
    assert process.returncode == 0 or sys.platform == "win32"


def fetch(url, headers=None):
    with build_opener(ProxyHandler({})).open(Request(url, headers=headers or {})) as response:
        return response.read().decode()


def test_demo_builds_the_samples_and_serves_them_on_loopback(tmp_path, demo):
    with running("demo", "--db", tmp_path / "headings.db") as said:
        root = re.search(r"Open (http://127\.0\.0\.1:\d+/)", said)[1]
        url = f"{root}headings/{demo.heading(FRENCH).id}"
        assert "Conductus--Scores" in fetch(url)
        assert "library.example" not in fetch(f"{url}/map.svg", FORWARDED)
    built = {path.name for path in tmp_path.iterdir()}
    assert {"headings.db", "headings.skos.ttl", "headings.owl"} <= built
    assert "headings.db-wal" not in built


def test_demo_leaves_a_store_that_is_there_as_it_is(vocabulary, sheet):
    vocabulary.import_files(sheet("Heading", "Tea"))
    with running("demo", "--db", vocabulary.path) as said:
        assert "already there" in said
    assert [heading.label.text for heading in vocabulary] == ["Tea"]


def test_behind_a_proxy_every_address_has_the_prefix_and_the_public_host(demo_copy, demo):
    with running("serve", "--db", demo_copy, "--prefix", "subjects/", "--behind-proxy") as said:
        root = re.search(r"http://\S+/subjects/", said)[0]
        url = f"{root}headings/{demo.heading(FRENCH).id}"
        for page in (root, url, f"{url}/map"):
            addresses = re.findall(r'(?:href|src|action)="([^"#]+)', fetch(page, FORWARDED))
            assert {x.startswith("/subjects/") for x in addresses} == {True}
        addresses = re.findall(r'href="([^"]+)', fetch(f"{url}/map.svg", FORWARDED))
        assert {x.startswith("https://library.example/subjects/") for x in addresses} == {True}


def test_a_port_in_use_gets_one_clear_message(headings, demo_copy):
    with socket.create_server(("127.0.0.1", 0)) as taken:
        result = headings("serve", "--db", demo_copy, "--port", taken.getsockname()[1])
    assert result.exit_code == 2
    assert "choose another --port" in " ".join(result.output.split())


@pytest.mark.parametrize(
    ("options", "advice"),
    [
        (("one.db", "other.db"), "headings build"),
        (("--prefix", "/a b"), "such as /subjects"),
        (("--behind-proxy", "proxy.example"), "IP address"),
    ],
)
def test_serve_refuses_missing_stores_a_bad_prefix_and_a_proxy_by_name(
    headings, tmp_path, monkeypatch, options, advice
):
    monkeypatch.setenv("HEADINGS_DB", str(tmp_path / "new.db"))
    result = headings("serve", *options)
    assert (result.exit_code, (tmp_path / "new.db").exists()) == (2, False)
    assert advice in " ".join(result.output.split())
