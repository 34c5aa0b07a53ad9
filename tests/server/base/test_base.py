import io
import socket
from types import SimpleNamespace

import pytest

from lvgs.server.base.addresses import Site
from lvgs.server.base.cache import Cache
from lvgs.server.base.frames import Frame, read_frame, write_frame

LOCAL = "http://127.0.0.1:5000/#graph=path:3"


@pytest.fixture
def networks(monkeypatch):
    def networks(**addresses):
        entries = {
            name: [SimpleNamespace(family=socket.AF_INET, address=at)] for name, at in addresses.items()
        }
        states = {name: SimpleNamespace(isup=name != "unplugged") for name in addresses}
        monkeypatch.setattr("psutil.net_if_addrs", lambda: entries)
        monkeypatch.setattr("psutil.net_if_stats", lambda: states)

    return networks


def test_phones_get_the_address_of_a_real_network(networks):
    networks(lo="127.0.0.1", docker0="192.0.2.1", unplugged="192.0.2.2", wlan0="192.0.2.3")
    site = Site("0.0.0.0", 5000, None)
    for host in ("127.0.0.1", "localhost", "0.0.0.0", "[::1]"):
        assert site.reachable(f"http://{host}:5000/r/abc") == ("http://192.0.2.3:5000/r/abc", [])


def test_a_second_network_is_offered_and_none_is_a_warning(networks):
    networks(eth0="192.0.2.2", wlan0="192.0.2.3")
    assert "try 192.0.2.3 in place of 192.0.2.2" in Site("0.0.0.0", 5000, None).reachable(LOCAL)[1][0]
    networks(lo="127.0.0.1")
    url, warnings = Site("0.0.0.0", 5000, None).reachable(LOCAL)
    assert url == LOCAL and "no network" in warnings[0]


def test_an_address_that_others_can_use_is_kept():
    url = "https://example.org/lvgs/#graph=path:3"
    assert Site("127.0.0.1", 5000, None).reachable(url) == (url, [])


@pytest.mark.parametrize("url", [LOCAL, "http://inner.test/lvgs/#graph=path:3"])
def test_the_public_url_replaces_the_pages_address(url):
    site = Site("127.0.0.1", 5000, "https://example.org/lvgs/")
    assert site.reachable(url) == ("https://example.org/lvgs/#graph=path:3", [])


def test_a_cache_forgets_what_was_used_longest_ago():
    cache = Cache(250_000)
    for key in "ab":
        cache.put(key, key, 100_000)
    cache.get("a")
    cache.put("c", "c", 100_000)
    cache.put("huge", "huge", 300_000)
    assert [cache.get(key) for key in ("a", "b", "c", "huge")] == ["a", None, "c", None]
    for number in range(10_000):
        cache.put(str(number), number, 0)
    assert cache.get("9000") is None and cache.size <= 250_000


def test_a_frame_cut_anywhere_reads_as_the_end():
    pipe, frame = io.BytesIO(), Frame("done", {"a": "\n"}, [b"\n\xff", b"", b"xyz"])
    write_frame(pipe, frame)
    data = pipe.getvalue()
    assert read_frame(io.BytesIO(data)) == frame
    assert all(read_frame(io.BytesIO(data[:end])) is None for end in range(len(data)))
