import pytest
from chromium import chromium
from live_server import live_server
from tab import Tab


# Playwright's event loop must not outlive these tests: others start loops of their own.
@pytest.fixture(scope="module")
def browser():
    with chromium() as browser:
        yield browser


@pytest.fixture(scope="session")
def site():
    with live_server() as server:
        yield server


@pytest.fixture
def visit(browser, site):
    """Opens an address as a new visitor. A script error, or a request to another host, fails the test."""
    tabs = []

    def visit(address="", base=None, size=(1280, 720), **options):
        context = browser.new_context(viewport={"width": size[0], "height": size[1]}, **options)
        tabs.append(Tab(context.new_page(), base or site.url))
        tabs[-1].page.goto(tabs[-1].base + address)
        return tabs[-1]

    yield visit
    for tab in tabs:
        # The server would keep a search going for a while, in case the tab came back.
        tab.page.evaluate("document.querySelector('#stop')?.click()")
        tab.page.context.close()
    assert [fault for tab in tabs for fault in tab.faults] == []
