from contextlib import ExitStack

import pytest
import requests
from live_server import live_server, until
from socket_page import Page


@pytest.fixture(scope="session", params=["eventlet", "threading"])
def mode(request):
    return request.param


@pytest.fixture(scope="session")
def shared_server(mode):
    with live_server("--async-mode", mode, "--workers", 2, "--cores", 1, "--upload-limit", 1) as server:
        yield server


@pytest.fixture
def server(shared_server):
    """Shared between tests, and idle at the start of each. Nothing may make it log a fault."""
    until(lambda: not any(shared_server.health()[name] for name in ("busy", "runs")))
    logged = len(shared_server.log)
    yield shared_server
    log = shared_server.log[logged:]
    assert "Traceback" not in log, log[:5000]


@pytest.fixture
def start(mode):
    """Starts a server of the test's own."""
    with ExitStack() as stack:
        yield lambda *flags, **more: stack.enter_context(live_server("--async-mode", mode, *flags, **more))


@pytest.fixture
def connect():
    with ExitStack() as stack:

        def connect(server, **more):
            page = Page(getattr(server, "url", server), **more)
            stack.callback(page.close)
            return page

        yield connect


@pytest.fixture
def http():
    with requests.Session() as session:
        session.trust_env = False
        yield session
