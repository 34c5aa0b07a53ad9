"""Where the server is, as seen from other devices."""

import base64
import ipaddress
import socket
from typing import NamedTuple
from urllib.parse import urlsplit

import psutil

from lvgs.solver.base.errors import InputError, quote
from lvgs.solver.exports.qr import qr_svg

# Containers, virtual machines and tunnels: a phone in the room is on none of them.
_VIRTUAL = ("br-", "bridge", "docker", "tailscale", "tap", "tun", "utun", "vbox", "veth", "virbr", "vm", "wg")

_LOOPBACK = "Only this computer can open the link. For phones, start with: lvgs serve --host 0.0.0.0"
_NO_NETWORK = "This computer is on no network, so only it can open the link. Join one, or start a hotspot."


def is_loopback(host: str) -> bool:
    try:
        return ipaddress.ip_address(host).is_loopback
    except ValueError:
        return host.rpartition(".")[2] == "localhost"


def is_wildcard(host: str) -> bool:
    return host in ("0.0.0.0", "::")


def host_and_port(host: str, port: int) -> str:
    return f"[{host}]:{port}" if ":" in host else f"{host}:{port}"


def network_addresses() -> list[str]:
    """This computer's IPv4 addresses, the likeliest for a phone first."""
    up = {name for name, state in psutil.net_if_stats().items() if state.isup}
    found = [
        (name.lower().startswith(_VIRTUAL) or entry.address.startswith("169.254."), entry.address)
        for name, entries in psutil.net_if_addrs().items()
        for entry in entries
        if name in up and entry.family == socket.AF_INET and not is_loopback(entry.address)
    ]
    return [address for unlikely, address in found if not unlikely] or [address for _, address in found]


def qr_data_url(url: str) -> str | None:
    """None if the address is too long for a QR code."""
    try:
        return f"data:image/svg+xml;base64,{base64.b64encode(qr_svg(url).encode()).decode()}"
    except InputError:
        return None


class Site(NamedTuple):
    host: str  # as bound
    port: int
    public_url: str | None

    @property
    def local_url(self) -> str:
        return f"http://{host_and_port('127.0.0.1' if is_wildcard(self.host) else self.host, self.port)}/"

    def reachable(self, url: str) -> tuple[str, list[str]]:
        """One of the page's own addresses as others must type it, and any warnings. Nothing is opened."""
        try:
            parts = urlsplit(url)
            url.encode()
        except ValueError:
            parts = urlsplit("")
        if parts.scheme not in ("http", "https") or not parts.hostname:
            raise InputError(f"url must be the page's address, not {quote(url)}.", "url")
        if self.public_url:
            public = urlsplit(self.public_url)
            path = public.path + parts.path.removeprefix(public.path).lstrip("/")
            return public._replace(path=path, query=parts.query, fragment=parts.fragment).geturl(), []
        if not is_loopback(parts.hostname) and not is_wildcard(parts.hostname):
            return url, []
        if is_loopback(self.host):
            return url, [_LOOPBACK]
        hosts = network_addresses() if is_wildcard(self.host) else [self.host]
        if not hosts:
            return url, [_NO_NETWORK]
        others = f"If phones cannot open the link, try {' or '.join(hosts[1:])} in place of {hosts[0]}."
        moved = parts._replace(scheme="http", netloc=host_and_port(hosts[0], self.port))
        return moved.geturl(), [others] if hosts[1:] else []
