"""The pages of vocabularies that others made."""

from itertools import islice
from xml.etree import ElementTree

import pytest

from tests.browser.pages.reading import read, texts


@pytest.mark.parametrize(
    "files", ["skos/gemet-*.rdf", "unimarc/nlg-subjects.tsv", "marc21/lcsh-5000.mrc"]
)
def test_headings_from_all_over_a_real_file_have_pages_and_maps(
    corpus, vocabulary, make_app, files
):
    vocabulary.import_files(*sorted(corpus.glob(files)))
    client = make_app(vocabulary.path).test_client()
    assert texts(read(client, "/"), ".example a")
    step = vocabulary.stats()["headings"] // 25
    for heading in islice(vocabulary, 0, None, step):
        named = [("headings", heading.ref)]
        named += [("subdivisions", term) for term in heading.subdivisions[-1:]]
        named += [("contexts", term) for term in heading.contexts]
        for kind, one in named:
            url = f"/{kind}/{one.id}"
            assert texts(read(client, f"{url}?lang=el"), "h1") == [one.label_in("el")[0]]
            drawn = ElementTree.fromstring(client.get(f"{url}/map.svg").data)
            assert int(drawn.get("height")) < 1200
