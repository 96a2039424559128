import csv
import graphlib
import tempfile
from pathlib import Path

import openpyxl
import pytest
from hypothesis import given, settings, strategies as st

from ontology_builder import Vocabulary, model
from ontology_builder.errors import ExportError
from ontology_builder.store.history.transactions import changing
from ontology_builder.store.queries import headings
from ontology_builder.text.parts import tidy
from spreadsheets import samples

PIECES = [*"ab Ωά1|\\=+-@'\"<>{}—$,;:?\u2013", "--", " - - ", "$a", "$xA", "_x0041_", "http://a.b"]
texts = st.lists(st.sampled_from(PIECES), min_size=1, max_size=5).map("".join).map(tidy).filter(len)
langs = st.sampled_from(["el", "en", "pt-br"])
parts = st.builds(model.Subdivision, texts, st.sampled_from(model.SUBDIVISION_KINDS), st.booleans())
labels = st.builds(model.Label, texts, st.lists(parts, max_size=3).map(tuple), langs)
paragraphs = st.lists(texts, min_size=1, max_size=2).map("\n".join)


def some(*pieces):
    return st.lists(st.tuples(*pieces), max_size=2, unique=True)


def one_of(values):
    return st.sampled_from(list(values))


heading_facts = st.fixed_dictionaries(
    {
        "labels": st.lists(labels, min_size=1, max_size=2, unique_by=lambda label: label.lang),
        "kind": one_of(model.KINDS),
        "status": one_of(model.STATUSES),
        "iri": st.booleans(),
        "others": some(one_of(["variant", "hidden"]), labels),
        "note": some(one_of(model.NOTE_KINDS), paragraphs, langs | st.just("")),
        "mapping": some(one_of(model.MAPPING_KINDS), one_of(["http://a.b/c,d", "urn:x:1"])),
        "attribute": some(one_of(["notation", "birth date"]), texts, texts | st.just("")),
        "scheme": texts | st.just(""),
        "links": some(one_of(model.STORED_LINKS), st.integers(0, 3), texts | st.just("")),
    }
)


def fill(vocabulary, facts):
    with changing(vocabulary.store, "import", "test") as change:
        numbers = []
        for at, own in enumerate(facts):
            iri = f"http://example.org/{at}" if own["iri"] else None
            numbers.append(
                n := change.create(own["labels"][0], own["kind"], own["status"], "", iri=iri)
            )
            for label in own["labels"][1:]:
                change.prefer(n, label)
            for role, label in own["others"]:
                change.add_label(n, role, label)
            for table in ("note", "mapping", "attribute"):
                change.add_details(n, table, own[table])
            change.add_details(n, "identifier", [(f"x|{at}", own["scheme"])])
        for n, own in zip(numbers, facts, strict=True):
            for link, target, designator in own["links"]:
                change.add_link(n, link, numbers[target % len(numbers)], designator)


def contents(vocabulary):
    return {
        h.id: (
            (h.iri, h.kind, h.status, h.label, h.labels),
            [set(x) for x in (h.variants, h.hidden, h.notes, h.mappings, h.identifiers)],
            list(h.attributes),
            {(link.type, link.target.id, link.designator, link.reverse) for link in h.links},
        )
        for h in headings.iter_headings(vocabulary.store)
    }


def assert_round_trip(vocabulary, path):
    vocabulary.export(path)
    with Vocabulary(path.with_name("again.db"), create=True) as again:
        assert again.import_files(path).rejected == []
        assert contents(again) == contents(vocabulary)
    assert set(+vocabulary.import_files(path).rows) == {"unchanged"}


@settings(max_examples=40)
@given(st.lists(heading_facts, min_size=1, max_size=3), one_of(["csv", "tsv", "xlsx"]))
def test_any_store_comes_back_from_a_sheet_as_it_was(facts, ending):
    with (
        tempfile.TemporaryDirectory() as folder,
        Vocabulary(Path(folder, "first.db"), create=True) as vocabulary,
    ):
        fill(vocabulary, facts)
        assert_round_trip(vocabulary, Path(folder, f"out.{ending}"))


def test_the_samples_come_back_and_export_to_the_same_bytes(vocabulary, tmp_path):
    vocabulary.import_files(*samples())
    assert_round_trip(vocabulary, tmp_path / "one.xlsx")
    with Vocabulary(tmp_path / "again.db") as again:
        again.export(tmp_path / "two.xlsx")
    assert (tmp_path / "one.xlsx").read_bytes() == (tmp_path / "two.xlsx").read_bytes()


def test_namesakes_and_a_concept_with_no_label_keep_their_links(vocabulary, sheet, tmp_path):
    rows = ("http://a.b/1;Mercury;http://a.b/3", "http://a.b/2;Mercury;http://a.b/1")
    vocabulary.import_files(sheet("URI;Heading;BT", *rows))
    assert len(contents(vocabulary)) == 3
    assert_round_trip(vocabulary, tmp_path / "out.csv")


def test_headings_that_share_a_source_identifier_keep_their_ids(vocabulary, sheet, tmp_path):
    vocabulary.import_files(sheet("id;Heading", "A1;Crops", "A1;Energy crops"))
    assert_round_trip(vocabulary, tmp_path / "out.csv")


def test_no_cell_is_a_formula(vocabulary, sheet, tmp_path):
    formulas = ["=1+1", "+1", "-1 a", "@SUM(A1)"]
    vocabulary.import_files(sheet("Heading;Note", *(f"{text};{text}" for text in formulas)))
    vocabulary.export(tmp_path / "out.xlsx")
    vocabulary.export(tmp_path / "out.csv")
    cells = [c for row in openpyxl.load_workbook(tmp_path / "out.xlsx").active for c in row]
    assert {(c.value, c.data_type) for c in cells} >= {(text, "s") for text in formulas}
    with (tmp_path / "out.csv").open(encoding="utf-8-sig", newline="") as file:
        assert not [cell for row in csv.reader(file) for cell in row if cell[:1] in tuple("=+-@")]


def test_a_note_too_long_for_a_workbook_is_not_cut_short(vocabulary, sheet, tmp_path):
    vocabulary.import_files(sheet("Heading;Note", f"Art;{'x' * 40_000}"))
    with pytest.raises(ExportError, match=r"Export as \.csv"):
        vocabulary.export(tmp_path / "out.xlsx")
    assert_round_trip(vocabulary, tmp_path / "out.csv")


@pytest.fixture
def edit(vocabulary, sheet, tmp_path):
    """Exports three headings, lets a function change the rows, and imports them."""
    header = "English;Greek;BT;RT;UF;Scope note;Staff note"
    rows = ("Jazz;Τζαζ;Music;Dance;Jive;Improvised.;Check.", "Music;Μουσική", "Dance;Χορός")
    vocabulary.import_files(sheet(header, *rows))

    def apply(change):
        vocabulary.export(path := tmp_path / "out.csv")
        with path.open(encoding="utf-8-sig", newline="") as file:
            table = {row["Heading@en"]: row for row in csv.DictReader(file)}
        change(table)
        with path.open("w", encoding="utf-8", newline="") as file:
            writer = csv.DictWriter(file, list(table["Jazz"]), extrasaction="ignore")
            writer.writeheader()
            writer.writerows(table.values())
        return vocabulary.import_files(path)

    return apply


def test_an_edited_sheet_updates_the_same_headings_by_id(vocabulary, edit):
    ids = set(contents(vocabulary))

    def change(rows):
        rows["Music"]["Heading@en"] = "Music (Art)"
        rows["Jazz"] |= {"RT": "", "UF@en": "Swing", "Status": "draft"}

    edit(change)
    jazz = vocabulary.heading("Jazz")
    assert set(contents(vocabulary)) == ids
    assert [(link.type, link.target.label) for link in jazz.links] == [("broader", "Music (Art)")]
    assert ([variant.text for variant in jazz.variants], jazz.status) == (["Swing"], "draft")


def test_deleting_columns_or_rows_deletes_nothing(vocabulary, edit):
    before = contents(vocabulary)

    def change(rows):
        del rows["Music"]
        for title in ("Heading@el", "Staff note@en", "UF@en", "RT", "Status", "Subdivision kinds"):
            del rows["Jazz"][title]

    edit(change)
    assert contents(vocabulary) == before


def test_a_link_stated_in_a_deleted_row_is_kept(vocabulary, edit):
    def change(rows):
        rows["Jazz"] = rows.pop("Dance")

    edit(change)
    assert [ref.label for ref in vocabulary.heading("Dance").linked("related")] == ["Jazz"]


def test_the_samples_make_a_sound_bilingual_tree(vocabulary):
    report = vocabulary.import_files(*samples())
    assert report.rejected == []
    french = vocabulary.heading("Part songs, French--Scores--15th century")
    assert french.label.text == "PART SONGS, ΓΑΛΛΙΚΑ--ΠΑΡΤΙΤΟΥΡΕΣ--15ος αιώνας"
    assert not any(part.guessed for part in french.label.subdivisions)
    (vocal,) = vocabulary.heading("Part songs").linked("broader")
    assert [x.label for x in vocabulary.heading(vocal.id).linked("broader")] == ["ΜΟΥΣΙΚΗ"]
    every = {heading.id: heading for heading in headings.iter_headings(vocabulary.store)}
    parents = {h.id: {x.id for x in (*h.linked("broader"), h.base) if x} for h in every.values()}
    ancestors = {}
    for own in graphlib.TopologicalSorter(parents).static_order():  # It refuses a cycle.
        ancestors[own] = parents[own].union(*(ancestors[parent] for parent in parents[own]))
        assert ancestors[own].isdisjoint(x.id for x in every[own].linked("related"))


def test_the_sample_workbook_is_the_ionian_list_unchanged(corpus):
    lines = (corpus / "sheets" / "ionian-library.tsv").read_text(encoding="utf-8").splitlines()
    rows = openpyxl.load_workbook(samples()[0]).active.iter_rows(values_only=True)
    typed = ["\t".join(cell or "" for cell in row).rstrip("\t") for row in rows]
    assert typed == [line.rstrip("\t") for line in lines]


def test_every_column_of_the_template_is_understood(read, tmp_path):
    book = openpyxl.load_workbook(samples()[0].with_name("template.xlsx"))
    book.active.append([None, "Τζαζ", None, "Γαλλία", None, None, "el", "Jazz--France"])
    book.save(tmp_path / "filled.xlsx")
    got = read(tmp_path / "filled.xlsx")
    assert [label.text for label in got.records[0].labels] == ["Τζαζ--Γαλλία", "Jazz--France"]
    assert "Ignored" not in got.info
