"""What `classify` weighs, and what it leaves alone."""

import json
import random
from pathlib import Path

import pytest

from ontology_builder import EditError, Vocabulary, subjects
from ontology_builder.model.disciplines import code_in, disciplines, of_class_number


def codes(vocabulary, *references):
    return {x.label: x.code for x in vocabulary.classify(*references).headings}


def titles(sheet, *rows):
    """Each row is a title, its subjects parted by `|`, and its class number."""
    cells = [[title, own.replace("|", "; "), number] for title, own, number in rows]
    return sheet(["Title", "Subjects", "LCC"], *cells, name="titles.tsv")


@pytest.mark.parametrize(
    ("number", "scheme", "code"),
    [
        ("QB43.3 .B37", "lcc", "QB"),
        ("E185.5-E185.98", "", "E"),
        ("KKE501", "lcc", "K"),
        ("MLCS 2002/1", "lcc", None),
        ("523.1", "ddc", "QB"),
        ("949.5/07", "", "DF"),
        ("621.3815", "ddc", "TK"),
        ("Y 4.AG 8/1", "sudocs", None),
        ("[Fic]", "ddc", None),
    ],
)
def test_class_numbers_are_read_by_their_scheme(number, scheme, code):
    assert of_class_number(number, scheme) == code


def test_a_discipline_is_typed_by_its_letters_or_either_caption():
    for group in disciplines().values():
        assert code_in(group.code.lower()) == group.code
        for caption in group.labels.values():
            assert code_in(caption) == code_in(f"{group.code} {caption}") == group.code
    assert (code_in("ΒΧ"), code_in("QC Astronomy")) == ("BX", "QC")
    assert [code_in(text) for text in ("A mess", "QZ", "Stars", "")] == [None] * 4


def test_the_tables_of_words_name_only_disciplines():
    for path in Path(subjects.__file__).with_name("tables").iterdir():
        named = {line.split("\t")[0] for line in path.read_text("utf-8").splitlines()[1:]}
        assert len(named) > 100
        assert named <= disciplines().keys()


@pytest.mark.parametrize(
    ("label", "code"),
    [
        ("Marine biology", "QH"),
        ("Dogs in art", "N"),
        ("Possession (Roman law)", "KJ"),
        ("Cooking (Potatoes)", "TX"),
        ("French poetry", "PQ"),
        ("French language", "PC"),
        ("Colour photography", "TR"),
        ("Laryngitis", "RC"),
        ("Church, Richard, 1784-1873", "CT"),
        ("ΑΣΤΡΟΝΟΜΙΑ", "QB"),
        ("Ναυτική ιατρική", "R"),
        ("Νεοελληνική ποίηση", "PA"),
        ("Νερό στην τέχνη", "N"),
        ("Κινηματογράφος, Γαλλικός", "PN"),
        ("Στερεοχημεία", "QD"),
        ("Βιβλία", "Z"),
        ("Zorbs", None),
    ],
)
def test_a_bare_heading_is_placed_by_its_words(vocabulary, sheet, label, code):
    vocabulary.import_files(sheet("Heading", label))
    assert codes(vocabulary) == {label: code}


def test_a_word_is_tried_in_a_dictionary_of_the_settings(vocabulary, sheet):
    vocabulary.import_files(sheet("Heading", "Ζουζούνια"))
    assert codes(vocabulary) == {"Ζουζούνια": None}
    vocabulary.configure(dictionaries=str(sheet("el;en", "ζουζούνι;insect", name="words.tsv")))
    assert codes(vocabulary) == {"Ζουζούνια": "QL"}


def test_a_class_number_outweighs_words(vocabulary, sheet):
    vocabulary.import_files(sheet("Heading;Class number", "Music boxes;TS171", "Zorbs;523.8"))
    assert codes(vocabulary) == {"Music boxes": "TS", "Zorbs": "QB"}


def test_broader_terms_qualifiers_and_subdivisions_have_a_say(listed, sheet):
    rows = ("Heading", "Wibbles (Quasars)", "Frobs--Diseases and pests--Varieties")
    listed.import_files(sheet(*rows, name="more.tsv"))
    found = codes(listed)
    assert [found[x] for x in ("Blazars", "Wibbles (Quasars)", "Frobs")] == ["QB", "QB", "SB"]


def test_a_subdivision_that_any_subject_has_says_nothing(vocabulary, sheet):
    mains = ("Music", "Birds", "Ships", "Prayer", "Zorbs")
    vocabulary.import_files(sheet("Heading", *(f"{main}--Picture books" for main in mains)))
    assert codes(vocabulary)["Zorbs"] is None


def test_titles_lend_their_class_numbers_and_their_other_subjects(vocabulary, sheet):
    vocabulary.import_files(
        titles(
            sheet,
            ("One", "Zorbs", "QK45"),
            ("Two", "Wibbles|Algebra", ""),
            ("Three", "Wibbles|Geometry", ""),
            *((f"Tale {n}", "Dogs -- Fiction", "PS3523") for n in range(5)),
        )
    )
    found = codes(vocabulary)
    assert [found[x] for x in ("Zorbs", "Wibbles", "Dogs")] == ["QK", "QA", "SF"]


def test_a_reference_is_climbed_as_far_as_a_class_number(listed, sheet):
    rows = (
        "Heading;BT;Class number;UF",
        "Frobs;;SH351;",
        "Wibbles;Frobs;;",
        "Zorbi;Wibbles;;Zorbs",
    )
    found = codes(listed, sheet(*rows, name="reference.tsv"))
    assert (found["Zorbs"], found["Zorblets"], found["Aardles"]) == ("SH", "SH", None)


def test_it_is_one_change_that_alters_no_heading_and_can_be_undone(listed, shown):
    editor = listed.edit()
    editor.create("Painting")
    created, version = editor.last_change, editor.version("Music")
    assert listed.classify(dry_run=True).change is None
    assert shown(listed, "Music") is None
    change = listed.classify().change
    assert [shown(listed, x) for x in ("Music", "Music--France", "France")] == ["M?", "M?", None]
    assert (editor.version("Music"), listed.classify().change) == (version, None)
    editor.undo(created)
    editor.undo(change)
    assert (shown(listed, "Music"), listed.lookup("Painting")) == (None, [])


def test_the_next_run_keeps_a_move_and_learns_from_it(classified, shown):
    editor = classified.edit()
    editor.create("Giant zorbs")
    editor.set_discipline("Zorbs--France", "Ζωολογία")
    editor.set_discipline("Quasars", "qc")
    assert shown(classified, "Blazars") == "QB?"
    classified.classify()
    labels = ("Zorbs", "Zorblets", "Giant zorbs", "Quasars", "Blazars", "Astronomy")
    assert [shown(classified, x) for x in labels] == ["QL", "QL?", "QL?", "QC", "QC?", "QB?"]


def test_a_branch_moves_in_one_change(classified, shown):
    editor = classified.edit()
    editor.set_discipline("Astronomy", "BF", branch=True)
    assert [shown(classified, x) for x in ("Astronomy", "Blazars", "Music")] == ["BF", "BF", "M?"]
    editor.undo()
    assert shown(classified, "Blazars") == "QB?"


def test_only_a_topic_moves_and_only_to_a_discipline(classified):
    for heading, code, said in (("Homer", "PA", "no topic"), ("Music", "Noise", "no discipline")):
        with pytest.raises(EditError, match=said):
            classified.edit().set_discipline(heading, code)
    with pytest.raises(EditError, match="not a draft"):
        classified.edit(drafts_only=True).set_discipline("Music", "N")


def test_a_merge_leaves_the_survivor_its_own_choice(classified):
    editor = classified.edit()
    editor.set_discipline("Zorbs", "QL")
    editor.set_discipline("Aardles", "SF")
    assert [x.value for x in editor.merge("Aardles", "Zorbs").attributes] == ["QL"]


def test_a_draft_is_never_given_as_a_reason(listed):
    editor = listed.edit()
    editor.create("Secret astronomy", draft=True)
    editor.link("Aardles", "related", "Secret astronomy")
    assert [x for x in listed.classify().headings if "Secret" in x.label + x.why] == []


def test_the_order_of_the_rows_makes_no_difference(tmp_path, sheet):
    chance = random.Random(30)
    words = ["Music", "Law", "Zorbs", "Trade", "Birds", "Wibbles", "Ships", "Prayer"]
    labels = [f"{one} and {other.lower()}" for one in words for other in words if one != other]
    rows = [f"{x};{chance.choice(labels[:at] or [''])}" for at, x in enumerate(labels)]
    found = []
    for name in "ab":
        chance.shuffle(rows)
        with Vocabulary(tmp_path / f"{name}.db", create=True) as vocabulary:
            vocabulary.import_files(sheet("Heading;BT", *rows))
            found.append(vocabulary.classify().to_json())
    assert found[0] == found[1]


def test_the_command_lists_every_main_topic(listed, headings):
    found = json.loads(headings("classify", "--db", listed.path, "--json").stdout)
    assert [x["heading"]["label"] for x in found if not x["code"]] == [
        "Aardles",
        "Zorblets",
        "Zorbs",
    ]
    assert found[1] == {
        "heading": {"id": listed.heading("Astronomy").id, "label": "Astronomy"},
        "code": "QB",
        "guessed": True,
        "why": "It has the words “Astronomy”.",
    }
    assert len(found) == 7
    assert "QB Astronomy (guessed)" in headings("show", "Quasars", "--db", listed.path).stdout
    assert "nothing to change" in headings("classify", "--db", listed.path).stdout
