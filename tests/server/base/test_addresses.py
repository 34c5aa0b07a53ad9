"""The interfaces and the routing tables are mocks."""

import socket
import struct
from types import SimpleNamespace
from urllib.parse import urlsplit

import pytest

from lvgs.server.base import networks as tables
from lvgs.server.base.addresses import Site

LOCAL = "http://127.0.0.1:5000/#graph=path:3"


@pytest.fixture
def networks(monkeypatch):
    def networks(routes=(), **addresses):
        entries = {
            name: [SimpleNamespace(family=socket.AF_INET, address=at, netmask="255.255.255.0")]
            for name, at in addresses.items()
        }
        monkeypatch.setattr(tables, "default_routes", lambda: list(routes))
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


@pytest.mark.parametrize(
    ("routes", "order"),
    [
        (["en1", "en0"], "5 4 1 2 3"),
        (["utun3", "en1"], "5 4 1 2 3"),
        (["vEthernet (Hall)"], "2 4 5 1 3"),
        ([], "4 5 1 2 3"),
    ],
)
def test_the_default_route_comes_first_and_every_network_can_be_chosen(networks, routes, order):
    names = ["bridge100", "vEthernet (Hall)", "utun3", "en0", "en1"]
    networks(routes, **{name: f"192.0.2.{number}" for number, name in enumerate(names, 1)})
    choices, _ = Site("0.0.0.0", 5000, None).choices(LOCAL)
    assert " ".join(urlsplit(url).hostname[-1] for url in choices) == order


def test_each_systems_table_gives_its_default_routes_in_order(networks):
    linux = """Iface Destination Gateway Flags RefCnt Use Metric Mask MTU Window IRTT
wlan0 00000000 010200C0 0003 0 0 600 00000000 0 0 0
tun0 00000000 0100080A 0003 0 0 0 00000080 0 0 0
eth0 00000000 00000000 0001 0 0 100 00000000 0 0 0
eth1 000200C0 00000000 0001 0 0 0 00FFFFFF 0 0 0
"""
    assert tables.routes_of_linux(linux) == ["eth0", "wlan0"]
    macos = """Destination        Gateway            Flags               Netif Expire
default            link#22            UCSIg           bridge100      !
default            192.0.2.1          UGScg                 en0
default            198.51.100.1       UGScI       3    0    en5
127                127.0.0.1          UCS                   lo0
"""
    assert tables.routes_of_bsd(macos) == ["en0", "en5"]

    def row(to, mask, gateway, metric):  # the 14 numbers of a MIB_IPFORWARDROW
        to, mask, gateway = map(socket.inet_aton, (to, mask, gateway))
        return to + mask + bytes(4) + gateway + struct.pack("<10I", 1, 4, 3, 9, 0, metric, 0, 0, 0, 0)

    networks(Box="203.0.113.1", WLAN="192.0.2.7", Ethernet="198.51.100.7")
    rows = [
        row("0.0.0.0", "0.0.0.0", "192.0.2.1", 50),
        row("203.0.113.0", "255.255.255.0", "203.0.113.1", 1),
        row("0.0.0.0", "0.0.0.0", "198.51.100.1", 25),
    ]
    assert tables.routes_of_windows(struct.pack("<I", 3) + b"".join(rows) + bytes(99)) == ["Ethernet", "WLAN"]
