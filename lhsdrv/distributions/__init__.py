"""The distributions: one module a family, and one catalogue of keywords."""
