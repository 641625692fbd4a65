import random

import pytest

from gui_auction.clearing.optimiser.arithmetic import totals


def members(found, cap):
    return {kw for kw in range(cap + 5) if found.between(kw, kw).highest() is not None}


@pytest.mark.parametrize("settings", [{}, {"MOST_BITS": 0}, {"FEW_RUNS": -1, "RUNS_WORTH_A_TRANSFORM": 0}])
def test_totals_are_those_of_plain_sets(settings, monkeypatch):
    for name, value in settings.items():
        monkeypatch.setattr(totals, name, value)
    for seed in range(40):
        rng = random.Random(seed)
        cap, halves = rng.randint(50, 600), []
        for _ in range(2):
            found, plain = totals.just_zero(cap), {0}
            for _ in range(rng.randint(1, 7)):
                size, spread = rng.randint(1, 90), rng.choice([0, 0, 0, 3])
                found = found.plus([(0, 0), (size, size + spread)])
                plain |= {kw + size + extra for kw in plain for extra in range(spread + 1)}
            least = rng.randint(-5, 60)
            halves.append((found.between(least, cap), {kw for kw in plain if least <= kw <= cap}))
        (first, a), (second, b) = halves
        both, expected = first.plus_any(second), {x + y for x in a for y in b if x + y <= cap}
        assert members(both, cap) == expected
        for least in range(0, cap, 7):
            most = min(cap, least + rng.choice([0, 0, 2]))
            assert totals.sums_reach(first, second, least, most) == any(least <= kw <= most for kw in expected)
        assert (both.lowest(), both.highest()) == (min(expected, default=None), max(expected, default=None))
