import pytest

from gui_auction import InputError
from gui_auction.clearing.review import review
from gui_auction.files.awards import read_awards
from tests.support.books import case


@pytest.mark.parametrize(("mark", "kw"), [(".", 1_300_000), (",", 1_300)])
def test_a_decimal_mark_settles_an_ambiguous_award(tmp_path, mark, kw):
    scenario, path = case("example-1b"), tmp_path / "a.csv"
    market = review(scenario).valid_market()
    path.write_text('CMU,Step,Cleared MW\nBASE,1,"1,300"\n')
    with pytest.raises(InputError, match="ambiguous"):
        read_awards(path, scenario, market)
    assert read_awards(path, scenario, market, mark)[0][market.index_of["BASE", 1]] == kw
