"""What a store holds, in a form that can be compared."""

_VARYING = ('INSERT INTO "change"', "'revision'", 'INSERT INTO "secret"')


def dump(connection):
    """The store's schema and all its rows, but for what differs from run to run."""
    assert connection.execute("PRAGMA integrity_check").fetchall() == [("ok",)]
    lines = [line for line in connection.iterdump() if not any(x in line for x in _VARYING)]
    return [*connection.execute("PRAGMA user_version"), *sorted(lines)]
