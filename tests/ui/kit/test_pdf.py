import pytest

from gui_auction.display.listing import Heading, Listing, Style
from gui_auction.ui.kit.pages import Band, paginate
from gui_auction.ui.kit.pdf import Pdf
from tests.support.pdf import needs_poppler, pages_of


@needs_poppler
def test_no_row_is_split_and_the_header_is_on_every_page(qapp):
    rows = [(f"start{at} {'word ' * (at * 7 % 90)}end{at}", at) for at in range(70)]
    pdf = Pdf("Title")
    pdf.listing(Listing("Long", (Heading("Story"), Heading("Count", Style.COUNT)), rows))
    pages = [page.split() for page in pages_of(pdf.finish())]
    assert len(pages) > 2
    assert all("Story" in page for page in pages)
    for at in range(70):
        assert [f"end{at}" in page for page in pages if f"start{at}" in page] == [True]


@needs_poppler
def test_text_is_never_markup_and_an_endless_word_stays_on_the_page(qapp):
    pdf = Pdf("<b>Bold</b> &amp;")
    pdf.sentences("x" * 500 + "END", "a\0b")
    (page,) = pages_of(pdf.finish())
    assert "<b>Bold</b> &amp;" in page
    assert "x" * 500 + "END" in "".join(page.split())


@pytest.mark.parametrize("lines", range(95, 330, 7))
def test_the_last_page_is_never_nearly_empty(lines):
    pages, scale = paginate([Band(10, print)] * lines, 1_000)
    assert sum(map(len, pages)) == lines
    assert max(map(len, pages)) * 10 * scale <= 1_000
    assert len(pages[-1]) >= 25


def test_a_heading_stays_with_what_follows_it():
    heading, picture = Band(30, print, stays_with_next=True), Band(300, print)
    pages, _ = paginate([Band(800, print), heading, picture], 1_000)
    assert pages[1] == [heading, picture]
