"""Which page a request comes from, directly or through a proxy."""

from collections.abc import Mapping
from typing import Any


def _host(environ: Mapping[str, Any]) -> str:
    return _first(environ, "HTTP_X_FORWARDED_HOST") or _first(environ, "HTTP_HOST") or "localhost"


def _first(environ: Mapping[str, Any], header: str) -> str:
    return environ.get(header, "").partition(",")[0].strip()[:200]


def page_address(environ: Mapping[str, Any]) -> str:
    """Headers can be forged, but this goes back only to the client that sent them."""
    scheme = _first(environ, "HTTP_X_FORWARDED_PROTO") or "http"
    return f"{scheme}://{_host(environ)}{_first(environ, 'HTTP_X_FORWARDED_PREFIX').rstrip('/')}/"


def is_own_origin(public_url: str | None, origin: str | None, environ: Mapping[str, Any]) -> bool:
    """Browsers always name the origin of another site's request; other clients name none."""
    public = public_url and "/".join(public_url.split("/")[:3])
    return origin in (None, public, f"http://{_host(environ)}", f"https://{_host(environ)}")
