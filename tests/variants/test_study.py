from dataclasses import replace

import pytest

import gui_auction
from gui_auction import Cmu, DemandPoint, InputError, Lcca, Offer, Spread, variants, with_variant
from gui_auction.scenario.editing import Entry, enter, insert, stranded_ids
from gui_auction.scenario.model import CMUS, DEMAND, LCCAS, OFFERS
from gui_auction.scenario.size_limits import MAX_VARIANTS
from gui_auction.scenario.variants.reworking import folded_into_base, with_cells_reverted
from gui_auction.scenario.variants.study import base_of, free_name, standalone, with_edit
from tests.support.studies import BASE, full_study, only, study_of, typed, without


def base_edited(study, edit, *arguments, **cells):
    """As the window makes an edit."""
    return with_edit(study, None, edit(base_of(study), *arguments, **cells))


def errors(scenario):
    return [problem.message for problem in gui_auction.check(scenario) if problem.is_error]


def test_a_variant_is_its_differences_and_the_study_clears_as_its_base():
    edited = typed(BASE, OFFERS, 2, price=35_000)
    study = with_variant(BASE, "Dearer", edited)
    assert variants(study) == {"Dearer": edited}
    assert [(change.row.ids, change.cells) for change in study.variants[0].changes] == [
        (("A", 1), (("price", 35_000),))
    ]
    assert gui_auction.clear(study).to_dict() == gui_auction.clear(BASE).to_dict()


def test_replacing_a_variant_keeps_its_place_and_its_note():
    study = with_variant(full_study(), "higher need", BASE)
    assert (study.variants[0].name, study.variants[0].note) == ("higher need", "X needs more.\nTwo lines.")
    assert (len(study.variants), variants(study)["higher need"]) == (7, BASE)


def test_a_variant_follows_the_base_but_for_the_cells_that_it_sets():
    study = study_of(V=typed(BASE, OFFERS, 2, price=35_000))
    corrected = replace(study, offers=typed(BASE, OFFERS, 2, price=31_000, mw=310).offers[::-1])
    assert only(corrected).offers[2] == Offer("A", 1, 35_000, 310, 1, False)


def test_a_cell_stays_set_after_the_base_has_agreed_with_it_until_it_is_reverted():
    study = base_edited(study_of(V=typed(BASE, OFFERS, 2, price=35_000)), typed, OFFERS, 2, price=35_000)
    study = with_edit(study, "V", typed(only(study), OFFERS, 2, mw=1))
    assert only(base_edited(study, typed, OFFERS, 2, price=1)).offers[2].price == 35_000
    study = with_cells_reverted(study, "V", OFFERS, [(2, "price")])
    assert only(base_edited(study, typed, OFFERS, 2, price=1)).offers[2] == Offer("A", 1, 1, 1, 1, False)


@pytest.mark.parametrize("edited", [typed(BASE, OFFERS, 2, price=35_000), without(BASE, OFFERS, 2)])
def test_losing_a_row_stops_only_the_variant_that_changes_it(edited, tmp_path):
    study = replace(study_of(Lost=edited, Fine=typed(BASE, OFFERS, 0, mw=1)), offers=without(BASE, OFFERS, 2).offers)
    lost, fine = variants(study).values()
    with pytest.raises(InputError, match='pair "A step 1", but it is not in the base'):
        gui_auction.clear(lost)
    with pytest.raises(InputError, match="not in the base"):
        gui_auction.save(lost, tmp_path / "alone.json")
    assert gui_auction.clear(fine).status == gui_auction.clear(study).status == "optimal"
    assert variants(replace(study, offers=BASE.offers))["Lost"] == edited


def test_a_lost_change_outlives_other_edits_of_its_variant():
    study = base_edited(study_of(V=typed(BASE, OFFERS, 2, price=35_000)), without, OFFERS, 2)
    study = with_edit(study, "V", typed(only(study), OFFERS, 0, mw=1))
    assert len(errors(only(study))) == 1


def test_a_removed_cmu_takes_with_it_the_steps_that_the_base_gains():
    study = study_of(V=without(BASE, CMUS, 2))
    grown = replace(study, offers=(*BASE.offers, Offer("A", 2, 31_000, 5, 1, True)))
    assert only(grown) == without(BASE, CMUS, 2)


def test_renames_carry_into_rows_added_cells_set_and_spreads():
    base = replace(BASE, spreads=(Spread("lcca", "X", 5), Spread("participant", "X", 6)))
    edited = replace(
        typed(typed(base, CMUS, 0, lcca="X"), OFFERS, 2, price=35_000),
        lccas=(*base.lccas, Lcca("INNER", "", "X", 0)),
    )
    edited = insert(edited, OFFERS, 3, [Offer("A", 2, 36_000, 5, 1, True)])
    study = base_edited(base_edited(study_of(base, V=edited), typed, CMUS, 2, id="A2"), typed, LCCAS, 0, id="Y")
    expected = typed(typed(edited, CMUS, 2, id="A2"), LCCAS, 0, id="Y")
    assert only(study) == replace(expected, spreads=(Spread("lcca", "Y", 5), Spread("participant", "X", 6)))


@pytest.mark.parametrize("first_try", [None, "B"])
def test_a_rename_carries_through_a_blank_or_a_taken_id(first_try):
    edited = insert(typed(BASE, CMUS, 2, clean=True), OFFERS, 3, [Offer("A", 2, 36_000, 5, 1, True)])
    study = base_edited(study_of(V=edited), typed, CMUS, 2, id=first_try)
    former = stranded_ids(BASE, study, CMUS, {})
    study = with_edit(study, None, enter(base_of(study), CMUS, [Entry(2, "id", "A2")], former)[0])
    assert only(study) == typed(edited, CMUS, 2, id="A2")


def test_a_rename_inside_a_variant_still_follows_the_base_and_can_be_reverted():
    study = with_edit(study_of(V=BASE), "V", typed(BASE, CMUS, 2, id="A2"))
    assert only(base_edited(study, typed, OFFERS, 2, mw=7)).offers[2] == Offer("A2", 1, 30_000, 7, 1, False)
    assert with_cells_reverted(study, "V", CMUS, [(2, "id")]) == study_of(V=BASE)


def test_another_row_in_the_same_place_is_not_taken_for_the_one_that_was_changed():
    study = study_of(V=typed(BASE, OFFERS, 2, price=35_000))
    assert errors(only(base_edited(study, typed, OFFERS, 2, cmu="MARGINAL", step=2, price=60_000)))
    imported = typed(BASE, CMUS, 2, id="Z")
    assert errors(only(with_edit(study, None, imported, is_typed=False)))


def test_a_demand_point_is_followed_as_it_moves_and_as_others_come():
    study = study_of(V=typed(BASE, DEMAND, 2, price=5))
    assert only(replace(study, demand=typed(BASE, DEMAND, 2, mw=1_900).demand)).demand[2] == DemandPoint(1_900, 5)
    grown = insert(BASE, DEMAND, 2, [DemandPoint(1_600, 90_000)])
    assert only(replace(study, demand=grown.demand)).demand[2:] == (DemandPoint(1_600, 90_000), DemandPoint(1_860, 5))
    both = typed(grown, DEMAND, 3, mw=1_900)
    assert "none is surely that one" in errors(only(replace(study, demand=both.demand)))[0]
    assert only(with_edit(with_edit(study, None, grown), None, both)).demand[3] == DemandPoint(1_900, 5)


def test_no_other_point_takes_the_place_of_one_that_is_deleted():
    study = base_edited(study_of(V=typed(BASE, DEMAND, 2, price=5)), without, DEMAND, 2)
    study = base_edited(study, insert, DEMAND, 2, [DemandPoint(2_000, 0)])
    assert errors(only(study)) == ["the variant changes demand point at 1,860 MW, but it is not in the base"]


def test_an_added_point_keeps_the_curve_in_order():
    study = study_of(V=insert(BASE, DEMAND, 2, [DemandPoint(1_600, 90_000)]))
    grown = replace(study, demand=insert(BASE, DEMAND, 2, [DemandPoint(1_500, 200_000)]).demand)
    assert [point.mw for point in only(grown).demand] == [0, 1_400, 1_500, 1_600, 1_860]


def test_a_row_that_gains_a_namesake_outside_the_window_is_not_guessed_at():
    study = replace(study_of(V=typed(BASE, CMUS, 2, clean=True)), cmus=(Cmu("A"), *BASE.cmus))
    assert any("no telling which" in message for message in errors(only(study)))
    assert not any(cmu.clean for cmu in only(study).cmus)


def test_folding_makes_the_variant_the_base_and_does_nothing_twice():
    entrant = without(variants(full_study())["Entrant"], CMUS, 3)
    study = study_of(Fold=entrant, Twin=typed(entrant, OFFERS, 1, price=1), Other=typed(BASE, OFFERS, 4, mw=9))
    folded = folded_into_base(study, "Fold")
    assert base_of(folded) == entrant
    assert variants(folded) == {"Twin": typed(entrant, OFFERS, 1, price=1), "Other": typed(entrant, OFFERS, 4, mw=9)}


def test_a_variant_alone_says_which_it_is():
    alone = standalone(full_study(), "Higher need")
    assert (alone.name, alone.variants) == (f"{BASE.name}: Higher need", ())
    assert alone.notes.startswith("X needs more.")


@pytest.mark.parametrize(
    ("name", "cause"), [(" ", "needs a name"), ("base", "taken for the base"), ("a\nb", "one line"), ("x" * 81, "80")]
)
def test_a_bad_name_is_refused_and_a_free_one_is_found(name, cause):
    with pytest.raises(InputError, match=cause):
        with_variant(BASE, name, BASE)
    study = with_variant(BASE, free_name(BASE, name), BASE)
    assert len(with_variant(study, free_name(study, name), BASE).variants) == 2


def test_there_is_a_limit():
    study = study_of(**{f"V{number}": BASE for number in range(MAX_VARIANTS)})
    with pytest.raises(InputError, match="100 variants at most"):
        with_variant(study, "One more", BASE)


def test_check_warns_of_each_variant_that_cannot_be_solved():
    study = study_of(Bad=typed(BASE, OFFERS, 0, mw=-1), Fine=BASE)
    assert [(each.severity, each.place) for each in gui_auction.check(study)] == [("warning", 'Variant "Bad"')]
