"""Each workbook here would end the process, or take all its memory, if it were simply parsed."""

import os
import re
import struct
import subprocess
import sys
import zipfile
import zlib

import pytest
import xlwt
from odf import opendocument

from ontology_builder import limits

resource = pytest.importorskip("resource")

SHEET = "xl/worksheets/sheet1.xml"
ROWS = [["Heading"], ["Art"]]


def refusal(path):
    """What the command says, given 600 MB and 30 seconds of processor time."""

    def cap():
        resource.setrlimit(resource.RLIMIT_AS, (600 << 20, 600 << 20))
        resource.setrlimit(resource.RLIMIT_CPU, (30, 30))

    program = "from browser.cli import main; main()"
    store = path.with_name("store.db")
    command = [sys.executable, "-c", program, "import", path, "--db", store]
    done = subprocess.run(command, capture_output=True, text=True, preexec_fn=cap, timeout=300)
    assert (done.returncode, store.exists()) == (2, False), done.stderr
    assert done.stderr.startswith(str(path))
    return done.stderr


def rewritten(path, part, change):
    with zipfile.ZipFile(path) as old:
        parts = {name: old.read(name) for name in old.namelist()}
    parts[part] = change(parts.get(part, b""))
    with zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED) as new:
        for name, content in parts.items():
            new.writestr(name, content)
    return path


def with_rows(path, rows):
    return rewritten(path, SHEET, lambda xml: xml.replace(b"</sheetData>", rows + b"</sheetData>"))


def ods_with(tmp_path, rows):
    path = tmp_path / "book.ods"
    opendocument.OpenDocumentSpreadsheet().save(str(path))
    body = f'<office:spreadsheet><table:table table:name="Far">{rows}</table:table>'
    body += "</office:spreadsheet>"
    return rewritten(
        path, "content.xml", lambda xml: xml.replace(b"<office:spreadsheet/>", body.encode())
    )


def ods_row(content="x", rows=1, columns=1, gap=1):
    return (
        f'<table:table-row table:number-rows-repeated="{rows}">'
        f'<table:table-cell table:number-columns-repeated="{gap}"/>'
        f'<table:table-cell table:number-columns-repeated="{columns}" office:value-type="string">'
        f"<text:p>{content}</text:p></table:table-cell></table:table-row>"
    )


def test_a_workbook_that_unpacks_to_three_gigabytes_is_refused(workbook):
    # A block that ends in a full flush can be repeated, which spares packing it 3,072 times.
    packer = zlib.compressobj(9, wbits=-15)
    mebibyte = packer.compress(b" " * (1 << 20)) + packer.flush(zlib.Z_FULL_FLUSH)
    path = workbook(One=ROWS)
    with zipfile.ZipFile(path, "a") as archive:
        archive.writestr("xl/sharedStrings2.xml", mebibyte * 3072 + packer.flush())
        local = archive.infolist()[-1].header_offset
    content = bytearray(path.read_bytes())
    for header in (local + 8, content.rindex(b"PK\x01\x02") + 10):
        struct.pack_into("<H", content, header, zipfile.ZIP_DEFLATED)
        struct.pack_into("<I", content, header + 14, 3 << 30)
    path.write_bytes(content)
    assert "unpacks to more than the limit" in refusal(path)


def test_a_file_past_the_limit_on_size_is_refused_unread(text_file):
    path = text_file("Heading\nArt\n")
    os.truncate(path, limits.FILE_BYTES + 1)
    assert "larger than the limit of 4 GiB" in refusal(path)
    path.unlink()


@pytest.mark.parametrize(
    ("row", "cause"),
    [
        ("x" * 2001, "has 2,001 characters, and the limit is 2,000"),
        ("Art" + "--x" * 31, "has 31 subdivisions, and the limit is 30"),
        ("Art\t" + "x" * 100_001, "longer than the limit of 100,000 characters"),
    ],
    ids=["label", "subdivisions", "cell"],
)
def test_a_row_past_a_limit_is_named(text_file, row, cause):
    message = refusal(text_file(f"Heading\tScope note\n{row}\n"))
    assert cause in message
    assert "row 2" in message


@pytest.mark.parametrize("corner", ["XFD1048576", "Z1000000"])
def test_a_stray_cell_far_out_in_xlsx_is_named(workbook, corner):
    path = with_rows(workbook(Far=ROWS), f'<row><c r="{corner}"><v>1</v></c></row>'.encode())
    assert "stray cell" in refusal(path)


def test_formatting_alone_at_the_far_corner_does_no_harm(read, workbook):
    path = with_rows(workbook(One=ROWS), b'<row r="1048576"><c r="XFD1048576" s="0"/></row>')
    assert read(path).texts == ["Art"]


def test_a_stray_cell_at_the_far_corner_of_ods_is_named(tmp_path):
    gap = '<table:table-row table:number-rows-repeated="1048574"><table:table-cell/>'
    path = ods_with(tmp_path, f"{ods_row()}{gap}</table:table-row>{ods_row(gap=16383)}")
    assert "stray cell" in refusal(path)


def test_a_stray_cell_at_the_far_corner_of_xls_is_refused(tmp_path):
    book = xlwt.Workbook()
    page = book.add_sheet("Far")
    page.write(0, 0, "Heading")
    page.write(65535, 255, "x")
    book.save(tmp_path / "book.xls")
    assert "stray cell" in refusal(tmp_path / "book.xls")


@pytest.mark.parametrize(
    "row", [ods_row("x" * 9000, rows=1000, columns=1000), ods_row('<text:s text:c="2000000000"/>')]
)
def test_text_that_ods_repeats_to_gigabytes_is_refused(tmp_path, row):
    assert re.search("limit on memory|no heading", refusal(ods_with(tmp_path, row)))


def test_one_shared_text_that_fills_gigabytes_of_cells_is_refused(workbook):
    path = with_rows(workbook(One=ROWS), b'<row><c t="s"><v>0</v></c></row>' * 40_000)
    strings = b"<sst><si><t>" + b"x" * 90_000 + b"</t></si></sst>"
    path = rewritten(path, "xl/sharedStrings.xml", lambda _: strings)
    assert "limit on memory" in refusal(path)


@pytest.mark.parametrize("external", [False, True])
def test_xml_entities_in_a_workbook_are_refused(workbook, tmp_path, external):
    own = tmp_path / "private.txt"
    own.write_text("private words")
    entity = f'SYSTEM "{own.as_uri()}"' if external else '"ha"'
    doubling = "".join(f'<!ENTITY e{n + 1} "&e{n};&e{n};">' for n in range(40))
    doctype = f"<!DOCTYPE worksheet [<!ENTITY e0 {entity}>{doubling}]>".encode()
    row = b'<row><c t="inlineStr"><is><t>&e40;</t></is></c></row>'
    path = rewritten(with_rows(workbook(One=ROWS), row), SHEET, lambda xml: doctype + xml)
    said = refusal(path)
    assert "not a workbook that can be read" in said
    assert "private words" not in said


def test_deep_nesting_and_an_endless_line_are_refused(tmp_path, text_file):
    assert "not a workbook" in refusal(ods_with(tmp_path, "<a>" * 10_000))
    assert "line is longer than the limit" in refusal(text_file("x" * 5_000_000))
