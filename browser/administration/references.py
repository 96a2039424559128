"""The page that adds, updates and removes references and dictionaries."""

from flask import flash, request
from flask_babel import gettext, ngettext

from browser.access import author, editors_only
from browser.administration.pages import page
from browser.shell.stores import current_store, writable_store
from browser.workbench import actions, file_forms, jobs, pending_files
from browser.workbench.actions import Reply
from ontology_builder.errors import HeadingsError, InputError
from ontology_builder.importing import is_store
from ontology_builder.references import shelf
from ontology_builder.store import Store


def _is_long() -> bool:
    return "download" in request.form or jobs.files_are_large()


@editors_only
@file_forms.takes_files
@jobs.long("reference", _is_long)
def references() -> Reply:
    error, token = None, request.form.get("upload", "")
    if request.method == "POST":
        try:
            _carry_out(token)
            is_first_run = "first_run" in request.form
            return actions.go(f"administration.{'steps' if is_first_run else 'references'}")
        except InputError as refusal:
            error = HeadingsError(file_forms.plain(token, refusal))
        except HeadingsError as refusal:
            error = refusal
        finally:
            pending_files.discard(token)
    settings = current_store().settings
    return page(
        "references",
        error,
        references=shelf.references(current_store()),
        dictionaries=[path.name for path in settings.dictionary_paths()],
    )


def _refuse_if_attached(store: Store, name: str) -> None:
    """Another vocabulary whose file has the same name would be taken for a new edition."""
    if name in (path.stem for path in store.settings.reference_paths()):
        raise InputError.saying(
            "There is already a reference called “%(name)s”. Use its own button to update it, "
            "or rename your file to add it as another one.",
            name=name,
        )


def _carry_out(token: str) -> None:
    sent, paths, name = request.form, pending_files.files(token), author()
    if not (paths or "download" in sent or "remove" in sent):
        raise InputError(gettext("No file is waiting here. Choose one to upload."))
    if any(map(is_store, paths)):
        raise InputError(gettext("That is a store. Upload the file that it was made from."))
    with writable_store() as store:
        if "remove" in sent:
            shelf.remove(store, sent["remove"], name)
        elif "dictionary" in sent:
            shelf.add_dictionary(store, paths, name)
        else:
            if paths and not sent.get("name"):
                _refuse_if_attached(store, shelf.name_of(paths[0]))
            added = shelf.add_reference(
                store,
                paths,
                sent.get("name", ""),
                force="force" in sent,
                author=name,
                progress=jobs.progress(),
            )
            if filed := added.proposals:
                flash(
                    ngettext("%(num)d proposal was filed.", "%(num)d proposals were filed.", filed)
                )
    flash(gettext("It is done."), "success")
