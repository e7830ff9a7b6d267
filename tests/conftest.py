import gc
import os
import sys

import nbval.kernel
import pytest
from forked_kernel import ForkingManager
from hypothesis import settings

from geonb._book import browser as browsers

settings.register_profile("quick", derandomize=True, max_examples=40, deadline=None, database=None)
settings.load_profile("quick")

# Windows cannot fork, and macOS cannot do so safely: there nbval starts its kernels as usual.
if sys.platform == "linux":
    nbval.kernel.KernelManager = ForkingManager
# nbval lays out every message, pictures and all, for a log that is switched off.
nbval.kernel.pformat = str
gc.set_threshold(200_000)  # as geonb.notebook does, but in time for the collection


def pytest_collection_finish():
    gc.freeze()  # the modules and the tests last to the end, so need not be searched for garbage


@pytest.fixture(scope="module")
def browser():
    if not browsers.find():
        (pytest.fail if os.environ.get("CI") else pytest.skip)(browsers.MISSING)
    with browsers.chromium() as running:
        yield running
