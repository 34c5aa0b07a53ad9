"""Bytes to text, in the encodings in which people save files."""

import codecs
import re

from lvgs.solver.base.errors import InputError, quote
from lvgs.solver.base.phrases import flag

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8"),
)
_DECLARED = re.compile(rb"""\s*<\?xml[^>]{0,80}encoding=["']([\w-]{1,30})""")
_NOT_FOR_FILES = ("idna", "punycode", "unicode-escape", "raw-unicode-escape", "undefined")
_CONTROL = re.compile("[\0-\x08\x0e-\x19\x1c-\x1f]")
_SAMPLE_BYTES = 20_000


def decode(data: bytes, encoding: str | None, notes: list[str]) -> str:
    if encoding:
        return _strictly(data, encoding)
    if marked := next((name for mark, name in _MARKS if data.startswith(mark)), None):
        return _strictly(data, marked)
    text = _unmarked(data, notes)
    if _CONTROL.search(text.partition("\n")[0], 0, 1000) or text.startswith(("%PDF", "‰PNG")):
        raise InputError("This is neither text nor a .xlsx, .mat or .npy file.", "graph")
    return text


def _unmarked(data: bytes, notes: list[str]) -> str:
    if wide := _wide(data):
        return wide
    try:
        return data.decode()
    except UnicodeDecodeError as error:
        line = data.count(b"\n", 0, error.start) + 1
        start = data.rfind(b"\n", 0, error.start) + 1
    if (declared := _DECLARED.match(data)) and not declared[1].lower().startswith(b"utf"):
        return _strictly(data, declared[1].decode())
    page = _code_page(data[max(0, start - _SAMPLE_BYTES) : start + _SAMPLE_BYTES])
    sample = data[start : start + 60].splitlines()[0].decode(page, "replace")
    notes.append(
        f"The file is not valid UTF-8. It was read as {page}, in which line {line:,} is {quote(sample)}. "
        f"If that is wrong, set the encoding (such as {flag('encoding')} cp1253)."
    )
    # Every byte must keep a character of its own, or two names could become one.
    return re.sub(
        "[\udc80-\udcff]", lambda byte: chr(ord(byte[0]) - 0xDC00), data.decode(page, "surrogateescape")
    )


def _wide(data: bytes) -> str | None:
    """UTF-16 without its mark, which shows in the zero bytes of the first line."""
    head = data[: data.find(b"\n") + 2 if b"\n" in data else None][:1000]
    if b"\0" not in head:
        return None
    sample = data[:_SAMPLE_BYTES]
    try:
        return data.decode("utf-16-le" if sample[1::2].count(0) >= sample[::2].count(0) else "utf-16-be")
    except UnicodeDecodeError:
        return None


def _code_page(sample: bytes) -> str:
    """Western text has an accent here and there. Whole words beyond ASCII are in another script."""
    beyond = sum(byte > 127 for byte in sample)
    if 4 * sample.decode(errors="replace").count("\ufffd") < beyond:
        return "utf-8"  # with a stray byte
    if 2 * sum(map(len, re.findall(rb"[\x80-\xff]{3,}", sample))) < beyond:
        return "cp1252"
    from charset_normalizer import from_bytes

    pages = ["cp1253", "cp1251", "cp1255", "cp1256", "cp932", "gb18030", "cp949", "cp950", "cp874"]
    best = from_bytes(sample, cp_isolation=pages).best()
    return best.encoding if best else "cp1252"


def _strictly(data: bytes, encoding: str) -> str:
    try:
        if codecs.lookup(encoding).name in _NOT_FOR_FILES:
            raise LookupError
        return data.decode(encoding)
    except UnicodeDecodeError as error:
        line = data.count(b"\n", 0, error.start) + 1
        raise InputError(
            f"Line {line:,} is not valid {quote(encoding)}. Set another encoding ({flag('encoding')}).",
            "encoding",
        ) from None
    except (LookupError, ValueError):
        raise InputError(
            f"There is no encoding {quote(encoding)}. Try utf-8, utf-16, cp1252 or cp1253.", "encoding"
        ) from None
