"""Reads the heading in a field: 1XX, 4XX, 5XX and 7XX of an authority, 6XX of a title."""

from collections.abc import Sequence
from typing import NamedTuple

from ontology_builder.formats.marc.punctuation import Style, clean, joined, without_final_stop
from ontology_builder.formats.marc.record import Field, Flavour, Subfield
from ontology_builder.model import NAME_KINDS, Kind, Label, Subdivision, SubdivisionKind
from ontology_builder.text.parts import split_parts

SUBDIVISION_CODES: dict[Flavour, dict[str, SubdivisionKind]] = {
    "marc21": {"x": "topical", "z": "geographic", "y": "chronological", "v": "form"},
    "unimarc": {"x": "topical", "y": "geographic", "z": "chronological", "j": "form"},
}


class _Shape(NamedTuple):
    """What the last two digits of a tag say about the field."""

    kind: Kind
    style: Style = Style()
    ignored: str = ""
    """Subfields that are no part of the heading, such as a person's role."""
    expression: str = ""
    """Subfields that make a work's heading that of one of its expressions."""


_MOST_LEVELS = 20
"""Of a body's hierarchy. A heading with more is taken as one name."""

_TITLE = _Shape("work", Style("mnr", "fhklpst"), "iw", "fhlos")
_TERM = Style(stop="b", brackets="g")
_UNIMARC_TITLE = _Shape("work", Style("rsu", "hiklmnqw", "b"), "v", "mqw")
_UNIMARC_WORK = _Shape("work", Style("rsu", "hilmnovw", "cdefk"), "", "lmnovw")
_SHAPES: dict[Flavour, dict[str, _Shape]] = {
    "marc21": {
        "00": _Shape("person", Style("cdj", "k", "gq"), "eiuw"),
        "10": _Shape("corporate", Style("", "bk", "cdgn"), "eiuw"),
        "11": _Shape("meeting", Style("", "ekq", "cdgn"), "ijuw"),
        "30": _TITLE._replace(ignored="eiw"),
        "47": _Shape("topic", Style(brackets="cdg"), "eiw"),
        "48": _Shape("period", _TERM, "eiw"),
        "50": _Shape("topic", _TERM, "eiw"),
        "51": _Shape("place", _TERM, "eiw"),
        "55": _Shape("genre", _TERM, "ceiw"),
        "62": _Shape("topic", _TERM, "eiw"),
    },
    "unimarc": {
        "00": _Shape("person", Style("bcf", "", "g"), "kopr"),
        "10": _Shape("corporate", Style("g", "b", "cdef"), "opr"),
        "15": _Shape("place", Style(brackets="bcd")),
        "16": _Shape("corporate", Style(brackets="cf")),
        "17": _Shape("topic", Style(stop="bcdfg")),
        "20": _Shape("family", Style(brackets="cdf"), "or"),
        "23": _Shape("person", Style("b", "", "c")),
        "30": _UNIMARC_TITLE,
        "31": _UNIMARC_WORK,
        "32": _UNIMARC_WORK._replace(kind="expression"),
        "35": _Shape("work", Style("rsu", "ekmw", "b"), "", "mw"),
        "40": _UNIMARC_TITLE._replace(kind="name-title"),
        "41": _UNIMARC_WORK._replace(kind="name-title"),
        "42": _UNIMARC_WORK._replace(kind="expression"),
        "43": _Shape("name-title", Style("", "bilnt", "cef")),
        "45": _UNIMARC_TITLE._replace(kind="name-title"),
        "50": _Shape("topic", ignored="mn"),
        "60": _Shape("place", Style(stop="bcdek")),
        "80": _Shape("genre"),
    },
}
# UNIMARC numbers the fields of a title otherwise than those of an authority.
_UNIMARC_TITLE_TAGS = {
    "500": "30", "501": "35", "506": "31", "507": "32", "576": "41", "577": "42",
    "600": "00", "601": "10", "602": "20", "604": "40", "605": "30", "606": "50", "607": "15",
    "608": "80", "616": "16", "617": "60", "623": "23", "631": "31", "632": "32", "641": "41",
    "642": "42", "700": "00", "701": "00", "702": "00", "710": "10", "711": "10", "712": "10",
    "720": "20", "721": "20", "722": "20",
}  # fmt: skip


class Named(NamedTuple):
    """The heading in a field, and the headings that its subfields name in passing."""

    label: Label
    kind: Kind
    creator: "Named | None" = None
    """Of a name/title heading: the name."""
    work: "Named | None" = None
    """Of an expression: the work."""
    parent: "Named | None" = None
    """Of a subordinate body: the body or jurisdiction one level up."""
    number: str = ""
    """The number of its own record, if it is embedded in another heading along with that."""

    @property
    def names_others(self) -> bool:
        return bool(self.creator or self.work or self.parent)


def heading_in(
    field: Field, flavour: Flavour, lang: str = "", *, in_title: bool = False
) -> Named | None:
    """The heading that a field holds, or None if it holds none.

    `in_title` is for a field of a bibliographic record, which ends in a full stop that is not the
    heading's. The `creator`, `work` and `parent` of a subdivided heading are its main heading's.
    """
    shape = _shape(field.tag, flavour, in_title)
    if shape is None:
        return None
    codes = SUBDIVISION_CODES[flavour]
    main: list[Subfield] = []
    subdivisions: list[Subdivision] = []
    for code, raw in field.subfields:
        if code in codes:
            subdivisions += [Subdivision(part, codes[code]) for part in split_parts(clean(raw))]
        elif code == "1" and flavour == "unimarc":
            main.append((code, raw.strip()))
        elif (code.islower() or code == "3") and (text := clean(raw)):
            main.append((code, text))
    # Most headings are one term, in `$a`, which has nothing to be joined or told apart.
    worded = [own for own in main if own[0] not in shape.ignored]
    if (
        len(worded) == 1
        and worded[0] == main[-1]
        and main[-1][0] == "a"
        and shape.kind not in NAME_KINDS
    ):
        named: Named | None = Named(Label(main[-1][1]), shape.kind)
    else:
        named = _Reading(flavour, lang, in_title).main_heading(shape, field.indicators, main)
    if named is None:
        return None
    text = named.label.main
    if "--" in text and named.kind not in NAME_KINDS:  # A whole string, typed into `$a`.
        text, *untyped = split_parts(text) or [text]
        subdivisions[:0] = map(Subdivision, untyped)
    if in_title:
        bare = [(without_final_stop(own.text), own.kind) for own in subdivisions]
        subdivisions = [Subdivision(*own) for own in bare if own[0]]
        text = without_final_stop(text, named.kind == "person")
    return Named(Label(text, tuple(subdivisions), lang), *named[1:]) if text else None


def holds_a_heading(tag: str, flavour: Flavour) -> bool:
    """Whether the last two digits of an authority's tag are those of a kind of heading."""
    return tag[1:] in _SHAPES[flavour]


def is_word(code: str, tag: str, flavour: Flavour) -> bool:
    """Whether a subfield of a title's subject field is part of the heading."""
    shape = _shape(tag, flavour, True)
    if code in SUBDIVISION_CODES[flavour] or (flavour, code) == ("unimarc", "1"):
        return True
    return code.islower() and not (shape and code in shape.ignored)


def _shape(tag: str, flavour: Flavour, in_title: bool) -> _Shape | None:
    if in_title and flavour == "unimarc":
        return _SHAPES[flavour].get(_UNIMARC_TITLE_TAGS.get(tag, ""))
    if in_title and tag in ("690", "691"):  # A library's own topics and places.
        return _SHAPES[flavour]["50" if tag == "690" else "51"]
    return _SHAPES[flavour].get(tag[1:])


class _Reading(NamedTuple):
    flavour: Flavour
    lang: str
    in_title: bool

    def main_heading(self, shape: _Shape, indicators: str, main: list[Subfield]) -> Named | None:
        codes = [code for code, _ in main]
        if "1" in codes:
            return self._embedded(shape, main[codes.index("1") :])
        main = [(code, text) for code, text in main if code != "3"]
        codes = [code for code, _ in main]
        if "t" in codes[1:] and shape.kind in NAME_KINDS - {"work"}:
            name, title = main[: codes.index("t")], main[codes.index("t") :]
            if self.flavour == "marc21":
                return self._work(_TITLE, title, self._name(shape, indicators, name, True))
            # The standard subfields do not say what kind of name theirs is.
            text = without_final_stop(joined(name, shape.style), personal=True)
            kind: Kind = "corporate" if "b" in codes or ". " in text.split(",")[0] else "person"
            return self._work(shape, title, Named(Label(text, (), self.lang), kind))
        if shape.kind in ("work", "expression", "name-title"):
            return self._work(shape, main, None)
        return self._name(shape, indicators, main)

    def _embedded(self, shape: _Shape, main: list[Subfield]) -> Named | None:
        """UNIMARC's `$1`: each opens a whole field, with its tag and indicators."""
        fields: list[tuple[str, list[Subfield]]] = []
        for code, text in main:
            if code == "1":
                fields.append((text, []))
            else:
                fields[-1][1].append((code, text))
        name, number = None, ""
        for head, subfields in fields:
            tag, indicators = head[:3], head[3:].replace("#", " ").ljust(2)
            inner = _shape(tag, self.flavour, tag[:1] in "57")
            own = [subfield for subfield in subfields if subfield[0] != "3"]
            if tag == "001":
                number = head[3:].strip()
            elif inner and inner.kind in ("work", "expression"):
                kind = "expression" if shape.kind == "expression" else inner.kind
                return self._work(inner._replace(kind=kind), own, name)
            elif inner and not name and (name := self._name(inner, indicators, own, True)):
                name = name._replace(number=dict(subfields).get("3", number))
        return name

    def _name(
        self, shape: _Shape, indicators: str, subfields: Sequence[Subfield], part: bool = False
    ) -> Named | None:
        """A name or a term. If it is a `part` of a heading, it ends in that one's punctuation."""
        own = [subfield for subfield in subfields if subfield[0] not in shape.ignored]
        if not own:
            return None
        kind = self._kind(shape, indicators)
        text = joined(own, shape.style)
        if part or subfields[-1] != own[-1]:
            text = without_final_stop(text, kind == "person")
        unit = "e" if shape.kind == "meeting" else "b"
        levels = [at for at, (code, _) in enumerate(own) if code == unit and at]
        parent = None
        if kind in ("corporate", "meeting") and 0 < len(levels) <= _MOST_LEVELS:
            above = indicators if shape.kind == kind else "0" + indicators[1]
            parent = self._name(shape, above, own[: levels[-1]], True)
        elif part and kind == "corporate" and indicators[self.flavour == "unimarc"] == "1":
            kind = "place"  # A jurisdiction, which is established as a place.
        return Named(Label(text, (), self.lang), kind, parent=parent) if text else None

    def _kind(self, shape: _Shape, indicators: str) -> Kind:
        if self.flavour == "marc21":
            return "family" if shape.kind == "person" and indicators[0] == "3" else shape.kind
        return "meeting" if shape.kind == "corporate" and indicators[0] == "1" else shape.kind

    def _work(self, shape: _Shape, title: list[Subfield], name: Named | None) -> Named | None:
        title = [subfield for subfield in title if subfield[0] not in shape.ignored]
        if not title:
            return name
        text = joined(title, shape.style)
        if name:
            text = joined([("a", name.label.main), ("t", text)], Style(stop="t"))
        plain: Kind = "name-title" if name or shape.kind == "name-title" else "work"
        marks = [at for at, (code, _) in enumerate(title) if code in shape.expression and at]
        # A date alone tells one work from another of the same name.
        if not marks or all(title[at][0] == "f" for at in marks):
            kind = "expression" if shape.kind == "expression" else plain
            return Named(Label(text, (), self.lang), kind, name)
        work = self._work(shape._replace(kind=plain), title[: marks[0]], name)
        if work:
            work = work._replace(label=Label(without_final_stop(work.label.main), (), self.lang))
        return Named(Label(text, (), self.lang), "expression", name, work)
