"""Every message has one Greek translation, with the same placeholders."""

import re
import shutil
from collections import defaultdict

import pytest
from babel.messages import extract, pofile

from ontology_builder import EditError
from ontology_builder.model.names import all_designators, caption
from ontology_builder.model.names.dates import readable_date
from ontology_builder.model.names.designators import designator
from ontology_builder.text import messages
from ontology_builder.text.messages import TRANSLATIONS

METHODS = [("**.py", "python"), ("**.html", "jinja2"), ("**/templates/**.svg", "jinja2")]
OPTIONS = {pattern: {"trimmed": "true", "silent": "false"} for pattern, _ in METHODS[1:]}
KEYWORDS = {
    **extract.DEFAULT_KEYWORDS,
    "message": None,
    "saying": None,
    "message_for": ((1, "c"), 2),
    "lazy_gettext": None,
    "lazy_ngettext": (1, 2),
    "lazy_pgettext": ((1, "c"), 2),
}


def forms(text):
    return (text,) if isinstance(text, str) else tuple(text)


@pytest.fixture(scope="module")
def used():
    places = {("designator", (own.english,)): "designators.py" for own in all_designators()}
    for package in (TRANSLATIONS.parent, TRANSLATIONS.parents[1] / "browser"):
        found = extract.extract_from_dir(package, METHODS, OPTIONS, KEYWORDS)
        places |= {(context, forms(text)): f"{file}:{n}" for file, n, text, _, context in found}
    return places


@pytest.fixture(scope="module")
def translated():
    found = defaultdict(dict)
    for path in sorted((TRANSLATIONS / "el").glob("*.po")):
        with path.open("rb") as file:
            for message in pofile.read_po(file, locale="el", abort_invalid=True):
                if message.id and all(forms(message.string)) and not message.fuzzy:
                    found[message.context, forms(message.id)][path.name] = forms(message.string)
    return found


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


@pytest.fixture
def made_up_language(tmp_path, monkeypatch):
    """`qaa` is for private use. Its catalogue is the English with `⟦` before each text."""
    folder = shutil.copytree(TRANSLATIONS, tmp_path / "translations")
    (folder / "qaa").mkdir()
    for path in (folder / "el").glob("*.po"):
        with path.open("rb") as file:
            catalogue = pofile.read_po(file)
        for entry in catalogue:
            if entry.id:
                marked = tuple(f"⟦{text}" for text in forms(entry.id))
                entry.string = marked if entry.pluralizable else marked[0]
        with (folder / "qaa" / path.name).open("wb") as file:
            pofile.write_po(file, catalogue)
    monkeypatch.setattr(messages, "TRANSLATIONS", folder)
    messages.languages.cache_clear()
    yield "qaa"
    messages.languages.cache_clear()


def test_a_third_language_is_one_catalogue(made_up_language, vocabulary, sheet, make_app):
    lang = made_up_language
    vocabulary.import_files(sheet("Heading\nCats--19th century\nDogs (pets\n"))
    client = make_app(vocabulary.path).test_client()

    assert 'hreflang="qaa">⟦English<' in client.get("/").text
    assert "⟦Skip to the content" in client.get("/", headers={"Accept-Language": lang}).text
    assert "⟦⟦19th century" in client.get("/timeline?lang=qaa").text
    assert "⟦Concept" in client.get("/rest/v1/types?lang=qaa").json["types"][0]["label"]

    (finding,) = (own for own in vocabulary.check() if own.rule == "unbalanced-brackets")
    assert finding.message_in(lang) == "⟦In ⟦“Dogs (pets”, ⟦“(” is never closed."
    assert readable_date("1902-03~", lang) == "⟦about March 1902"
    assert caption("birth_date", lang) == "⟦Born"
    assert designator("Διάδοχος").wording(lang) == "⟦Successor"
    vocabulary.edit().create("Owls")
    with pytest.raises(EditError) as refused:
        vocabulary.edit().create("Owls")
    assert refused.value.args[0].into(lang).startswith("⟦“Owls” would duplicate")


@pytest.mark.parametrize(
    ("name", "text"),
    [
        ("a.csv", "Heading,,BT\nCats,x,Pets\nCats,,Animals\n#N/A,,\n"),
        (
            "a.mrk",
            "=LDR  00000nz  a2200000n  4500\n=150  \\\\$aCats\n\n=LDR  00000nz\n=670  \\\\$aX",
        ),
        ("a.ttl", '<a:b> a <http://www.w3.org/2002/07/owl#Class> .\n<a:c> <a:d> "e" .'),
    ],
)
def test_a_report_in_greek_has_no_english_left(vocabulary, tmp_path, name, text):
    (tmp_path / name).write_text(text, encoding="utf-8")
    report = vocabulary.import_files(tmp_path / name)
    lines = [
        part for line in (*report.notices, *report.rejected, *report.merges) for part in line[:2]
    ]
    greek = " ".join(str(messages.translated(part, "el")) for part in lines)
    greek = greek.replace(str(tmp_path), "")
    assert "γραμμή" in greek or "εγγραφή" in greek or "πόροι" in greek
    assert re.findall(r"(?<!--)\b(?:the|of|in|to|with|row|record|column|text)\b", greek) == []


@pytest.mark.parametrize("part", ["headings", "subdivisions", "contexts", "titles"])
def test_an_error_page_gives_the_cause_in_its_own_language(vocabulary, sheet, make_app, part):
    vocabulary.import_files(sheet("Heading", "Cats"))
    client = make_app(vocabulary.path).test_client()
    assert "με αναγνωριστικό «x1»" in client.get(f"/{part}/x1?lang=el").text
    assert "with the id" in client.get(f"/{part}/x1?lang=en").text
