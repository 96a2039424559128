"""Every message has one Greek translation, with the same placeholders."""

import re
from collections import defaultdict

import pytest
from babel.messages import extract, pofile

from browser.shell.languages import TRANSLATIONS

METHODS = [("**.py", "python"), ("**.html", "jinja2"), ("**/templates/**.svg", "jinja2")]
OPTIONS = {pattern: {"trimmed": "true", "silent": "false"} for pattern, _ in METHODS[1:]}
KEYWORDS = {
    **extract.DEFAULT_KEYWORDS,
    "lazy_gettext": None,
    "lazy_ngettext": (1, 2),
    "lazy_pgettext": ((1, "c"), 2),
}


def forms(text):
    return (text,) if isinstance(text, str) else tuple(text)


@pytest.fixture(scope="module")
def used():
    found = extract.extract_from_dir(TRANSLATIONS.parent, METHODS, OPTIONS, KEYWORDS)
    return {(context, forms(text)): f"{file}:{line}" for file, line, text, _, context in found}


@pytest.fixture(scope="module")
def translated():
    messages = defaultdict(dict)
    for path in sorted((TRANSLATIONS / "el").glob("*.po")):
        with path.open("rb") as file:
            for message in pofile.read_po(file, locale="el", abort_invalid=True):
                if message.id and all(forms(message.string)) and not message.fuzzy:
                    messages[message.context, forms(message.id)][path.name] = forms(message.string)
    return messages


def test_every_message_has_a_greek_translation(used, translated):
    assert (None, ("Skip to the content",)) in used
    assert [f"{place} {key}" for key, place in used.items() if key not in translated] == []


def test_no_translation_outlives_its_message(used, translated):
    assert [f"{list(files)} {key}" for key, files in translated.items() if key not in used] == []


def test_catalogues_agree_on_the_messages_that_they_share(translated):
    assert {key: files for key, files in translated.items() if len(set(files.values())) > 1} == {}


def test_translations_keep_their_placeholders(translated):
    def placeholders(texts):
        return set(re.findall(r"%\(\w+\)\w", " ".join(texts)))

    assert [
        (name, english)
        for (_, english), files in translated.items()
        for name, greek in files.items()
        if placeholders(english) != placeholders(greek)
    ] == []
