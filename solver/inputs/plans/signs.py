"""Tells pictures and ROS maps by their first bytes, without the libraries that read them."""

import re

_GAP = rb"(?:\s|#[^\r\n]*+)++"
_PICTURE = re.compile(
    rb"\x89PNG|\xff\xd8\xff|GIF8[79]a.{0,20}[\0-\x08]|BM.{4}\0{4}"
    rb"|P[4-6](?:%b\d++){2}\s(?:.{0,200}[^\t-\r -~]|\s*+255\s)"
    rb"|P[1-3][ \t]*+[\r\n](?:%b)?\d++(?:%b\d++){3,}+\s*+\Z" % (_GAP, _GAP, _GAP),
    re.DOTALL,
)
_HEAD = 2000


def is_picture(data: bytes | str) -> bool:
    head = data[:_HEAD]
    return bool(_PICTURE.match(head if isinstance(head, bytes) else head.encode("ascii", "replace")))


def is_ros_map(text: str) -> bool:
    """An adjacency list may have a vertex named image, but hardly these as well."""
    head = text[:_HEAD].replace("\r", "\n")
    keys = set(re.findall(r"""(?m)(?:^|[{,])[ \t]*+["']?(\w++)["']?[ \t]*+:""", head))
    return len(keys & {"image", "resolution", "origin", "negate", "occupied_thresh", "free_thresh"}) >= 3 or (
        bool(re.search(r"""(?im)^image:.*\.(?:pgm|png|jpe?g|bmp)["']?\s*$""", head))
    )
