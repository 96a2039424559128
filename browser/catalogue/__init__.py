"""For the cataloguer at the desk: fields to copy, records, the string builder, and validation."""

from flask import Flask

from browser.catalogue import captions, desk, recommending, validation
from browser.protocols.replies import for_programs
from browser.shell import slots


def init_app(app: Flask) -> None:
    app.add_url_rule("/builder", "catalogue.builder", desk.builder)
    app.add_url_rule(
        "/headings/<id>.<any(mrc, xml, mrk):ending>", "catalogue.record", for_programs(desk.record)
    )
    app.add_url_rule(
        "/edit/validate", "catalogue.validate", validation.validate, methods=["GET", "POST"]
    )
    app.add_url_rule(
        "/recommend", "catalogue.recommend", recommending.recommend, methods=["GET", "POST"]
    )
    app.add_url_rule("/edit/adopt", "catalogue.adopt", recommending.adopt, methods=["POST"])
    app.jinja_env.globals["VERDICTS"] = captions.VERDICTS
    slots.fill(app, "heading-aside", "catalogue/heading.html", desk.panel, order=80)
    slots.fill(app, "workbench-tabs", "catalogue/tab.html", order=60)
    slots.fill(app, "footer", "catalogue/footer.html", order=40)
