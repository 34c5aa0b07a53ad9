"""What only Windows does."""

import os
import subprocess
import sys
from pathlib import Path

from live_server import until

from lvgs.server.base.networks import networks

ENDLESS = "grid:12x12 --searchers 4 --range 2 --strategy bfs"

# In a console of its own, runs a command and presses Ctrl-C once that has written the given words.
PRESS = """
import ctypes, signal, subprocess, sys
signal.signal(signal.SIGINT, lambda *_: None)
ctypes.windll.kernel32.SetConsoleCtrlHandler(None, False)
child = subprocess.Popen(sys.argv[2:], stderr=subprocess.PIPE)
while sys.argv[1].encode() not in (line := child.stderr.readline()):
    assert line
ctypes.windll.kernel32.GenerateConsoleCtrlEvent(0, 0)
sys.stdout.buffer.write(child.communicate()[1])
sys.exit(child.returncode)
"""


def interrupted(command, words, when):
    done = subprocess.run(
        [sys.executable, "-c", PRESS, when, command, *words.split()],
        stdin=subprocess.DEVNULL,
        capture_output=True,
        creationflags=subprocess.CREATE_NO_WINDOW,
    )
    assert b"Traceback" not in done.stdout + done.stderr
    return done.returncode, done.stdout.decode()


def test_ctrl_c_stops_a_search_and_ends_the_server(command):
    status, shown = interrupted(command, f"solve {ENDLESS}", "Ctrl-C")
    assert status == 3 and "request" in shown
    assert interrupted(command, "serve --no-browser --port 0", "Ctrl-C")[0] == 0


def test_nul_is_no_terminal(command, lvgs):
    words = f"solve {ENDLESS} --time-limit 2".split()
    assert subprocess.call([command, *words], stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL) == 3
    lvgs("export example:1 --as gif -o NUL")
    assert os.listdir() == []


def test_a_reader_that_leaves_is_no_error(command):
    with subprocess.Popen([command, "solve", "path:9"], stdout=-1, stderr=-1) as child:
        child.stdout.close()
        assert b"lvgs:" not in child.stderr.read() and child.wait() == 141


def test_a_file_that_another_program_shows_is_replaced(lvgs):
    Path("a.svg").write_text("an earlier one")
    with open("a.svg", "rb") as shown:
        lvgs("export example:1 -o a.svg")
        assert b"<svg" in shown.read()
    assert os.listdir() == ["a.svg"]


def test_a_file_that_excel_holds_is_named_before_the_work(lvgs):
    import _winapi

    Path("a.csv").touch()
    held = _winapi.CreateFile("a.csv", _winapi.GENERIC_READ, 1, 0, _winapi.OPEN_EXISTING, 0, 0)
    try:
        for words in ("export example:1 -o a.csv", "batch path:3 -o a.csv"):
            assert "another program has it open" in lvgs(words, status=2)
    finally:
        _winapi.CloseHandle(held)


def test_a_name_that_windows_forbids_is_refused_before_the_work(lvgs):
    for name in ("a?.svg", "grid:4x6.svg"):
        assert "Cannot write" in lvgs(f"export example:1 -o {name}", status=2)


def test_a_batch_loads_numpy_while_it_waits_on_a_pipe(command, lvgs):
    Path("room.wkt").write_text("POLYGON ((0 0, 4 0, 4 4, 0 4, 0 0))")
    with subprocess.Popen([command, "batch", "room.wkt", "-", "-o", "a.csv"], stdin=subprocess.PIPE) as batch:
        until(lambda: os.path.exists("a.csv") and b"cleared" in Path("a.csv").read_bytes(), 200)
        assert "Another batch" in lvgs("batch path:3 -o a.csv", status=2)
        batch.communicate(b"DhC\r\n")
    assert batch.returncode == 0


def test_the_networks_are_listed():
    assert not any(network.address.startswith("127.") for network in networks())
