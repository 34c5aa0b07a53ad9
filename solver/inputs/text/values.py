"""Values as most languages write them: lists, sets, dictionaries, calls, and chains such as a -> b."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

from lvgs.solver.base.errors import InputError, quote
from lvgs.solver.base.sizes import MAX_ITEMS, MAX_NESTING, check_count
from lvgs.solver.inputs.text.reading import bad
from lvgs.solver.inputs.text.table import Quoted, cell_text, number

STRING = r""""(?:[^"\\\n]|\\.)*+"|(?<![\w\])])'(?:[^'\\\n]|\\.)*+'"""
_LINK = r"\\\[(?:Und|D)irectedEdge\]|[<+]?-++[>+]?|[–—→↔\uf3d4\uf3d5]"
_WORD = (
    r"(?<![\w\"'\])}])(?<![\w\"'\])}] )-[0-9][\w.]*+|(?<=[0-9] )-[0-9][\w.]*+|[0-9.]++[eE]-[0-9]++|[\w.]++"
)
_TOKEN = re.compile(rf"[^\S\n]*+(?:({STRING})|({_WORD})|({_LINK})|(=>|.|\n|\Z))")
_CLOSERS = {"(": ")", "[": "]", "{": "}"}
_CONSTANTS = {"true": True, "True": True, "false": False, "False": False, "null": None, "None": None}


@dataclass
class Chain:
    ends: list[Any]
    directed: bool


@dataclass
class Call:
    name: str
    arguments: list[Any]
    named: dict[str, Any]


def parse_value(text: str, line: int = 1) -> Any:
    """Nothing is run, and a bare word stands for itself.

    >>> parse_value("{a: [(b, 2)], 'c d': []}"), parse_value("[1 2; 2 3]")
    ({'a': [('b', 2)], 'c d': []}, [[1, 2], [2, 3]])
    """
    check_count(len(text), 2 * MAX_ITEMS, "characters", "The code")
    parser = _Parser(text.strip().rstrip(";"), line)
    value = parser.chain(0)
    if parser.kind:
        raise parser.error()
    return value


def key_of(value: Any) -> str:
    """A value as a vertex's name. JSON turns NetworkX's tuples into lists."""
    return str(cell_text(tuple(value) if isinstance(value, list) else value))


class _Parser:
    def __init__(self, text: str, line: int) -> None:
        self.text, self.line = text, line
        self.tokens = self._tokens()
        self.kind, self.word, self.attached = next(self.tokens)

    def _tokens(self) -> Iterator[tuple[str, str, bool]]:
        for token in _TOKEN.finditer(self.text):
            which = token.lastindex or 4
            kind = ("string", "word", "link", token[4])[which - 1]
            yield kind, token[which], token.start() == token.start(which)
            self.line += kind == "\n"

    def take(self) -> str:
        word = self.word
        self.kind, self.word, self.attached = next(self.tokens, ("", "", False))
        return word

    def error(self) -> InputError:
        found = quote(self.word) if self.kind else "the end"
        return bad(f"Line {self.line}: expected a name, a list or a closing bracket, but found {found}.")

    def chain(self, depth: int) -> Any:
        ends, links = [self._atom(depth)], []
        while self.kind == "link":
            links.append(self.take())
            ends.append(self._atom(depth))
        one_way = (re.fullmatch(r"-+[>+]|[<+]-+|[→\uf3d5]|..D.*", link) for link in links)
        return Chain(ends, any(one_way)) if links else ends[0]

    def _atom(self, depth: int) -> Any:
        while self.kind == "\n":
            self.take()
        if self.kind == "string":
            return Quoted(re.sub(r"\\u([0-9a-fA-F]{4})|\\(.)", _unescaped, self.take()[1:-1]))
        if self.kind in _CLOSERS:
            bracket = self.kind
            items, named = self._group(depth + 1)
            if named and items:
                raise bad(f"Line {self.line}: some items in these brackets have keys, and some have none.")
            return named or (tuple(items) if bracket == "(" else items)
        if self.kind != "word":
            raise self.error()
        word = self.take()
        if self.kind in "([" and self.kind and self.attached:
            return Call(word, *self._group(depth + 1))
        return int(word) if re.fullmatch("0|-?[1-9][0-9]{0,17}", word) else _CONSTANTS.get(word, word)

    def _group(self, depth: int) -> tuple[list[Any], dict[Any, Any]]:
        """Without commas, spaces part the items, and semicolons or lines part rows of them."""
        check_count(depth, MAX_NESTING, "levels of nesting")
        closer, commas = _CLOSERS[self.take()], False
        rows: list[list[list[Any]]] = [[[]]]  # of runs, which have only spaces between their items
        named: dict[Any, Any] = {}
        while self.kind != closer:
            if self.kind == ",":
                commas = True
                rows[-1].append([])
                self.take()
            elif self.kind in (";", "\n"):
                if self.take() == ";" or rows[-1][-1]:
                    rows.append([[]])
            else:
                value = self.chain(depth)
                if self.kind in (":", "=", "=>"):
                    self.take()
                    key = " ".join(map(key_of, [*rows[-1].pop(), value]))
                    if key in named:
                        raise bad(f"Line {self.line}: the key {quote(key)} comes twice.")
                    rows[-1].append([])
                    named[key] = self.chain(depth)
                else:
                    rows[-1][-1].append(value)
        self.take()
        filled = list(filter(None, ([item for run in row for item in _items(run, commas)] for row in rows)))
        is_table = len(filled) > 1 and all(len(row) > 1 and all(map(_is_plain, row)) for row in filled)
        return filled if is_table else [item for row in filled for item in row], named


def _items(run: list[Any], commas: bool) -> list[Any]:
    """Between commas, bare words side by side are one name."""
    if commas and len(run) > 1 and type(run[0]) is str and number(run[0]) is None:
        if not all(map(_is_plain, run)):
            raise bad(f"The name that begins {quote(run[0])} has spaces, and needs quotes here.")
        return [" ".join(map(str, run))]
    return run


def _is_plain(value: Any) -> bool:
    return isinstance(value, str | int)


def _unescaped(escape: re.Match[str]) -> str:
    return chr(int(escape[1], 16)) if escape[1] else escape[2]
