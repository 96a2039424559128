"""Accounts, their passwords and their sessions."""

import secrets
import time
import unicodedata
from hashlib import sha256
from typing import Literal, NamedTuple, get_args

from werkzeug.security import check_password_hash, generate_password_hash

from ontology_builder.errors import HeadingsError, StoreBusyError
from ontology_builder.store.database import Store
from ontology_builder.text.parts import tidy

Role = Literal["contributor", "editor", "administrator"]
ROLES: tuple[Role, ...] = get_args(Role)

NAME_LENGTH = 64
SHORTEST_PASSWORD = 8
LONGEST_PASSWORD = 1024
SESSION_SECONDS = 12 * 60 * 60
INVITATION_SECONDS = 7 * 24 * 60 * 60
_INVITED = "invited"
"""What stands in place of a hash, with a link's digest and its end, until a password is chosen."""
_COST = "scrypt:32768:8:3"
"""N, r and p: 32 MiB. Each hash carries its own, so this can be raised."""


_PATIENCE_SECONDS = 0.3
_unstored: dict[str, tuple[str, str, float]] = {}
"""Sessions that began while an import held the store. They end with this process."""


class Account(NamedTuple):
    name: str
    role: Role


def name_key(name: str) -> str:
    """What all ways of typing one name have in common. Greek capitals drop their accents."""
    return unicodedata.normalize("NFKD", tidy(name).casefold()).replace("\u0301", "")


def accounts(store: Store) -> list[Account]:
    rows = store.connection.execute("SELECT name, role FROM account ORDER BY key")
    return list(map(Account._make, rows))


def get(store: Store, name: str) -> Account:
    sql = "SELECT name, role FROM account WHERE key = ?"
    for row in store.connection.execute(sql, (name_key(name),)):
        return Account._make(row)
    raise HeadingsError.saying("There is no account “%(name)s”.", name=name)


def check_new_name(store: Store, name: str) -> None:
    if not (0 < len(tidy(name)) <= NAME_LENGTH and name.isprintable()):
        raise HeadingsError.saying(
            "An account's name must be 1 to %(most)s printable characters.", most=NAME_LENGTH
        )
    if taken := store.scalar("SELECT name FROM account WHERE key = ?", name_key(name)):
        raise HeadingsError.saying("There is already an account “%(name)s”.", name=taken)


def add(store: Store, name: str, role: Role, password: str) -> Account:
    return _add(store, name, role, _hash(password))


def invite(store: Store, name: str, role: Role) -> str:
    """Add an account with no password, and give the token with which its owner chooses one."""
    token, held = _invitation()
    _add(store, name, role, held)
    return token


def reset(store: Store, name: str) -> str:
    """Take an account's password away, and give the token with which to choose another."""
    token, held = _invitation()
    _replace_password(store, name, held)
    return token


def _invitation() -> tuple[str, str]:
    token = secrets.token_urlsafe(24)
    return token, f"{_INVITED}${_digest(token)}${int(time.time()) + INVITATION_SECONDS}"


def invited(store: Store, token: str) -> Account | None:
    """Whose invitation a token is, if it is still good."""
    sql = "SELECT name, role, password FROM account WHERE instr(password, ?) = 1"
    for name, role, held in store.connection.execute(sql, (f"{_INVITED}${_digest(token)}$",)):
        return Account(name, role) if int(held.rpartition("$")[2]) > time.time() else None
    return None


def waiting(store: Store) -> set[str]:
    """The names of those who have yet to choose a password."""
    sql = "SELECT name FROM account WHERE instr(password, ?) = 1"
    return {name for (name,) in store.connection.execute(sql, (f"{_INVITED}$",))}


def has_administrator(store: Store) -> bool:
    return any(account.role == "administrator" for account in accounts(store))


def set_role(store: Store, name: str, role: Role) -> Account:
    """It holds at once, also where the account is signed in."""
    with store.transaction():
        account = get(store, name)
        if role != "administrator":
            _keep_an_administrator(store, account)
        for table in ("account", "session"):
            sql = f"UPDATE {table} SET role = ? WHERE name = ?"
            store.connection.execute(sql, (role, account.name))
    return account._replace(role=role)


def _keep_an_administrator(store: Store, leaving: Account) -> None:
    """One who has only been invited cannot sign in yet, and so does not count."""
    others = {x.name for x in accounts(store) if x.role == "administrator"} - {leaving.name}
    if leaving.role == "administrator" and not others - waiting(store):
        raise HeadingsError.saying(
            "“%(name)s” is the last administrator. Make someone else one first.", name=leaving.name
        )


def _add(store: Store, name: str, role: Role, hashed: str) -> Account:
    with store.transaction():
        check_new_name(store, name)
        row = (name_key(name), tidy(name), role, hashed)
        store.connection.execute("INSERT INTO account VALUES (?, ?, ?, ?)", row)
    return Account(tidy(name), role)


def remove(store: Store, name: str) -> Account:
    """Remove an account and end its sessions. Its name stays in the history."""
    with store.transaction():
        account = get(store, name)
        _keep_an_administrator(store, account)
        store.connection.execute("DELETE FROM account WHERE name = ?", (account.name,))
        store.connection.execute("DELETE FROM session WHERE name = ?", (account.name,))
    return account


def set_password(store: Store, name: str, password: str) -> Account:
    """Change an account's password and end its sessions."""
    return _replace_password(store, name, _hash(password))


def _replace_password(store: Store, name: str, hashed: str) -> Account:
    with store.transaction():
        account = get(store, name)
        sql = "UPDATE account SET password = ? WHERE name = ?"
        store.connection.execute(sql, (hashed, account.name))
        store.connection.execute("DELETE FROM session WHERE name = ?", (account.name,))
    return account


def sign_in(store: Store, name: str, password: str) -> str | None:
    """The token of a new session, or None if the name or the password is wrong."""
    sql = "SELECT password FROM account WHERE key = ?"
    # An unknown name costs as much as a known one, so that timing does not tell them apart.
    hashed = store.scalar(sql, name_key(name)) or _INVITED
    hashed = f"{_COST}$$" if hashed.startswith(_INVITED) else hashed
    if not check_password_hash(hashed, _normal(password)):
        return None
    try:
        with store.transaction(_PATIENCE_SECONDS):
            # Hashing is slow: the password may have been changed meanwhile.
            unchanged = store.scalar(sql, name_key(name)) == hashed
            return _new_session(store, get(store, name)) if unchanged else None
    except StoreBusyError:
        token = secrets.token_urlsafe(32)
        _unstored[_digest(token)] = (name_key(name), hashed, time.time() + SESSION_SECONDS)
        return token


def admit(store: Store, guest: Account) -> str:
    """The token of a new session for someone who has no account."""
    with store.transaction():
        return _new_session(store, guest)


def signed_in(store: Store, token: str) -> Account | None:
    sql = "SELECT name, role FROM session WHERE digest = ? AND expires > ?"
    row = store.connection.execute(sql, (_digest(token), time.time())).fetchone()
    if held := _unstored.get(_digest(token)):
        sql = "SELECT name, role FROM account WHERE key = ? AND password = ? AND ? > ?"
        row = store.connection.execute(sql, (*held, time.time())).fetchone()
    return Account._make(row) if row else None


def sign_out(store: Store, token: str) -> None:
    if _unstored.pop(_digest(token), None):
        return
    with store.transaction():
        store.connection.execute("DELETE FROM session WHERE digest = ?", (_digest(token),))


def carry_over(old: Store, new: Store) -> None:
    """Give `new` the accounts, the sessions and the key of `old`, in place of its own."""
    with new.transaction():
        for table in ("account", "session", "secret"):
            new.connection.execute(f"DELETE FROM {table}")
            for row in old.connection.execute(f"SELECT * FROM {table}"):
                new.connection.execute(
                    f"INSERT INTO {table} VALUES ({', '.join('?' * len(row))})", row
                )


def secret_key(store: Store) -> str:
    return str(store.scalar("SELECT key FROM secret"))


def _new_session(store: Store, account: Account) -> str:
    token, now = secrets.token_urlsafe(32), int(time.time())
    store.connection.execute("DELETE FROM session WHERE expires <= ?", (now,))
    row = (_digest(token), *account, now + SESSION_SECONDS)
    store.connection.execute("INSERT INTO session VALUES (?, ?, ?, ?)", row)
    return token


def _digest(token: str) -> str:
    return sha256(token.encode()).hexdigest()


def _hash(password: str) -> str:
    if not (SHORTEST_PASSWORD <= len(password) <= LONGEST_PASSWORD and password.isprintable()):
        raise HeadingsError.saying(
            "A password must be %(least)s to %(most)s printable characters. A few words in a row "
            "make a good one.",
            least=SHORTEST_PASSWORD,
            most=LONGEST_PASSWORD,
        )
    return generate_password_hash(_normal(password), _COST)


def _normal(password: str) -> str:
    """Keyboards differ in how they compose an accented letter."""
    return unicodedata.normalize("NFKC", password)
