"""Dependencies point one way. docs/architecture.md has the picture."""

import ast
import re
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[1]
WEB = ("flask", "flask_socketio", "socketio", "eventlet", "werkzeug", "jinja2")
AROUND_THE_SEARCH = ("formats", "exports", "experiments", "links", "wire")


def python_imports(file):
    for node in ast.walk(ast.parse(file.read_text())):
        if isinstance(node, ast.Import):
            yield from (alias.name for alias in node.names)
        elif isinstance(node, ast.ImportFrom):
            assert not node.level, f"{file} has a relative import, which this check cannot follow"
            yield from (f"{node.module}.{alias.name}" for alias in node.names)


def importers(pattern, modules):
    files = list(ROOT.glob(pattern))
    assert files
    prefixes = tuple(f"{module}." for module in modules)
    return {
        file.relative_to(ROOT).as_posix()
        for file in files
        if any(f"{name}.".startswith(prefixes) for name in python_imports(file))
    }


@pytest.mark.parametrize(
    ("pattern", "barred"),
    [
        ("solver/**/*.py", ("lvgs.server", "lvgs.cli", *WEB)),
        ("server/**/*.py", ("lvgs.cli", "pickle")),
        ("solver/strategies/*.py", [f"lvgs.solver.{name}" for name in AROUND_THE_SEARCH]),
        (
            "solver/game/rules.py",
            ("lvgs.solver.search.strategies", "lvgs.solver.search.kernel", "lvgs.solver.search.running"),
        ),
    ],
)
def test_a_layer_does_not_import_those_above_it(pattern, barred):
    assert importers(pattern, barred) == set()


def test_eventlet_stays_in_one_module():
    assert importers("server/**/*.py", ["eventlet"]) | importers("cli/*.py", ["eventlet"]) == {
        "server/base/green.py"
    }


@pytest.mark.parametrize(("folder", "allowed"), [("model", set()), ("net", set()), ("views", {"model"})])
def test_the_pages_modules_import_only_from_below(folder, allowed):
    source = "".join(file.read_text() for file in (ROOT / "static" / folder).glob("*.js"))
    assert source
    assert set(re.findall(r'from "\.\./([\w.]+)', source)) == allowed


def test_the_pages_model_touches_no_browser():
    for file in (ROOT / "static/model").glob("*.js"):
        assert not re.search(r"\b(window\.|document\.(get|query|create|body)|fetch\(|d3\.)", file.read_text())
