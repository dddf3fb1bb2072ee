"""Objects and values as text and as plain data."""
