from lvgs.server.rooms.client import Client
from lvgs.server.rooms.room import Room
from lvgs.server.rooms.secrecy import Secrecy


def test_only_the_room_that_binds_a_browser_frees_it_unless_its_presenter_has_gone():
    secrecy, lecture, own = Secrecy(), Room("the lecturer's"), Room("a student's")
    student = Client("sid", "", None, None)
    for room in (lecture, own):
        room.followers.add(student)
        secrecy.keep(room)
    secrecy.lift(own)
    assert secrecy.binds("sid") and not secrecy.binds("another") and not secrecy.binds(None)
    lecture.attended -= 600
    assert not secrecy.binds("sid")
