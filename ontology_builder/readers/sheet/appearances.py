"""What the parser of workbooks leaves out: number formats, indents, errors and empty formulas."""

import datetime
import io
import re
import zipfile
from collections import defaultdict
from decimal import ROUND_HALF_UP, Context, Decimal
from html import unescape
from typing import IO, NamedTuple
from xml.etree import ElementTree

from ontology_builder.formats.sheet.columns import column_number
from ontology_builder.readers.sheet.placeholders import UNSAVED

_BUILT_IN = {
    1: "0", 2: "0.00", 3: "#,##0", 4: "#,##0.00", 9: "0%", 10: "0.00%", 15: "d-mmm-yy",
    16: "d-mmm", 17: "mmm-yy", 20: "h:mm", 21: "h:mm:ss",
}  # fmt: skip
"""Excel's short date is not among them: it differs from reader to reader, and we give ISO's."""
_FIRST_OWN = 50
"""The formats from this number on are a workbook's own."""
_CELL = re.compile(rb"<(?:\w+:)?c ([^>]*?)(?<!/)>(.*?)</(?:\w+:)?c>", re.DOTALL)
_ATTRIBUTE = re.compile(rb"""(\w+)=["']([^"']*)""")
_FORMULA = re.compile(rb"<(?:\w+:)?f[ >/]")
_VALUE = re.compile(rb"<(?:\w+:)?v>([^<]+)")
_PIECE = re.compile(r'"([^"]*)"|\\(.)|\[[^\]]*\]|[_*].|(y+|m+|d+|h+|s+|[0#?]|.)', re.IGNORECASE)


_DATE_PATTERNS = {
    "yy": "yy", "yyyy": "yyyy", "m": "M", "mm": "MM", "mmm": "MMM", "mmmm": "MMMM", "d": "d",
    "dd": "dd", "ddd": "EEE", "dddd": "EEEE", "h": "H", "hh": "HH", "s": "s", "ss": "ss",
}  # fmt: skip
_WIDE = Context(prec=700)


class Look(NamedTuple):
    text: str = ""
    """What the cell shows, if that is known outright."""
    number_format: str = ""
    indent: int = 0


Looks = dict[int, dict[int, Look]]
"""By row and column, from 0."""


def looks_of(file: IO[bytes], sheet: str) -> Looks | None:
    """None if they cannot be told."""
    if file.read(2) != b"PK":
        file.seek(0)
        return _xls(file.read(), sheet)
    with zipfile.ZipFile(file) as archive:
        parts = {name.lower().replace("\\", "/"): name for name in archive.namelist()}
        if "content.xml" in parts:
            return _ods(archive.open(parts["content.xml"]), sheet)

        def elements(part: str, path: str) -> list[ElementTree.Element]:
            found = parts.get(part)
            return ElementTree.fromstring(archive.read(found)).findall(path) if found else []

        named = (x for x in elements("xl/workbook.xml", "*/{*}sheet") if x.get("name") == sheet)
        ids = {value for own in named for name, value in own.items() if name.endswith("}id")}
        links = elements("xl/_rels/workbook.xml.rels", "*")
        target = next((x.get("Target", "") for x in links if x.get("Id") in ids), "").lower()
        part = parts.get(f"xl/{target}") or parts.get(target.lstrip("/"))
        own = elements("xl/styles.xml", "{*}numFmts/*")
        formats = {str(number): code for number, code in _BUILT_IN.items()}
        formats |= {x.get("numFmtId", ""): x.get("formatCode", "") for x in own}
        styles = {
            str(at).encode(): look
            for at, style in enumerate(elements("xl/styles.xml", "{*}cellXfs/*"))
            if any(look := _style(style, formats))
        }
        return _xlsx(archive.read(part), styles) if part else {}


def _style(style: ElementTree.Element, formats: dict[str, str]) -> Look:
    code = formats.get(style.get("numFmtId", ""), "")
    indent = next((x.get("indent", "") for x in style.findall("{*}alignment")), "")
    return _look(code, min(int(indent), 250) if indent.isdecimal() else 0)


def _look(code: str, indent: int) -> Look:
    return Look("", "" if code.lower() in ("general", "@") else code, indent)


def _xls(data: bytes, name: str) -> Looks | None:
    import xlrd

    try:
        book = xlrd.open_workbook(
            None, io.StringIO(), file_contents=data, formatting_info=True, on_demand=True,
            ragged_rows=True,
        )  # fmt: skip
        sheet = book.sheet_by_name(name)
    except Exception:  # It is stricter than the parser, and fails in many ways.
        return None
    formats = {n: x.format_str for n, x in book.format_map.items() if n >= _FIRST_OWN} | _BUILT_IN
    styles = [
        _look(formats.get(x.format_key, ""), x.alignment.indent_level if x.alignment else 0)
        for x in book.xf_list
    ]
    looks: Looks = defaultdict(dict)
    for row in range(sheet.nrows):
        for column, cell in enumerate(sheet.row(row)):
            if cell.ctype == xlrd.XL_CELL_ERROR:
                looks[row][column] = Look(xlrd.error_text_from_code.get(int(cell.value), "#N/A"))
            elif cell.value != "" and any(look := styles[sheet.cell_xf_index(row, column)]):
                looks[row][column] = look
    return looks


def _xlsx(xml: bytes, styles: dict[bytes, Look]) -> Looks:
    looks: Looks = defaultdict(dict)
    used = any(b's="%s"' % style in xml for style in styles)
    for found in _CELL.finditer(xml) if used or b't="e"' in xml or _FORMULA.search(xml) else ():
        said, value = dict(_ATTRIBUTE.findall(found[1])), _VALUE.search(found[2])
        look = styles.get(said.get(b"s", b"0"), Look())
        if said.get(b"t") == b"e" and value:
            look = Look(unescape(value[1].decode(errors="replace")))
        elif (
            not value and said.get(b"t") not in (b"str", b"inlineStr") and _FORMULA.search(found[2])
        ):
            look = Look(UNSAVED)
        if any(look) and (place := re.fullmatch(rb"([A-Z]+)(\d+)", said.get(b"r", b""))):
            looks[int(place[2]) - 1][column_number(place[1].decode()) - 1] = look
    return looks


def _ods(xml: IO[bytes], sheet: str) -> Looks:
    """It keeps the text that each number was shown as."""
    looks: Looks = defaultdict(dict)
    row, wanted = 0, False
    for event, element in ElementTree.iterparse(xml, ("start", "end")):
        name, said = element.tag.rpartition("}")[2], _plain(element)
        if (event, name) == ("start", "table"):
            row, wanted = 0, said.get("name") == sheet
        elif (event, name) == ("end", "table-row"):
            repeats = int(said.get("number-rows-repeated", 1))
            if wanted and (own := _ods_row(element)):
                looks.update(dict.fromkeys(range(row, row + repeats), own))
            row += repeats
            element.clear()
    return looks


def _ods_row(row: ElementTree.Element) -> dict[int, Look]:
    looks, at = {}, 0
    for cell in row:
        said = _plain(cell)
        repeats = int(said.get("number-columns-repeated", 1))
        text = " ".join("".join(own.itertext()) for own in cell.findall("{*}p"))
        if text and said.get("value-type", "string") not in ("string", "boolean"):
            looks.update(dict.fromkeys(range(at, at + repeats), Look(text)))
        at += repeats
    return looks


def _plain(element: ElementTree.Element) -> dict[str, str]:
    return {name.rpartition("}")[2]: value for name, value in element.items()}


def formatted(value: object, code: str) -> str | None:
    """A number or a date as Excel shows it in English, if the format is one that we know."""
    pieces = [(x[3] or "", x[1] or x[2] or "") for x in _PIECE.finditer(code.partition(";")[0])]
    if isinstance(value, datetime.date | datetime.time):
        return _date(value, pieces)
    signs = "".join(sign for sign, _ in pieces)
    if isinstance(value, bool) or not isinstance(value, int | float) or not 0 <= value < 1e18:
        return None
    if re.search(r"[^\W\d]|/", signs) or not re.search("[0#]", signs):
        return None
    whole, _, fraction = signs.partition(".")
    places, scale = len(re.findall("[0#?]", fraction)), 100 if "%" in signs else 1
    exact = Decimal(f"{value * scale:.15g}").quantize(Decimal(10) ** -places, ROUND_HALF_UP, _WIDE)
    digits, _, decimals = f"{exact:f}".partition(".")
    digits = digits.zfill(whole.count("0"))
    digits = f"{int(digits):,}" if re.search("[0#],[0#]", whole) else digits
    return _filled(pieces, digits, decimals.rstrip("0").ljust(fraction.count("0"), "0"))


def _filled(pieces: list[tuple[str, str]], digits: str, decimals: str) -> str:
    """The first place for a digit takes all those that the later places leave."""
    whole = "".join(sign for sign, _ in pieces).partition(".")[0]
    left, shown = len(re.findall("[0#?]", whole)), ""
    for sign, text in pieces:
        if sign and sign in "0#?" and left:
            left -= 1
            taken = max(len(digits) - left, 0)
            shown, digits = shown + digits[:taken], digits[taken:]
        elif sign == ".":
            shown += f".{decimals}" if decimals else ""
        elif sign not in ("0", "#", "?", ","):
            shown += sign or text
    return shown.strip()


def _date(value: datetime.date | datetime.time, pieces: list[tuple[str, str]]) -> str | None:
    from babel.dates import format_datetime

    if isinstance(value, datetime.time):
        value = datetime.datetime.combine(datetime.date.min, value)
    elif not isinstance(value, datetime.datetime):
        value = datetime.datetime.combine(value, datetime.time())
    shown, in_time = "", False
    for sign, text in ((sign.lower(), text) for sign, text in pieces):
        in_time = in_time or sign.startswith("h")
        if not sign.isalpha():
            shown += sign or text
        elif pattern := _DATE_PATTERNS.get(sign):
            shown += format_datetime(
                value, sign if in_time and sign[0] == "m" else pattern, locale="en"
            )
        else:
            return None
    return shown
