"""A worker does one job at a time, and exits as soon as its standard input closes."""

import os
import sys
import threading
import traceback
from collections.abc import Callable
from functools import partial

from lvgs.server.base.frames import Frame, read_frame, write_frame
from lvgs.server.base.refusals import FAULT, details_of, status_of
from lvgs.server.worker.replies import answer
from lvgs.server.worker.streams import stream_paper, stream_search
from lvgs.solver.base.errors import InputError
from lvgs.solver.base.processes import become_worker
from lvgs.solver.search.budget import Budget

Send = Callable[[Frame], None]


class _Abandoned(BaseException):
    """Not an Exception, so that nothing on the way out takes it for a failure."""


def main() -> None:
    orders, replies = become_worker()

    def send(frame: Frame) -> None:
        try:
            write_frame(replies, frame)
        except OSError:
            os._exit(0)

    _warm_up()
    send(Frame("ready", {}))
    unwanted = threading.Event()
    while order := read_frame(orders):
        if order.kind == "abandon":
            unwanted.set()
        else:
            unwanted = threading.Event()
            threading.Thread(target=_work, args=(order, unwanted, send)).start()
    os._exit(0)


def _warm_up() -> None:
    """Pays for the usual imports before anyone is waiting."""
    from lvgs.solver.search.kernel.native import load

    load()
    Budget().check()
    answer(Frame("describe", {"linkBytes": 100, "uploadBytes": 100}, [b'{"text":"1-2"}']), Budget())
    stream_search("graph=example:1", Budget(), lambda _: None)


def _work(order: Frame, unwanted: threading.Event, send: Send) -> None:
    budget = Budget(**order.fields["budget"], stop=partial(_give_up_if, unwanted))
    try:
        if order.kind == "search":
            last = stream_search(order.parts[0].decode(errors="replace"), budget, send)
        elif order.kind == "paper":
            last = stream_paper(order.fields["paper"], budget, send)
        else:
            last = answer(order, budget)
    except _Abandoned:
        last = Frame("abandoned", {})
    except InputError as error:
        last = _error(str(error), status_of(error), error.option, **details_of(error))
    except MemoryError:
        last = _error("The server ran out of memory for this problem.", 503)
    except BaseException:
        traceback.print_exc(file=sys.stderr)
        last = _error(FAULT, 500)
    send(last)


def _give_up_if(unwanted: threading.Event) -> bool:
    if unwanted.is_set():
        raise _Abandoned
    return False


def _error(message: str, status: int, option: str | None = None, **details: object) -> Frame:
    return Frame("error", {"message": message, "status": status, "option": option, **details})


if __name__ == "__main__":
    main()
