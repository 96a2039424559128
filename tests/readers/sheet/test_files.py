import contextlib
import csv
import datetime
import io
import unicodedata

import pytest
import xlwt
from hypothesis import given, strategies as st
from odf import opendocument, table, text

from ontology_builder import limits
from ontology_builder.errors import InputError

ROWS = [
    ["", "Θεματική επικεφαλίδα", "Γεωγραφική υποδιαίρεση", "Χρονική υποδιαίρεση"],
    ["", "Άλγεβρα, Γραμμική", "Ελλάδα", "1945"],
    ["", "Αριθμητική", "", ""],
    ["βλέπε", "Μαθηματικά", "", ""],
]
TEXTS = ["Άλγεβρα, Γραμμική--Ελλάδα--1945", "Μαθηματικά"]


def delimited(rows, delimiter=",", **more):
    out = io.StringIO()
    csv.writer(out, delimiter=delimiter, **more).writerows(rows)
    return out.getvalue()


def numbered(rows):
    return [[int(cell) if cell.isdigit() else cell or None for cell in row] for row in rows]


def write_xls(path, rows, merged=None):
    book = xlwt.Workbook()
    page = book.add_sheet("One", cell_overwrite_ok=True)
    for r, row in enumerate(numbered(rows)):
        for c, cell in enumerate(row):
            page.write(r, c, cell)
    if merged:
        page.merge(*merged)
    book.save(path)
    return path


def write_ods(path, rows, spanning=None):
    book, page = opendocument.OpenDocumentSpreadsheet(), table.Table(name="One")
    for row in rows:
        page.addElement(line := table.TableRow())
        for cell in row:
            about = {"valuetype": "string"} if cell else {}
            about |= {"valuetype": "float", "value": cell} if cell.isdigit() else {}
            about |= {"numberrowsspanned": 2} if cell == spanning else {}
            line.addElement(element := table.TableCell(**about))
            element.addElement(text.P(text=cell))
    book.spreadsheet.addElement(page)
    book.save(str(path))
    return path


@pytest.mark.parametrize("delimiter", [",", ";", "\t"])
@pytest.mark.parametrize(
    "encoding",
    ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "windows-1253", "iso-8859-7"],
)
def test_every_encoding_and_delimiter_gives_the_same_headings(read, text_file, encoding, delimiter):
    assert read(text_file(delimited(ROWS, delimiter), encoding=encoding)).texts == TEXTS


@pytest.mark.parametrize("word", ["Café", "Müller’s Église", "Éire", "São Paulo", "Œuvres à l’été"])
def test_western_text_is_not_taken_for_greek(read, text_file, word):
    got = read(text_file(f"Heading\n{word}\n", encoding="windows-1252"))
    assert got.texts == [word]
    assert "Windows-1252" in got.info


def test_another_code_page_is_not_misread_as_greek(read, text_file):
    words = ["Русская литература", "История музыки", "Народные песни", "Советский Союз"]
    path = text_file("\n".join(["Heading", *words]), encoding="windows-1251")
    with pytest.raises(InputError, match="--encoding"):
        read(path)
    assert read(path, encoding="windows-1251").texts == words


@pytest.mark.parametrize(
    ("word", "encoding"),
    [("Музыка", "cp1251"), ("Łódź", "cp1250")],
)
def test_a_word_that_fits_no_code_page_we_guess_asks_for_one(read, text_file, word, encoding):
    with pytest.raises(InputError, match="--encoding"):
        read(text_file(f"Heading\n{word}\n", encoding=encoding))


def test_one_damaged_line_does_not_turn_utf8_into_a_code_page(read, tmp_path):
    path = tmp_path / "mixed.csv"
    path.write_bytes("Heading\nΜουσική\n".encode() + "Τέχνη\n".encode("windows-1253"))
    with pytest.raises(InputError, match="--encoding"):
        read(path)


@pytest.mark.parametrize("encoding", ["utf-8", "klingon", "base64"])
def test_an_encoding_that_cannot_be_right_is_refused(read, text_file, encoding):
    with pytest.raises(InputError, match=r"not valid UTF-8|no encoding"):
        read(text_file(delimited(ROWS), encoding="windows-1253"), encoding=encoding)


@pytest.mark.parametrize(
    "untidy",
    [
        lambda rows: delimited([["Θεματικές επικεφαλίδες"], [], *rows]),
        lambda rows: delimited([["Subject headings, 2009", "", "", ""], *rows], ";"),
        lambda rows: delimited(rows).replace("1945", "1945.0").replace("Ελλάδα", "Ελλάδα\0\0"),
        lambda rows: delimited([[*rows[0], "Ράφι"], rows[1], [*rows[0], "4"], *rows[2:]]),
        lambda rows: "sep=;\n" + delimited(rows, ";"),
        lambda rows: delimited([[f"\u00a0{cell}  " for cell in row] for row in rows]),
        lambda rows: delimited([row[::-1] for row in rows]),
        lambda rows: delimited(rows, lineterminator="\r", quoting=csv.QUOTE_ALL),
        lambda rows: unicodedata.normalize("NFD", delimited(rows + rows[:1])),
    ],
)
def test_an_untidy_file_gives_the_result_of_the_clean_one(read, text_file, untidy):
    clean = read(text_file(delimited(ROWS))).facts
    got = read(text_file(untidy(ROWS)))
    assert (got.facts, got.rejected) == (clean, [])


def test_workbooks_are_told_by_content_and_a_year_stays_a_year(read, workbook, tmp_path):
    assert read(workbook(Empty=[], One=numbered(ROWS))).texts == TEXTS
    assert read(write_xls(tmp_path / "xls.csv", ROWS)).texts == TEXTS
    assert read(write_ods(tmp_path / "ods.xlsx", ROWS)).texts == TEXTS


def test_a_merged_heading_stands_in_each_of_its_rows(read, workbook, tmp_path):
    rows = [["Heading", "Form"], ["Art", "Maps"], ["", "Indexes"]]
    for path in (
        workbook(One=numbered(rows), merged=["A2:A3"]),
        write_xls(tmp_path / "a.xls", rows, (1, 2, 0, 0)),
        write_ods(tmp_path / "a.ods", rows, "Art"),
    ):
        assert read(path).texts == ["Art--Maps", "Art--Indexes"]


def test_a_merged_title_names_each_of_its_columns(read, workbook):
    rows = [[], [None, "Headings"], [None, "Heading", "Geographic"], [None, "Art", "Italy", "Rome"]]
    got = read(workbook(One=rows, merged=["B2:D2", "C3:D3"]))
    assert (got.texts, got.records[0].place.number) == (["Art--Italy--Rome"], 4)


def test_each_sheet_with_headings_is_read_and_the_others_are_named(read, workbook):
    path = workbook(Notes=[["Ask Maria"]], A=[["Heading"], ["Art"]], B=[["Term"], ["Jazz"]])
    assert read(path).texts == ["Art", "Jazz"]
    assert "was not read" in read(path).warnings
    assert read(path, sheets=["b"]).texts == ["Jazz"]
    with pytest.raises(InputError, match=r'no sheet "C"\. Its sheets are "Notes", "A", "B"'):
        read(path, sheets=["C"])


def test_two_bare_lists_in_a_workbook_ask_for_a_choice(read, workbook):
    assert read(workbook(A=[["Art"]], B=[])).texts == ["Art"]
    with pytest.raises(InputError, match="--sheet"):
        read(workbook(A=[["Art"]], B=[["Jazz"]]))


@pytest.mark.parametrize("name", ["list.txt", "list.csv"])
@pytest.mark.parametrize(
    "lines",
    [
        ["Art, French--History", "Art, Greek", "Songs, Irish"],
        ["French", "Subject headings", "Use", '"Star wars" films'],
        ["Music, Greek", "Art, Greek"],
        ["1,2-dichloroethane", "Ke$ha", "A|B", "Music"],
    ],
)
def test_a_plain_list_loses_no_line_and_no_comma(read, text_file, lines, name):
    assert read(text_file("\n".join(lines), name)).texts == lines


def test_a_list_that_may_be_more_than_a_list_gets_a_warning(read, text_file):
    assert '"name" was taken as a heading' in read(text_file("name\nJazz\n")).warnings
    assert read(text_file("name\nJazz\n"), columns={"name": "heading"}).texts == ["Jazz"]
    assert "not read as a hierarchy" in read(text_file("\tArt\nJazz\n", "a.txt")).warnings


def test_a_stray_quotation_mark_costs_only_its_own_row(read, text_file):
    got = read(text_file('Heading,UF\n"Art,x\nJazz,y\n"Blue" note,z\n"Folk, Irish",w\n'))
    assert got.texts == ["Jazz", '"Blue" note', "Folk, Irish"]
    assert [row.place.number for row in got.rejected] == [2]


def test_an_unquoted_comma_is_rejected_rather_than_shifting_the_cells(read, text_file):
    got = read(text_file("Heading,BT\nArt, French,Art\nJazz,Music\n"))
    assert got.texts == ["Jazz"]
    assert "more cells than the header" in got.rejected[0].cause


def test_a_cell_past_the_limit_costs_only_its_own_row(read, text_file):
    got = read(text_file(f"Heading,Note\nArt,{'x' * (limits.TEXT_LENGTH + 1)}\nJazz,\n"))
    assert got.texts == ["Jazz"]
    assert "limit of 100,000" in got.rejected[0].cause


@given(data=st.data())
def test_damaged_files_are_read_or_refused_clearly(read, workbook, tmp_path, data):
    write = data.draw(st.sampled_from(["csv", "csv", "xlsx", "xlsx", "ods", "ods", "xls"]))
    path = tmp_path / "damaged"
    if write == "csv":
        content = delimited(ROWS).encode(data.draw(st.sampled_from(["utf-8", "utf-16", "cp1253"])))
    elif write == "xlsx":
        content = workbook(One=ROWS).read_bytes()
    else:
        content = {"ods": write_ods, "xls": write_xls}[write](path, ROWS).read_bytes()
    at, cut = int(len(content) * data.draw(st.floats(0, 1))), data.draw(st.integers(0, 8))
    tail = content[at + cut :] if data.draw(st.integers(0, 4)) else b""
    path.write_bytes(content[:at] + data.draw(st.binary(min_size=cut, max_size=cut)) + tail)
    try:
        message = None
        assert all(label.main for record in read(path).records for label in record.labels)
    except InputError as error:
        message = str(error)
    assert message is None or message.startswith(str(path))


TITLES = ["", "Heading", "label@el", "Topical", "UF", "BT", "id", "Level 1", "Level 2", "Kind"]
TITLES += ["Language", "Subdivision kinds", "Status", "Use", "Attributes", "Whole heading"]
CELLS = ["", "", "Art", "A--B", "--", "see", "BT", "$a", "$aA$x", "form?", "<x>", "{y}", "\\", "|"]


@given(
    st.lists(st.sampled_from(TITLES), max_size=4),
    st.lists(st.lists(st.sampled_from(CELLS), max_size=6), max_size=6),
)
def test_every_row_is_accounted_for_whatever_it_holds(read, sheet, titles, rows):
    with contextlib.suppress(InputError):
        assert read(sheet(["Term", "Note", *titles], *rows)).rows == len(rows)


def test_cells_of_xls_are_what_the_user_saw(vocabulary, tmp_path):
    book = xlwt.Workbook()
    page = book.add_sheet("One")
    for at, title in enumerate(["Heading", "Notation", "Note"]):
        page.write(0, at, title)
    page.write(1, 0, "Art")
    page.write(1, 1, 7, xlwt.easyxf(num_format_str="000"))
    page.write(1, 2, datetime.date(1921, 3, 25), xlwt.easyxf("", "d/m/yyyy"))
    page.write(2, 0, "Pottery", xlwt.easyxf("alignment: indent 1"))
    page.write(2, 1, 4.1, xlwt.easyxf(num_format_str="000.00"))
    page.row(3).set_cell_error(0, "#REF!")
    book.save(path := tmp_path / "a.xls")
    (rejected,) = vocabulary.import_files(path).rejected
    art, pottery = vocabulary.heading("Art"), vocabulary.heading("Pottery")
    assert [x.value for x in (*art.attributes, *pottery.attributes)] == ["007", "004.10"]
    assert (art.notes[0].text, pottery.linked("broader")) == ("25/3/1921", [art.ref])
    assert "#REF!" in rejected.cause


def test_numbers_whose_formats_cannot_be_read_are_pointed_out(read, tmp_path, monkeypatch):
    monkeypatch.setattr("ontology_builder.readers.sheet.workbook.looks_of", lambda *_: None)
    monkeypatch.setattr("ontology_builder.support.processes.call", lambda f, *given, **_: f(*given))
    path = write_xls(tmp_path / "a.xls", [["Heading", "Notation"], ["Art", "7"]])
    assert "007 is read as 7" in read(path).warnings
