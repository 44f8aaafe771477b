"""What `verify` and `extend` share: a stored sample, held against a deck."""
