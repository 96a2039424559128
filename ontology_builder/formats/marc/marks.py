"""The field in which an exported record says what it held, and what changed in its other fields."""

import unicodedata
from collections.abc import Container

from ontology_builder.formats.marc.context import Context, context_of
from ontology_builder.formats.marc.local import EXPORTED, local
from ontology_builder.formats.marc.record import FLAVOUR_NAMES, Field, MarcRecord
from ontology_builder.formats.marc.statements import statements_by_field
from ontology_builder.formats.marc.tags import LOCAL_FIELD
from ontology_builder.formats.versions import digest
from ontology_builder.model import Original

WRITTEN_BY_EXPORT = frozenset(
    {"152", "001", "003", "005", "008", "035", "040", "100", "106", "801"}
)
_STAMP = "005"


def unmarked(record: MarcRecord) -> MarcRecord:
    marks = [x for x in record.tagged(LOCAL_FIELD) if local(x, "attribute") == EXPORTED]
    return record._replace(fields=[x for x in record.fields if x not in marks]) if marks else record


def field_digests(record: MarcRecord) -> dict[str, Field]:
    """Its fields, but for the time of its last change. Our local subfields do not count."""
    found = {}
    for field in unmarked(record).fields:
        words = [code + text for code, text in field.subfields if not (code == "9" and "=" in text)]
        if field.tag == "100" and field.get("a")[:8].isdigit():
            words = [field.get("a")[:13]]  # UNIMARC's goes on with the character set.
        text = unicodedata.normalize("NFC", "$".join([field.data or field.indicators, *words]))
        if field.tag != _STAMP:
            found[digest(field.tag, text)] = field
    return found


def is_same_record(one: Original | None, other: Original | None) -> bool:
    """Whether they differ at most in what writing changes: lengths, encoding and white space."""
    if one == other or not (one and other and one.format == other.format in FLAVOUR_NAMES):
        return one == other
    records = [MarcRecord.from_json(original.data) for original in (one, other)]
    essences = [(x.leader[5:8], x.control(_STAMP), list(field_digests(x))) for x in records]
    return essences[0] == essences[1]


def with_changes(stored: Original, returned: Original, exported: Container[str] | None) -> Original:
    """A stored record, with the fields that were added to its export or taken out of it.

    `exported` has the digests of the fields that the export had. If those are not known, only new
    fields that are not modelled are taken: the others may be the export's own work.
    """
    record, theirs = MarcRecord.from_json(stored.data), MarcRecord.from_json(returned.data)
    held, said = field_digests(record), field_digests(theirs)
    ours, context = (_context(own, stored) for own in (record, theirs))
    if not (ours and context):
        return stored
    added = [
        field for own, field in said.items() if own not in held and own not in (exported or ())
    ]
    if exported is None:
        silent = [field for field, stated in statements_by_field(context) if not stated]
        added = [x for x in added if x in silent and x.tag not in WRITTEN_BY_EXPORT]
    removed = [field for own, field in held.items() if own in (exported or ()) and own not in said]
    if not (added or removed):
        return stored
    # A record has one heading, and one of each control field.
    replaced = {field.tag for field in added if field.data is not None}
    removed += [*record.tagged(*replaced), *([ours.field] if context.field in added else [])]
    left = record._replace(fields=[field for field in record.fields if field not in removed])
    return stored._replace(data=left.adding(added).to_json())


def _context(record: MarcRecord, original: Original) -> Context | None:
    return context_of(record, original.format) if original.format in FLAVOUR_NAMES else None
