import re
import sqlite3
import time
from contextlib import closing

import pytest
from flask import request

from browser import access
from browser.access import throttle
from ontology_builder.store import accounts, open_store
from tests.browser.access.signing_in import (
    PASSWORD,
    make_account,
    post_form,
    sign_in,
    sign_in_page,
    token_in,
)

READING = {"GET", "HEAD", "OPTIONS"}


@pytest.fixture
def app(make_app, demo_copy):
    """The real app, with views added that know nothing of signing in."""
    app = make_app(demo_copy)
    app.add_url_rule("/edit/who", "who", access.author)
    app.add_url_rule("/new", "new", lambda: "changed", methods=["POST", "PUT", "DELETE", "MOVE"])
    app.add_url_rule("/chiefs", "chiefs", access.editors_only(lambda: "seen"))
    ask = access.read_only(lambda: request.form["q"])
    app.add_url_rule("/ask", "ask", ask, methods=["POST"])
    return app


@pytest.fixture
def visitor(app):
    return app.test_client()


def content(db):
    with closing(sqlite3.connect(db)) as connection:
        return list(connection.iterdump())


def test_no_route_changes_data_without_sign_in_and_a_token(make_app, demo_copy, demo):
    app = make_app(demo_copy)
    stranger, with_token, editor = app.test_client(), app.test_client(), app.test_client()
    token = token_in(with_token.get("/sign-in"))
    sign_in(editor, "administrator")
    del editor.environ_base["HTTP_X_CSRFTOKEN"]
    heading = next(iter(demo)).id
    before, unguarded, refused = content(demo_copy), set(), 0
    for rule in app.url_map.iter_rules():
        path = re.sub(r"<any\(['\"]?(\w+)[^>]*>", r"\1", rule.rule)
        path = re.sub("<[^>]+>", heading, re.sub(r"<int\b[^>]*>", "1", path))
        mark = getattr(app.view_functions[rule.endpoint], "access", None)
        for method in rule.methods:
            answers = [
                stranger.open(path, method=method, buffered=True),
                with_token.open(path, method=method, data={"csrf_token": token}, buffered=True),
                editor.open(path, method=method, buffered=True),
                editor.open(path, method=method, data={"csrf_token": token}, buffered=True),
            ]
            statuses = [answer.status_code for answer in answers]
            if method in READING:
                if path.startswith("/edit"):
                    assert all("/sign-in" in a.location for a in answers[:2]), rule
            elif mark in ("read-only", "signs-in"):
                unguarded.add(path.split("/")[1])
            else:
                assert statuses == [403, 403, 400, 400], (rule, method)
                refused += 1
    assert content(demo_copy) == before
    assert refused
    assert unguarded <= {"sign-in", "setup", "welcome", "reconcile", "sparql", "recommend"}


@pytest.mark.parametrize("method", ["POST", "PUT", "DELETE", "MOVE"])
def test_a_new_view_is_guarded_without_asking(visitor, method):
    assert visitor.open("/new", method=method).status_code == 403
    sign_in(visitor)
    assert visitor.open("/new", method=method).text == "changed"
    del visitor.environ_base["HTTP_X_CSRFTOKEN"]
    assert visitor.open("/new", method=method).status_code == 400


def test_a_read_only_view_takes_posts_from_anyone(visitor):
    assert visitor.post("/ask", data={"q": "music"}).text == "music"


def test_a_contributor_is_kept_from_what_is_for_editors(app, visitor):
    assert visitor.get("/chiefs").status_code == 302
    sign_in(visitor, "contributor", "Μαρία")
    assert visitor.get("/edit/who").text == "Μαρία"
    assert visitor.get("/chiefs").status_code == 403
    sign_in(editor := app.test_client())
    assert editor.get("/chiefs").text == "seen"


def test_a_reader_is_given_no_cookie(visitor, demo):
    for path in ("/", f"/headings/{next(iter(demo)).id}", "/nowhere", "/edit/who", "/?lang=el"):
        assert "Set-Cookie" not in visitor.get(path).headers


def test_signing_in_leads_back_to_the_page_that_was_asked_for(visitor, demo_copy):
    form = visitor.get("/edit/who?a=1&lang=el", follow_redirects=True)
    assert "Κωδικός πρόσβασης" in form.text
    asked = form.request.args["next"]
    answer = post_form(visitor, make_account(demo_copy), query={"next": asked})
    assert answer.location == "/edit/who?a=1&lang=el"


def test_signing_in_never_leads_to_another_site(visitor):
    sign_in(visitor)
    host = "elsewhere.invalid"
    for asked in (f"https://{host}/", f"//{host}", f"/\\{host}", f"/\t/{host}", "javascript:1", ""):
        assert visitor.get("/sign-in", query_string={"next": asked}).location == "/"


def test_the_form_to_sign_in_needs_a_token(visitor, demo_copy):
    form = {"name": make_account(demo_copy), "password": PASSWORD}
    assert visitor.post("/sign-in", data=form).status_code == 400


def test_a_wrong_name_and_a_wrong_password_get_one_answer(visitor, demo_copy):
    for name, password in ((make_account(demo_copy), "not the one"), ("nobody", PASSWORD)):
        answer = post_form(visitor, name, password)
        assert answer.status_code == 403
        assert "The name or the password is wrong." in answer.text
    assert visitor.get("/edit/who").status_code == 302


def test_a_token_from_before_signing_in_is_worthless_after(visitor):
    early = token_in(visitor.get("/sign-in"))
    sign_in(visitor)
    assert visitor.post("/new", data={"csrf_token": early}).status_code == 400


def test_guessing_is_stopped_for_a_while_at_that_address(visitor, demo_copy, monkeypatch):
    name = make_account(demo_copy)
    statuses = [post_form(visitor, name.upper(), "a guess").status_code for _ in range(6)]
    assert statuses == [403] * 5 + [429]
    refused = post_form(visitor, name)
    assert (refused.status_code, "15 minutes" in refused.text) == (429, True)
    assert 0 < int(refused.headers["Retry-After"]) <= 900
    elsewhere = {"environ_overrides": {"REMOTE_ADDR": "127.0.0.2"}}
    assert post_form(visitor.application.test_client(), name, **elsewhere).status_code == 303
    monkeypatch.setattr(time, "time", lambda now=time.time: now() + 901)
    assert post_form(visitor, name).status_code == 303


def test_guesses_are_also_counted_by_address_alone_and_by_name_alone():
    tries = throttle.Throttle()

    def is_refused(*who):
        return bool(tries.attempt(*who) or tries.fail(*who))

    assert [is_refused(str(n), "here") for n in range(31)] == [False] * 30 + [True]
    assert [is_refused("maria", str(n)) for n in range(51)] == [False] * 50 + [True]


def test_signing_in_rightly_is_never_throttled():
    tries = throttle.Throttle()
    for _ in range(100):
        assert tries.attempt("maria", "here") == 0
        tries.forgive("maria", "here")


@pytest.mark.parametrize(
    "end",
    [
        lambda store: accounts.set_password(store, "editor", "four other plain words"),
        lambda store: accounts.remove(store, "editor"),
        lambda store: store.connection.execute("UPDATE session SET expires = expires - 43201"),
    ],
    ids=["new password", "account removed", "twelve hours"],
)
def test_a_session_ends(visitor, demo_copy, end):
    sign_in(visitor)
    assert visitor.get("/edit/who").status_code == 200
    with open_store(demo_copy) as store:
        end(store)
    assert visitor.get("/edit/who").status_code == 302


def test_a_copy_of_the_cookie_is_worthless_after_signing_out(visitor):
    sign_in(visitor)
    copy = visitor.get_cookie("headings_session").value
    visitor.post("/sign-out")
    visitor.set_cookie("headings_session", copy)
    assert visitor.get("/edit/who").status_code == 302


def test_a_session_outlives_the_server(visitor, make_app, demo_copy):
    sign_in(visitor)
    later = make_app(demo_copy).test_client()
    later.set_cookie("headings_session", visitor.get_cookie("headings_session").value)
    assert "Sign out" in later.get("/").text


def test_the_cookie_fits_a_prefix_and_https(visitor, demo_copy):
    where = {"base_url": "https://localhost/subjects"}
    assert visitor.get("/edit/who", **where).location == "/subjects/sign-in?next=/subjects/edit/who"
    answer = post_form(visitor, make_account(demo_copy), query={"next": "/outside"}, **where)
    assert answer.location == "/subjects/"
    flags = set(answer.headers["Set-Cookie"].split("; ")[1:])
    assert flags == {"Secure", "HttpOnly", "SameSite=Lax", "Path=/subjects"}


def test_pages_for_staff_stay_out_of_shared_caches(visitor):
    sign_in(visitor)
    assert "private" in visitor.get("/").headers["Cache-Control"]


def test_the_one_time_link_signs_in_once_and_makes_no_account(app, visitor, demo_copy):
    link = access.one_time_link(app)
    visitor.head(link)
    assert visitor.get(link, follow_redirects=True).request.path == "/"
    assert visitor.get("/chiefs").text == "seen"
    second = app.test_client()
    assert second.get(link).status_code == 403
    assert second.get("/edit/who").status_code == 302
    with open_store(demo_copy) as store:
        assert accounts.accounts(store) == []


def test_pages_have_a_content_security_policy_and_requests_a_cap(visitor):
    policy = visitor.get("/sign-in").headers["Content-Security-Policy"]
    assert "frame-ancestors 'none'" in policy
    assert "unsafe" not in policy
    assert visitor.post("/sign-in", data={"name": "x" * 3_000_000}).status_code == 413


def test_signing_in_and_out_in_a_browser(app, serve, page, axe, demo_copy):
    address = serve(app)
    page.goto(f"{address}/sign-in?lang=el")
    assert axe(page) == []
    sign_in_page(page, address, demo_copy)
    page.get_by_role("button", name="Sign out").click()
    page.get_by_role("link", name="Sign in").wait_for()
    assert page.context.cookies() == []
