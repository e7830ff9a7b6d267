"""Every page of the built book, in a real browser. Run with: python handbook.py test -m site"""

import shutil
from concurrent.futures import ThreadPoolExecutor

import pytest
from pypdf import PdfReader

from geonb._book.browser import served, settle
from geonb._book.build import build
from geonb._book.execute import execute
from geonb._book.pdf import print_book
from geonb._book.sources import ROOT, chapters, default_output

pytestmark = pytest.mark.site
PAGES = [f"book/{path.stem}" for path in sorted(ROOT.glob("book/*.md"))]
PAGES += [f"notebooks/{name}" for name in chapters()]
TOO_WIDE = """() => [...document.querySelectorAll("article mjx-math")]
    .filter(m => m.getBoundingClientRect().right >
        m.closest("div.math, article").getBoundingClientRect().right + 1)
    .map(m => m.parentElement.textContent.slice(0, 60))"""


@pytest.fixture(scope="module")
def html():
    return build(default_output())


@pytest.fixture(scope="module")
def address(html):
    with served(html) as address:
        yield address


def test_the_site_is_small(html):
    assert sum(path.stat().st_size for path in html.rglob("*")) < 100e6


@pytest.mark.parametrize("name", PAGES)
def test_page(browser, address, name):
    page, faults, sizes = browser.new_page(viewport={"width": 1366, "height": 768}), [], []
    page.on("request", lambda r: r.url.startswith(address) or faults.append(f"outside: {r.url}"))
    page.on("response", lambda r: r.ok or faults.append(f"{r.status}: {r.url}"))
    page.on("response", lambda r: sizes.append(int(r.headers.get("content-length", 0))))
    page.on("pageerror", lambda error: faults.append(str(error)))
    page.on("console", lambda message: message.type == "error" and faults.append(message.text))
    page.goto(f"{address}/{name}.html")
    page.evaluate("async () => { await window.MathJax?.startup?.promise; }")
    assert sum(sizes) < 3e6 or name == "book/api"  # the limit is for chapters
    settle(page)
    assert faults == []
    assert page.locator("mjx-merror, main img:not([alt])").count() == 0
    assert page.evaluate(TOO_WIDE) == []
    assert page.get_by_role("button", name="Show code").is_visible()
    assert "$" not in page.locator("main p").evaluate_all("ps => ps.map(p => p.innerText).join()")
    # Sphinx loads MathJax only on a page that has a formula of its own.
    assert page.locator("main .math:not(:has(mjx-container))").count() == 0
    page.set_viewport_size({"width": 390, "height": 800})
    assert page.evaluate("document.documentElement.scrollWidth") <= 390
    page.close()


def test_a_downloaded_chapter_runs(html):
    done, _ = execute(html / "_sources/notebooks/bearing-factors.ipynb")
    assert "✓ Bridge" in str(done.cells)


def test_pages_print_with_their_contents(html, tmp_path):
    part = tmp_path / "html"
    shutil.copytree(
        html,
        part,
        ignore=lambda _, names: [
            n for n in names if n.endswith(".html") and n not in ("notation.html", "anchors.html")
        ],
    )
    with ThreadPoolExecutor() as pool:  # this thread already drives a browser
        pool.submit(print_book, part, tmp_path / "book.pdf").result()
        pool.submit(print_book, part, tmp_path / "code.pdf", code=True).result()
    for name, has_code in (("book", False), ("code", True)):
        text = "".join(page.extract_text() for page in PdfReader(tmp_path / f"{name}.pdf").pages)
        assert ("import sympy" in text) == has_code
    book = PdfReader(tmp_path / "book.pdf")
    start = book.get_destination_page_number(book.outline[1])
    assert f"Ground anchors {start + 1}" in " ".join(book.pages[0].extract_text().split())
    assert "Ground anchors" in book.pages[start].extract_text()
