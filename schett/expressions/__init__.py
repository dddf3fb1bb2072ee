"""Expressions in Python's syntax over the catalogue: parsed, type-checked, and never passed to `eval`."""
