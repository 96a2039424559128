import json
import unicodedata

import pytest
from click.testing import CliRunner

import spreadsheets
from browser.cli import main
from ontology_builder import Vocabulary, build
from ontology_builder.errors import StoreError
from ontology_builder.store import accounts
from tests.browser.access.signing_in import PASSWORD, make_account


@pytest.fixture
def user(vocabulary):
    db = str(vocabulary.store.path)
    return lambda *args, typed=f"{PASSWORD}\n": CliRunner().invoke(
        main, ["user", *args, "--db", db], input=typed
    )


def test_a_new_store_has_no_account(user):
    assert json.loads(user("list", "--json").stdout) == []


def test_accounts_are_added_listed_and_removed(user):
    assert user("add", "Μαρία").exit_code == 0
    assert user("add", "nikos", "--role", "contributor").exit_code == 0
    assert json.loads(user("list", "--json").stdout) == [
        {"name": "nikos", "role": "contributor"},
        {"name": "Μαρία", "role": "editor"},
    ]
    assert user("remove", "ΜΑΡΙΑ").exit_code == 0
    assert user("list").stdout.split() == ["contributor", "nikos"]


def test_a_new_password_replaces_the_old_however_its_accents_are_composed(user, vocabulary):
    user("add", "maria")
    assert user("password", "maria", typed="τρεις απλές λέξεις\r\n").exit_code == 0
    store = vocabulary.store
    assert not accounts.sign_in(store, "maria", PASSWORD)
    assert accounts.sign_in(store, "maria", unicodedata.normalize("NFD", "τρεις απλές λέξεις"))


@pytest.mark.parametrize(
    ("args", "typed", "message"),
    [
        (["add", "MARIA"], PASSWORD, "already an account"),
        (["add", "nikos"], "short", "8 to 1024"),
        (["add", "nikos"], "", "8 to 1024"),
        (["add", "nikos"], b"\xe1\xe2\xe3\xe4\xe5\xe6\xe7\xe8", "UTF-8"),
        (["add", " "], PASSWORD, "1 to 64"),
        (["add", "a\x1b[2J"], PASSWORD, "printable"),
        (["remove", "nikos"], "", "no account"),
        (["password", "nikos"], PASSWORD, "no account"),
    ],
)
def test_a_mistake_is_explained_and_changes_nothing(user, vocabulary, args, typed, message):
    user("add", "maria")
    result = user(*args, typed=typed)
    assert (result.exit_code, message in result.stderr) == (2, True)
    assert accounts.accounts(vocabulary.store) == [("maria", "editor")]


def test_the_store_holds_neither_passwords_nor_tokens(user, vocabulary):
    user("add", "maria")
    user("add", "nikos")
    token = accounts.sign_in(vocabulary.store, "maria", PASSWORD)
    dump = "\n".join(vocabulary.store.connection.iterdump())
    assert PASSWORD not in dump
    assert token not in dump
    assert vocabulary.store.scalar("SELECT count(DISTINCT password) FROM account") == 2


def test_each_store_has_its_own_key_which_no_export_holds(vocabulary, tmp_path):
    vocabulary.import_files(*spreadsheets.samples())
    make_account(vocabulary.path, name="kleio")
    key = accounts.secret_key(vocabulary.store)
    with Vocabulary(tmp_path / "other.db", create=True) as other:
        assert len(key) == 64
        assert accounts.secret_key(other.store) != key
    for name in ("out.ttl", "out.owl", "out.csv"):
        vocabulary.export(tmp_path / name)
        text = (tmp_path / name).read_text(encoding="utf-8")
        assert not any(secret in text for secret in (key, "kleio", "scrypt:"))


def test_a_build_does_not_wipe_accounts(sheet, tmp_path):
    source = sheet("Heading", "Music")
    build(source, out=tmp_path)
    make_account(tmp_path / "headings.db")
    with pytest.raises(StoreError, match="a build would lose"):
        build(source, out=tmp_path)
