"""Which records are one heading, and what an import does with each."""

from itertools import permutations

import pytest
from hypothesis import given, strategies as st

from ontology_builder import InputError, NotFoundError, Vocabulary, limits
from ontology_builder.store.queries import headings
from ontology_builder.support import spool
from tests.store.titles.marcedit import authority, book, write

COLUMNS = "heading;topical;geographic;chronological;form"


def labels(vocabulary):
    return sorted(heading.label.text for heading in vocabulary)


def linked(vocabulary, heading, link_type):
    return [ref["label"] for ref in vocabulary.describe(heading)[link_type]]


def shares(vocabulary, heading):
    return {x["subdivision"]: x["others"] for x in vocabulary.describe(heading)["shares"]}


def test_the_first_spelling_is_the_one_shown(vocabulary, sheet):
    report = vocabulary.import_files(sheet("heading", "Ιστορία", "ΙΣΤΟΡΙΑ"))
    assert labels(vocabulary) == ["Ιστορία"]
    assert +report.rows == {"added": 1, "merged": 1}


@pytest.mark.parametrize("rows", list(permutations(["Νόμοι", "Νομοί", "ΝΟΜΟΙ"])))
def test_a_spelling_that_fits_two_headings_is_attached_to_neither(vocabulary, sheet, rows):
    report = vocabulary.import_files(sheet("heading", *rows))
    assert labels(vocabulary) == sorted(rows)
    assert [warning.place.number for warning in report.warnings] == [rows.index("ΝΟΜΟΙ") + 2]


def test_capitals_once_matched_are_never_taken_for_the_other_accenting(vocabulary, sheet):
    for row in ("ΝΟΜΟΙ", "Νόμοι", "Νομοί"):
        vocabulary.import_files(sheet("heading", row))
    assert labels(vocabulary) == ["ΝΟΜΟΙ", "Νομοί"]
    assert vocabulary.describe("Νόμοι")["label"] == "ΝΟΜΟΙ"


@pytest.mark.parametrize("rows", list(permutations(["Α;Νόμοι", "Β;Νομοί", "Γ;ΝΟΜΟΙ"])))
def test_accents_part_subdivisions_in_whatever_order_they_come(vocabulary, sheet, rows):
    for row in rows:
        vocabulary.import_files(sheet("heading;topical", row))
    assert [shares(vocabulary, text) for text in ("Α--Νόμοι", "Β--Νομοί", "Γ--ΝΟΜΟΙ")] == [
        {"Νόμοι": 0},
        {"Νομοί": 0},
        {"ΝΟΜΟΙ": 0},
    ]


def test_a_place_is_known_by_its_chain(vocabulary, sheet):
    rows = ["Art;;France--Paris", "Art;;Texas--Paris", "Music;;France", "Dance;;France--Paris"]
    vocabulary.import_files(sheet(COLUMNS, *rows))
    assert shares(vocabulary, "Art--France--Paris") == {"France": 2, "France--Paris": 1}
    assert shares(vocabulary, "Art--Texas--Paris") == {"Texas": 0, "Texas--Paris": 0}


def test_one_text_is_one_subdivision_under_any_kind(vocabulary, sheet):
    vocabulary.import_files(sheet(COLUMNS, "Songs;Scores", "Operas;;;;Scores"))
    assert shares(vocabulary, "Songs--Scores") == {"Scores": 1}
    assert vocabulary.describe("Operas--Scores")["subdivisions"][0]["kind"] == "form"


def test_the_base_is_the_longest_prefix_even_if_it_comes_later(vocabulary, sheet):
    vocabulary.import_files(sheet(COLUMNS, "Art;History;Greece;20th century"))
    heading = "Art--History--Greece--20th century"
    assert vocabulary.describe(heading)["base"]["label"] == "Art"
    assert vocabulary.describe("Art")["status"] == "implied"
    vocabulary.import_files(sheet(COLUMNS, "Art;History", "ART"))
    assert vocabulary.describe(heading)["base"]["label"] == "Art--History"
    assert (vocabulary.describe("Art")["status"], labels(vocabulary)[0]) == ("established", "ART")


def test_a_context_becomes_the_heading_of_its_name(vocabulary, sheet):
    vocabulary.import_files(sheet("heading", "Bop (Music)"))
    assert vocabulary.heading("Bop (Music)").contexts[0].heading is None
    assert vocabulary.stats()["headings"] == 1
    vocabulary.import_files(sheet("heading", "MUSIC"))
    assert vocabulary.heading("Bop (Music)").contexts[0].heading.label == "MUSIC"


def test_aligned_labels_translate_subdivisions_and_contexts(vocabulary, sheet):
    row = "Μποπ (Μουσική)--Παρτιτούρες;Bop (Music)--Scores"
    vocabulary.import_files(sheet("label@el;label@en", row))
    heading = vocabulary.heading("Bop (Music)--Scores")
    assert heading.subdivisions[0].labels == {"el": "Παρτιτούρες", "en": "Scores"}
    assert heading.contexts[0].labels == {"el": "Μουσική", "en": "Music"}


def test_headings_that_share_only_a_translation_stay_apart(vocabulary, sheet):
    vocabulary.import_files(sheet("label@el;label@en", "Νόμος;Law", "Δίκαιο;Law"))
    assert labels(vocabulary) == ["Δίκαιο", "Νόμος"]
    with pytest.raises(NotFoundError, match="several headings"):
        vocabulary.heading("Law")


def test_a_second_translation_is_kept_as_a_variant(vocabulary, sheet):
    report = vocabulary.import_files(sheet("label@el;label@en", "Νόμος;Law", "Νόμος;Statute"))
    shown = vocabulary.describe("Νόμος")
    assert (shown["labels"]["en"], shown["variants"]) == ("Law", ["Statute"])
    assert "kept as a variant" in report.warnings[0].message


def test_records_with_different_identifiers_are_never_merged(vocabulary, sheet):
    path = sheet("id;heading", "a1;Mercury", "a2;Mercury")
    report = vocabulary.import_files(path)
    assert labels(vocabulary) == ["Mercury", "Mercury"]
    assert "another identifier" in report.warnings[0].message
    assert +vocabulary.import_files(path).rows == {"unchanged": 2}


def test_a_warning_names_the_identifier_that_is_shared(vocabulary, sheet):
    report = vocabulary.import_files(
        sheet("id;heading;source identifiers", "a1;Tea;", "a2;Coffee;a1")
    )
    assert '"Coffee" has the identifier a1, as "Tea" has' in report.warnings[0].message


def test_an_identifier_with_a_null_character_finds_its_heading_again(vocabulary, workbook):
    for label in ("Tea", "Teas"):
        vocabulary.import_files(workbook(Drinks=[["id", "heading"], ["a_x0000_1", label]]))
    assert labels(vocabulary) == ["Teas"]


def test_an_identifier_that_one_file_repeats_loses_no_heading(vocabulary, sheet):
    path = sheet("id;heading", "a1;Tea", "a1;Coffee")
    report = vocabulary.import_files(path)
    assert labels(vocabulary) == ["Coffee", "Tea"]
    assert "kept as separate headings" in report.warnings[0].message
    assert +vocabulary.import_files(path).rows == {"unchanged": 2}


def test_an_identifier_renames_its_heading_and_keeps_the_id(vocabulary, sheet):
    vocabulary.import_files(sheet("id;heading", "sh1;Aeroplanes"))
    before = vocabulary.heading("Aeroplanes").id
    vocabulary.import_files(sheet("id;heading", "sh1;Airplanes", name="newer.tsv"))
    shown = vocabulary.describe(before)
    assert (shown["label"], shown["variants"]) == ("Airplanes", ["Aeroplanes"])


def test_row_numbers_of_two_files_are_not_one_identifier(vocabulary, sheet):
    vocabulary.import_files(sheet("id;heading", "1;Tea", name="drinks.tsv"))
    vocabulary.import_files(sheet("id;heading", "1;Violin", name="music.tsv"))
    assert labels(vocabulary) == ["Tea", "Violin"]


@pytest.mark.parametrize("together", [True, False])
@pytest.mark.parametrize("order", [1, -1])
def test_a_link_to_a_variant_goes_to_its_heading(vocabulary, sheet, order, together):
    paths = [
        sheet("heading;BT", "Taxis;Cars", name="a.tsv"),
        sheet("heading;UF", "Automobiles;Cars", name="b.tsv"),
    ][::order]
    for batch in [paths] if together else [[path] for path in paths]:
        vocabulary.import_files(*batch)
    assert labels(vocabulary) == ["Automobiles", "Taxis"]
    assert linked(vocabulary, "Taxis", "broader") == ["Automobiles"]


def test_a_link_stated_at_both_ends_is_one_link(vocabulary, sheet):
    vocabulary.import_files(
        sheet("heading;BT;NT;RT", "Songs;Music;;Poems", "Music;;Songs", "Poems;;;Songs")
    )
    assert vocabulary.stats()["links"] == {"broader": 1, "related": 1, "see_also": 0}
    assert linked(vocabulary, "Music", "narrower") == ["Songs"]
    assert linked(vocabulary, "Poems", "related") == ["Songs"]


def test_a_typed_source_overrules_a_guess(vocabulary, sheet):
    vocabulary.import_files(sheet("heading", "Art--Xanadu"))
    assert vocabulary.describe("Art--Xanadu")["subdivisions"][0]["guessed"]
    vocabulary.import_files(sheet(COLUMNS, "Art;;;;Xanadu"))
    vocabulary.import_files(sheet("heading", "Art--Xanadu"))
    assert vocabulary.describe("Art--Xanadu")["subdivisions"] == [
        {"text": "Xanadu", "kind": "form", "guessed": False}
    ]


@pytest.mark.parametrize("order", [1, -1])
@pytest.mark.parametrize("name", ["Xanadu", "Shangdu"])
def test_a_place_heading_informs_a_guess_wherever_its_row_is(vocabulary, sheet, order, name):
    rows = ["Xanadu;place;Shangdu", f"Art--{name}", "Art--Zork"][::order]
    vocabulary.import_files(sheet("heading;kind;UF", *rows))
    kinds = [vocabulary.heading(f"Art--{x}").label.subdivisions[0].kind for x in (name, "Zork")]
    assert kinds == ["geographic", "topical"]


@pytest.mark.parametrize(
    ("row", "cause"),
    [
        ("x" * (limits.LABEL_LENGTH + 1), "the limit is 2,000"),
        ("A" + "--b" * (limits.SUBDIVISIONS + 1), "31 subdivisions"),
    ],
    ids=["length", "subdivisions"],
)
def test_a_row_past_a_limit_is_rejected_and_the_rest_are_read(vocabulary, sheet, row, cause):
    report = vocabulary.import_files(sheet("heading", "Tea", row))
    assert (labels(vocabulary), report.rejected[0].place.number) == (["Tea"], 3)
    assert cause in report.rejected[0].cause


def test_a_file_whose_rows_are_all_past_a_limit_is_an_error(vocabulary, sheet):
    good, bad = sheet("heading", "Tea"), sheet("heading", "x" * 3000, name="bad.tsv")
    with pytest.raises(InputError, match=r"bad\.tsv: no heading"):
        vocabulary.import_files(good, bad)


def test_a_long_import_goes_through_the_disk_unchanged(vocabulary, sheet, monkeypatch):
    monkeypatch.setattr(spool, "_IN_MEMORY", 3)
    monkeypatch.setattr(spool, "_BATCH", 2)
    rows = [f"H{i}--Maps;H{i + 1}--Maps" for i in range(10)]
    vocabulary.import_files(sheet("heading;BT", *rows))
    assert vocabulary.stats()["links"]["broader"] == 10
    assert shares(vocabulary, "H0--Maps") == {"Maps": 10}


def test_titles_and_marc_records_go_through_the_disk_unchanged(vocabulary, tmp_path, monkeypatch):
    monkeypatch.setattr(spool, "_IN_MEMORY", 0)
    monkeypatch.setattr(spool, "_BATCH", 1)
    cats = authority("a1", "150 ##$aCats", "550 ##$wg$aPets", "999 ##$aOurs")
    vocabulary.import_files(write(tmp_path / "in.mrk", cats, book(1, "Paws", "650 #0$aCats.")))
    assert [title.title for title in vocabulary.titles("Pets", below=True).items] == ["Paws"]
    vocabulary.export(out := tmp_path / "out.mrk")
    assert "$aOurs" in out.read_text(encoding="utf-8")


def test_a_chain_5000_deep_is_one_branch(vocabulary, sheet):
    vocabulary.import_files(sheet("heading;BT", *(f"L{i + 1};L{i}" for i in range(5000)), "Other"))
    middle = vocabulary.heading("L2500").id
    assert sum(1 for _ in headings.iter_headings(vocabulary.store, under=middle)) == 5001


_words = st.sampled_from(["Νόμοι", "Νομοί", "ΝΟΜΟΙ", "Ιστορία", "ΙΣΤΟΡΙΑ", "C", "c", "C (Ιστορία)"])
_cells = _words | st.just("")
_rows = st.lists(st.tuples(_words, _cells, _cells, _cells, _cells), min_size=1, max_size=7)


def _structure(vocabulary):
    """All that links headings, in terms that do not depend on which spelling came first."""
    spelling = {h.id: _identity(h) for h in vocabulary}
    return sorted(
        (
            spelling[h.id],
            h.status,
            spelling[h.base.id] if h.base else "",
            sorted((link.type, spelling[link.target.id]) for link in h.links),
            [(term.id, term.headings) for term in (*h.subdivisions, *h.contexts)],
        )
        for h in vocabulary
    )


def _identity(heading):
    from ontology_builder.text.identity import key

    return key(*heading.label.parts)


@given(_rows, st.data())
def test_row_order_changes_no_link_and_a_second_import_nothing(tmp_path_factory, sheet, rows, data):
    found = []
    for order in (rows, data.draw(st.permutations(rows))):
        path = sheet("heading;topical;UF;BT;RT", *order)
        with Vocabulary(tmp_path_factory.mktemp("order") / "h.db", create=True) as vocabulary:
            assert vocabulary.import_files(path).rows.total() == len(rows)
            found.append(_structure(vocabulary))
            assert +vocabulary.import_files(path).rows == {"unchanged": len(rows)}
            assert _structure(vocabulary) == found[-1]
    assert found[0] == found[1]


@pytest.mark.parametrize(
    "rows",
    [
        ["heading;BT", "Aeroplanes;Vehicles", "Jets;Aeroplanes"],
        ["id;heading;BT", "a1;Aeroplanes;Vehicles", "a2;Jets;Aeroplanes"],
    ],
    ids=["by label", "by identifier"],
)
def test_importing_an_old_file_again_undoes_no_rename_or_merge(vocabulary, sheet, rows):
    path = sheet(*rows)
    vocabulary.import_files(path)
    vocabulary.edit().rename("Aeroplanes", "Airplanes")
    vocabulary.edit().merge("Jets", "Airplanes")
    report = vocabulary.import_files(path)
    assert +report.rows == {"unchanged": 2}
    assert labels(vocabulary) == ["Airplanes", "Vehicles"]
    assert ['a variant of "Airplanes"' in warning.message for warning in report.warnings] == [
        True
    ] * 2


def test_the_first_file_that_lists_a_heading_is_its_source(vocabulary, sheet):
    own = sheet("heading;form", "Τραγούδια;Παρτιτούρες", name="library.tsv")
    translated = sheet("Greek;English", "Τραγούδια--Παρτιτούρες;Songs--Scores", name="more.tsv")
    report = vocabulary.import_files(own, translated)
    assert vocabulary.heading("Songs--Scores").source == "library.tsv, row 2"
    assert report.guessed == 0  # The library's own row stated the kind.
