"""Why an edit is refused."""

from collections.abc import Sequence

from ontology_builder.errors import EditError
from ontology_builder.text.messages import message

REASONS = {
    "empty": message("A heading needs a label. Type its main heading."),
    "empty-part": message("A subdivision or a qualifier cannot be empty."),
    "language": message("“%(value)s” is not a language code. Give one such as el or en."),
    "choice": message("“%(value)s” is none of these: %(choices)s."),
    "one-label": message(
        "A heading has one preferred label in each language, and two were given in %(lang)s. Give"
        " one another language, or make it a variant."
    ),
    "which-language": message(
        "“%(label)s” is the label in several languages (%(langs)s). Say which one is to change: "
        "in a sheet, add a column Language."
    ),
    "iri": message("“%(value)s” is not a whole address. It should begin like http://."),
    "duplicate": message(
        "“%(label)s” would duplicate the heading “%(other)s”. Use that heading, merge the two, or"
        " add a qualifier."
    ),
    "variant-taken": message(
        "“%(label)s” is a heading, so it cannot be a variant too. Merge the two headings, or link"
        " them."
    ),
    "variant-main": message(
        "“%(label)s” is a variant, so it cannot be subdivided. Use the heading that it leads to."
    ),
    "no-variant": message("“%(label)s” has no variant “%(variant)s”."),
    "cycle": message(
        "This would make a cycle, with a heading broader than itself: %(way)s. Remove one of the "
        "other links first."
    ),
    "discipline": message(
        "“%(value)s” is no discipline. Give its letters, such as QB, or its name, such as "
        "Astronomy."
    ),
    "no-topic": message(
        "“%(label)s” is no topic, and only topics have a discipline. Names, places and works "
        "stand apart."
    ),
    "self-link": message("“%(label)s” cannot be linked to itself."),
    "no-link": message("“%(label)s” has no such link to “%(other)s”."),
    "deprecated": message(
        "“%(label)s” is deprecated. Use its successor, or establish it again first."
    ),
    "not-deprecated": message("“%(label)s” is in use. Deprecate it to give it successors."),
    "draft": message("“%(label)s” is a draft, which the public cannot see. Publish it first."),
    "draft-main": message("The main heading of “%(label)s” is a draft. Publish that first."),
    "draft-retired": message(
        "“%(label)s” is a draft, which the public has never seen. Change it or delete it instead."
    ),
    "drafts-only": message("“%(label)s” is not a draft, and a contributor may change only drafts."),
    "editors-only": message("Only an editor may do this. A contributor works on drafts."),
    "into-itself": message(
        "“%(label)s” cannot be replaced by itself, or by a heading subdivided from it."
    ),
    "too-few": message("A split needs at least two different headings."),
    "unassignable": message(
        "“%(value)s” is no link, title, variant or subdivided heading of “%(label)s”."
    ),
    "no-successor": message("“%(value)s” is not one of the successors."),
    "one-successor": message("“%(value)s” can go to one successor only."),
    "has-subdivided": message(
        "“%(label)s” is the main heading of others (%(count)s). Name a heading to take its place,"
        " or delete them first."
    ),
    "has-titles": message(
        "“%(label)s” is the subject of titles (%(count)s), and there is no one heading above it "
        "to take them. Name a heading to take its place."
    ),
    "no-subdivision": message("“%(label)s” has no subdivision “%(value)s”."),
    "qualifier": message("A qualifier cannot hold “--” or an unmatched bracket."),
    "conflict": message(
        "“%(label)s” was changed after you opened it (%(what)s), so nothing was saved."
    ),
    "broken-off": message("One of these edits was refused, so none of them was made."),
    "alone": message("An undo or a preview cannot be made together with other edits."),
    "nothing-to-undo": message("There is nothing to undo."),
    "undone": message("Change %(number)s has already been undone."),
    "undo-changed": message(
        "Change %(number)s cannot be undone, since change %(later)s (%(what)s) has changed the "
        "same things. Undo that one first."
    ),
    "undo-needed": message(
        "Change %(number)s cannot be undone, since change %(later)s (%(what)s) builds on it. Undo"
        " that one first."
    ),
    "undo-gone": message(
        "Change %(number)s cannot be undone, since change %(later)s (%(what)s) has removed "
        "something that it needs. Undo that one first."
    ),
    "undo-duplicate": message(
        "Change %(number)s cannot be undone, since change %(later)s (%(what)s) would then have "
        "made a duplicate. Undo that one first."
    ),
    "undo-cycle": message(
        "Change %(number)s cannot be undone, since change %(later)s (%(what)s) would then have "
        "made a cycle. Undo that one first."
    ),
    "fault": message("%(fault)s"),
}


class RefusalError(EditError):
    """An edit is refused for one of the `REASONS`."""

    def __init__(self, reason: str, *, about: Sequence[str] = (), **values: object) -> None:
        super().__init__(REASONS[reason].filled(**values))
        self.reason = reason
        self.values = values
        self.about = about
        """The ids of the headings that stand in the way."""


class ConflictError(RefusalError):
    """Someone else has changed a heading since it was read."""


def check_choice(value: str, choices: Sequence[str]) -> None:
    if value not in choices:
        raise RefusalError("choice", value=value, choices=", ".join(choices))
