"""The Ionian University list, whose counts are known from the list itself."""

from importlib.resources import files

import pytest

from ontology_builder import Vocabulary
from ontology_builder.text.identity import same_heading


@pytest.fixture(scope="module", params=["workbook", "corpus"])
def source(request):
    if request.param == "corpus":
        return request.getfixturevalue("corpus") / "sheets/ionian-library.tsv"
    return files("spreadsheets") / "ionian-library.xlsx"


@pytest.fixture(scope="module")
def ionian(source, tmp_path_factory):
    with Vocabulary(tmp_path_factory.mktemp("ionian") / "h.db", create=True) as vocabulary:
        vocabulary.import_files(source)
        yield vocabulary


def test_counts(ionian):
    stats = ionian.stats()
    assert (stats["headings"], stats["implied"]) == (368, 29 + 41)
    assert (stats["variants"], stats["subdivisions"]) == (62, 53)
    assert stats["links"] == {"broader": 25, "related": 0, "see_also": 9}


def test_three_variants_differ_from_their_heading_only_in_case(ionian):
    assert sorted(
        variant.text
        for heading in ionian
        for variant in heading.variants
        if same_heading(variant.parts, heading.label.parts)
    ) == [
        "IPSec (Πρωτόκολλο δικτύου ηλεκτρονικών υπολογιστών)",
        "JavaScript (Γλώσσα προγραμματισμού)",
        "Microsoft .NET",
    ]


def test_part_songs_share_their_subdivisions(ionian):
    shown = ionian.describe("PART SONGS, ΓΑΛΛΙΚΑ--ΠΑΡΤΙΤΟΥΡΕΣ--15ος αιώνας")
    shares = {share["subdivision"]: share["others"] for share in shown["shares"]}
    assert shares == {"ΠΑΡΤΙΤΟΥΡΕΣ": 16, "15ος αιώνας": 4}
    assert shown["base"]["label"] == "PART SONGS, ΓΑΛΛΙΚΑ--ΠΑΡΤΙΤΟΥΡΕΣ"


def test_c_is_a_programming_language_of_its_own(ionian):
    c, plus, sharp = (ionian.heading(f"{x} (ΓΛΩΣΣΑ ΠΡΟΓΡΑΜΜΑΤΙΣΜΟΥ)") for x in ("C", "C++", "C#"))
    assert len({c.id, plus.id, sharp.id}) == 3
    assert [ref.label for ref in c.linked("broader")] == [
        "ΗΛΕΚΤΡΟΝΙΚΟΙ ΥΠΟΛΟΓΙΣΤΕΣ--ΓΛΩΣΣΕΣ ΠΡΟΓΡΑΜΜΑΤΙΣΜΟΥ"
    ]
    assert sum(c.contexts[0] in h.contexts and not h.label.subdivisions for h in ionian) == 30


def test_a_variant_leads_to_its_heading(ionian):
    label = "ADOBE PHOTOSHOP (ΠΡΟΓΡΑΜΜΑ ΗΛΕΚΤΡΟΝΙΚΟΥ ΥΠΟΛΟΓΙΣΤΗ)"
    assert ionian.describe("Photoshop")["label"] == label


def test_importing_it_again_changes_nothing(ionian, source):
    revision = ionian.store.revision
    report = ionian.import_files(source)
    assert +report.rows == {"unchanged": 363 + 97, "skipped": 38}
    assert ionian.store.revision == revision
