"""What the MARC readers and writers share: records, their three syntaxes, and two formats."""
