"""Shared work gives what `map` gives, however the second process fares."""

import os
import time

import pytest

from ontology_builder.support import processes
from ontology_builder.support.partners import Partner


@pytest.fixture
def partner(monkeypatch):
    monkeypatch.setattr(processes, "cores", lambda: 2)
    with Partner() as started:
        yield started


def signed(job):
    return job, os.getpid()


def test_a_process_that_keeps_up_does_the_jobs_in_order(partner, patient):
    theirs = list(partner.share(signed, range(9)))
    assert [job for job, _ in theirs] == list(range(9))
    assert os.getpid() not in dict(theirs).values()


def test_a_process_that_lags_holds_nothing_up(partner):
    partner.begin(time.sleep, 3600)
    assert list(partner.share(signed, range(100))) == [(n, os.getpid()) for n in range(100)]


def test_a_fault_in_a_job_is_met_here_after_the_results_before_it(partner, patient):
    results = partner.share(int, ["1", "two"])
    assert next(results) == 1
    with pytest.raises(ValueError, match="two"):
        next(results)


def test_the_work_goes_on_once_the_process_is_gone(partner, patient):
    assert partner.begin(os._exit, 1).exception()
    assert list(partner.share(signed, range(9))) == [(n, os.getpid()) for n in range(9)]
