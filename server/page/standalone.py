"""One HTML file that replays a search and its schedule, with no server and no network."""

from base64 import b64encode

from lvgs.server.page import playback as wire
from lvgs.server.page.html import STYLES, modules, render_index, static_text
from lvgs.solver.base.phrases import counted
from lvgs.solver.game.problem import Task
from lvgs.solver.search.budget import Budget


def standalone_page(task: Task, budget: Budget) -> bytes:
    graph = task.problem.graph
    events = [event for event in wire.stream(task, budget) if event[0] != "best"]
    d3 = f"/* {static_text('vendor/d3.LICENSE.txt')} */\n{static_text('vendor/d3.min.js')}"
    recording = {
        "title": graph.family or counted(len(graph), "vertex", "vertices"),
        "styles": [_inline("text/css", static_text(name)) for name in STYLES],
        "d3": _inline("text/javascript", d3),
        "modules": {name: _inline("text/javascript", text) for name, text in modules("replay.js").items()},
        "run": {"picture": wire.picture(task.problem), "strategy": task.strategy, "events": events},
    }
    return render_index(recording=recording).encode()


def _inline(media_type: str, text: str) -> str:
    return f"data:{media_type};charset=utf-8;base64,{b64encode(text.encode()).decode()}"
