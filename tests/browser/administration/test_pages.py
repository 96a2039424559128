import gzip
import os
import re
import time
from datetime import UTC, datetime, timedelta

import pytest

from browser.administration import first_link
from browser.shell import job_records
from browser.shell.errors import public_cause
from browser.workbench import jobs
from browser.workbench.page_wordings import WORDINGS
from ontology_builder.errors import HeadingsError, StoreBusyError
from ontology_builder.store import accounts, backups
from ontology_builder.text.messages import catalogue
from tests.browser.access.signing_in import PASSWORD, post_form
from tests.browser.workbench.conftest import Page

NEW = {"new": "four other plain words", "again": "four other plain words"}


@pytest.fixture
def admin(user):
    return user("administrator", "maria")


def stranger(app, path):
    client = app.test_client()
    return Page(client, client.get(path, follow_redirects=True))


def roles(pets):
    return dict(accounts.accounts(pets.store))


def test_only_the_holder_of_the_link_makes_the_first_administrator(app, pets, visit):
    assert stranger(app, "/setup/guess").status == 403
    link = first_link(app)
    assert stranger(app, "/setup/guess").status == 403
    refused = stranger(app, link).press("Save", name="editor", **NEW)
    assert ("password is wrong" in refused.text, roles(pets)) == (True, {"editor": "editor"})
    stranger(app, link).press("Save", name="editor", new=PASSWORD, again=PASSWORD)
    assert (roles(pets), first_link(app)) == ({"editor": "administrator"}, None)
    assert "Save" not in stranger(app, link).buttons


@pytest.mark.parametrize("path", ["/edit/accounts", "/edit/backup"])
def test_an_editor_is_no_administrator(visit, path):
    assert visit(path).status == 403


def test_an_invitation_works_once_and_a_reset_signs_out(app, admin, pets):
    def link_in(page):
        return re.search(r'id="invitation">http://localhost([^<]+)', page.html)[1]

    link = link_in(admin("/edit/accounts").press("Invite", name="nikos"))
    assert post_form(app.test_client(), "nikos", "").status_code == 403
    nikos = stranger(app, link).press("Save", **NEW)
    assert (nikos.path, stranger(app, link).status) == ("/edit/", 403)
    admin("/edit/accounts").press("Change the role: nikos", role="contributor")
    assert nikos.client.get("/edit/import").status_code == 403
    again = link_in(admin("/edit/accounts").press("Reset the password: nikos"))
    assert nikos.client.get("/edit/").status_code == 302
    assert stranger(app, again).press("Save", **NEW).path == "/edit/"
    admin("/edit/accounts").press("Remove: nikos")
    assert roles(pets) == {"maria": "administrator"}


def test_the_last_administrator_who_can_sign_in_stays(admin, pets):
    accounts.invite(pets.store, "nikos", "administrator")
    for button in ("Remove: maria", "Change the role: maria"):
        assert "last administrator" in admin("/edit/accounts").press(button, role="editor").text
    assert roles(pets)["maria"] == "administrator"


def test_anyone_changes_their_own_password_with_the_old_one(app, user):
    nikos = user("contributor", "nikos")
    assert "is wrong" in nikos("/edit/password").press("Save", old="not this one", **NEW).text
    assert "is set" in nikos("/edit/password").press("Save", old=PASSWORD, **NEW).text
    assert post_form(app.test_client(), "nikos", NEW["new"]).status_code == 303


def test_lcsh_is_fetched_when_asked_and_an_update_is_followed(visit, pets, publisher, finished):
    pets.configure(lcsh_url=publisher.url)
    page = visit("/edit/references")
    assert publisher.asked == 0
    assert "Headings: 2. Broader terms: 1." in finished(page.press("Get LCSH")).text
    pets.edit().create("Endocrinology")
    pets.enrich(*pets.settings.reference_paths())
    publisher.file = publisher.concepts(a="Hormone science < b", b="Medicine")
    assert "1 proposal was filed" in finished(visit("/edit/references").press("Update LCSH")).text
    assert [(x.kind, x.offers[0].label) for x in pets.proposals()] == [
        ("rename", "Hormone science")
    ]


@pytest.mark.parametrize("fault", [lambda whole: whole[:-20], lambda _: b"<html>Busy</html>"])
def test_a_broken_download_changes_nothing(pets, publisher, fault):
    pets.configure(lcsh_url=publisher.url)
    whole, publisher.file = publisher.file, fault(publisher.file)
    with pytest.raises(HeadingsError):
        pets.add_reference("lcsh")
    assert pets.settings.references == ""
    broken, publisher.file = publisher.file, whole
    before, publisher.file = pets.add_reference("lcsh").reference, broken
    with pytest.raises(HeadingsError):
        pets.add_reference("lcsh")
    assert [path.name for path in before.path.parent.glob("*.db")] == ["lcsh.db"]
    assert pets.add_reference(before.path).reference == before


def test_a_broken_download_is_told_by_its_address(visit, pets, publisher, finished):
    pets.configure(lcsh_url=publisher.url)
    left = pets.store.path.with_name(f"{pets.store.path.name}-references") / ".download-old"
    left.mkdir(parents=True)
    os.utime(left, (0, 0))
    publisher.file = b"<html>Busy</html>"
    page = finished(visit("/edit/references").press("Get LCSH"))
    assert f"What {publisher.url} sent is damaged" in page.text
    assert "Not carried out" in visit("/edit/jobs").text
    assert list(left.parent.iterdir()) == []


def test_adding_a_vocabulary_does_not_replace_one_of_the_same_name(visit, upload):
    page = upload(visit("/edit/"), "/edit/references", b"Heading\nBees\nAnts\n", "list.csv")
    page = upload(page, "/edit/references", b"Heading\nCars\n", "list.csv")
    assert "already a reference called “list”" in page.text
    assert "Headings: 2." in page.text


def test_an_lcsh_that_looks_incomplete_can_be_taken_all_the_same(visit, pets, publisher, finished):
    pets.configure(lcsh_url=publisher.url)
    publisher.file = publisher.concepts(**{f"a{n}": f"Topic {n}" for n in range(30)})
    page = finished(visit("/edit/references").press("Get LCSH"))
    publisher.file = publisher.concepts(a0="Topic 0")
    page = finished(page.press("Update LCSH"))
    assert "may be incomplete" in page.text
    assert page.html.count('name="force"') == 3
    assert "Headings: 1." in finished(page.press("Update LCSH", force="on")).text


def test_a_vocabulary_and_a_dictionary_are_uploaded_and_removed(visit, pets, upload):
    page = upload(visit("/edit/"), "/edit/references", b"Heading\nBees\n", "bees.csv")
    page = upload(
        page, "/edit/references", "el,en\nγάτα,cat\n".encode(), "words.csv", dictionary="1"
    )
    attached = [*pets.settings.reference_paths(), *pets.settings.dictionary_paths()]
    assert [(path.name, path.is_file()) for path in attached] == [("bees.db", 1), ("words.csv", 1)]
    page.press("Remove: bees").press("Remove: words.csv")
    assert (pets.settings.references, pets.settings.dictionaries) == ("", "")


def test_restoring_keeps_the_accounts_and_the_state_that_it_replaces(admin, pets, upload, finished):
    page = admin("/edit/backup")
    token = {"csrf_token": page.fields("Download a backup")["csrf_token"]}
    with page.client.post("/edit/backup/download", data=token) as response:
        file = response.data
    pets.edit().create("Parrots")
    accounts.add(pets.store, "nikos", "editor", PASSWORD)
    preview = finished(upload(page, "/edit/backup", file, "old.db"))
    assert "Headings109" in preview.text.replace(" ", "")
    pets.edit().create("Mice")
    preview = finished(preview.press("Restore it"))
    assert "nothing was restored" in preview.text
    done = finished(preview.press("Restore it"))
    assert ("Parrots" in {x.label.text for x in pets}, len(roles(pets))) == (False, 2)
    (kept,) = backups.kept(pets.store)
    finished(finished(done.press(kept.name)).press("Restore it"))
    assert {"Parrots", "Mice"} < {x.label.text for x in pets}
    assert "is no backup" in finished(upload(page, "/edit/backup", b"Heading\n", "a.db")).text


def test_a_backup_is_kept_of_each_day_with_changes(pets, monkeypatch):
    class Clock:
        now = None

    monkeypatch.setattr(backups, "datetime", Clock)
    for day in range(1, 13):
        Clock.now = lambda _, day=day: datetime(2026, 1, day, tzinfo=UTC) + timedelta(hours=9)
        if day < 10:
            pets.edit().create(f"Topic {day}")
        backups.keep_daily(pets.store)
    names = sorted(path.stem for path in backups.kept(pets.store))
    assert names == [f"2026-01-0{day}" for day in range(3, 10)]


def test_a_damaged_backup_does_not_prevent_the_next(pets):
    (folder := backups.folder_of(pets.store)).mkdir()
    (folder / "2020-01-01.db").write_bytes(b"damaged" * 100)
    pets.edit().create("Parrots")
    backups.keep_daily(pets.store)
    assert len(backups.kept(pets.store)) == 2


def test_a_downloaded_backup_that_is_put_beside_the_store_is_offered(admin, pets):
    (folder := backups.folder_of(pets.store)).mkdir()
    (folder / "headings-2026-01-01 (1).db").touch()
    assert "headings-2026-01-01 (1).db" in admin("/edit/backup").text


class TestJobs:
    @pytest.fixture(autouse=True)
    def _impatient(self, monkeypatch):
        monkeypatch.setattr(jobs, "_PATIENCE_SECONDS", 0)

    @pytest.fixture
    def begun(self, visit, upload, publisher):
        return upload(visit("/edit/"), "/edit/import", publisher.file, "subjects.nt.gz")

    def test_a_result_waits_for_its_user_alone(self, begun, finished, user, pets):
        assert begun.status == 202
        report = finished(begun)
        assert "Its result is for editor" in user("editor", "nikos")(begun.path).text
        assert finished(report.press("Import it")).path.startswith("/edit/history/")
        assert pets.heading("Endocrinology").linked("broader")[0].label == "Medicine"

    def test_a_job_is_stopped(self, begun):
        assert "Import: Stopped" in begun.press("Stop it").text

    def test_an_editor_is_told_whose_job_holds_the_store(self, app, begun):
        with app.test_request_context("/"):
            assert "job of editor’s" in public_cause(StoreBusyError("busy"))
        begun.press("Stop it")

    def test_a_job_whose_process_went_with_its_server_says_so(self, app, visit):
        with app.app_context():
            job = job_records.record(job_records.new_folder(), "import", "editor", 1)
            job_records.write(job.folder / "job", b'["import", "editor", %d, 1, 5]' % time.time())
        assert "was restarted" in visit(f"/edit/jobs/{job.id}").text

    def test_a_job_that_needs_too_much_memory_fails_alone(self, app, visit, upload, finished):
        pytest.importorskip("resource")
        app.config["HEADINGS_JOB_BYTES"] = 1 << 20
        page = upload(visit("/edit/"), "/edit/import", gzip.compress(b"x"), "a.nt.gz")
        page = finished(page)
        assert "has changed nothing" in page.text
        assert visit("/edit/jobs").status == 200


def test_a_page_words_each_message_that_names_an_option():
    naming = [
        x for x in catalogue("el")._catalog if isinstance(x, str) and re.search(" --[a-z]", x)
    ]
    unworded = [x for x in naming if not any(piece in x for piece in WORDINGS)]
    assert [x for x in unworded if not re.search("--(reference|format|profile)", x)] == []
    for piece, wording in WORDINGS.items():
        original = next(x for x in naming if piece in x and x.count("%(") >= wording.count("%("))
        assert set(re.findall(r"%\(\w+", wording)) <= set(re.findall(r"%\(\w+", original))
