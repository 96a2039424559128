"""Keeps our local subfields out of the 5XX, where Koha takes any `$9` for a record's number.

On the way out they move to a field of their own, which names its link by a digest. On the way in
they move back. If the link has been edited meanwhile, they no longer apply to it.
"""

import re
import unicodedata
from collections import defaultdict
from hashlib import sha256

from ontology_builder.formats.marc.local import with_control
from ontology_builder.formats.marc.record import Field, MarcRecord, Subfield

TAG = "991"
_OURS = re.compile(r"(language|id|iri|number|link|designator|kind|guessed|untyped|verbatim|infer)=")


def _is_ours(subfield: Subfield) -> bool:
    return subfield[0] == "9" and bool(_OURS.match(subfield[1]))


def _name(field: Field) -> str:
    words = "".join(
        f"{code}{''.join(text.split())}" for code, text in field.subfields if code != "9"
    )
    data = unicodedata.normalize("NFC", words).encode(errors="replace")
    return f"link={field.tag}/{sha256(data).hexdigest()[:8]}"


def moved_out(record: MarcRecord) -> MarcRecord:
    links = [field for field in record.fields if field.tag[0] == "5"]
    names = {_name(field) for field in links if any(map(_is_ours, field.subfields))}
    if not names:
        return record
    companions = [
        Field(TAG, "  ", (("9", _name(field)), *filter(_is_ours, field.subfields)))
        for field in links
        if _name(field) in names  # Links that look alike each have one, in their order.
    ]
    bare = [
        x._replace(subfields=tuple(y for y in x.subfields if not _is_ours(y)))
        if x.tag[0] == "5"
        else x
        for x in record.fields
    ]
    return record._replace(fields=bare).adding(companions)


def moved_back(record: MarcRecord) -> MarcRecord:
    companions = [x for x in record.tagged(TAG) if x.get("9").startswith("link=5")]
    if not companions:
        return record
    waiting = defaultdict(list)
    for companion in companions:
        waiting[companion.get("9")].append(companion.subfields[1:])
    fields = []
    for field in (x for x in record.fields if x.tag != TAG or x not in companions):
        own = waiting.get(_name(field)) if field.tag[0] == "5" else None
        for code, text in own.pop(0) if own else ():
            field = with_control(field, code, text)
        fields.append(field)
    return record._replace(fields=fields)
