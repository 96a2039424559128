"""Upload, dry run and import; and every export."""

import io

import pytest

from ontology_builder import writers
from ontology_builder.text.messages import message

ROWS = "heading\tBT\nOwls\tAnimals\nCats\t\n" + "x" * 3000 + "\t\n"


def file(text=ROWS, name="Πουλιά.tsv"):
    return io.BytesIO(text.encode()), name


def upload(visit, *files, **options):
    return visit("/edit/import").press("See what it would do", file=list(files), **options)


def waiting(pets):
    return [path.name for path in pets.path.parent.glob("*-uploads/*/*")]


def test_a_file_is_reported_on_then_imported_then_undone(visit, pets, labels):
    report = upload(visit, file())
    assert "Added1 Updated0 Merged0 Unchanged1 Skipped0 Rejected1" in report.text
    assert "Πουλιά.tsv, row 4" in report.text
    assert str(pets.path.parent) not in report.html
    assert "Owls" not in labels()
    done = report.press("Import, without the rejected rows")
    assert (pets.heading("Owls").source, waiting(pets)) == ("Πουλιά.tsv, row 2", [])
    assert pets.edit().history()[0].author == "editor"
    assert "No file is waiting" in report.press("Import, without the rejected rows").text
    done.press("Undo")
    assert "Owls" not in labels()


def test_a_report_that_no_longer_holds_is_shown_again(visit, pets):
    report = upload(visit, file("heading\nOwls\nHens\n"))
    pets.edit().create("Owls")
    again = report.press("Import it")
    assert ("nothing was imported" in again.text, pets.lookup("Hens")) == (True, [])
    pets.edit().create("Unrelated")
    assert "Imported: Πουλιά.tsv" in again.press("Import it").text


def test_a_file_can_be_read_another_way_without_sending_it_again(visit, pets):
    refused = upload(visit, file("Wort\tOben\nEulen\tVögel\n"), label_lang="?")
    assert (refused.status, "not a language code" in refused.text) == (400, True)
    options = {"label_lang": "de", "columns": "Wort=heading\r\nOben=BT"}
    refused.press("See what it would do", **options).press("Import it")
    assert [(x.label, x.lang) for x in pets.heading("Eulen").linked("broader")] == [("Vögel", "de")]


def test_an_unreadable_file_is_named_as_it_was_sent(visit, pets):
    page = upload(visit, file("", "empty.csv"))
    assert (page.status, "empty.csv: the file is empty." in page.text) == (400, True)
    assert str(pets.path.parent) not in page.html
    assert "the same name" in upload(visit, file(), file()).text


def test_a_files_name_cannot_lead_out_of_its_folder_and_discarding_removes_it(visit, pets):
    report = upload(visit, file(name="../../headings.db"))
    assert waiting(pets) == ["headings.db"]
    assert "No file is waiting" in report.press("Try again with these", upload="..").text
    report.press("Discard")
    assert (waiting(pets), pets.heading("Cats").kind) == ([], "topic")


def test_an_upload_may_be_larger_than_a_form_but_not_than_the_cap(visit, app, pets):
    large = "heading\tscope note\n" + "".join(f"H{n}\t{'x' * 90_000}\n" for n in range(30))
    assert "Added30" in upload(visit, file(large)).text
    app.config["HEADINGS_UPLOAD_BYTES"] = 1_000_000
    assert upload(visit, file(large)).status == 413
    assert len(waiting(pets)) == 1


def test_every_export_is_offered_and_is_what_the_library_writes(visit, pets, tmp_path):
    offered = visit("/edit/export").html
    for name, (_, syntaxes, _) in writers.FORMATS.items():
        for syntax in set(syntaxes) - ({"rdf"} if name == "owl" else set()):
            assert f'value="{name}.{syntax}"' in offered
            with visit.client.get(f"/edit/export?as={name}.{syntax}") as response:
                assert response.headers["Content-Disposition"].startswith("attachment")
                pets.export(path := tmp_path / f"our-{name}.{syntax}", name)
                # A workbook holds the time at which it was written.
                length = 2 if syntax == "xlsx" else None
                assert response.data[:length] == path.read_bytes()[:length]


@pytest.mark.parametrize(
    ("asked", "options"),
    [
        ("under_text=Dogs", {"under": "Dogs"}),
        ("profile=pairwise&nest=on", {"profile": "pairwise", "nest": True}),
    ],
)
def test_an_export_takes_its_options(visit, pets, tmp_path, asked, options):
    pets.export(path := tmp_path / "out.owl", **options)
    with visit.client.get(f"/edit/export?as=owl.owl&{asked}") as response:
        assert response.data == path.read_bytes()


def test_a_report_on_marc_is_in_the_readers_language(visit, pets, tmp_path):
    pets.export(path := tmp_path / "pets.mrc")
    sent = io.BytesIO(b"00099" + path.read_bytes()[5:]), "pets.mrc"
    page = visit("/edit/import?lang=el")
    report = page.press(message("See what it would do").into("el"), file=[sent])
    assert "καθιερωμένες εγγραφές MARC 21, γλώσσα από" in report.text
    assert "δηλώνει μήκος «00099»" in report.text
    assert "Εξαγάγετέ την ξανά" in report.text
