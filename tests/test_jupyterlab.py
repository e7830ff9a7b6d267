"""Use the start page, a chapter and the two workbooks in JupyterLab."""

import io
import os
import secrets
import socket
import subprocess
import sys
import time
import tomllib
from contextlib import suppress
from urllib.request import Request, urlopen

import pytest
from playwright.sync_api import expect
from pypdf import PdfReader
from test_browser import AT_TWO_METRES

from geonb import report
from geonb._book.execute import code_cells, read
from geonb._book.pages import tags

expect.set_options(timeout=60_000)
CLIPPED = """panel => [...panel.querySelectorAll(
    '.lm-TabBar-tabLabel, .geonb-label .widget-html-content, .widget-button')]
    .filter(each => each.scrollWidth > each.clientWidth + 1).map(each => each.textContent)"""


@pytest.fixture(scope="module")
def lab(browser, tmp_path_factory):
    """Start `geonb lab` in an empty folder. Yield a function that opens and runs a notebook."""
    folder, token = tmp_path_factory.mktemp("lab"), secrets.token_hex()
    with socket.create_server(("127.0.0.1", 0)) as probe:
        port = probe.getsockname()[1]
    address = f"http://127.0.0.1:{port}"
    options = [
        *("--no-browser", "--allow-root", "--ip=127.0.0.1", f"--port={port}"),
        *(f"--IdentityProvider.token={token}", "--LabApp.expose_app_in_browser=True"),
        *("--LabApp.news_url=None", "--LabApp.extension_manager=readonly"),
        "--LabApp.check_for_updates_class=jupyterlab.NeverCheckForUpdate",
    ]
    private = {"JUPYTERLAB_SETTINGS_DIR": "settings", "JUPYTERLAB_WORKSPACES_DIR": "workspaces"}
    server = subprocess.Popen(
        [sys.executable, "-m", "geonb", "lab", str(folder), *options],
        env={**os.environ, **{name: str(folder / path) for name, path in private.items()}},
        stderr=subprocess.DEVNULL,
    )

    def run(name):
        page = browser.new_page(viewport={"width": 1200, "height": 1100})
        page.goto(f"{address}/lab/workspaces/{name}/tree/notebooks/{name}.ipynb?token={token}")
        session = "window.jupyterapp?.shell.currentWidget?.sessionContext?.session"
        page.wait_for_function(f"{session}?.kernel?.status === 'idle'", timeout=90_000)
        page.evaluate("jupyterapp.commands.execute('notebook:run-all-cells').then(() => true)")
        return page

    run.address, run.token = address, token
    run.folder = folder / "notebooks"
    try:
        for _ in range(300):
            with suppress(OSError), urlopen(f"{address}/api"):
                break
            time.sleep(0.2)
        yield run
    finally:
        with suppress(OSError):
            urlopen(Request(f"{address}/api/shutdown?token={token}", method="POST")).close()
        server.wait(60)


def test_the_start_page_and_its_links_in_jupyterlab(browser, lab):
    page = browser.new_page()
    page.goto(f"{lab.address}/?token={lab.token}")
    page.get_by_role("link", name="Errata in the sources").click()
    errata = page.locator(".jp-MarkdownViewer:visible")
    expect(errata).to_contain_text("Corrected:")
    errata.get_by_role("link", name="Submerged foundations").first.click()
    expect(page.locator(".jp-Notebook h1")).to_contain_text("Submerged foundations")
    page.close()


def test_a_chapter_in_jupyterlab(lab):
    page = lab("submerged-foundations")
    for _ in range(4):
        page.locator(".noUi-handle").first.press("ArrowRight")
    expect(page.locator(".geonb-readout")).to_have_text(AT_TWO_METRES)
    expect(page.locator(".geonb-label sub").first).to_be_visible()
    # An equation is typeset with its number, and a link in the prose leads to it.
    page.locator('a[href="#eq-forces"]').first.click()
    numbered = page.locator(".geonb-equation:has(mjx-labels)").nth(2)
    expect(numbered).to_be_in_viewport()

    # After Run All, the plumbing and the solutions are still folded.
    cells = code_cells(read(lab.folder / "submerged-foundations.ipynb"))
    solutions = sum("solution" in tags(cell) for cell in cells)
    expect(page.locator(".geonb-fold:visible")).to_have_count(solutions)
    page.wait_for_function(
        "jupyterapp.shell.currentWidget.sessionContext.kernelDisplayStatus === 'idle'"
    )
    shown = sum(not {"prose", "hide-input", "solution"} & set(tags(cell)) for cell in cells)
    expect(page.locator(".jp-CodeCell .jp-InputArea-editor:visible")).to_have_count(shown)
    answers = page.locator(".jp-OutputArea strong:visible", has_text="Answer:")
    expect(answers).to_have_count(0)
    page.locator(".geonb-fold summary").first.click()
    expect(answers).to_have_count(1)
    page.close()


def open_form(lab, kind):
    """Open a workbook on a laptop's screen."""
    page = lab(f"check-your-{kind}")
    page.set_viewport_size({"width": 1366, "height": 768})
    form = page.locator(".geonb-panel")
    expect(form.locator(".geonb-verdict")).to_contain_text("The checks that were made pass")
    return form


def enter(form, label, text):
    box = form.get_by_label(label, exact=True)
    box.fill(text)
    box.press("Enter")
    return box


def assert_in_view(form, box, message):
    for part in (box, form.locator(".geonb-drawing svg"), message):
        expect(part).to_be_in_viewport(ratio=0.99)
    assert form.locator(".geonb-drawing svg").bounding_box()["height"] > 200
    assert form.evaluate(CLIPPED) == []


def download(form, button, name):
    with form.page.expect_download() as started:
        form.get_by_role("button", name=button).click()
    assert started.value.suggested_filename == name
    return started.value.path().read_bytes()


def test_the_footing_workbook(lab):
    form = open_form(lab, "footing")
    form.get_by_role("tab", name="Footing").click()
    expect(form.get_by_title("B: width, or diameter").first).to_have_text("Width B (m)")
    # Start with the drawing and the verdict off the top of the screen.
    form.get_by_role("tablist").evaluate("tabs => tabs.scrollIntoView()")
    width = enter(form, "Width B (m)", "-1")
    error = form.get_by_role("alert")
    expect(error).to_contain_text("Footing: Width B = -1: must")
    assert_in_view(form, width, error)

    # No Enter: a download must hold even what is still being typed.
    width.fill("90 cm")
    page = download(form, "HTML report", "footing.html").decode()
    assert "0.9 (90 cm)" in page and "At least one check FAILS" in page
    assert_in_view(form, width, form.locator(".fails"))
    width.fill("95 cm")
    expected = report.starter("footing").replace("B = 2.0", 'B = "95 cm"')
    assert download(form, "Case file", "footing.toml").decode() == expected
    form.get_by_role("button", name="Save").click()
    expect(form.get_by_role("status")).to_have_text("Saved footing.toml.")
    assert (lab.folder / "footing.toml").read_text("utf-8") == expected

    enter(form, "File", "../examples/bibbona-raft.toml")
    form.get_by_role("button", name="Load").click()
    expect(form).to_contain_text(f"{30 * 3 * (3 - 2 * 80.171 / 169.874) / 1.1:.1f}")
    form.page.close()


def test_the_slope_workbook(lab):
    form = open_form(lab, "slope")
    form.get_by_role("tab", name="Layers").click()
    friction = enter(form, "Friction angle φ′ (°), row 1", "10")
    expect(form.locator(".fails")).to_contain_text("FAILS")
    assert_in_view(form, friction, form.locator(".fails"))
    header = form.get_by_title("phi: friction").first
    expect(header).to_have_text("Friction angle φ′ (°)")
    cell, name = friction.bounding_box(), form.get_by_label("Name, row 1").bounding_box()
    assert cell["y"] == name["y"] and abs(cell["x"] - header.bounding_box()["x"]) < 5
    pdf = PdfReader(io.BytesIO(download(form, "PDF report", "slope.pdf"))).pages[0].extract_text()
    assert "Road cutting" in pdf and "FAILS" in pdf

    form.get_by_role("button", name="Add a row").click()
    expect(form.get_by_label("Name, row 3")).to_be_visible()
    expect(form.get_by_role("tab", selected=True)).to_contain_text("Layers")
    layers = tomllib.loads(download(form, "Case file", "slope.toml").decode())["layers"]
    assert [layer.get("phi") for layer in layers] == [10, 25, None]
    form.page.close()
