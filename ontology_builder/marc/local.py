"""What MARC has no place for goes in the local subfield, as `$9name=value`.

Other systems pass over it. An export uses it only where reading the field back would otherwise
give something else: a language that differs from the record's, a guessed kind, a draft.
"""

from ontology_builder.marc.record import Field

AGENCY = "headings"
"""Stands where MARC wants the code of whoever assigned a number, for the store's own ids."""


def local(field: Field, name: str) -> str | None:
    for code, text in field.subfields:
        if code == "9" and text.startswith(f"{name}="):
            return text[len(name) + 1 :]
    return None


def with_local(field: Field, name: str, value: str) -> Field:
    return field._replace(subfields=(*field.subfields, ("9", f"{name}={value}")))
