import json
import re
from dataclasses import replace

import pytest
from openpyxl import load_workbook

import gui_auction
from gui_auction.analysis.simulation.counts import CLEARING_COUNTS, COSTS_MORE
from gui_auction.cli.main import main
from tests.support.books import ROOT, case, case_path, changed, hard_book
from tests.support.simulated import uncertain

SMALL = ROOT / "resources" / "lessons" / "costs-more.json"
FIGURES = ("status", "clearing_price", "cleared_mw", "annual_cost", "committed_cost", "violation_cost")


@pytest.fixture
def run(capsys):
    def run(*arguments):
        return main([str(each) for each in arguments]), *capsys.readouterr()

    return run


def page(name):
    return (ROOT / "docs" / f"{name}.md").read_text("utf-8")


def test_one_core_and_two_print_the_same_bytes(run):
    command = ("simulate", case_path("t4-a"), "--draws", 12, "--against", "energia-option-2", "--json")
    one, two = (run(*command, "--jobs", jobs) for jobs in (1, 2))
    assert one == two
    assert len({draw["committed_cost"] for draw in json.loads(one[1])["draws"]}) == 12


def test_a_saved_draw_clears_alone_to_the_same_figures(run, tmp_path):
    saved, flags = tmp_path / "draw.json", ("--seed", 4, "--price-spread", 30, "--rules", "energia-updated")
    status, out, _ = run("simulate", case_path("t4-b"), "--draws", 3, *flags, "--save-draw", 2, saved, "--json")
    draw, alone = json.loads(out)["draws"][1], json.loads(run("solve", saved, "--json")[1])
    assert (status, [alone[name] for name in FIGURES]) == (0, [draw[name] for name in FIGURES])
    content = json.loads(saved.read_text("utf-8"))
    assert (content["version"], content["name"][-8:]) == (1, ": draw 2")
    assert content["notes"].startswith("Simulated: draw 2 of seed 4, with prices ±30%")


@pytest.mark.parametrize("suffix", [".json", ".xlsx"])
def test_a_variant_is_simulated_and_screened_with_the_files_own_inputs(run, tmp_path, suffix):
    base = uncertain(case("example-1b"), draws=4, seed=8)
    higher = changed(base, "lccas", 0, required_mw=5_000)
    gui_auction.save(gui_auction.with_variant(base, "Higher", higher), path := tmp_path / f"study{suffix}")
    for command in ("simulate", "screen"):
        found = json.loads(run(command, path, "--variant", "Higher", "--json")[1])
        assert found == getattr(gui_auction, command)(higher).to_dict()
        assert found != json.loads(run(command, path, "--json")[1])
        assert run(command, path, "--variant", "Lower")[0] == 2


@pytest.mark.parametrize(
    "flags",
    [
        ("--draws", "100001"),
        ("--draws", "0"),
        ("--draws", "many"),
        ("--seed", "0.5"),
        ("--price-spread", "-1"),
        ("--withdrawal", "101"),
        ("--demand-spread", "nan"),
        ("--save-draw", "401", "never.json"),
        ("--save-draw", "x", "never.json"),
    ],
    ids=" ".join,
)
def test_a_bad_flag_is_named(run, flags, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    status, out, err = run("simulate", SMALL, *flags)
    assert (status, out, list(tmp_path.iterdir())) == (2, "", [])
    assert err.startswith(f"error: {flags[0]}: ")


def test_a_saved_draw_never_overwrites_the_input(run, tmp_path):
    (path := tmp_path / "in.json").write_bytes(SMALL.read_bytes())
    assert run("simulate", path, "--save-draw", 1, path)[0] == 2
    assert path.read_bytes() == SMALL.read_bytes()


def test_draws_that_stop_at_the_time_limit_are_listed_and_set_the_exit_status(run, tmp_path):
    gui_auction.save(hard_book(), path := tmp_path / "hard.json")
    status, out, err = run("simulate", path, "--draws", 2, "--price-spread", 0, "--time-limit", 0)
    assert (status, "Draws not proved" in out, "2 stopped at the time limit" in err) == (3, True, True)


def test_the_workbooks_hold_every_row_and_users_text_stays_text(run, tmp_path):
    scenario = changed(replace(gui_auction.load(SMALL), name="=1+1"), "cmus", 0, participant="=2+2")
    gui_auction.save(scenario, path := tmp_path / "in.json")
    found = json.loads(run("simulate", path, "--draws", 30, "--json", "--out", tmp_path / "a.xlsx")[1])
    run("screen", path, "--out", tmp_path / "b.xlsx")
    simulated, screened = (load_workbook(tmp_path / name) for name in ("a.xlsx", "b.xlsx"))
    header, *rows = simulated["Draws"].values
    costs = [row[header.index("Committed cost (€)")] for row in rows[:30]]
    assert costs == [draw["committed_cost"] for draw in found["draws"]]
    assert dict(simulated["Assumptions"].values)["Seed"] == "0"
    cells = [cell for book in (simulated, screened) for sheet in book for row in sheet.rows for cell in row]
    assert {(cell.value, cell.data_type) for cell in cells if cell.value in ("=1+1", "=2+2")} == {
        ("=1+1", "s"),
        ("=2+2", "s"),
    }


@pytest.mark.parametrize("command", [("simulate", SMALL, "--draws", 30), ("screen", SMALL)], ids=lambda each: each[0])
def test_the_pdf_is_short(run, tmp_path, qapp, command):
    assert run(*command, "--out", tmp_path / "out.pdf")[0] == 0
    assert 1 <= len(re.findall(rb"/Type /Page\b", (tmp_path / "out.pdf").read_bytes())) <= 2


def test_the_manual_names_every_field_and_its_example_runs(run, monkeypatch, capsys):
    def keys(content):
        if isinstance(content, dict):
            return set(content).union(*map(keys, content.values()))
        return set().union(*map(keys, content)) if isinstance(content, list) else set()

    simulated = json.loads(run("simulate", SMALL, "--draws", 2, "--json")[1])
    named = {key for key in keys(simulated | {"inputs": None, "statuses": None}) if not key.endswith("_interval")}
    assert named > {count.id for count in (*CLEARING_COUNTS, COSTS_MORE)}
    assert [key for key in named if f"`{key}`" not in page("simulate")] == []
    assert [
        key for key in keys(json.loads(run("screen", SMALL, "--json")[1])) if f"`{key}`" not in page("screen")
    ] == []
    monkeypatch.chdir(ROOT)
    exec(re.search("```python\n(.*?)```", page("simulate"), re.DOTALL)[1], {})
    assert 1 <= int(capsys.readouterr().out) <= 50
