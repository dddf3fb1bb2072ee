"""From a user's function to a listing that has only machine numbers, one array of them, and guards.

Numba's lists and integers are not Python's, so it is never shown the user's code. A listing either gives the value
that Python would, or trips a guard. Each class of translator extends the one before:
Frame, Operators, Loops, Library, Expressions, Statements.
"""
