"""Carries a field that is too long for ISO 2709 in several, and joins them again."""

from collections.abc import Iterator

from ontology_builder.formats.marc import iso2709
from ontology_builder.formats.marc.record import Field, MarcRecord, Subfield

_NEXT_SUBFIELD = ("9", "continues=field")
_SAME_SUBFIELD = ("9", "continues=subfield")
_ROOM = iso2709.FIELD_LIMIT - 40
_PIECE = _ROOM // 4 - 1
"""Characters that always fit, at four bytes each."""


def divided(field: Field) -> Iterator[Field]:
    """The field itself if it fits. Otherwise each piece after the first says that it continues."""
    if len(iso2709.content(field)) <= iso2709.FIELD_LIMIT:
        yield field
        return
    subfields: list[Subfield] = []
    size = 0
    for code, text in field.subfields:
        for start in range(0, len(text) or 1, _PIECE):
            piece = text[start : start + _PIECE]
            length = len(f"${code}{piece}".encode())
            if size + length > _ROOM:
                yield field._replace(subfields=tuple(subfields))
                subfields, size = [_SAME_SUBFIELD if start else _NEXT_SUBFIELD], 0
            elif start:
                piece = subfields.pop()[1] + piece
            subfields.append((code, piece))
            size += length
    yield field._replace(subfields=tuple(subfields))


def rejoined(record: MarcRecord) -> MarcRecord:
    fields: list[Field] = []
    for field in record.fields:
        own = field.subfields
        if not (len(own) > 1 and own[0] in (_NEXT_SUBFIELD, _SAME_SUBFIELD)):
            fields.append(field)
        elif fields and fields[-1].tag == field.tag and (before := fields[-1].subfields):
            if own[0] == _SAME_SUBFIELD:
                whole = (*before[:-1], (before[-1][0], before[-1][1] + own[1][1]), *own[2:])
            else:
                whole = before + own[1:]
            fields[-1] = field._replace(subfields=whole)
        else:
            fields.append(field)
    return record._replace(fields=fields)
