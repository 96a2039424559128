import pytest

from ontology_builder import Vocabulary
from tests.browser.pages.reading import COLUMNS


@pytest.fixture(scope="session")
def crowd(tmp_path_factory):
    """A vocabulary in which 3,000 headings share History, and 3,000 are narrower than one."""
    folder = tmp_path_factory.mktemp("crowd")
    rows = [f"{COLUMNS};BT;RT;See also", "Trades (Work);History;Greece;;;Economy;Guilds;Crafts"]
    rows += [f"Trade {n:04} of the MEDITERRANEAN (Work);History;;;;;;" for n in range(3000)]
    rows += [f"Calling {n:04};;;;;Trades (Work)--History--Greece;;" for n in range(3000)]
    rows += ["Cats;;;;;Pets;Dogs;Lions"]
    (folder / "crowd.tsv").write_text("\n".join(rows).replace(";", "\t"), encoding="utf-8")
    with Vocabulary(folder / "headings.db", create=True) as vocabulary:
        vocabulary.import_files(folder / "crowd.tsv")
        yield vocabulary
