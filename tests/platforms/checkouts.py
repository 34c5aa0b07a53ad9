"""Copies of the project, and the programs that install them."""

import shutil
import subprocess
from pathlib import Path

ROOT = Path(__file__).parents[2]


def call(*command, cwd=None, env=None):
    """Through pipes, for Windows' Python cannot start on a file that Wine did not open."""
    done = subprocess.run(list(map(str, command)), cwd=cwd, env=env, input=b"", capture_output=True)
    assert done.returncode == 0, (done.stdout + done.stderr).decode(errors="replace")
    return done.stdout.decode(errors="replace")


def repository(folder):
    """The files that git would hold, as they are now, committed or not."""
    for name in call("git", "ls-files", "--cached", "--others", "--exclude-standard", cwd=ROOT).splitlines():
        if (ROOT / name).exists():
            (folder / name).parent.mkdir(parents=True, exist_ok=True)
            shutil.copy(ROOT / name, folder / name)
    identity = ["-c", "user.name=test", "-c", "user.email=test@example.invalid", "-c", "commit.gpgsign=false"]
    for step in (["init"], ["add", "--all"], [*identity, "commit", "--message", "All"]):
        call("git", *step, cwd=folder)
    return folder
