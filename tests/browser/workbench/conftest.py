from html.parser import HTMLParser

import pytest
from jinja2 import FileSystemBytecodeCache
from werkzeug.datastructures import MultiDict

from ontology_builder.store import accounts
from tests.browser.access.signing_in import sign_in

SHEET = (
    "heading;label@el;BT;RT;UF;scope note",
    "Animals;Ζώα;;;;",
    "Pets;;Animals;;;",
    "Cats;Γάτες;Pets;Dogs;Moggies;Small and furry.",
    "Dogs;;Pets;;;",
    "Felines;;Animals;;Big cats;Any of the family.",
    "Cats--History;;;;;",
    "Dogs--History;;;;;",
    "Dogs--Past;;;;;",
    "Tom (Cats);;;;;",
)


class Page(HTMLParser):
    """A page as a browser without scripts has it: its words, and what its forms would send."""

    def __init__(self, client, response):
        super().__init__()
        self.client, self.status, self.html = client, response.status_code, response.text
        self.path = response.request.path
        self.forms, self.buttons, self._words = [], {}, []
        self._open, self._field, self._skipping = None, None, False
        self.feed(response.text)
        self.text = " ".join("".join(self._words).split())

    def handle_starttag(self, tag, attrs):
        own = dict(attrs)
        self._skipping |= tag == "template"
        if self._skipping:
            return
        if tag == "form":
            self.forms.append({**own, "fields": []})
        elif tag == "input" and "name" in own:
            if own.get("type") not in ("checkbox", "radio", "file") or "checked" in own:
                default = "on" if "checked" in own else ""
                self.forms[-1]["fields"].append([own["name"], own.get("value", default)])
        elif tag in ("select", "textarea"):
            self.forms[-1]["fields"].append(field := [own["name"], None if tag == "select" else ""])
            self._field = (tag, field)
        elif tag == "option" and self._field and ("selected" in own or self._field[1][1] is None):
            self._field[1][1] = own["value"]
        elif tag == "button" and own.get("type") != "button":
            self._open = (own, self.forms[-1], len(self._words))

    def handle_data(self, data):
        if not self._skipping:
            self._words.append(data)
            if self._field and self._field[0] == "textarea":
                self._field[1][1] += data.replace("\n", "\r\n")

    def handle_endtag(self, tag):
        self._skipping &= tag != "template"
        if tag in ("select", "textarea"):
            self._field = None
        elif tag == "button" and self._open:
            own, form, start = self._open
            self.buttons.setdefault("".join(self._words[start:]).strip(), (own, form))
            self._open = None

    def fields(self, button):
        own, form = self.buttons[button]
        form = next(x for x in self.forms if x.get("id") == own["form"]) if "form" in own else form
        return MultiDict(map(tuple, form["fields"]))

    def press(self, button, **typed):
        """A list replaces a field's values, and a text its last one, which is the blank row."""
        own, form = self.buttons[button]
        data = self.fields(button)
        for name, value in typed.items():
            data.setlist(name, value if type(value) is list else [*data.getlist(name)[:-1], value])
        if "name" in own:
            data.add(own["name"], own["value"])
        posting = "form" in own or form.get("method") == "post"
        response = self.client.open(
            own.get("formaction") or form["action"],
            method="POST" if posting else "GET",
            **{"data" if posting else "query_string": data},
            follow_redirects=True,
        )
        return Page(self.client, response)


@pytest.fixture
def pets(vocabulary, sheet):
    vocabulary.store.connection.execute("PRAGMA synchronous = OFF")
    vocabulary.import_files(sheet(*SHEET))
    return vocabulary


@pytest.fixture(scope="session")
def compiled_templates(tmp_path_factory):
    return FileSystemBytecodeCache(str(tmp_path_factory.mktemp("templates")))


@pytest.fixture
def app(pets, make_app, compiled_templates, monkeypatch):
    monkeypatch.setattr(accounts, "_COST", "scrypt:1024:8:1")
    app = make_app(pets.path)
    app.jinja_env.bytecode_cache = compiled_templates  # Compiling would be half of each test.
    return app


@pytest.fixture
def user(app, pets):
    """Signs someone in, and gives their way to open a page. `{Cats}` in a path is that id."""

    class Ids(dict):
        def __missing__(self, label):
            return pets.heading(label).id

    def signed_in(role="editor", name=None):
        client = app.test_client()
        sign_in(client, role, name)
        del client.environ_base["HTTP_X_CSRFTOKEN"]  # Each form has to carry its own.

        def visit(path):
            return Page(client, client.get(path.format_map(Ids()), follow_redirects=True))

        visit.client = client
        return visit

    return signed_in


@pytest.fixture
def visit(user):
    return user()


@pytest.fixture
def labels(pets):
    return lambda: {heading.label.text for heading in pets}


@pytest.fixture
def linked(pets):
    return lambda text, kind: sorted(ref.label for ref in pets.heading(text).linked(kind))
