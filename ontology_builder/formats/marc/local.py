"""What MARC has no place for goes in the local subfield, as `$9name=value`.

Other systems pass over it. An export uses it only where reading the field back would otherwise
give something else: a language that differs from the record's, a guessed kind, a draft.
"""

from ontology_builder.formats.marc.record import Field

AGENCY = "headings"
"""Stands where MARC wants the code of whoever assigned a number, for the store's own ids."""


COMPOSED = "composed"
"""The name of the attribute, in a record alone, that marks a composed label."""
EXPORTED = "exported"
"""Likewise, for the version of the record that an export wrote. See `formats/versions.py`."""


def local(field: Field, name: str) -> str | None:
    for code, text in field.subfields:
        if code == "9" and text.startswith(f"{name}="):
            return text[len(name) + 1 :]
    return None


def local_values(field: Field, name: str) -> list[str]:
    return [
        text[len(name) + 1 :]
        for code, text in field.subfields
        if code == "9" and text.startswith(f"{name}=")
    ]


def with_local(field: Field, name: str, value: str) -> Field:
    return with_control(field, "9", f"{name}={value}")


def with_control(field: Field, code: str, text: str) -> Field:
    """Add a subfield at the end or, since it is about the whole field, before any embedded one."""
    own = field.subfields
    at = next((at for at, (other, _) in enumerate(own) if other == "1"), len(own))
    return field._replace(subfields=(*own[:at], (code, text), *own[at:]))
