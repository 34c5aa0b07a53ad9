"""A history that lost dirt would fail the replay, but one that kept too much would only anneal badly."""

import subprocess
from pathlib import Path

HERE = Path(__file__).parent
KERNEL = HERE.parents[2] / "solver/search/kernel"


def test_patching_a_move_gives_the_dirt_of_playing_it_whole(tmp_path):
    program = tmp_path / "histories"
    flags = ["-std=c++17", "-O1", "-fno-strict-aliasing", f"-I{KERNEL}", "-o", program]
    subprocess.run(["c++", *flags, HERE / "histories.cpp"], check=True)
    compared, mixed, differing = map(int, subprocess.check_output(program).split())
    assert compared > 10_000 and mixed > 1_000 and differing == 0
