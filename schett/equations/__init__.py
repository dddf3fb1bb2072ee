"""Algebraic equations of series: checking one, guessing one, and repairing a false one."""
