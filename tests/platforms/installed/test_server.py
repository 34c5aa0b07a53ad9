import re
import sys
import time
from contextlib import ExitStack, closing, suppress
from http.client import HTTPConnection

import psutil
import pytest
import requests
from live_server import live_server, until
from socket_page import Page, heavy_link

PHONES = 300
IDLE_EACH = 6  # the connections that a browser keeps after loading the page, if the server lets it


@pytest.fixture(scope="module")
def server():
    """With a shared server's limits, and no flag for the platform."""
    with live_server("--public-url", "http://127.0.0.1/") as server:
        yield server
        assert "Traceback" not in server.log, server.log
        workers = server.workers()
    assert workers and not psutil.wait_procs(workers, 60)[1]


@pytest.fixture
def http():
    with requests.Session() as session:
        session.trust_env = False
        yield session


@pytest.mark.parametrize("polling", [False, True])
def test_the_main_job(server, http, polling):
    files = re.findall(r'(?:src|href)="([^"]+\.(?:js|css))"', http.get(server.url).text)
    assert any("vendor/d3" in file for file in files)
    for file in files:
        assert http.get(server.url + file).headers["Content-Type"].startswith(("text/javascript", "text/css"))
    link = http.post(f"{server.url}api/describe", json={"link": "graph=example:1"}).json()["link"]
    with closing(Page(server.url, polling)) as page:
        assert page.solve(f"{link}&strategy=full")["result"]["moves"] == 2
        assert sum(event[0] == "found" for event in page.log) == 37
    assert "<svg" in http.post(f"{server.url}api/export", json={"link": link, "format": "strip-svg"}).text


def answering_pings(pages, steps):
    """A page answers only while it is read, and on a slow machine the server would give up on it."""
    due = time.monotonic() + 5
    for step in steps:
        if time.monotonic() > due:
            for page in pages:
                page.answer_pings()
            due = time.monotonic() + 5
        yield step


@pytest.mark.timeout(900)
def test_a_full_hall_follows(server):
    if sys.platform != "win32":
        import resource

        hard = resource.getrlimit(resource.RLIMIT_NOFILE)[1]
        resource.setrlimit(resource.RLIMIT_NOFILE, (PHONES * (IDLE_EACH + 2), hard))
    link = "graph=grid:3x4&range=2"
    with ExitStack() as stack:
        for _ in range(PHONES * IDLE_EACH):
            connection = stack.enter_context(closing(HTTPConnection("127.0.0.1", server.port)))
            connection.request("GET", "/static/main.js")
            if (reply := connection.getresponse()).read() and reply.will_close:
                break
        pages = [stack.enter_context(closing(Page(server.url)))]
        moves = pages[0].solve(link)["result"]["moves"]
        for _ in answering_pings(pages, range(PHONES)):
            pages.append(stack.enter_context(closing(Page(server.url))))
        presenter, *phones = pages
        room = presenter.ask("present", {})
        for phone in answering_pings(pages, phones):
            assert "error" not in phone.ask("follow", {"room": room["room"]})
        for step in answering_pings(pages, range(3)):
            presenter.ask("steer", {"secret": room["secret"], "link": link, "view": {"step": step}})
        for phone in answering_pings(pages, phones):
            assert [phone.next("steered")["view"]["step"] for _ in range(3)] == [0, 1, 2]
            assert phone.solve(link)["result"]["moves"] == moves
        assert server.health()["clients"] == PHONES + 1


def test_a_worker_is_metered_and_replaced(server):
    """A launcher in between would be metered and killed in its place."""
    with closing(Page(server.url)) as page:
        page.run(heavy_link(1))
        page.until("best")
        workers = server.workers()
        assert not any(worker.children() for worker in workers)
        assert max(worker.memory_info().rss for worker in workers) > 20e6
        for worker in workers:
            with suppress(psutil.NoSuchProcess):
                worker.kill()
        assert page.until("error")
        until(lambda: not set(workers) & set(server.workers()))  # a dying one would be given the next run
        assert page.solve("graph=path:9")["result"]["moves"] == 6


def test_a_port_is_not_shared(server, lvgs):
    assert "is taken" in lvgs(f"serve --no-browser --port {server.port}", status=2)
