import os

import pytest

# The table of results belongs to this checkout's runs, so it is no entry point: users' tests never load it.
pytest_plugins = ["schett.check.plugin"]


def pytest_runtest_setup(item: pytest.Item) -> None:
    if item.get_closest_marker("deep") and os.environ.get("SCHETT_PROFILE") != "deep":
        pytest.skip("it runs in the deep profile")
