"""Writes small MARC files for tests, as MarcEdit text. A field is given as `650 #0$aMusic.`."""

TITLE, DELETED = "00000nam a2200000 i 4500", "00000dam a2200000 i 4500"
AUTHORITY = "00000nz  a2200000n  4500"
UNIMARC_TITLE, UNIMARC_AUTHORITY = "00000nam0 2200000   450 ", "00000nx  a2200000   450 "
GREEK = "100 ##$a20200101d2020    m  y0grey50      ga"
"""The general data of a UNIMARC title that was catalogued in Greek."""


def record(*fields, leader=TITLE):
    lines = [f"=LDR  {leader}"]
    for field in fields:
        tag, rest = field[:3], field[4:]
        indicators = rest[:2] if tag < "010" else rest[:2].replace("#", "\\")
        lines.append(f"={tag}  {indicators}{rest[2:]}")
    return "\n".join(lines)


def book(number, title, *fields):
    return record(f"001 {number}", f"245 00$a{title}", *fields)


def authority(number, *fields):
    return record(f"001 {number}", *fields, leader=AUTHORITY)


def write(path, *records):
    path.write_text("\n\n".join(records) + "\n", encoding="utf-8")
    return path
