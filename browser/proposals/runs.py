"""Runs `suggest` or `follow` from a page."""

from flask import current_app, flash, render_template, request
from flask.typing import ResponseReturnValue
from flask_babel import ngettext

from browser.access import editors_only
from browser.proposals import reference_search
from browser.shell.stores import current_store
from browser.workbench import actions, jobs
from ontology_builder import Vocabulary


@editors_only
@jobs.long("suggest", lambda: bool(reference_search.references()) or jobs.store_is_large())
def suggest() -> ResponseReturnValue:
    references = reference_search.references()
    if request.method != "POST":
        dictionaries = [path.name for path in current_store().settings.dictionary_paths()]
        names = [path.name for path in references]
        return render_template(
            "proposals/suggest.html", references=names, dictionaries=dictionaries
        )
    with Vocabulary(current_app.config["HEADINGS_DB"]) as vocabulary:
        run = vocabulary.follow if "follow" in request.form else vocabulary.suggest
        filed = len(run(*references, progress=jobs.progress()))
    flash(ngettext("%(num)d proposal was filed.", "%(num)d proposals were filed.", filed))
    return actions.go("proposals.index")
