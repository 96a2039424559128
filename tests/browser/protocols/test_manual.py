"""The examples in the manual work on the demo."""

import re
import shlex
from pathlib import Path

import click
import pytest

TEXT = (Path(__file__).parents[3] / "docs" / "apis.md").read_text(encoding="utf-8")


@click.command()
@click.argument("url")
@click.option("-H", "headers", multiple=True)
@click.option("-L", "follow", is_flag=True)
@click.option("--data-urlencode", "fields", multiple=True)
def curl(url, headers, follow, fields):
    """The same request, as arguments for a test client."""
    return {
        "path": url,
        "method": "POST" if fields else "GET",
        "headers": dict(header.split(": ", 1) for header in headers),
        "data": dict(field.split("=", 1) for field in fields),
        "follow_redirects": follow,
    }


@pytest.mark.parametrize("line", re.findall(r"^curl (.*)", TEXT, re.MULTILINE))
def test_each_curl_line_gets_an_answer(line, make_app, demo_copy):
    request = curl.main(shlex.split(line), standalone_mode=False)
    with make_app(demo_copy).test_client().open(**request) as reply:
        assert reply.status_code == 200
        assert reply.mimetype == request["headers"].get("Accept", reply.mimetype)
        assert not re.search(r'"(results?|items)": \[\]', reply.text)


@pytest.mark.parametrize("query", re.findall(r"```sparql\n(.*?)```", TEXT, re.DOTALL))
def test_each_query_finds_something(query, demo):
    assert len(demo.query(query).rows) > 1
