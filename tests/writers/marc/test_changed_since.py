"""`export --since`, for records that came from Koha."""

from datetime import UTC, datetime

import pymarc
import pytest


def authority(number, stamp, *lines):
    opening = ["=LDR  00000nz  a2200000n  4500", f"=001  {number}", f"=005  {stamp}0101000000.0"]
    return "\n".join([*opening, *lines, "=942  \\\\$aTOPIC_TERM", "", ""])


@pytest.fixture
def changed(vocabulary, tmp_path):
    """Gives the records that have changed since the import, by their headings."""
    text = authority(11, 2020, "=150  \\\\$aMusic") + authority(13, 2999, "=150  \\\\$aArts")
    text += authority(12, 2020, "=150  \\\\$aJazz", "=550  \\\\$wg$aMusic$911")
    (source := tmp_path / "koha.mrk").write_text(text, encoding="utf-8")
    vocabulary.import_files(source)
    vocabulary.store.connection.execute("UPDATE change SET time = '2021-01-01T00:00:00Z'")

    def export():
        vocabulary.export(out := tmp_path / "changed.mrc", since="2022-01-01")
        return {record["150"]["a"]: record for record in pymarc.MARCReader(out.read_bytes())}

    return export


def now():
    return f"{datetime.now(UTC):%Y%m%d%H%M%S}"


def test_a_record_that_cites_a_renamed_heading_is_dated_then_and_keeps_its_link(
    vocabulary, changed
):
    before = now()
    vocabulary.edit().rename("Music", "Tonal art")
    jazz = changed()["Jazz"]
    assert (jazz["550"]["a"], jazz["550"].get_subfields("9")) == ("Tonal art", ["11"])
    assert before <= jazz["005"].data[:14] <= now()


def test_after_a_merge_the_link_has_the_number_of_the_survivor(vocabulary, changed):
    before = now()
    vocabulary.edit().merge("Music", "Arts")
    records = changed()
    assert (records["Jazz"]["550"]["a"], records["Jazz"]["550"].get_subfields("9")) == (
        "Arts",
        ["13"],
    )
    assert all(record["005"].data >= before for record in records.values())
    assert records["Arts"]["005"].data == "29990101000001.0"


def test_a_new_record_has_the_time_of_day(vocabulary, changed):
    before = now()
    vocabulary.edit().create("Blues")
    assert before <= changed()["Blues"]["005"].data[:14] <= now()
