-- Changes that wait for an editor: see proposals/. None of this is exported, or public.

CREATE TABLE proposal (
    n INTEGER PRIMARY KEY AUTOINCREMENT,
    kind TEXT NOT NULL,
    term TEXT NOT NULL,  -- what it is about, as that was written when it was filed
    lang TEXT NOT NULL,
    heading TEXT,  -- the id of that heading,
    term_id TEXT,  -- or of that subdivision or qualifier
    sure INTEGER NOT NULL,
    settles INTEGER NOT NULL,  -- how many headings
    author TEXT NOT NULL,  -- a person, or a command
    by_person INTEGER NOT NULL,
    time TEXT NOT NULL,
    state TEXT NOT NULL DEFAULT 'open',  -- open, accepted or rejected
    chosen INTEGER,  -- which offer was accepted
    decider TEXT,
    decided TEXT,
    change INTEGER,  -- the change that applied it, or the latest undo or redo of that
    body TEXT NOT NULL  -- JSON: its reason, offers and premises, and the form that made it
);
CREATE INDEX proposal_queue ON proposal (state, by_person DESC, settles DESC, n, kind, sure);
CREATE INDEX proposal_heading ON proposal (heading) WHERE heading IS NOT NULL;
CREATE INDEX proposal_change ON proposal (change) WHERE change IS NOT NULL;

-- Undoing a change opens its proposals again, and redoing it closes them, whoever does it.
CREATE TRIGGER proposal_undoing AFTER INSERT ON undoing BEGIN
    UPDATE proposal SET state = iif(state = 'open', 'accepted', 'open'), change = new.change
    WHERE change = new.undone;
END;

CREATE TABLE proposal_comment (
    proposal INTEGER NOT NULL,
    author TEXT NOT NULL,
    time TEXT NOT NULL,
    text TEXT NOT NULL
);
CREATE INDEX proposal_comment_thread ON proposal_comment (proposal);

-- Copies of the concepts that are offered, and of all above them, so that a proposal can be
-- shown and accepted when its reference is no longer at hand.
CREATE TABLE proposal_concept (key TEXT PRIMARY KEY, concept TEXT NOT NULL) WITHOUT ROWID;


-- The stores that suggestions came from, which the page of a proposal can then search.
CREATE TABLE proposal_reference (path TEXT PRIMARY KEY) WITHOUT ROWID;
