"""What all commands share: help, mistyped words, signals, pipes and terminals."""

import json
import os
import pty
import re
import signal
import subprocess
import sys
from importlib.metadata import version

import pytest
from commands import HARD, LVGS, lvgs, read_terminal, refusal

from lvgs.cli import COMMANDS


def in_shell(redirected):
    return subprocess.run(["sh", "-c", f'"$@" {redirected}', "sh", *LVGS], capture_output=True, text=True)


def test_help_lists_every_command_and_each_has_its_own():
    overview = lvgs("--help").out
    for name in COMMANDS:
        assert f"\n  {name} " in overview
        assert lvgs(f"help {name}").out.startswith(f"usage: lvgs {name}")
    assert lvgs("--version").out == f"lvgs {version('lvgs')}\n"


@pytest.mark.parametrize(
    ("command", "complaint"),
    [
        ("slove example:1", "Did you mean solve?"),
        ("example:1 solve", "The command comes first"),
        ("solve example:1 --rnage 2", "Did you mean --range?"),
        ("verify example:1 --schedule 1 2 3", "Put quotes round"),
        ("solve", "required: SOURCE"),
        ("solve missing.txt", 'no file "missing.txt"'),
        ("solve tree:200", "the limit is"),
        ("solve path:4 --range -1", "range must be"),
        ("solve path:4 --time-limit nan", "a number above 0"),
        ("solve path:4 --sight-matrix missing.txt", 'Cannot read "missing.txt"'),
        ("solve path:4 --strategy full --target-speed 1 --json", "unbounded target"),
    ],
)
def test_a_mistake_is_named_on_standard_error_with_status_2(command, complaint):
    assert complaint in refusal(command)


def test_the_first_example_loads_no_heavy_library():
    script = "import sys; from lvgs.cli import main; main(['solve', 'example:1']); print(*sys.modules)"
    done = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True, check=True)
    loaded = set(done.stdout.splitlines()[-1].split())
    assert "lvgs.cli.solve" in loaded
    assert not loaded & {"numpy", "scipy", "networkx", "shapely", "PIL", "flask", "eventlet", "openpyxl"}


@pytest.mark.parametrize("command", ["solve example:1", "export example:1 --as strip-svg -o -"])
def test_a_reader_that_has_gone_ends_the_command_quietly(command):
    reader, writer = os.pipe()
    os.close(reader)
    done = subprocess.run([*LVGS, *command.split()], stdout=writer, stderr=subprocess.PIPE, text=True)
    os.close(writer)
    assert done.returncode == 141
    assert not re.search("Error|Exception|Wrote", done.stderr)


def test_standard_output_that_cannot_be_written_is_an_error_not_a_traceback():
    done = in_shell("solve example:1 --json 1</dev/null")
    assert done.returncode == 2
    assert done.stderr.splitlines()[-1].startswith("lvgs: ")


def test_closed_streams_are_empty_and_notes_never_land_in_the_json():
    assert json.loads(in_shell("solve example:1 --json 2>&-").stdout)["moves"] == 2
    assert in_shell("solve example:1 >&-").returncode == 0
    assert in_shell("solve - <&-").returncode == 2


def test_a_terminal_gets_one_progress_line_and_ctrl_c_gives_the_best_schedule_so_far():
    terminal, its_end = pty.openpty()
    with subprocess.Popen(
        [*LVGS, "solve", *HARD.split(), "--json"], stdout=subprocess.PIPE, stderr=its_end
    ) as run:
        os.close(its_end)
        try:
            shown = read_terminal(terminal, until=b"best so far")
            run.send_signal(signal.SIGINT)
            shown += read_terminal(terminal)
            printed = run.communicate()[0]
        finally:
            run.kill()
            os.close(terminal)
    result = json.loads(printed)
    assert (run.returncode, result["status"], result["optimal"]) == (0, "cleared", False)
    assert result["stopped_by"] == "your request"
    assert lvgs(f"verify {HARD} --schedule -", stdin=printed).status == 0
    assert re.search(rb"\r\d+ s: [\d,]+ states, at least \d+ moves?, best so far \d+", shown)
    assert shown.count(b"\n") == 1  # that of "Read …"
    assert re.search(rb"\r +\r$", shown)


def test_a_log_gets_whole_lines_and_ctrl_c_without_a_schedule_is_undecided():
    command = [*LVGS, "solve", *HARD.split(), "--strategy", "bfs"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.PIPE) as run:
        try:
            progress = next(line for line in run.stderr if b"Ctrl-C stops" in line)
            run.send_signal(signal.SIGINT)
            out = run.communicate()[0]
        finally:
            run.kill()
    assert b"\r" not in progress
    assert run.returncode == 3
    assert out.startswith(b"Undecided at your request")


@pytest.mark.parametrize(
    ("export", "status", "expected"),
    [("edges", 0, rb"a\x1b[2J"), ("gif", 2, b"cannot be shown on a terminal")],
)
def test_an_export_cannot_act_on_the_terminal(export, status, expected):
    terminal, its_end = pty.openpty()
    problem = {
        "format": "lvgs-problem",
        "version": 1,
        "graph": {"vertices": ["a\x1b[2J", "b"], "edges": [[0, 1]]},
    }
    command = [*LVGS, "export", "-", "--as", export, "-o", "-"]
    done = subprocess.run(command, input=json.dumps(problem).encode(), stdout=its_end, stderr=its_end)
    os.close(its_end)
    shown = read_terminal(terminal)
    os.close(terminal)
    assert done.returncode == status
    assert expected in shown
    assert b"\x1b" not in shown


def test_wildcards_and_the_home_folder_are_expanded_as_windows_shells_do_not(tmp_path, monkeypatch):
    monkeypatch.setenv("HOME", str(tmp_path))
    for name in ("a[1].edges", "b.edges"):
        (tmp_path / name).write_text("1 2\n2 3\n3 4\n4 5\n")
    assert "2 moves" in lvgs("solve ~/a[1]*").out
    assert "matches 2 files" in refusal("solve ~/*.edges")
    assert "There is no file" in refusal("solve ~/*.gml")
