"""The fast path: NumPy arrays with a row for each position and a column for each object."""
