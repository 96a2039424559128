"""A large file is read by two processes, and loaded in bulk, with the same result."""

import multiprocessing

import psutil
import pytest

from ontology_builder import Vocabulary
from ontology_builder.formats.marc import iso2709
from ontology_builder.formats.marc.record import Field, MarcRecord
from ontology_builder.readers import ReadOptions, marc
from ontology_builder.store.facts import bulk
from ontology_builder.store.index import tables, updates
from ontology_builder.support import processes
from ontology_builder.support.partners import Partner
from tests.dumping import dump


def record(n):
    heading = Field("150", "  ", (("a", f"CafÃ© {n}"), ("x", "History")))
    fields = [heading, Field("450", "  ", (("a", f"Bistro {n}"),)), Field("942", data="x")]
    if n % 3:
        title = Field("245", "10", (("a", f"Book {n}"),))
        fields = [title, *[heading._replace(tag="650", indicators=" 0")] * 2]
    leader = f"00000n{'am' if n % 3 else 'z '} a2200000n  4500"
    return iso2709.serialise(MarcRecord(leader, [Field("001", data=f"ab{n % 38}"), *fields]))


@pytest.fixture
def path(tmp_path):
    records = [record(n) for n in range(40)]
    for cut in (8, 17, 19):  # These run into the next.
        records[cut] = records[cut][:-9]
    (path := tmp_path / "all.mrc").write_bytes(b"".join(records))
    return path


@pytest.fixture
def sharing(monkeypatch, patient):
    def begin():
        for name, value in (("_WORTH_SHARING", 0), ("_RUN", 3)):
            monkeypatch.setattr(marc, name, value)
        monkeypatch.setattr(processes, "cores", lambda: 2)

    return begin


def test_two_processes_read_what_one_does(path, sharing):
    alone = list(marc.read([path], ReadOptions()))
    sharing()
    assert list(marc.read([path], ReadOptions())) == alone


def test_the_first_process_goes_on_if_the_second_is_killed(path, sharing):
    alone = list(marc.read([path], ReadOptions()))
    sharing()
    entries = marc.read([path], ReadOptions())
    read = [next(entries) for _ in range(12)]
    (second,) = multiprocessing.active_children()
    psutil.Process(second.pid).kill()
    assert [*read, *entries] == alone


def test_two_processes_index_what_one_does(path, patient, tmp_path, monkeypatch):
    def imported(name):
        with Vocabulary(tmp_path / name, create=True) as vocabulary:
            vocabulary.import_files(path)
            return dump(vocabulary.store.connection)

    alone, sent, begin = imported("one.db"), set(), Partner.begin
    monkeypatch.setattr(updates, "_WORTH_SHARING", 0)
    monkeypatch.setattr(tables, "_JOB", 3)
    monkeypatch.setattr(processes, "cores", lambda: 2)
    monkeypatch.setattr(Partner, "begin", lambda *x: sent.add(x[1].__name__) or begin(*x))
    assert imported("two.db") == alone
    assert sent == {"of_headings", "of_titles"}


def test_a_first_import_in_bulk_counts_fields_as_the_triggers_do(path, tmp_path, monkeypatch):
    def imported(name):
        with Vocabulary(tmp_path / name, create=True) as vocabulary:
            vocabulary.import_files(path)
            sql = "SELECT name, sql FROM sqlite_schema ORDER BY name"
            return vocabulary.stats()["marc"], vocabulary.store.connection.execute(sql).fetchall()

    usual = imported("one.db")
    monkeypatch.setattr(bulk, "MANY", 1)
    assert len(usual[0]) == 2
    assert imported("other.db") == usual
