"""The library: one module a verb. Nothing here prints."""
