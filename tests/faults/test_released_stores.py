"""A store of each released format opens whole. The fixtures are never made again.

`store-N.json` holds what `headings show --json` said of each heading when format N was released.
"""

import json
import shutil
import sqlite3
from contextlib import closing
from pathlib import Path

import pytest

from browser import create_app
from browser.shell import stores
from ontology_builder import Vocabulary
from ontology_builder.store import accounts, opening

FIXTURES = Path(__file__).parents[1] / "fixtures"


@pytest.fixture(params=sorted(FIXTURES.glob("store-*.db")), ids=lambda path: path.stem)
def fixture(request):
    return request.param


@pytest.fixture
def old(fixture, tmp_path):
    with Vocabulary(shutil.copy(fixture, tmp_path)) as vocabulary:
        yield vocabulary


def test_the_current_format_has_a_fixture():
    assert (FIXTURES / f"store-{max(opening.migrations())}.db").exists()


def test_it_has_all_the_tables_and_columns_of_a_new_store(old, vocabulary):
    sql = """SELECT t.type, t.name, c.name, c.type FROM sqlite_schema t
        LEFT JOIN pragma_table_info(t.name) c ORDER BY 1, 2, 3"""
    assert list(old.store.connection.execute(sql)) == list(vocabulary.store.connection.execute(sql))


def test_every_heading_is_as_it_was(old, fixture):
    then = json.loads(fixture.with_suffix(".json").read_text(encoding="utf-8"))
    now = [old.describe(heading.id) for heading in old]
    assert [{key: new[key] for key in was} for was, new in zip(then, now, strict=True)] == then


def test_titles_records_and_collections_are_kept(old, tmp_path):
    (title,) = old.titles("Music", below=True).items
    assert "Chania : Harbour Press, 1961" in old.title(title.id).isbd
    for name, kept in (("all.mrk", "$aShelf 7"), ("all.ttl", '"Loud things"@en')):
        old.export(tmp_path / name)
        assert kept in (tmp_path / name).read_text(encoding="utf-8")


def test_settings_accounts_and_dismissals_are_kept(old):
    assert old.settings.title == "Island subjects"
    assert accounts.sign_in(old.store, "maria", "only for this fixture")
    assert [finding.dismissed for finding in old.check("mixed-script", dismissed=True)] == [True]


def test_its_history_can_be_undone_and_search_follows(old):
    editor = old.edit("maria")
    assert len(editor.history()) == 10
    assert [ref.label for ref in old.search("airs")] == ["Τραγούδια"]
    editor.undo(9)  # The merge of Airs into Songs.
    assert [ref.label for ref in old.search("airs")] == ["Airs"]


def test_old_addresses_still_answer(old):
    app = create_app(old.path)
    gone = ("/headings/hb76d3b95a143", "/subdivisions/s519306a22d97", "/headings/h4f4dffd5f18c")
    assert [app.test_client().get(address).status_code for address in gone] == [301, 301, 410]
    stores.close(app)


def test_releases_and_proposals_are_kept(tmp_path):
    with Vocabulary(shutil.copy(FIXTURES / "store-9.db", tmp_path)) as old:
        (proposal,) = old.proposals()
        old.settle([proposal.id])
        assert [(own.field, own.after) for own in old.diff("1.0").differences] == [
            ("variant", "Melodies")
        ]


OLD_PROPOSALS = json.loads((FIXTURES / "proposals-9.json").read_text(encoding="utf-8"))


@pytest.mark.parametrize("stored", OLD_PROPOSALS, ids=lambda x: f"p{x['row']['n']}")
def test_each_kind_of_stored_proposal_still_does_what_it_did(stored, tmp_path):
    path, row = shutil.copy(FIXTURES / "store-9.db", tmp_path), stored["row"]
    with closing(sqlite3.connect(path)) as connection, connection:
        marks = ", ".join(f":{name}" for name in row)
        connection.execute(f"INSERT INTO proposal ({', '.join(row)}) VALUES ({marks})", row)
    with Vocabulary(path) as old:
        decided = old.settle([f"p{row['n']}"])
        assert list(map(str, old.edit().differences(decided.change))) == stored["did"]


EXPORTS = sorted((FIXTURES / "exports").iterdir())


@pytest.fixture
def exporter(export, tmp_path):
    """The store that a released version made this export from."""
    with Vocabulary(shutil.copy(FIXTURES / f"store-{export.name[0]}.db", tmp_path)) as vocabulary:
        yield vocabulary


@pytest.mark.parametrize("export", EXPORTS, ids=lambda path: path.name)
def test_a_released_versions_export_changes_nothing_in_its_store(export, exporter):
    report = exporter.import_files(export, dry_run=True)
    assert (report.changes, set(+report.rows), report.conflicts) == ([], {"unchanged"}, [])


@pytest.mark.parametrize("export", EXPORTS, ids=lambda path: path.name)
def test_a_released_versions_export_reverts_no_colleague(export, exporter, tmp_path):
    editor = exporter.edit("maria")
    editor.remove_variant("Music", "Tunes")
    editor.add_variant("Dance", "Dancing")
    editor.update("Music", notes=[])
    editor.rename("Music", "MUSIC", lang="en")
    editor.unlink("Music", "related", "Dance")
    editor.link("Narrative songs", "broader", "Songs")
    editor.delete("Drums")
    editor.split("Narrative songs", ["Epics", "Lays"])
    editor.rename("Marsh, Ada, 1901-1980", "Marsh, Ada")
    before = list(exporter)
    report = exporter.import_files(export)
    assert list(exporter) == before
    assert bool(report.conflicts) == (export.name != "9.csv")  # That alone says what it held.
    edited = tmp_path / export.name
    edited.write_bytes(export.read_bytes().replace(b"Airs", b"Ditties"))
    exporter.import_files(edited)
    assert "Ditties" in [variant.text for variant in exporter.heading("Songs").variants]
