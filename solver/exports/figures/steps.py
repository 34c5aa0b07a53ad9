"""Lays steps out as a scene: one alone, a strip side by side, or the frames of an animation."""

import math
from collections.abc import Sequence

from lvgs.solver.base.phrases import counted
from lvgs.solver.exports.figures.drawings import searchers
from lvgs.solver.exports.figures.graph_drawing import GraphDrawing
from lvgs.solver.exports.figures.landscape.figure import beside
from lvgs.solver.exports.figures.plan_drawing import PlanDrawing
from lvgs.solver.exports.figures.scene import Item, Mark, Panel, Scene, Style, text_width
from lvgs.solver.exports.subject import Subject, Undecided
from lvgs.solver.exports.text import visible
from lvgs.solver.game.graph import Graph
from lvgs.solver.game.replay import escape
from lvgs.solver.game.trace import state_label

MAX_STRIP_PANELS = 120
SAMPLED_STRIP_PANELS = 24  # once steps have to be left out, the rest may as well be legible
MAX_FRAMES = 600
MAX_MARKS = 60_000  # in all the panels together

_KEYS = ("searcher", "seen", "clear", "dirty", "recontaminated")
_SLIDE = 16 / 9

Drawing = GraphDrawing | PlanDrawing


def step_scene(subject: Subject) -> Scene:
    """Every step of a problem has the same size, so that slides can flip through them."""
    return _scene(subject, _drawing_of(subject.problem.graph), [subject.chosen_step], [], MAX_MARKS, False)


def strip_scene(subject: Subject, marks: int = MAX_MARKS) -> Scene:
    panels = MAX_STRIP_PANELS if len(subject.steps) <= MAX_STRIP_PANELS else SAMPLED_STRIP_PANELS
    return _sequence(subject, panels, marks, True)


def animation_scene(subject: Subject) -> Scene:
    """G, with the landscape beside it if there is a search to show."""
    if subject.graph_only or (subject.schedule is not None and not subject.shown):
        return _sequence(subject, MAX_FRAMES, MAX_MARKS, False)
    panorama = subject.panorama
    if subject.shown and subject.schedule is None:
        raise Undecided("There is no schedule to show: the search has not found one.")
    drawing = _drawing_of(subject.problem.graph)
    shown, sampled = _sample(subject, drawing, MAX_FRAMES, MAX_MARKS)
    return beside(_scene(subject, drawing, shown, sampled, MAX_MARKS, False), subject, panorama)


def _drawing_of(graph: Graph) -> Drawing:
    return GraphDrawing(graph) if graph.plan is None else PlanDrawing(graph, graph.plan)


def _sequence(subject: Subject, panels: int, marks: int, side_by_side: bool) -> Scene:
    drawing = _drawing_of(subject.problem.graph)
    shown, sampled = _sample(subject, drawing, panels, marks)
    return _scene(subject, drawing, shown, [subject.verdict, *sampled], marks, side_by_side)


def _sample(subject: Subject, drawing: Drawing, panels: int, marks: int) -> tuple[list[int], list[str]]:
    """The steps that there is room for, and a footnote if they are not all."""
    total = len(subject.steps)
    count = min(total, panels, max(2, marks // drawing.cost))
    shown = [round(index * (total - 1) / max(1, count - 1)) for index in range(count)]
    footnotes = []
    if count < total:
        footnotes.append(f"Showing {count} of the {total:,} steps, evenly spaced")
        subject.notes.append(f"{footnotes[-1]}. Any one step can be exported by itself.")
    return shown, footnotes


def _scene(
    subject: Subject,
    drawing: Drawing,
    shown: Sequence[int],
    footnotes: list[str],
    marks: int,
    side_by_side: bool,
) -> Scene:
    subject.notes += [f"{note}." for note in drawing.notes]
    footnotes = footnotes + drawing.notes
    (graph_width, graph_height), (margin_x, margin_y) = drawing.size, drawing.margin
    extent = max(graph_width, min(graph_height, 1.3 * graph_width))
    font = max(16, extent / 20 if side_by_side else graph_width / 40)
    gap = 1.2 * font
    panel_width = max(graph_width + 2 * margin_x, 220 if side_by_side else 440) + gap
    panel_height = graph_height + 2 * margin_y + 1.5 * font + gap
    spots = len(shown) if side_by_side else 1
    across = _columns(spots, panel_width, panel_height)
    down = math.ceil(spots / across)

    small = max(13, across * panel_width / 64)
    walk = escape(subject.problem, subject.steps)
    names = [*_KEYS, "target"] if walk else _KEYS
    keys = [3.3 * small + text_width(key, small) for key in names]
    width = max(across * panel_width, sum(keys), *(1.1 * text_width(line, small) for line in footnotes)) + gap
    left = (width - across * panel_width + panel_width - graph_width) / 2
    detailed = len(shown) * len(subject.problem.graph) <= marks
    panels = []
    for index, time in enumerate(shown):
        row, column = divmod(index % spots, across)
        step = subject.steps[time]
        caption = _caption(subject, time, (panel_width - gap / 2) / font)
        path = [drawing.points[vertex] for vertex in walk[time]] if walk else []
        items = drawing.items(subject.steps[max(0, time - 1)], step, path, detailed)
        panels.append(
            Panel(
                time,
                (left + column * panel_width, row * panel_height + gap / 2 + 1.5 * font + margin_y),
                items + [Mark("target", at) for at in path[-1:]],
                searchers(drawing.styles, drawing.points, step),
                Mark("caption", (graph_width / 2, -margin_y - 0.7 * font), caption),
            )
        )

    x, y = (width - sum(keys)) / 2 + 1.2 * small, down * panel_height + 1.1 * small
    legend: list[Item] = []
    for key, room in zip(names, keys, strict=True):
        legend += [Mark(f"key {key}", (x, y)), Mark("legend", (x + 1.15 * small, y), key)]
        x += room
    for line in footnotes:
        y += 1.9 * small
        legend.append(Mark("footnote", (width / 2, y), line))
    texts = {
        "caption": Style(font=font),
        "legend": Style(font=small, flush_left=True),
        "footnote": Style(font=small),
    }
    return Scene(
        math.ceil(width),
        math.ceil(y + 1.6 * small),
        footnotes[0] if len(shown) > 1 and footnotes else panels[0].caption.text,
        drawing.styles | drawing.key_styles(0.55 * small) | texts,
        drawing.places,
        drawing.below,
        drawing.above,
        panels,
        legend,
        glide=len(shown) == len(subject.steps) and subject.problem.searcher_speed == 1,
    )


def _columns(count: int, width: float, height: float) -> int:
    """As many as show the panels largest on a slide."""

    def slide_width(columns: int) -> float:
        return max(columns * width, math.ceil(count / columns) * height * _SLIDE)

    return min(range(1, count + 1), key=slide_width)


def _caption(subject: Subject, time: int, room: float) -> str:
    """The paper's state if it fits in `room` font sizes, and otherwise how much is dirty."""
    problem, step = subject.problem, subject.steps[time]
    moment = f"Move {time}" if time else "Placement"
    if problem.graph.plan is None:
        caption = f"{moment}: {visible(state_label(problem, step.at, step.dirty))}"
        if text_width(caption, 1) <= room:
            return caption
    unit = ("cell", "cells") if problem.graph.plan else ("vertex", "vertices")
    return (
        f"{moment}: {counted(step.dirty.bit_count(), *unit)} dirty" if step.dirty else f"{moment}: all clear"
    )
