"""An export that comes back applies its user's changes, and leaves a colleague's alone."""

import os
import subprocess
from pathlib import Path

import pytest
from rdflib import RDFS, SKOS

from ontology_builder import Label, Note, Vocabulary
from tests.exported_files import HD, Marc, Owl, Sheet

ROWS = (
    "Greek;English;BT;UF",
    "Ζώα;Animals;;",
    "Γάτες;Cats;Ζώα;Γαλές",
    "Σκύλοι;Dogs;Ζώα;",
    "Κύνες;Hounds;Ζώα;",
    "Πουλιά;Birds;Ζώα;",
    "Κουτάβια;Puppies;Κύνες;",
    "Γάτες--Ιστορία;Cats--History;;",
    "Σκύλοι--Ιστορία;;;",
)
FORMATS = {"csv": Sheet, "mrc": Marc, "ttl": Owl}


@pytest.fixture
def pets(vocabulary, sheet):
    vocabulary.import_files(sheet(*ROWS))
    return vocabulary


@pytest.fixture(params=FORMATS)
def file(request, pets, tmp_path):
    export = FORMATS[request.param](pets, tmp_path / f"export.{request.param}")
    if isinstance(export, Marc):
        export.send_all()
    return export


def back(vocabulary, file, **options):
    file.save()
    return vocabulary.import_files(file.path, **options)


def variants(vocabulary, name):
    return sorted(label.text for label in vocabulary.heading(name).variants)


def above(vocabulary, name):
    return sorted(ref.label for ref in vocabulary.heading(name).linked("broader"))


def work_as_a_colleague(vocabulary):
    editor = vocabulary.edit("nikos")
    editor.remove_variant("Cats", "Γαλές")
    editor.add_variant("Dogs", "Mutts")
    editor.update("Cats", notes=[Note("scope", "Small.", "en")])
    editor.rename("Cats", "House cats")
    editor.rename("Γάτες", "ΓΑΤΕΣ")
    editor.link("Cats", "related", "Dogs")
    editor.delete("Birds")
    editor.split("Hounds", ["Λαγωνικά", "Ιχνηλάτες"])


def test_an_unedited_export_reverts_nothing(pets, file):
    work_as_a_colleague(pets)
    before, report = list(pets), pets.import_files(file.path)
    assert (list(pets), report.warnings) == (before, [])
    assert +report.rows == {"unchanged": 7, "skipped": 1}


@pytest.mark.parametrize("profile", ["compact", "pairwise"])
def test_nor_does_an_ontology_that_the_owl_api_has_saved(pets, java, needed, tmp_path, profile):
    jars = Path("/usr/share/java")
    needed((jars / "owlapi-api.jar").exists(), "needs the OWL API: Debian's libowlapi-java")
    names = [f"owlapi-{x}" for x in ("api", "apibinding", "impl", "parsers", "tools", "oboformat")]
    names += ["caffeine", "guava", "hppcrt", "slf4j-api", "slf4j-nop", "atinject-jsr330-api"]
    names += ["commons-rdf-api", "commons-io", "xz", "jsr305"]
    pets.export(path := tmp_path / "pets.owl", profile=profile)
    path.write_text(path.read_text("utf-8").replace(">Puppies<", ">Pups<"), "utf-8")
    classes = os.pathsep.join(str(jars / f"{name}.jar") for name in names)
    source = Path(__file__).with_name("Resave.java")
    subprocess.run([java, "-Dfile.encoding=UTF-8", "-cp", classes, source, path], check=True)
    work_as_a_colleague(pets)
    for ending in ("rdf", "ttl", "owx"):
        report = pets.import_files(f"{path}.{ending}", dry_run=True)
        assert list(map(str, report.changes)) == [
            'Κουτάβια: label (en) "Puppies" → "Pups"',
            'Κουτάβια: variant (en) added: "Puppies"',
        ]


def test_where_both_have_renamed_the_store_stands_unless_overwritten(pets, file):
    file.label(pets.heading("Dogs"), "Canines", "en")
    pets.edit().rename("Dogs", "Pet dogs")
    (conflict,) = back(pets, file).conflicts
    assert "“Canines”, but someone has since made it “Pet dogs”" in conflict.message
    assert pets.heading("Σκύλοι").labels["en"].text == "Pet dogs"
    back(pets, file, overwrite=True)
    assert pets.heading("Σκύλοι--Ιστορία").labels["en"].text == "Canines--History"


def test_a_link_to_a_heading_that_was_merged_can_be_removed(pets, file):
    file.unlink(pets.heading("Puppies"), "broader", pets.heading("Hounds"))
    pets.edit().merge("Hounds", "Dogs")
    back(pets, file)
    assert above(pets, "Puppies") == []


def test_a_link_to_a_heading_that_was_deleted_does_not_bring_it_back(pets, tmp_path):
    file = Owl(pets, tmp_path / "export.ttl")
    file.link(pets.heading("Puppies"), "broader", "Birds")
    pets.edit().delete("Birds")
    count = len(list(pets))
    assert "“Πουλιά” was left out" in back(pets, file).conflicts[0].message
    assert (len(list(pets)), above(pets, "Puppies")) == (count, ["Κύνες"])


def test_two_headings_may_exchange_their_names(pets, file):
    cats, dogs = pets.heading("Cats"), pets.heading("Dogs")
    history = pets.heading("Γάτες--Ιστορία").id
    file.label(cats, "Σκύλοι", "el")
    file.label(dogs, "Γάτες", "el")
    assert back(pets, file).rejected == []
    assert [pets.heading(x).label.text for x in (cats.id, dogs.id, history)] == [
        "Σκύλοι",
        "Γάτες",
        "Σκύλοι--Ιστορία",
    ]
    assert not any(cats.id in x.text for heading in pets for x in heading.variants)


@pytest.mark.parametrize(("going", "staying"), [("Hounds", "Dogs"), ("Dogs", "Hounds")])
@pytest.mark.parametrize("versioned", [True, False])
def test_classes_that_were_merged_in_protege_merge(pets, tmp_path, going, staying, versioned):
    file, old, new = Owl(pets, tmp_path / "export.ttl"), pets.heading(going), pets.heading(staying)
    file.merge(old, new)
    if not versioned:
        file.graph.remove((None, HD.version, None))
    assert back(pets, file).rejected == []
    assert (pets.heading(old.id).id, pets.heading(old.id).labels) == (new.id, new.labels)
    assert variants(pets, new.id) == sorted(label.text for label in old.labels.values())
    assert (above(pets, "Puppies"), above(pets, new.id)) == ([new.label.text], ["Ζώα"])
    assert pets.heading(f"{staying}--History").base.id == new.id


def test_a_class_that_kept_both_labels_keeps_the_survivors(pets, tmp_path):
    file, old, new = Owl(pets, tmp_path / "x.ttl"), pets.heading("Dogs"), pets.heading("Hounds")
    file.merge(old, new)
    for label in list(file.graph.objects(file.of(new), SKOS.altLabel)):
        file.graph.remove((file.of(new), SKOS.altLabel, label))
        file.graph.add((file.of(new), RDFS.label, label))
    back(pets, file)
    assert pets.heading(old.id).labels == new.labels


def test_an_undone_heading_stays_away(pets, tmp_path):
    editor = pets.edit()
    editor.create("Fishes")
    files = [kind(pets, tmp_path / f"export.{ending}") for ending, kind in FORMATS.items()]
    editor.undo()
    for file in files:
        pets.import_files(file.path)
        assert pets.lookup("Fishes") == []


def test_an_import_that_was_undone_can_be_made_again(pets, file, sheet, tmp_path):
    with Vocabulary(tmp_path / "other.db", create=True) as other:
        other.import_files(sheet("Heading", "Stones", name="stones.tsv"))
        other.import_files(file.path)
        other.edit().undo()
        other.import_files(file.path)
        assert other.heading("Cats").id == pets.heading("Cats").id


def test_another_store_takes_each_new_export(pets, tmp_path):
    path = tmp_path / "export.csv"
    with Vocabulary(tmp_path / "other.db", create=True) as other:
        for name in ("Canines", "Mutts", "Curs"):
            pets.edit().rename("Σκύλοι", name, lang="en")
            pets.export(path)
            other.import_files(path)
            assert other.heading("Σκύλοι").labels["en"].text == name


def test_a_new_row_follows_the_rename_of_its_main_heading(pets, tmp_path):
    file = Sheet(pets, tmp_path / "export.csv")
    file.create("Γάτες--Υγεία", "el")
    file.link(pets.heading("Birds"), "related", "Γάτες--Κυνήγι")
    pets.edit().rename("Γάτες", "Αιλουροειδή")
    back(pets, file)
    labels = {heading.label.text for heading in pets}
    assert {"Αιλουροειδή--Υγεία", "Αιλουροειδή--Κυνήγι"} <= labels
    assert not any(label.startswith("Γάτες") for label in labels)


def test_a_retyped_translation_is_stored_as_typed_and_changes_no_other_language(pets, file):
    editor = pets.edit()
    heading = editor.create(Label("Γάτες--Ιστορία--Γαλλία", (), "el"))
    editor.update(heading, labels=[heading.label, "Cats--History--France"])
    file = type(file)(pets, file.path)
    file.label(pets.heading(heading.id), "Cats--France--History", "en")
    back(pets, file)
    now = pets.heading(heading.id)
    assert (now.label, now.labels["en"].text) == (heading.label, "Cats--France--History")
    assert [label.lang for label in now.variants] == ["en"]


def test_what_the_form_would_refuse_is_rejected_and_strict_takes_nothing(pets, file):
    file.add_variant(pets.heading("Dogs"), Label("Cats", (), "en"))
    file.add_variant(pets.heading("Birds"), Label("Fowl", (), "en"))
    report = back(pets, file, strict=True)
    assert (len(report.rejected), report.applied, variants(pets, "Birds")) == (1, False, [])
    back(pets, file)
    assert (variants(pets, "Σκύλοι"), variants(pets, "Birds")) == ([], ["Fowl"])


def test_two_files_cannot_both_rename_one_heading(pets, tmp_path):
    files = [Sheet(pets, tmp_path / f"{name}.csv") for name in "ab"]
    for file, name in zip(files, ("Canines", "Mutts"), strict=True):
        file.label(pets.heading("Dogs"), name, "en")
        file.save()
    assert len(pets.import_files(*(file.path for file in files)).conflicts) == 1
    assert pets.heading("Σκύλοι").labels["en"].text == "Canines"


def test_a_field_that_is_not_modelled_is_kept_beside_a_colleagues(pets, tmp_path):
    paths = [tmp_path / f"{name}.mrk" for name in "abc"]
    for path, extra in zip(paths[:2], ("=953  \\\\$aone", "=954  \\\\$atwo"), strict=True):
        pets.export(path)
        text = path.read_text("utf-8").replace("$aΠουλιά\n", f"$aΠουλιά\n{extra}\n")
        path.write_text(text, "utf-8")
    for path in paths[:2]:
        assert pets.import_files(path).rows["updated"] == 1
    pets.export(paths[2])
    text = paths[2].read_text("utf-8")
    assert [text.count(x) for x in ("$aone", "$atwo", "$aΠουλιά")] == [1, 1, 1]


@pytest.mark.parametrize("ending", ["csv", "mrk", "ttl"])
def test_a_term_whose_translation_has_a_date_keeps_it_in_another_store(pets, tmp_path, ending):
    editor = pets.edit()
    editor.create("Γάτες--Πόλεμος")
    editor.rename_subdivision("Πόλεμος", "World War, 1939-1945", lang="en")
    pets.export(path := tmp_path / f"export.{ending}")
    with Vocabulary(tmp_path / "other.db", create=True) as other:
        other.import_files(path)
        assert other.heading("Γάτες--Πόλεμος").labels["en"].text == "Cats--World War, 1939-1945"


@pytest.mark.parametrize("ending", ["csv", "mrk"])
def test_a_link_whose_label_was_retyped_leads_where_the_label_does(pets, tmp_path, ending):
    pets.export(path := tmp_path / f"export.{ending}")
    old, new = {"csv": ("Κύνες <", "Σκύλοι <"), "mrk": ("$wg$aΚύνες", "$wg$aΣκύλοι")}[ending]
    path.write_text(path.read_text("utf-8").replace(old, new), "utf-8")
    pets.import_files(path)
    assert above(pets, "Puppies") == ["Σκύλοι"]


def test_a_name_that_a_colleague_has_since_given_another_heading_is_no_merge(pets, file):
    file.label(dogs := pets.heading("Dogs"), "Κυνοειδή", "el")
    pets.edit().rename("Πουλιά", "Κυνοειδή")
    assert len(back(pets, file).rejected) == 1
    assert pets.heading(dogs.id).label == dogs.label


def test_a_merge_goes_into_the_heading_that_the_file_names_whatever_it_is_called_now(pets, file):
    file.label(hounds := pets.heading("Hounds"), "Σκύλοι", "el")
    pets.edit().rename("Σκύλοι", "Κυνοειδή")
    back(pets, file)
    assert pets.heading(hounds.id).labels == pets.heading("Dogs").labels
    assert pets.heading(hounds.id).label.text == "Κυνοειδή"


def test_a_merge_that_a_colleague_has_made_the_other_way_stands(pets, file):
    file.label(pets.heading("Hounds"), "Σκύλοι", "el")
    pets.edit().merge("Dogs", "Hounds")
    assert "the other way" in back(pets, file).conflicts[0].message
    assert pets.heading("Dogs").label.text == "Κύνες"


def test_an_edited_file_that_comes_twice_reverts_no_one_unless_it_was_undone(pets, file):
    file.label(pets.heading("Dogs"), "Canines", "en")
    file.add_variant(pets.heading("Birds"), Label("Fowl", (), "en"))
    pets.edit().undo(back(pets, file).change)
    assert back(pets, file).rows["updated"] == 2
    pets.edit("nikos").rename("Canines", "Dogs")
    pets.edit("nikos").remove_variant("Birds", "Fowl")
    before = list(pets)
    assert (len(back(pets, file).conflicts), list(pets)) == (2, before)


def test_a_label_that_is_typed_back_after_its_import_is_reported(pets, file):
    for text in ("Canines", "Dogs"):
        file.label(pets.heading("Σκύλοι"), text, "en")
        report = back(pets, file)
    assert "edit a new export" in report.warnings[0].message


def test_a_heading_that_is_renamed_twice_keeps_only_what_it_was(pets, file):
    file.label(pets.heading("Cats"), "Kitties", "en")
    file.label(pets.heading("Cats--History"), "Kitties--Past", "en")
    back(pets, file)
    assert variants(pets, "Γάτες--Ιστορία") == ["Cats--History"]


def test_so_it_is_with_a_sheet_of_changes(pets, sheet):
    rows = ("Old;New", "Cats;Kitties", "Cats--History;Kitties--Past")
    assert "Kitties--Past" in pets.change(sheet(*rows, name="change.tsv")).to_text()
    assert variants(pets, "Kitties--Past") == ["Cats--History"]
    (rejected,) = pets.change(sheet("Old;New", "Dogs;Κυνοειδή", name="change.tsv")).rejected
    assert "different languages" in rejected.cause


NAMES = (
    "=100  1\\$aLee, Jo\n=500  1\\$wnnnc$aGardner, Lou\n"
    "=663  \\\\$aSearch also under:$bGardner, Lou",
    "=100  1\\$aGardner, Lou",
    "=110  1\\$aPoland.$bNavy.$bArchive",
)


@pytest.mark.parametrize("exported_first", [True, False])
@pytest.mark.parametrize(
    "edit",
    [
        lambda editor: editor.unlink("Poland. Navy", "broader", "Poland"),
        lambda editor: editor.delete("Poland"),
        lambda editor: editor.delete("Gardner, Lou"),
        lambda editor: editor.rename("Gardner, Lou", "Gardner, L.", keep_old=False),
        lambda editor: editor.split("Gardner, Lou", ["Ames, B.", "Cole, D."]),
    ],
)
def test_what_a_names_record_only_implies_is_not_brought_back(
    vocabulary, tmp_path, edit, exported_first
):
    source, path = tmp_path / "names.mrk", tmp_path / "export.mrk"
    start = "=LDR  00000nz  a2200000n  4500\n=001  n8500000{}\n=003  DLC\n"
    source.write_text("".join(f"{start.format(n)}{x}\n\n" for n, x in enumerate(NAMES)))
    vocabulary.import_files(source)
    vocabulary.export(path)
    edit(vocabulary.edit())
    if not exported_first:
        vocabulary.export(path)
    assert vocabulary.import_files(path, dry_run=True).changes == []
