"""No command writes over a file, unless it is our own output and nobody has changed it."""

import os
import shutil
import stat
from pathlib import Path

import click
import pytest

from browser import server
from browser.cli import main
from ontology_builder import ExportError, Vocabulary
from ontology_builder.store import copies
from ontology_builder.support.overwriting import Outputs
from tests.store.titles.marcedit import book, write

# For each option that names what is written: the file, a command that writes it, and its input.
WRITERS = {
    ("export", "file"): ("out.csv", "export out.csv", "headings.db"),
    ("backup", "file"): ("out.db", "backup out.db", "headings.db"),
    ("translate", "missing"): ("out.csv", "translate --missing out.csv --lang el", "headings.db"),
    ("validate", "report"): ("out.xlsx", "validate titles.mrk --report out.xlsx", "titles.mrk"),
    ("validate", "corrected"): ("out.mrk", "validate titles.mrk --corrected out.mrk", "titles.mrk"),
    ("diff", "report"): ("out.csv", "diff list.tsv --report out.csv", "list.tsv"),
    ("split", "out"): ("out.tsv", "split list.tsv --out out.tsv", "list.tsv"),
    ("build", "out"): ("built/headings.owl", "build list.tsv --out built", "list.tsv"),
    ("demo", "db"): ("built/headings.owl", "demo --db built/headings.db", None),
}
READ = {"files", "references", "glossaries", "dictionaries", "decisions", "stores", "named"}
READ_BY_ONE = {("split", "file"), ("change", "file"), ("query", "file"), ("recommend", "file")}


def commands(group, prefix=""):
    for name in group.list_commands(click.Context(group)):
        command = group.get_command(click.Context(group), name)
        yield prefix + name, command
        if isinstance(command, click.Group):
            yield from commands(command, f"{name} ")


def test_every_option_that_names_a_file_is_known_to_be_read_or_is_tried_below():
    named = {
        (name, option.name)
        for name, command in commands(main)
        for option in command.params
        if isinstance(option.type, click.Path | click.File)
    }
    # `--db` is changed in place, as a change of its history. A build's is tried on its own.
    written = {x for x in named if x[1] not in {*READ, "db"} and x not in READ_BY_ONE}
    assert written | {("demo", "db")} == WRITERS.keys()


@pytest.fixture
def run(headings, sheet, tmp_path, monkeypatch):
    monkeypatch.setenv("HEADINGS_DB", "headings.db")
    monkeypatch.setattr(server, "listen", lambda *_, **__: (None, "http://127.0.0.1"))
    monkeypatch.setattr(server, "run", lambda app, _: None)
    headings("import", sheet("Heading", "Cats", "Cats--History", name="list.tsv"))
    write(tmp_path / "titles.mrk", book(1, "Nine lives", "650 #0$aCats."))

    def invoke(line, *more):
        result = headings(*line.split(), *more)
        if line.startswith("demo"):  # It builds only where there is no store.
            for path in Path("built").glob("headings.db*"):
                path.unlink()
        return result

    return invoke


@pytest.fixture(params=WRITERS, ids=" ".join)
def writer(request, run):
    target, line, source = WRITERS[request.param]
    Path(target).parent.mkdir(exist_ok=True)
    return Path(target), line, source


def refused(run, target, line, *more):
    before = target.read_bytes()
    result = run(line, *more)
    return (
        result.exit_code == 2 and f"{target}: " in result.output and target.read_bytes() == before
    )


def test_our_own_output_is_replaced_until_someone_changes_it(run, writer):
    target, line, _ = writer
    assert [run(line).exit_code for _ in range(2)] == [0, 0]
    with target.open("ab") as file:
        file.write(b"typed in")
    assert refused(run, target, line)
    assert run(line, "--force").exit_code == 0
    assert not target.read_bytes().endswith(b"typed in")


def test_a_strangers_file_is_kept(run, writer):
    target, line, _ = writer
    target.write_text("Heading\nMy own list\n")
    assert refused(run, target, line)


def test_a_store_is_kept_and_one_in_use_even_against_force(run, writer):
    target, line, _ = writer
    shutil.copy("headings.db", target)
    assert refused(run, target, line)
    with Vocabulary(target) as other:
        result = run(line, "--force")
        assert (result.exit_code, "in use" in result.output) == (2, True)
        assert other.heading("Cats")


def test_an_input_is_kept_even_against_force_and_under_another_name(run, writer):
    target, line, source = writer
    os.link(source or "headings.db", target)
    assert refused(run, target, line, *["--force"] * bool(source))


def test_the_reference_is_an_input_too(run):
    run("backup reference.db")
    run("settings --reference reference.db")
    for line in ("backup reference.db", "validate titles.mrk --corrected reference.db"):
        assert refused(run, Path("reference.db"), line, "--force")


def test_a_backup_gives_way_only_to_a_backup(run):
    run("backup copy.db")
    assert refused(run, Path("copy.db"), "export copy.db --format skos")


@pytest.mark.parametrize("was_ours", [True, False])
def test_what_is_typed_while_a_command_runs_is_kept(tmp_path, was_ours):
    path = tmp_path / "out.txt"
    if was_ours:
        with Outputs([path]).writing(path) as out:
            out.write(b"ours")
    with pytest.raises(ExportError), Outputs([path]).writing(path):
        path.write_text("typed meanwhile")
    assert path.read_text() == "typed meanwhile"


def test_a_store_that_appears_at_the_last_moment_is_not_replaced(tmp_path, monkeypatch):
    path, link = tmp_path / "headings.db", os.link

    def overtaken(*names):
        with Vocabulary(path, create=True) as first:
            first.edit().create("Theirs")
        link(*names)

    monkeypatch.setattr(os, "link", overtaken)
    with pytest.raises(copies.OvertakenError), copies.made_aside(path):
        pass
    with Vocabulary(path) as kept:
        assert kept.heading("Theirs")


def test_a_build_keeps_the_settings_and_refuses_to_drop_another_import(run, sheet):
    run("settings --base-iri https://example.org/s/ --publisher Us")
    assert run("build list.tsv").exit_code == 0
    assert "https://example.org/s/headings/" in Path("output/headings.owl").read_text("utf-8")
    run("import", sheet("Heading", "Dogs", name="more.tsv"))
    result = run("build list.tsv")
    assert (result.exit_code, "imported from more.tsv" in result.output) == (2, True)
    with Vocabulary("headings.db") as vocabulary:
        assert run("build list.tsv --force").exit_code == 2  # It is in use.
        assert vocabulary.heading("Dogs")
    assert run("build list.tsv --force").exit_code == 0
    with Vocabulary("headings.db") as vocabulary:
        assert (vocabulary.lookup("Dogs"), vocabulary.settings.publisher) == ([], "Us")


def test_a_build_tells_another_import_from_its_own_file_of_that_name(run, sheet):
    assert run("import list.tsv").exit_code == run("build list.tsv").exit_code == 0
    Path("annex").mkdir()
    Path("annex/list.tsv").write_text("Heading\nDogs\n", encoding="utf-8")
    run("import annex/list.tsv")
    result = run("build list.tsv")
    assert (result.exit_code, "earlier import of list.tsv" in result.output) == (2, True)
    assert run("show Dogs").exit_code == 0


def test_a_build_never_replaces_the_ontology_that_it_reads(run):
    run("build list.tsv --out built")
    assert refused(run, Path("built/headings.owl"), "build built/headings.owl --out built --force")


@pytest.mark.skipif(os.name == "nt", reason="needs the permissions of POSIX")
def test_only_its_owner_can_read_a_new_store_or_a_backup(run, sheet):
    run("build list.tsv --out built")
    run("backup copy.db")
    run("import --db large.db", sheet("Heading", *(f"Topic {n}" for n in range(5000))))
    stores = ("headings.db", "built/headings.db", "copy.db", "large.db")
    assert {stat.S_IMODE(Path(name).stat().st_mode) for name in stores} == {0o600}


@pytest.mark.parametrize("more", ["", "--since 2001-01-01", "--format unimarc"])
def test_marc_has_drafts_only_if_asked(run, more):
    with Vocabulary("headings.db") as vocabulary:
        editor = vocabulary.edit()
        editor.create("Secret cats", draft=True, broader=["Cats"])
        editor.delete(editor.create("Secret dogs", draft=True))
    run(f"export out.mrk {more}")
    text = Path("out.mrk").read_text("utf-8")
    assert ("Cats" in text, "Secret" in text) == (True, False)
    run(f"export out.mrk --drafts {more}")
    assert "Secret cats" in Path("out.mrk").read_text("utf-8")


def test_an_export_says_when_its_iris_name_localhost(run):
    for line in ("export out.ttl", "export out.owl", "build list.tsv --out built"):
        assert "name localhost" in run(line).output
        assert "localhost" not in run(line, "--base-iri", "https://example.org/").output
