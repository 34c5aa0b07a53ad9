"""The pages and the health route."""

import html
import re
from importlib.resources import files

from flask import Flask, Response, abort, redirect, render_template
from flask.typing import ResponseReturnValue

from lvgs.server.base.messages import ROOM_PATTERN
from lvgs.server.page.html import colours, served_page
from lvgs.server.web.assets import Assets
from lvgs.server.web.hub import Hub

# There is no frame-ancestors: slides embed the page.
_HEADERS = {
    "Content-Security-Policy": (
        "default-src 'self'; img-src 'self' data: blob:; object-src 'none'; base-uri 'none'; "
        "form-action 'self'"
    ),
    "X-Content-Type-Options": "nosniff",
    "Referrer-Policy": "same-origin",
    "Cache-Control": "no-cache",  # modules of two versions must never meet
}


def make_app() -> Flask:
    app = Flask(__name__, static_folder=None, template_folder=str(files("lvgs.templates")))
    app.wsgi_app = Assets(app.wsgi_app, _HEADERS)  # type: ignore[assignment, method-assign]
    app.debug = False  # whatever FLASK_DEBUG says
    return app


def add_pages(app: Flask, hub: Hub, link: str | None) -> None:
    @app.get("/")
    def index() -> str:
        return served_page()

    @app.get("/colours.css")
    def style() -> Response:
        return Response(colours(), mimetype="text/css")

    @app.get("/paper")
    def paper() -> str:
        return render_template("paper.html")

    @app.get("/r/<code>")
    def room(code: str) -> ResponseReturnValue:
        if not re.fullmatch(ROOM_PATTERN, code):
            abort(404)
        return redirect(f"../#room={code.lower()}")

    @app.get("/source")
    def source() -> str:
        """Leads to the SOURCE's link, which may be too long for a command line or a header."""
        if link is None:
            abort(404)
        return f'<!doctype html><meta http-equiv="refresh" content="0; url=./#{html.escape(link)}">'

    @app.get("/health")
    def health() -> ResponseReturnValue:
        with hub.runtime.lock:
            counts = hub.census()
        working = counts["idle"] + counts["busy"] > 0
        return {"status": "ok" if working else "starting", **counts}, 200 if working else 503

    @app.after_request
    def guard(response: Response) -> Response:
        response.headers.update(_HEADERS)
        return response
