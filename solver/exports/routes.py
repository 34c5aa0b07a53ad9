"""The searchers' paths, for a robot or a map: in the plan's own coordinates."""

import json

from lvgs.solver.base.errors import InputError
from lvgs.solver.exports.subject import Subject
from lvgs.solver.game.graph import Paths
from lvgs.solver.game.paths import distance, own_paths

VERSION = 1


def paths_geojson(subject: Subject) -> str:
    features = [
        {
            "type": "Feature",
            "properties": {"searcher": searcher, "distance": distance([walked])},
            "geometry": {"type": "LineString", "coordinates": path if len(path) > 1 else [*path, *path]},
        }
        for searcher, (path, walked) in enumerate(zip(_paths(subject), subject.walk.paths, strict=True), 1)
    ]
    head = {
        "format": "lvgs-paths",
        "version": VERSION,
        "clears_plan": subject.check and subject.check.cleared,
    }
    return json.dumps({"type": "FeatureCollection", **head, "features": features}) + "\n"


def paths_csv(subject: Subject) -> str:
    rows = (
        f"{searcher},{step},{x!r},{y!r}\n"
        for searcher, path in enumerate(_paths(subject), 1)
        for step, (x, y) in enumerate(path)
    )
    return "searcher,step,x,y\n" + "".join(rows)


def _paths(subject: Subject) -> Paths:
    paths, plan = subject.walk.paths, subject.task.problem.graph.plan
    if subject.paths is None and subject.schedule is None and subject.result.paths is None:
        raise InputError(f"There are no paths that clear the floor. {subject.result.verdict}.")
    assert plan
    return own_paths(plan, paths)
