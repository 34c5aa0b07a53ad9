"""Excel workbooks: each visible sheet is a table."""

import datetime
import io
import warnings
import zipfile
from typing import Any
from unicodedata import normalize

import openpyxl

from lvgs.solver.base.errors import InputError, quote
from lvgs.solver.base.sizes import MAX_INFLATED_FILE_BYTES, MAX_ITEMS, MAX_LINES, MAX_TABLE_CELLS, check_count
from lvgs.solver.inputs.foreign import foreign_zip
from lvgs.solver.inputs.text.reading import Input, bad, reason
from lvgs.solver.inputs.text.table import Table, cell_text, trimmed, without_margin

_MOST_PARTS = 2000
_LARGEST_OTHER_PART = 20_000_000  # bytes; unlike sheets, styles and the like are loaded whole


def read_xlsx(source: Input) -> list[Table]:
    try:
        _check_archive(source.binary)
        with warnings.catch_warnings(action="ignore"):  # about styles and extensions
            book = openpyxl.load_workbook(
                io.BytesIO(source.binary), read_only=True, data_only=True, keep_links=False
            )
            tables = [_table(sheet) for sheet in book.worksheets if sheet.sheet_state == "visible"]
    except InputError:
        raise
    except Exception as error:  # a damaged workbook can fail anywhere in zipfile, the XML parser or openpyxl
        raise bad(f"The workbook is damaged: {reason(error.__cause__ or error)}.") from None
    return [table for table in tables if table.rows]


def _check_archive(data: bytes) -> None:
    """zipfile inflates no part beyond its stated size, so these sizes can be trusted."""
    check_count(data.count(b"PK\1\2"), _MOST_PARTS, "parts", "The workbook")
    archive = zipfile.ZipFile(io.BytesIO(data))
    parts = archive.infolist()
    if not any(part.filename.startswith("xl/") for part in parts):
        raise bad(foreign_zip(archive.namelist()))
    if any(part.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED) for part in parts):
        raise bad("The workbook is compressed in a way that Excel does not use.")
    check_count(sum(part.file_size for part in parts), MAX_INFLATED_FILE_BYTES, "bytes when inflated")
    elements = 0
    for part in parts:
        if part.filename.endswith((".xml", ".rels")) and "worksheets/" not in part.filename:
            check_count(part.file_size, _LARGEST_OTHER_PART, "bytes when inflated", quote(part.filename))
        with archive.open(part) as stream:
            while chunk := stream.read(1 << 20):
                elements += chunk.count(b"<") - chunk.count(b"</")
                check_count(elements, MAX_ITEMS, "XML elements", "The workbook")


def _table(sheet: Any) -> Table:
    sheet.reset_dimensions()  # the size that a sheet states may be wrong, or huge
    name = "".join(filter(str.isprintable, sheet.title[:40]))
    table, cells = Table(name=name, unit="row"), 0
    dates = []
    for index, values in enumerate(sheet.iter_rows(values_only=True), 1):
        check_count(index, MAX_LINES, "rows", "A sheet")
        check_count(cells := cells + len(values), MAX_TABLE_CELLS, "cells", "A sheet")
        row = trimmed(
            [normalize("NFC", value.strip()) if type(value) is str else cell_text(value) for value in values]
        )
        if not row or row[0].startswith("# "):
            continue
        table.add(index, row)
        if isinstance(values[0], datetime.date):
            dates.append(table.place(-1, 0))
    if 2 * len(dates) > len(table.rows):
        raise bad(f"{dates[0]} is a date. Excel makes one of an edge such as 1-2: use two columns instead.")
    width = max(map(len, table.rows), default=0)
    check_count(width * len(table.rows), MAX_TABLE_CELLS, "cells", "A sheet")
    for row in table.rows:
        row += [""] * (width - len(row))
    return without_margin(table)
