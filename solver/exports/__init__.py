"""Results as files to take away. Each format is a function from a `Subject` to the file's content."""

from collections.abc import Mapping
from importlib import import_module
from typing import Literal, NamedTuple

from lvgs.solver.base.errors import InputError, quote
from lvgs.solver.exports.subject import DEFAULT_BASE, Labels, Subject
from lvgs.solver.game.problem import Task
from lvgs.solver.search.budget import Budget
from lvgs.solver.search.panorama import Panorama

_MEDIA_TYPES = {
    ".csv": "text/csv",
    ".dot": "text/vnd.graphviz",
    ".edges": "text/plain",
    ".gif": "image/gif",
    ".graphml": "application/graphml+xml",
    ".json": "application/json",
    ".png": "image/png",
    ".svg": "image/svg+xml",
    ".tex": "application/x-tex",
}


class Export(NamedTuple):
    extension: str
    writer: str  # "module.function" in this package, imported only when it is used
    shows: Literal["schedule", "step"] | None  # which of the subject's choices it heeds
    description: str

    @property
    def media_type(self) -> str:
        return _MEDIA_TYPES[self.extension]

    def write(self, subject: Subject) -> bytes:
        module, function = self.writer.rsplit(".", 1)
        content = getattr(import_module(f"{__name__}.{module}"), function)(subject)
        return content.encode() if isinstance(content, str) else content


# Of those that share an extension, the first is its default.
EXPORTS: Mapping[str, Export] = {
    "trace-csv": Export(".csv", "tables.trace_csv", "schedule", "the trace as CSV"),
    "trace-latex": Export(".tex", "tables.trace_latex", "schedule", "the trace as a LaTeX table"),
    "strip-tikz": Export(".tex", "figures.tikz.strip_tikz", "schedule", "a strip of the steps as TikZ"),
    "step-tikz": Export(".tex", "figures.tikz.step_tikz", "step", "one step as TikZ"),
    "strip-svg": Export(".svg", "figures.svg.strip_svg", "schedule", "a strip of the steps as SVG"),
    "step-svg": Export(".svg", "figures.svg.step_svg", "step", "one step as SVG"),
    "animated-svg": Export(".svg", "figures.svg.animated_svg", "schedule", "the schedule as an animated SVG"),
    "qr": Export(".svg", "documents.link_qr_svg", None, "a QR code of the link as SVG"),
    "strip-png": Export(".png", "figures.raster.strip_png", "schedule", "a strip of the steps as PNG"),
    "step-png": Export(".png", "figures.raster.step_png", "step", "one step as PNG"),
    "qr-png": Export(".png", "documents.link_qr_png", None, "a QR code of the link as PNG"),
    "gif": Export(".gif", "figures.gif.gif", "schedule", "the schedule as an animated GIF"),
    "result": Export(".json", "documents.result_json", None, "the result, with the problem's link"),
    "problem": Export(".json", "documents.problem_json", None, "the problem file"),
    "edges": Export(".edges", "documents.edge_list", None, "G as an edge list"),
    "landscape-csv": Export(".csv", "landscape_table.landscape_csv", None, "the search's landscape as CSV"),
    "landscape-svg": Export(".svg", "figures.svg.landscape_svg", None, "the search's landscape as SVG"),
    "landscape-png": Export(".png", "figures.raster.landscape_png", None, "the search's landscape as PNG"),
    "landscape-tikz": Export(".tex", "figures.tikz.landscape_tikz", None, "the search's landscape as TikZ"),
    "info-graphml": Export(".graphml", "information.info_graphml", None, "G_I as GraphML"),
    "info-dot": Export(".dot", "information.info_dot", None, "G_I as DOT"),
}
ANIMATIONS = ("gif", "animated-svg")


def export(
    name: str,
    task: Task,
    budget: Budget,
    *,
    schedule: Labels | None = None,
    step: int | None = None,
    base: str = DEFAULT_BASE,
    shown: Panorama | None = None,
    graph_only: bool = False,
) -> bytes:
    """Solves only if it must. A `schedule` is shown instead of a solved one; step 0 is the placement.

    A landscape that is `shown` already is drawn instead of that of a new search.
    """
    if name not in EXPORTS:
        raise InputError(f"There is no export {quote(name)}. Choose from {', '.join(EXPORTS)}.", "format")
    return EXPORTS[name].write(
        Subject(task, budget, schedule, step, base, shown=shown, graph_only=graph_only)
    )
