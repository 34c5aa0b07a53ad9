"""The main job, Play, Draw and following, in Safari's engine and in Firefox."""

from contextlib import closing

import pytest
from chromium import chromium
from live_server import live_server, until
from platforms.driven import PATIENCE, Driven, firefox, webkit
from tab import Tab

pytestmark = [pytest.mark.timeout(900), pytest.mark.xdist_group("browsers")]

COLOURS = """
const canvas = document.querySelector("#information canvas");
const { data } = canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height);
return new Set(new Uint32Array(data.buffer)).size;
"""


@pytest.fixture(scope="module")
def site():
    with live_server() as server:
        yield server.url


@pytest.fixture(scope="module", params=[webkit, firefox])
def browser(request, site):
    with request.param() as driver:
        yield Driven(driver, site)


@pytest.fixture
def tab(browser):
    yield browser
    assert browser.faults == []


@pytest.mark.parametrize(
    ("address", "verdict"),
    [("", "Cleared in 2 moves"), ("?token=abc#graph%3Dgrid:3x5&amp;searchers=2", "Cleared in 6 moves")],
    ids=["states", "landscape"],
)
def test_a_search_is_drawn_and_its_schedule_clears_the_graph(tab, address, verdict):
    tab.open(address)
    skip = "document.getElementById('skip').click()"
    until(lambda: verdict in tab.text("verdict") or tab.script(skip), PATIENCE)
    until(lambda: "dirty" not in tab.states() or tab.script(skip), PATIENCE)
    until(lambda: tab.script(COLOURS) > 20, PATIENCE)


def test_play(tab):
    tab.open("#graph=example:1&mode=play").says("sentence", "Choose a vertex")
    for label, words in [("2", "Starting on 2"), ("1", "Moving to 1")]:
        tab.click(label)
        tab.says("sentence", words)
    assert "dirty" in tab.states()
    tab.click("3")
    tab.says("verdict", "Cleared in 2 moves")


def test_draw(tab):
    tab.open("#graph=path:5&sight=line&mode=draw").says("verdict", "Cleared in 0 moves")
    (x2, y), (x3, _) = tab.place("2"), tab.place("3")
    tab.pointer((x3, y), (x3, y - 20), (x3, y - (x3 - x2)))
    tab.says("verdict", "Cleared in 2 moves")
    tab.pointer((x2, y + (x3 - x2)))
    tab.says("summary", "6 vertices")
    assert tab.script("return String(getSelection())") == ""
    style = "const style = getComputedStyle(document.getElementById('graph'));"
    assert tab.script(f"{style} return style.getPropertyValue('-webkit-user-select')") == "none"


def test_following_a_lecturer_in_chromium(tab, site):
    with chromium() as other, closing(other.new_page()) as page:
        lecturer = Tab(page, site)
        page.goto(f"{site}#graph=path:9&step=m2")
        lecturer.says("caption", "Move 2 of 6")
        lecturer["present"].click()
        lecturer.says("room-url", "/r/")
        link = lecturer["room-url"].get_attribute("href").removeprefix(site)
        lecturer.press("Escape")
        tab.open(f"{link.upper()}/").says("caption", "Move 2 of 6")
        lecturer.press("ArrowRight")
        tab.says("caption", "Move 3 of 6")
        lecturer["end-lecture"].click()
        tab.says("toast", "The lecture has ended")
