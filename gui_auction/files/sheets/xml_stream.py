"""Streams XML without building a tree, so that memory follows the cells kept and not the file's size."""

from collections.abc import Callable
from typing import IO
from xml.parsers import expat

_DEEPEST = 200


def stream_xml(
    source: IO[bytes],
    start: Callable[[str, dict[str, str]], None],
    end: Callable[[str], None],
    text: Callable[[str], None],
    shorten: Callable[[bytes], bytes] | None = None,
) -> None:
    """Tags come without their prefixes, so the strict and the usual namespaces read alike.

    `shorten` may rewrite each piece of the file first: a pattern passes over empty cells far faster than the parser.
    """
    depth = 0

    def opened(tag: str, attributes: dict[str, str]) -> None:
        nonlocal depth
        depth += 1
        if depth > _DEEPEST:
            raise ValueError("its XML is nested too deeply")
        start(tag.rpartition(":")[2], attributes)

    def closed(tag: str) -> None:
        nonlocal depth
        depth -= 1
        end(tag.rpartition(":")[2])

    def refuse_doctype(*_: object) -> None:
        raise ValueError("its XML declares a document type, which no spreadsheet does")

    parser = expat.ParserCreate()
    parser.buffer_text = True
    parser.StartElementHandler, parser.EndElementHandler, parser.CharacterDataHandler = opened, closed, text
    parser.StartDoctypeDeclHandler = refuse_doctype
    while chunk := source.read(1 << 22):
        if b"<![CDATA[" in chunk:
            shorten = None  # What looks like a tag may be text from here on.
        parser.Parse(shorten(chunk) if shorten else chunk, False)
    parser.Parse(b"", True)
