"""Visiting every member of a size: on blocks where that is possible, in shards, on any number of workers."""
