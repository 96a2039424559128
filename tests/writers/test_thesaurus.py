"""The printed thesaurus."""

import pytest

import spreadsheets
from ontology_builder import ExportError, Vocabulary

ROWS = (
    "English;Greek;BT;RT;UF;Scope note",
    "Boats;Βάρκες;Vehicles;<b>Ports</b>;Watercraft;Small vessels.",
    "Boats--History;;;;;",
)


def test_the_text_is_the_list_that_cataloguers_know(vocabulary, sheet, tmp_path):
    vocabulary.import_files(sheet(*ROWS))
    vocabulary.export(tmp_path / "x.txt")
    entries = (tmp_path / "x.txt").read_text(encoding="utf-8").split("\n\n")
    assert [line.strip() for line in entries[1].splitlines()] == [
        *("Boats", "el: Βάρκες", "SN Small vessels.", "UF Watercraft"),
        *("BT Vehicles", "RT <b>Ports</b>"),
    ]
    assert entries[-2] == "Watercraft\n    USE Boats"
    with pytest.raises(ExportError, match="Choose from"):
        vocabulary.export(tmp_path / "x.txt", lang="fi")


@pytest.mark.parametrize("lang", ["el", "en"])
def test_the_text_is_read_back(vocabulary, tmp_path, lang):
    def content(own):
        return {
            frozenset(label.text for label in heading.labels.values()): (
                sorted((x.type, x.target.label_in(lang)[0]) for x in heading.links),
                sorted(
                    x.text
                    for x in heading.variants
                    if own is other or x.lang in (lang, heading.ref.label_in(lang)[1])
                ),
            )
            for heading in own
        }

    vocabulary.import_files(*spreadsheets.samples())
    vocabulary.export(tmp_path / "x.txt", lang=lang)
    with Vocabulary(tmp_path / "other.db", create=True) as other:
        assert other.import_files(tmp_path / "x.txt").rejected == []
        assert content(other) == content(vocabulary)


def test_the_page_stands_alone_and_its_links_lead_somewhere(vocabulary, sheet, tmp_path):
    vocabulary.import_files(sheet(*ROWS))
    vocabulary.export(tmp_path / "x.html", under="Vehicles")
    assert "Ports" not in (tmp_path / "x.html").read_text(encoding="utf-8")
    vocabulary.export(tmp_path / "x.html")
    page = (tmp_path / "x.html").read_text(encoding="utf-8")
    assert "&lt;b&gt;Ports" in page
    assert "— History" in page
    targets = [piece.partition('"')[0] for piece in page.split('href="')[1:]]
    assert targets
    assert [x for x in targets if f'id="{x.removeprefix("#")}"' not in page] == []
