"""The one family of errors. Each message is written for the person who has to put it right."""

from typing import Self

from ontology_builder.text.messages import message, translated


class WordedError(Exception):
    """Its text is for a person, and a page shows it in their language."""

    @classmethod
    def saying(cls, text: str, /, **values: object) -> Self:
        """With a text that is marked for translation, as by `message`."""
        return cls(message(text, **values))

    def into(self, lang: str) -> str:
        """Its text in a language, as far as it was marked for translation."""
        return str(translated(self.args[0], lang) if len(self.args) == 1 else self)


class HeadingsError(WordedError):
    """Something could not be done, and nothing was changed."""


class InputError(HeadingsError):
    """A file cannot be read. The message names the file, the place and the cause."""


class StoreError(HeadingsError):
    """The store cannot be opened or written."""


class StoreBusyError(StoreError):
    """Another writer holds the store."""


class ReadOnlyError(StoreError):
    """The store may be read, but not written."""


class OverloadError(StoreError):
    """A server has as many costly requests as it takes at once."""


class ExportError(HeadingsError):
    """An export cannot be written as asked."""


class NotFoundError(HeadingsError):
    """No heading, subdivision, context or title answers to what was asked."""


class DeletedError(NotFoundError):
    """There was such a heading, and it has been deleted."""

    def __init__(self, label: str) -> None:
        super().__init__(f'The heading "{label}" has been deleted.')
        self.label = label


class QueryError(HeadingsError):
    """A question is malformed, or past a stated limit."""


class EditError(HeadingsError):
    """An edit is refused."""


class TooManyPairsError(ExportError):
    """The pairwise profile of OWL would be past its limit."""
