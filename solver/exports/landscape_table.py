"""The landscape as numbers, with a row for each number of moves and of dirty vertices."""

from lvgs.solver.exports.subject import Subject
from lvgs.solver.search.grain import UNBINNED
from lvgs.solver.search.panorama import Panorama


def landscape_csv(subject: Subject) -> str:
    rows = (f"{blob.moves},{blob.dirty},{blob.states}\n" for blob in _unbinned(subject).blobs)
    return "moves,dirty,states\n" + "".join(rows)


def _unbinned(subject: Subject) -> Panorama:
    shown = subject.shown
    if shown is None:
        return subject.survey(UNBINNED)
    if not shown.binned:
        return shown
    if shown.decided:
        return subject.survey(UNBINNED)
    # This search might never end, so it goes only as far as the first one did.
    states = shown.states
    return subject.survey(UNBINNED, lambda again: again.search == shown.search and again.states >= states)
