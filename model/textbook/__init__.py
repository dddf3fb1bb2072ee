"""The common vocabulary of the field, beyond what the paper uses."""
