"""A build with a second process makes the same files, whatever befalls that process."""

import multiprocessing
import os
import signal
import sqlite3
import subprocess
import sys
import tempfile
import time
from contextlib import closing, suppress
from functools import partial
from types import SimpleNamespace

import psutil
import pytest

from ontology_builder import Vocabulary, build
from ontology_builder.store import build_helper
from ontology_builder.store.index import updates
from ontology_builder.support import partners, processes
from ontology_builder.writers.rdf.outputs import Publisher
from tests.dumping import dump
from tests.store.titles.marcedit import book, write


@pytest.fixture(scope="module")
def sources(tmp_path_factory):
    folder = tmp_path_factory.mktemp("sources")
    rows = [
        f"Ύμνοι {i % 40}--Θέμα {i}\tHymns {i % 40}--Topic {i}\tΩδές {i % 7}" for i in range(1100)
    ]
    text = "\n".join(["heading\theading@en\tBT", *rows])
    (folder / "hymns.tsv").write_text(text, encoding="utf-8")
    return folder / "hymns.tsv", write(folder / "books.mrk", book(1, "Paws", "650 #0$aCats."))


def made(out):
    with closing(sqlite3.connect(out / "headings.db")) as connection:
        exports = [(out / name).read_bytes() for name in ("headings.owl", "headings.skos.ttl")]
        return dump(connection), exports


@pytest.fixture(scope="module")
def made_alone(sources, tmp_path_factory):
    build(*sources, out=(out := tmp_path_factory.mktemp("alone")))
    return made(out)


@pytest.fixture
def watched(monkeypatch, tmp_path):
    """Lets a small build have a second process, and notes who indexes."""
    seen = SimpleNamespace(indexed_here=False, temporary=tmp_path / "temporary")
    seen.temporary.mkdir()
    index_all = updates.index_all

    def indexing_here(*arguments, **options):
        seen.indexed_here = True
        index_all(*arguments, **options)

    monkeypatch.setattr(tempfile, "tempdir", str(seen.temporary))
    monkeypatch.setattr(build_helper, "_WORTH_IT", 0)
    monkeypatch.setattr(processes, "cores", lambda: 2)
    monkeypatch.setattr(updates, "index_all", indexing_here)
    yield seen
    assert multiprocessing.active_children() == []
    assert not list(seen.temporary.iterdir())


def test_it_makes_the_same_store(sources, made_alone, watched, tmp_path):
    build(*sources, out=tmp_path)
    assert (watched.indexed_here, made(tmp_path)) == (False, made_alone)


def test_what_only_its_share_of_the_exports_has_is_declared_and_reported(
    watched, patient, monkeypatch, sheet, tmp_path
):
    rows = [f"Topic {n};;" for n in range(600)]
    source = sheet("heading;RT;UF", "Aardvarks;Ants;Ant\x01bears", *rows)

    def built(cores):
        monkeypatch.setattr(processes, "cores", lambda: cores)
        return build(source, out=tmp_path / "out").to_text(), made(tmp_path / "out")

    alone = built(1)
    monkeypatch.setattr(partners, "_IN_HAND", 99)
    monkeypatch.setattr(Publisher, "piece_of", lambda *_: pytest.fail("It was written here."))
    assert built(2) == alone
    assert "cannot carry control characters" in alone[0]
    assert b'#related">' in alone[1][1][0]


def test_it_replaces_a_store_that_is_being_read(sources, made_alone, watched, sheet, tmp_path):
    build(sheet("heading", "Tea"), out=tmp_path)
    with Vocabulary(tmp_path / "headings.db") as reader:
        build(*sources, out=tmp_path)
        assert reader.heading("Cats").label.text == "Cats"
        assert reader.store.scalar("PRAGMA journal_mode") == "wal"
    assert not watched.indexed_here
    assert made(tmp_path) == made_alone


def test_one_core_gets_one_process(sources, watched, monkeypatch, tmp_path):
    monkeypatch.setattr(processes, "cores", lambda: 1)
    build(*sources, out=tmp_path)
    assert watched.indexed_here


def test_the_build_indexes_if_it_is_killed_early(sources, made_alone, watched, tmp_path):
    def strike(stage, *_):
        if stage == "Loading headings":
            for second in multiprocessing.active_children():
                psutil.Process(second.pid).kill()

    build(*sources, out=tmp_path, progress=strike)
    assert watched.indexed_here
    assert made(tmp_path) == made_alone


def test_the_build_indexes_if_it_does_not_finish(
    sources, made_alone, watched, monkeypatch, tmp_path
):
    monkeypatch.setattr(build_helper, "_index", partial(os._exit, 1))
    build(*sources, out=tmp_path)
    assert (watched.indexed_here, made(tmp_path)) == (True, made_alone)


def test_a_program_that_builds_at_its_top_level_is_run_once(sources, tmp_path):
    (program := tmp_path / "program.py").write_text(
        "import sys\nfrom ontology_builder import build\n"
        "from ontology_builder.store import build_helper\n"
        "build_helper._WORTH_IT = 0\nprint('once')\nbuild(sys.argv[1], out=sys.argv[2])\n"
    )
    command = [sys.executable, program, sources[0], tmp_path / "out"]
    done = subprocess.run(command, capture_output=True, text=True, check=True)
    assert (done.stdout, done.stderr) == ("once\n", "")


def test_it_ends_with_a_build_that_is_refused(watched, sheet, tmp_path):
    report = build(sheet("heading", "Tea", "x" * 3000), out=tmp_path / "out", strict=True)
    assert not report.applied
    assert not (tmp_path / "out" / "headings.db").exists()


def test_it_ends_with_a_build_that_is_interrupted(sources, watched, tmp_path):
    def interrupt(stage, *_):
        if stage == "Writing":
            raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt):
        build(*sources, out=tmp_path / "out", progress=interrupt)
    assert not list((tmp_path / "out").glob("*"))


def build_until(stage, source, out):
    def pause(reached, *_):
        if reached == stage:
            print(flush=True)
            time.sleep(3600)

    build_helper._WORTH_IT, processes.cores = 0, lambda: 2
    build_helper._index = partial(time.sleep, 3600)
    build(source, out=out, progress=pause)


def runs(process):
    with suppress(psutil.NoSuchProcess):
        return process.status() != psutil.STATUS_ZOMBIE
    return False


@pytest.mark.skipif(not hasattr(signal, "SIGKILL"), reason="needs POSIX")
@pytest.mark.parametrize("stage", ["Loading headings", "Writing"])
def test_a_killed_build_leaves_no_process_and_no_file(sources, monkeypatch, tmp_path, stage):
    (temporary := tmp_path / "temporary").mkdir()
    monkeypatch.setenv("TMPDIR", str(temporary))
    arguments = (stage, str(sources[0]), str(tmp_path / "out"))
    with processes.start(build_until, *arguments, stdout=subprocess.PIPE) as first:
        try:
            assert first.stdout.readline()
            others = psutil.Process(first.pid).children()
        finally:
            first.kill()
    for _ in range(1200):
        if not any(map(runs, others)):
            break
        time.sleep(0.05)
    else:
        for other in filter(runs, others):
            other.kill()
        pytest.fail("The second process outlived the build.")
    assert not list(temporary.iterdir())
    assert not (tmp_path / "out" / "headings.db").exists()
