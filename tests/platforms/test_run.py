"""The README's first command, from a fresh copy of the project."""

import os
import subprocess

import pytest
from platforms.checkouts import repository


@pytest.mark.timeout(1800)
def test_it_installs_once_and_still_starts_when_an_update_fails(tmp_path):
    project = repository(tmp_path / "a lecturer's copy")

    def run(*words, **variables):
        variables = os.environ | {"CXXFLAGS": "-O0", "PIP_COMPILE": "0"} | variables
        return subprocess.run([project / "run", *words], cwd=tmp_path, env=variables, capture_output=True)

    offline = {"PIP_NO_INDEX": "1"}
    assert b"it needs a network" in run("--version", **offline).stderr
    first = run("solve", "example:1")
    assert first.returncode == 0 and b"Cleared in 2 moves" in first.stdout, first.stderr.decode()
    again = run("verify", "example:1", "--schedule", "1 2", **offline)
    assert again.returncode == 1 and b"Installing" not in again.stderr
    (project / "setup.py").touch()
    late = run("solve", "example:1", **offline)
    assert late.returncode == 0 and b"as it was last installed" in late.stderr
