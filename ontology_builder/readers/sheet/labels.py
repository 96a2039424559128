"""Makes labels of a row's cells: one for each language, from whole strings or typed columns."""

from collections.abc import Callable
from dataclasses import dataclass, field
from functools import lru_cache

from ontology_builder import limits
from ontology_builder.formats.sheet.cells import restore, shield, values, whole_number
from ontology_builder.formats.sheet.columns import column_for
from ontology_builder.formats.strings import Marc, dashed_parts, is_plain, split_heading
from ontology_builder.model import SUBDIVISION_KINDS, Kind, Label, Subdivision, SubdivisionKind
from ontology_builder.readers.sheet.header import Layout
from ontology_builder.readers.sheet.table import RowError
from ontology_builder.text.identity import key
from ontology_builder.text.messages import message
from ontology_builder.text.parts import tidy

_KINDS: dict[str, SubdivisionKind] = {kind: kind for kind in SUBDIVISION_KINDS}
_ORDER = ("", *SUBDIVISION_KINDS)


@dataclass(slots=True)
class _Columns:
    """Those that spell the heading in one language."""

    lang: str
    main: int | None = None
    whole: int | None = None
    tag: str = ""
    more: list[int] = field(default_factory=list)
    """Those of a name's other subfields, such as its dates."""
    typed: list[tuple[int, SubdivisionKind | None]] = field(default_factory=list)


class LabelReader:
    def __init__(
        self, layout: Layout, language: Callable[[str], str], marc: Callable[[], Marc]
    ) -> None:
        self.language = language
        self.warnings: list[str] = []
        """What the last rows gave cause to say. The caller takes them away."""
        self._marc = marc
        groups: dict[str, _Columns] = {}
        for at, column in layout.having("heading", "whole"):
            group = groups.setdefault(column.lang, _Columns(column.lang))
            setattr(group, "main" if column.role == "heading" else "whole", at)
            group.tag = column.tag
            group.more = [other for other, _ in layout.having("name part")] if column.code else []
        self._groups = sorted(groups.values(), key=lambda group: bool(group.lang))
        typed = layout.having("subdivision") if groups else []
        if not any(column.code for _, column in typed):  # Subfields stand in their own order.
            typed.sort(key=lambda own: (_ORDER.index(own[1].detail), own[1].number))
        for at, column in typed:
            groups.get(column.lang, self._groups[0]).typed.append((at, _KINDS.get(column.detail)))

    def parse(self, shielded: str, lang: str, tag: str = "") -> tuple[Label, Kind | None]:
        """A whole string as a label, and the kind of heading that its tag implies."""
        if not tag and is_plain(shielded):
            return Label(shielded, (), lang or self.language(shielded)), None
        label, kind = split_heading(shielded, lang or self.language(shielded), self._marc, tag)
        if not shielded.isascii():
            parts = [part._replace(text=restore(part.text)) for part in label.subdivisions]
            label = Label(restore(label.main), tuple(parts), label.lang)
        return label, kind

    def labels(self, cells: list[str], lang: str, tag: str) -> tuple[list[Label], Kind | None]:
        labels = []
        kind = None
        for group in self._groups:
            main = cells[group.main].strip() if group.main is not None else ""
            if main and group.more:
                main = tidy(" ".join([main, *(cells[at] for at in group.more)]))
            whole = cells[group.whole].strip() if group.whole is not None else ""
            typed = _typed(cells, group) if group.typed else ()
            if not (whole or main):
                if typed:
                    raise RowError.saying(
                        '"%(text)s" is a subdivision with no heading beside it. Fill in the '
                        "heading.",
                        text=typed[0].text,
                    )
                continue
            label, kind = self.parse(shield(whole or main), group.lang or lang, tag or group.tag)
            if not label.main:
                raise RowError.saying(
                    '"%(whole)s" has no main heading. Add one.', whole=(whole or main)[:60]
                )
            if whole and main and key(*dashed_parts(main)[:1]) != key(label.main):
                self.warnings.append(
                    message(
                        'The main heading "%(main)s" is not that of "%(text)s", which was kept.',
                        main=main,
                        text=label.text,
                    )
                )
            if typed:
                label = self._with_typed(label, typed, bool(whole))
                if not (group.lang or lang):
                    label = label._replace(lang=self.language(label.text))
            labels.append(label)
        if len(labels) > 1 and self._groups[0].typed:
            labels[1:] = [with_kinds_of(labels[0], label) for label in labels[1:]]
            self.warnings += [
                message(
                    '"%(label)s" has no subdivisions, but is the label of "%(heading)s". '
                    "Translate the whole heading, with -- between its parts.",
                    label=label.text,
                    heading=labels[0].text,
                )
                for label in labels[1:]
                if labels[0].subdivisions and not label.subdivisions
            ]
        return labels, kind

    def _with_typed(self, label: Label, typed: tuple[Subdivision, ...], whole: bool) -> Label:
        """Join the typed cells on or, if the label has them already, take their kinds."""
        if not label.subdivisions and not whole:
            return Label(label.main, typed, label.lang)
        if len(typed) > limits.SUBDIVISIONS:
            raise RowError.saying(
                "The row has more subdivisions than the limit of %(subdivisions)s.",
                subdivisions=limits.SUBDIVISIONS,
            )
        left = list(typed)
        parts = []
        for part in label.subdivisions:
            match = next((other for other in left if key(other.text) == key(part.text)), None)
            if match:
                left.remove(match)
            parts.append(part._replace(kind=match.kind or part.kind) if match else part)
        if left and whole:
            self.warnings.append(
                message(
                    '"%(text)s" is no part of "%(other_text)s", and was left out.',
                    text=left[0].text,
                    other_text=label.text,
                )
            )
        return label._replace(subdivisions=tuple(parts if whole else parts + left))

    def with_kinds(self, label: Label, listed: str) -> Label:
        """Apply a list such as `topical, geographic?`, where a question mark flags a guess."""
        words = [word.strip() for word in listed.replace(";", ",").split(",")]
        if len(words) != len(label.subdivisions):
            self.warnings.append(
                message(
                    '"%(listed)s" does not give one kind for each subdivision of '
                    '"%(text)s", so their kinds were guessed.',
                    listed=listed,
                    text=label.text,
                )
            )
            return label
        parts = (_with_kind(p, word) for p, word in zip(label.subdivisions, words, strict=True))
        return label._replace(subdivisions=tuple(parts))


def _with_kind(part: Subdivision, word: str) -> Subdivision:
    if word in ("", "?"):
        return part
    column = column_for(word)
    if column is None or column.detail not in _KINDS:
        raise RowError.saying(
            '"%(word)s" is no kind of subdivision. Use %(listed)s.',
            word=word,
            listed=", ".join(_KINDS),
        )
    return Subdivision(part.text, _KINDS[column.detail], word.endswith("?"))


def _typed(cells: list[str], group: _Columns) -> tuple[Subdivision, ...]:
    typed: tuple[Subdivision, ...] = ()
    for at, kind in group.typed:
        if cells[at]:
            typed += _subdivisions(cells[at], kind)
    return typed


@lru_cache(maxsize=4096)
def _subdivisions(cell: str, kind: SubdivisionKind | None) -> tuple[Subdivision, ...]:
    parts = (restore(part) for value in shield(cell).split("|") for part in dashed_parts(value))
    return tuple(
        Subdivision(whole_number(x) if kind == "chronological" else x, kind) for x in parts
    )


def with_kinds_of(model: Label, label: Label) -> Label:
    """A translation that runs part for part has the kinds of its original."""
    if len(model.subdivisions) != len(label.subdivisions):
        return label
    pairs = zip(model.subdivisions, label.subdivisions, strict=True)
    parts = (own if own.kind else other._replace(text=own.text) for other, own in pairs)
    return label._replace(subdivisions=tuple(parts))


def with_guesses(label: Label, cell: str) -> Label:
    """Mark the subdivisions that a cell lists as guesses."""
    guessed = {key(restore(value)) for value in values(cell)}
    parts = (
        part._replace(guessed=True) if part.kind and key(part.text) in guessed else part
        for part in label.subdivisions
    )
    return label._replace(subdivisions=tuple(parts))
