import tempfile
from pathlib import Path

import gui_auction
from gui_auction.files.scenario_files import read_scenario
from tests.benchmarks.measuring import book_of, in_a_new_process, peak_memory, timed
from tests.support.layouts import stacked, xlsx
from tests.support.sheets import WORKBOOKS, clean_rows, parts_of, write_ods, zipped

_PADDING = 49 * 1024**2


def _read(path):
    return read_scenario(path).problems


def _load(path):
    gui_auction.load(WORKBOOKS / "clean.xlsx")
    return f"{timed(_read, path)[0]:.2f} s", peak_memory()


def _as_an_analyst_keeps_it(scenario):
    """With titles, a header for each page, and a status and a comment on every row, all of which must be weighed."""
    header = ["Unit", "Pair", "Offered price", "Quantity (MW)", "Term", "Flexible?", "Status", "Comment"]
    offers = []
    for at, each in enumerate(scenario.offers):
        offers += [header] if at % 50 == 0 else []
        offers.append([each.cmu, each.step, each.price, each.mw, each.duration, each.flexible, "Valid", f"Ticket {at}"])
    cmus = [[each.id, each.name, each.lcca, each.exempt, each.currency] for each in scenario.cmus]
    return {
        "Offer book": stacked("Synthetic offers", "", offers),
        "Units": [["CMU", "Name", "Area", "Exempt", "Currency"], *cmus],
        "Inputs": stacked(
            [["LCCA", "Parent", "NRQ"], *([each.id, each.parent, each.required_mw] for each in scenario.lccas)],
            "",
            [["MW", "Price"], *([point.mw, point.price] for point in scenario.demand)],
            "",
            [["Exchange rate", scenario.settings.gbp_per_eur]],
        ),
    }


def _padded(source, part, before, rows):
    parts = parts_of(source)
    parts[part] = parts[part].replace(before, b"".join(rows) + before, 1)
    return parts


def _empty_rows(width):
    cells = b"".join(b'<c r="%c{0}" s="0"/>' % (ord("A") + at) for at in range(width)).decode()
    row = f'<row r="{{0}}">{cells}</row>'
    return (row.format(at).encode() for at in range(100, _PADDING // len(row.format(100_000))))


def _mostly_empty_files(folder):
    clean, sheet, end = WORKBOOKS / "clean.xlsx", "xl/worksheets/sheet1.xml", b"</sheetData>"
    yield "empty cells, 26 to a row", zipped(folder / "a.xlsx", _padded(clean, sheet, end, _empty_rows(26)))
    yield "empty cells, 1 to a row", zipped(folder / "b.xlsx", _padded(clean, sheet, end, _empty_rows(1)))
    bare = [b"<row>" + b"<c/>" * 1_000 + b"</row>"] * (_PADDING // 4_011)
    yield "empty cells with no address", zipped(folder / "c.xlsx", _padded(clean, sheet, end, bare))
    cells = [b"<table:table-row>" + b"<table:table-cell/>" * 100 + b"</table:table-row>"] * (_PADDING // 1_935)
    plain = write_ods(folder / "d.ods", clean_rows())
    yield "empty .ods cells", zipped(plain, _padded(plain, "content.xml", b"</table:table>", cells))
    for width in (5, 1_000):
        path = folder / f"{width}.csv"
        blanks = f"{',' * width}\n" * (_PADDING // (width + 1))
        path.write_text(f"CMU,Step,Price,MW,Duration,Flexible\n{blanks}A,1,5,5,1,Y\n")
        yield f"commas, {width:,} to a row", path


def importing():
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        for pairs in (3_000, 30_000):
            scenario = book_of(pairs)
            gui_auction.save(scenario, folder / "plain.json")
            gui_auction.save(scenario, folder / "plain.xlsx")
            (folder / "analyst.xlsx").write_bytes(xlsx(_as_an_analyst_keeps_it(scenario)))
            for file in ("plain.json", "plain.xlsx", "analyst.xlsx"):
                print(f"{file:12} {pairs:6,} pairs:", *in_a_new_process(_load, folder / file), sep="   ")
        for kind, path in _mostly_empty_files(folder):
            print(f"49 MB of {kind}:", *in_a_new_process(_load, path), sep="   ")
