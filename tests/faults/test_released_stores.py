"""A store of each released format opens whole. The fixtures are never made again.

`store-N.json` holds what `headings show --json` said of each heading when format N was released.
"""

import json
import shutil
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
