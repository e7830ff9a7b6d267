import os

import pytest
from hypothesis import settings

from geonb._book import browser as browsers

settings.register_profile("quick", derandomize=True, max_examples=40, deadline=None, database=None)
settings.load_profile("quick")


@pytest.fixture(scope="module")
def browser():
    if not browsers.find():
        (pytest.fail if os.environ.get("CI") else pytest.skip)(browsers.MISSING)
    with browsers.chromium() as running:
        yield running
