"""The three ways in which the paper turns a collection of numbers into a statistic."""

from collections.abc import Iterable


def count_odd(numbers: Iterable[int]) -> int:
    return sum([number % 2 for number in numbers])


def count_even(numbers: Iterable[int]) -> int:
    return sum([1 - number % 2 for number in numbers])


def sum_halves(numbers: Iterable[int]) -> int:
    return sum([number // 2 for number in numbers])
