"""Each wheel is installed outside the checkout, where the tests in installed/ then run."""

import shutil

import pytest
from platforms.checkouts import ROOT, call
from platforms.environments import PROJECT, linux, windows

pytestmark = pytest.mark.timeout(1800)

ANYWHERE = ["test_commands.py", "test_server.py"]


def passes(environment, folder, names, drive=""):
    tests = [f"{drive}{ROOT}/tests/platforms/installed/{name}" for name in names]
    print(
        environment.run(
            "-m", "pytest", "-v", "--tb=short", "-p", "no:cacheprovider", "--durations=5", *tests, cwd=folder
        )
    )


def test_on_windows(tmp_path):
    with windows(tmp_path) as environment:
        passes(environment, tmp_path, [*ANYWHERE, "test_windows.py"], drive="Z:")

        # run.cmd, as it starts once lvgs is installed
        project = tmp_path / PROJECT
        shutil.copytree(ROOT / "buildsteps", project / "buildsteps")
        shutil.copy(ROOT / "run.cmd", project)
        (project / ".venv/.installed").touch()
        variables = environment.variables | {"WINEPATH": f"Z:{project}/.venv/Scripts".replace("/", "\\")}
        words = ["verify", "example:1", "--schedule", "2 1 3"]
        assert "2 moves" in call("wine", "cmd", "/c", "run.cmd", *words, cwd=project, env=variables)


def test_with_the_lowest_versions_allowed(tmp_path):
    environment = linux(tmp_path, "3.11", "lowest-direct")
    version = environment.run("-c", "import numpy; print(numpy.__version__.rpartition('.')[0], end='')")
    assert f'"numpy>={version}"' in (ROOT / "pyproject.toml").read_text()
    passes(environment, tmp_path, ANYWHERE)


def test_on_the_newest_python(tmp_path):
    passes(linux(tmp_path, "3.15"), tmp_path, ANYWHERE)
