"""Keeps the paths of released modules importable after they have moved. New code uses the new paths."""

import sys
from collections.abc import Iterator
from importlib import import_module
from importlib.machinery import ModuleSpec
from importlib.util import find_spec
from types import ModuleType
from typing import Any

# For each old path under `lvgs`, the modules that now hold its names.
MOVED = {
    "cli.batch_display": ["cli.common.batch_display"],
    "cli.columns": ["cli.common.columns"],
    "cli.files": ["cli.common.files"],
    "cli.flags": ["cli.common.flags"],
    "cli.progress": ["cli.common.progress"],
    "cli.report": ["cli.common.report"],
    "cli.schedules": ["cli.common.schedules"],
    "cli.terminal": ["cli.common.terminal"],
    "server.addresses": ["server.base.addresses"],
    "server.answers": ["server.pool.questions"],
    "server.api": ["server.web.api"],
    "server.assets": ["server.web.assets"],
    "server.cache": ["server.base.cache"],
    "server.challenge": ["server.rooms.challenge"],
    "server.client": ["server.rooms.client"],
    "server.eventlog": ["server.runs.eventlog"],
    "server.frames": ["server.base.frames"],
    "server.green": ["server.base.green"],
    "server.hub": ["server.web.hub"],
    "server.jobs": ["server.pool.jobs"],
    "server.markup": ["server.page.html"],
    "server.messages": ["server.base.messages"],
    "server.origins": ["server.web.origins"],
    "server.pages": ["server.web.pages"],
    "server.pool": ["server.pool.scheduler"],
    "server.process": ["server.pool.process"],
    "server.rates": ["server.base.rates"],
    "server.refusals": ["server.base.refusals"],
    "server.rooms": ["server.rooms.room", "server.rooms.directory"],
    "server.run": ["server.runs.run"],
    "server.runs": ["server.runs.registry"],
    "server.runtime": ["server.base.threads"],
    "server.settings": ["server.base.settings"],
    "server.sockets": ["server.web.sockets"],
    "server.standalone": ["server.page.standalone"],
    "server.worker.answers": ["server.worker.replies"],
    "solver.bitsets": ["solver.base.bitsets"],
    "solver.budget": ["solver.search.budget"],
    "solver.chase": ["solver.game.chase"],
    "solver.describe": ["server.page.describe"],
    "solver.document": ["solver.inputs.saved.problem_file"],
    "solver.errors": ["solver.base.errors"],
    "solver.events": ["solver.search.events"],
    "solver.exports.drawings": ["solver.exports.figures.drawings"],
    "solver.exports.figures": ["solver.exports.figures.steps"],
    "solver.exports.fonts": ["solver.exports.figures.fonts"],
    "solver.exports.graph_drawing": ["solver.exports.figures.graph_drawing"],
    "solver.exports.plan_drawing": ["solver.exports.figures.plan_drawing"],
    "solver.exports.raster": ["solver.exports.figures.raster", "solver.exports.figures.gif"],
    "solver.exports.scene": ["solver.exports.figures.scene"],
    "solver.exports.svg": ["solver.exports.figures.svg"],
    "solver.exports.tikz": ["solver.exports.figures.tikz"],
    "solver.families": ["solver.inputs.families"],
    "solver.floorplan": ["solver.game.floorplan"],
    "solver.floorplan.cells": ["solver.game.floorplan.cells"],
    "solver.floorplan.cutting": ["solver.game.floorplan.cutting"],
    "solver.floorplan.grid_sight": ["solver.game.floorplan.grid_sight"],
    "solver.floorplan.outline": ["solver.game.floorplan.outline"],
    "solver.floorplan.polygon_sight": ["solver.game.floorplan.polygon_sight"],
    "solver.formats": ["solver.inputs.reader", "solver.inputs.formats", "solver.inputs.writing"],
    "solver.formats.arrays": ["solver.inputs.tables.arrays"],
    "solver.formats.builder": ["solver.inputs.text.builder"],
    "solver.formats.dashes": ["solver.inputs.tables.dashes"],
    "solver.formats.decoding": ["solver.inputs.text.decoding"],
    "solver.formats.dimacs": ["solver.inputs.graphs.dimacs"],
    "solver.formats.dot": ["solver.inputs.graphs.dot"],
    "solver.formats.graph6": ["solver.inputs.graphs.graph6"],
    "solver.formats.headers": ["solver.inputs.tables.headers"],
    "solver.formats.jsons": ["solver.inputs.jsons"],
    "solver.formats.latex": ["solver.inputs.tables.latex"],
    "solver.formats.layouts": ["solver.inputs.tables.meanings"],
    "solver.formats.lists": ["solver.inputs.tables.lists", "solver.inputs.tables.headed"],
    "solver.formats.literals": ["solver.inputs.tables.literals"],
    "solver.formats.maps": ["solver.inputs.plans.maps"],
    "solver.formats.markup": ["solver.inputs.graphs.graphml"],
    "solver.formats.matfile": ["solver.inputs.tables.matfile"],
    "solver.formats.matrices": ["solver.inputs.tables.matrices"],
    "solver.formats.matrix_shape": ["solver.inputs.tables.matrix_shape"],
    "solver.formats.nesting": ["solver.inputs.text.nesting"],
    "solver.formats.networks": ["solver.inputs.graphs.networks"],
    "solver.formats.objects": ["solver.inputs.objects"],
    "solver.formats.polygons": ["solver.inputs.plans.polygons", "solver.inputs.plans.geojson"],
    "solver.formats.reading": ["solver.inputs.text.reading"],
    "solver.formats.recognition": ["solver.inputs.recognition"],
    "solver.formats.sheets": ["solver.inputs.tables.sheets"],
    "solver.formats.table": ["solver.inputs.text.table"],
    "solver.formats.workbook": ["solver.inputs.tables.workbook"],
    "solver.formats.writing": ["solver.inputs.writing", "solver.inputs.text.builder"],
    "solver.graph": ["solver.game.graph"],
    "solver.kernel": ["solver.search.kernel"],
    "solver.kernel.native": ["solver.search.kernel.native"],
    "solver.layout": ["solver.game.drawing"],
    "solver.limits": ["solver.base.sizes"],
    "solver.links": ["solver.inputs.saved.links"],
    "solver.notation": ["solver.game.notation"],
    "solver.options": ["solver.inputs.options", "solver.inputs.task", "solver.game.sight"],
    "solver.phrases": ["solver.base.phrases"],
    "solver.problem": ["solver.game.problem"],
    "solver.replay": ["solver.game.replay"],
    "solver.result": ["solver.search.result"],
    "solver.rules": ["solver.game.rules"],
    "solver.search": ["solver.search.running"],
    "solver.sight": ["solver.game.sight"],
    "solver.sources": ["solver.inputs.sources"],
    "solver.strategies": ["solver.search.strategies"],
    "solver.strategies.auto": ["solver.search.strategies.auto"],
    "solver.strategies.bfs": ["solver.search.strategies.bfs"],
    "solver.strategies.compiled": ["solver.search.strategies.compiled"],
    "solver.strategies.dfs": ["solver.search.strategies.dfs"],
    "solver.strategies.fewest": ["solver.search.strategies.fewest"],
    "solver.strategies.full": ["solver.search.strategies.full"],
    "solver.strategies.information": ["solver.search.strategies.information"],
    "solver.strategies.limited": ["solver.search.strategies.checking"],
    "solver.trace": ["solver.game.trace"],
    "solver.wire": [
        "server.page.playback",
        "server.page.picture",
        "server.page.events",
        "server.page.playing",
        "solver.search.watching",
    ],
}
RENAMED = {"server.sockets.Gate": "Connections"}
_NOW_FOLDERS = {"solver.exports.figures", "solver.search", "server.pool", "server.runs", "server.rooms"}


def _homes(old: str) -> Iterator[ModuleType]:
    return (import_module(f"lvgs.{path}") for path in MOVED[old.removeprefix("lvgs.")])


def _find(old: str, name: str) -> tuple[ModuleType, str]:
    new = RENAMED.get(f"{old.removeprefix('lvgs.')}.{name}", name)
    for home in () if name.startswith("__") else _homes(old):
        if hasattr(home, new):
            return home, new
    raise AttributeError(f"module {old!r} has no attribute {name!r}")


def released_name(folder: str, name: str) -> Any:
    """The `__getattr__` of a folder that has taken the name of a released module."""
    if name.isidentifier() and find_spec(f"{folder}.{name}"):
        raise AttributeError(f"{folder}.{name} is a module, and is not imported yet")
    return getattr(*_find(folder, name))


class _Forwarding(ModuleType):
    """Writes are passed on too, so that a program that sets a module's constant still has its effect."""

    def __getattr__(self, name: str) -> Any:
        if name == "__all__":
            return [name for home in _homes(self.__name__) for name in vars(home) if not name.startswith("_")]
        return getattr(*_find(self.__name__, name))

    def __setattr__(self, name: str, value: Any) -> None:
        if name.startswith("__") or not hasattr(self, name):
            super().__setattr__(name, value)
        elif not isinstance(value, _Forwarding):  # importing a submodule must not hide a function of its name
            vars(self).setdefault(f"__before_{name}", getattr(self, name))
            setattr(*_find(self.__name__, name), value)

    def __delattr__(self, name: str) -> None:
        """This is how test tools undo a write."""
        setattr(*_find(self.__name__, name), vars(self).pop(f"__before_{name}"))


class _Finder:
    """It is asked first, since an old folder that is left in a checkout would pass for an empty package."""

    def find_spec(self, name: str, *_: object) -> ModuleSpec | None:
        moved = name.startswith("lvgs.") and name.removeprefix("lvgs.") in MOVED.keys() - _NOW_FOLDERS
        return ModuleSpec(name, self, is_package=True) if moved else None  # type: ignore[arg-type]

    def create_module(self, spec: ModuleSpec) -> ModuleType:
        return _Forwarding(spec.name)

    def exec_module(self, _: ModuleType) -> None:
        pass


sys.meta_path.insert(0, _Finder())
