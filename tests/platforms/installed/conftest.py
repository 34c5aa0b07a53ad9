"""Tests of an installed lvgs. They need no POSIX and no browser, so they run on Windows too."""

import subprocess
import sysconfig
from pathlib import Path

import pytest


@pytest.fixture
def command(tmp_path, monkeypatch):
    """The installed script, in a folder whose name no code page holds."""
    (folder := tmp_path / "Δοκιμή 試 [1]").mkdir()
    monkeypatch.chdir(folder)
    return str(Path(sysconfig.get_path("scripts"), "lvgs"))


@pytest.fixture
def lvgs(command):
    """Runs it with no shell, and gives its output."""

    def lvgs(words, status=0, stdin=b""):
        done = subprocess.run([command, *words.split()], input=stdin, capture_output=True)
        assert done.returncode == status and b"Traceback" not in done.stderr, done.stderr.decode()
        return (done.stderr if status == 2 else done.stdout).decode()

    return lvgs
