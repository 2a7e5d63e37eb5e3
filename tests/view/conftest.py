import pytest
from playwright.sync_api import sync_playwright

QUIET = [
    "--disable-gpu",
    "--disable-quic",
    "--no-first-run",
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
]


@pytest.fixture(scope="module")
def browser(chromium):
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=chromium, args=QUIET)


@pytest.fixture
def visit(browser, cli, tmp_path):
    """Make a page and open it offline. A script error or a request fails the test."""
    context = browser.new_context(offline=True, viewport={"width": 1300, "height": 1000})
    faults = []

    def visit(*arguments):
        file = tmp_path / "page.html"
        run = cli("view", *arguments, "-o", file, "--jobs", 1)
        assert run.status == 0, run.stderr
        page = context.new_page()
        page.on("pageerror", faults.append)
        page.on("console", lambda message: message.type == "error" and faults.append(message.text))
        page.on("request", lambda each: each.url == file.as_uri() or faults.append(each.url))
        page.goto(file.as_uri())
        page.wait_for_selector("body[data-utterance]")
        return page

    yield visit
    context.close()
    assert faults == []
