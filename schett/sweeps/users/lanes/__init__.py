"""A listing run in NumPy on all the objects of a block in step, each in a lane of its own. It needs no compiler."""
