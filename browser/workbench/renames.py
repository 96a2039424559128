"""Renames a heading, a subdivision or a qualifier: first a preview, then exactly that."""

from typing import Any

from flask import request

from browser.access import editors_only
from browser.shell.languages import content_lang
from browser.shell.stores import current_store
from browser.workbench import actions
from browser.workbench.actions import Reply, UnseenError
from ontology_builder import editing
from ontology_builder.errors import HeadingsError
from ontology_builder.model import Term
from ontology_builder.store import queries
from ontology_builder.text import split_parts


def rename(id: str) -> Reply:
    heading = actions.opened(id)
    posted, sent = request.method == "POST", request.values
    label = heading.labels.get(sent.get("in", content_lang()), heading.label)
    values: dict[str, Any] = {
        "heading": heading,
        "label": label,
        "text": sent.get("text", label.text),
        "keep_old": "keep_old" in sent or not posted,
        "qualifiers": "qualifiers" in sent or not posted,
    }
    options = {name: values[name] for name in ("keep_old", "qualifiers")}
    error = None
    if posted:
        try:
            expected = {heading.id: actions.version_sent()}
            with actions.editor_of(heading, expect=expected) as editor:
                editor.rename(heading, values["text"], lang=label.lang, **options)
            return actions.go("pages.heading", id=heading.id)
        except UnseenError as unseen:
            values["unseen"] = unseen
        except HeadingsError as refusal:
            error = refusal
    return actions.page("rename", error, version=actions.desk().version(heading), **values)


def rename_subdivision(id: str) -> Reply:
    term = queries.get_subdivision(current_store(), id)
    return _rename_term("subdivision", term)


def rename_context(id: str) -> Reply:
    return _rename_term("context", queries.get_context(current_store(), id))


def _rename_term(subject: str, term: Term) -> Reply:
    sent = request.values
    own, lang = term.label_in(sent.get("in", content_lang()))
    if sent.get("in", lang) not in (lang, ""):  # It has no label in that language yet.
        lang = editing.language(sent["in"])
    text = sent.get("text", split_parts(own)[-1] if subject == "subdivision" else own)
    values = {"subject": subject, "term": term, "lang": lang, "text": text}
    if request.method != "POST":
        return actions.page("rename_term", None, **values)
    try:
        with actions.editor_of(term) as editor:
            rename = editor.rename_context if subject == "context" else editor.rename_subdivision
            rename(term, text, lang=lang, merge="merge" in sent)
    except UnseenError as unseen:
        return actions.page("rename_term", None, unseen=unseen, **values)
    except HeadingsError as error:
        return actions.page("rename_term", error, **values)
    return actions.go(f"pages.{subject}", id=term.id)


@editors_only
def subdivision_kind(id: str) -> Reply:
    term = queries.get_subdivision(current_store(), id)
    kind: Any = request.form.get("kind", "")  # The editor checks it.
    with actions.editor() as editor:
        editor.set_subdivision_kind(term, kind)
    return actions.go("pages.subdivision", id=term.id)
