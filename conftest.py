# The table of results belongs to this checkout's runs, so it is no entry point: users' tests never load it.
pytest_plugins = ["schett.check.plugin"]
