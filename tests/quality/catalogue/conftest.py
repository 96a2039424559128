"""A small LCSH in each of LC's formats, and titles to judge by it."""

import gzip

import pytest

from benchmarks import lc_records
from benchmarks.lc_records import Authority

WRITERS = {"mrc": lc_records.marc, "nt.gz": lc_records.n_triples, "jsonld.gz": lc_records.json_ld}


def _authorities():
    def topic(number, heading, *variants, **more):
        return Authority(f"sh0090{number:04}", "150", heading, variants, takes_place=True, **more)

    def other(number, tag, heading, *variants, **more):
        return Authority(f"sh0090{number:04}", tag, heading, variants, **more)

    boats = topic(1, "$aBoats", "$aWatercraft", class_number="VM320")
    hotels, taverns = topic(2, "$aHotels"), topic(3, "$aTaverns")
    anywhere = {"lists": ["H 1095"]}
    return [
        *(boats, hotels, taverns),
        topic(4, "$aCanoes", broader=[boats], sources=[("Work cat.", "p. 3")]),
        topic(5, "$aHistory"),
        topic(6, "$aCafés", "$aCoffee shops"),
        topic(7, "$aSea stories", "$aOcean stories"),
        topic(8, "$aDogs", lists=["H 1147"]),
        topic(9, "$aBoats$zFrance$zParis"),
        topic(10, "$aBoats$zGreece"),
        topic(11, "$aBoats$zFrance"),
        topic(12, "$aBoats$zOhio"),
        topic(13, "$aBoats$zUnited States"),
        topic(14, "$aEpidemics"),
        other(15, "150", "$aCounterpoint"),
        other(16, "150", "$aBoats$vPeriodicals"),
        other(17, "151", "$aGreece$xHistory"),
        other(18, "151", "$aMyanmar", "$aBurma", place_form="$zMyanmar"),
        other(19, "151", "$aLong Lake (Ohio)", place_form="$zOhio$zLong Lake"),
        other(20, "151", "$aGreece$xCensus, 2001"),
        other(21, "150", "$aHotels and taverns", successors=[hotels, taverns]),
        other(22, "150", "$aInns", successors=[hotels]),
        other(23, "150", "$aTaverns", successors=[taverns]),
        other(30, "180", "$xHistory", **anywhere),
        other(31, "185", "$vPeriodicals", "$vYearbooks", **anywhere),
        other(32, "185", "$vCongresses", **anywhere),
        other(33, "185", "$vCatalogs and collections", takes_place=True, **anywhere),
        other(34, "180", "$xSocial aspects", takes_place=True, **anywhere),
        other(35, "180", "$xPolitics and government", lists=["H 1140"]),
        other(36, "185", "$vTracts", successors=[]),
    ]


@pytest.fixture(scope="session")
def lc_files(tmp_path_factory):
    """By the ending of their names."""
    folder, paths = tmp_path_factory.mktemp("lc"), {}
    for ending, write in WRITERS.items():
        data = b"".join(map(write, _authorities()))
        paths[ending] = folder / f"subjects.{ending}"
        paths[ending].write_bytes(gzip.compress(data) if ending.endswith("gz") else data)
    return paths


@pytest.fixture(scope="session")
def lcsh(lc_files):
    from ontology_builder import Vocabulary

    with Vocabulary(lc_files["mrc"].with_name("lcsh.db"), create=True) as made:
        made.import_files(lc_files["jsonld.gz"])
        return made.path


@pytest.fixture
def titles_with(tmp_path):
    """Writes a title for each line or list of lines, such as `650 #0 $aBoats.`"""

    def write(*records, unimarc=False):
        opening = ["=LDR  00000nam a2200000 a 4500", "=008  200101s2020", "=245  00$aTitle"]
        if unimarc:
            general = "=100  \\\\$a20200101d2020    m  y0frey50      ba"
            opening = ["=LDR  00000nam  2200000   450 ", general, "=200  1\\$aTitre"]
        lines = []
        for number, fields in enumerate(records, 1):
            lines += [opening[0], f"=001  {number}", *opening[1:]]
            for field in [fields] if isinstance(fields, str) else fields:
                lines.append(f"={field[:3]}  {field[4:6].replace('#', chr(92))}{field[7:]}")
            lines.append("")
        (path := tmp_path / "titles.mrk").write_text("\n".join(lines), encoding="utf-8")
        return path

    return write
