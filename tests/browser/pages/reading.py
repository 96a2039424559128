"""Reads a page as a tree, so that a test need not start Chromium to see what it says."""

from html.parser import HTMLParser
from xml.etree.ElementTree import TreeBuilder

FRENCH = "PART SONGS, ΓΑΛΛΙΚΑ--ΠΑΡΤΙΤΟΥΡΕΣ--15ος αιώνας"
C = "C (ΓΛΩΣΣΑ ΠΡΟΓΡΑΜΜΑΤΙΣΜΟΥ)"
COLUMNS = "Heading;Topical;Geographic;Chronological;Form"
_VOID = {"meta", "link", "img", "input", "br", "hr", "wbr"}


class _Parser(HTMLParser):
    def __init__(self):
        super().__init__()
        self.tree = TreeBuilder()

    def handle_starttag(self, tag, attrs):
        self.tree.start(tag, {name: value or "" for name, value in attrs})
        if tag in _VOID:
            self.tree.end(tag)

    def handle_endtag(self, tag):
        assert self.tree.end(tag).tag == tag, f"</{tag}> closes another element"

    def handle_data(self, data):
        self.tree.data(data)


def read(client, url, status=200, **request):
    response = client.get(url, **request)
    assert response.status_code == status, url
    parser = _Parser()
    parser.feed(response.text)
    return parser.tree.close()


def select(root, selector):
    """What a selector of descendants picks. Each step is `tag`, `#id`, `.class` or `tag.class`."""
    found = [root]
    for step in selector.split():
        found = [x for above in found for x in above.iter() if x is not above and _fits(x, step)]
    return list(dict.fromkeys(found))


def _fits(element, step):
    if step.startswith("#"):
        return element.get("id") == step[1:]
    tag, *classes = step.split(".")
    return tag in ("", element.tag) and set(classes) <= set(element.get("class", "").split())


def text(element):
    return " ".join("".join(element.itertext()).split())


def texts(root, selector):
    return [text(element) for element in select(root, selector)]


def href(root, words, selector="a"):
    """Where the first link that begins with these words leads."""
    return next(a.get("href") for a in select(root, selector) if text(a).startswith(words))
