"""Running the site from the browser: the first run, accounts, references, backups and jobs."""

from flask import Blueprint, Flask
from flask.typing import RouteCallable

from browser.administration import accounts, backups, first_run, jobs, references
from browser.administration.first_run import first_link as first_link
from browser.shell import slots

_FORM, _PAGE, _BUTTON = ["GET", "POST"], ["GET"], ["POST"]
_VIEWS: dict[str, tuple[str, RouteCallable, list[str]]] = {
    "begin": ("/setup/<token>", first_run.begin, _FORM),
    "steps": ("/edit/setup", first_run.steps, _FORM),
    "arrange": ("/edit/setup/arrange", first_run.arrange, _BUTTON),
    "finish": ("/edit/setup/finish", first_run.finish, _PAGE),
    "accounts": ("/edit/accounts", accounts.listed, _FORM),
    "welcome": ("/welcome/<token>", accounts.welcome, _FORM),
    "password": ("/edit/password", accounts.password, _FORM),
    "references": ("/edit/references", references.references, _FORM),
    "backup": ("/edit/backup", backups.backup, _FORM),
    "download": ("/edit/backup/download", backups.download, _BUTTON),
    "jobs": ("/edit/jobs", jobs.listed, _PAGE),
    "job": ("/edit/jobs/<id>", jobs.one, _FORM),
}


def init_app(app: Flask) -> None:
    blueprint = Blueprint("administration", __name__)
    for name, (path, view, methods) in _VIEWS.items():
        blueprint.add_url_rule(path, name, view, methods=methods)
    app.register_blueprint(blueprint)
    slots.fill(app, "workbench-tabs", "administration/tabs.html", order=95)
    slots.fill(app, "nav", "administration/reminder.html", first_run.reminder, order=95)
