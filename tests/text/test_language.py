import pytest

from ontology_builder.text.language import language_meant, language_tag


@pytest.mark.parametrize(
    ("tag", "given"),
    [
        ("el", ["Greek", "ΕΛΛΗΝΙΚΑ", "grec", "Greek, Modern (1453-)", "GRE", "ell"]),
        ("fr", ["French", "français", "Γαλλικά", "fre", "fra"]),
        ("fi", ["suomi", "fin"]),
        ("en-us", ["eng-US", "en_US"]),
        ("grc", ["Ancient Greek"]),
        (None, ["gr", "GR-gr", "jp", "xx", "zzz", "Music", "default", "", "12"]),
    ],
)
def test_a_name_or_a_code_gives_the_tag_and_what_is_no_language_gives_none(tag, given):
    assert {language_tag(text) for text in given} == {tag}


@pytest.mark.parametrize("code", ["und", "mul", "sgn", "qaa", "cpg", "smn", "zh-hant", "sh"])
def test_rare_codes_are_languages_too(code):
    assert language_tag(code) == code


def test_a_file_may_give_an_iri_or_the_country():
    written = ["gr", "http://id.loc.gov/vocabulary/iso639-2/gre", "http://example.org/lang/ELL/"]
    assert {language_meant(text) for text in written} == {"el"}
