"""The form in which a heading is made or changed."""

from dataclasses import replace

from flask import flash, request
from flask_babel import gettext
from werkzeug.datastructures import MultiDict

from browser.shell.languages import content_lang, interface_lang, translated
from browser.shell.stores import current_store
from browser.workbench import actions, builder, form_edits
from browser.workbench.actions import Reply, UnseenError
from browser.workbench.form import Form, link_key
from ontology_builder.editing import ConflictError
from ontology_builder.errors import EditError, HeadingsError, NotFoundError
from ontology_builder.model import Heading
from ontology_builder.model.names import CAPTIONS, DATES, all_designators, caption
from ontology_builder.store import queries
from ontology_builder.text import split_parts

_MOST_CHANGES_SHOWN = 10
_MARKS = ("subject_use", "subdivided_by_place", "free_floating", "pattern_heading")


def new() -> Reply:
    if request.method != "POST":
        return _form(_begun())
    form = Form.sent(request.form)
    try:
        review = actions.reviewing(lambda one: one.id == heading.id)
        with actions.editor() as editor, editor.together(review=review):
            heading = form_edits.create(editor, form, draft="draft" in request.form)
    except UnseenError as unseen:
        return _form(form, unseen=unseen)
    except HeadingsError as error:
        return _form(form, error=error)
    _warn(heading.id)
    return actions.go("pages.heading", id=heading.id)


def _begun() -> Form:
    """From `label`, a heading to subdivide (`base`), or one to stand under (`broader`)."""
    store, asked = current_store(), request.args
    main, *parts = split_parts(asked.get("label", "")) or [""]
    # Greek and English are told by their script.
    form = Form(main=main, lang="" if content_lang() in ("el", "en", "und") else content_lang())
    form.rows["part"] = [(part, "") for part in parts]
    if "base" in asked:
        base = Form.of(queries.get_heading(store, asked["base"]))
        form = replace(form, kind=base.kind, main=base.main, lang=base.lang)
        form.rows["part"] = [*base.rows["part"], ("", "")]
    if "broader" in asked:
        above = queries.get_heading(store, asked["broader"])
        form = replace(form, kind=above.kind)
        form.rows["link"] = [(above.label.text, above.id, "broader", "")]
    return form


def edit(id: str) -> Reply:
    try:
        heading = queries.get_heading(current_store(), id)
    except NotFoundError:
        if request.method != "POST":
            raise
        gone = gettext(
            "This heading was removed after you opened it. What you typed is still here, and "
            "saving makes a new heading of it."
        )
        return _form(Form.sent(request.form), error=EditError(gone))
    if request.method != "POST":
        return _form(_to_amend(heading) or Form.of(heading), heading)
    form = Form.sent(request.form)
    if heading.id == id:
        return _save(heading, form)
    # What was typed may be added to the survivor, but its names are not to be replaced.
    opened, now = Form.from_json(request.form.get("opened", "")), Form.of(heading)
    form = replace(form.carried_over(opened, now), kind=now.kind, main=now.main, lang=now.lang)
    form.rows.update(part=now.rows["part"], translation=now.rows["translation"])
    return _form(form, heading, error=EditError(actions.merged_away(heading)))


def _to_amend(heading: Heading) -> Form | None:
    """The form as a proposal's author sent it, on the heading as it is now."""
    if not ((proposal := actions.amended()) and proposal.form):
        return None
    sent: MultiDict[str, str] = MultiDict(proposal.form["fields"])
    return Form.sent(sent).carried_over(Form.from_json(sent.get("opened", "")), Form.of(heading))


def _save(heading: Heading, form: Form) -> Reply:
    version, opened = actions.version_sent(), Form.from_json(request.form.get("opened", ""))
    try:
        with actions.editor_of(
            heading, expect={heading.id: version}, told=lambda one: one.id == heading.id
        ) as editor:
            form_edits.update(editor, heading, form)
    except UnseenError as unseen:
        return _form(form, heading, since=(version, opened), unseen=unseen)
    except ConflictError as error:
        now, desk = queries.get_heading(current_store(), heading.id), actions.desk()
        between = [x for x in desk.history(now, limit=_MOST_CHANGES_SHOWN) if x.number > version]
        changes = [(x, desk.differences(x.number, now, limit=20)) for x in between]
        return _form(form.carried_over(opened, Form.of(now)), now, error=error, between=changes)
    except HeadingsError as error:
        return _form(form, heading, since=(version, opened), error=error)
    if form.label != opened.label and not actions.proposing(heading):
        _warn(heading.id)
    return actions.go("pages.heading", id=heading.id)


def _warn(heading_id: str) -> None:
    """A library may break a rule on purpose, so the heading is saved all the same."""
    saved = queries.get_heading(current_store(), heading_id)
    if judged := builder.breach(saved.label, saved.kind, saved.id):
        flash(translated(judged.why), "warning")


def _form(
    form: Form,
    heading: Heading | None = None,
    *,
    since: tuple[int, Form] | None = None,
    error: HeadingsError | None = None,
    **more: object,
) -> Reply:
    """`since` is the version and the form that the user began from, if not today's."""
    lang = interface_lang()
    if heading and not since:
        since = (actions.desk().version(heading), Form.of(heading))
    return actions.page(
        "form",
        error,
        form=form,
        heading=heading,
        since=since,
        link_key=link_key,
        captions={name: caption(name, lang) for name in CAPTIONS},
        dates=sorted(DATES),
        marks=_MARKS,
        designators=[known.wording(lang) for known in all_designators()],
        **more,
    )
