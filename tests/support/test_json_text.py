import json

from hypothesis import example, given, strategies as st

from ontology_builder.model import Label, Subdivision
from ontology_builder.support.json_text import to_json

texts = st.text(st.characters())
labels = st.builds(Label, texts, st.tuples(st.builds(Subdivision, texts)))


@given(st.lists(st.none() | st.booleans() | st.integers() | texts | labels))
@example(["".join(map(chr, range(256))), "\u2028"])
@example(["\ud800", 2**70])
def test_it_is_the_text_of_which_released_stores_hold_digests(values):
    assert to_json(values) == json.dumps(values, ensure_ascii=False, separators=(",", ":"))
