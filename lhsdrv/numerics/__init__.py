"""Array routines that know nothing of decks, distributions or files."""
