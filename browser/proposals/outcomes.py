"""Tells an editor what came of accepting proposals."""

from flask import flash
from flask_babel import gettext

from browser.shell.languages import translated
from browser.workbench import actions
from ontology_builder.editing.proposals import Decided

_MOST_TOLD = 3


def announce(decided: Decided, **then: str | None) -> None:
    actions.announce(decided.change, **then)
    remarks = [f"{own.term}: {translated(cause)}" for own, cause in decided.left]
    remarks += [f"{own.label}: {translated(cause)}" for own, cause in decided.withheld]
    remarks += map(translated, decided.doubled)
    for remark in remarks[:_MOST_TOLD]:
        flash(remark[:300], "warning")
    if len(remarks) > _MOST_TOLD:
        flash(gettext("And %(number)s more.", number=len(remarks) - _MOST_TOLD), "warning")
