"""Runs `suggest` or `follow` from a page. They may take minutes, so each has a thread."""

import threading
from dataclasses import dataclass
from pathlib import Path

from flask import current_app, flash, render_template, request
from flask.typing import ResponseReturnValue
from flask_babel import gettext, ngettext

from browser.access import editors_only
from browser.proposals import reference_search
from browser.shell.stores import current_store
from browser.workbench import actions, refusals
from ontology_builder import Vocabulary
from ontology_builder.errors import HeadingsError

_REFRESH_SECONDS = "2"
_PATIENCE_SECONDS = 3.0


@dataclass
class _Run:
    thread: threading.Thread | None = None
    filed: int | None = None
    error: HeadingsError | None = None
    done: tuple[int, int | None] = (0, None)

    def work(self, db: Path, references: list[Path], following: bool) -> None:
        try:
            with Vocabulary(db) as vocabulary:
                if following:
                    found = vocabulary.follow(*references)
                else:
                    found = vocabulary.suggest(*references, progress=self.advance)
            self.filed = len(found)
        except HeadingsError as error:
            self.error = error

    def advance(self, _stage: str, done: int, total: int | None) -> None:
        self.done = done, total


@editors_only
def suggest() -> ResponseReturnValue:
    runs: dict[str, _Run] = current_app.extensions.setdefault("suggesting", {})
    if request.method == "POST":
        if runs.setdefault("run", new := _Run()) is new:
            given = (current_app.config["HEADINGS_DB"], reference_search.references())
            following = "follow" in request.form
            new.thread = threading.Thread(target=new.work, args=(*given, following), daemon=True)
            new.thread.start()
            new.thread.join(_PATIENCE_SECONDS)
        return actions.go("proposals.suggest")
    if (run := runs.get("run")) is None:
        references = [path.name for path in reference_search.references()]
        dictionaries = [path.name for path in current_store().settings.dictionary_paths()]
        return render_template(
            "proposals/suggest.html", references=references, dictionaries=dictionaries
        )
    if run.thread is None or run.thread.is_alive():
        page = render_template("proposals/suggest.html", run=run)
        return page, 202, {"Refresh": _REFRESH_SECONDS}
    runs.clear()
    if run.filed is None:
        flash(
            refusals.explain(run.error) if run.error else gettext("Something went wrong"), "error"
        )
    else:
        flash(ngettext("%(num)d proposal was filed.", "%(num)d proposals were filed.", run.filed))
    return actions.go("proposals.index")
