"""Move the built book's sliders in a real browser, and read the numbers."""

import re

import pytest
from playwright.sync_api import expect

from geonb._book.browser import served, settle
from geonb._book.build import build

# Footing 2 with Annex D's 286.59 kPa: (286.59 − 9)·4/2.3/387.48 and (286.59 + 30)·4/2.3/575.28.
AT_TWO_METRES = re.compile(r"Under 2 m .* 1\.246 by the net method, and 0\.957 by")
expect.set_options(timeout=60_000)


@pytest.fixture(scope="module")
def chapter(tmp_path_factory):
    return build(tmp_path_factory.mktemp("book") / "_build", only="submerged-foundations")


@pytest.mark.site
def test_a_slider_in_the_static_book(browser, chapter):
    with served(chapter) as address:
        page, requests, errors = browser.new_page(), [], []
        page.on("request", lambda request: requests.append(request.url))
        page.on("pageerror", lambda error: errors.append(error))
        page.goto(f"{address}/notebooks/submerged-foundations.html")
        explorer = page.locator(".geonb-explorer")
        before = explorer.locator("img").get_attribute("src")
        for _ in range(4):
            explorer.locator("input").press("ArrowRight")
        expect(explorer.locator(".geonb-readout")).to_have_text(AT_TWO_METRES)
        settle(page)
        assert explorer.locator("img").get_attribute("src") != before
        assert sum("_pictures" in url for url in requests) <= page.locator("main img").count() + 4
        assert not errors and all(url.startswith(address) for url in requests)
        page.close()


@pytest.mark.site
def test_one_switch_shows_all_the_code_and_is_remembered(browser, chapter):
    with served(chapter) as address:
        page = browser.new_page()
        page.goto(f"{address}/notebooks/submerged-foundations.html")
        settle(page)
        cells = page.locator(".cell_input").count()
        in_view = page.locator(".cell_input:visible")
        assert cells > 20 and in_view.count() == 0
        page.get_by_role("button", name="Show code").click()
        assert in_view.count() == cells
        page.reload()
        settle(page)
        assert in_view.count() == cells
        page.get_by_role("button", name="Hide code").click()
        assert in_view.count() == 0
        page.locator('a[href="#eq-net"]').first.click()
        expect(page.locator("#eq-net")).to_be_in_viewport()
        page.close()
