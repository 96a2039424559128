"""`headings serve` and `headings demo`."""

import errno
import ipaddress
import os
import signal
import sys
import threading
import time
from contextlib import suppress
from pathlib import Path
from typing import TYPE_CHECKING, Any

import click

from browser import create_app
from ontology_builder.cli import (
    DEFAULT_DB,
    PATH,
    all_of,
    db_option,
    force_option,
    print_text,
    progress_bars,
)
from ontology_builder.errors import HeadingsError
from ontology_builder.store import open_store

if TYPE_CHECKING:
    from flask import Flask

_BACKUP_SECONDS = 300
_THREADS = 16
_CONNECTIONS = 2000
_FORWARDED = "x-forwarded-for x-forwarded-host x-forwarded-port x-forwarded-proto"
_EVERY_ADDRESS = {"0.0.0.0": "127.0.0.1", "::": "::1"}


def _prefix(ctx: click.Context, param: click.Parameter, value: str) -> str:
    steps = [step for step in value.split("/") if step]
    plain = all(c.isascii() and (c.isalnum() or c in "-._~") for c in "".join(steps))
    if not plain or {".", ".."} & set(steps):
        raise click.BadParameter("give a path of letters, digits and - . _ ~, such as /subjects.")
    return "".join(f"/{step}" for step in steps)


def _address(ctx: click.Context, param: click.Parameter, proxy: str | None) -> str | None:
    """Waitress compares addresses as text, and so would never trust a name."""
    if not proxy or proxy == "*":
        return proxy
    try:
        return str(ipaddress.ip_address(proxy))
    except ValueError:
        if proxy.lower() == "localhost":
            return "127.0.0.1"
    raise HeadingsError(f'Give --behind-proxy the proxy\'s IP address, not the name "{proxy}".')


_serving_options = all_of(
    click.option(
        "--host", default="127.0.0.1", show_default=True, help="The address to listen on."
    ),
    click.option(
        "--port",
        type=click.IntRange(0, 65535),
        default=8000,
        show_default=True,
        help="0 takes any free port.",
    ),
    click.option(
        "--prefix", default="", callback=_prefix, help="Serve under a path, such as /subjects."
    ),
    click.option(
        "--behind-proxy",
        "proxy",
        is_flag=False,
        flag_value="127.0.0.1",
        callback=_address,
        metavar="[ADDRESS]",
        help="Trust the X-Forwarded headers of the proxy at this address (127.0.0.1 if none).",
    ),
)


@click.command()
@click.argument("stores", nargs=-1, type=PATH)
@click.option(
    "--db",
    "named",
    type=PATH,
    multiple=True,
    help="A store. Repeatable. [default: HEADINGS_DB, or output/headings.db]",
)
@_serving_options
def serve(stores: tuple[Path, ...], named: tuple[Path, ...], **listening: Any) -> None:
    """Serve the navigator, the workbench and the APIs.

    If there is no store yet, it starts an empty one. Several are each served under their own id.
    """
    from browser.administration import first_link

    db, *more = (*named, *stores) or (Path(os.environ.get("HEADINGS_DB") or DEFAULT_DB),)
    if not (more or db.exists()):
        open_store(db, create=True).close()
        print_text(f"There was no store at {db}, so an empty one was made.")
    app = create_app(db, *more)
    server, origin = listen(app, **listening)
    print_text(f"Serving {', '.join(map(str, (db, *more)))} at {origin}{listening['prefix']}/")
    if not more and (link := first_link(app)):
        print_text("There is no administrator yet. To make one, open this link. It works once:")
        print_text(f"{origin}{listening['prefix']}{link}")
    run(app, server)


@click.command()
@db_option
@force_option
@_serving_options
def demo(db: Path, force: bool, **listening: Any) -> None:
    """Build the bundled samples, and serve them.

    A store that is already there is served as it is.
    """
    from browser import access
    from browser.demo import build_demo

    if db.exists():
        print_text(f"{db} is already there, so it is served as it is. Remove it to start afresh.")
    else:
        with progress_bars() as progress:
            build_demo(db, progress, force=force)
        print_text(f"Built the samples as {db}, with SKOS, OWL and a report beside it.")
    app = create_app(db)
    server, origin = listen(app, **listening)
    address = origin + listening["prefix"]
    print_text(f"\nOpen {address}/")
    print_text(
        f"To edit, sign in with this link. It works once:\n{address}{access.one_time_link(app)}"
    )
    run(app, server)


def listen(app: "Flask", host: str, port: int, prefix: str, proxy: str | None) -> tuple[Any, str]:
    """A server that is ready to answer, and the origin at which this machine reaches it."""
    from waitress.server import create_server

    from browser.workbench.file_forms import UPLOAD_BYTES

    for own in app.config.get("HEADINGS_SITE", {"": app}).values():
        _warm_up(own)
    limits: dict[str, Any] = {
        "threads": _THREADS,
        "connection_limit": _most_connections(),
        "asyncore_use_poll": True,
        "max_request_body_size": UPLOAD_BYTES + 1024 * 1024,
    }
    trust: dict[str, Any] = (
        {"trusted_proxy": proxy, "trusted_proxy_headers": _FORWARDED} if proxy else {}
    )
    try:
        server: Any = create_server(app, host=host, port=port, url_prefix=prefix, **limits | trust)
    except (OSError, ValueError) as error:
        raise HeadingsError(_refusal(error, host, port)) from None
    # A name such as localhost may stand for several addresses, each with a socket of its own.
    bound = getattr(server, "effective_listen", None) or [(host, server.effective_port)]
    shown = _EVERY_ADDRESS.get(host, host)
    return server, f"http://{f'[{shown}]' if ':' in shown else shown}:{bound[0][1]}"


def _most_connections() -> int:
    """As many as this process may hold, with files to spare for the stores and uploads."""
    if sys.platform == "win32":
        return 500  # There `select` watches at most 512 sockets.
    import resource

    soft, hard = resource.getrlimit(resource.RLIMIT_NOFILE)
    wanted = 2 * _CONNECTIONS if hard == resource.RLIM_INFINITY else min(2 * _CONNECTIONS, hard)
    if soft != resource.RLIM_INFINITY and soft < wanted:
        resource.setrlimit(resource.RLIMIT_NOFILE, (wanted, hard))
    return wanted // 2


def _refusal(error: Exception, host: str, port: int) -> str:
    match getattr(error, "errno", None):
        case errno.EADDRINUSE | 10048 | 10013:  # Windows has its own numbers, and no low ports.
            return f"Port {port} is in use on {host}. Stop what uses it, or choose another --port."
        case errno.EACCES:
            return f"You may not listen on port {port}. Choose a --port above 1023."
    return f'Cannot listen on "{host}" ({error}). Give --host an address of this machine.'


def _warm_up(app: "Flask") -> None:
    """Load the templates, locales and search libraries now, so that no reader waits for them."""
    from ontology_builder.text import languages

    for name in app.jinja_env.list_templates():
        app.jinja_env.get_template(name)
    for lang in languages():
        app.test_client().get("/", query_string={"lang": lang})
    # A search that finds nothing goes through every step: folding, stemming and correcting.
    app.test_client().get("/search", query_string={"q": "a zzzzzzq"})
    app.test_client().get("/search")  # This works out the places and the periods.


def _keep_backups(app: "Flask") -> None:
    """It waits first, so that a server which is started only for a moment copies nothing."""
    from ontology_builder.store import backups

    while True:
        time.sleep(_BACKUP_SECONDS)
        for own in app.config.get("HEADINGS_SITE", {"": app}).values():
            try:
                with open_store(own.config["HEADINGS_DB"], read_only=True) as store:
                    backups.keep_daily(store)
            except (HeadingsError, OSError) as error:
                own.logger.warning("No backup was kept. %s", error)


def run(app: "Flask", server: Any) -> None:
    import logging

    from browser.shell import stores

    # Waitress warns whenever a request waits for a thread, which a page's own files can cause.
    logging.getLogger("waitress.queue").setLevel(logging.ERROR)
    # A thread that has read a row must get the interpreter back soon from one that is computing.
    sys.setswitchinterval(0.0002)
    threading.Thread(target=_keep_backups, args=(app,), daemon=True).start()
    signal.signal(signal.SIGTERM, signal.default_int_handler)
    try:
        with suppress(KeyboardInterrupt):  # It may come before waitress is there to catch it.
            print_text("Press Ctrl+C to stop.")
            server.run()
    finally:
        stores.close(app)
