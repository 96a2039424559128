"""Signs a test's client or browser page in, through the real form."""

import re

from ontology_builder.store import accounts, open_store

PASSWORD = "three plain words"


def make_account(db, role="editor", name=None):
    """The name of an account, made if it is missing. It is named for its role by default."""
    name = name or role
    with open_store(db) as store:
        if name not in [account.name for account in accounts.accounts(store)]:
            accounts.add(store, name, role, PASSWORD)
    return name


def token_in(response):
    return re.search(r'name="csrf_token" value="([^"]+)"', response.text)[1]


def post_form(client, name, password=PASSWORD, query=None, **request):
    form = {"name": name, "password": password, **(query or {})}
    form["csrf_token"] = token_in(client.get("/sign-in", **request))
    return client.post("/sign-in", data=form, **request)


def sign_in(client, role="editor", name=None):
    """Sign a Flask test client in. It then sends its CSRF token by itself, which is returned."""
    name = make_account(client.application.config["HEADINGS_DB"], role, name)
    assert post_form(client, name).status_code == 303
    token = client.environ_base["HTTP_X_CSRFTOKEN"] = token_in(client.get("/"))
    return token


def sign_in_page(page, base_url, db, role="editor", name=None):
    """Sign a Playwright page in."""
    name = make_account(db, role, name)
    page.goto(f"{base_url.rstrip('/')}/sign-in")
    page.fill("#sign-in-name", name)
    page.fill("#sign-in-password", PASSWORD)
    with page.expect_navigation():
        page.press("#sign-in-password", "Enter")
