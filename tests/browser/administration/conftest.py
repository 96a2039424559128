import gzip
import io
import time

import pytest
from flask import Flask, Response

from tests.browser.workbench.conftest import (  # noqa: F401
    Page,
    app,
    compiled_templates,
    pets,
    user,
    visit,
)

SKOS = "http://www.w3.org/2004/02/skos/core#"


def concepts(**labels):
    """A vocabulary in N-Triples, packed. A label may be followed by `<` and its broader id."""
    lines = []
    for name, text in labels.items():
        label, _, above = text.partition(" < ")
        own = f"<http://example.org/{name}>"
        lines.append(f"{own} <http://www.w3.org/1999/02/22-rdf-syntax-ns#type> <{SKOS}Concept> .")
        lines.append(f'{own} <{SKOS}prefLabel> "{label}"@en .')
        lines += [f"{own} <{SKOS}broader> <http://example.org/{above}> ."] * bool(above)
    return gzip.compress("\n".join([*lines, ""]).encode())


@pytest.fixture
def publisher(serve):
    """Stands in for LC on loopback. Its `file` is what it serves, and `asked` counts requests."""
    own = Flask("publisher")
    own.file, own.asked = concepts(a="Endocrinology < b", b="Medicine"), 0

    @own.get("/subjects.nt.gz")
    def subjects():
        own.asked += 1
        return Response(own.file)

    own.url, own.concepts = f"{serve(own)}/subjects.nt.gz", concepts
    return own


@pytest.fixture
def finished():
    """Follows a job's page until it has led on."""

    def follow(page):
        until = time.monotonic() + 120
        while page.status == 202 and time.monotonic() < until:
            time.sleep(0.2)
            page = Page(page.client, page.client.get(page.path, follow_redirects=True))
        return page

    return follow


@pytest.fixture
def upload():
    def send(page, path, file, name, **fields):
        data = {"csrf_token": page.fields("Sign out")["csrf_token"], **fields}
        data["file"] = (io.BytesIO(file), name)
        return Page(page.client, page.client.post(path, data=data, follow_redirects=True))

    return send
