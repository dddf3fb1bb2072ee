"""A released import path. See `schett.report.formulas`."""

from schett.report.formulas import formula, statement

__all__ = ["formula", "statement"]
