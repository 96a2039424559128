"""Rules about the kinds of subdivisions, and their order.

A kind that import only guessed is no cataloguer's mistake, so the first two rules pass it by.
"""

import re
from collections import Counter, defaultdict
from collections.abc import Iterator
from itertools import chain, groupby, pairwise

from ontology_builder.model import SubdivisionKind
from ontology_builder.quality.checks.findings import Fault, Value, Word
from ontology_builder.quality.checks.fixes import Refile
from ontology_builder.quality.checks.survey import Survey
from ontology_builder.readers.splitter.lexicon import hint
from ontology_builder.store.queries import term_uses
from ontology_builder.store.queries.term_uses import Use
from ontology_builder.text import fold, key

PLACE_LEVELS = 3
_CLEAR_MAJORITY = 5

# Folded text that is a date and nothing else. `Earthquake, 1906` may well be a topic.
_BARE_DATE = re.compile(
    r"(?!centur)(?=.*(?:\d{3}|centur|αι))(?=.*\d)(?:(?:\d+(?:st|nd|rd|th|s|οσ|ου)?|centur(?:y|ies)|to|ca|"
    r"[abcd]|bc|ad|αι|αιωνασ|αιωνεσ|[πμχx]|μεχρι|εωσ|ωσ|το|απο)(?: |$))+"
)
_NUMBERED_OR_QUALIFIED = re.compile(r"[\d(]")
_HISTORY = frozenset(map(key, ("History", "Ιστορία")))

_Filed = dict[SubdivisionKind, list[Use]]


def two_kinds(survey: Survey) -> Iterator[Fault]:
    """Report a subdivision that some headings file under one kind, and some under another."""
    filed: dict[int, _Filed] = defaultdict(lambda: defaultdict(list))
    stated = Counter(term for term, *_ in term_uses.stated_kinds(survey.store))
    mixed = {term for term, kinds in stated.items() if kinds > 1}
    for uses in term_uses.uses_with(survey.store, mixed):
        for use, after in zip(uses, [*uses[1:], None], strict=True):
            if after and _is_about_a_form(use, after):
                continue
            if use.subdivision in mixed and use.kind and not use.guessed:
                filed[use.subdivision][use.kind].append(use)
    for kinds in (own for own in filed.values() if len(own) > 1):
        # The next rule reports the rest, and can say which kind is right.
        plausible = {kind: own for kind, own in kinds.items() if not _meant_kind(own[0].text, kind)}
        if len(plausible) > 1:
            yield _two_kinds(plausible)


def _is_about_a_form(use: Use, after: Use) -> bool:
    """In `Periodicals--History` and `Periodicals--Indexes`, a form is rightly the topic."""
    return use.kind == "topical" and after.kind in ("topical", "form") and _is(use, "form")


def _two_kinds(kinds: _Filed) -> Fault:
    usual, *rare = sorted(kinds, key=lambda k: (-len(kinds[k]), not _is(kinds[k][0], k), k))
    first, strays = kinds[usual][0], [use for kind in rare for use in kinds[kind]]
    values: dict[str, Value] = {
        "text": first.text,
        "kind": Word(usual),
        "others": tuple(map(Word, rare)),
        "most": len(kinds[usual]),
        "count": len(strays),
    }
    margin = 2 if _is(first, usual) else _CLEAR_MAJORITY
    fix = _refile(strays, usual) if len(kinds[usual]) >= margin * len(strays) else None
    about = " ".join([key(first.text), *sorted(kinds)])
    return Fault("found", [use.heading for use in strays], values, [first.heading], fix, about)


def wrong_kinds(survey: Survey) -> Iterator[Fault]:
    """Report a subdivision whose words belie its kind, as a date filed as a place does."""
    counts, suspect = Counter[tuple[str, SubdivisionKind]](), set()
    for term, kind, text, count in term_uses.stated_kinds(survey.store):
        counts[key(text), kind] += count
        if _meant_kind(text, kind):
            suspect.add((term, kind))
    filed = defaultdict(list)
    for use in chain.from_iterable(term_uses.uses_with(survey.store, (x for x, _ in suspect))):
        if use.kind and not use.guessed and (use.subdivision, use.kind) in suspect:
            filed[key(use.text), use.kind].append(use)
    for (text, kind), own in filed.items():
        if meant := _meant_kind(own[0].text, kind):
            values = {"text": own[0].text, "kind": Word(meant), "filed": Word(kind)}
            # A place's name may also be a topic's: Γεωργία is Georgia, and agriculture.
            doubtful = (meant, kind) == ("geographic", "topical")
            proven = counts[text, meant] >= _CLEAR_MAJORITY * len(own)
            fix = _refile(own, meant) if proven or not doubtful else None
            yield Fault("found", [], values, [use.heading for use in own], fix, f"{text} {kind}")


def forms_as_topics(survey: Survey) -> Iterator[Fault]:
    """Report a form, such as `Scores`, that is filed as topical where no topic follows it."""
    stated = term_uses.stated_kinds(survey.store)
    suspect = {term for term, kind, text, _ in stated if kind == "topical" and _is_a_form(text)}
    filed = defaultdict(list)
    for uses in term_uses.uses_with(survey.store, suspect):
        for at, use in enumerate(uses):
            is_last = all(x.kind in ("geographic", "chronological") for x in uses[at + 1 :])
            if is_last and use.subdivision in suspect and (use.kind, use.guessed) == ("topical", 0):
                filed[key(use.text)].append(use)
    for text, own in filed.items():
        values = {"text": own[0].text, "kind": Word("form")}
        yield Fault("found", [], values, [use.heading for use in own], _refile(own, "form"), text)


def _is_a_form(text: str) -> bool:
    suggested = hint(text)
    return suggested.listed and suggested.kind == "form"


def _meant_kind(text: str, kind: SubdivisionKind | None) -> SubdivisionKind | None:
    """Another kind, where there is little doubt of it. Libraries differ on topical and form."""
    if _NUMBERED_OR_QUALIFIED.search(text):
        dated = kind != "chronological" and _BARE_DATE.fullmatch(fold(text))
        return "chronological" if dated else None
    meant, _, listed = hint(text)
    if not listed or meant in (kind, "chronological"):
        return None
    return meant if {meant, kind} != {"topical", "form"} else None


def _is(use: Use, kind: SubdivisionKind | None) -> bool:
    suggested = hint(use.text)
    return suggested.listed and suggested.kind == kind


def _refile(uses: list[Use], kind: SubdivisionKind) -> Refile:
    return Refile(tuple((use.heading, use.text) for use in uses), kind)


def unusual_order(survey: Survey) -> Iterator[Fault]:
    """Report a period before a place, a form before either, and `History` after its period."""
    found = defaultdict(list)
    for uses in term_uses.uses_after_period_or_form(survey.store):
        for first, second in pairwise(uses):
            if _out_of_order(first, second) and all(
                (not use.guessed or _is(use, use.kind)) and not _meant_kind(use.text, use.kind)
                for use in (first, second)
            ):
                found[first.kind, second.kind, key(first.text)].append((first, second))
                break
    for about, pairs in found.items():
        first, second = pairs[0]
        values = {
            "first": first.text,
            "first_kind": Word(first.kind),
            "second": second.text,
            "second_kind": Word(second.kind),
        }
        yield Fault("found", [], values, [use.heading for use, _ in pairs], about=repr(about))


def _out_of_order(first: Use, second: Use) -> bool:
    """A topic may follow a period or a form: `20th century--History and criticism`."""
    if first.kind == "chronological":
        return second.kind == "geographic" or key(second.text) in _HISTORY
    return first.kind == "form" and second.kind in ("geographic", "chronological")


def deep_places(survey: Survey) -> Iterator[Fault]:
    found = defaultdict(list)
    for uses in term_uses.uses_with_places(survey.store, more_than=PLACE_LEVELS):
        for kind, run in groupby(uses, lambda use: _meant_kind(use.text, use.kind) or use.kind):
            if kind == "geographic" and len(levels := [use.text for use in run]) > PLACE_LEVELS:
                found["--".join(levels), len(levels)].append(uses[0].heading)
    for (text, count), own in found.items():
        yield Fault("found", [], {"text": text, "count": count}, own, about=key(text))
