"""`headings user`: the accounts that may sign in."""

import sys
from pathlib import Path

import click

from ontology_builder.cli import db_option, json_option, print_result, print_text
from ontology_builder.errors import HeadingsError
from ontology_builder.store import accounts, open_store


@click.group()
def user() -> None:
    """Manage the accounts that may sign in and edit."""


@user.command()
@click.argument("name")
@click.option(
    "--role",
    type=click.Choice(accounts.ROLES),
    default="editor",
    show_default=True,
    help="A contributor changes drafts, and proposes any other change.",
)
@db_option
def add(name: str, role: accounts.Role, db: Path) -> None:
    """Add an account. Its password is asked for, or read from standard input."""
    with open_store(db, create=True) as store:
        accounts.check_new_name(store, name)
        account = accounts.add(store, name, role, _new_password())
    print_text(f'Added the {account.role} "{account.name}".')


@user.command()
@click.argument("name")
@db_option
def remove(name: str, db: Path) -> None:
    """Remove an account, and sign it out everywhere."""
    with open_store(db) as store:
        account = accounts.remove(store, name)
    print_text(f'Removed "{account.name}".')


@user.command()
@click.argument("name")
@db_option
def password(name: str, db: Path) -> None:
    """Change an account's password, and sign it out everywhere."""
    with open_store(db) as store:
        account = accounts.get(store, name)
        accounts.set_password(store, name, _new_password())
    print_text(f'Changed the password of "{account.name}".')


@user.command()
@click.argument("name")
@click.argument("new", metavar="ROLE", type=click.Choice(accounts.ROLES))
@db_option
def role(name: str, new: accounts.Role, db: Path) -> None:
    """Make an account a contributor, an editor or an administrator."""
    with open_store(db) as store:
        account = accounts.set_role(store, name, new)
    print_text(f'"{account.name}" now has the role {account.role}.')


@user.command("list")
@db_option
@json_option
def list_accounts(db: Path, as_json: bool) -> None:
    """List the accounts and their roles."""
    with open_store(db, read_only=True) as store:
        found = accounts.accounts(store)
    lines = [f"{account.role:<14} {account.name}" for account in found]
    text = "\n".join(lines) or "There are no accounts. Add one with `headings user add`."
    print_result(as_json, [account._asdict() for account in found], text)


def _new_password() -> str:
    """Never an argument, which other users of the machine and the shell's history would see."""
    if sys.stdin.isatty():
        try:
            return str(click.prompt("Password", hide_input=True, confirmation_prompt=True))
        except click.Abort:
            raise KeyboardInterrupt from None
    try:
        return sys.stdin.buffer.readline().decode("utf-8-sig").rstrip("\r\n")
    except UnicodeDecodeError:
        raise HeadingsError("The password on standard input must be in UTF-8.") from None
