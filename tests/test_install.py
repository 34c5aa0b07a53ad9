"""The package, installed outside the checkout, does the main job."""

import json
import shutil
import subprocess
import sys
import sysconfig
from pathlib import Path

import pytest
from chromium import chromium
from live_server import live_server
from tab import Tab

ROOT = Path(__file__).parents[1]


def call(*command, cwd):
    done = subprocess.run(list(map(str, command)), cwd=cwd, capture_output=True, text=True)
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout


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


@pytest.mark.parametrize("way", ["wheel", "git"])
def test_an_installed_package_solves_and_serves_the_page(way, tmp_path, monkeypatch):
    source = repository(tmp_path / "source")
    requirement = f"git+{source.as_uri()}"
    if way == "wheel":
        call(sys.executable, "-m", "build", "--outdir", tmp_path, cwd=source)  # by way of the source archive
        (requirement,) = tmp_path.glob("*.whl")
    call(sys.executable, "-m", "venv", "--without-pip", "venv", cwd=tmp_path)
    python = tmp_path / "venv/bin/python"
    call(sys.executable, "-m", "pip", "--python", python, "install", "--no-deps", requirement, cwd=tmp_path)
    shutil.rmtree(source)
    # Borrowing the dependencies saves a minute. The checkout's own .pth file is not followed this way.
    (packages,) = tmp_path.glob("venv/lib/*/site-packages")
    (packages / "dependencies.pth").write_text(sysconfig.get_path("purelib"))
    monkeypatch.chdir(tmp_path)

    where = call(
        python, "-c", "from lvgs.solver.search.kernel import native; print(native.load())", cwd=tmp_path
    )
    assert str(packages) in where
    result = json.loads(call(tmp_path / "venv/bin/lvgs", "solve", "example:1", "--json", cwd=tmp_path))
    assert result["moves"] == 2

    monkeypatch.setattr(sys, "executable", str(python))
    with live_server() as server, chromium() as browser:
        tab = Tab(browser.new_page(), server.url)
        tab.page.on("response", lambda reply: reply.status == 404 and tab.faults.append(reply.url))
        tab.page.goto(server.url)
        tab.answer("Cleared in 2 moves")
        assert b"importmap" in tab.export("html")
        assert tab.faults == []
