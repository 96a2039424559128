-- Whether nobody chose this label. It was in use, and was kept when stated labels stopped agreeing.
ALTER TABLE glossary ADD COLUMN kept INTEGER NOT NULL DEFAULT 0;

-- Whether a proposal has been amended, and so is accepted only by someone who names its version.
ALTER TABLE proposal ADD COLUMN amended INTEGER NOT NULL DEFAULT 0;

-- store/upgrades.py gives old dismissals their cases, and turns proposals' calls into operations.
