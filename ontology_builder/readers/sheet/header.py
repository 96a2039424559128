"""Finds a sheet's header, and settles what each of its columns holds."""

from dataclasses import dataclass
from itertools import islice

from ontology_builder.errors import InputError
from ontology_builder.formats.sheet.catalogue_columns import catalogue_column
from ontology_builder.formats.sheet.cells import IRI
from ontology_builder.formats.sheet.columns import (
    Column,
    column_for,
    column_letter,
    language_of_titles,
    marker_for,
)
from ontology_builder.formats.strings import kind_of_code, marc_of, marc_of_tag
from ontology_builder.readers.options import ReadOptions
from ontology_builder.readers.sheet.table import Table
from ontology_builder.text.identity import key
from ontology_builder.text.messages import message
from ontology_builder.text.parts import tidy

HEADER_WITHIN = 50
_SAMPLE_ROWS = 500


class NoHeadingColumnError(InputError):
    """A sheet has cells, but none that can be told to be headings."""


@dataclass(slots=True)
class Layout:
    header: int
    """The number of the header row, or 0 if there is none."""
    titles: list[str]
    columns: dict[int, Column]
    sample: list[list[str]]
    """The first rows below the header."""

    def having(self, *roles: str) -> list[tuple[int, Column]]:
        return [(at, column) for at, column in self.columns.items() if column.role in roles]

    def name(self, at: int) -> str:
        title = self.titles[at] if at < len(self.titles) else ""
        return f'"{title}"' if title else message("column %(letter)s", letter=column_letter(at))

    def sampled(self, at: int) -> list[str]:
        return [row[at] for row in self.sample if at < len(row) and row[at].strip()]


def find_layout(table: Table, options: ReadOptions) -> Layout | None:
    """The layout of a table, or None if it is empty."""
    filled = (
        (number, cells)
        for number, cells in table.rows()
        if not isinstance(cells, list) or any(map(str.strip, cells))
    )
    top = list(islice(filled, _SAMPLE_ROWS))
    if not top:
        return None
    rows = [(number, cells) for number, cells in top if isinstance(cells, list)]
    at = _header_among(rows, options)
    if at is None:
        layout = _without_header(table, [cells for _, cells in rows], options)
    else:
        layout = layout_under(*rows[at], [cells for _, cells in rows[at + 1 :]], options)
    _settle_translation(table, layout)
    _refuse_rivals(table, layout)
    return layout


def layout_under(
    number: int, cells: list[str], sample: list[list[str]], options: ReadOptions
) -> Layout:
    titles = [tidy(cell) for cell in cells]
    columns = _columns(titles, options) | _by_letter(titles, options)
    # In a French header, DE is the descripteur, and not German.
    if language_of_titles(titles) == "fr" and "DE" in titles and not options.columns:
        columns[titles.index("DE")] = Column("heading")
    layout = Layout(number, titles, columns, sample)
    _settle_subfields(layout, options)
    _settle_marker(layout)
    _settle_target(layout)
    return layout


def unknown_titles(layout: Layout, options: ReadOptions) -> list[str]:
    """What `--column` names, but is neither a title nor the letter or number of a column."""
    width = max(map(len, [layout.titles, *layout.sample]))
    known = {key(name) for at in range(width) for name in (column_letter(at), str(at + 1))}
    known.update(map(key, layout.titles))
    return [title for title in options.columns if key(title) not in known]


def header_strength(cells: list[str], options: ReadOptions) -> int:
    """How many known titles a row has, if one of them is that of the headings."""
    columns = _columns(cells, options)
    given = [*columns.values(), *(_by_letter(cells, options).values() if columns else ())]
    return len(columns) if any(column.gives_heading for column in given) else 0


def _columns(titles: list[str], options: ReadOptions) -> dict[int, Column]:
    asked = {key(title): _role(role) for title, role in options.columns.items()}
    found = ((asked and asked.get(key(title))) or column_for(title) for title in titles)
    return {at: column for at, column in enumerate(found) if column}


def _by_letter(titles: list[str], options: ReadOptions) -> dict[int, Column]:
    if not options.columns:
        return {}
    taken = {key(title) for title in titles}
    asked = {n.upper(): role for n, role in options.columns.items() if key(n) not in taken}
    return {
        at: _role(role)
        for at in range(max(len(titles), 26))
        if (role := asked.get(column_letter(at)) or asked.get(str(at + 1)))
    }


def _role(name: str) -> Column:
    if column := column_for(name):
        return column
    if catalogue_column(name):
        return Column("ignore")
    raise InputError.saying(
        '--column: "%(name)s" is nothing that a column can hold. Try heading, label@en, topical, '
        "geographic, chronological, form, marker, id, UF, BT, NT, RT, scope note or ignore.",
        name=name,
    )


def _header_among(rows: list[tuple[int, list[str]]], options: ReadOptions) -> int | None:
    """The first row that names a heading column and is neither a title nor a heading itself."""
    lone = None
    is_list = all(_filled(cells) == 1 for _, cells in rows)
    for at, (number, cells) in enumerate(rows[:HEADER_WITHIN]):
        strength = header_strength(cells, options)
        if not strength:
            continue
        if strength > 1:
            return at
        # "Subject headings" may be a title above the header, and "French" a heading in a list.
        langs = {column.lang for column in _columns(cells, options).values()}
        named = "" in langs or (at == 0 and (langs <= {"el", "en"} or "@" in "".join(cells)))
        set_apart = at == 0 or (at < 4 and number > rows[at - 1][0] + 1) or lone == at - 1
        if _filled(cells) > 1:
            if all(_filled(above) < _filled(cells) for _, above in rows[:at]):
                return at
        elif named and (set_apart or (not is_list and lone is None)):
            lone = at
    for _, below in rows[lone + 1 : lone + 2] if lone is not None else ():
        # It is a title after all, above a header that names no heading column.
        if sum(not marker_for(below[at]) for at in _columns(below, options)) > 1:
            return None
    return lone


def _filled(cells: list[str]) -> int:
    return sum(1 for cell in cells if cell.strip())


def _without_header(table: Table, rows: list[list[str]], options: ReadOptions) -> Layout:
    layout = Layout(0, [], _by_letter([], options), rows)
    _settle_marker(layout)
    if any(column.gives_heading for column in layout.columns.values()):
        return layout
    used = {at for cells in rows for at, cell in enumerate(cells) if cell.strip()}
    used -= layout.columns.keys()
    if used in ({0, 1}, {0, 1, 2}) and all(IRI.fullmatch(x[0].strip("<> ")) for x in rows):
        own = (
            Column("iri"),
            Column("heading"),
            Column("attribute", "notation"),
        )  # As Annif has it.
        return Layout(0, [], dict(zip(sorted(used), own, strict=False)), rows)
    if [at for at, _ in layout.having("marker")] == [1] and used == {0, 2} and _are_marked(rows):
        layout.columns |= {0: Column("heading"), 2: Column("target")}
        return layout
    if len(used) <= 1 and not options.columns:
        layout.columns[min(used, default=0)] = Column("heading")
        return layout
    widest = max(rows[:HEADER_WITHIN], key=_filled, default=[])
    titles = [tidy(cell)[:40] for cell in widest if cell.strip()]
    listed = ", ".join(f'"{title}"' for title in titles[:12])
    raise NoHeadingColumnError.saying(
        '%(place)s: no heading column was found among %(listed)s. Title one column "Heading" or '
        '"Θεματική επικεφαλίδα", or name it with --column TITLE=heading (by its letter if there '
        "is no header: --column A=heading).",
        place=table.place(),
        listed=listed,
    )


def _are_marked(rows: list[list[str]]) -> bool:
    """A marker in the first row alone is the title of a column, in a header that we do not know."""
    return len(rows) == 1 or any(marker_for("".join(cells[1:2])) for cells in rows[1:])


def _settle_subfields(layout: Layout, options: ReadOptions) -> None:
    """Give the columns that are named for subfields their kinds, which differ in the two MARCs."""
    coded = {at: column for at, column in layout.having("subdivision") if column.code}
    tags = (marc_of_tag(column.tag) for column in layout.columns.values())
    written = (f"$a.${x.code}{cell}" for at, x in coded.items() for cell in layout.sampled(at))
    marc = options.marc or next(filter(None, tags), None) or marc_of(written) or "marc21"
    for at, column in coded.items():
        layout.columns[at] = column._replace(detail=kind_of_code(column.code, marc) or "")


def _settle_marker(layout: Layout) -> None:
    """The marker column seldom has a title, so its cells give it away."""
    for at, _ in layout.having("marker"):
        cells = layout.sampled(at)
        if not cells or any(map(marker_for, cells)):
            return
        del layout.columns[at]
    width = max(map(len, [layout.titles, *layout.sample]))
    free = [at for at in range(width) if at not in layout.columns]
    for at in free:
        cells = layout.sampled(at)
        markers = [cell for cell in cells if marker_for(cell) and cell.strip() != "NA"]
        # In a bare list, the only column holds the headings, even if one of them is "Use".
        if 2 * len(markers) >= len(cells) > 0 and (layout.header or width > 1):
            layout.columns[at] = Column("marker")
            return
    first = min(layout.columns, default=0)
    untitled = [at for at, title in enumerate(layout.titles) if not title and at in free]
    # A few words to the left of the table are markers that we do not know, and so are rejected.
    most = len(layout.sample) // 2
    if blank := [at for at in untitled if len(layout.sampled(at)) <= (most if at < first else 0)]:
        layout.columns[min(blank, key=lambda at: (at > first, abs(at - first)))] = Column("marker")


def _settle_target(layout: Layout) -> None:
    """In a table of term, relation and term, each marker stands between the two that it joins."""
    for at, _ in layout.having("marker"):
        marked = [row for row in layout.sample if at < len(row) and row[at].strip()]
        links = layout.having("link")
        # With a marker on every row, none can refer to the row above, wherever the columns stand.
        if len(links) == 1 and len(marked) == len(layout.sample) > 0:
            layout.columns[links[0][0]] = Column("target")
            return
        before = [x for x, _ in layout.having("heading") if x < at]
        joining = sum(bool("".join(row[at + 1 : at + 2]).strip()) for row in marked)
        after = layout.columns.get(at + 1, Column("heading"))
        is_term = after.role in ("link", "translation") or (
            after.role == "heading" and not after.lang
        )
        if before and is_term and marked and joining == len(marked) > len(layout.sample) / 2:
            layout.columns[at + 1] = Column("target")


def _settle_translation(table: Table, layout: Layout) -> None:
    """A language's own sheet may repeat the first sheet's term beside its translation."""
    for at, column in layout.having("translation"):
        del layout.columns[at]
        if lang := column.lang or (table.lang and table.lang[0]):
            first = table.lang[1] if table.lang else ""
            for other, own in layout.having("heading"):
                layout.columns[other] = own._replace(lang=own.lang or first)
            layout.columns[at] = Column("heading", lang=lang)


def _refuse_rivals(table: Table, layout: Layout) -> None:
    """Two columns cannot both be the heading, unless one is the main heading of the other."""
    seen: dict[tuple[str, str], int] = {}
    for at, column in layout.having("heading", "whole"):
        other = seen.setdefault((column.role, column.lang), at)
        if other == at:
            continue
        mains = [i for i in (other, at) if layout.name(i).lower().startswith(('"main', '"κ'))]
        pairs = [row for row in layout.sample if len(row) > at and row[at].strip()]
        if len(mains) == 1 and ("whole", column.lang) not in seen:
            whole = other + at - mains[0]
            layout.columns[whole] = column._replace(role="whole")
            seen["whole", column.lang] = whole
        elif all(row[at] == row[other] for row in pairs):
            del layout.columns[at]
        else:
            raise InputError.saying(
                "%(place)s: %(name)s and %(other_name)s could each be the heading. Say what one "
                "of them holds, as in --column %(column_letter)s=ignore, or =label@en, or =UF.",
                place=table.place(layout.header or None),
                name=layout.name(other),
                other_name=layout.name(at),
                column_letter=column_letter(at),
            )
