"""Writes a label as a field, with a name or a title parted into the subfields that MARC has."""

import re
from collections.abc import Sequence

from ontology_builder.formats.marc.labels import SUBDIVISION_CODES, heading_in
from ontology_builder.formats.marc.local import with_local
from ontology_builder.formats.marc.punctuation import without_final_stop
from ontology_builder.formats.marc.record import Field, Flavour, Subfield
from ontology_builder.formats.marc.tags import KIND_TAGS
from ontology_builder.model import NAME_KINDS, Kind, Label, Ref

_CODES = {
    flavour: {kind: code for code, kind in codes.items()}
    for flavour, codes in SUBDIVISION_CODES.items()
}
_PERSON = re.compile(
    r"(?P<a>[^,(]+?)(?:, (?P<b>[^,(\d]+?))?(?: \((?P<g>[^()]+)\))?(?:, (?P<c>[^\d]+?))?"
    r"(?:, (?P<f>[^,]*\d[^,]*))?"
)
_BOUNDARY = re.compile(r"[()]|\. |(?<=\d-) ")
_MEETING = re.compile(r"(.+) \((?:(\d{1,3}\w*) : )?(\d{4}[-\d]*)(?: : ([^:]+))?\)")

_Draft = tuple[str, str, list[Subfield]]
"""The last two digits of a tag, the indicators, and the subfields of the main heading."""


def heading_field(
    block: str, label: Label, kind: Kind, flavour: Flavour, creators: Sequence[Ref] = ()
) -> Field:
    """A field that reads back as this label and kind. `block` is the first digit of its tag."""
    codes = _CODES[flavour]
    subdivisions = [(codes[own.kind or "topical"], own.text) for own in label.subdivisions]
    drafts = [
        (KIND_TAGS[flavour][kind], _indicators(label.main, kind, flavour), [("a", label.main)])
    ]
    if kind in NAME_KINDS:
        drafts.insert(0, _parted(label.main, kind, flavour, creators))
    for tag, indicators, main in drafts:
        field = Field(block + tag, indicators, (*main, *subdivisions))
        read = heading_in(field, flavour)
        if read and read.label.parts == label.parts:
            break
    else:
        field = with_local(field, "verbatim", "yes")
    if not read or read.kind != kind:
        field = with_local(field, "kind", kind)
    numbered = list(enumerate(label.subdivisions, 1))
    for name, places in (
        ("guessed", [str(place) for place, own in numbered if own.guessed]),
        ("untyped", [str(place) for place, own in numbered if own.kind is None]),
    ):
        field = with_local(field, name, ",".join(places)) if places else field
    return field


def _indicators(text: str, kind: Kind, flavour: Flavour) -> str:
    inverted = "1" if "," in re.split(r", [-\d]|\(|\. ", text)[0] else "0"
    if flavour == "unimarc":
        return {"person": f" {inverted}", "corporate": "02", "meeting": "12"}.get(kind, "  ")
    if kind in ("person", "name-title"):
        return f"{inverted} "
    by_kind = {"family": "3 ", "corporate": "2 ", "meeting": "2 ", "work": " 0", "expression": " 0"}
    return by_kind.get(kind, "  ")


def _parted(text: str, kind: Kind, flavour: Flavour, creators: Sequence[Ref]) -> _Draft:
    if kind not in ("work", "expression", "name-title"):
        return _name(text, kind, flavour)
    pieces = _sentences(text)
    creator = next((own for own in creators if text.startswith(own.label)), None)
    name, name_kind = "", creator.kind if creator else "person"
    if creator:
        name, pieces = creator.label, _sentences(text[len(creator.label) :].lstrip(". "))
    elif kind != "work" and len(pieces) > 1 + (kind == "expression"):
        name, pieces = without_final_stop(pieces[0], personal=True), pieces[1:]
    language = pieces.pop() if kind == "expression" and len(pieces) > 1 else ""
    title = " ".join(pieces)
    if flavour == "marc21":
        end = [("l", language)] if language else []
        if not name:
            return "30", " 0", [("a", title), *end]
        tag, indicators, (*first, (code, last)) = _name(name, name_kind, flavour)
        stop = "" if last.endswith((".", "-")) else "."
        return tag, indicators, [*first, (code, last + stop), ("t", title), *end]
    work = [("a", without_final_stop(title)), ("m", language)] if language else [("a", title)]
    if not name:
        return KIND_TAGS[flavour][kind], "  ", work
    tag, indicators, subfields = _name(name, name_kind, flavour)
    embedded = [("1", f"2{tag}{indicators}"), *subfields, ("1", "230  "), *work]
    return "40", "  ", embedded


def _name(text: str, kind: Kind, flavour: Flavour) -> _Draft:
    marc21 = flavour == "marc21"
    if kind not in ("person", "family", "corporate", "meeting"):  # A jurisdiction, as a creator.
        return "10", "1 " if marc21 else "01", [("a", text)]
    subfields = [("a", text)]
    if kind == "person" and (person := _PERSON.fullmatch(text)):
        subfields = [(code, own) for code, own in person.groupdict().items() if own]
        if marc21:
            starts = [person.start(code) - (code == "g") for code, _ in subfields if code != "b"]
            codes = [{"g": "q", "f": "d"}.get(code, code) for code, _ in subfields if code != "b"]
            subfields = _cut(text, starts, codes)
    elif kind == "meeting" and (meeting := _MEETING.fullmatch(text)):
        groups = [number for number in range(1, 5) if meeting[number]]
        subfields = [("adfe"[number - 1], meeting[number]) for number in groups]
        if marc21:
            starts = [meeting.start(number) - (number == groups[1]) for number in groups]
            subfields = _cut(text, starts, ["andc"[number - 1] for number in groups])
    elif kind == "corporate":
        *above, last = _sentences(text)
        levels = [level if marc21 else level.removesuffix(".") for level in above] + [last]
        subfields = [("b" if at else "a", level) for at, level in enumerate(levels)]
    return KIND_TAGS[flavour][kind], _indicators(text, kind, flavour), subfields


def _cut(text: str, starts: list[int], codes: list[str]) -> list[Subfield]:
    """MARC 21 keeps the punctuation, at the end of the subfield before."""
    ends = [*starts[1:], len(text)]
    return [(code, text[a:b].strip()) for code, a, b in zip(codes, starts, ends, strict=True)]


def _sentences(text: str) -> list[str]:
    """Parts a text at each full stop that is outside brackets and ends no abbreviation."""
    pieces, start, depth = [], 0, 0
    for found in _BOUNDARY.finditer(text):
        depth += (found[0] == "(") - (found[0] == ")")
        piece = text[start : found.end()].rstrip()
        ends = found[0] == " " or without_final_stop(piece, personal=True) != piece
        if not depth and found[0] not in "()" and ends:
            pieces.append(piece)
            start = found.end()
    return [*pieces, text[start:]]
