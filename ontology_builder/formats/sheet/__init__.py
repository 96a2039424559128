"""What the sheet reader and writer share: the columns, and how values stand in a cell."""
