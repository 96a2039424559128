"""A small library that has met with everything: imports, drafts, merges and deletions."""

from types import SimpleNamespace

import pytest

from browser import create_app
from browser.shell import stores
from ontology_builder import Vocabulary
from ontology_builder.model import Attribute, Note

BASE = "https://library.example/subjects/"
HOSTILE = '<script>alert("x")</script> & =1+1 ]]>'

SHEET = f"""\
Heading\tTopical\tGeographic\tChronological\tForm\tGreek\tUF\tBT\tRT
Arts\t\t\t\t\tΤέχνες\t\t\t
Music\t\t\t\t\tΜουσική\tTonal art\tArts\t
Music\t\tFrance\t\t\tΜουσική--Γαλλία\t\t\t
Music\tHistory\tFrance\t19th century\t\t\t\t\t
Pottery\t\t\t\t\tΚεραμική\tCeramics\tArts\t
Pottery\t\tFrance\t\t\t\t\t\tArts
Pottery\tHistory\tFrance\t\tCatalogs\t\t\t\t
Pottery\t\tByzantine Empire\t\t\t\t\t\t
Icon painters\t\tByzantine Empire\t\t\t\t\t\t
Operas\t\t\t\t\tΌπερες\t\tMusic\tPottery
C (Programming language)\t\t\t\t\t\t\t\t
C++ (Programming language)\t\t\t\t\t\t\t\t
Mercury (Planet)\t\t\t\t\t\tMercury\t\t
Mercury (Element)\t\t\t\t\t\tMercury\t\t
Laws\t\t\t\t\tΝόμοι\t\t\t
Prefectures\t\t\t\t\tΝομοί\t\t\t
TCP/IP\t\t\t\t\t\t\t\t
3-D films\t\t\t\t\t\t\t\t
Aeroplanes\t\t\t\t\t\t\t\t
Airplanes\t\t\t\t\t\t\t\t
Moving-pictures\t\t\t\t\t\t\t\t
Motion pictures\t\t\t\t\t\t\t\t
Mistake\t\t\t\t\t\t\t\t
Cookery\t\t\t\t\t\t\t\t
Tag {HOSTILE}\t\t\t\t\t\t\t\t
"""

THESAURUS = f"""
@prefix skos: <http://www.w3.org/2004/02/skos/core#> .
@prefix : <http://thesaurus.example/c/> .
:water a skos:Concept ; skos:prefLabel "water"@en, "νερό"@el ; skos:altLabel "aqua"@en ;
    skos:hiddenLabel "watter"@en ; skos:notation "546" ; skos:scopeNote "The liquid."@en ;
    skos:exactMatch <http://other.example/h2o> .
:rain a skos:Concept ; skos:prefLabel "rain"@en, "βροχή"@el ; skos:broader :water .
:drizzle a skos:Concept ; skos:prefLabel "drizzle"@en ; skos:broader :rain .
:hen a skos:Concept ; skos:prefLabel "hen"@en ; skos:broader :egg .
:egg a skos:Concept ; skos:prefLabel "egg"@en ; skos:broader :hen .
:shower a skos:Concept ; skos:prefLabel "shower"@en .
<{BASE}old/θάλασσα> a skos:Concept ; skos:prefLabel "sea"@en .
:wet a skos:Collection ; skos:prefLabel "wet things"@en ; skos:member :water, :rain, :fine .
:fine a skos:Collection ; skos:prefLabel "fine things"@en ; skos:member :drizzle .
"""


@pytest.fixture(scope="session")
def library(tmp_path_factory):
    """`ids` has the id that each label had before the edits. All that is secret says "Secret"."""
    folder = tmp_path_factory.mktemp("library")
    (folder / "sheet.tsv").write_text(SHEET, encoding="utf-8")
    (folder / "thesaurus.ttl").write_text(THESAURUS, encoding="utf-8")
    db = folder / "headings.db"
    with Vocabulary(db, create=True) as vocabulary:
        report = vocabulary.import_files(
            folder / "sheet.tsv", folder / "thesaurus.ttl", base_iri=BASE, lang="en"
        )
        assert not report.rejected
        ids = {label.text: h.id for h in vocabulary for label in h.labels.values()}
        editor = vocabulary.edit("Secret Editor")
        ids["draft"] = editor.create("Secret music", draft=True, broader=["Music"]).id
        editor.create("Music--Secret societies", draft=True)
        editor.create("Operas--Secret", draft=True)
        ids["dropped draft"] = editor.create("Secret idea", draft=True).id
        editor.delete(ids["dropped draft"])
        editor.update(
            "Music",
            notes=[Note("staff", "Secret remark", "en"), Note("scope", "Sound as art.", "en")],
            attributes=[Attribute("address", "1 Secret Street")],
        )
        editor.merge("Aeroplanes", "Airplanes")
        editor.merge("shower", "rain")
        editor.deprecate("Moving-pictures", "Motion pictures")
        editor.delete("Mistake")
        editor.rename("Cookery", "Cooking")
    with Vocabulary(db) as vocabulary:
        yield SimpleNamespace(
            db=db,
            ids=ids,
            vocabulary=vocabulary,
            base=BASE,
            hostile=f"Tag {HOSTILE}",
            uri=lambda label: vocabulary.settings.heading_uri(vocabulary.heading(label)),
        )


@pytest.fixture(scope="session")
def library_app(library):
    app = create_app(library.db, TESTING=True)
    yield app
    stores.close(app)


@pytest.fixture
def web(library_app):
    return library_app.test_client()


@pytest.fixture
def library_copy(library, tmp_path):
    library.vocabulary.backup(tmp_path / "copy.db")
    return tmp_path / "copy.db"


@pytest.fixture(scope="session")
def exported(library):
    """The SKOS export as an rdflib graph."""
    return library.vocabulary.to_rdflib()


@pytest.fixture(autouse=True)
def _no_proxy(monkeypatch):
    """Clients of our loopback server must reach it, and nothing else."""
    monkeypatch.setenv("no_proxy", "*")
