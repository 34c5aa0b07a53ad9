"""Tells a format from the content. A file's name is never needed."""

import re

from lvgs.solver.inputs.families import is_family
from lvgs.solver.inputs.formats import FORMATS, function_named
from lvgs.solver.inputs.graphs.graph6 import is_graph6
from lvgs.solver.inputs.plans.signs import is_picture, is_ros_map
from lvgs.solver.inputs.saved.links import is_link
from lvgs.solver.inputs.text.reading import Input, bad
from lvgs.solver.inputs.text.table import numbered_lines

_SIGNATURES = {
    b"\x93NUMPY": "npy",
    b"PK\3\4": "xlsx",
    b"MATLAB 5.0 MAT": "mat",
    b"MATLAB 7.3 MAT": "mat",
    b"MATLAB 7.0 MAT": "mat",
}
_UNREAD = {
    (b"\x1f\x8b", b"BZh9", b"\xfd7zXZ"): "The file is compressed. Unpack it first.",
    (b"\xd0\xcf\x11\xe0",): "This is an old or a locked Office file. Save it as .xlsx or CSV.",
    (
        b"\x80\2",
        b"\x80\3",
        b"\x80\4",
        b"\x80\5",
    ): "This is a pickle, which is never loaded. Save it as GraphML.",
    (b"%PDF", b"II*\0", b"MM\0*", b"RIFF"): "This kind of file is not read. Save a floor plan as PNG.",
    (b"{\\rtf",): "This is rich text. Save it as plain text.",
}
# Texts that would otherwise pass for lists of oddly named edges.
_LOOKALIKES = {
    r"(?m)^(?:[ \t]*+\(\d++, ?\d++\)[ \t]++(?:-> )?[\d.]++\s*?\n){2}": (
        "This is a sparse matrix as printed, which may omit its size or some entries. "
        "Print full(A) or A.toarray(), or save it as a file."
    ),
    r"(?m)^ *+1\.0+e[-+]\d++ \*\s*?$": "A matrix printed to a scale may hide entries. Print A ~= 0.",
    r"\\k?bordermatrix": r"\bordermatrix is not read. Put its rows in an array environment.",
    r"POLYGON[ ZM]{0,4}\(\(": "There is other text round the polygon. Give its WKT alone, or GeoJSON.",
    r"\A(?:#.*+\n)++(?:\S++ 0\r?\n)*+\S++ \d++\r?\n\S++ \{": (
        "This is NetworkX's multiline adjacency list. Save it with write_adjlist or write_graphml."
    ),
}
_HEAD = 20_000


def recognise(source: Input) -> str | None:
    """None is a plain table, whose rows may still mean several things."""
    if is_picture(source.data):
        return "picture"
    if isinstance(source.data, bytes):
        for signature, format in _SIGNATURES.items():
            if source.data.startswith(signature):
                return format
        for signatures, advice in _UNREAD.items():
            if source.data.startswith(signatures):
                raise bad(advice)
    text = source.text
    if text.startswith("source,target"):  # names below this header may look like anything
        return None
    if is_ros_map(text):
        return "ros"
    found = _by_first_words(text) or _by_shape(text)
    if found in (None, "matlab"):
        for pattern, advice in _LOOKALIKES.items():
            if re.search(pattern, text[:_HEAD] + "\n"):
                raise bad(advice)
    return found


def _by_first_words(text: str) -> str | None:
    head = text.lstrip()[:_HEAD]
    lines = [line.strip() for _, line in numbered_lines(head)]
    first = lines[0] if lines else ""
    if len(lines) == 1 and (is_family(first) or re.fullmatch(r"[A-Za-z-]{3,}:[0-9][0-9x:.,]*", first)):
        return "family"
    if is_link(head) and (len(lines) <= 1 or re.search(r"[#?]z[0-9]+=", head)):
        return "link"
    if re.match(r"<(?:[?!]|(?:\w+:)?(?:graphml|gexf|html|svg)\b)", head):
        return "gexf" if re.search(r"<(?:\w+:)?gexf\b", head) else "graphml"
    if head.startswith("%%MatrixMarket"):
        return "mtx"
    if re.match(r"\*(?:vertices|network)\b", first, re.IGNORECASE):
        raise bad("This is a Pajek file. Save it as GraphML, GML or an edge list.")
    if re.match(
        r"(?i)(?:SRID=\d+;\s*)?(?:(?:MULTI)?POLYGON|GEOMETRYCOLLECTION|LINESTRING)[ ZM]*(?:\(|$|EMPTY)", first
    ):
        return "wkt"
    if re.match(r'(?i)(?:(?:creator|version)\s++(?:"[^"]*+"|\S++)\s++)*+graph\s*+\[', "\n".join(lines)):
        return "gml"
    if first.startswith((">>graph6<<", ">>sparse6<<")) or _are_graph6(text):
        return "sparse6" if first.startswith((":", ">>s")) else "graph6"
    return None


def _are_graph6(text: str) -> bool:
    lines = text.split(None, 5)[:5]
    return bool(lines) and all(map(is_graph6, lines)) and not re.search(r"\S[ \t]+\S", text[:_HEAD])


def _by_shape(text: str) -> str | None:
    is_json = re.match(
        r"""(?:\s*+(?://|#).*+)*+\s*+(?:\{\s*+(?:["'}]|-?\w++\s*+:|\([^()]*+\)\s*+:)|\[\s*+(?:\{\s*+["']|\[\s*+\[))""",
        text,
    )
    if is_json:
        return "json"
    tested = sorted((format.turn, name, format.test) for name, format in FORMATS.items() if format.test)
    return next((name for _, name, test in tested if function_named(test)(text)), None)
