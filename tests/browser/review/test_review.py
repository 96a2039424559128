import re
from html import unescape

import pytest

from browser.review import checker, reports
from ontology_builder.quality.checks import ON_REQUEST
from ontology_builder.quality.checks.rules import RULES
from tests.browser.access.signing_in import sign_in, sign_in_page

REVIEW = "/edit/review"
MIXED = f"{REVIEW}/mixed-script"
IMPLIED = f"{REVIEW}/implied-heading"


@pytest.fixture
def app(make_app, vocabulary, sheet):
    labels = ["ΧΜL", "ΧΜL--Ιστορία", "<b>Iστορία</b>", "Opera", "Operas", "Cats;Pets", "Pets;Cats"]
    labels += ["Ada (Program)", "Java (Program)", "Perl (Programs)"]
    labels += [f"Topic {n}--History" for n in range(30)]
    vocabulary.import_files(sheet("heading;BT", *labels))
    return make_app(vocabulary.path)


@pytest.fixture
def editor(app):
    sign_in(client := app.test_client(), name="maria")
    return client


@pytest.fixture
def large(app, monkeypatch):
    """Has the store count as a large one. Gives what waits for the check in the background."""
    monkeypatch.setattr(reports, "CHECKED_AT_ONCE", 0)
    monkeypatch.setattr(reports, "CHECKED_IN_PASSING", 0)
    yield (finish := lambda: app.extensions["review"].background.join())
    finish()


def listed(response):
    return re.findall(r'<p id="(f\w+)">', response.text)


def post(client, address, *findings):
    return client.post(address, data={"finding": list(findings)}, follow_redirects=True)


def xml(vocabulary):
    return next(x for x in vocabulary.check("mixed-script") if "ΧΜL" in x.message)


def test_the_overview_counts_each_rules_findings(editor):
    tallies = re.findall(r'"tally">(\d+)<.*?review/([\w-]+)', editor.get(REVIEW).text, re.DOTALL)
    assert tallies == [
        ("1", "hierarchy-cycle"),
        ("2", "mixed-script"),
        ("2", "near-duplicate"),
        ("1", "no-common-language"),
        ("4", "orphan"),
        ("30", "implied-heading"),
    ]


def test_a_finding_explains_itself_and_links_to_its_headings(editor, vocabulary):
    finding, page = xml(vocabulary), editor.get(MIXED).text
    assert finding.message in page
    assert "wrong keyboard" in page
    assert all(f'href="/headings/{ref.id}"' in page for ref in finding.headings)
    assert "&lt;b&gt;Iστορία" in page
    assert "<b>" not in page
    assert finding.message_in("el") in editor.get(f"{MIXED}?lang=el").text


def test_every_link_on_the_review_pages_leads_somewhere(editor):
    pages = [editor.get(f"{REVIEW}/{name}") for name in RULES if name not in ON_REQUEST]
    assert {page.status_code for page in pages} == {200}
    links = {unescape(x) for page in pages for x in re.findall(r'"button" href="(.*?)"', page.text)}
    assert {"merge" in x or x.split("/")[2] for x in links} == {True, "contexts", "headings"}
    assert {editor.get(link).status_code for link in links} == {200}
    assert editor.get(f"{REVIEW}/nonsense").status_code == 404


def test_findings_are_paged_and_a_page_past_the_end_gives_the_last(editor):
    first, second, far = (listed(editor.get(f"{IMPLIED}?page={n}")) for n in (1, 2, 9))
    assert (len(first), len(second), len({*first, *second})) == (25, 5, 30)
    assert far == second


def test_a_fix_is_an_edit_that_can_be_undone(editor, vocabulary):
    finding = xml(vocabulary)
    page = post(editor, f"{MIXED}/fix", finding.id)
    assert vocabulary.heading("XML--Ιστορία").id == finding.headings[1].id
    assert vocabulary.edit().history()[0].author == "maria"
    assert finding.id not in listed(page)
    assert "no longer found" in post(editor, f"{MIXED}/fix", finding.id).text
    editor.post(re.search(r'action="([^"]+/undo[^"]*)"', page.text)[1])
    assert finding.id in listed(editor.get(MIXED))


def test_the_fixes_of_a_page_are_one_change(editor, vocabulary):
    page = post(editor, f"{IMPLIED}/fix", *listed(editor.get(IMPLIED)))
    assert len(listed(page)) == 5
    assert len(vocabulary.edit().history()) == 2


def test_a_fix_that_is_refused_says_why_and_changes_nothing(editor, vocabulary):
    vocabulary.edit().create("XML")
    page = post(editor, f"{MIXED}/fix", *listed(editor.get(MIXED)))
    assert "would duplicate the heading" in page.text
    assert len(listed(page)) == 2


def test_a_dismissal_holds_everywhere_until_it_is_restored(editor, vocabulary):
    finding = xml(vocabulary)
    assert finding.id not in listed(post(editor, f"{MIXED}/dismiss", finding.id))
    assert finding.id not in [x.id for x in vocabulary.check()]
    dismissed = editor.get(f"{MIXED}?dismissed=1")
    assert (listed(dismissed), dismissed.text.count("maria")) == ([finding.id], 2)
    assert finding.id in listed(post(editor, f"{MIXED}/restore", finding.id))


def test_a_contributor_may_look_but_not_act(app, vocabulary):
    sign_in(contributor := app.test_client(), "contributor")
    page = contributor.get(MIXED)
    assert len(listed(page)) == 2
    assert 'name="finding"' not in page.text
    for verb in ("fix", "dismiss", "restore"):
        assert post(contributor, f"{MIXED}/{verb}", xml(vocabulary).id).status_code == 403


def test_staff_see_a_headings_findings_on_its_page(app, editor, vocabulary):
    finding = xml(vocabulary)
    address, own = f"/headings/{finding.headings[0].id}", f"{MIXED}/{finding.id}"
    assert own in editor.get(address).text
    assert finding.message in editor.get(own).text
    assert "To review" not in app.test_client().get(address).text
    vocabulary.dismiss(finding)
    assert own not in editor.get(address).text


def test_an_unchanged_vocabulary_is_checked_once(editor, vocabulary, monkeypatch):
    runs, check = [], checker.check
    monkeypatch.setattr(checker, "check", lambda store: runs.append(1) or check(store))
    post(editor, f"{MIXED}/dismiss", *listed(editor.get(MIXED)))
    editor.get(REVIEW)
    assert len(runs) == 1


def test_a_large_store_is_checked_apart_while_the_last_report_serves(editor, vocabulary, large):
    finding = xml(vocabulary)
    assert "To review" not in editor.get(f"/headings/{finding.headings[0].id}").text
    first = editor.get(MIXED)
    assert (first.status_code, first.headers["Refresh"]) == (202, "3")
    large()
    assert finding.id in listed(editor.get(MIXED))
    meanwhile = post(editor, f"{MIXED}/fix", finding.id).text
    assert "being checked again" in meanwhile
    assert "Changed since it was checked" in meanwhile
    assert f'value="{finding.id}"' not in meanwhile
    large()
    after = editor.get(MIXED)
    assert (len(listed(after)), "being checked again" in after.text) == (1, False)


def test_a_fix_from_an_old_report_is_refused(editor, vocabulary, large):
    finding = xml(vocabulary)
    editor.get(REVIEW)
    large()
    vocabulary.edit().add_variant("ΧΜL", "Markup")
    assert "has changed since the check" in post(editor, f"{MIXED}/fix", finding.id).text
    assert vocabulary.lookup("XML") == []


def test_a_check_that_fails_says_so_and_is_tried_again(editor, large, monkeypatch, caplog):
    with monkeypatch.context() as patched:
        patched.setenv("PYTHONHASHSEED", "no number")  # Python then refuses to start.
        editor.get(REVIEW)
        large()
    assert editor.get(REVIEW).status_code == 500
    assert "PYTHONHASHSEED" in caplog.text
    editor.get(REVIEW)
    large()
    assert editor.get(REVIEW).status_code == 200


def test_reviewing_in_a_browser(app, serve, page, axe, vocabulary):
    address, finding = serve(app), xml(vocabulary)
    sign_in_page(page, address, vocabulary.path)
    for path in (f"{REVIEW}?lang=el", f"{MIXED}/{finding.id}", IMPLIED, REVIEW):
        page.goto(address + path)
        assert axe(page) == []
    page.get_by_role("link", name="Two alphabets in one word").click()
    row = page.get_by_role("listitem").filter(has_text="is meant as")
    row.filter(has_text="ΧΜL").get_by_role("button", name="Retype it").click()
    page.get_by_role("button", name="Undo").wait_for()
    row.get_by_role("button", name="Dismiss").click()
    page.get_by_role("link", name="Dismissed 1").click()
    page.get_by_role("button", name="Restore").wait_for()
    assert axe(page) == []
    assert vocabulary.check("mixed-script") == []
