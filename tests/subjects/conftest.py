import pytest

ROWS = (
    "Heading;Kind;BT",
    "Astronomy;;",
    "Quasars;;Astronomy",
    "Blazars;;Quasars",
    "Music;;",
    "Music--France;;",
    "Zorbs;;",
    "Zorbs--France;;",
    "Zorblets;;Zorbs",
    "Aardles;;",
    "France;place;",
    "Homer;person;",
)


@pytest.fixture
def listed(vocabulary, sheet):
    vocabulary.import_files(sheet(*ROWS))
    return vocabulary


@pytest.fixture
def classified(listed):
    listed.classify()
    return listed


@pytest.fixture
def shown():
    """A heading's discipline as a sheet has it, `QB` or `QB?`, or None."""

    def code(vocabulary, label):
        found = vocabulary.describe(label)["disciplines"]
        return next((x["code"] + "?" * x["guessed"] for x in found), None)

    return code
