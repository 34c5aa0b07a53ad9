"""Other Pythons, from conda-forge, each with a wheel of lvgs in a venv of its own."""

import os
import shutil
import subprocess
from contextlib import contextmanager
from typing import NamedTuple

from platforms.checkouts import ROOT, call

CACHE = ROOT / ".cache" / "platforms"
PROJECT = "Zoë's lvgs"  # holds the venv for Windows
TEST_TOOLS = ["pytest", "pytest-timeout", "requests", "websocket-client"]


def conda(package, platform=None):
    folder = CACHE / f"{package}-{platform or 'native'}".replace("=", "")
    if not (folder / ".complete").exists():
        flags = ["--yes", "--quiet", "--override-channels", "--channel", "conda-forge"]
        flags += ["--platform", platform] if platform else []
        shutil.rmtree(folder, ignore_errors=True)
        CACHE.mkdir(parents=True, exist_ok=True)  # locked, since all share one store of packages
        call("flock", CACHE, "micromamba", "create", *flags, "--prefix", folder, package)
        (folder / ".complete").touch()
    return folder


def wheel(tag):
    """As `make test-platforms` has built it."""
    (found,) = (CACHE / "dist").glob(f"*{tag}*.whl")
    return found


class Environment(NamedTuple):
    python: list
    variables: dict | None = None

    def run(self, *words, cwd=None):
        return call(*self.python, *words, cwd=cwd, env=self.variables)


def _install(*words):
    call("uv", "pip", "install", "--quiet", "--only-binary", ":all:", *words)


def linux(folder, version, resolution="highest"):
    python = folder / "venv/bin/python"
    call(conda(f"python={version}") / "bin/python", "-m", "venv", "--without-pip", folder / "venv")
    # Only what is named counts as direct, so the bounds are given apart from the wheel.
    _install("--python", python, "--resolution", resolution, "--requirement", ROOT / "pyproject.toml")
    _install("--python", python, wheel("manylinux"), *TEST_TOOLS)
    return Environment([python])


@contextmanager
def wine(folder):
    """Variables for a Windows of its own. Wine's C library lacks what NumPy needs, so Microsoft's is used."""
    variables = os.environ | {
        "WINEPREFIX": str(folder),
        "WINEDEBUG": "-all",
        "WINEDLLOVERRIDES": "ucrtbase=n,b;mscoree,mshtml,winedbg.exe,winemenubuilder.exe=d",
        "DISPLAY": "",
        "LC_ALL": "C.UTF-8",
    }
    folder.mkdir()
    quiet = {"env": variables, "stdout": subprocess.DEVNULL, "stderr": subprocess.DEVNULL, "timeout": 300}
    try:
        # Its services must not inherit a pipe, which they would hold open.
        subprocess.run(["wineserver", "--persistent"], check=True, **quiet)
        subprocess.run(["wine", "winecfg", "-v", "win10"], check=True, **quiet)
        yield variables
    finally:
        subprocess.run(["wineserver", "--kill"], **quiet)


@contextmanager
def windows(folder):
    base = conda("python=3.11", "win-64") / "python.exe"  # later ones call what Wine 8 lacks
    venv = folder / PROJECT / ".venv"
    with wine(folder / "wine") as variables:
        call("wine", base, "-m", "venv", "--without-pip", f"{PROJECT}/.venv", cwd=folder, env=variables)
        target = ["--target", venv / "Lib/site-packages", "--python-platform", "windows"]
        _install(*target, "--python-version", "3.11", "-r", ROOT / "pyproject.toml", "pip", *TEST_TOOLS)
        environment = Environment(["wine", venv / "Scripts/python.exe"], variables)
        environment.run("-m", "pip", "--isolated", "install", "--no-index", f"Z:{wheel('win_amd64')}")
        yield environment
