"""Keeps the last check, and runs another when the vocabulary has changed.

A small store is checked within the request. A large one is checked in the background, and its
last report serves meanwhile.
"""

import threading
from collections import defaultdict

from flask import Flask, abort, current_app
from flask_babel import gettext

from browser.review import checker
from browser.shell.stores import current_store
from ontology_builder.quality.checks import Finding
from ontology_builder.store import queries

CHECKED_AT_ONCE = 10_000
"""The most headings that a request for the review page waits to have checked."""
CHECKED_IN_PASSING = 2_000
"""The same for a heading's page, where findings are only a sideline."""


class Report:
    def __init__(self, revision: str, findings: list[Finding]) -> None:
        self.revision = revision
        self.by_id = {finding.id: finding for finding in findings}
        self.by_rule: dict[str, list[Finding]] = defaultdict(list)
        self.by_heading: dict[str, list[Finding]] = defaultdict(list)
        for finding in findings:
            self.by_rule[finding.rule].append(finding)
            for heading_id in _concerned(finding):
                self.by_heading[heading_id].append(finding)


def _concerned(finding: Finding) -> list[str]:
    """A mere remark is shown only on the page of the heading that it is about."""
    if finding.severity != "info":
        return [own.ref.id for own in finding.seen]
    return [] if finding.case == "many" else [finding.seen[0].ref.id]


class _Keeper:
    def __init__(self, app: Flask) -> None:
        self.app = app
        self.report: Report | None = None
        self.lock = threading.Lock()
        self.background: threading.Thread | None = None
        self.failed = False

    def check_here(self) -> None:
        store = current_store()
        with self.lock:
            if not is_current(self.report):
                self.report = Report(*checker.check(store))

    def check_apart(self) -> None:
        with self.lock:
            if not (self.background and self.background.is_alive()):
                self.background = threading.Thread(target=self._wait_for_it, daemon=True)
                self.background.start()

    def _wait_for_it(self) -> None:
        try:
            self.report = Report(*checker.check_apart(self.app.config["HEADINGS_DB"]))
        except OSError as error:
            self.app.logger.error("%s", error)
            self.failed = True


def init_app(app: Flask) -> None:
    app.extensions["review"] = _Keeper(app)


def is_current(report: Report | None) -> bool:
    return report is not None and report.revision == current_store().revision


def newest() -> Report | None:
    """The best report that can be had without a long wait. If it is old, a check is started."""
    keeper = _keeper()
    if keeper.failed:
        keeper.failed = False  # The next request tries again.
        abort(500, gettext("The check could not be finished."))
    if not is_current(keeper.report):
        if queries.has_more_than(current_store(), CHECKED_AT_ONCE):
            keeper.check_apart()
        else:
            keeper.check_here()
    return keeper.report


def in_passing() -> Report | None:
    """The same, but it never sets a long check going."""
    if not queries.has_more_than(current_store(), CHECKED_IN_PASSING):
        _keeper().check_here()
    return _keeper().report


def _keeper() -> _Keeper:
    keeper: _Keeper = current_app.extensions["review"]
    return keeper
