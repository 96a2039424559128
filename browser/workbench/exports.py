"""Downloads any export, of the whole vocabulary or of one branch."""

import tempfile
from contextlib import ExitStack
from typing import Literal

from flask import jsonify, request, send_file, session
from flask_babel import gettext

from browser.shell.languages import translated
from browser.shell.stores import current_store
from browser.workbench import actions
from browser.workbench.actions import Reply
from ontology_builder import writers
from ontology_builder.errors import ExportError, HeadingsError, TooManyPairsError
from ontology_builder.writers import FLAVOUR_NAMES, WriteOptions

_REMARKS_LENGTH = 900
"""They wait in the session's cookie until the Export page is next shown."""


def exports() -> Reply:
    """With `as`, such as `skos.ttl`, the file itself."""
    try:
        if "as" in request.args:
            return _download(*request.args["as"].partition(".")[::2])
    except TooManyPairsError:
        advice = gettext(
            "Too many headings share a subdivision. Untick Pairwise, or choose one branch."
        )
        return actions.page("exports", ExportError(advice), formats=writers.FORMATS)
    except HeadingsError as error:
        return actions.page("exports", error, formats=writers.FORMATS)
    said = session.pop("export_remarks", None)
    if "remarks" in request.args:
        return jsonify(said)
    return actions.page("exports", formats=writers.FORMATS, said=said)


def _download(name: str, syntax: str) -> Reply:
    asked = request.args
    if name not in writers.FORMATS or syntax not in writers.FORMATS[name].syntaxes:
        raise ExportError(gettext("There is no such export. Choose one of those below."))
    under_id, text = asked.get("under", ""), asked.get("under_text", "").strip()
    under = actions.picked(under_id, text).id if under_id or text else None
    owl = name == "owl"
    profile: Literal["compact", "pairwise"] = "compact"
    if owl and asked.get("profile") == "pairwise":
        profile = "pairwise"
    since = asked.get("since", "").strip() if name in FLAVOUR_NAMES else None
    options = WriteOptions(
        syntax,
        profile,
        owl and "nest" in asked,
        under,
        since=since,
        lang=asked.get("in"),
        drafts="drafts" in asked,
    )
    with ExitStack() as stack:
        # Written whole first, so that a fault gives a page and not half a file.
        file = stack.enter_context(tempfile.TemporaryFile())
        remarks = writers.write(current_store(), file, name, options)
        remarks += writers.address_remarks(current_store(), name)
        stack.pop_all()
    size = file.seek(0, 2)
    file.seek(0)
    download = "headings.owl" if syntax == "owl" else f"headings.{name}.{syntax}"
    said = " ".join(map(translated, remarks))
    said = said if len(said) <= _REMARKS_LENGTH else f"{said[:_REMARKS_LENGTH]}…"
    session["export_remarks"] = said and f"{download}: {said}"
    response = send_file(file, as_attachment=True, download_name=download)
    response.content_length = size
    return response
