"""What people have stored must open for ever. Add samples here; never change one."""

import json
from pathlib import Path

import pytest

from lvgs.solver.inputs.options import all_options
from lvgs.solver.inputs.reader import read
from lvgs.solver.inputs.saved.links import read_link
from lvgs.solver.inputs.task import make_task

SAMPLES = json.loads((Path(__file__).parent / "version1.json").read_text(encoding="utf-8"))


@pytest.mark.parametrize("sample", SAMPLES, ids=lambda sample: sample["name"])
def test_version_1_links_and_problem_files_keep_their_meaning(sample):
    for reading in (read_link(sample["link"]), read(json.dumps(sample["file"]))):
        task = make_task(reading.graph, reading.options)
        graph = task.problem.graph
        meaning = [graph.labels, graph.edges, graph.positions, task.problem.sight, all_options(task)]
        assert json.loads(json.dumps(meaning)) == sample["meaning"]
