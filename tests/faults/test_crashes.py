"""A kill or a full disk leaves the store sound, and wholly before or wholly after."""

import itertools
import os
import shutil
import signal
import sqlite3
import subprocess
import sys
from contextlib import closing
from pathlib import Path

import pytest

from ontology_builder import Vocabulary, build
from ontology_builder.store import opening
from tests.dumping import dump

pytest.importorskip("resource", reason="needs POSIX signals and limits")

_EXPORTS = ("headings.skos.ttl", "headings.owl")
_copies = itertools.count()


@pytest.fixture(scope="module")
def built(tmp_path_factory):
    folder = tmp_path_factory.mktemp("built")
    for name, main in (("first.tsv", "Songs"), ("more.tsv", "Dances")):
        rows = [f"{main}--Topic {i}\t{main} of kind {i % 9}" for i in range(300)]
        (folder / name).write_text("\n".join(["heading\tBT", *rows]), encoding="utf-8")
    build(folder / "first.tsv", out=folder)
    return folder


def run(start, tmp_path, work, fault, amount=0):
    folder = shutil.copytree(start, tmp_path / str(next(_copies)))
    command = [sys.executable, Path(__file__).with_name("victim.py"), folder, work, fault]
    environment = {**os.environ, "TMPDIR": str(tmp_path)}
    done = subprocess.run([*command, str(amount)], env=environment, capture_output=True, text=True)
    return folder, done


def rows(folder):
    with closing(sqlite3.connect(folder / "headings.db")) as connection:
        return dump(connection)


def exports(folder):
    return [(folder / name).read_bytes() for name in _EXPORTS]


def names(folder):
    return {path.name for path in folder.iterdir() if not path.name.endswith(("-wal", "-shm"))}


@pytest.fixture(scope="module")
def old_format(tmp_path_factory):
    """A store that has had only the first migration."""
    folder = tmp_path_factory.mktemp("old")
    first = dict([min(opening.migrations().items())])
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(opening, "migrations", lambda: first)
        opening.open_store(folder / "headings.db", create=True).close()
    return folder


@pytest.mark.parametrize("work", ["import", "edit", "migration"])
def test_a_kill_leaves_the_store_before_or_after(built, old_format, tmp_path, work):
    start = old_format if work == "migration" else built
    finished, result = run(start, tmp_path, work, "count")
    before, after, last = rows(start), rows(finished), int(result.stdout)
    assert before != after
    moments = [("statement", last * n // 4) for n in (1, 2, 3, 4)] + [("byte", 45_000)]
    for fault, amount in moments:
        folder, result = run(start, tmp_path, work, fault, amount)
        assert result.returncode in (-signal.SIGKILL, -signal.SIGXFSZ), result.stderr
        assert rows(folder) in (before, after), (fault, amount)
        with Vocabulary(folder / "headings.db") as reopened:
            assert reopened.stats()["headings"] == len(list(reopened))


@pytest.mark.parametrize("work", ["export", "build", "build in two processes"])
def test_a_kill_leaves_no_half_written_export(built, tmp_path, work):
    folder, result = run(built, tmp_path, work, "byte", 45_000)
    assert result.returncode == -signal.SIGXFSZ
    assert (exports(folder), rows(folder)) == (exports(built), rows(built))
    if sys.platform == "linux":
        assert names(folder) == names(built)


@pytest.mark.parametrize(
    "work", ["import", "edit", "export", "workbook", "backup", "build", "build in two processes"]
)
def test_a_full_disk_gets_a_message_and_changes_nothing(built, tmp_path, work):
    folder, result = run(built, tmp_path, work, "full", 45_000)
    assert result.stderr.startswith("refused: ")
    assert "cannot be written" in result.stderr
    assert "Traceback" not in result.stderr
    assert (names(folder), exports(folder)) == (names(built), exports(built))
    assert rows(folder) == rows(built)


@pytest.mark.parametrize("work", ["build", "build in two processes"])
def test_a_disk_that_fills_as_a_build_replaces_the_store_changes_nothing(built, tmp_path, work):
    room = max(map(len, exports(built))) + 30_000
    assert room < (built / "headings.db").stat().st_size
    folder, result = run(built, tmp_path, work, "full", room)
    assert result.stderr.startswith("refused: headings.db: the disk is full")
    assert (exports(folder), rows(folder)) == (exports(built), rows(built))


def test_a_full_disk_leaves_an_old_store_to_be_migrated_later(old_format, tmp_path):
    folder, result = run(old_format, tmp_path, "migration", "full", 45_000)
    assert "the disk is full" in result.stderr
    assert rows(folder) == rows(old_format)
