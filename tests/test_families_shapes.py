"""Extreme members, probes and shrinking."""

from itertools import count
from random import Random
from types import SimpleNamespace

import pytest

from schett import model as m
from schett.model.families import shapes
from schett.model.families.shapes import SHAPES, extreme_code, probe_codes, shrink

CODES = SimpleNamespace(decode=tuple)  # a family whose members are their own codes


def test_the_extreme_codes():
    assert [extreme_code(shape, 5) for shape in range(SHAPES)] == [
        *([entry] * 5 for entry in (0, -1, 1, 2)),
        [1, 0, 1, 0, 1],
        [0, -1, 0, -1, 0],
        [-1, 0, -1, 0, -1],
        [2, 0, 0, 2, 0],
        [2, 2, 0, 0, 0],
        [0, 0, -1, -1, -1],
    ]
    assert extreme_code(8, 6) == [3, 3, 3, 0, 0, 0]


def test_probes_take_the_shapes_in_turn_and_all_at_a_limit_and_at_the_end():
    rng, expected = Random(0), []
    for n, taken in {1: [0], 5: [1], 10: range(2, 12), 13: [2], 14: range(3, 13)}.items():
        expected += [m.walk.random_code(n, rng), *(extreme_code(shape % SHAPES, n - 1) for shape in taken)]
    assert list(probe_codes(m.walk, [0, 1, 5, 10, 13, 14], Random(0))) == expected
    assert list(map(len, probe_codes(m.family("av123_321"), [4, 5], rng))) == [4, 4]


def test_simpler_codes_are_shorter_then_blanker_then_lower():
    shorter = [[1], [5, 0], [0, 1], [5, 1], [5, 0]]
    blanker = [[0, 0, 1], [5, 0, 0], [0, 0, 1], [5, 0, 0]]
    lower = [[4, 1], [4, 0], [2, 0, 1], [4, 0, 1], [5, 0], [5, 0, 0], [5, 0, 0]]
    assert list(shapes._simpler([5, 0, 1])) == shorter + blanker + lower
    assert [code for code in shapes._simpler([-1, 2, -1, -3]) if 1 in code] == [
        [-1, 1, -3],
        [-1, 1, -1],
        [-1, 1, -1, -3],
        [-1, 1, -1, -3],
    ]


@pytest.mark.parametrize(
    ("code", "fails", "least"),
    [
        ([9, 40, 3, 77, 5], lambda word: max(word, default=0) >= 17, (17,)),
        ([5, 8, 6, 7], lambda word: word[2:3] > (5,), (0, 0, 6)),
        ([7] * 80, lambda word: word in ((7,) * 80, (-1,) * 69), (-1,) * 69),
        ([7] * 80, lambda word: word in ((7,) * 80, (-1,) * 70), (7,) * 80),
        ([7] * 5, lambda word: word in ((7,) * 5, (-1,) * 5), (7,) * 5),
    ],
)
def test_shrinking_ends_where_nothing_simpler_fails(code, fails, least):
    assert shrink(CODES, code, fails, 1000) == least


def test_a_member_that_passed_is_not_tried_again():
    tried = []
    shrink(CODES, [50, 60, 70], lambda word: tried.append(word) or sum(word) > 99, 1000)
    after_the_extremes = tried[3 * SHAPES :]
    assert len(set(after_the_extremes)) == len(after_the_extremes) > 10


@pytest.mark.parametrize(("seconds", "least"), [(0, (8, 9)), (3, (8, 9)), (22, (9,))])
def test_shrinking_stops_when_time_is_up(seconds, least, monkeypatch):
    monkeypatch.setattr(shapes, "time", SimpleNamespace(monotonic=count(100).__next__))
    tried = []
    assert shrink(CODES, [8, 9], lambda word: tried.append(word) or sum(word) > 4, seconds) == least
    assert len(tried) == seconds
