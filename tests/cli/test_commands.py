import json
import os
import subprocess
import sys

import pytest

import gui_auction
from gui_auction.cli.main import main
from tests.support.books import ROOT, case, case_path, changed
from tests.support.sheets import BOOK, WORKBOOKS, load

EXAMPLE = case_path("example-1b")


@pytest.fixture
def run(capsys):
    def run(*arguments):
        return main([str(each) for each in arguments]), *capsys.readouterr()

    return run


def without_a_display(*arguments):
    env = {
        key: value for key, value in os.environ.items() if key not in ("DISPLAY", "WAYLAND_DISPLAY", "QT_QPA_PLATFORM")
    }
    return subprocess.run(
        [sys.executable, *map(str, arguments)], cwd=ROOT, env=env, capture_output=True, encoding="utf-8"
    )


def test_solve_prints_a_readable_summary(run):
    status, out, err = run("solve", EXAMPLE)
    assert (status, err) == (0, "")
    assert all(words in out for words in ("Optimal, proved and audited", "262,900,000", "displaced"))


def test_solve_json_is_the_apis_result_with_the_promised_fields(run):
    result = json.loads(run("solve", EXAMPLE, "--json", "--rules", "energia-updated")[1])
    assert result == gui_auction.clear(case("example-1b"), "energia-updated").to_dict()
    assert set(result["offers"][0]) == {"cmu", "step", "type", "adjusted_price", "cleared_mw", "paid_price", "reason"}
    assert set(result["lccas"][0]) == {"id", "cleared_mw", "shortfall_mw", "excess_mw", "relies_on_exempt"}


def test_solve_takes_offers_from_a_csv(run, tmp_path):
    gui_auction.save(changed(BOOK, "offers", 0, mw=1), tmp_path / "s.json")
    out = run("solve", tmp_path / "s.json", "--offers", WORKBOOKS / "offers-semicolons.csv", "--json")[1]
    assert json.loads(out) == gui_auction.clear(BOOK).to_dict()


def test_the_time_limit_has_its_own_exit_status(run):
    status, out, _ = run("solve", case_path("t4-a"), "--time-limit", 0, "--json")
    assert (status, json.loads(out)["status"]) == (3, "time-limit")


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        (["solve", "missing.json"], "no such file"),
        (["solve", WORKBOOKS / "refuse-error-cell.xlsx"], "Offers!C4"),
        (["solve", EXAMPLE, "--out", "r.txt"], ".xlsx or .pdf"),
        (["solve", EXAMPLE, "--out", "no/such/folder/r.xlsx"], "no such file or folder"),
        (["convert", WORKBOOKS / "clean.xlsx", WORKBOOKS / "clean.xlsx"], "overwrite an input"),
        (["explain", EXAMPLE, "BSAE"], 'did you mean "BASE"'),
        (["explain", EXAMPLE, "B", "--step", 3], "no step 3"),
        (["sweep", EXAMPLE, "--vary", "price", "--from", 0, "--to", 1], "which CMU"),
        (["--lesson", "nonsense"], "the lessons are"),
    ],
)
def test_bad_input_gives_status_2_and_a_message(run, arguments, cause):
    status, out, err = run(*arguments)
    assert (status, out) == (2, "")
    assert cause in err


def test_check_lists_every_problem_with_its_place(run, tmp_path):
    gui_auction.save(changed(changed(BOOK, "offers", 2, mw=-1), "cmus", 0, exempt=True), tmp_path / "s.json")
    status, out, err = run("check", tmp_path / "s.json")
    *listed, count = out.splitlines()
    assert (status, count) == (2, "1 error, 1 warning")
    assert "Start with Offers row 3, MW" in err
    assert [line.split(":")[1] for line in listed] == [" Offers row 3, MW", " CMUs row 1, Exempt"]
    assert run("check", EXAMPLE)[0] == 0


def test_convert_goes_there_and_back(run, tmp_path):
    assert run("convert", WORKBOOKS / "book.json", tmp_path / "b.xlsx")[0] == 0
    assert run("convert", tmp_path / "b.xlsx", tmp_path / "b.json")[0] == 0
    assert load(tmp_path / "b.json")[0] == BOOK


def test_the_analyses_print_what_the_api_gives(run):
    scenario = case("example-1b")
    for arguments, report in (
        (["compare", EXAMPLE], gui_auction.compare(scenario)),
        (["explain", EXAMPLE, "B", "--step", 1], gui_auction.explain(scenario, "B", 1)),
        (["explain", EXAMPLE, "--lcca", "X"], gui_auction.explain_lcca(scenario, "X")),
        (
            ["sweep", EXAMPLE, "--vary", "required", "--lcca", "X", "--from", 0, "--to", 600, "--points", 3],
            gui_auction.sweep(scenario, "required", [0, 300, 600], lcca="X"),
        ),
    ):
        assert json.loads(run(*arguments, "--json")[1]) == report.to_dict()
        assert run(*arguments)[:2] == (0, f"{report}\n")


@pytest.mark.parametrize(("a_mw", "status", "verdict"), [(300, 0, "keep every rule"), (0, 1, "break")])
def test_audit_exits_with_1_on_a_breach(run, tmp_path, a_mw, status, verdict):
    (tmp_path / "a.csv").write_text(f"CMU,Step,Cleared MW\nA,1,{a_mw}\nBASE,1,1300\nC,1,300\n")
    found, out, _ = run("audit", EXAMPLE, tmp_path / "a.csv")
    assert found == status
    assert verdict in out


def test_lessons_and_version(run):
    assert run("lessons")[1].split()[9:11] == ["rule-sets", "variants"]
    assert run("--version")[1].startswith(f"gui-auction {gui_auction.__version__} (solver: HiGHS 1.")


def test_solving_and_writing_a_workbook_do_not_load_qt(tmp_path):
    script = "import sys; from gui_auction.cli.main import main; main(sys.argv[1:]); sys.exit('PySide6' in sys.modules)"
    assert without_a_display("-c", script, "solve", EXAMPLE, "--out", tmp_path / "r.xlsx").returncode == 0
    assert load(tmp_path / "r.xlsx")[0] == case("example-1b")


def test_the_pdf_is_written_with_no_display(tmp_path):
    done = without_a_display("-m", "gui_auction", "solve", EXAMPLE, "--out", tmp_path / "r.pdf")
    assert (done.returncode, done.stderr) == (0, "")
    assert (tmp_path / "r.pdf").read_bytes().startswith(b"%PDF")


@pytest.mark.skipif(sys.platform != "linux", reason="other systems always have a display")
def test_with_no_display_the_window_points_to_solve():
    done = without_a_display("-m", "gui_auction")
    assert done.returncode == 2
    assert "gui-auction solve" in done.stderr


def test_the_public_api_is_just_these_names():
    functions = {"load", "save", "check", "clear", "compare", "explain", "explain_lcca", "sweep", "audit"}
    functions |= {"variants", "with_variant", "simulate", "screen"}
    rows = {"Scenario", "Settings", "Offer", "Cmu", "Lcca", "DemandPoint", "SimulationInputs", "Spread"}
    others = {"Result", "Report", "Problem", "InputError", "ClearingError", "__version__"}
    assert set(gui_auction.__all__) == functions | rows | others
