"""Tells MARC 21 from UNIMARC, and authorities from titles, by what a record holds.

The leader helps less than it should: many UNIMARC files end theirs in MARC 21's `4500`.
"""

import re
from typing import Literal

from ontology_builder.formats.marc.record import Flavour, MarcRecord

Content = Literal["authority", "title", "other"]

_GENERAL_DATA = re.compile(r"[\d ]{8}.{4,}")
_MARC21_ONLY = frozenset({"040", "245", "148", "151", "155", "180", "181", "182", "185"})
_UNIMARC_HEADINGS = frozenset(
    {"200", "210", "215", "216", "220", "250", "280"} | {"230", "231", "232", "240", "241", "242"}
)


def flavour_of(record: MarcRecord) -> Flavour:
    tags = {field.tag for field in record.fields}
    if record.leader[6] in "xy":  # UNIMARC's authorities, or MARC 21's holdings.
        return "marc21" if "852" in tags and not tags & _UNIMARC_HEADINGS else "unimarc"
    coded = _GENERAL_DATA.fullmatch(record.get("100", "a"))
    if coded or "200" in tags:
        return "unimarc"
    if tags & _MARC21_ONLY or len(record.control("008")) > 30:
        return "marc21"
    return "unimarc" if tags & _UNIMARC_HEADINGS or "801" in tags else "marc21"


def content_of(record: MarcRecord, flavour: Flavour) -> Content:
    """Holdings, classification and community records are `other`."""
    kind = record.leader[6]
    if kind in ("z" if flavour == "marc21" else "xyz"):
        return "authority"
    if kind in "uvwxyq":
        return "other"
    if kind.isalpha():
        return "title"
    if flavour == "marc21":
        return "title" if record.tagged("245") else "authority"
    is_title = len(record.get("100", "a")) > 30 or (record.tagged("200") and record.tagged("210"))
    return "title" if is_title else "authority"
