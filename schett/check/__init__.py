"""Running a specification's claims under pytest-xdist, and summing up what they found."""
