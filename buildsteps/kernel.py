"""Compiles solver/search/kernel into the shared library that `auto` and `anytime` load.

`python -m buildsteps.kernel` rebuilds it in a checkout. CXX names a compiler to try first, and CXXFLAGS
adds to its flags.
"""

import importlib.util
import os
import shlex
import subprocess
import sys
import tempfile
from functools import cache
from pathlib import Path

from buildsteps.targets import chosen_target

_TARGET = chosen_target()
_FOR_WINDOWS = "windows" in _TARGET.zig if _TARGET else sys.platform == "win32"
LIBRARY = "lvgs-kernel.dll" if _FOR_WINDOWS else "lvgs-kernel.so"
ZIG = "ziglang>=0.13,<0.16"  # a C++ compiler in a wheel, for machines that have none

# No -march: a wheel has to run on other processors than the one that built it.
_FLAGS = ["-std=c++17", "-O2", "-ftree-vectorize", "-fno-strict-aliasing", "-Wall", "-Wextra", "-shared"]
_FLAGS += [] if _FOR_WINDOWS else ["-fPIC", "-fvisibility=hidden", "-pthread"]
# MinGW's DLL would need others beside it. Zig's never does, and given this flag it writes an archive.
_SELF_CONTAINED = ("-static",) if _FOR_WINDOWS else ()
_TRIAL = "#include <thread>\nvoid trial() { std::thread([] {}).join(); }\n"

Command = tuple[str, ...]


@cache
def system_compiler() -> Command | None:
    """The first that can build a small library with threads."""
    if _TARGET:
        return None
    # On a Mac without Apple's tools these exist, but only to open a dialog that offers them.
    stubs = (
        sys.platform == "darwin" and subprocess.run(["xcode-select", "-p"], capture_output=True).returncode
    )
    usual = [] if stubs else [("c++",), ("g++",), ("clang++",)]
    with tempfile.TemporaryDirectory() as scratch:
        source = Path(scratch, "trial.cpp")
        source.write_text(_TRIAL)
        for compiler in filter(None, [_words_of("CXX"), *usual]):
            command = (*compiler, *_SELF_CONTAINED)
            if _compile(command, source, Path(scratch, LIBRARY), quiet=True):
                return command
    return None


def build_requirements() -> list[str]:
    """Zig, if it is needed and has a wheel for this machine."""
    machines = ("x86_64", "AMD64", "aarch64", "arm64", "ARM64")
    has_wheel = " or ".join(f"platform_machine == '{machine}'" for machine in machines)
    return [] if system_compiler() else [f"{ZIG}; {has_wheel}"]


def build_kernel(root: Path, folder: Path) -> bool:
    """Puts the library in `folder`, in one step, so that a running program never loads half of it."""
    folder.mkdir(parents=True, exist_ok=True)
    with tempfile.TemporaryDirectory(dir=folder, prefix=".build-") as scratch:
        built = Path(scratch, LIBRARY)
        for command in filter(None, (system_compiler(), _zig())):
            if _compile(command, root / "solver" / "search" / "kernel" / "kernel.cpp", built):
                built.replace(folder / LIBRARY)
                return True
    if _TARGET:
        raise SystemExit(f"The compiled search could not be built for {_TARGET.zig}.")
    (folder / LIBRARY).unlink(missing_ok=True)  # it would be from other sources
    print("The compiled search could not be built; auto and anytime will use Python.", file=sys.stderr)
    return False


def _zig() -> Command | None:
    if importlib.util.find_spec("ziglang") is None:
        return None
    target = ("-target", _TARGET.zig) if _TARGET else ()
    return sys.executable, "-m", "ziglang", "c++", *target, "-mcpu=baseline", "-s"


def _words_of(variable: str) -> Command:
    return tuple(shlex.split(os.environ.get(variable, ""), posix=os.name == "posix"))


def _compile(command: Command, source: Path, library: Path, quiet: bool = False) -> bool:
    try:
        done = subprocess.run(
            [*command, *_FLAGS, *_words_of("CXXFLAGS"), f"-I{source.parent}", source, "-o", library],
            capture_output=quiet,
        )
    except OSError:
        return False
    return done.returncode == 0


if __name__ == "__main__":
    checkout = Path(__file__).resolve().parent.parent
    sys.exit(not build_kernel(checkout, checkout / "solver" / "search" / "kernel"))
