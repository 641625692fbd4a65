"""The arithmetic of a printed page: where pages break, and how wide a table's columns are."""

import math
from collections.abc import Callable, Iterator, Sequence
from typing import NamedTuple

from PySide6.QtCore import QRectF
from PySide6.QtGui import QPainter

_NEARLY_EMPTY = 0.25
_SCALES = (0.98, 0.96, 0.94, 0.92)


class Band(NamedTuple):
    """Something the width of the page that is never split: a paragraph, a picture or a row."""

    height: float
    paint: Callable[[QPainter, QRectF], None]
    stays_with_next: bool = False
    header: "Band | None" = None
    """Repeated above it, should it begin a page."""


def paginate(bands: Sequence[Band], height: float) -> tuple[list[list[Band]], float]:
    """The pages, and the scale to draw them at. The last is never nearly empty.

    A little shrinking saves that page if it can. Otherwise the earlier pages end sooner, and pass it more.
    """
    pages = _filled(bands, height)
    if len(pages) == 1 or _height(pages[-1]) >= height * _NEARLY_EMPTY:
        return pages, 1
    for scale in _SCALES:
        if len(fewer := _filled(bands, height / scale)) < len(pages):
            return fewer, scale
    for percent in range(97, 60, -3):
        shorter = _filled(bands, height * percent / 100)
        if len(shorter) == len(pages) and _height(shorter[-1]) >= height * _NEARLY_EMPTY:
            return shorter, 1
    return pages, 1


def _height(bands: Sequence[Band]) -> float:
    return sum(band.height for band in bands)


def _runs(bands: Sequence[Band], height: float) -> Iterator[list[Band]]:
    """Bands that belong on one page, so far as a page can hold them."""
    run: list[Band] = []
    for band in bands:
        if run and (not run[-1].stays_with_next or _height(run) + band.height > height * 0.9):
            yield run
            run = []
        run.append(band)
    if run:
        yield run


def _filled(bands: Sequence[Band], height: float) -> list[list[Band]]:
    pages: list[list[Band]] = [[]]
    for run in _runs(bands, height):
        if pages[-1] and _height(pages[-1]) + _height(run) > height:
            pages.append([run[0].header] if run[0].header else [])
        pages[-1] += run
    return pages


def column_widths(least: Sequence[float], most: Sequence[float], width: float) -> list[float]:
    """`least` holds each column's longest word, and `most` its longest cell. The widest columns wrap first."""
    if sum(least) >= width:
        return [each * width / sum(least) for each in least]
    if sum(most) <= width:
        return [each * width / sum(most) for each in most]
    widths, spare = list(least), width - sum(least)
    # Sharing by the square root of the need is what makes the rows shortest.
    claims = {at: math.sqrt(most[at] - least[at]) for at in range(len(widths)) if most[at] > least[at]}
    for at in sorted(claims, key=claims.__getitem__):
        given = min(most[at] - least[at], spare * claims[at] / sum(claims.values()))
        widths[at] += given
        spare -= given
        del claims[at]
    return widths
