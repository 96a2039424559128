import pymarc
import pytest
from hypothesis import given, strategies as st

from ontology_builder.errors import InputError
from ontology_builder.formats.marc import iso2709, marcedit, marcxml
from ontology_builder.formats.marc.charsets import from_iso5426, from_marc8
from ontology_builder.formats.marc.record import Field, MarcRecord
from ontology_builder.model.records import Notice, Record, Rejected
from ontology_builder.readers import marc

LEADER = "00000nz  a2200000n  4500"
TERMS = ["Κεραμική", "Pottery", "Céramique"]


def authority(term, leader=LEADER):
    number = Field("001", data=f"n{len(term)}")
    return MarcRecord(leader, [number, Field("150", "  ", (("a", term),))])


def binary(term, leader=LEADER):
    return iso2709.serialise(authority(term, leader))


def with_bytes(text, leader="00000nz   2200000n  4500"):
    """A record whose heading is these very bytes."""
    return binary("?" * len(text), leader).replace(b"?" * len(text), text)


def xml(*terms):
    return b"".join(marcxml.serialise(authority(term)) for term in terms)


def terms(found):
    return [entry.labels[0].text for entry in found if isinstance(entry, Record)]


def rejected(found):
    return [entry.place.number for entry in found if isinstance(entry, Rejected)]


FILES = {
    "mrc": b"".join(map(binary, TERMS)),
    "xml": marcxml.OPENING + xml(*TERMS) + marcxml.CLOSING,
    "mrk": b"".join(marcedit.serialise(authority(term)) for term in TERMS),
}


@pytest.mark.parametrize("between", [b"", b"\n", b"\r\n", b"\0\0", b" "])
def test_padding_between_records_is_passed_over(entries, between):
    assert terms(entries(b"".join(binary(term) + between for term in TERMS))) == TERMS


def test_utf8_is_read_though_the_leader_says_marc8(entries):
    assert terms(entries(binary("Κεραμική", "00000nz   2200000n  4500"))) == ["Κεραμική"]


@pytest.mark.parametrize(
    "damage",
    [
        lambda record: b"00031" + record[5:],
        lambda record: b"xxxxx" + record[5:],
        lambda record: record[:27] + b"9999" + record[31:],
        lambda record: record[:30] + b"#" + record[31:],
        lambda record: record[:-6] + b"\x1d",
        lambda record: record[:-6],
        lambda record: record[:-4] + b"\xff" + record[-3:],
    ],
)
@pytest.mark.parametrize("which", [0, 1, 2])
def test_a_damaged_record_is_rejected_and_the_rest_are_read(entries, damage, which):
    found = entries(
        b"".join(damage(binary(t)) if at == which else binary(t) for at, t in enumerate(TERMS))
    )
    assert rejected(found) == [which + 1]
    assert terms(found) == TERMS[:which] + TERMS[which + 1 :]


def test_a_record_that_lost_only_its_terminator_is_read(entries):
    assert terms(entries(b"".join(binary(term)[:-1] for term in TERMS))) == TERMS


def test_fields_that_stand_in_another_order_than_their_directory_are_read():
    data = binary("Pottery")
    swapped = data[:24] + data[36:48] + data[24:36] + data[48:]
    (record,) = iso2709.records_in([swapped[:-1]], None)
    assert list(record.fields) == list(reversed(authority("Pottery").fields))


def test_lengths_that_count_characters_are_read(entries):
    converted = with_bytes("Κεραμική".encode("cp1253")).decode("cp1253").encode()
    assert terms(entries(converted)) == ["Κεραμική"]


@pytest.mark.parametrize(
    ("data", "text"),
    [
        (b"C\xe2eramique", "Ce\u0301ramique"),
        (b"\xa1\xe2od\xe2z", "Ło\u0301dz\u0301"),
        (b"H\x1bb2\x1bsO", "H₂O"),
        (b"\x1b(Sabd\x1b(B rays", "αβγ rays"),
        (b"\x1b(NmIR\x1fxmIR", "Мир\x1fxМир"),
        (b"\x1b)!E\xe8a", "a\u0308"),
        (b"\x1b$1!04\x1b(B", "中"),
        (b"&#x03A9;", "Ω"),
    ],
)
def test_marc8_is_decoded(data, text):
    assert from_marc8(data) == text


def test_iso_5426_puts_its_diacritics_after_their_letters():
    assert from_iso5426(b"\xeauvres compl\xc1etes") == "Œuvres comple\u0300tes"


def test_a_byte_that_marc8_lacks_is_pointed_out(entries):
    found = entries(with_bytes(b"Caf\xaf"))
    assert any(isinstance(entry, Notice) and "not MARC-8" in entry.message for entry in found)


def test_a_greek_code_page_is_not_taken_for_marc8(entries):
    record = with_bytes("Κεραμική".encode("cp1253"))
    with pytest.raises(InputError, match="--encoding windows-1253"):
        entries(record)
    assert terms(entries(record, encoding="windows-1253")) == ["Κεραμική"]


@pytest.mark.parametrize(
    "wrap",
    [
        lambda body: b"<collection>" + body + b"</collection>",
        lambda body: b"\n " + marcxml.OPENING + body + marcxml.CLOSING,
        lambda body: body,
        lambda body: body.replace(b"<record>", b'<?xml version="1.0"?>\n<record>'),
        lambda body: body.replace(LEADER.encode(), b" nz a22 n 4500"),
        lambda body: body.replace(b"<", b"<m:").replace(b"<m:/", b"</m:"),
        lambda body: (b"<c>" + body + b"</c>").decode().encode("utf-16"),
        lambda body: (
            b"<OAI-PMH><ListRecords>"
            + body.replace(b"<record>", b"<record><header/><metadata><record>").replace(
                b"</record>", b"</record></metadata></record>"
            )
            + b"</ListRecords></OAI-PMH>"
        ),
        lambda body: (
            b"<zs:searchRetrieveResponse xmlns:zs='urn:sru'><zs:records>"
            + body.replace(b"<record>", b"<zs:record><zs:recordData><record>").replace(
                b"</record>", b"</record></zs:recordData></zs:record>"
            )
            + b"</zs:records></zs:searchRetrieveResponse>"
        ),
    ],
)
def test_marcxml_is_read_however_it_is_wrapped(entries, wrap):
    found = entries(wrap(xml(*TERMS)))
    assert (terms(found), rejected(found)) == (TERMS, [])


@pytest.mark.parametrize("fault", [b"Arts & crafts", b"A\x1bB", b"A\xe9B", b"<b>Pots", b"&nbsp;"])
def test_a_fault_in_the_xml_costs_one_record(entries, fault):
    found = entries(FILES["xml"].replace(b"Pottery", fault))
    assert (terms(found), rejected(found)) == (["Κεραμική", "Céramique"], [2])


def test_xml_that_is_cut_short_says_so(entries):
    found = entries(FILES["xml"][:-60])
    assert (terms(found), rejected(found)) == (TERMS[:2], [3])


@pytest.mark.parametrize(
    "declaration", [b'<!ENTITY a "aaaa"><!ENTITY b "&a;&a;">', b'<!ENTITY b SYSTEM "other.txt">']
)
def test_xml_entities_are_refused(entries, declaration):
    body = xml("Pottery").replace(b"Pottery", b"&b;")
    with pytest.raises(InputError, match=r"input: .*entity"):
        entries(b"<!DOCTYPE record [" + declaration + b"]>" + body)


def test_xml_nested_past_the_limit_is_refused(entries):
    with pytest.raises(InputError, match="nested deeper than the limit"):
        entries(b"<a>" * 200 + xml("Pottery") + b"</a>" * 200)


@pytest.mark.parametrize(("syntax", "text"), [("xml", b"Pottery"), ("mrk", b"Pottery")])
def test_a_record_past_the_limit_is_refused(entries, syntax, text):
    with pytest.raises(InputError, match="limit of 16 MiB"):
        entries(FILES[syntax].replace(text, b"x" * (17 << 20)))


@pytest.mark.parametrize(
    "excess", ["\n=670  \\\\$aA" * 10_000, "$xA" * 5_000], ids=["fields", "subfields"]
)
def test_a_record_with_too_many_parts_is_rejected(entries, mrk, excess):
    found = entries(mrk(r"=150  \\$aArt" + excess, r"=150  \\$aPottery"))
    assert (terms(found), rejected(found)) == (["Pottery"], [1])


def test_a_body_with_absurdly_many_levels_is_one_name(entries, mrk):
    assert entries(mrk(r"=110  2\$aA" + "$bB" * 2000))[0].links == []


def test_marcedit_text_that_may_be_marc8_needs_its_encoding_named(entries):
    text = FILES["mrk"].replace("Κεραμική".encode(), b"Art").replace("é".encode(), b"\xe2e")
    with pytest.raises(InputError, match="--encoding marc-8"):
        entries(text)
    assert terms(entries(text, encoding="MARC-8"))[-1] == "Céramique"


def test_marcedit_mnemonics_are_read(entries, mrk):
    path = mrk(r"=150  \\$a{Lstrok}{acute}od{acute}z, caf{eacute} {dollar}5 {lcub}x{rcub} {odd}")
    assert terms(entries(path)) == ["Łódź, café $5 {x} {odd}"]


def test_a_stray_line_in_marcedit_text_is_named(entries):
    found = entries(FILES["mrk"].replace(b"Pottery", b"Pot\r\ntery"))
    assert terms(found) == ["Κεραμική", "Céramique"]
    assert "line 8" in next(entry.cause for entry in found if isinstance(entry, Rejected))


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "windows-1253"])
def test_marcedit_text_is_read_in_the_encodings_of_windows(entries, encoding):
    text = marcedit.serialise(authority("Βυζαντινή κεραμική")).decode()
    assert terms(entries(text.encode(encoding))) == ["Βυζαντινή κεραμική"]


@pytest.mark.parametrize(
    "head",
    [
        b'<rdf:RDF xmlns:rdf="urn:r"><rdf:Description><m:datafield tag="150"/>',
        b"id,heading\n00123nz,Pottery\n",
        b"heading\n=150  formula\n",
        b"@prefix m: <http://www.loc.gov/MARC21/slim> .",
        b"PK\x03\x04" + b"0" * 24 + b"\x1e\x1f",
    ],
)
def test_other_formats_are_not_claimed(head):
    assert not marc.recognises(head)


_text = st.text(
    st.characters(min_codepoint=0x20, exclude_categories=["Cs", "Cn"]) | st.sampled_from("${}\\&<")
)
_subfields = st.lists(st.tuples(st.sampled_from("ax09"), _text), min_size=1, max_size=3).map(tuple)
_fields = st.lists(
    st.builds(Field, st.just("670"), st.sampled_from(["  ", "1 ", " 0"]), _subfields, st.none())
)


@given(fields=_fields, control=_text)
@pytest.mark.parametrize("syntax", [iso2709, marcxml, marcedit])
def test_any_record_comes_back_from_each_syntax(tmp_path, plain, syntax, fields, control):
    record = authority("Pottery").adding([Field("009", data=control), *fields])
    (tmp_path / "record").write_bytes(syntax.serialise(record))
    assert [own.fields for own in plain(tmp_path / "record")] == [record.fields]


def test_pymarc_reads_what_is_written():
    assert [record["150"]["a"] for record in pymarc.MARCReader(FILES["mrc"])] == TERMS


@given(
    changes=st.lists(
        st.tuples(st.floats(0, 1), st.integers(0, 40), st.binary(max_size=4)),
        min_size=1,
        max_size=3,
    )
)
@pytest.mark.parametrize("syntax", FILES)
def test_damaged_input_is_read_rejected_or_refused(entries, syntax, changes):
    data = FILES[syntax]
    for where, length, new in changes:
        at = int(where * len(data))
        data = data[:at] + new + data[at + length :]
    try:
        messages = [f"{e.place}: {e.cause}" for e in entries(data) if isinstance(e, Rejected)]
    except InputError as error:
        messages = [str(error)]
    assert all("input" in message for message in messages)
