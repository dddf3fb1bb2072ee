"""Text files, as editors, spreadsheets and other systems save them."""

import codecs
import re
import sys
from pathlib import Path
from typing import IO

from schett.model.errors import InputError
from schett.model.notation.lines import content_lines
from schett.model.notation.tables import read_objects, read_table

__all__ = ["MAX_BYTES", "content_lines", "read_objects", "read_table", "read_text"]

MAX_BYTES = 1 << 30
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)


def _bytes_of(file: IO[bytes]) -> bytearray:
    """In pieces, since one read would first reserve the whole limit."""
    raw = bytearray()
    while len(raw) <= MAX_BYTES and (piece := file.read(1 << 20)):
        raw += piece
    return raw


def read_text(path: str | Path) -> str:
    """The text of a file, or of standard input for `-`, with `\\n` ending each line."""
    try:
        if path == "-":
            raw = _bytes_of(sys.stdin.buffer) if sys.stdin else bytearray()
        else:
            with Path(path).open("rb") as file:
                raw = _bytes_of(file)
    except OSError as error:
        raise InputError(f"cannot read {path}: {error.strerror}") from None
    if len(raw) > MAX_BYTES:
        raise InputError(f"{path} is larger than the limit of 1 GiB")
    if raw.startswith((b"PK\x03\x04", b"\xd0\xcf\x11\xe0", b"\x1f\x8b")):
        raise InputError(f"{path} is a workbook or an archive; save it as text or CSV")
    encoding = next((name for mark, name in _MARKS if raw.startswith(mark)), "utf-8")
    if encoding == "utf-8" and b"\0" in raw[:2]:
        encoding = "utf-16-be" if raw[0] == 0 else "utf-16-le"
    # Data are ASCII in every code page. A stray byte in a comment is harmless, and one in the
    # data is reported with its line.
    text = raw.decode(encoding, "replace").rstrip("\x1a")
    return re.sub("[\ufeff\u200b]", "", re.sub(r"\r+\n?", "\n", text).replace("\xa0", " "))
