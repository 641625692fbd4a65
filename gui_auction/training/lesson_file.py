"""Reads a lesson from TOML. It is data alone, and every fault is named with its step."""

import contextlib
import difflib
import tomllib
from collections.abc import Collection
from pathlib import Path
from typing import Any

from gui_auction.clearing.control import Control
from gui_auction.clearing.review import review
from gui_auction.files.disk import read_bytes, refusal
from gui_auction.files.scenario_files import read_scenario
from gui_auction.scenario.cells import read_cell
from gui_auction.scenario.figures import quoted
from gui_auction.scenario.model import CMUS, DEMAND, LCCAS, OFFERS, SETTINGS, TABLE_BY_KEY, Scenario, Table
from gui_auction.scenario.problems import InputError, Problem, raise_errors
from gui_auction.scenario.references import offer_row, offer_rows, row_of_id
from gui_auction.scenario.variant import Action, Change
from gui_auction.scenario.variants.applying import Base, apply_changes
from gui_auction.scenario.variants.study import applied_variant, variant_named, with_edit
from gui_auction.shipped import EXAMPLES, LESSONS, SAMPLE
from gui_auction.training.figures import PLACEHOLDER, FigureError, Figures, Unsolved
from gui_auction.training.lesson import Choice, Lesson, Step

VERSION = 1
_CHOICES = {
    "table": tuple(TABLE_BY_KEY),
    "panel": ("lccas", "why", "problems", "compare", "audit", "sweep", "simulate", "screen"),
    "compare": ("rule-sets", "variants", "readings"),
    "stack": ("merit", "cleared", "forced"),
    "prices": ("adjusted", "offered"),
}
_STEP_FIELDS = (
    "title",
    "text",
    "scenario",
    "variant",
    "draw",
    "edits",
    "highlight",
    "view",
    "solve",
    "choices",
    "goal",
    "solution",
    "then",
    *_CHOICES,
)
_ROW_FIELDS = {OFFERS: "offer", CMUS: "cmu", LCCAS: "lcca", DEMAND: "point"}
_KINDS = {
    str: "text in quotes",
    list: "a list in [ ]",
    dict: "a group in { }",
    int: "a whole number",
    bool: "true or false",
}
_LARGEST = 1024**2


def shipped_lessons() -> dict[str, Path]:
    """In teaching order, which the number at the start of each file's name gives."""
    return {path.stem.partition("-")[2]: path for path in sorted(LESSONS.glob("*.toml"))}


def lesson_title(path: Path) -> str:
    """Of a shipped lesson, without reading its scenarios."""
    return str(tomllib.loads(path.read_text(encoding="utf-8").partition("[[step]]")[0])["title"])


def find_lesson(name: str) -> Lesson:
    shipped = shipped_lessons()
    if name not in shipped and not Path(name).is_file():
        raise InputError(f"there is no lesson or lesson file {quoted(name)}; the lessons are: {', '.join(shipped)}")
    return read_lesson(shipped.get(name) or Path(name))


def read_lesson(path: Path) -> Lesson:
    data = read_bytes(path)
    if len(data) > _LARGEST:
        raise refusal(path, "a lesson file may be 1 MB at most")
    try:
        content = tomllib.loads(data.decode("utf-16" if data[:2] in (b"\xff\xfe", b"\xfe\xff") else "utf-8-sig"))
    except UnicodeDecodeError as error:
        raise refusal(path, "a lesson must be text saved as UTF-8") from error
    except (ValueError, RecursionError) as error:
        raise refusal(path, f"this is not valid TOML: {error}") from error
    place = path.name
    try:
        if _field(content, "version", int, VERSION) > VERSION:
            raise InputError("this lesson was written for a newer gui-auction; upgrade to open it")
        _only(content, ("version", "title", "scenario", "step"))
        title, scenario = _field(content, "title", str), _scenario(_field(content, "scenario", str), path)
        steps: list[Step] = []
        for number, entry in enumerate(_list(content, "step", dict), 1):
            place = f"{path.name}, step {number}"
            steps.append(_step(entry, steps[-1].scenario if steps else scenario, path))
        if not steps:
            raise InputError("the lesson has no [[step]]")
    except (InputError, FigureError) as error:
        raise InputError([Problem("error", line, source=place) for line in str(error).splitlines()]) from error
    return Lesson(path.stem, title, tuple(steps))


def _only(entry: dict[str, Any], known: Collection[str]) -> None:
    for key in entry:
        if key not in known:
            close = difflib.get_close_matches(key, known, 1)
            hint = f'did you mean "{close[0]}"?' if close else f"the fields are: {', '.join(known)}"
            raise InputError(f"unknown field {quoted(key)}; {hint}")


def _field(entry: dict[str, Any], key: str, kind: type, default: Any = None) -> Any:
    if key not in entry and default is None:
        raise InputError(f'"{key}" is missing')
    if not isinstance(value := entry.get(key, default), kind):
        raise InputError(f'"{key}" must be {_KINDS[kind]}')
    return value


def _list(entry: dict[str, Any], key: str, kind: type) -> list[Any]:
    items = [entry[key]] if isinstance(entry.get(key), kind) else _field(entry, key, list, [])
    if not all(isinstance(item, kind) for item in items):
        raise InputError(f'each item of "{key}" must be {_KINDS[kind]}')
    return list(items)


def _scenario(name: str, lesson: Path) -> Scenario:
    shipped = {path.stem: path for path in (SAMPLE, *EXAMPLES.glob("*.json"))}
    if "\0" in name or (name not in shipped and not (lesson.parent / name).is_file()):
        raise InputError(
            f"the scenario {quoted(name)} is neither a file beside the lesson nor one of: {', '.join(sorted(shipped))}"
        )
    loaded = read_scenario(shipped.get(name) or lesson.parent / name)
    if loaded.is_from_sheets:
        raise_errors(loaded.problems)
    return loaded.scenario


def _edited(scenario: Scenario, edits: list[dict[str, Any]]) -> Scenario:
    """One at a time, since an edit may name a row by an id that the one before has given it."""
    for edit in edits:
        base = Base(scenario)
        scenario = apply_changes(base, [_change(base, edit)]).scenario
    return scenario


def _change(base: Base, edit: dict[str, Any]) -> Change:
    table, row = _edited_row(base.scenario, edit)
    given = {key: raw for key, raw in edit.items() if key != _ROW_FIELDS.get(table)}
    _only(given, [column.key for column in table.columns])
    cells = []
    for key, raw in given.items():
        value, error, _ = read_cell(table.column(key), raw, ".")
        if error:
            raise InputError(f'in an edit of "{key}": {error}')
        cells.append((key, value))
    return Change(Action.SET, table.key, base.finder(table).key(row), tuple(cells))


def _edited_row(scenario: Scenario, edit: dict[str, Any]) -> tuple[Table, int]:
    table = next((table for table, field in _ROW_FIELDS.items() if field in edit), SETTINGS)
    if table is OFFERS:
        return table, offer_row(scenario, *_pair(_field(edit, "offer", str)))
    if table is DEMAND:
        if not 1 <= (point := _field(edit, "point", int)) <= len(scenario.demand):
            raise InputError(f"the demand curve has no point {point}")
        return table, point - 1
    return table, 0 if table is SETTINGS else row_of_id(scenario, table, _field(edit, _ROW_FIELDS[table], str))


def _pair(name: str) -> tuple[str, int | None]:
    cmu, _, step = name.rpartition(":")
    return (cmu, int(step)) if cmu and step.isdecimal() and len(step) < 9 else (name, None)


def _with_draw(study: Scenario, variant: str | None, number: int) -> Scenario:
    # Imported here, since the window lists the lessons as it starts.
    from gui_auction.analysis.simulation.draws import drawn

    return with_edit(study, variant, drawn(applied_variant(study, variant).scenario, number), is_typed=False)


def _step(entry: dict[str, Any], scenario: Scenario, path: Path) -> Step:
    _only(entry, _STEP_FIELDS)
    start = _scenario(_field(entry, "scenario", str), path) if "scenario" in entry else scenario
    variant = variant_named(start, _field(entry, "variant", str)).name if "variant" in entry else None
    if "draw" in entry:
        start = _with_draw(start, variant, _field(entry, "draw", int))
    edited = _edited(applied_variant(start, variant).scenario, _list(entry, "edits", dict))
    study = with_edit(start, variant, edited)
    scenario = applied_variant(study, variant).scenario
    shown = {key: _field(entry, key, str, choices[0]) for key, choices in _CHOICES.items()}
    for key, value in shown.items():
        if value not in _CHOICES[key]:
            raise InputError(f'"{key}" must be one of: {", ".join(_CHOICES[key])}')
    view = _field(entry, "view", str, "") or None
    if view and not any(row.id == view for table in (LCCAS, CMUS) for row in table.rows(scenario)):
        raise InputError(f'"view" must be the id of an LCCA or a CMU, not {quoted(view)}')
    rows = [row for name in _list(entry, "highlight", str) for row in offer_rows(scenario, *_pair(name))]
    choices = []
    for choice in _list(entry, "choices", dict):
        _only(choice, ("text", "when"))
        choices.append(Choice(_field(choice, "text", str), tuple(_list(choice, "when", str))))
    goal, solution = tuple(_list(entry, "goal", str)), _list(entry, "solution", dict)
    if choices and goal:
        raise InputError('a step has either "choices" or a "goal", not both')
    if choices and not any(choice.when for choice in choices):
        raise InputError('no choice has a "when", so none could be right')
    step = Step(
        title=_field(entry, "title", str, ""),
        text=_field(entry, "text", str),
        scenario=study,
        variant=variant,
        highlight=tuple((scenario.offers[row].cmu, scenario.offers[row].step) for row in rows),
        view=view,
        is_solved_at_once=_field(entry, "solve", bool, True) and not choices,
        choices=tuple(choices),
        goal=goal,
        solution=_edited(scenario, solution) if solution else None,
        then=_field(entry, "then", str, ""),
        **shown,
    )
    _check_names(step, scenario)
    return step


def _check_names(step: Step, shown: Scenario) -> None:
    figures = Figures(review(shown), None, Control())
    for text in (step.text, step.then, *(choice.text for choice in step.choices)):
        for name in PLACEHOLDER.findall(text):
            with contextlib.suppress(Unsolved):
                figures.value(name)
    for condition in (*step.goal, *(each for choice in step.choices for each in choice.when)):
        figures.holds(condition)
