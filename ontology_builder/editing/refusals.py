"""Why an edit is refused. Wording and values are kept apart, for translation."""

from collections.abc import Sequence

from ontology_builder.errors import EditError

_IN_THE_WAY = "Change %(number)s cannot be undone, since change %(later)s (%(what)s) "
_UNDO_FIRST = " Undo that one first."

REASONS = {
    "empty": "A heading needs a label. Type its main heading.",
    "empty-part": "A subdivision or a qualifier cannot be empty.",
    "fault": "%(fault)s",
    "language": '"%(value)s" is not a language code. Give one such as el or en.',
    "choice": '"%(value)s" is none of these: %(choices)s.',
    "one-label": "A heading has one preferred label in each language, and two were given in "
    "%(lang)s. Make one of them a variant.",
    "iri": '"%(value)s" is not an IRI. Give a whole one, such as '
    "http://id.loc.gov/authorities/subjects/sh85021262.",
    "duplicate": '"%(label)s" would duplicate the heading "%(other)s". '
    "Use that heading, merge the two, or add a qualifier.",
    "variant-taken": '"%(label)s" is a heading, so it cannot be a variant too. '
    "Merge the two headings, or link them.",
    "no-variant": '"%(label)s" has no variant "%(variant)s".',
    "cycle": "This would make a cycle, with a heading broader than itself: %(way)s. "
    "Remove one of the other links first.",
    "self-link": '"%(label)s" cannot be linked to itself.',
    "no-link": '"%(label)s" has no such link to "%(other)s".',
    "deprecated": '"%(label)s" is deprecated. Use its successor, or establish it again first.',
    "not-deprecated": '"%(label)s" is in use. Deprecate it to give it successors.',
    "draft": '"%(label)s" is a draft, which the public cannot see. Publish it first.',
    "draft-main": 'The main heading of "%(label)s" is a draft. Publish that first.',
    "draft-retired": '"%(label)s" is a draft, which the public has never seen. '
    "Change it or delete it instead.",
    "drafts-only": '"%(label)s" is not a draft, and a contributor may change only drafts.',
    "editors-only": "Only an editor may do this. A contributor may change only drafts.",
    "into-itself": '"%(label)s" cannot be replaced by itself, or by a heading subdivided from it.',
    "too-few": "A split needs at least two different headings.",
    "unassignable": '"%(value)s" is no link, title, variant or subdivided heading of "%(label)s".',
    "no-successor": '"%(value)s" is not one of the successors.',
    "one-successor": '"%(value)s" can go to one successor only.',
    "has-subdivided": '"%(label)s" is the main heading of others (%(count)s). '
    "Name a heading to take its place, or delete them first.",
    "has-titles": '"%(label)s" is the subject of titles (%(count)s), and there is no one heading '
    "above it to take them. Name a heading to take its place.",
    "no-subdivision": '"%(label)s" has no subdivision "%(value)s".',
    "qualifier": 'A qualifier cannot hold "--" or an unmatched bracket.',
    "conflict": '"%(label)s" was changed by someone else after you opened it (%(what)s). '
    "Nothing was saved.",
    "broken-off": "One of these edits was refused, so none of them was made.",
    "alone": "An undo or a preview cannot be made together with other edits.",
    "nothing-to-undo": "There is nothing to undo.",
    "undone": "Change %(number)s has already been undone.",
    "undo-changed": f"{_IN_THE_WAY}has changed the same things.{_UNDO_FIRST}",
    "undo-needed": f"{_IN_THE_WAY}builds on it.{_UNDO_FIRST}",
    "undo-gone": f"{_IN_THE_WAY}has removed something that it needs.{_UNDO_FIRST}",
    "undo-duplicate": f"{_IN_THE_WAY}would then have made a duplicate.{_UNDO_FIRST}",
    "undo-cycle": f"{_IN_THE_WAY}would then have made a cycle.{_UNDO_FIRST}",
}


class RefusalError(EditError):
    """An edit is refused for one of the `REASONS`."""

    def __init__(self, reason: str, *, about: Sequence[str] = (), **values: object) -> None:
        super().__init__(REASONS[reason] % values)
        self.reason = reason
        self.values = values
        self.about = about
        """The ids of the headings that stand in the way."""


class ConflictError(RefusalError):
    """Someone else has changed a heading since it was read."""


def check_choice(value: str, choices: Sequence[str]) -> None:
    if value not in choices:
        raise RefusalError("choice", value=value, choices=", ".join(choices))
