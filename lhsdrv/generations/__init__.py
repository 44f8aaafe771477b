"""The programs that we reproduce, and the guess at which one is meant."""
